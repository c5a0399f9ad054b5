//! Live MIDI on the audio thread: what comes in plays the instruments, and what they play goes out.

mod band;
mod clock_out;
mod follower;
mod keyboard;
mod knobs;
mod message;
mod moved;
mod outbox;
mod pulse;
mod timeline;

pub use self::knobs::knob_position;
pub use self::message::{Body, Message, controller};
pub use self::moved::Moved;
pub(super) use self::{
    clock_out::ClockOut,
    follower::{Follower, Lead},
    keyboard::Keyboard,
    knobs::Knobs,
    outbox::Outbox,
    timeline::Timeline,
};
use super::Position;
pub use super::voices::{MidiNote, NoteFilter};
use crate::song::{Channel, Key};

const PULSES_A_BEAT: u64 = 24;
/// A song position counts sixteenth notes.
const PULSES_A_STEP: u64 = PULSES_A_BEAT / 4;

/// Stands for a port's name where no text may be copied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PortId(u64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Incoming {
    Midi(PortId, Message),
    /// A port has gone, and with it whoever held its keys and pedals.
    Unplugged(PortId),
    /// A plugin host's note-on, with its velocity. One of 0 is a note too.
    Strike(MidiNote, u8),
    /// What a plugin's host does to any number of notes.
    Notes(NoteFilter, NoteAct),
    /// Moves the input that a track automates to a value, in the input's own unit: in a straight line over `frames`,
    /// or else as smoothly as a knob does.
    Knob {
        track: usize,
        value: f32,
        frames: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteAct {
    /// Lifts their keys, however often they were struck.
    Release,
    /// Ends them at once, whatever holds them.
    Choke,
    Press(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outgoing {
    /// [`PortId::CLOCK`], or a port as an instrument names it.
    pub port: PortId,
    pub message: Message,
}

/// What a player has done, for the editor to record. It has been heard already.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Played {
    pub act: Act,
    pub frame: u64,
    /// The row, and how far through it, if the song was playing.
    pub at: Option<(Position, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Act {
    Strike {
        channel: Channel,
        key: Key,
        velocity: u8,
        instrument: usize,
    },
    /// The key is up, though a pedal may hold its note.
    Lift {
        channel: Channel,
        key: Key,
    },
    Release {
        channel: Channel,
        key: Key,
    },
    Turn {
        channel: Channel,
        controller: u8,
        value: u8,
    },
    /// A wheel has moved, or means another interval for the instrument that it now plays.
    Sway(Channel, Sway),
    /// A program change has selected this instrument.
    Select(usize),
}

/// What the wheels do to a channel's notes, in semitones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sway {
    pub bend: f32,
    /// Each way.
    pub vibrato: f32,
}

impl Sway {
    pub const VIBRATO_HERTZ: f32 = super::voices::VIBRATO_HERTZ;
}

impl PortId {
    /// Every port that is to get the clock.
    pub const CLOCK: Self = Self(1);

    /// FNV-1a.
    pub fn of(name: &str) -> Self {
        Self(
            name.bytes()
                .fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)),
        )
    }
}

impl Incoming {
    /// Whether something would go on sounding if it were lost.
    pub fn ends_something(self) -> bool {
        match self {
            Self::Midi(_, message) => message.ends_something(),
            Self::Unplugged(_) => true,
            Self::Notes(_, act) => !matches!(act, NoteAct::Press(_)),
            Self::Strike(..) | Self::Knob { .. } => false,
        }
    }
}
