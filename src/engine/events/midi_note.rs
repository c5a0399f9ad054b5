//! A note that is played from outside, and ways to name several at once.

use crate::song::{Channel, Key};

/// The controller number of the modulation wheel.
pub const WHEEL: u8 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidiNote {
    pub channel: Channel,
    pub key: Key,
    /// What a plugin's host calls it. Notes on one key that differ in this sound side by side.
    pub id: Option<u32>,
}

/// A part that is `None` matches every note.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoteFilter {
    pub channel: Option<Channel>,
    pub key: Option<Key>,
    pub id: Option<u32>,
}

impl NoteFilter {
    /// A note that was given no id answers to its key under any id, so that it cannot stick.
    pub fn matches(self, note: MidiNote) -> bool {
        self.channel.is_none_or(|channel| channel == note.channel)
            && self.key.is_none_or(|key| key == note.key)
            && self.id.is_none_or(|id| note.id.map_or(self.key.is_some(), |own| own == id))
    }
}
