//! Takes the messages that are bound to commands aside as they come in, before the engine can play them.
//!
//! They go straight to the event loop, so a pad acts at once even while the output is paused or being replaced.

use rtrb::{Consumer, Producer, RingBuffer};

use crate::engine::midi::controller::{SOSTENUTO, SUSTAIN};
use crate::engine::midi::{ChannelMessage, Incoming, Message, PortId};
use crate::files::config::MessageKind;
use crate::song::{Channel, limits};

/// Seconds of several knobs, should the event loop be busy.
const RING: usize = 4096;

/// Which messages to take. Each `None` is for any.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Claim {
    pub kind: MessageKind,
    pub number: Option<u8>,
    pub channel: Option<Channel>,
    pub port: Option<PortId>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundMessage {
    pub kind: MessageKind,
    pub number: u8,
    pub channel: Channel,
    pub port: PortId,
    /// A note's velocity, which is 0 at its end, or a controller's value. A program has the highest.
    pub value: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoundEvent {
    Message(BoundMessage),
    /// A port has gone, and with it whoever held its pads.
    Unplugged(PortId),
}

/// The event loop's end.
#[derive(Default)]
pub struct BoundMessages {
    claims: Vec<Claim>,
    diverters: Vec<(triple_buffer::Input<Vec<Claim>>, Consumer<BoundEvent>)>,
}

/// A back end's end. It neither allocates, frees nor waits.
pub struct Diverter {
    claims: triple_buffer::Output<Vec<Claim>>,
    ring: Producer<BoundEvent>,
    /// For each channel, whether the engine has been given the sustain and the sostenuto pedal's going down.
    pedals: [[bool; 2]; Channel::COUNT],
}

/// Who is to have a message.
#[derive(Clone, Copy, PartialEq)]
pub enum Recipient {
    Engine,
    Binding,
    Both,
}

impl Claim {
    pub fn covers(&self, message: &BoundMessage) -> bool {
        self.kind == message.kind
            && self.number.is_none_or(|number| number == message.number)
            && self.channel.is_none_or(|channel| channel == message.channel)
            && self.port.is_none_or(|port| port == message.port)
    }
}

impl BoundMessage {
    fn of(port: PortId, channel: Channel, body: ChannelMessage) -> Option<Self> {
        let (kind, number, value) = match body {
            ChannelMessage::NoteOn(key, velocity) => (MessageKind::Note, key.number(), velocity),
            ChannelMessage::NoteOff(key) => (MessageKind::Note, key.number(), 0),
            ChannelMessage::Controller(number @ ..limits::CONTROLLERS, value) => {
                (MessageKind::Controller, number, value)
            }
            ChannelMessage::Program(number) => (MessageKind::Program, number, 127),
            _ => return None,
        };
        Some(Self { kind, number, channel, port, value })
    }
}

impl BoundMessages {
    pub fn add_diverter(&mut self) -> Diverter {
        let (claims, ring) = (triple_buffer::triple_buffer(&self.claims), RingBuffer::new(RING));
        self.diverters.push((claims.0, ring.1));
        Diverter { claims: claims.1, ring: ring.0, pedals: Default::default() }
    }

    pub fn set_claims(&mut self, claims: Vec<Claim>) {
        if self.claims != claims {
            self.diverters.iter_mut().for_each(|(input, _)| input.write(claims.clone()));
            self.claims = claims;
        }
    }

    /// All that has come since the last call.
    pub fn take(&mut self) -> Vec<BoundEvent> {
        self.diverters.iter_mut().flat_map(|(_, ring)| std::iter::from_fn(|| ring.pop().ok())).collect()
    }
}

impl Diverter {
    /// The engine also gets what ends a note, since that may have begun before it was bound.
    pub fn divert(&mut self, incoming: Incoming) -> Recipient {
        let claims = self.claims.read();
        let (event, recipient) = match incoming {
            Incoming::Unplugged(port) if !claims.is_empty() => (BoundEvent::Unplugged(port), Recipient::Both),
            Incoming::Midi(port, Message::Channel(channel, body)) => {
                let Some(message) = BoundMessage::of(port, channel, body) else { return Recipient::Engine };
                let is_claimed = claims.iter().any(|claim| claim.covers(&message));
                let is_ending = match body {
                    ChannelMessage::NoteOff(_) => true,
                    ChannelMessage::Controller(pedal @ (SUSTAIN | SOSTENUTO), value) => {
                        let is_down = &mut self.pedals[channel.index()][usize::from(pedal == SOSTENUTO)];
                        std::mem::replace(is_down, value >= 64 && (*is_down || !is_claimed)) && value < 64
                    }
                    _ => false,
                };
                if !is_claimed {
                    return Recipient::Engine;
                }
                (BoundEvent::Message(message), if is_ending { Recipient::Both } else { Recipient::Binding })
            }
            _ => return Recipient::Engine,
        };
        self.ring.push(event).ok();
        recipient
    }
}
