//! CLAP's notes: which ones an event names, and telling the host when each is over.

use clack_plugin::events::event_types::NoteEndEvent;
use clack_plugin::prelude::{OutputEvents, Pckn};
use pintrack::embed::{Note, NoteFilter};

use crate::midi::{CHANNELS, KEYS};

const NOTE_PORT: u16 = 0;
/// More than can be held and ringing at once.
const MOST_NOTES: usize = 4096;

/// The notes that the host has yet to hear the end of, sorted.
pub struct Notes(Vec<SoundingNote>);

struct SoundingNote {
    note: Note,
    /// As its note-on had it.
    address: Pckn,
    is_alive: bool,
}

impl Notes {
    pub fn new() -> Self {
        Self(Vec::with_capacity(MOST_NOTES))
    }

    /// Gives the note that a note-on starts, if it starts one. One that is struck again while it lasts ends only once.
    pub fn add(&mut self, address: Pckn) -> Option<Note> {
        let NoteFilter { channel, key, id } = filter_of(address)?;
        let note = Note { channel: channel.unwrap_or(0), key: key?, id };
        if let Err(place) = self.find(note) {
            (self.0.len() < MOST_NOTES).then_some(())?;
            self.0.insert(place, SoundingNote { note, address, is_alive: false });
        }
        Some(note)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn mark_alive(&mut self, note: Note) {
        if let Ok(place) = self.find(note) {
            self.0[place].is_alive = true;
        }
    }

    /// Ends those that have not been marked since the last call. What the host has no room for waits for the next.
    pub fn end_unmarked(&mut self, frame: u32, output: &mut OutputEvents) {
        self.0.retain_mut(|struck| {
            std::mem::take(&mut struck.is_alive) || output.try_push(NoteEndEvent::new(frame, struck.address)).is_err()
        });
    }

    fn find(&self, note: Note) -> Result<usize, usize> {
        self.0.binary_search_by_key(&note, |struck| struck.note)
    }
}

/// `None` if it names a port, a channel or a key that there is not.
pub fn filter_of(Pckn { port_index, channel, key, note_id }: Pckn) -> Option<NoteFilter> {
    let below = |part: Option<u16>, limit: u8| match part {
        Some(number) => (number < u16::from(limit)).then_some(Some(number as u8)),
        None => Some(None),
    };
    port_index.matches(NOTE_PORT).then_some(NoteFilter {
        channel: below(channel.into_specific(), CHANNELS)?,
        key: below(key.into_specific(), KEYS)?,
        id: note_id.into_specific(),
    })
}
