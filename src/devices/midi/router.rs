//! Takes each outgoing message to its ports, and keeps count of what it has started and moved there,
//! so that all can be ended and put back.

use std::time::Instant;

use super::bridge::{STALE, TimedOutput};
use crate::engine::midi::{ChangedControls, ChannelMessage, Message, PortId};
use crate::song::{Channel, Key, limits};

/// The ports that one system can send to at once.
pub const MOST_OUTPUTS: usize = 32;
const MOST_ROUTES: usize = limits::INSTRUMENTS + MOST_OUTPUTS;

#[derive(Clone, Copy)]
pub enum RouteChange {
    /// What is meant for this name goes to this output too.
    Add(PortId, usize),
    /// Takes a route away, and ends and puts back what has come by it.
    Remove(PortId, usize),
    /// Writes to an output at once, by no route and with nothing to put back, as for a pad's light.
    Write(usize, [u8; 3]),
}

/// Writes a message's bytes to an output.
pub type Write<'a> = dyn FnMut(usize, &[u8]) + 'a;

/// It neither allocates nor frees.
pub struct Router {
    routes: Vec<(PortId, usize)>,
    sent_states: Box<[SentState; MOST_OUTPUTS]>,
}

#[derive(Clone, Copy, Default)]
struct SentState {
    channels: [SentOnChannel; Channel::COUNT],
    is_running: bool,
}

#[derive(Clone, Copy, Default)]
struct SentOnChannel {
    /// The name under which it was last sent to.
    sender: PortId,
    /// A bit for each key that is down.
    keys: u128,
    moved: ChangedControls,
}

impl Router {
    pub fn new() -> Self {
        Self { routes: Vec::with_capacity(MOST_ROUTES), sent_states: Box::default() }
    }

    pub fn is_unused(&self) -> bool {
        self.routes.is_empty()
    }

    pub fn change_route(&mut self, change: RouteChange, write: &mut Write) {
        match change {
            RouteChange::Add(id, output_index) if self.routes.len() < MOST_ROUTES => {
                self.routes.push((id, output_index))
            }
            RouteChange::Add(..) => {}
            RouteChange::Write(output_index, bytes) => write(output_index, &bytes),
            RouteChange::Remove(id, output_index) => {
                self.routes.retain(|route| *route != (id, output_index));
                self.sent_states[output_index].release(|sender| sender == id, |bytes| write(output_index, bytes));
            }
        }
    }

    pub fn send(&mut self, timed_output: &TimedOutput, now: Instant, write: &mut Write) {
        let Some(outgoing) = timed_output.outgoing else {
            let sent_states = self.sent_states.iter_mut().enumerate();
            return sent_states
                .for_each(|(output_index, sent)| sent.release(|_| true, |bytes| write(output_index, bytes)));
        };
        let puts_back = matches!(outgoing.message, Message::Channel(_, body) if ChangedControls::is_default(body));
        let is_fresh = now.saturating_duration_since(timed_output.heard.max(timed_output.made)) < STALE;
        if is_fresh || puts_back || outgoing.message.ends_something() {
            for &(id, output_index) in self.routes.iter().filter(|(id, _)| *id == outgoing.port) {
                self.sent_states[output_index].note(id, outgoing.message);
                write(output_index, outgoing.message.encode(&mut [0; 3]));
            }
        }
    }
}

impl SentState {
    fn note(&mut self, sender: PortId, message: Message) {
        match message {
            Message::Channel(channel, body) => {
                let on_channel = &mut self.channels[channel.index()];
                on_channel.sender = sender;
                match body {
                    ChannelMessage::NoteOn(key, _) => on_channel.keys |= 1 << key.number(),
                    ChannelMessage::NoteOff(key) => on_channel.keys &= !(1 << key.number()),
                    _ => on_channel.moved.record(body),
                }
            }
            Message::Start | Message::Continue => self.is_running = true,
            Message::Stop => self.is_running = false,
            _ => {}
        }
    }

    /// Ends and puts back what the chosen senders have left.
    fn release(&mut self, chosen: impl Fn(PortId) -> bool, mut write: impl FnMut(&[u8])) {
        let mut send = |message: Message| write(message.encode(&mut [0; 3]));
        for (channel, on_channel) in Channel::all().zip(&mut self.channels).filter(|(_, it)| chosen(it.sender)) {
            let SentOnChannel { keys, moved, .. } = std::mem::take(on_channel);
            let down = (0..128).filter(|key| keys >> key & 1 == 1).filter_map(Key::new);
            down.map(ChannelMessage::NoteOff)
                .chain(moved.restore())
                .for_each(|body| send(Message::Channel(channel, body)));
        }
        if chosen(PortId::CLOCK) && std::mem::take(&mut self.is_running) {
            send(Message::Stop);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::midi::Outgoing;

    const FADED_NOTE: [&[u8]; 4] = [&[0x90, 60, 99], &[0xB0, 10, 0], &[0xE0, 0, 0], &[0xB0, 11, 0]];
    const PUT_BACK: [[u8; 3]; 5] = [[0x80, 60, 64], [0xB0, 120, 0], [0xE0, 0, 64], [0xB0, 10, 64], [0xB0, 11, 127]];

    /// What is written for a message that has waited so many times too long. With no message, the engine has gone.
    fn send(router: &mut Router, message: Option<(PortId, &[u8])>, stale_times: u32) -> Vec<Vec<u8>> {
        let outgoing = message.map(|(port, bytes)| Outgoing { port, message: Message::parse(bytes).unwrap() });
        let (made, mut written) = (Instant::now(), Vec::new());
        let timed_output = TimedOutput { heard: made, made, frame: None, outgoing };
        router.send(&timed_output, made + stale_times * STALE, &mut |_, bytes| written.push(bytes.to_vec()));
        written
    }

    fn change_route(router: &mut Router, change: RouteChange) -> Vec<Vec<u8>> {
        let mut written = Vec::new();
        router.change_route(change, &mut |_, bytes| written.push(bytes.to_vec()));
        written
    }

    fn after_a_fade(synth: PortId) -> Router {
        let mut router = Router::new();
        [synth, PortId::CLOCK].into_iter().for_each(|id| _ = change_route(&mut router, RouteChange::Add(id, 3)));
        FADED_NOTE.into_iter().for_each(|bytes| _ = send(&mut router, Some((synth, bytes)), 0));
        router
    }

    #[test]
    fn gear_is_put_back_once_when_the_engine_has_gone() {
        let mut router = after_a_fade(PortId::of("synth"));
        assert_eq!(send(&mut router, None, 0), PUT_BACK);
        assert!(send(&mut router, None, 0).is_empty());
    }

    #[test]
    fn giving_up_one_name_of_a_port_leaves_what_came_by_another() {
        let synth = PortId::of("synth");
        let mut router = after_a_fade(synth);
        send(&mut router, Some((PortId::CLOCK, &[0xFA])), 0);
        assert_eq!(change_route(&mut router, RouteChange::Remove(PortId::CLOCK, 3)), [[0xFC]]);
        assert_eq!(change_route(&mut router, RouteChange::Remove(synth, 3)), PUT_BACK);
        assert!(router.is_unused());
    }

    #[test]
    fn what_puts_a_control_back_is_never_too_late() {
        let synth = PortId::of("synth");
        let mut router = after_a_fade(synth);
        assert!(send(&mut router, Some((synth, &[0xB0, 11, 50])), 2).is_empty());
        assert_eq!(send(&mut router, Some((synth, &[0xB0, 11, 127])), 2), [[0xB0, 11, 127]]);
    }
}
