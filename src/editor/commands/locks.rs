//! Setting and clearing the locks of a note.

use super::row::{ViewCommand, plain, with_call};
use crate::document::Outcome;
use crate::document::command::Context::{Global, Matrix, Pattern};
use crate::document::command::{Call, Item, Parameter, Question, Response, SWITCH, Subject, read};
use crate::editor::access::Editor;
use crate::editor::cell_edits::{edit_pattern, end_locking, hear_locked_note, set_lock};
use crate::editor::view::matrix::{GraphKind, MatrixRow};
use crate::editor::view::{Pane, value_text};
use crate::files::lock_text::input_name;
use crate::files::value;
use crate::song::edit::Site;
use crate::song::{Cell, LockedInput, Locks, Target};

const INPUT: Parameter<String> = Parameter::text(
    "input",
    "of the note's instrument, such as `lpf.cutoff`, `effects:echo.mix`, `effects:out.level`, or a macro's name",
);
const ANY_INPUT: Parameter<String> = Parameter::text("input", "with none, all of them").optional();
const VALUE: Parameter<String> = Parameter::text("value", "as a file writes it, such as `2 kHz`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("lock.mode", Global, &["ctrl+alt+d", "shift+f3"], "Lock: have the matrix set values for the note under the pattern's cursor alone, or no longer", lock_mode).on(Subject::Cell).takes(&[SWITCH.info]),
    with_call("lock.set", Global, &[], "Give the note under the cursor its own value for an input", set).on(Subject::Cell).takes(&[INPUT.info, VALUE.info]),
    with_call("lock.clear", Pattern, &[], "Remove the locks of this note, or of the selected ones", clear).takes(&[ANY_INPUT.info]),
    plain("lock.previous-note", Matrix, &["{", "ctrl+pageup"], "While locking, go to the track's previous note", |editor| go_to_note(editor, false)).on(Subject::Nothing),
    plain("lock.next-note", Matrix, &["}", "ctrl+pagedown"], "While locking, go to the track's next note", |editor| go_to_note(editor, true)).on(Subject::Nothing),
];

fn lock_mode(editor: &mut Editor, call: &Call) -> Response {
    if call.switched(editor.view.is_locking())? {
        return Ok(start_locking(editor)?.into());
    }
    end_locking(editor);
    Ok(().into())
}

fn start_locking(editor: &mut Editor) -> Outcome {
    if editor.view.is_recording() {
        return Err(format!("End the take first, with {}", editor.view.key_for("play.record")));
    }
    editor.view.instrument_of_note()?;
    editor.close_step();
    let view = &mut *editor.view;
    let (instrument, locks) = (view.instrument_at_cursor(), view.cell_at_cursor().locks);
    // Going from note to note, the same input is usually wanted.
    let keeps_row = view.is_locking() && view.instrument == instrument;
    view.select_instrument(instrument);
    view.set_focus(Pane::Matrix);
    (view.matrix.cursor.is_locking, view.matrix.cursor.column, view.pattern.anchor) = (true, None, None);
    if view.matrix.level() == GraphKind::Mix {
        view.matrix.cursor = view.matrix.cursor.at_top_of(GraphKind::Voice);
    }
    let is_on_lock = view.row().is_ok_and(|row| view.lock_on(&row).is_some());
    let mut targets = locks.iter().map(|lock| Target::of_lock(instrument, &lock.input));
    let first = targets.find(|target| target.fader().is_none() && target.input(&view.song).is_some());
    if let Some(target) = first.filter(|_| !keeps_row && !is_on_lock) {
        view.show_site(&Site { graph: target.graph, within: target.within });
        view.show(MatrixRow::input(&target.port), None);
    }
    hear_locked_note(editor);
    Ok(())
}

/// It goes round the ends of the pattern.
fn go_to_note(editor: &mut Editor, forwards: bool) -> Outcome {
    let (cursor, view) = (editor.view.pattern.cursor, &mut *editor.view);
    if !view.is_locking() {
        return Err(format!("This goes from note to note while locking, which {} starts", view.key_for("lock.mode")));
    }
    let notes = view.shown_pattern().cells_of(cursor.track).filter(|(_, cell)| cell.key().is_some());
    let rows: Vec<u32> = notes.map(|(row, _)| row).collect();
    let next = match forwards {
        true => rows.iter().find(|row| **row > cursor.row).or(rows.first()),
        false => rows.iter().rfind(|row| **row < cursor.row).or(rows.last()),
    };
    view.pattern.cursor.row = next.copied().unwrap_or(cursor.row);
    start_locking(editor)
}

fn input_named<'a>(name: &str, inputs: impl Iterator<Item = &'a LockedInput>) -> Outcome<LockedInput> {
    let named: Vec<_> = inputs.map(|input| (input_name(input), input)).collect();
    let exact = named.iter().find(|(known, _)| known == name).map(|(_, input)| *input);
    let in_any_case = || read::named("input", name, &Vec::from_iter(named.iter().map(|(it, input)| (&**it, *input))));
    exact.map_or_else(in_any_case, Ok).cloned()
}

fn set(editor: &mut Editor, call: &Call) -> Response {
    editor.leave_play_head();
    let (instrument, locks) = (editor.view.instrument_of_note()?, editor.view.cell_at_cursor().locks);
    let inputs = instrument.lockable_inputs();
    let name = call.ask(&INPUT, || {
        let item = |input: &LockedInput| {
            let spec = input.in_instrument(instrument)?.spec;
            let lock = locks.value_in(instrument, input).map(|value| value_text(spec.measure, value, usize::MAX));
            Some(Item::new(input_name(input), spec.help).tag(lock.unwrap_or_default()))
        };
        Question::list("Input to lock", inputs.iter().filter_map(item))
    })?;
    let input = input_named(&name, inputs.iter())?;
    let found = input.in_instrument(instrument).ok_or("that input has no setting")?;
    let present = value::print(locks.value_in(instrument, &input).unwrap_or(found.value), found.spec.measure);
    let text = call.ask(&VALUE, || Question::text(format!("{name} for this note"), present))?;
    let value = value::parse_setting(&text, found.spec)?;
    Ok(editor.as_one_step(|editor| set_lock(editor, &input, Some(value)))?.into())
}

fn clear(editor: &mut Editor, call: &Call) -> Response {
    let (block, pattern) = (editor.view.block(), editor.view.shown_pattern());
    let cells = pattern.cells_from(block.top).take_while(|(row, ..)| *row <= block.bottom);
    let locked: Vec<_> =
        cells.filter(|(_, track, cell)| block.tracks().contains(track) && !cell.locks.is_empty()).collect();
    if locked.is_empty() {
        return Err("There are no locks here".into());
    }
    let inputs = locked.iter().flat_map(|(.., cell)| cell.locks.iter()).map(|lock| &lock.input);
    let input = call.get(&ANY_INPUT)?.map(|name| input_named(&name, inputs)).transpose()?;
    let places: Vec<_> = locked.iter().map(|&(row, track, _)| (row, track)).collect();
    let kept = |locks: &Locks| {
        locks.iter().filter(|lock| input.as_ref().is_some_and(|it| *it != lock.input)).cloned().collect()
    };
    let outcome = edit_pattern(editor, "clear locks", |pattern| {
        let change = |cell: &mut Cell| cell.locks = kept(&cell.locks);
        places.into_iter().for_each(|(row, track)| pattern.change_cell(row, track, change));
        Ok(())
    });
    Ok(outcome?.into())
}
