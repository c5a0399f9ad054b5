//! Filling the grid without hex: lists to choose from, and values typed in their own unit.

use super::automation::{digits_for, is_point, position_of};
use super::field::set_effect;
use super::{Automation, Cursor, Field};
use crate::editor::settings::{number_within, tempo_in};
use crate::editor::{Editor, Item, Outcome};
use crate::files::value;
use crate::song::{Cell, EFFECTS, Effect, EffectKind, Note, limits};

impl Editor {
    /// The digits that an effect starts with: those that change nothing, where there are such.
    pub(super) fn starting_value(&self, kind: EffectKind) -> Result<u32, String> {
        let Cursor { order, row, track, .. } = self.pattern.cursor;
        Ok(match kind {
            EffectKind::Tempo => tempo_digits(self.song.tempo),
            EffectKind::Pan => 0x80,
            EffectKind::Probability => 0xFF,
            EffectKind::Set | EffectKind::Ramp => {
                let input = self.song.tracks[track].automates.as_ref().and_then(|target| target.input(&self.song));
                let unbound = || {
                    format!(
                        "This track automates nothing: in the matrix, {} on an input adds one that does",
                        self.key_for("matrix.automate")
                    )
                };
                let input = input.ok_or_else(unbound)?;
                let reading = Automation::of(&self.song, order, track).and_then(|automation| automation.at(row));
                digits_for(input.spec, reading.map_or(input.value, |reading| input.spec.value_at(reading.position)))
            }
            _ => 0,
        })
    }

    /// The instrument that plays a note at the cursor: its own, or the last one above it in the song.
    pub(super) fn instrument_at_cursor(&self) -> usize {
        let Cursor { order, row, track, .. } = self.pattern.cursor;
        let last_in = |position: usize| {
            let pattern = self.song.pattern_at(position)?;
            let end = if position == order { row + 1 } else { pattern.rows };
            (0..end).rev().find_map(|row| pattern.cell(row, track)?.instrument)
        };
        (0..=order).rev().find_map(last_in).map_or(0, usize::from)
    }

    pub(super) fn hear_cell(&mut self) {
        if let Some(Note::On(key)) = self.cell_at_cursor().note {
            self.audition(self.instrument_at_cursor(), key);
        }
    }

    /// Asks for a number, which `apply` turns into a change of the cell under the cursor.
    fn ask_for_cell<T>(
        &mut self,
        title: String,
        initial: String,
        parse: impl Fn(&str) -> Result<T, String> + 'static,
        apply: impl Fn(&mut Cell, T) + 'static,
    ) -> Outcome {
        self.ask_text(title, initial, move |editor, text| {
            let value = parse(text)?;
            editor.edit_cell("value", |cell| apply(cell, value))?;
            editor.step_down();
            Ok(())
        })
    }

    fn ask_for_effect(&mut self, column: usize, effect: Effect) -> Outcome {
        let Cursor { order, track, .. } = self.pattern.cursor;
        let apply = move |cell: &mut Cell, value| set_effect(cell, column, Some(Effect { value, ..effect }));
        match Automation::of(&self.song, order, track).filter(|_| is_point(effect.kind)) {
            Some(automation) => {
                let (input, range) =
                    (automation.input, format!("{} to {}", automation.text(0.0), automation.text(1.0)));
                let parse = move |text: &str| {
                    let (least, most) = (input.slider.0.min(input.slider.1), input.slider.0.max(input.slider.1));
                    value::parse_within(text, input.name, input.measure, least..=most)
                        .map(|value| digits_for(input, value))
                };
                self.ask_for_cell(
                    format!("{}, {range}", input.name),
                    automation.text(position_of(effect)),
                    parse,
                    apply,
                )
            }
            None if effect.kind == EffectKind::Tempo => {
                let tempo = (tempo_of(effect) * 100.0).round() / 100.0;
                self.ask_for_cell(
                    "Beats a minute".into(),
                    tempo.to_string(),
                    |text| tempo_in(text).map(tempo_digits),
                    apply,
                )
            }
            None => choose_effect(self),
        }
    }
}

pub fn tempo_of(effect: Effect) -> f64 {
    f64::from(effect.value) / 256.0
}

fn tempo_digits(tempo: f64) -> u32 {
    (tempo * 256.0).round() as u32
}

pub fn enter(editor: &mut Editor) -> Outcome {
    let (Cursor { field, track, .. }, cell) = (editor.pattern.cursor, editor.cell_at_cursor());
    editor.leave_play_head();
    match field {
        Field::Note => {
            if matches!(cell.note, Some(Note::On(_))) {
                editor.select_instrument(editor.instrument_at_cursor());
            }
            editor.hear_cell();
            Ok(())
        }
        Field::Instrument => editor.pick("Instrument", editor.instrument_items(), |editor, index| {
            editor.edit_cell("instrument", |cell| cell.instrument = Some(index as u8))
        }),
        Field::Velocity => {
            let velocity = cell.velocity.unwrap_or(Cell::FULL_VELOCITY).to_string();
            let parse = |text: &str| number_within(text, 0..=Cell::FULL_VELOCITY.into());
            editor.ask_for_cell("Velocity, 0 to 127".into(), velocity, parse, |cell, value| {
                cell.velocity = Some(value as u8)
            })
        }
        Field::Effect(column) => match field.effect(&cell) {
            Some(effect) => editor.ask_for_effect(column, effect),
            None if editor.song.tracks[track].automates.is_some() => {
                let kind = EffectKind::Ramp;
                editor.ask_for_effect(column, Effect { kind, value: editor.starting_value(kind)? })
            }
            None => choose_effect(editor),
        },
    }
}

/// From a column that is no effect's, it takes the cell's first free one.
pub fn choose_effect(editor: &mut Editor) -> Outcome {
    let cell = editor.cell_at_cursor();
    let column = match editor.pattern.cursor.field {
        Field::Effect(column) => column,
        _ => cell.effects.iter().take_while(|effect| effect.is_some()).count().min(limits::EFFECT_COLUMNS - 1),
    };
    let items =
        EFFECTS.iter().map(|info| Item::new(info.name, info.help).tag(format!("{}{}", info.letter, info.digits)));
    let start = Field::Effect(column).effect(&cell).map_or(0, |effect| effect.kind as usize);
    editor.leave_play_head();
    editor.pick_with_preview(
        "Effect",
        items.collect(),
        start,
        |_, _| {},
        move |editor, index| {
            editor.put_effect(column, EFFECTS[index].kind)?;
            (editor.pattern.cursor.field, editor.pattern.cursor.digit) = (Field::Effect(column), 1);
            Ok(())
        },
    )
}
