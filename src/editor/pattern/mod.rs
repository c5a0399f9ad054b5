//! The pattern grid: its cursor, and everything that writes cells.

mod automation;
pub mod clipboard;
pub mod entry;
mod explain;
mod field;
mod grid;
mod midi_entry;
mod midi_wheels;
mod mouse;
pub mod navigate;
mod record;
pub mod selection;
pub mod tracks;
pub mod transform;
mod values;

use std::collections::VecDeque;
use std::sync::Arc;

pub use automation::Automation;
pub use field::Field;
pub use grid::{GridLayout, TrackLayout};
pub use midi_entry::Fingers;
pub use selection::Block;

use super::{Editor, Outcome};
use crate::song::{Cell, Pattern, Song};

pub struct PatternState {
    pub cursor: Cursor,
    /// The corner of the selection that is not the cursor.
    pub anchor: Option<Cursor>,
    /// Whether plain movement stretches the selection, for terminals that send no Shift with arrows.
    marking: bool,
    editing: bool,
    /// The rows that the cursor moves down by after an entry.
    step: u32,
    /// Whether notes struck together go to neighbouring tracks.
    pub chords: bool,
    /// The row of the chord being entered.
    chord_row: u32,
    played: VecDeque<record::Recorded>,
    clipboard: Option<clipboard::Clip>,
    view: grid::GridView,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cursor {
    /// A position in the order, which decides the pattern.
    pub order: usize,
    pub row: u32,
    pub track: usize,
    pub field: Field,
    /// Within the field. An effect's letter is its digit 0.
    pub digit: usize,
}

impl Default for PatternState {
    fn default() -> Self {
        Self {
            cursor: Cursor::default(),
            anchor: None,
            marking: false,
            editing: true,
            step: 1,
            chords: false,
            chord_row: 0,
            played: VecDeque::new(),
            clipboard: None,
            view: grid::GridView::default(),
        }
    }
}

impl Editor {
    pub fn grid_cursor(&self) -> Cursor {
        self.pattern.cursor
    }

    pub fn is_editing(&self) -> bool {
        self.pattern.editing
    }

    pub fn edit_step(&self) -> u32 {
        self.pattern.step
    }

    pub fn enters_chords(&self) -> bool {
        self.pattern.chords
    }

    /// The position among the song's patterns of the one on the screen.
    pub(super) fn pattern_index(&self) -> usize {
        self.song.order[self.pattern.cursor.order].pattern
    }

    pub fn shown_pattern(&self) -> &Pattern {
        &self.song.patterns[self.pattern_index()]
    }

    fn cell_at_cursor(&self) -> Cell {
        let Cursor { row, track, .. } = self.pattern.cursor;
        self.shown_pattern().cell(row, track).cloned().unwrap_or_default()
    }

    /// Relies on a valid song having a track and a position.
    pub(super) fn clamp_pattern_cursor(&mut self) {
        self.pattern.cursor.order = self.pattern.cursor.order.min(self.song.order.len() - 1);
        self.measure_tracks();
        let cursor = self.clamped(self.pattern.cursor);
        let anchor = self.pattern.anchor.filter(|anchor| anchor.order == cursor.order);
        (self.pattern.cursor, self.pattern.anchor) = (cursor, anchor.map(|anchor| self.clamped(anchor)));
        self.pattern.marking &= anchor.is_some();
    }

    fn clamped(&self, mut cursor: Cursor) -> Cursor {
        cursor.row = cursor.row.min(self.shown_pattern().rows - 1);
        cursor.track = cursor.track.min(self.song.tracks.len() - 1);
        let fields = self.fields_of(cursor.track);
        cursor.field = cursor.field.clamp(fields[0], fields[fields.len() - 1]);
        cursor.digit = cursor.digit.min(self.digits_at(cursor) - 1);
        cursor
    }

    /// Changes the pattern on the screen as one undo step.
    fn edit_pattern(&mut self, label: &str, change: impl FnOnce(&mut Pattern) -> Outcome) -> Outcome {
        let index = self.pattern_index();
        self.edit(label, |song| change_pattern(song, index, change))
    }

    /// Changes the cell under the cursor. A run of changes to one field is one undo step.
    fn edit_cell(&mut self, what: &str, change: impl FnOnce(&mut Cell)) -> Outcome {
        let (Cursor { row, track, .. }, index) = (self.pattern.cursor, self.pattern_index());
        let label =
            format!("{what} in {}, row {row:02} of {}", self.song.tracks[track].name, self.shown_pattern().name);
        self.edit_cell_at(&label, (index, row, track), change)
    }

    /// Changes a cell of any pattern. A run of changes with one label is one undo step.
    fn edit_cell_at(&mut self, label: &str, place: (usize, u32, usize), change: impl FnOnce(&mut Cell)) -> Outcome {
        let (index, row, track) = place;
        self.edit_merging(label, |song| {
            change_pattern(song, index, |pattern| {
                change_cell(pattern, row, track, change);
                Ok(())
            })
        })
    }
}

/// Also gives each track the effect columns that its cells have come to need.
fn change_pattern(song: &mut Song, index: usize, change: impl FnOnce(&mut Pattern) -> Outcome) -> Outcome {
    let pattern = Arc::make_mut(&mut song.patterns[index]);
    change(pattern)?;
    for (_, track, cell) in pattern.cells() {
        if let Some(track) = song.tracks.get_mut(track) {
            track.effect_columns = track.effect_columns.max(cell.effects.len());
        }
    }
    Ok(())
}

fn change_cell(pattern: &mut Pattern, row: u32, track: usize, change: impl FnOnce(&mut Cell)) {
    let mut cell = pattern.cell(row, track).cloned().unwrap_or_default();
    change(&mut cell);
    pattern.set(row, track, cell);
}
