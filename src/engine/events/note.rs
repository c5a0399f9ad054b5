//! What can happen to a note, and who plays it.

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
    Pan(f32),
    /// `speed` is in cycles a frame, `depth` in octaves.
    Vibrato {
        speed: f32,
        depth: f32,
    },
    Tremolo {
        speed: f32,
        depth: f32,
    },
    /// Octaves above its pitch, smoothly.
    Bend(f32),
    Pressure(f32),
    /// A share of the level that it was struck at.
    Volume(f32),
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
    /// The owner goes on to another note, and no later event but `ReleaseDetached` reaches this one.
    Detach(NextNote),
    /// Releases the notes that the owner has detached.
    ReleaseDetached,
}
