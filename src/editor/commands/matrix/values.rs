//! Changing what the cursor is on: pins, their amounts, values and options.

use crate::document::Outcome;
use crate::document::command::Context::Matrix;
use crate::document::command::{Call, Invocation, Item, Parameter, Question, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::cell_edits::set_lock;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::commands::sound::loading::choose_sound;

use super::navigate::toggle_fold;
use crate::editor::view::matrix::StepSize::{self, Coarse, Fine, Normal};
use crate::editor::view::matrix::{
    MatrixRow, NO_VALUE, Pen, RowPart, RowValue, pipe_name, port_name, step_amount, step_value,
};
use crate::editor::view::{AmountUnit, value_text};
use crate::files::value;
use crate::modules::{Measure, OptionValue};
use crate::song::edit::final_input;
use crate::song::{Pipe, Port, Song, limits};

const VALUE: Parameter<String> =
    Parameter::text("value", "a value, an amount, a choice or a sound file, as the cell takes");
const OPTIONAL_VALUE: Parameter<String> = VALUE.optional();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("matrix.pin", Matrix, &["enter"], "Pin or unpin; on a value, type it or choose it", act_on_cell).takes(&[OPTIONAL_VALUE.info]),
    plain("matrix.more", Matrix, &["+", "shift+right"], "Raise the value or the pin's amount", |editor| step(editor, 1.0, Normal)),
    plain("matrix.less", Matrix, &["-", "shift+left"], "Lower the value or the pin's amount", |editor| step(editor, -1.0, Normal)),
    plain("matrix.more-fine", Matrix, &["alt+right"], "Raise it by a fine step", |editor| step(editor, 1.0, Fine)),
    plain("matrix.less-fine", Matrix, &["alt+left"], "Lower it by a fine step", |editor| step(editor, -1.0, Fine)),
    plain("matrix.more-coarse", Matrix, &["shift+up"], "Raise it by a coarse step", |editor| step(editor, 1.0, Coarse)),
    plain("matrix.less-coarse", Matrix, &["shift+down"], "Lower it by a coarse step", |editor| step(editor, -1.0, Coarse)),
    with_call("matrix.type", Matrix, &["="], "Type the value or the pin's amount, such as 1.2 kHz or -6 dB", type_it).takes(&[VALUE.info]),
    plain("matrix.negate", Matrix, &["alt+n"], "Turn the pin's amount or the value upside down", |editor| editor.as_one_step(negate)),
    plain("matrix.reset", Matrix, &["backspace"], "Put the value back to its default, or the pin's amount to 1; remove a lock", |editor| editor.as_one_step(reset)),
];

fn act_on_cell(editor: &mut Editor, call: &Call) -> Response {
    match cell(editor)? {
        _ if call.get(&VALUE)?.is_some() => return type_it(editor, call),
        _ if editor.view.row()?.part == RowPart::Whole => toggle_fold(editor)?,
        Some(_) if editor.view.pin().is_some() => unpin(editor)?,
        Some((from, to)) => edit_pin(editor, "pin", &from, &to, |amount| amount)?,
        None => return type_value(editor, call),
    }
    Ok(Reply::default())
}

/// Nothing that looks like a change of one note may change them all.
fn refuse_while_locking(editor: &Editor) -> Outcome {
    match editor.view.is_locking() {
        true => Err(format!(
            "A note can lock only the value of an input; {} ends locking",
            editor.view.key_for("lock.mode")
        )),
        false => Ok(()),
    }
}

pub fn unpin(editor: &mut Editor) -> Outcome {
    refuse_while_locking(editor)?;
    let (site, pipes) = (editor.view.site(), editor.view.pin().ok_or("There is no pin here")?.pipes.clone());
    let label = format!("unpin {}", editor.view.pipe().map(|(_, pipe)| pipe_name(pipe)).unwrap_or_default());
    editor.edit(&label, |song| {
        let graph = site.graph_mut(song)?;
        pipes.iter().rev().for_each(|&pipe| drop(graph.pipes.remove(pipe)));
        Ok(())
    })
}

/// Moves the amount or the value one step up (`way` is 1) or down (−1).
pub fn step(editor: &mut Editor, way: f64, size: StepSize) -> Outcome {
    if let Some((from, to)) = cell(editor)? {
        let (unit, is_new) = (AmountUnit::at(editor.view.graph()?, &to), editor.view.pin().is_none());
        // A first step pins, upside down if it is a step down and that means something.
        let first = move |amount: f64| if matches!(unit, AmountUnit::Level) { amount } else { amount * way };
        let change = |amount| if is_new { first(amount) } else { step_amount(unit, amount, way, size) };
        return edit_pin(editor, if is_new { "pin" } else { "set" }, &from, &to, change);
    }
    let row = editor.view.row()?;
    let value = match editor.view.value_of(&row) {
        RowValue::Number { spec, value } => step_value(spec, value, way, size),
        RowValue::Choice { words, chosen, .. } => (chosen as f64 + way).rem_euclid(words.len() as f64),
        RowValue::Data { .. } | RowValue::Nothing => return Err(no_steps_here(editor, &row)),
    };
    set_value(editor, &row, value)
}

