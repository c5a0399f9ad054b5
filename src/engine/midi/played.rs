//! What the engine reports of live playing, so that the editor can record it.

use crate::engine::sequencer::{ListMap, Position};
use crate::song::{Channel, Control, Key};

/// What a player has done, for the editor to record. It has been heard already.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Played {
    pub event: PlayedEvent,
    pub frame: u64,
    /// The row, and how far through it, if the song was playing.
    pub at: Option<(Position, f64)>,
    /// Whether the order entry that was playing has been removed. `at` is then the start of the entry that followed it.
    pub is_entry_removed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlayedEvent {
    NoteOn {
        channel: Channel,
        key: Key,
        velocity: u8,
        instrument: usize,
    },
    /// The key is up, though a pedal may hold its note.
    KeyUp {
        channel: Channel,
        key: Key,
    },
    NoteOff {
        channel: Channel,
        key: Key,
    },
    /// A controller that has set no input.
    Controller {
        channel: Channel,
        controller: u8,
        value: u8,
    },
    /// A learnt knob has set its inputs. `value` is where it has put them, however the knob is read.
    Knob {
        channel: Channel,
        controller: u8,
        value: u8,
    },
    /// A controller that is no knob, or the pressure, has moved for an instrument.
    Control {
        instrument: usize,
        control: Control,
        value: u8,
    },
    /// A wheel has moved, or means another interval for the instrument that it now plays.
    Wheels(Channel, PitchWheels),
    /// A program change has selected this instrument.
    Select(usize),
}

/// What the wheels do to a channel's notes, in semitones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PitchWheels {
    pub bend: f32,
    /// Each way.
    pub vibrato: f32,
}

impl PlayedEvent {
    /// With its instrument's position after an edit. `None` if that has been removed.
    pub(in crate::engine) fn after_edit(mut self, instruments: &ListMap) -> Option<Self> {
        if let Self::NoteOn { instrument, .. } | Self::Control { instrument, .. } | Self::Select(instrument) = &mut self
        {
            *instrument = instruments.new_position(*instrument)?;
        }
        Some(self)
    }
}

impl PitchWheels {
    pub const VIBRATO_HERTZ: f32 = crate::engine::voices::VIBRATO_HERTZ;
}
