//! Changes to a whole block: transpose, interpolate, reverse, humanize, stretch.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::conditions::stepped_condition;
use crate::document::Outcome;
use crate::document::command::Context::Pattern;
use crate::editor::access::Editor;
use crate::editor::cell_edits::edit_pattern;
use crate::editor::commands::row::{ViewCommand, plain};
use crate::editor::playing::hear_cell;
use crate::editor::view::pattern::{Block, Field, place_effect, set_effect};
use crate::song::{Cell, Effect, EffectKind, Key, Note};

/// How far humanizing moves a velocity either way, and how late it makes a note at most, in 256ths of a row.
const VELOCITY_SPREAD: i32 = 12;
const TIMING_SPREAD: i32 = 0x20;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("block.raise", Pattern, &["+", "=", "ctrl+up"], "Transpose up a semitone or a step of the scale, or raise the numbers", |editor| nudge(editor, 1, false)),
    plain("block.lower", Pattern, &["_", "ctrl+down"], "Transpose down a semitone or a step of the scale, or lower the numbers", |editor| nudge(editor, -1, false)),
    plain("block.raise-more", Pattern, &["*", "ctrl+shift+up"], "Transpose up an octave, or raise the numbers by more", |editor| nudge(editor, 1, true)),
    plain("block.lower-more", Pattern, &["/", "ctrl+shift+down"], "Transpose down an octave, or lower the numbers by more", |editor| nudge(editor, -1, true)),
    plain("block.interpolate", Pattern, &["alt+l"], "Interpolate each selected column from its first value to its last", interpolate),
    plain("block.reverse", Pattern, &["alt+r"], "Reverse the selected rows", reverse),
    plain("block.humanize", Pattern, &["alt+h"], "Humanize the velocities of the selected notes", humanize),
    plain("block.humanize-timing", Pattern, &["alt+u"], "Humanize the timing of the selected notes, with Q effects", humanize_timing),
    plain("block.expand", Pattern, &[], "Spread the selected rows over twice the time", expand),
    plain("block.shrink", Pattern, &[], "Keep every second selected row, in half the time", shrink),
    plain("block.set-instrument", Pattern, &[], "Give the selected notes the selected instrument", set_instrument),
];

fn required_selection(editor: &Editor) -> Result<Block, String> {
    let block = editor.view.selection().filter(|block| block.bottom > block.top);
    block.ok_or_else(|| format!("Select some rows first, with {}", editor.view.key_for("select.down")))
}

/// Changes each selected cell that strikes a note. `change` also gets a random number from 0 to 1.
fn edit_notes(editor: &mut Editor, label: &str, change: impl Fn(&mut Cell, f64)) -> Outcome {
    let (block, seed) = (editor.view.block(), editor.document.revision());
    let places = places_of(editor.view.shown_pattern(), block, |_, cell| cell.key().is_some());
    if places.is_empty() {
        return Err("There are no notes in the selection".into());
    }
    edit_pattern(editor, label, |pattern| {
        for (row, track) in places {
            let mut hasher = DefaultHasher::new();
            (seed, row, track).hash(&mut hasher);
            pattern.change_cell(row, track, |cell| change(cell, hasher.finish() as f64 / u64::MAX as f64));
        }
        Ok(())
    })
}

/// Refills the selection from its own rows: `source` maps a row to the one that goes there, both from its top.
fn reorder_rows(editor: &mut Editor, label: &str, block: Block, source: impl Fn(u32) -> Option<u32>) -> Outcome {
    let moves_texts = block.has_every_track(&editor.view.song);
    edit_pattern(editor, label, |pattern| {
        let old = pattern.clone();
        let from = |row| source(row - block.top).map(|row| block.top + row).filter(|row| *row <= block.bottom);
        block.fill(pattern, |row, track| from(row).map_or_else(Cell::default, |row| block.read(&old, row, track)));
        if moves_texts {
            let goals: HashMap<_, _> = block.rows().filter_map(|row| Some((from(row)?, row))).collect();
            pattern.move_texts(|row| if block.rows().contains(&row) { goals.get(&row).copied() } else { Some(row) });
        }
        Ok(())
    })
}

