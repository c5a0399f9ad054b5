//! Edits of cells.

use std::sync::Arc;

use super::Outcome;
use crate::song::{Cell, Pattern, Song};

impl Song {
    /// Also gives each track the effect columns that its cells have come to need.
    pub fn change_pattern(&mut self, index: usize, change: impl FnOnce(&mut Pattern) -> Outcome) -> Outcome {
        let before = Arc::clone(&self.patterns[index]);
        let pattern = Arc::make_mut(&mut self.patterns[index]);
        change(pattern)?;
        for (track, cell) in pattern.changed_rows(&before).flat_map(|row| pattern.row(row)) {
            if let Some(track) = self.tracks.get_mut(track) {
                track.effect_columns = track.effect_columns.max(cell.effects.len());
            }
        }
        Ok(())
    }
}

impl Pattern {
    pub fn change_cell(&mut self, row: u32, track: usize, change: impl FnOnce(&mut Cell)) {
        let mut cell = self.cell(row, track).cloned().unwrap_or_default();
        change(&mut cell);
        self.set(row, track, cell);
    }
}
