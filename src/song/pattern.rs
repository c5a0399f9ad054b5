//! A pattern: a grid of cells, of which only the filled ones are stored.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Cell, EffectKind, EffectUnit, Locks, PatternId, TimeSignature, TrackTiming};

#[derive(Clone, Debug)]
pub struct Pattern {
    pub id: PatternId,
    pub name: String,
    pub rows: u32,
    /// In place of the song's.
    pub time_signature: Option<TimeSignature>,
    /// By track, of those that have a length or a speed of their own.
    pub timings: BTreeMap<usize, TrackTiming>,
    /// Its markers and lyrics, by row. None is empty.
    pub(super) texts: Arc<BTreeMap<(u32, TextKind), String>>,
    /// The rows that hold anything, in order. Copies share them, so that an edit copies only its own row.
    pub(super) filled: Vec<(u32, Arc<Row>)>,
    /// Kept up to date, so that no edit has to go through a song's cells.
    pub(super) counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TextKind {
    /// The name of a place in the song.
    Marker,
    /// What is sung there: see [`super::Syllable`].
    Lyric,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    cells: usize,
    pans: usize,
    cumulative: usize,
    jumps: usize,
    locks: usize,
    /// Of the effects that came with format 2.
    new_effects: usize,
}

/// The filled cells of a row with their tracks, in order.
pub(super) type Row = Vec<(usize, Cell)>;

impl TextKind {
    pub const ALL: [Self; 2] = [Self::Marker, Self::Lyric];

    pub fn name(self) -> &'static str {
        match self {
            Self::Marker => "marker",
            Self::Lyric => "lyric",
        }
    }
}

impl Pattern {
    pub fn new(name: impl Into<String>, rows: u32) -> Self {
        Self {
            id: PatternId::fresh(),
            name: name.into(),
            rows,
            time_signature: None,
            timings: BTreeMap::new(),
            texts: Arc::default(),
            filled: Vec::new(),
            counts: Counts::default(),
        }
    }

    /// An empty one with the same length and time signature.
    pub fn emptied(&self, name: &str) -> Self {
        Self { time_signature: self.time_signature, ..Self::new(name, self.rows) }
    }

    pub fn cell(&self, row: u32, track: usize) -> Option<&Cell> {
        let cells = &self.filled[self.find(row).ok()?].1;
        Some(&cells[find_track(cells, track).ok()?].1)
    }

    /// Stores a cell in its one canonical form, so that equal music compares equal.
    pub fn set(&mut self, row: u32, track: usize, mut cell: Cell) {
        while cell.effects.last() == Some(&None) {
            cell.effects.pop();
        }
        if cell.key().is_none() {
            cell.locks = Locks::default();
        }
        let cell = Some(cell).filter(|cell| !cell.is_empty());
        if self.cell(row, track) == cell.as_ref() {
            return;
        }
        self.counts = self.counts.after(self.cell(row, track), &cell);
        let at = self.find(row).unwrap_or_else(|at| {
            self.filled.insert(at, (row, Arc::new(Row::with_capacity(1))));
            at
        });
        let cells = Arc::make_mut(&mut self.filled[at].1);
        let replaced = find_track(cells, track).map_or_else(|place| place..place, |place| place..place + 1);
        cells.splice(replaced, cell.map(|cell| (track, cell)));
        if cells.is_empty() {
            self.filled.remove(at);
        }
    }

    /// The filled cells of one row, each with its track.
    pub fn row(&self, row: u32) -> impl Iterator<Item = (usize, &Cell)> {
        let cells = self.find(row).map_or(&[][..], |at| &self.filled[at].1);
        cells.iter().map(|(track, cell)| (*track, cell))
    }

    /// The filled cells of one track, each with its row.
    pub fn cells_of(&self, track: usize) -> impl DoubleEndedIterator<Item = (u32, &Cell)> {
        self.filled.iter().filter_map(move |(row, cells)| Some((*row, &cells[find_track(cells, track).ok()?].1)))
    }

    /// The rows that hold anything, in order.
    pub fn filled_rows(&self) -> impl Iterator<Item = u32> {
        self.filled.iter().map(|(row, _)| *row)
    }

    /// It is quick if they share the row.
    pub fn has_same_row(&self, other: &Self, row: u32) -> bool {
        self.shared_row(row) == other.shared_row(row)
    }

