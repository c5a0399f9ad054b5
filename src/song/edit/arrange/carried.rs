//! The instrument that a track carries over from earlier rows, along the order as it is written.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::song::edit::Outcome;
use crate::song::{Pattern, Song};

impl Pattern {
    /// The row of a track's first note, if that plays whichever instrument the track comes in with.
    pub(super) fn first_unnamed_note(&self, track: usize) -> Option<u32> {
        let (row, cell) =
            self.played_cells(track).find(|(_, cell)| cell.instrument.is_some() || cell.key().is_some())?;
        cell.instrument.is_none().then_some(row)
    }
}

impl Song {
    /// The instrument with which a track comes to a position.
    pub fn instrument_before(&self, position: usize, track: usize) -> u8 {
        let mut seen = HashSet::new();
        let mut earlier = self.order[..position].iter().rev().filter(|entry| seen.insert(entry.pattern));
        earlier.find_map(|entry| self.patterns[entry.pattern].last_instrument(track)).unwrap_or(0)
    }

    /// After an edit of some blocks within these positions, has the notes of the track's other blocks play the
    /// instruments that they played `before`, by naming one where need be.
    pub(super) fn keep_instruments(
        &mut self,
        before: &Song,
        positions: RangeInclusive<usize>,
        track: usize,
        is_edited: impl Fn(usize) -> bool,
    ) -> Outcome {
        let mut old = before.instrument_before(*positions.start(), track);
        let mut new = old;
        for position in *positions.start()..self.order.len() {
            if old == new && position > *positions.end() {
                break;
            }
            let is_at_risk = old != new && !is_edited(position);
            if let Some(row) = is_at_risk.then(|| self.played_at(position).first_unnamed_note(track)).flatten() {
                let mut named = self.played_at(position).clone();
                named.change_cell(row, track, |cell| cell.instrument = Some(old));
                // The uses in which that changes no sound go on sharing the pattern.
                let is_alike = |other: &usize| !is_edited(*other) && before.instrument_before(*other, track) == old;
                let uses: Vec<_> = self.uses_of(self.order[position].pattern).filter(is_alike).collect();
                self.replace_patterns(uses.into_iter().map(|other| (other, named.clone())))?;
            }
            old = before.played_at(position).last_instrument(track).unwrap_or(old);
            new = self.played_at(position).last_instrument(track).unwrap_or(new);
        }
        Ok(())
    }
}
