//! Moving in the order list.

use super::row::{ViewCommand, plain};
use crate::document::Outcome;
use crate::document::command::Context::Order;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::Pane;
use crate::engine::{Play, Position};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("order.up", Order, &["up"], "Move up the order", |editor| step_order(editor, -1)),
    plain("order.down", Order, &["down"], "Move down the order", |editor| step_order(editor, 1)),
    plain("order.first", Order, &["home"], "Go to the first position", |editor| step_order(editor, isize::MIN)),
    plain("order.last", Order, &["end"], "Go to the last position", |editor| step_order(editor, isize::MAX)),
    plain("order.open", Order, &["enter", "esc", "tab"], "Edit the pattern at this position", |editor| editor.go_to(Pane::Pattern)),
];

pub fn step_order(editor: &mut Editor, by: isize) -> Outcome {
    go_to_position(editor, editor.view.pattern.cursor.order.saturating_add_signed(by))
}

fn go_to_position(editor: &mut Editor, position: usize) -> Outcome {
    let position = position.min(editor.view.song.order.len() - 1);
    if position == editor.view.pattern.cursor.order {
        return Ok(());
    }
    editor.view.pattern.cursor.order = position;
    editor.view.clamp_cursors();
    lead_play_head(editor);
    Ok(())
}

pub fn order_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    match (mouse.action.scroll(), editor.view.list_entry_at(Pane::Order, mouse)) {
        (Some(rows), _) => step_order(editor, rows),
        (None, Some(position)) if mouse.action == MouseAction::Press => go_to_position(editor, position),
        _ => Ok(()),
    }
}

/// Takes the music to the cursor's pattern, if the cursor was following it and no other terminal started it.
fn lead_play_head(editor: &mut Editor) {
    let (client, transport) = (editor.view.client, &mut editor.document.transport);
    let from = Position { order: editor.view.pattern.cursor.order, row: 0 };
    let is_anothers =
        transport.starts().1.is_some_and(|starter| starter != client && editor.document.terminals.contains(&starter));
    match transport.is_playing() && editor.view.is_following() {
        true if is_anothers => editor.leave_play_head(),
        true if transport.loops_pattern() => transport.play(Play::Pattern { from }, Some(client)),
        true => transport.play_from(from, client),
        false => {}
    }
}
