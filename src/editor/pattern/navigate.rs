//! Moving the grid's cursor.

use super::{Cursor, Field};
use crate::editor::Context::Pattern;
use crate::editor::{Command, Editor, Outcome};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("pattern.up", Pattern, &["up"], "Move up a row", |editor| rows(editor, -1)),
    Command::new("pattern.down", Pattern, &["down"], "Move down a row", |editor| rows(editor, 1)),
    Command::new("pattern.left", Pattern, &["left"], "Move left", left),
    Command::new("pattern.right", Pattern, &["right"], "Move right", right),
    Command::new("pattern.next-track", Pattern, &["tab"], "Go to the next track", |editor| tracks(editor, 1)),
    Command::new("pattern.previous-track", Pattern, &["shift+tab"], "Go to the previous track", |editor| tracks(editor, -1)),
    Command::new("pattern.page-up", Pattern, &["pageup"], "Move up four beats", |editor| leap(editor, -bar(editor))),
    Command::new("pattern.page-down", Pattern, &["pagedown"], "Move down four beats", |editor| leap(editor, bar(editor))),
    Command::new("pattern.top", Pattern, &["home"], "Go to the first row", |editor| leap(editor, i32::MIN)),
    Command::new("pattern.bottom", Pattern, &["end"], "Go to the last row", |editor| leap(editor, i32::MAX)),
    Command::new("pattern.previous", Pattern, &["ctrl+left", "ctrl+pageup"], "Go to the previous pattern in the order", |editor| editor.step_order(-1)),
    Command::new("pattern.next", Pattern, &["ctrl+right", "ctrl+pagedown"], "Go to the next pattern in the order", |editor| editor.step_order(1)),
];

impl Editor {
    /// While the song plays, the cursor stops following it.
    pub(in crate::editor) fn leave_play_head(&mut self) {
        self.transport.strayed = self.is_playing();
    }

    /// Moves by rows, and stops at the pattern's ends.
    pub(super) fn move_rows(&mut self, by: i32) {
        self.leave_play_head();
        let row = self.pattern.cursor.row.saturating_add_signed(by);
        self.pattern.cursor.row = row.min(self.shown_pattern().rows - 1);
    }

    /// Moves to the first digit of the field beside the cursor's, round the ends if `wraps`.
    pub(super) fn move_fields(&mut self, by: isize, wraps: bool) {
        let tracks = 0..self.song.tracks.len();
        let places: Vec<_> =
            tracks.flat_map(|track| self.fields_of(track).into_iter().map(move |field| (track, field))).collect();
        let cursor = &mut self.pattern.cursor;
        let moved = places.partition_point(|place| *place < (cursor.track, cursor.field)) as isize + by;
        let count = places.len() as isize;
        (cursor.track, cursor.field) =
            places[if wraps { moved.rem_euclid(count) } else { moved.clamp(0, count - 1) } as usize];
        cursor.digit = 0;
    }

    /// Puts the cursor on a track's first effect column.
    pub(in crate::editor) fn show_track(&mut self, track: usize) {
        self.pattern.cursor = Cursor { track, field: Field::Effect(0), digit: 0, ..self.pattern.cursor };
        self.pattern.anchor = None;
        self.clamp_cursors();
    }

    /// Moving without Shift ends the selection, unless it is being marked.
    fn moved(&mut self) -> Outcome {
        if !self.pattern.marking {
            self.pattern.anchor = None;
        }
        self.history.close_step();
        Ok(())
    }
}

pub fn bar(editor: &Editor) -> i32 {
    4 * editor.song.rows_per_beat as i32
}

/// Wraps round, as trackers do.
fn rows(editor: &mut Editor, by: i32) -> Outcome {
    let (row, rows) = (editor.pattern.cursor.row as i32, editor.shown_pattern().rows as i32);
    leap(editor, if editor.pattern.marking { by } else { (row + by).rem_euclid(rows) - row })
}

fn leap(editor: &mut Editor, by: i32) -> Outcome {
    editor.move_rows(by);
    editor.moved()
}

fn left(editor: &mut Editor) -> Outcome {
    if editor.pattern.cursor.digit == 0 {
        editor.move_fields(-1, true);
        editor.pattern.cursor.digit = editor.digits_at(editor.pattern.cursor);
    }
    editor.pattern.cursor.digit -= 1;
    editor.moved()
}

fn right(editor: &mut Editor) -> Outcome {
    editor.pattern.cursor.digit += 1;
    if editor.pattern.cursor.digit == editor.digits_at(editor.pattern.cursor) {
        editor.move_fields(1, true);
    }
    editor.moved()
}

fn tracks(editor: &mut Editor, by: isize) -> Outcome {
    let cursor = &mut editor.pattern.cursor;
    cursor.track = (cursor.track as isize + by).rem_euclid(editor.song.tracks.len() as isize) as usize;
    (cursor.field, cursor.digit) = (Field::Note, 0);
    editor.moved()
}
