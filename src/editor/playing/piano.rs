//! The computer's keyboard as a piano.
//!
//! Most terminals report no key releases, and send a held key again and again. There a note has a timed
//! gate, which the repeats hold open.

use std::time::{Duration, Instant};

use super::record::{record_note, record_off};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::Keystroke;
use crate::editor::view::HeldPianoKey;
use crate::files::piano::PianoKey;
use crate::song::{InstrumentId, Key, Note};

/// Presses closer than this are a key repeating: no finger is so fast, and no keyboard repeats so slowly.
const REPEAT_GAP: Duration = Duration::from_millis(90);
/// How long each repeat holds the gate open.
const REPEAT_GATE: Duration = Duration::from_millis(150);
/// No keyboard begins to repeat sooner than this.
const REPEAT_DELAY: Duration = Duration::from_millis(200);
/// A later press may be a new strike or the first repeat. If no second repeat follows in this time, it was a strike.
const DOUBT: Duration = Duration::from_millis(50);
/// The gate of a note that no note key holds, such as the patch browser's.
const AUDITION_GATE: Duration = Duration::from_millis(350);
/// Long enough for a pad to come in.
const CHORD_GATE: Duration = Duration::from_millis(900);

/// Plays a note's key where notes are not written.
pub fn sound_letter(editor: &mut Editor, letter: char, repeated: bool) -> Outcome {
    editor.view.config.piano.key(letter).map_or(Ok(()), |key| play_piano_key(editor, key, repeated))
}

/// Plays a key, and writes it only if a take is being recorded.
pub fn play_piano_key(editor: &mut Editor, key: PianoKey, repeated: bool) -> Outcome {
    match key {
        PianoKey::Note(slot) => {
            let struck = sound_slot(editor, slot, repeated)?;
            if struck && editor.view.is_recording() { record_note(editor, slot) } else { Ok(()) }
        }
        PianoKey::Off => {
            editor.release_keys();
            if editor.view.is_recording() {
                record_off(editor, editor.view.pattern.cursor.track);
            }
            Ok(())
        }
    }
}

/// Returns whether the press struck a note, rather than held one.
pub fn sound_slot(editor: &mut Editor, slot: u8, repeated: bool) -> Result<bool, String> {
    let (key, now) = (editor.view.note_at(slot)?, editor.view.now);
    let instrument = editor.view.instrument_id();
    // A take and a chord are written from what was struck, so they must know at once.
    let may_wait = !editor.view.is_recording() && (editor.view.keyboard.play_mode || !editor.view.pattern.chords);
    let timed = !editor.view.keyboard.has_releases;
    if let Some(held) = editor.view.keyboard.held.iter_mut().find(|held| timed && held.slot == Some(slot)) {
        let gap = now - std::mem::replace(&mut held.pressed, now);
        if gap < REPEAT_GAP {
            (held.until, held.strike_at) = (Some(now + REPEAT_GATE), None);
            return Ok(false);
        }
        if may_wait && gap >= REPEAT_DELAY && (held.key, Some(held.instrument)) == (key, instrument) {
            (held.until, held.strike_at) = (Some(now + editor.view.config.gate), Some(now + DOUBT));
            return Ok(false);
        }
    }
    // Windows reports releases, yet sends a repeat as a press.
    if repeated || (!timed && editor.view.keyboard.held.iter().any(|held| held.slot == Some(slot))) {
        return Ok(false);
    }
    let alone = timed && !editor.view.keyboard.play_mode && !editor.view.pattern.chords;
    editor.release_where(|held| alone || held.slot == Some(slot));
    if let Some(instrument) = instrument {
        strike(editor, Some(slot), instrument, key, timed.then_some(now + editor.view.config.gate));
    }
    Ok(true)
}

/// Plays a short note, which ends by itself.
pub fn audition(editor: &mut Editor, instrument: InstrumentId, key: Key) {
    audition_for(editor, instrument, key, AUDITION_GATE);
}

pub fn audition_for(editor: &mut Editor, instrument: InstrumentId, key: Key, length: Duration) {
    editor.release_where(|held| held.slot.is_none());
    strike(editor, None, instrument, key, Some(editor.view.now + length));
}

impl Editor<'_> {
    /// Plays some short notes at once, on the selected instrument.
    pub fn hear_chord(&mut self, keys: &[Key]) {
        self.release_where(|held| held.slot.is_none());
        if let Some(instrument) = self.view.instrument_id() {
            keys.iter().for_each(|key| strike(self, None, instrument, *key, Some(self.view.now + CHORD_GATE)));
        }
    }
}

pub fn note_press(editor: &mut Editor, key: Keystroke) {
    let is_new = |letter: &char| editor.view.keyboard.has_releases && !editor.view.keyboard.down.contains(letter);
    let letter = editor.view.letter_of(key).filter(is_new);
    editor.view.keyboard.down.extend(letter);
}

pub fn lift_key(editor: &mut Editor, key: Keystroke) {
    let Some(letter) = editor.view.letter_of(key) else { return };
    let was_down = editor.view.keyboard.down.contains(&letter);
    editor.view.keyboard.down.retain(|down| *down != letter);
    match editor.view.config.piano.key(letter) {
        Some(PianoKey::Note(slot)) => {
            let track =
                editor.view.keyboard.held.iter().find(|held| held.slot == Some(slot)).and_then(|held| held.track);
            editor.release_where(|held| held.slot == Some(slot));
            if let Some(track) = track.filter(|_| editor.view.is_recording()) {
                record_off(editor, track);
            }
        }
        // Shift has renamed a key while it was down, and there is no telling which.
        _ if !was_down => editor.release_where(|held| held.until.is_none()),
        _ => {}
    }
}

fn strike(editor: &mut Editor, slot: Option<u8>, instrument: InstrumentId, key: Key, until: Option<Instant>) {
    let note = HeldPianoKey { slot, instrument, key, pressed: editor.view.now, until, strike_at: None, track: None };
    editor.view.keyboard.strike(&mut editor.document.transport, note);
}

/// Plays the note under the cursor.
pub fn hear_cell(editor: &mut Editor) {
    let instrument = editor.view.song.instruments.get(editor.view.instrument_at_cursor()).map(|it| it.id);
    if let (Some(Note::On(key)), Some(instrument)) = (editor.view.cell_at_cursor().note, instrument) {
        audition(editor, instrument, key);
    }
}
