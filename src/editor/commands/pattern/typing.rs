//! Typing into the grid: notes, hex digits and effect letters.

use super::values::put_effect;
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::cell_edits::{advance, edit_cell, edit_cell_at, step_down, track_for_note};
use crate::editor::playing::{sound_letter, sound_slot};
use crate::editor::view::pattern::{Field, GridCursor, set_effect};
use crate::files::piano::PianoKey;
use crate::song::{Cell, EFFECTS, Effect, EffectKind, Note};

pub fn type_in_grid(editor: &mut Editor, letter: char, repeated: bool) -> Outcome {
    if !editor.view.pattern.editing || editor.view.is_recording() {
        return sound_letter(editor, letter, repeated);
    }
    let GridCursor { field, digit, .. } = editor.view.pattern.cursor;
    let hex = || letter.to_digit(16).ok_or("This column takes a hex digit: 0 to 9, or A to F");
    match field {
        Field::Note => return type_note(editor, letter, repeated),
        Field::Instrument => type_instrument(editor, hex()?)?,
        Field::Velocity => type_velocity(editor, hex()?)?,
        Field::Effect(column) if digit < code_at_cursor(editor).len().max(1) => {
            type_effect_letter(editor, column, letter)?
        }
        Field::Effect(column) => type_effect_digit(editor, column, hex()?)?,
    }
    next_digit(editor);
    Ok(())
}

/// Moves along the field, and from its end down to the next entry.
fn next_digit(editor: &mut Editor) {
    // The rest of a number must go to the same row.
    editor.leave_play_head();
    editor.view.pattern.anchor = None;
    editor.view.pattern.cursor.digit += 1;
    if editor.view.pattern.cursor.digit >= editor.view.digits_at(editor.view.pattern.cursor) {
        editor.view.pattern.cursor.digit = 0;
        step_down(editor);
    }
}

fn type_note(editor: &mut Editor, letter: char, repeated: bool) -> Outcome {
    match editor.view.config.piano.key(letter) {
        Some(PianoKey::Note(slot)) => type_key(editor, slot, repeated),
        Some(PianoKey::Off) => {
            editor.release_keys();
            edit_cell(editor, "note off", |cell| {
                (cell.note, cell.instrument, cell.velocity) = (Some(Note::Off), None, None);
            })?;
            step_down(editor);
            Ok(())
        }
        None => Ok(()),
    }
}

fn type_key(editor: &mut Editor, slot: u8, repeated: bool) -> Outcome {
    let (key, instrument) = (editor.view.note_at(slot)?, editor.view.instrument_for_cell());
    let in_chord = editor.view.held_keys().any(|(held, _)| held == slot) && editor.view.pattern.chords;
    let track = track_for_note(editor);
    if !sound_slot(editor, slot, repeated)? && in_chord {
        return Ok(());
    }
    let (track, joins_chord) = track?;
    if !joins_chord {
        editor.close_step();
        editor.view.pattern.chord_row = editor.view.pattern.cursor.row;
    }
    let (row, index) = (editor.view.pattern.chord_row, editor.view.pattern_index());
    edit_cell_at(editor, &format!("enter a note on row {row:02}"), (index, row, track), |cell| {
        (cell.note, cell.instrument) = (Some(Note::On(key)), instrument);
    })?;
    editor.view.keyboard.mark_written(slot, track);
    if !joins_chord {
        // The undo step stays open for the rest of a chord.
        advance(editor);
    }
    Ok(())
}

fn type_instrument(editor: &mut Editor, hex: u32) -> Outcome {
    let (count, digit) = (editor.view.song.instruments.len() as u32, editor.view.pattern.cursor.digit);
    let old = editor.view.cell_at_cursor().instrument.map_or(0, |index| u32::from(index) + 1);
    let mut number = with_digit(old, 1 - digit, hex);
    if digit == 0 && hex << 4 <= count {
        // Only half is typed, and the other half must not make it wrong.
        number = number.max(1).min(count);
    }
    if number > count {
        return Err(format!(
            "There is no instrument {number:02X}: the song has {}",
            counted(count as usize, "instrument")
        ));
    }
    edit_cell(editor, "instrument", |cell| cell.instrument = number.checked_sub(1).map(|index| index as u8))
}

fn type_velocity(editor: &mut Editor, hex: u32) -> Outcome {
    let old = editor.view.cell_at_cursor().velocity.unwrap_or(0);
    let velocity = with_digit(old.into(), 1 - editor.view.pattern.cursor.digit, hex) as u8;
    if velocity > Cell::FULL_VELOCITY {
        return Err("A velocity goes from 00 to 7F".into());
    }
    edit_cell(editor, "velocity", |cell| cell.velocity = Some(velocity))
}

fn code_at_cursor(editor: &Editor) -> &'static str {
    editor.view.pattern.cursor.field.effect(&editor.view.cell_at_cursor()).map_or("", |effect| effect.kind.info().code)
}

/// The first of two letters puts in an effect that starts so, for the second to replace.
fn type_effect_letter(editor: &mut Editor, column: usize, letter: char) -> Outcome {
    let old = code_at_cursor(editor);
    let typed = format!("{}{}", &old[..editor.view.pattern.cursor.digit], letter.to_ascii_uppercase());
    let mut codes = [old].into_iter().chain(EFFECTS.iter().map(|info| info.code));
    let unknown =
        || format!("No effect starts with {typed}: {} lists them", editor.view.key_for("pattern.choose-effect"));
    let kind = codes.find(|code| code.starts_with(&typed)).and_then(EffectKind::from_code).ok_or_else(unknown)?;
    put_effect(editor, column, kind)
}

fn type_effect_digit(editor: &mut Editor, column: usize, hex: u32) -> Outcome {
    let GridCursor { field, digit, track, .. } = editor.view.pattern.cursor;
    let point = editor.view.song.tracks[track].automates.as_ref().map(|_| Effect { kind: EffectKind::Set, value: 0 });
    let effect =
        field.effect(&editor.view.cell_at_cursor()).or(point).ok_or("Type the effect's letter first, to the left")?;
    let value = with_digit(effect.value, effect.kind.width() - 1 - digit, hex);
    edit_cell(editor, "effect", |cell| set_effect(cell, column, Some(Effect { value, ..effect })))
}

/// `number` with one hex digit replaced, counted from the right.
fn with_digit(number: u32, place: usize, hex: u32) -> u32 {
    number & !(0xF << (4 * place)) | hex << (4 * place)
}
