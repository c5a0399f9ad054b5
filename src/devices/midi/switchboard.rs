//! Takes each outgoing message to its ports, and keeps count of what it has started there, so that all can be ended.

use std::time::Instant;

use super::cable::{Departure, STALE};
use crate::engine::midi::{Body, Message, PortId};
use crate::song::{Channel, Key, limits};

/// The ports that one system can send to at once.
pub const SOCKETS: usize = 32;
const MOST_ROUTES: usize = limits::INSTRUMENTS + SOCKETS;

#[derive(Clone, Copy)]
pub enum Wire {
    /// What is meant for this name goes to this socket too.
    Route(PortId, usize),
    /// Ends what a socket has started, and takes its routes away.
    Clear(usize),
}

/// Writes a message's bytes to a socket.
pub type Write<'a> = dyn FnMut(usize, &[u8]) + 'a;

/// It neither allocates nor frees.
pub struct Switchboard {
    routes: Vec<(PortId, usize)>,
    ledgers: Box<[Ledger; SOCKETS]>,
}

#[derive(Clone, Copy, Default)]
struct Ledger {
    /// For each channel, a bit for each key that is down.
    keys: [u128; Channel::COUNT],
    is_bent: [bool; Channel::COUNT],
    is_running: bool,
}

impl Switchboard {
    pub fn new() -> Self {
        Self { routes: Vec::with_capacity(MOST_ROUTES), ledgers: Box::default() }
    }

    pub fn is_unused(&self) -> bool {
        self.routes.is_empty()
    }

    pub fn wire(&mut self, wire: Wire, write: &mut Write) {
        match wire {
            Wire::Route(id, socket) if self.routes.len() < MOST_ROUTES => self.routes.push((id, socket)),
            Wire::Route(..) => {}
            Wire::Clear(socket) => {
                self.routes.retain(|(_, other)| *other != socket);
                self.release(socket, write);
            }
        }
    }

    pub fn send(&mut self, departure: &Departure, now: Instant, write: &mut Write) {
        let Some(outgoing) = departure.outgoing else {
            return (0..SOCKETS).for_each(|socket| self.release(socket, write));
        };
        if now.saturating_duration_since(departure.heard.max(departure.made)) < STALE
            || outgoing.message.ends_something()
        {
            for &(_, socket) in self.routes.iter().filter(|(id, _)| *id == outgoing.port) {
                self.ledgers[socket].note(outgoing.message);
                write(socket, outgoing.message.encode(&mut [0; 3]));
            }
        }
    }

    fn release(&mut self, socket: usize, write: &mut Write) {
        let ledger = std::mem::take(&mut self.ledgers[socket]);
        let mut send = |message: Message| write(socket, message.encode(&mut [0; 3]));
        for channel in Channel::all() {
            let keys = (0..128).filter(|key| ledger.keys[channel.index()] >> key & 1 == 1).filter_map(Key::new);
            let straight = ledger.is_bent[channel.index()].then_some(Body::Bend(0));
            keys.map(Body::NoteOff).chain(straight).for_each(|body| send(Message::To(channel, body)));
        }
        if ledger.is_running {
            send(Message::Stop);
        }
    }
}

impl Ledger {
    fn note(&mut self, message: Message) {
        match message {
            Message::To(channel, Body::NoteOn(key, _)) => self.keys[channel.index()] |= 1 << key.number(),
            Message::To(channel, Body::NoteOff(key)) => self.keys[channel.index()] &= !(1 << key.number()),
            Message::To(channel, Body::Bend(bend)) => self.is_bent[channel.index()] = bend != 0,
            Message::Start | Message::Continue => self.is_running = true,
            Message::Stop => self.is_running = false,
            _ => {}
        }
    }
}
