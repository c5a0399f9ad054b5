//! What can happen to a note, and who plays it.

use super::locks::LockSetId;
use super::midi_note::MidiNote;
use crate::song::{Key, NextNote};

/// Who plays a note. Each holds one at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteOwner {
    /// By the track's stable index: its position when playback began, which later edits do not change.
    Track(usize),
    Live(Key),
    Midi(MidiNote),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NoteStart {
    pub key: Key,
    /// In octaves from C-4.
    pub pitch: f32,
    pub velocity: f32,
    pub pan: f32,
    pub offset: f32,
    pub slice: u8,
    /// The beats for which its track has played this instrument without a break.
    pub carried: f32,
    pub locks: LockSetId,
}

impl NoteStart {
    /// With nothing that only a track can give.
    pub fn plain(key: Key, pitch: f32, velocity: f32) -> Self {
        Self { key, pitch, velocity, pan: 0.0, offset: 0.0, slice: 0, carried: 0.0, locks: LockSetId::NONE }
    }
}

/// What an effect does to a note that is sounding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteChange {
    Pitch {
        to: f32,
        frames: u32,
    },
    /// Octaves above its pitch, at once.
    Transpose(f32),
    /// To the level of this velocity, over at least a short fade.
    Level {
        to: f32,
        frames: u32,
    },
    Pan {
        to: f32,
        frames: u32,
    },
    /// A factor of its level.
    TrackLevel {
        to: f32,
        frames: u32,
    },
    /// Whether its right side is inverted.
    Surround(bool),
    Cutoff(f32),
    Resonance(f32),
    /// Holds it again if it was released, and puts its envelopes so many beats from their start.
    Envelopes(f32),
    /// Fades it out over its patch's time for that.
    Fade,
    /// `speed` is in cycles a frame, `depth` in octaves.
    Vibrato {
        speed: f32,
        depth: f32,
    },
    Tremolo {
        speed: f32,
        depth: f32,
    },
    Pressure(f32),
    /// It has become another note without being struck, and takes that one's locks.
    Locks(LockSetId),
    /// Ends it with no release.
    Cut,
}

/// What can happen to the note of one owner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteEvent {
    /// Also releases the owner's last note.
    On(NoteStart),
    Off,
    Change(NoteChange),
    /// The owner goes on to another note, and only the two events below still reach this one.
    Detach(NextNote),
    /// Ends the notes that the owner has detached: all, or those of one key.
    EndDetached(NextNote, Option<Key>),
    /// A factor of the level of all the owner's notes.
    SongLevel {
        to: f32,
        frames: u32,
    },
}
