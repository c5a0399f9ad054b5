//! Where an edit has put a song's tracks, instruments and order entries.
//!
//! The audio thread works with positions. The controller compares the ids of two songs, and sends it the result.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use super::route::{Play, PlayHead, Position};
use crate::song::{EntryId, InstrumentId, Song, TrackId};

/// What a song's positions stand for.
#[derive(PartialEq)]
pub struct SongIds {
    tracks: Vec<TrackId>,
    instruments: Vec<InstrumentId>,
    entries: Vec<EntryId>,
}

/// Pairs the positions of one list before and after an edit.
pub struct ListMap {
    new_positions: Vec<Option<usize>>,
    old_positions: Vec<Option<usize>>,
    pub is_unchanged: bool,
}

pub struct SongMap {
    pub tracks: ListMap,
    pub instruments: ListMap,
    pub entries: ListMap,
    /// For each old entry, and for the old order's end: its new position, or else that of the entry that followed it.
    successors: Vec<usize>,
    old: Arc<SongIds>,
    new: Arc<SongIds>,
}

/// For each of the `new` ids, its position among the `old`.
pub fn match_ids<Id: Copy + Eq + Hash>(old: &[Id], new: &[Id]) -> Vec<Option<usize>> {
    if old == new {
        return (0..new.len()).map(Some).collect();
    }
    let mut unclaimed: HashMap<_, _> = old.iter().enumerate().rev().map(|(position, id)| (*id, position)).collect();
    new.iter().map(|id| unclaimed.remove(id)).collect()
}

impl SongIds {
    pub fn of(song: &Song) -> Self {
        Self {
            tracks: song.tracks.iter().map(|track| track.id).collect(),
            instruments: song.instruments.iter().map(|instrument| instrument.id).collect(),
            entries: song.order.iter().map(|entry| entry.id).collect(),
        }
    }
}

impl ListMap {
    pub(super) fn between<Id: Copy + Eq + Hash>(old: &[Id], new: &[Id]) -> Self {
        let (old_positions, mut new_positions) = (match_ids(old, new), vec![None; old.len()]);
        for (position, was) in old_positions.iter().enumerate() {
            was.iter().for_each(|was| new_positions[*was] = Some(position));
        }
        Self { new_positions, old_positions, is_unchanged: old == new }
    }

    /// `None` if it has been removed.
    pub fn new_position(&self, old: usize) -> Option<usize> {
        *self.new_positions.get(old)?
    }

    /// For each item of the new list, where it was, unless it has been added.
    pub fn old_positions(&self) -> &[Option<usize>] {
        &self.old_positions
    }

    pub fn is_added(&self, new: usize) -> bool {
        self.old_positions.get(new) == Some(&None)
    }
}

impl SongMap {
    /// `None` if every position means what it meant.
    pub fn between(old: &Arc<SongIds>, new: &Arc<SongIds>) -> Option<Self> {
        if Arc::ptr_eq(old, new) || old == new {
            return None;
        }
        let entries = ListMap::between(&old.entries, &new.entries);
        let end = entries.new_positions.iter().flatten().max().map_or(0, |last| last + 1);
        let mut successors = vec![end; old.entries.len() + 1];
        for (position, new) in entries.new_positions.iter().enumerate().rev() {
            successors[position] = new.unwrap_or(successors[position + 1]);
        }
        Some(Self {
            tracks: ListMap::between(&old.tracks, &new.tracks),
            instruments: ListMap::between(&old.instruments, &new.instruments),
            entries,
            successors,
            old: Arc::clone(old),
            new: Arc::clone(new),
        })
    }

    /// Whether the new song may give a track an instrument or a pan that nothing in the old one tells.
    pub fn needs_chase(&self) -> bool {
        self.tracks.old_positions.contains(&None) || !self.instruments.is_unchanged
    }

    pub fn play_head(&self, PlayHead { position, removed_entry }: PlayHead) -> PlayHead {
        let order = match removed_entry {
            // An undo may have brought it back.
            Some(id) => self.new.entries.iter().position(|entry| *entry == id),
            None => self.entries.new_position(position.order),
        };
        let id = removed_entry.or(self.old.entries.get(position.order).copied());
        PlayHead {
            position: Position { order: order.unwrap_or(self.successor(position.order)), ..position },
            removed_entry: id.filter(|_| order.is_none()),
        }
    }

    /// The same row, or the start of what followed its entry if that has been removed.
    pub fn position(&self, old: Position) -> Position {
        let order = self.successor(old.order).min(self.new.entries.len().saturating_sub(1));
        Position { order, row: self.entries.new_position(old.order).map_or(0, |_| old.row) }
    }

    pub fn play(&self, play: Play) -> Play {
        let from = self.position(play.from());
        let last = |old| self.entries.new_position(old).unwrap_or(self.successor(old).saturating_sub(1));
        match play {
            Play::Pattern { .. } => Play::Pattern { from },
            Play::Song { until, passes, .. } => {
                Play::Song { from, until: until.map(|until| last(until).max(from.order)), passes }
            }
        }
    }

    fn successor(&self, old: usize) -> usize {
        self.successors[old.min(self.old.entries.len())]
    }
}
