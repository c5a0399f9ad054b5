//! A pattern: a grid of cells, of which only the filled ones are stored.

use std::collections::BTreeMap;

use super::{Effect, Note};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub name: String,
    pub rows: u32,
    /// By row, then track. No cell here is empty.
    cells: BTreeMap<(u32, usize), Cell>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    pub note: Option<Note>,
    /// A position in the song's instruments, so 0 is written `01`. A track that has had none plays the first.
    pub instrument: Option<u8>,
    /// 0 to [`Cell::FULL_VELOCITY`]. With no note, it sets the level of the note that is sounding.
    pub velocity: Option<u8>,
    /// By column.
    pub effects: Vec<Option<Effect>>,
}

impl Cell {
    pub const FULL_VELOCITY: u8 = 0x7F;

    pub fn is_empty(&self) -> bool {
        self.note.is_none() && self.instrument.is_none() && self.velocity.is_none() && self.effects().next().is_none()
    }

    /// The effects that are there, left to right.
    pub fn effects(&self) -> impl Iterator<Item = Effect> + '_ {
        self.effects.iter().flatten().copied()
    }
}

impl Pattern {
    pub fn new(name: impl Into<String>, rows: u32) -> Self {
        Self { name: name.into(), rows, cells: BTreeMap::new() }
    }

    pub fn cell(&self, row: u32, track: usize) -> Option<&Cell> {
        self.cells.get(&(row, track))
    }

    /// Stores a cell in its one canonical form, so that equal music compares equal.
    pub fn set(&mut self, row: u32, track: usize, mut cell: Cell) {
        while cell.effects.last() == Some(&None) {
            cell.effects.pop();
        }
        if cell.is_empty() {
            self.cells.remove(&(row, track));
        } else {
            self.cells.insert((row, track), cell);
        }
    }

    /// The filled cells of one row, each with its track.
    pub fn row(&self, row: u32) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells.range((row, 0)..=(row, usize::MAX)).map(|(&(_, track), cell)| (track, cell))
    }

    /// Every filled cell as `(row, track, cell)`, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (u32, usize, &Cell)> {
        self.cells_from(0)
    }

    /// As [`Pattern::cells`], from a row on.
    pub fn cells_from(&self, row: u32) -> impl Iterator<Item = (u32, usize, &Cell)> {
        self.cells.range((row, 0)..).map(|(&(row, track), cell)| (row, track, cell))
    }

    /// Moves, changes or drops every filled cell.
    pub fn rearrange(&mut self, mut change: impl FnMut(u32, usize, Cell) -> Option<(u32, usize, Cell)>) {
        for ((row, track), cell) in std::mem::take(&mut self.cells) {
            if let Some((row, track, cell)) = change(row, track, cell) {
                self.set(row, track, cell);
            }
        }
    }
}
