//! Commands about a client itself: its terminal and its cursor.

use serde_json::json;

use super::row::{ViewCommand, plain, with_call};
use crate::document::command::Context::Global;
use crate::document::command::{Call, Reply, Response, Subject};
use crate::document::{Client, Outcome, Request};
use crate::editor::access::Editor;
use crate::editor::view::matrix::port_name;
use crate::editor::view::pattern::GridCursor;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("terminal.detach", Global, &["ctrl+d"], "Leave, and let it play on until `pintrack attach`", |editor| request(editor, Request::Detach)),
    plain("terminal.redraw", Global, &["ctrl+l"], "Draw the whole screen again", |editor| request(editor, Request::Redraw)),
    with_call("terminal.list", Global, &[], "List the numbers of the terminals that are attached", list),
    plain("terminal.take-midi", Global, &[], "Have the MIDI keyboard play and write at this terminal's cursor", take_midi_input),
    with_call("cursor.go", Global, &[], "Put the cursor on a place, and tell where it is", cursor).on(Subject::Anything),
];

fn own_terminal(editor: &Editor) -> Outcome<Client> {
    let client = Some(editor.view.client).filter(|client| client.is_terminal());
    client.ok_or_else(|| "A script has no terminal: name one with `--terminal`".into())
}

fn request(editor: &mut Editor, request: fn(Client) -> Request) -> Outcome {
    editor.document.requests.push(request(own_terminal(editor)?));
    Ok(())
}

fn list(editor: &mut Editor, _: &Call) -> Response {
    Ok(Reply::json(editor.document.terminals.iter().filter_map(|client| client.number()).collect()))
}

fn take_midi_input(editor: &mut Editor) -> Outcome {
    editor.document.midi.client = Some(own_terminal(editor)?);
    editor.view.say("The MIDI keyboard plays and writes here");
    Ok(())
}

/// The place is given as for any other command, so the cursor is there already.
fn cursor(editor: &mut Editor, _: &Call) -> Response {
    let view = &editor.view;
    let GridCursor { order, row, track, field, .. } = view.pattern.cursor;
    Ok(Reply::json(json!({
        "position": order,
        "pattern": view.shown_pattern().name,
        "row": row,
        "track": track + 1,
        "column": field.name(),
        "instrument": view.instrument_id().map(|_| view.instrument + 1),
        "graph": view.site_name(),
        "input": view.matrix.cursor.row.as_ref().map(|row| view.row_name(row)),
        "source": view.matrix.cursor.column.as_ref().map(port_name),
    })))
}
