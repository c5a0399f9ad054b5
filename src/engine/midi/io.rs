//! What the engine exchanges with MIDI ports and plugin hosts.

use super::message::Message;
use crate::engine::events::{MidiNote, NoteFilter, PortId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Incoming {
    Midi(PortId, Message),
    /// A port has gone, and with it whoever held its keys and pedals.
    Unplugged(PortId),
    /// A plugin host's note-on, with its velocity. One of 0 is a note too.
    HostNoteOn(MidiNote, u8),
    /// What a plugin's host does to any number of notes.
    Notes(NoteFilter, NoteAction),
    /// Moves the input that a track automates to a value, in the input's own unit: in a straight line over `frames`,
    /// or else as smoothly as a knob does.
    Knob {
        track: usize,
        value: f32,
        frames: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteAction {
    /// Lifts their keys, however often they were struck.
    Release,
    /// Ends them at once, whatever holds them.
    Choke,
    Pressure(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outgoing {
    /// [`PortId::CLOCK`], or a port as an instrument names it.
    pub port: PortId,
    pub message: Message,
}

impl Incoming {
    /// Whether something would go on sounding if it were lost.
    pub fn ends_something(self) -> bool {
        match self {
            Self::Midi(_, message) => message.ends_something(),
            Self::Unplugged(_) => true,
            Self::Notes(_, action) => !matches!(action, NoteAction::Pressure(_)),
            Self::HostNoteOn(..) | Self::Knob { .. } => false,
        }
    }
}
