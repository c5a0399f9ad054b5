//! Filling the grid without hex: lists to choose from, and values typed in their own unit.

use super::conditions::{choose_condition, is_condition};
use crate::document::Outcome;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, read};
use crate::document::commands::instrument_items;
use crate::editor::access::Editor;
use crate::editor::cell_edits::{edit_cell, step_down};
use crate::editor::playing::hear_cell;
use crate::editor::view::pattern::{Field, GridCursor, digits_for, position_of, set_effect};
use crate::files::value;
use crate::song::{Cell, EFFECTS, Effect, EffectKind, EffectUnit, Note, limits};

pub const VALUE: Parameter<String> = Parameter::text(
    "value",
    "an instrument, a velocity, a tempo, an automated value, a condition or an effect, as the column takes",
)
.optional();
pub const EFFECT: Parameter<String> = Parameter::text("effect", "an effect's name or letters");

/// The digits that an effect starts with: those that change nothing, where there are such.
fn starting_value(editor: &Editor, kind: EffectKind) -> Result<u32, String> {
    let GridCursor { order, row, track, .. } = editor.view.pattern.cursor;
    Ok(match kind.info().unit {
        EffectUnit::Tempo => tempo_digits(editor.view.song.tempo),
        EffectUnit::Slider => {
            let input =
                editor.view.song.tracks[track].automates.as_ref().and_then(|target| target.input(&editor.view.song));
            let unbound = || {
                format!(
                    "This track automates nothing: in the matrix, {} on an input adds one that does",
                    editor.view.key_for("matrix.automate")
                )
            };
            let input = input.ok_or_else(unbound)?;
            let reading = editor.view.automation(order, track).and_then(|automation| automation.at(row));
            digits_for(input.spec, reading.map_or(input.value, |reading| input.spec.value_at(reading.position)))
        }
        EffectUnit::Plain | EffectUnit::Choice | EffectUnit::OrderPosition => kind.info().initial,
    })
}

/// Keeps the digits that are there, if they suit the new effect.
pub fn put_effect(editor: &mut Editor, column: usize, kind: EffectKind) -> Outcome {
    let old = Field::Effect(column).effect(&editor.view.cell_at_cursor());
    let kept = old.filter(|old| old.kind == kind || !is_condition(kind)).and_then(|old| old.with_kind(kind));
    let effect = kept.map_or_else(|| starting_value(editor, kind).map(|value| Effect { kind, value }), Ok)?;
    edit_cell(editor, "effect", |cell| set_effect(cell, column, Some(effect)))
}

fn tempo_of(effect: Effect) -> f64 {
    f64::from(effect.value) / 256.0
}

fn tempo_digits(tempo: f64) -> u32 {
    (tempo * 256.0).round() as u32
}

pub fn enter(editor: &mut Editor, call: &Call) -> Response {
    let (GridCursor { field, track, .. }, cell) = (editor.view.pattern.cursor, editor.view.cell_at_cursor());
    editor.leave_play_head();
    match (field, field.effect(&cell)) {
        (Field::Note, _) if call.get(&VALUE)?.is_some() => {
            Err("A note column takes no value: `cells.set` writes notes".into())
        }
        (Field::Note, _) => {
            if matches!(cell.note, Some(Note::On(_))) {
                editor.view.select_instrument(editor.view.instrument_at_cursor());
            }
            hear_cell(editor);
            Ok(Reply::default())
        }
        (Field::Instrument, _) => {
            let name = call.ask(&VALUE, || Question::list("Instrument", instrument_items(&call.song)))?;
            let index = read::instrument(&name, &call.song)?;
            Ok(edit_cell(editor, "instrument", |cell| cell.instrument = Some(index as u8))?.into())
        }
        (Field::Velocity, _) => {
            let text = call
                .ask(&VALUE, || Question::text("Velocity, 0 to 127", cell.velocity.unwrap_or(Cell::FULL_VELOCITY)))?;
            let velocity = read::number_within(&text, 0..=Cell::FULL_VELOCITY.into())? as u8;
            write_value(editor, |cell| cell.velocity = Some(velocity))
        }
        (_, Some(effect)) if is_condition(effect.kind) => choose_condition(editor, call, &VALUE),
        (Field::Effect(column), Some(effect)) => type_effect(editor, call, column, effect),
        (Field::Effect(column), None) if editor.view.song.tracks[track].automates.is_some() => {
            let kind = EffectKind::Ramp;
            type_effect(editor, call, column, Effect { kind, value: starting_value(editor, kind)? })
        }
        (Field::Effect(_), None) => choose_effect(editor, call, &VALUE),
    }
}

fn write_value(editor: &mut Editor, change: impl FnOnce(&mut Cell)) -> Response {
    edit_cell(editor, "value", change)?;
    step_down(editor);
    Ok(Reply::default())
}

fn type_effect(editor: &mut Editor, call: &Call, column: usize, effect: Effect) -> Response {
    let GridCursor { order, track, .. } = editor.view.pattern.cursor;
    let value = match (effect.kind.info().unit, editor.view.automation(order, track)) {
        (EffectUnit::Slider, Some(automation)) => {
            let (input, (one_end, other_end)) = (automation.input, automation.input.slider);
            let title = format!("{}, {} to {}", input.name, automation.text(0.0), automation.text(1.0));
            let text = call.ask(&VALUE, || Question::text(title, automation.text(position_of(effect))))?;
            digits_for(
                input,
                value::parse_within(&text, input.name, input.measure, one_end.min(other_end)..=one_end.max(other_end))?,
            )
        }
        (EffectUnit::Tempo, _) => {
            let tempo = (tempo_of(effect) * 100.0).round() / 100.0;
            tempo_digits(read::tempo(&call.ask(&VALUE, || Question::text("Beats a minute", tempo))?)?)
        }
        _ => return choose_effect(editor, call, &VALUE),
    };
    write_value(editor, |cell| set_effect(cell, column, Some(Effect { value, ..effect })))
}

/// From a column that is no effect's, it takes the cell's first free one.
pub fn choose_effect(editor: &mut Editor, call: &Call, parameter: &Parameter<String>) -> Response {
    let cell = editor.view.cell_at_cursor();
    let column = match editor.view.pattern.cursor.field {
        Field::Effect(column) => column,
        _ => cell.effects.iter().take_while(|effect| effect.is_some()).count().min(limits::EFFECT_COLUMNS - 1),
    };
    let items = EFFECTS.iter().map(|info| {
        Item::new(info.name, info.help_for(call.song.ticks.is_some())).tag(format!("{}{}", info.code, info.digits))
    });
    let start = Field::Effect(column).effect(&cell).map_or(0, |effect| effect.kind as usize);
    editor.leave_play_head();
    let name = call.ask(parameter, || Question::list_from("Effect", items, start))?;
    let by_name = || read::named("effect", &name, &EFFECTS.each_ref().map(|info| (info.name, info.kind)));
    let kind = EffectKind::from_code(&name).map_or_else(by_name, Ok)?;
    put_effect(editor, column, kind)?;
    let cursor = &mut editor.view.pattern.cursor;
    (cursor.field, cursor.digit) = (Field::Effect(column), kind.info().code.len().min(kind.width() - 1));
    Ok(Reply::default())
}
