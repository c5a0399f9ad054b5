//! The mouse in the arrangement: it selects, moves and mutes blocks, scrolls, and mutes a track by its name.

use super::cursor::{go_to, select_positions, step, stretch_to};
use super::moving::shift;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::arrangement::Drag;

pub fn arrangement_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let pointed = editor.view.arrangement.geometry.block_at(mouse.x, mouse.y, &editor.view.song);
    match mouse.action {
        MouseAction::Press | MouseAction::RightPress => press(editor, mouse, pointed),
        MouseAction::Drag => return drag(editor, pointed),
        MouseAction::Release => release(editor, pointed),
        MouseAction::ScrollUp => return step(editor, -1, 0),
        MouseAction::ScrollDown => return step(editor, 1, 0),
        MouseAction::ScrollLeft => return step(editor, 0, -1),
        MouseAction::ScrollRight => return step(editor, 0, 1),
    }
    Ok(())
}

fn press(editor: &mut Editor, mouse: Mouse, pointed: (usize, usize)) {
    let (geometry, song, cursor) = (editor.view.arrangement.geometry, &editor.view.song, editor.view.block_cursor());
    let [names, labels, blocks] = geometry.filled(song);
    let (is_left, is_selected) =
        (mouse.action == MouseAction::Press, editor.view.selected_blocks().contains(pointed.0, pointed.1));
    editor.view.arrangement.drag = None;
    if names.contains(mouse.x, mouse.y) {
        go_to(editor, (cursor.0, pointed.1));
        editor.clicked = Some(if is_left { "track.mute" } else { "track.solo" });
    } else if labels.contains(mouse.x, mouse.y) && is_left {
        (if mouse.fine { stretch_to } else { go_to })(editor, (pointed.0, cursor.1));
        select_positions(editor);
        editor.view.arrangement.drag = Some(Drag::SelectsPositions);
    } else if !blocks.contains(mouse.x, mouse.y) {
        editor.view.arrangement.selection = None;
    } else if !is_left {
        if !is_selected {
            go_to(editor, pointed);
        }
        editor.clicked = Some("arrangement.mute");
    } else if is_selected {
        let selection = editor.view.arrangement.selection.take();
        go_to(editor, pointed);
        selection.into_iter().for_each(|selection| editor.view.select_blocks(selection.blocks, selection.anchor));
        editor.leave_play_head();
        editor.view.arrangement.moving = None;
        editor.view.arrangement.drag = Some(Drag::Moves { copies: mouse.fine, has_moved: false });
    } else {
        (if mouse.fine { stretch_to } else { go_to })(editor, pointed);
        editor.view.arrangement.drag = Some(Drag::Selects);
    }
}

fn drag(editor: &mut Editor, pointed: (usize, usize)) -> Outcome {
    let cursor = editor.view.block_cursor();
    match editor.view.arrangement.drag.filter(|_| pointed != cursor) {
        Some(Drag::Selects) => stretch_to(editor, pointed),
        Some(Drag::SelectsPositions) => {
            stretch_to(editor, (pointed.0, cursor.1));
            select_positions(editor);
        }
        Some(Drag::Moves { copies, .. }) => {
            editor.view.arrangement.drag = Some(Drag::Moves { copies, has_moved: true });
            let by = (pointed.0 as isize - cursor.0 as isize, pointed.1 as isize - cursor.1 as isize);
            return shift(editor, by, copies);
        }
        None => {}
    }
    Ok(())
}

/// A click within the selection ends that, and one on the cursor's block opens it.
fn release(editor: &mut Editor, pointed: (usize, usize)) {
    let arrangement = &mut editor.view.arrangement;
    match arrangement.drag.take() {
        Some(Drag::Moves { has_moved: true, .. }) => arrangement.moving = None,
        Some(Drag::Moves { .. }) if arrangement.selection.is_some() => arrangement.selection = None,
        Some(Drag::Moves { .. }) if pointed == editor.view.block_cursor() => editor.clicked = Some("arrangement.open"),
        _ => {}
    }
}
