//! Merges what tracks have in one place, such as their timings in a pattern. Each track's is merged by itself.

use std::collections::BTreeMap;

use super::versions::{Merged, Versions};
use crate::song::{Song, TrackId, TrackSet};

/// Each value with its track's name.
pub struct ByTrack<'a, T>(BTreeMap<TrackId, (T, &'a str)>);

impl<'a, T> ByTrack<'a, T> {
    /// From positions of the song's tracks.
    pub fn of(song: &'a Song, values: impl IntoIterator<Item = (usize, T)>) -> Self {
        let by_id = |(track, value): (usize, T)| (song.tracks[track].id, (value, song.tracks[track].name.as_str()));
        Self(values.into_iter().map(by_id).collect())
    }
}

impl<'a> ByTrack<'a, ()> {
    pub fn of_set(song: &'a Song, tracks: TrackSet) -> Self {
        Self::of(song, tracks.members().map(|track| (track, ())))
    }
}

impl<T: PartialEq> PartialEq for ByTrack<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().map(|(id, (value, _))| (id, value)).eq(other.0.iter().map(|(id, (value, _))| (id, value)))
    }
}

impl<T: Copy + PartialEq> Versions<ByTrack<'_, T>> {
    /// By the tracks' `position`s in the merged song. `name` is given the name of the track that conflicts.
    pub fn merge_tracks(
        &self,
        position: impl Fn(TrackId) -> Option<usize>,
        name: impl Fn(&str) -> String,
    ) -> Merged<BTreeMap<usize, T>> {
        let mut merged = BTreeMap::new();
        for (id, (_, track)) in self.as_ref().into_array().into_iter().flat_map(|values| &values.0) {
            if let Some(value) = self.as_ref().merge(|values| Some(values.0.get(id)?.0), || name(track))? {
                merged.insert(position(*id).ok_or_else(|| name(track))?, value);
            }
        }
        Ok(merged)
    }
}
