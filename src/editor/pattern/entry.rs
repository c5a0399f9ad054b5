//! Typing into the grid: notes, hex digits and effect letters.

use super::field::set_effect;
use super::{Cursor, Field, values};
use crate::editor::Context::Pattern;
use crate::editor::message::counted;
use crate::editor::{Command, Editor, Outcome};
use crate::files::piano::PianoKey;
use crate::song::{Cell, Effect, EffectKind, Note};

const LONGEST_STEP: u32 = 64;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("pattern.editing", Pattern, &["ctrl+e"], "Turn editing on or off; while it is off, notes are only heard", editing),
    Command::new("pattern.step-down", Pattern, &["{"], "Move down fewer rows after each entry", |editor| change_step(editor, -1)),
    Command::new("pattern.step-up", Pattern, &["}"], "Move down more rows after each entry", |editor| change_step(editor, 1)),
    Command::new("pattern.chords", Pattern, &["alt+c"], "Chord entry: notes struck together go to neighbouring tracks", chords),
    Command::new("pattern.enter", Pattern, &["enter"], "Hear the note and take its instrument; elsewhere, choose or type a value", values::enter),
    Command::new("pattern.choose-effect", Pattern, &["alt+f"], "Choose an effect for this cell from a list", values::choose_effect),
    Command::new("pattern.clear", Pattern, &["delete"], "Clear the selection, or what the cursor is on", clear),
    Command::new("pattern.insert-row", Pattern, &["alt+j", "insert"], "Push this track down by a row", |editor| shift_rows(editor, 1, false)),
    Command::new("pattern.delete-row", Pattern, &["backspace", "alt+k"], "Delete this track's row, and pull the rest up", |editor| shift_rows(editor, -1, false)),
    Command::new("pattern.insert-whole-row", Pattern, &["alt+="], "Push every track down by a row", |editor| shift_rows(editor, 1, true)),
    Command::new("pattern.delete-whole-row", Pattern, &["alt+-"], "Delete the row in every track", |editor| shift_rows(editor, -1, true)),
];

impl Editor {
    pub(in crate::editor) fn type_in_grid(&mut self, letter: char, repeated: bool) -> Outcome {
        if !self.pattern.editing || self.is_recording() {
            return self.sound_letter(letter, repeated);
        }
        let Cursor { field, digit, .. } = self.pattern.cursor;
        let hex = || letter.to_digit(16).ok_or("This column takes a hex digit: 0 to 9, or A to F");
        match field {
            Field::Note => return self.type_note(letter, repeated),
            Field::Instrument => self.type_instrument(hex()?)?,
            Field::Velocity => self.type_velocity(hex()?)?,
            Field::Effect(column) if digit == 0 => self.type_effect_letter(column, letter)?,
            Field::Effect(column) => self.type_effect_digit(column, hex()?)?,
        }
        self.next_digit();
        Ok(())
    }

    /// Moves along the field, and from its end down to the next entry.
    fn next_digit(&mut self) {
        // The rest of a number must go to the same row.
        self.leave_play_head();
        self.pattern.anchor = None;
        self.pattern.cursor.digit += 1;
        if self.pattern.cursor.digit >= self.digits_at(self.pattern.cursor) {
            self.pattern.cursor.digit = 0;
            self.step_down();
        }
    }

    /// Ends an entry: it is one undo step, and the cursor goes on to the next.
    pub(super) fn step_down(&mut self) {
        self.history.close_step();
        self.advance();
    }

    pub(super) fn advance(&mut self) {
        self.pattern.anchor = None;
        if !(self.is_playing() && self.is_following()) {
            self.pattern.cursor.row = (self.pattern.cursor.row + self.pattern.step) % self.shown_pattern().rows;
        }
    }

    fn type_note(&mut self, letter: char, repeated: bool) -> Outcome {
        match self.config.piano.key(letter) {
            Some(PianoKey::Note(slot)) => self.type_key(slot, repeated),
            Some(PianoKey::Off) => {
                self.release_keys();
                self.edit_cell("note off", |cell| {
                    (cell.note, cell.instrument, cell.velocity) = (Some(Note::Off), None, None);
                })?;
                self.step_down();
                Ok(())
            }
            None => Ok(()),
        }
    }

    fn type_key(&mut self, slot: u8, repeated: bool) -> Outcome {
        let (key, instrument) = (self.key_at(slot)?, self.instrument_for_cell());
        let in_chord = self.held_keys().any(|(held, _)| held == slot) && self.pattern.chords;
        let track = self.track_for_note();
        if !self.sound_slot(slot, repeated)? && in_chord {
            return Ok(());
        }
        let (track, joins_chord) = track?;
        if !joins_chord {
            self.history.close_step();
            self.pattern.chord_row = self.pattern.cursor.row;
        }
        let (row, index) = (self.pattern.chord_row, self.pattern_index());
        self.edit_cell_at(&format!("enter a note on row {row:02}"), (index, row, track), |cell| {
            (cell.note, cell.instrument) = (Some(Note::On(key)), instrument);
        })?;
        self.keyboard.mark_written(slot, track);
        if !joins_chord {
            // The undo step stays open for the rest of a chord.
            self.advance();
        }
        Ok(())
    }

    pub(super) fn instrument_for_cell(&self) -> Option<u8> {
        u8::try_from(self.instrument).ok().filter(|_| !self.song.instruments.is_empty())
    }

