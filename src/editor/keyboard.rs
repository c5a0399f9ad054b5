//! The computer's keyboard as a piano.
//!
//! Most terminals report no key releases, and send a held key again and again. There a note has a timed
//! gate, which the repeats hold open.

use std::time::{Duration, Instant};

use super::Context::Global;
use super::{Command, Editor, Keystroke, Outcome};
use crate::files::piano::PianoKey;
use crate::song::{Cell, Key};

/// Presses closer than this are a key repeating: no finger is so fast, and no keyboard repeats so slowly.
const REPEAT_GAP: Duration = Duration::from_millis(90);
/// How long each repeat holds the gate open.
const REPEAT_GATE: Duration = Duration::from_millis(150);
/// No keyboard begins to repeat sooner than this.
const REPEAT_DELAY: Duration = Duration::from_millis(200);
/// A later press may be a new strike or the first repeat. If no second repeat follows in this time, it was a strike.
const DOUBT: Duration = Duration::from_millis(50);
/// Notes this close together are a chord.
const CHORD_GAP: Duration = Duration::from_millis(120);
/// The gate of a note that no note key holds, such as the patch browser's.
const AUDITION_GATE: Duration = Duration::from_millis(350);
const HIGHEST_OCTAVE: u8 = 8;

pub struct Keyboard {
    pub play_mode: bool,
    octave: u8,
    has_releases: bool,
    held: Vec<Held>,
    /// The characters that are down, where the terminal tells.
    down: Vec<char>,
}

struct Held {
    id: crate::song::InstrumentId,
    /// Its place on the piano, in semitones. An audition has none.
    slot: Option<u8>,
    instrument: usize,
    key: Key,
    pressed: Instant,
    /// When its timed gate closes.
    until: Option<Instant>,
    /// When a press that is in doubt counts as a strike.
    strike_at: Option<Instant>,
    /// The track that it was written to.
    track: Option<usize>,
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("piano.play-mode", Global, &["f9", "ctrl+k"], "Play mode: the note keys play in every pane, and write nothing", play_mode),
    Command::new("piano.octave-down", Global, &["["], "Play an octave lower", |editor| shift_octave(editor, -1)),
    Command::new("piano.octave-up", Global, &["]"], "Play an octave higher", |editor| shift_octave(editor, 1)),
];

impl Default for Keyboard {
    fn default() -> Self {
        Self { play_mode: false, octave: 4, has_releases: false, held: Vec::new(), down: Vec::new() }
    }
}

impl Keyboard {
    pub fn holds_notes(&self) -> bool {
        !self.held.is_empty()
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        self.held.iter().flat_map(|held| [held.until, held.strike_at]).flatten().min()
    }

    /// The tracks of the written notes that a note struck now makes a chord with.
    pub fn chord_tracks(&self, now: Instant) -> Vec<usize> {
        let together = |held: &&Held| self.has_releases || now - held.pressed < CHORD_GAP;
        self.held.iter().filter(together).filter_map(|held| held.track).collect()
    }

    /// Notes that the key at `slot` was written to a track, where it ends any note before it.
    pub fn mark_written(&mut self, slot: u8, track: usize) {
        for held in &mut self.held {
            held.track = if held.slot == Some(slot) { Some(track) } else { held.track.filter(|other| *other != track) };
        }
    }
}

impl Editor {
    pub fn octave(&self) -> u8 {
        self.keyboard.octave
    }

    pub fn in_play_mode(&self) -> bool {
        self.keyboard.play_mode
    }

    /// The notes that the keyboard is sounding, each with its place on the piano.
    pub fn held_keys(&self) -> impl Iterator<Item = (u8, Key)> {
        self.keyboard.held.iter().filter_map(|held| Some((held.slot?, held.key)))
    }

    pub(super) fn set_key_releases(&mut self, reported: bool) {
        self.release_keys();
        self.keyboard.has_releases = reported;
    }

    pub(super) fn key_at(&self, slot: u8) -> Result<Key, String> {
        let number = 12 * (i32::from(self.keyboard.octave) + 1) + i32::from(slot);
        Key::new(number).ok_or_else(|| "That is above the highest note, G-9".to_owned())
    }

    /// Plays a note's key where notes are not written.
    pub(super) fn sound_letter(&mut self, letter: char, repeated: bool) -> Outcome {
        self.config.piano.key(letter).map_or(Ok(()), |key| self.play_piano_key(key, repeated))
    }

    /// Plays a key, and writes it only if a take is being recorded.
    pub(super) fn play_piano_key(&mut self, key: PianoKey, repeated: bool) -> Outcome {
        match key {
            PianoKey::Note(slot) => {
                let struck = self.sound_slot(slot, repeated)?;
                if struck && self.is_recording() { self.record_note(slot) } else { Ok(()) }
            }
            PianoKey::Off => {
                self.release_keys();
                if self.is_recording() {
                    self.record_off(self.pattern.cursor.track);
                }
                Ok(())
            }
        }
    }