fn places_of(pattern: &crate::song::Pattern, block: Block, wanted: impl Fn(usize, &Cell) -> bool) -> Vec<(u32, usize)> {
    let cells = pattern.cells_from(block.top).take_while(|(row, ..)| *row <= block.bottom);
    let cells = cells.filter(|(_, track, cell)| block.tracks().contains(track) && wanted(*track, cell));
    cells.map(|(row, track, _)| (row, track)).collect()
}

/// A block with a note column transposes. Any other moves its numbers.
fn nudge(editor: &mut Editor, direction: i32, more: bool) -> Outcome {
    let (block, instruments) = (editor.view.block(), editor.view.song.instruments.len() as i32);
    let notes = places_of(editor.view.shown_pattern(), block, |track, cell| {
        block.holds(track, Field::Note) && cell.key().is_some()
    });
    if !notes.is_empty() {
        let scale = editor.view.arrangement.scale.filter(|_| !more);
        return transpose(editor, notes, |key| match scale {
            Some(scale) => scale.step(key, direction),
            None => key.transposed(direction * if more { 12 } else { 1 }),
        });
    }
    if editor.view.pattern.cursor.field == Field::Note {
        return Err("There is no note here to transpose".into());
    }
    let (index, by) = (editor.view.pattern_index(), direction * if more { 16 } else { 1 });
    let places = places_of(editor.view.shown_pattern(), block, |_, _| true);
    editor.edit_merging("change numbers", |song| {
        song.change_pattern(index, |pattern| {
            for (row, track) in places {
                pattern.change_cell(row, track, |cell| {
                    block.fields(track).for_each(|field| add(cell, field, by, instruments))
                });
            }
            Ok(())
        })
    })
}

fn add(cell: &mut Cell, field: Field, by: i32, instruments: i32) {
    let moved = |value: u8, most: i32| (i32::from(value) + by).min(most).max(0) as u8;
    match (field, field.effect(cell)) {
        (Field::Instrument, _) => cell.instrument = cell.instrument.map(|index| moved(index, instruments - 1)),
        (Field::Velocity, _) => cell.velocity = cell.velocity.map(|value| moved(value, Cell::FULL_VELOCITY.into())),
        (Field::Effect(column), Some(effect)) => {
            set_effect(cell, column, Some(stepped_condition(effect, by).unwrap_or(effect.stepped(by))))
        }
        _ => {}
    }
}

fn transpose(editor: &mut Editor, notes: Vec<(u32, usize)>, moved: impl Fn(Key) -> Option<Key>) -> Outcome {
    let index = editor.view.pattern_index();
    editor.edit_merging("transpose", |song| {
        song.change_pattern(index, |pattern| {
            for (row, track) in notes {
                let key = pattern.cell(row, track).and_then(Cell::key).and_then(&moved);
                let key = key.ok_or_else(|| format!("The note on row {row:02} would go beyond the keyboard"))?;
                pattern.change_cell(row, track, |cell| cell.note = Some(Note::On(key)));
            }
            Ok(())
        })
    })?;
    if editor.view.pattern.anchor.is_none() && !editor.document.transport.is_playing() {
        hear_cell(editor);
    }
    Ok(())
}

/// Notes are filled in only where the selection has no numbers to interpolate.
fn interpolate(editor: &mut Editor) -> Outcome {
    let block = required_selection(editor)?;
    edit_pattern(editor, "interpolate", |pattern| {
        let columns = block.tracks().flat_map(|track| block.fields(track).map(move |field| (track, field)));
        let (notes, numbers): (Vec<_>, Vec<_>) = columns.partition(|(_, field)| *field == Field::Note);
        let mut fill_any = |columns: Vec<(usize, Field)>| {
            columns.into_iter().filter(|&(track, field)| fill_column(pattern, block, track, field).is_some()).count()
                > 0
        };
        match fill_any(numbers) || fill_any(notes) {
            true => Ok(()),
            false => {
                Err("To interpolate, a selected column needs two velocities, two like effects or two notes".into())
            }
        }
    })
}