pub fn set_value(editor: &mut Editor, row: &MatrixRow, value: f64) -> Outcome {
    if let Some(input) = editor.view.lockable_input(row).filter(|_| editor.view.is_locking()) {
        return set_lock(editor, &input, Some(value));
    }
    refuse_while_locking(editor)?;
    let site = editor.view.site();
    editor.edit_merging(&setting_label(editor, row), |song| row.set(song, &site, value))
}

/// What undo calls a change of a row. It names the instrument, so that only changes of one value merge.
fn setting_label(editor: &Editor, row: &MatrixRow) -> String {
    format!("set {} in {}", editor.view.row_name(row), editor.view.site_name())
}

/// The ends of the pipe that is or could be under the cursor. `None` on a value, and on a row that takes no pipes.
fn cell(editor: &Editor) -> Result<Option<(Port, Port)>, String> {
    let (row, column) = (editor.view.row()?, editor.view.matrix.cursor.column.clone());
    match editor.view.pipe() {
        Some((_, pipe)) if row.part != RowPart::Whole || editor.view.pin().is_some_and(|pin| pin.pipes.len() == 1) => {
            Ok(Some((pipe.from.clone(), pipe.to.clone())))
        }
        _ => Ok(column.zip(row.port())),
    }
}

/// Changes the amount of the pipes between two ports, which become one. With none, it pins one first.
fn edit_pin(editor: &mut Editor, verb: &str, from: &Port, to: &Port, change: impl FnOnce(f64) -> f64) -> Outcome {
    refuse_while_locking(editor)?;
    let site = editor.view.site();
    let setting = |song: &Song| Some(final_input(site.graph(song).ok()?, to)?.value);
    let before = setting(&editor.view.song);
    let label = format!("{verb} {} -> {} in {}", port_name(from), port_name(to), editor.view.site_name());
    editor.edit_merging(&label, |song| {
        let joins = |pipe: &Pipe| pipe.from == *from && pipe.to == *to;
        let first = match site.graph(song)?.pipes.iter().position(joins) {
            Some(first) => first,
            None => song.pin(&site, from.clone(), to.clone())?,
        };
        let pipes = &mut site.graph_mut(song)?.pipes;
        let repeats: f64 = pipes.extract_if(first + 1.., |pipe| joins(pipe)).map(|pipe| pipe.amount).sum();
        pipes[first].amount = change(pipes[first].amount + repeats);
        Ok(())
    })?;
    if setting(&editor.view.song) != before {
        editor.view.say(format!("{} is now 0 by itself, so that {} alone opens it", port_name(to), port_name(from)));
    }
    Ok(())
}

pub fn set_option(editor: &mut Editor, row: &MatrixRow, value: OptionValue) -> Outcome {
    refuse_while_locking(editor)?;
    let site = editor.view.site();
    editor.edit_merging(&setting_label(editor, row), |song| row.option_mut(song, &site).map(|option| *option = value))
}

fn no_steps_here(editor: &Editor, row: &MatrixRow) -> String {
    match row.part {
        RowPart::Input(_) => format!("{NO_VALUE}: move right to the pins, whose amounts set its level"),
        _ => format!("{} opens this row", editor.view.key_for("matrix.pin")),
    }
}

/// An amount as in a file, or one in octaves that is written in `st` or `oct`.
pub fn typed_amount(text: &str, unit: AmountUnit) -> Result<f64, String> {
    let in_octaves = matches!(unit, AmountUnit::Octaves | AmountUnit::Semitones);
    let mut suffixes = [("st", 12.0), ("oct", 1.0)].into_iter().filter(|_| in_octaves);
    match suffixes.find_map(|(suffix, per_octave)| Some((text.trim().strip_suffix(suffix)?, per_octave))) {
        Some((number, per_octave)) => Ok(value::parse(number, Measure::Number)? / per_octave),
        None => value::parse_within(text, "the amount", Measure::Gain, limits::PIPE_AMOUNT),
    }
}

