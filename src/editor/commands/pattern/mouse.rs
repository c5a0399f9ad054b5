//! The mouse in the grid: it places the cursor, selects, scrolls, and mutes a track by its name.

use super::navigate::move_rows;
use super::selection::drop_anchor;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::pattern::{Field, GridCursor};
use crate::editor::view::{GridLayout, grid_layout};

const ROWS_PER_NOTCH: i32 = 2;

pub fn grid_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let grid = grid_layout(editor.view);
    let Some(pointed) = cursor_at(editor, &grid, mouse) else { return Ok(()) };
    let on_name = grid.header.contains(mouse.x, mouse.y)
        && grid.tracks.iter().any(|track| (track.x..track.x + track.width).contains(&mouse.x));
    match mouse.action {
        MouseAction::Press | MouseAction::RightPress if on_name => {
            editor.view.pattern.cursor =
                GridCursor { track: pointed.track, field: Field::Note, ..editor.view.pattern.cursor };
            editor.clicked = Some(if mouse.action == MouseAction::Press { "track.mute" } else { "track.solo" });
        }
        MouseAction::Press if grid.body.contains(mouse.x, mouse.y) => {
            editor.view.pattern.anchor =
                editor.view.pattern.anchor.or(Some(editor.view.pattern.cursor)).filter(|_| mouse.fine);
            editor.view.pattern.cursor = pointed;
            editor.leave_play_head();
        }
        MouseAction::Drag
            if GridCursor { digit: editor.view.pattern.cursor.digit, ..pointed } != editor.view.pattern.cursor =>
        {
            drop_anchor(editor);
            editor.view.pattern.cursor = pointed;
        }
        MouseAction::ScrollUp => move_rows(editor, -ROWS_PER_NOTCH),
        MouseAction::ScrollDown => move_rows(editor, ROWS_PER_NOTCH),
        MouseAction::ScrollLeft => {
            editor.view.pattern.cursor.track = editor.view.pattern.cursor.track.saturating_sub(1)
        }
        MouseAction::ScrollRight => editor.view.pattern.cursor.track += 1,
        _ => {}
    }
    Ok(())
}

/// The place nearest the mouse. Beyond an edge of the grid it is out of view, so that a drag scrolls.
fn cursor_at(editor: &Editor, grid: &GridLayout, mouse: Mouse) -> Option<GridCursor> {
    let row = grid.first_row.saturating_add_signed(i32::from(mouse.y) - i32::from(grid.body.y));
    let track = grid.tracks.iter().rfind(|track| track.x <= mouse.x).or(grid.tracks.first())?;
    let field = track.fields.iter().rfind(|(_, x, _)| *x <= mouse.x).or(track.fields.first());
    let (field, x) = field.map_or((Field::Note, mouse.x), |(field, x, _)| (*field, *x));
    let digit = usize::from(mouse.x.saturating_sub(x));
    Some(editor.view.clamped(GridCursor { row, track: track.track, field, digit, ..editor.view.pattern.cursor }))
}