    /// The track that a note struck now goes to, and whether it joins a chord.
    pub(super) fn track_for_note(&self) -> Result<(usize, bool), String> {
        let taken = if self.pattern.chords { self.keyboard.chord_tracks(self.now) } else { Vec::new() };
        let first = self.pattern.cursor.track;
        let is_free =
            |track: &usize| !taken.contains(track) && (*track == first || self.song.tracks[*track].automates.is_none());
        let track = (first..self.song.tracks.len()).find(is_free);
        let full = || format!("The chord needs another track to the right: {} adds one", self.key_for("track.add"));
        Ok((track.ok_or_else(full)?, !taken.is_empty()))
    }

    fn type_instrument(&mut self, hex: u32) -> Outcome {
        let (count, digit) = (self.song.instruments.len() as u32, self.pattern.cursor.digit);
        let old = self.cell_at_cursor().instrument.map_or(0, |index| u32::from(index) + 1);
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
        self.edit_cell("instrument", |cell| cell.instrument = number.checked_sub(1).map(|index| index as u8))
    }

    fn type_velocity(&mut self, hex: u32) -> Outcome {
        let old = self.cell_at_cursor().velocity.unwrap_or(0);
        let velocity = with_digit(old.into(), 1 - self.pattern.cursor.digit, hex) as u8;
        if velocity > Cell::FULL_VELOCITY {
            return Err("A velocity goes from 00 to 7F".into());
        }
        self.edit_cell("velocity", |cell| cell.velocity = Some(velocity))
    }

    fn type_effect_letter(&mut self, column: usize, letter: char) -> Outcome {
        let unknown =
            || format!("No effect has the letter {letter}: {} lists them", self.key_for("pattern.choose-effect"));
        self.put_effect(column, EffectKind::from_letter(letter).ok_or_else(unknown)?)
    }

    /// Keeps the digits that are there, if they suit the new effect.
    pub(super) fn put_effect(&mut self, column: usize, kind: EffectKind) -> Outcome {
        let old = Field::Effect(column).effect(&self.cell_at_cursor());
        let kept =
            old.filter(|old| old.kind.digits() == kind.digits() && (old.kind == kind || kind != EffectKind::Jump));
        let value = kept.map_or_else(|| self.starting_value(kind), |old| Ok(old.value))?;
        self.edit_cell("effect", |cell| set_effect(cell, column, Some(Effect { kind, value })))
    }

    fn type_effect_digit(&mut self, column: usize, hex: u32) -> Outcome {
        let Cursor { field, digit, track, .. } = self.pattern.cursor;
        let point = self.song.tracks[track].automates.as_ref().map(|_| Effect { kind: EffectKind::Set, value: 0 });
        let effect =
            field.effect(&self.cell_at_cursor()).or(point).ok_or("Type the effect's letter first, to the left")?;
        let value = with_digit(effect.value, effect.kind.digits() - digit, hex);
        self.edit_cell("effect", |cell| set_effect(cell, column, Some(Effect { value, ..effect })))
    }

    fn require_editing(&self) -> Outcome {
        match self.pattern.editing {
            true => Ok(()),
            false => Err(format!("Editing is off: {} turns it on", self.key_for("pattern.editing"))),
        }
    }
}

/// `number` with one hex digit replaced, counted from the right.
fn with_digit(number: u32, place: usize, hex: u32) -> u32 {
    number & !(0xF << (4 * place)) | hex << (4 * place)
}

fn editing(editor: &mut Editor) -> Outcome {
    editor.pattern.editing = !editor.pattern.editing;
    Ok(())
}

fn change_step(editor: &mut Editor, by: i32) -> Outcome {
    editor.pattern.step = editor.pattern.step.saturating_add_signed(by).min(LONGEST_STEP);
    Ok(())
}

fn chords(editor: &mut Editor) -> Outcome {
    editor.release_keys();
    editor.pattern.chords = !editor.pattern.chords;
    editor.say(match editor.pattern.chords {
        true => "Notes struck together go to this track and those to its right",
        false => "Each note goes to this track",
    });
    Ok(())
}

fn clear(editor: &mut Editor) -> Outcome {
    editor.require_editing()?;
    if editor.pattern.anchor.is_some() {
        return editor.clear_block("clear the selection");
    }
    let field = editor.pattern.cursor.field;
    let fields = if field == Field::Note { vec![Field::Note, Field::Instrument, Field::Velocity] } else { vec![field] };
    editor.history.close_step();
    editor.edit_cell("clear", |cell| fields.iter().for_each(|field| field.clear(cell)))?;
    editor.step_down();
    Ok(())
}

/// Inserts or deletes a row at the cursor, in the selected tracks or in all.
fn shift_rows(editor: &mut Editor, by: i32, everywhere: bool) -> Outcome {
    editor.require_editing()?;
    let block = editor.block();
    let at = block.top;
    editor.edit_pattern(if by > 0 { "insert a row" } else { "delete a row" }, |pattern| {
        let rows = at..pattern.rows;
        pattern.rearrange(|row, track, cell| match row >= at && (everywhere || block.tracks().contains(&track)) {
            true => Some((row.checked_add_signed(by).filter(|row| rows.contains(row))?, track, cell)),
            false => Some((row, track, cell)),
        });
        Ok(())
    })
}