fn type_it(editor: &mut Editor, call: &Call) -> Response {
    let Some((from, to)) = cell(editor)? else { return type_value(editor, call) };
    refuse_while_locking(editor)?;
    let unit = AmountUnit::at(editor.view.graph()?, &to);
    let examples = match unit {
        AmountUnit::Level => "such as -6 dB or 0.5",
        AmountUnit::Octaves | AmountUnit::Semitones => "in octaves, or such as 7 st",
        AmountUnit::Of(_) => "such as 0.5 or -20%",
    };
    let measure = if matches!(unit, AmountUnit::Level) { Measure::Gain } else { Measure::Number };
    let present = editor.view.pin().map(|pin| value::print(pin.amount, measure)).unwrap_or_default();
    let title = format!("{} -> {}: {examples}", port_name(&from), port_name(&to));
    let amount = typed_amount(&call.ask(&VALUE, || Question::text(title, present))?, unit)?;
    Ok(editor.as_one_step(|editor| edit_pin(editor, "set", &from, &to, |_| amount))?.into())
}

fn negate(editor: &mut Editor) -> Outcome {
    let row = editor.view.row()?;
    match (cell(editor)?, editor.view.value_of(&row)) {
        (Some((from, to)), _) => edit_pin(editor, "invert", &from, &to, |amount| 0.0 - amount),
        (None, RowValue::Number { spec, value }) if (spec.min..=spec.max).contains(&-value) => {
            set_value(editor, &row, 0.0 - value)
        }
        _ => Err(format!("{} cannot be negative", editor.view.row_name(&row))),
    }
}

fn reset(editor: &mut Editor) -> Outcome {
    let row = editor.view.row()?;
    if let Some((from, to)) = cell(editor)? {
        editor.view.pin().ok_or("There is no pin here")?;
        return edit_pin(editor, "reset", &from, &to, |_| 1.0);
    }
    if let Some(input) = editor.view.lockable_input(&row).filter(|_| editor.view.is_locking()) {
        editor.view.lock_on(&row).ok_or_else(|| format!("This note has no lock on {}", editor.view.row_name(&row)))?;
        return set_lock(editor, &input, None);
    }
    match (&row.part, row.value(&editor.view.song, &editor.view.site())) {
        (_, RowValue::Number { spec, .. }) => set_value(editor, &row, spec.default),
        (&RowPart::Option(index), _) => {
            let option = editor.view.module()?.spec().and_then(|spec| spec.options.get(index)).ok_or(NO_VALUE)?;
            set_option(editor, &row, option.default_value())
        }
        _ => set_value(editor, &row, 0.0),
    }
}

fn type_value(editor: &mut Editor, call: &Call) -> Response {
    let (row, site) = (editor.view.row()?, editor.view.site());
    let name = editor.view.row_name(&row);
    if editor.view.lockable_input(&row).is_none() {
        refuse_while_locking(editor)?;
    }
    let value = match row.value(&call.song, &site) {
        RowValue::Number { spec, value } => {
            let value = editor.view.lock_on(&row).unwrap_or(value);
            let [min, max] = [spec.min, spec.max].map(|end| value_text(spec.measure, end, usize::MAX));
            let question = || Question::text(format!("{name}: {min} to {max}"), value::print(value, spec.measure));
            value::parse_setting(&call.ask(&VALUE, question)?, spec)?
        }
        RowValue::Choice { words, chosen, help } => {
            let items = words.iter().map(|word| Item::new(*word, ""));
            let word = call.ask(&VALUE, || Question::previewed_list(format!("{name}: {help}"), items, chosen))?;
            read::named(&name, &word, &words.into_iter().zip(0..).collect::<Vec<(_, u32)>>())?.into()
        }
        RowValue::Data { value: OptionValue::Sound(file), .. } => {
            return choose_sound(editor, call, &VALUE, row.clone(), file.as_ref());
        }
        RowValue::Data { value: OptionValue::Zones(zones), .. } => {
            editor.view.sound.cursor.sampler = Some((editor.view.matrix.cursor.level, site.within, row.module));
            editor.view.show_zone(0);
            let words = call.get(&VALUE)?.into_iter().collect::<Vec<_>>();
            let adds = zones.is_empty() || !words.is_empty();
            return Ok(if adds {
                Reply::then(Invocation { command: "zone.add".into(), words })
            } else {
                Reply::default()
            });
        }
        RowValue::Data { value: OptionValue::Breakpoints(_), .. } if call.get(&VALUE)?.is_some() => {
            return Err(format!("{name} is edited with the `envelope` commands").into());
        }
        RowValue::Data { .. } if call.get(&VALUE)?.is_some() => {
            return Err(format!("{name} is drawn, with the `draw` commands").into());
        }
        RowValue::Data { .. } => {
            editor.view.matrix.pen = Some(Pen::default());
            return Ok(Reply::default());
        }
        RowValue::Nothing => return Err(no_steps_here(editor, &row).into()),
    };
    if call.is_preview {
        let mut song = Song::clone(&call.song);
        row.set(&mut song, &site, value)?;
        editor.preview(song);
    } else {
        editor.as_one_step(|editor| set_value(editor, &row, value))?;
    }
    Ok(Reply::default())
}
