//! The cells of a song that have locks, each with the instrument whose inputs those name.

use super::{GraphRef, LockedInput, Locks, Song, Target};

pub struct LockedCell {
    /// A position in the song's patterns.
    pub pattern: usize,
    pub row: u32,
    pub track: usize,
    pub instrument: usize,
    pub locks: Locks,
}

impl Song {
    /// A note that names no instrument counts as playing the one that it plays at its pattern's first use. A pattern
    /// that the order does not play counts as following the order's end.
    pub fn locked_cells(&self) -> Vec<LockedCell> {
        let mut found = Vec::new();
        for (index, pattern) in self.patterns.iter().enumerate().filter(|(_, pattern)| pattern.has_locks()) {
            let position = self.order.iter().position(|entry| entry.pattern == index).unwrap_or(self.order.len());
            let mut carried = vec![None; self.tracks.len()];
            for (row, track, cell) in pattern.cells() {
                let Some(carried) = carried.get_mut(track) else { continue };
                *carried = cell.instrument.or(*carried);
                if !cell.locks.is_empty() {
                    let instrument = (*carried.get_or_insert_with(|| self.instrument_before(position, track))).into();
                    found.push(LockedCell { pattern: index, row, track, instrument, locks: cell.locks.clone() });
                }
            }
        }
        found
    }
}

impl Target {
    /// What a lock names when this instrument plays its note.
    pub fn of_lock(instrument: usize, input: &LockedInput) -> Self {
        let graph = if input.is_in_effects { GraphRef::Effects(instrument) } else { GraphRef::Voice(instrument) };
        Self { graph, within: input.within.clone(), port: input.port.clone() }
    }
}