    /// Returns whether the press struck a note, rather than held one.
    pub(super) fn sound_slot(&mut self, slot: u8, repeated: bool) -> Result<bool, String> {
        let (key, instrument, now) = (self.key_at(slot)?, self.instrument, self.now);
        // A take and a chord are written from what was struck, so they must know at once.
        let may_wait = !self.is_recording() && (self.keyboard.play_mode || !self.pattern.chords);
        let timed = !self.keyboard.has_releases;
        if let Some(held) = self.keyboard.held.iter_mut().find(|held| timed && held.slot == Some(slot)) {
            let gap = now - std::mem::replace(&mut held.pressed, now);
            if gap < REPEAT_GAP {
                (held.until, held.strike_at) = (Some(now + REPEAT_GATE), None);
                return Ok(false);
            }
            if may_wait && gap >= REPEAT_DELAY && (held.key, held.instrument) == (key, instrument) {
                (held.until, held.strike_at) = (Some(now + self.config.gate), Some(now + DOUBT));
                return Ok(false);
            }
        }
        // Windows reports releases, yet sends a repeat as a press.
        if repeated || (!timed && self.keyboard.held.iter().any(|held| held.slot == Some(slot))) {
            return Ok(false);
        }
        let alone = timed && !self.keyboard.play_mode && !self.pattern.chords;
        self.release_where(|held| alone || held.slot == Some(slot));
        self.strike(Some(slot), instrument, key, timed.then_some(now + self.config.gate));
        Ok(true)
    }

    /// Plays a short note, which ends by itself.
    pub(super) fn audition(&mut self, instrument: usize, key: Key) {
        self.release_where(|held| held.slot.is_none());
        self.strike(None, instrument, key, Some(self.now + AUDITION_GATE));
    }

    fn strike(&mut self, slot: Option<u8>, instrument: usize, key: Key, until: Option<Instant>) {
        self.release_where(|held| (held.instrument, held.key) == (instrument, key));
        let Some(id) = self.engine.song().instruments.get(instrument).map(|instrument| instrument.id) else { return };
        self.engine.note_on(id, key, Cell::FULL_VELOCITY);
        self.keyboard.held.push(Held {
            slot,
            id,
            instrument,
            key,
            pressed: self.now,
            until,
            strike_at: None,
            track: None,
        });
    }

    pub(super) fn note_press(&mut self, key: Keystroke) {
        let is_new = |letter: &char| self.keyboard.has_releases && !self.keyboard.down.contains(letter);
        let letter = self.letter_of(key).filter(is_new);
        self.keyboard.down.extend(letter);
    }

    pub(super) fn lift_key(&mut self, key: Keystroke) {
        let Some(letter) = self.letter_of(key) else { return };
        let was_down = self.keyboard.down.contains(&letter);
        self.keyboard.down.retain(|down| *down != letter);
        match self.config.piano.key(letter) {
            Some(PianoKey::Note(slot)) => {
                let track = self.keyboard.held.iter().find(|held| held.slot == Some(slot)).and_then(|held| held.track);
                self.release_where(|held| held.slot == Some(slot));
                if let Some(track) = track.filter(|_| self.is_recording()) {
                    self.record_off(track);
                }
            }
            // Shift has renamed a key while it was down, and there is no telling which.
            _ if !was_down => self.release_where(|held| held.until.is_none()),
            _ => {}
        }
    }

    /// Ends every note that the keyboard holds.
    pub fn release_keys(&mut self) {
        self.release_where(|_| true);
    }

    fn release_where(&mut self, ends: impl Fn(&Held) -> bool) {
        let ended: Vec<_> = self.keyboard.held.extract_if(.., |held| ends(held)).collect();
        for held in ended {
            self.engine.note_off(held.id, held.key);
        }
    }

    pub(super) fn tick_keyboard(&mut self) {
        let now = self.now;
        for held in &mut self.keyboard.held {
            if held.strike_at.take_if(|due| *due <= now).is_some() {
                self.engine.note_off(held.id, held.key);
                self.engine.note_on(held.id, held.key, Cell::FULL_VELOCITY);
            }
        }
        self.release_where(|held| held.until.is_some_and(|until| until <= now));
    }
}

fn play_mode(editor: &mut Editor) -> Outcome {
    editor.release_keys();
    editor.keyboard.play_mode = !editor.keyboard.play_mode;
    Ok(())
}

fn shift_octave(editor: &mut Editor, by: i8) -> Outcome {
    editor.keyboard.octave = editor.keyboard.octave.saturating_add_signed(by).min(HIGHEST_OCTAVE);
    Ok(())
}
