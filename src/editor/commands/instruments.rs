//! Selecting an instrument.

use super::row::{ViewCommand, plain, with_call};
use crate::document::command::Context::{Global, Instruments};
use crate::document::command::{Call, Parameter, Question, Reply, Response, read};
use crate::document::commands::instrument_items;
use crate::document::{Client, Outcome};
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::Pane;

const INSTRUMENT: Parameter<usize> = Parameter::new("instrument", "its name, or its number from 1", read::instrument);

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("instrument.previous", Global, &["<", "alt+up"], "Select the previous instrument", |editor| step(editor, -1)),
    plain("instrument.next", Global, &[">", "alt+down"], "Select the next instrument", |editor| step(editor, 1)),
    with_call("instrument.select", Global, &[], "Select an instrument by name", select).takes(&[INSTRUMENT.info]),
    plain("instrument.up", Instruments, &["up"], "Move up the instrument list", |editor| step(editor, -1)),
    plain("instrument.down", Instruments, &["down"], "Move down the instrument list", |editor| step(editor, 1)),
    plain("instrument.open", Instruments, &["enter"], "Edit the instrument in the matrix", |editor| editor.go_to(Pane::Matrix)),
    plain("instrument.leave", Instruments, &["esc", "tab"], "Go back to the pattern", |editor| editor.go_to(Pane::Pattern)),
];

/// A script's choice is for the MIDI keyboard too, so that a foot switch can change the sound.
fn choose(editor: &mut Editor, index: usize) {
    editor.view.select_instrument(index);
    editor.view.mixer.cursor.bus = None;
    if let (Client::Script, Some(instrument)) = (editor.view.client, editor.view.instrument_id()) {
        editor.document.midi.select(instrument, &mut editor.document.transport.engine);
    }
}

fn step(editor: &mut Editor, by: isize) -> Outcome {
    choose(editor, editor.view.instrument.saturating_add_signed(by));
    Ok(())
}

fn select(editor: &mut Editor, call: &Call) -> Response {
    choose(editor, call.ask(&INSTRUMENT, || Question::list("Instrument", instrument_items(&call.song)))?);
    Ok(Reply::default())
}

pub fn instruments_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    if let Some(rows) = mouse.action.scroll() {
        return step(editor, rows);
    }
    let entry =
        editor.view.list_entry_at(Pane::Instruments, mouse).filter(|index| *index < editor.view.song.instruments.len());
    match (entry, mouse.action) {
        (Some(index), MouseAction::Press) => choose(editor, index),
        (Some(index), MouseAction::RightPress) => {
            editor.view.select_instrument(index);
            editor.clicked = Some("instrument.mute");
        }
        _ => {}
    }
    Ok(())
}
