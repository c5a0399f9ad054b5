//! The mouse in the grid: it places the cursor, selects, scrolls, and mutes a track by its name.

use super::{Cursor, Field, GridLayout, tracks};
use crate::editor::{Editor, Mouse, MouseAction, Outcome};

const ROWS_PER_NOTCH: i32 = 2;

impl Editor {
    pub(in crate::editor) fn grid_mouse(&mut self, mouse: Mouse) -> Outcome {
        let grid = self.grid_layout();
        let Some(pointed) = self.cursor_at(&grid, mouse) else { return Ok(()) };
        let on_name = grid.header.contains(mouse.x, mouse.y)
            && grid.tracks.iter().any(|track| (track.x..track.x + track.width).contains(&mouse.x));
        match mouse.action {
            MouseAction::Press | MouseAction::RightPress if on_name => {
                self.pattern.cursor = Cursor { track: pointed.track, field: Field::Note, ..self.pattern.cursor };
                return if mouse.action == MouseAction::Press { tracks::mute(self) } else { tracks::solo(self) };
            }
            MouseAction::Press if grid.body.contains(mouse.x, mouse.y) => {
                self.pattern.anchor = self.pattern.anchor.or(Some(self.pattern.cursor)).filter(|_| mouse.fine);
                self.pattern.cursor = pointed;
                self.leave_play_head();
            }
            MouseAction::Drag if Cursor { digit: self.pattern.cursor.digit, ..pointed } != self.pattern.cursor => {
                self.drop_anchor();
                self.pattern.cursor = pointed;
            }
            MouseAction::ScrollUp => self.move_rows(-ROWS_PER_NOTCH),
            MouseAction::ScrollDown => self.move_rows(ROWS_PER_NOTCH),
            MouseAction::ScrollLeft => self.pattern.cursor.track = self.pattern.cursor.track.saturating_sub(1),
            MouseAction::ScrollRight => self.pattern.cursor.track += 1,
            _ => {}
        }
        Ok(())
    }

    /// The place nearest the mouse. Beyond an edge of the grid it is out of view, so that a drag scrolls.
    fn cursor_at(&self, grid: &GridLayout, mouse: Mouse) -> Option<Cursor> {
        let row = grid.first_row.saturating_add_signed(i32::from(mouse.y) - i32::from(grid.body.y));
        let track = grid.tracks.iter().rfind(|track| track.x <= mouse.x).or(grid.tracks.first())?;
        let &(field, x, _) = track.fields.iter().rfind(|(_, x, _)| *x <= mouse.x).or(track.fields.first())?;
        let digit = usize::from(mouse.x.saturating_sub(x));
        Some(self.clamped(Cursor { row, track: track.track, field, digit, ..self.pattern.cursor }))
    }
}
