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

fn step_order(editor: &mut Editor, by: isize) -> Outcome {
    select_position(editor, editor.view.pattern.cursor.order.saturating_add_signed(by))
}

/// Leaves the music where it is, so that any entry can be edited while another plays.
fn select_position(editor: &mut Editor, position: usize) -> Outcome {
    if move_cursor(editor, position) {
        editor.leave_play_head();
    }
    Ok(())
}

/// Steps through the order from the grid, where the music comes along.
pub fn step_pattern(editor: &mut Editor, by: isize) -> Outcome {
    if move_cursor(editor, editor.view.pattern.cursor.order.saturating_add_signed(by)) {
        lead_play_head(editor);
    }
    Ok(())
}

/// Returns whether the cursor moved.
fn move_cursor(editor: &mut Editor, position: usize) -> bool {
    let position = position.min(editor.view.song.order.len() - 1);
    let before = std::mem::replace(&mut editor.view.pattern.cursor.order, position);
    editor.view.clamp_cursors();
    before != position
}

pub fn order_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    match (mouse.action.scroll(), editor.view.list_entry_at(Pane::Order, mouse)) {
        (Some(rows), _) => step_order(editor, rows),
        (None, Some(position)) if mouse.action == MouseAction::Press => select_position(editor, position),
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