fn fill_column(pattern: &mut crate::song::Pattern, block: Block, track: usize, field: Field) -> Option<()> {
    let number = |cell: &Cell| match field {
        Field::Note => cell.key().map(|key| (u32::from(key.number()), None)),
        Field::Instrument => None,
        Field::Velocity => cell.velocity.map(|velocity| (velocity.into(), None)),
        Field::Effect(_) => field.effect(cell).map(|effect| (effect.value, Some(effect.kind))),
    };
    let mut filled = block.rows().filter_map(|row| Some((row, number(pattern.cell(row, track)?)?)));
    let ((top, (first, kind)), (bottom, (last, last_kind))) = (filled.next()?, filled.next_back()?);
    if kind != last_kind && !(kind.is_some_and(EffectKind::is_point) && last_kind.is_some_and(EffectKind::is_point)) {
        return None;
    }
    for row in top + 1..bottom {
        let share = f64::from(row - top) / f64::from(bottom - top);
        let between = |from: u32, to: u32| (f64::from(from) + (f64::from(to) - f64::from(from)) * share).round() as u32;
        let value = match kind {
            Some(kind) if kind.info().digits == "xy" => {
                between(first >> 4, last >> 4) << 4 | between(first & 0xF, last & 0xF)
            }
            _ => between(first, last),
        };
        pattern.change_cell(row, track, |cell| match (field, kind) {
            (Field::Effect(column), Some(kind)) => set_effect(cell, column, Some(Effect { kind, value })),
            (Field::Velocity, _) => cell.velocity = Some(value as u8),
            _ => cell.note = Key::new(value as i32).map(Note::On),
        });
    }
    Some(())
}

fn reverse(editor: &mut Editor) -> Outcome {
    let block = required_selection(editor)?;
    reorder_rows(editor, "reverse", block, |row| Some(block.bottom - block.top - row))
}

fn expand(editor: &mut Editor) -> Outcome {
    let block = required_selection(editor)?;
    let (rows, last_row) = (block.bottom - block.top + 1, editor.view.shown_pattern().rows - 1);
    let doubled = Block { bottom: (block.bottom + rows).min(last_row), ..block };
    reorder_rows(editor, "expand", doubled, |row| row.is_multiple_of(2).then_some(row / 2))
}

fn shrink(editor: &mut Editor) -> Outcome {
    reorder_rows(editor, "shrink", required_selection(editor)?, |row| Some(row * 2))
}

fn humanize(editor: &mut Editor) -> Outcome {
    edit_notes(editor, "humanize", |cell, random| {
        let (full, velocity) =
            (i32::from(Cell::FULL_VELOCITY), i32::from(cell.velocity.unwrap_or(Cell::FULL_VELOCITY)));
        let (least, most) = ((velocity - VELOCITY_SPREAD).max(velocity.min(1)), (velocity + VELOCITY_SPREAD).min(full));
        cell.velocity = Some((least + (f64::from(most - least) * random).round() as i32) as u8);
    })
}

fn humanize_timing(editor: &mut Editor) -> Outcome {
    edit_notes(editor, "humanize the timing", |cell, random| {
        let delay =
            cell.effects().find(|effect| effect.kind == EffectKind::Delay).map_or(0, |effect| effect.value as i32);
        let least = (delay - TIMING_SPREAD / 2).clamp(0, 0xFF - TIMING_SPREAD);
        let value = (least + (f64::from(TIMING_SPREAD) * random).round() as i32) as u32;
        place_effect(cell, Effect { kind: EffectKind::Delay, value });
    })
}

fn set_instrument(editor: &mut Editor) -> Outcome {
    let instrument = editor.view.instrument_for_cell();
    edit_notes(editor, "change the instrument", |cell, _| cell.instrument = instrument)
}
