//! Notes as a plugin's host names them.

use crate::engine::midi::{self, MidiNote};
use crate::song::{Channel, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    /// 0 to 15.
    pub channel: u8,
    /// 0 to 127.
    pub key: u8,
    /// Any number. Notes on one key that differ in it sound side by side. A MIDI message's note has none.
    pub id: Option<u32>,
}

/// Names any number of notes: a part that is `None` matches them all. A note with no id is matched by its key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoteFilter {
    pub channel: Option<u8>,
    pub key: Option<u8>,
    pub id: Option<u32>,
}

impl Note {
    pub(super) fn of(MidiNote { channel, key, id }: MidiNote) -> Self {
        Self { channel: channel.index() as u8, key: key.number(), id }
    }

    /// `None` if there is no such channel or key.
    pub(super) fn checked(self) -> Option<MidiNote> {
        Some(MidiNote { channel: channel_at(self.channel)?, key: Key::new(self.key.into())?, id: self.id })
    }
}

impl NoteFilter {
    /// `None` if there is no such channel or key.
    pub(super) fn checked(self) -> Option<midi::NoteFilter> {
        let channel = self.channel.map_or(Some(None), |index| channel_at(index).map(Some))?;
        let key = self.key.map_or(Some(None), |number| Key::new(number.into()).map(Some))?;
        Some(midi::NoteFilter { channel, key, id: self.id })
    }
}

fn channel_at(index: u8) -> Option<Channel> {
    Channel::all().nth(index.into())
}
