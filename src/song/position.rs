//! Finds where the part with an id now stands.

use super::{EntryId, InstrumentId, PatternId, Song, TrackId};

/// The id of a part that a song keeps in a list.
pub trait PartId: Copy + PartialEq {
    /// The ids of that list, in order.
    fn all(song: &Song) -> impl Iterator<Item = Self>;
}

impl PartId for TrackId {
    fn all(song: &Song) -> impl Iterator<Item = Self> {
        song.tracks.iter().map(|track| track.id)
    }
}

impl PartId for InstrumentId {
    fn all(song: &Song) -> impl Iterator<Item = Self> {
        song.instruments.iter().map(|instrument| instrument.id)
    }
}

impl PartId for PatternId {
    fn all(song: &Song) -> impl Iterator<Item = Self> {
        song.patterns.iter().map(|pattern| pattern.id)
    }
}

impl PartId for EntryId {
    fn all(song: &Song) -> impl Iterator<Item = Self> {
        song.order.iter().map(|entry| entry.id)
    }
}

impl Song {
    /// `None` if it has been removed.
    pub fn position_of<Id: PartId>(&self, id: Id) -> Option<usize> {
        Id::all(self).position(|other| other == id)
    }
}
