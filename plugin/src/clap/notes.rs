//! CLAP's notes as MIDI messages.

use clack_plugin::prelude::Pckn;

use crate::midi::{CHANNELS, KEY_PRESSURE, KEYS, Message, NOTE_OFF, NOTE_ON, key_message};

const MOST_HELD: usize = CHANNELS as usize * KEYS as usize;

/// The notes that are down, oldest first, since a host may name them by a wildcard or by their id alone.
pub struct Notes(Vec<Pckn>);

impl Notes {
    pub fn new() -> Self {
        Self(Vec::with_capacity(MOST_HELD))
    }

    pub fn strike(&mut self, note: Pckn, velocity: f64, send: impl FnOnce(Message)) {
        let note = Pckn { channel: note.channel.into_specific().unwrap_or(0).into(), ..note };
        let Some(message) = message(NOTE_ON, note, velocity) else { return };
        if self.0.len() == MOST_HELD {
            self.0.remove(0);
        }
        self.0.push(note);
        send(message);
    }

    /// A key that is named in full is released once, as in MIDI, since it may have been struck again already.
    pub fn release(&mut self, notes: Pckn, mut send: impl FnMut(Message)) {
        if let Some(named) = message(NOTE_OFF, notes, 0.0) {
            self.0.iter().position(|held| notes.matches(held)).map(|oldest| self.0.remove(oldest));
            return send(named);
        }
        let released = self.0.extract_if(.., |held| notes.matches(held));
        released.filter_map(|held| message(NOTE_OFF, held, 0.0)).for_each(send);
    }

    pub fn press(&self, notes: Pckn, pressure: f64, send: impl FnMut(Message)) {
        let pressed = self.0.iter().filter(|held| notes.matches(held));
        pressed.filter_map(|held| message(KEY_PRESSURE, *held, pressure)).for_each(send);
    }

    pub fn forget(&mut self) {
        self.0.clear();
    }
}

fn message(kind: u8, note: Pckn, share: f64) -> Option<Message> {
    key_message(kind, note.channel.into_specific()?, note.key.into_specific()?, share)
}
