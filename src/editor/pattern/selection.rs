//! Selecting a block of the grid.

use std::ops::RangeInclusive;

use super::navigate::bar;
use super::{Cursor, Field, change_cell};
use crate::editor::Context::Pattern;
use crate::editor::{Command, Editor, Outcome};
use crate::song::{self, Cell};

/// Rows of the grid, from one field of one track to another, all included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub top: u32,
    pub bottom: u32,
    pub left: (usize, Field),
    pub right: (usize, Field),
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("select.up", Pattern, &["shift+up"], "Select upwards", |editor| stretch(editor, -1, 0)),
    Command::new("select.down", Pattern, &["shift+down"], "Select downwards", |editor| stretch(editor, 1, 0)),
    Command::new("select.left", Pattern, &["shift+left"], "Select to the left", |editor| stretch(editor, 0, -1)),
    Command::new("select.right", Pattern, &["shift+right"], "Select to the right", |editor| stretch(editor, 0, 1)),
    Command::new("select.page-up", Pattern, &["shift+pageup"], "Select four beats upwards", |editor| stretch(editor, -bar(editor), 0)),
    Command::new("select.page-down", Pattern, &["shift+pagedown"], "Select four beats downwards", |editor| stretch(editor, bar(editor), 0)),
    Command::new("select.to-top", Pattern, &["shift+home"], "Select to the first row", |editor| stretch(editor, i32::MIN, 0)),
    Command::new("select.to-bottom", Pattern, &["shift+end"], "Select to the last row", |editor| stretch(editor, i32::MAX, 0)),
    Command::new("select.mark", Pattern, &["alt+a"], "Select from here with the plain movement keys", mark),
    Command::new("select.all", Pattern, &["ctrl+a"], "Select the track; again, the whole pattern", all),
    Command::new("select.none", Pattern, &["esc"], "Select nothing", none),
];

impl Block {
    pub fn rows(self) -> RangeInclusive<u32> {
        self.top..=self.bottom
    }

    pub fn tracks(self) -> RangeInclusive<usize> {
        self.left.0..=self.right.0
    }

    pub fn holds(self, track: usize, field: Field) -> bool {
        (self.left..=self.right).contains(&(track, field))
    }

    pub fn fields(self, track: usize) -> impl Iterator<Item = Field> {
        Field::all().filter(move |field| self.holds(track, *field))
    }

    /// Its part of a cell.
    pub fn read(self, pattern: &song::Pattern, row: u32, track: usize) -> Cell {
        let mut part = Cell::default();
        if let Some(cell) = pattern.cell(row, track) {
            self.fields(track).for_each(|field| field.copy(cell, &mut part));
        }
        part
    }

    /// Fills each of its cells with what `source` gives for that row and track.
    pub fn fill(self, pattern: &mut song::Pattern, source: impl Fn(u32, usize) -> Cell) {
        for row in self.rows() {
            for track in self.tracks() {
                let from = source(row, track);
                change_cell(pattern, row, track, |cell| self.fields(track).for_each(|field| field.copy(&from, cell)));
            }
        }
    }
}

impl Editor {
    pub fn selection(&self) -> Option<Block> {
        self.pattern.anchor.map(|_| self.block())
    }

    /// The selection, or else what the cursor is on. A block that ends on a note takes in the note's whole cell.
    pub(super) fn block(&self) -> Block {
        let cursor = self.pattern.cursor;
        let anchor = self.pattern.anchor.unwrap_or(cursor);
        let corners = [(anchor.track, anchor.field), (cursor.track, cursor.field)];
        let (left, (track, field)) = (corners[0].min(corners[1]), corners[0].max(corners[1]));
        let ends_the_cell =
            field == Field::Note || (left < (track, field) && self.fields_of(track).last() == Some(&field));
        let right = (track, if ends_the_cell { Field::LAST } else { field });
        Block { top: anchor.row.min(cursor.row), bottom: anchor.row.max(cursor.row), left, right }
    }

    pub(super) fn clear_block(&mut self, label: &str) -> Outcome {
        let block = self.block();
        self.edit_pattern(label, |pattern| {
            block.fill(pattern, |_, _| Cell::default());
            Ok(())
        })
    }

    pub(super) fn drop_anchor(&mut self) {
        self.leave_play_head();
        self.pattern.anchor.get_or_insert(self.pattern.cursor);
    }
}

fn stretch(editor: &mut Editor, rows: i32, sideways: isize) -> Outcome {
    editor.drop_anchor();
    editor.move_rows(rows);
    let cursor = &mut editor.pattern.cursor;
    if cursor.field == Field::Note {
        cursor.track = cursor.track.saturating_add_signed(sideways);
    } else if sideways != 0 {
        editor.move_fields(sideways, false);
    }
    Ok(())
}

fn mark(editor: &mut Editor) -> Outcome {
    if editor.pattern.marking {
        return none(editor);
    }
    editor.drop_anchor();
    editor.pattern.marking = true;
    Ok(())
}

fn all(editor: &mut Editor) -> Outcome {
    let (cursor, last_row) = (editor.pattern.cursor, editor.shown_pattern().rows - 1);
    let has_track = editor.selection().is_some_and(|block| block.rows() == (0..=last_row));
    let (first, last) = if has_track { (0, editor.song.tracks.len() - 1) } else { (cursor.track, cursor.track) };
    editor.leave_play_head();
    editor.pattern.anchor = Some(Cursor { row: last_row, track: last, field: Field::LAST, ..cursor });
    editor.pattern.cursor = Cursor { row: 0, track: first, field: Field::Note, digit: 0, ..cursor };
    Ok(())
}

fn none(editor: &mut Editor) -> Outcome {
    editor.pattern.anchor = None;
    Ok(())
}
