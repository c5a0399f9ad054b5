//! The notes that one client holds on the computer's keyboard.

use std::time::{Duration, Instant};

use crate::document::{Client, Transport};
use crate::song::{InstrumentId, Key};

/// Notes this close together are a chord.
const CHORD_GAP: Duration = Duration::from_millis(120);

pub struct Keyboard {
    client: Client,
    pub play_mode: bool,
    pub octave: u8,
    pub has_releases: bool,
    pub held: Vec<HeldPianoKey>,
    /// The characters that are down, where the terminal tells.
    pub down: Vec<char>,
}

pub struct HeldPianoKey {
    /// Its place on the piano, in semitones. An audition has none.
    pub slot: Option<u8>,
    pub instrument: InstrumentId,
    pub key: Key,
    pub pressed: Instant,
    /// When its timed gate closes.
    pub until: Option<Instant>,
    /// When a press that is in doubt counts as a strike.
    pub strike_at: Option<Instant>,
    /// The track that it was written to.
    pub track: Option<usize>,
}

impl Keyboard {
    pub fn new(client: Client) -> Self {
        Self { client, play_mode: false, octave: 4, has_releases: false, held: Vec::new(), down: Vec::new() }
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        self.held.iter().flat_map(|held| [held.until, held.strike_at]).flatten().min()
    }

    /// The tracks of the written notes that a note struck now makes a chord with.
    pub fn chord_tracks(&self, now: Instant) -> Vec<usize> {
        let together = |held: &&HeldPianoKey| self.has_releases || now - held.pressed < CHORD_GAP;
        self.held.iter().filter(together).filter_map(|held| held.track).collect()
    }

    /// Notes that the key at `slot` was written to a track, where it ends any note before it.
    pub fn mark_written(&mut self, slot: u8, track: usize) {
        for held in &mut self.held {
            held.track = if held.slot == Some(slot) { Some(track) } else { held.track.filter(|other| *other != track) };
        }
    }

    pub fn strike(&mut self, transport: &mut Transport, note: HeldPianoKey) {
        self.release_where(transport, |held| (held.instrument, held.key) == (note.instrument, note.key));
        transport.note_on(self.client, note.instrument, note.key);
        self.held.push(note);
    }

    pub fn release_where(&mut self, transport: &mut Transport, ends: impl Fn(&HeldPianoKey) -> bool) {
        for held in self.held.extract_if(.., |held| ends(held)) {
            transport.note_off(self.client, held.instrument, held.key);
        }
    }

    /// Strikes the presses that turned out to be no repeats, and closes the timed gates that are due.
    pub fn tick(&mut self, transport: &mut Transport, now: Instant) {
        for held in &mut self.held {
            if held.strike_at.take_if(|due| *due <= now).is_some() {
                transport.note_on(self.client, held.instrument, held.key);
            }
        }
        self.release_where(transport, |held| held.until.is_some_and(|until| until <= now));
    }
}
