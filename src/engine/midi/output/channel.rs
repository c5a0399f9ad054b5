//! What the gear on one channel has been told. Each method gives the messages that must go out.

use crate::engine::events::PortId;
use crate::engine::midi::changed_controls::{ChangedControls, set_parameter};
use crate::engine::midi::controller::{EXPRESSION, PAN};
use crate::engine::midi::message::ChannelMessage;
use crate::song::Channel;

pub type Address = (PortId, Channel);

/// Bend, expression and pan: what a note's effects become.
pub type NoteShape = [ChannelMessage; 3];

const PLAIN: NoteShape =
    [ChannelMessage::Bend(0), ChannelMessage::Controller(EXPRESSION, 127), ChannelMessage::Controller(PAN, 64)];

pub struct ChannelOutput {
    pub address: Address,
    pub program: Option<u8>,
    /// By anyone.
    pub changed: ChangedControls,
    /// What the song has sent, where it has.
    bend_range: Option<f64>,
    shape: [Option<ChannelMessage>; 3],
    /// Where a player has left the same controls.
    forwarded_shape: NoteShape,
}

impl ChannelOutput {
    pub fn new(address: Address) -> Self {
        Self {
            address,
            program: None,
            changed: ChangedControls::default(),
            bend_range: None,
            shape: [None; 3],
            forwarded_shape: PLAIN,
        }
    }

    /// Takes note of a message that a player sends through.
    pub fn record_forwarded(&mut self, body: ChannelMessage) {
        match body {
            ChannelMessage::Bend(_) => self.forwarded_shape[0] = body,
            ChannelMessage::Controller(EXPRESSION, _) => self.forwarded_shape[1] = body,
            ChannelMessage::Controller(PAN, _) => self.forwarded_shape[2] = body,
            _ => {}
        }
    }

    /// `range` is that of the bend, in semitones.
    pub fn reshape(&mut self, shape: NoteShape, range: f64) -> impl Iterator<Item = ChannelMessage> + use<> {
        let needs_range = shape[0] != PLAIN[0] && self.bend_range.replace(range) != Some(range);
        let range = needs_range.then(|| set_parameter(0, [range as u8, (100.0 * range.fract()) as u8]));
        let changes: [_; 3] = std::array::from_fn(|index| {
            let is_new = shape[index] != self.shape[index].unwrap_or(PLAIN[index]);
            is_new.then(|| *self.shape[index].insert(shape[index]))
        });
        range.into_iter().flatten().chain(changes.into_iter().flatten())
    }

    /// `is_silent` says that no key is down on the channel.
    pub fn restore_shape(&mut self, is_silent: bool) -> impl Iterator<Item = ChannelMessage> + use<> {
        let (shape, forwarded) = (std::mem::take(&mut self.shape), self.forwarded_shape);
        let changes: [_; 3] =
            std::array::from_fn(|index| shape[index].filter(|it| *it != forwarded[index]).and(Some(forwarded[index])));
        let cut = self.changed.cut_faded().filter(|_| is_silent && changes[1].is_some());
        cut.into_iter().chain(changes.into_iter().flatten())
    }

    pub fn restore_bend_range(&mut self) -> impl Iterator<Item = ChannelMessage> + use<> {
        self.bend_range.take().map(|_| self.changed.restore_bend_range()).into_iter().flatten()
    }

    pub fn restore_all(&mut self) -> impl Iterator<Item = ChannelMessage> + use<> {
        (self.bend_range, self.shape, self.forwarded_shape) = (None, [None; 3], PLAIN);
        self.changed.restore()
    }

    /// For gear that has just been plugged in, and so has no program or range of ours.
    pub fn forget_setup(&mut self) {
        (self.program, self.bend_range) = (None, None);
    }
}