    /// The rows that differ in the two, some of them twice. It is quick where they share rows.
    pub fn changed_rows<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = u32> + 'a {
        let has_same_rows = self.filled_rows().eq(other.filled_rows());
        let pairs = self.filled.iter().zip(&other.filled).filter(move |_| has_same_rows);
        let of_pairs = pairs.filter(|((_, ours), (_, theirs))| ours != theirs).map(|((row, _), _)| *row);
        let all = self.filled_rows().chain(other.filled_rows()).filter(move |_| !has_same_rows);
        of_pairs.chain(all.filter(move |row| !self.has_same_row(other, *row)))
    }

    pub fn filled_cells(&self) -> usize {
        self.counts.cells
    }

    /// Whether any cell pans its track.
    pub fn pans(&self) -> bool {
        self.counts.pans > 0
    }

    /// Whether any cell has an effect that is cumulative, or any track has a timing of its own.
    pub fn accumulates(&self) -> bool {
        self.counts.cumulative > 0 || !self.timings.is_empty()
    }

    pub fn has_locks(&self) -> bool {
        self.counts.locks > 0
    }

    pub fn lock_count(&self) -> usize {
        self.counts.locks
    }

    /// Whether any cell names a position of the order.
    pub fn has_jumps(&self) -> bool {
        self.counts.jumps > 0
    }

    /// Whether any cell has an effect that format 1 lacks.
    pub fn has_new_effects(&self) -> bool {
        self.counts.new_effects > 0
    }

    /// Every filled cell as `(row, track, cell)`, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (u32, usize, &Cell)> {
        self.cells_from(0)
    }

    /// As [`Pattern::cells`], from a row on.
    pub fn cells_from(&self, row: u32) -> impl Iterator<Item = (u32, usize, &Cell)> {
        let rows = self.filled[self.find(row).unwrap_or_else(|at| at)..].iter();
        rows.flat_map(|(row, cells)| cells.iter().map(|(track, cell)| (*row, *track, cell)))
    }

    /// Moves, changes or drops every filled cell.
    pub fn rearrange(&mut self, mut change: impl FnMut(u32, usize, Cell) -> Option<(u32, usize, Cell)>) {
        let before = Self { filled: std::mem::take(&mut self.filled), ..Self::new("", 0) };
        self.counts = Counts::default();
        for (row, track, cell) in before.cells().filter_map(|(row, track, cell)| change(row, track, cell.clone())) {
            self.set(row, track, cell);
        }
        self.share_rows(&before);
    }

    /// `None` if it is empty.
    pub(super) fn shared_row(&self, row: u32) -> Option<&Arc<Row>> {
        Some(&self.filled[self.find(row).ok()?].1)
    }

    /// Replaces a whole row, unless it is equal.
    pub(super) fn set_row(&mut self, row: u32, cells: Option<Arc<Row>>) {
        if self.shared_row(row) != cells.as_ref() {
            let new = cells.iter().flat_map(|cells| cells.iter());
            self.counts = self.counts.after(self.row(row).map(|(_, cell)| cell), new.map(|(_, cell)| cell));
            let replaced = self.find(row).map_or_else(|at| at..at, |at| at..at + 1);
            self.filled.splice(replaced, cells.map(|cells| (row, cells)));
        }
    }

    /// Takes the rows that are equal from `other`.
    pub(super) fn share_rows(&mut self, other: &Self) {
        for (row, cells) in &mut self.filled {
            if let Some(same) = other.find(*row).ok().map(|at| &other.filled[at].1).filter(|old| *old == cells) {
                *cells = Arc::clone(same);
            }
        }
    }

    /// Where a row is among the filled ones, or where it would go.
    fn find(&self, row: u32) -> Result<usize, usize> {
        self.filled.binary_search_by_key(&row, |(row, _)| *row)
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        let Self { id: _, name, rows, time_signature, timings, texts, filled, counts: _ } = self;
        (name, rows, time_signature) == (&other.name, &other.rows, &other.time_signature)
            && (timings, texts, filled) == (&other.timings, &other.texts, &other.filled)
    }
}

// So that `Arc` takes a shared pattern as equal without looking inside.
impl Eq for Pattern {}

impl Counts {
    fn after<'a>(self, removed: impl IntoIterator<Item = &'a Cell>, added: impl IntoIterator<Item = &'a Cell>) -> Self {
        let with_added = added.into_iter().fold(self, |sum, cell| sum.with(cell, usize::wrapping_add));
        removed.into_iter().fold(with_added, |sum, cell| sum.with(cell, usize::wrapping_sub))
    }

    fn with(self, cell: &Cell, count: fn(usize, usize) -> usize) -> Self {
        let with = |sum, is: fn(EffectKind) -> bool| count(sum, cell.effects().filter(|it| is(it.kind)).count());
        Self {
            cells: count(self.cells, 1),
            pans: with(self.pans, |kind| kind.info().pans),
            cumulative: with(self.cumulative, |kind| kind.info().is_cumulative),
            jumps: with(self.jumps, |kind| kind.info().unit == EffectUnit::OrderPosition),
            locks: count(self.locks, cell.locks.iter().count()),
            new_effects: with(self.new_effects, EffectKind::is_new),
        }
    }
}

fn find_track(cells: &Row, track: usize) -> Result<usize, usize> {
    cells.binary_search_by_key(&track, |(track, _)| *track)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::tests::{RandomEdits, sample_song};

    #[test]
    fn its_counts_follow_edits_and_merges() {
        let mut pan_count = 0;
        for seed in 0..300 {
            let (mut from, mut edits) = (sample_song(), RandomEdits::new(seed));
            from.tracks.iter_mut().for_each(|track| track.effect_columns = 2);
            edits.apply(&mut from, 30);
            let (mut to, mut present) = (from.clone(), from.clone());
            edits.apply(&mut to, 4);
            edits.apply(&mut present, 4);
            for pattern in present.with_change(&from, &to).unwrap_or(to).patterns {
                let pans = pattern.cells().flat_map(|(.., cell)| cell.effects()).any(|it| it.kind == EffectKind::Pan);
                assert_eq!((pattern.filled_cells(), pattern.pans()), (pattern.cells().count(), pans), "seed {seed}");
                assert_eq!(pattern.lock_count(), pattern.cells().flat_map(|(.., cell)| cell.locks.iter()).count());
                pan_count += usize::from(pans);
            }
        }
        assert!(pan_count > 0);
    }
}
