//! Adding, removing and moving tracks, with their cells in every pattern.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Outcome;
use super::order::position_after_move;
use crate::song::{Song, Track, limits};

impl Song {
    /// Adds an empty track, which then stands at `at`.
    pub fn insert_track(&mut self, at: usize, track: Track) -> Outcome {
        if self.tracks.len() >= limits::TRACKS {
            return Err(format!("A song has at most {} tracks", limits::TRACKS));
        }
        if at > self.tracks.len() {
            return Err(self.no_track(at));
        }
        self.tracks.insert(at, track);
        self.move_cells(|old| Some(old + usize::from(old >= at)));
        Ok(())
    }

    pub fn remove_track(&mut self, at: usize) -> Outcome {
        if at >= self.tracks.len() {
            return Err(self.no_track(at));
        }
        if self.tracks.len() == 1 {
            return Err("A song needs at least one track".into());
        }
        self.tracks.remove(at);
        self.move_cells(|old| (old != at).then(|| old - usize::from(old > at)));
        Ok(())
    }

    /// The track then stands at `to`, and those in between have moved up by one.
    pub fn move_track(&mut self, from: usize, to: usize) -> Outcome {
        if from.max(to) >= self.tracks.len() {
            return Err(self.no_track(from.max(to)));
        }
        let track = self.tracks.remove(from);
        self.tracks.insert(to, track);
        self.move_cells(|old| Some(position_after_move(old, from, to)));
        Ok(())
    }

    fn no_track(&self, at: usize) -> String {
        format!("There is no track {}; the last is {}", at.saturating_add(1), self.tracks.len())
    }

    /// Gives each cell its track's new position, or drops it, and so all else that goes by track. A pattern in which
    /// nothing moves stays shared.
    pub(in crate::song) fn move_cells(&mut self, new_position: impl Fn(usize) -> Option<usize>) {
        for entry in &mut self.order {
            entry.muted = entry.muted.members().filter_map(&new_position).collect();
        }
        for scene in &mut self.scenes {
            scene.muted = scene.muted.members().filter_map(&new_position).collect();
            scene.parts = moved(&scene.parts, &new_position);
        }
        for pattern in &mut self.patterns {
            let timings = moved(&pattern.timings, &new_position);
            if timings != pattern.timings {
                Arc::make_mut(pattern).timings = timings;
            }
            if pattern.cells().any(|(_, track, _)| new_position(track) != Some(track)) {
                Arc::make_mut(pattern).rearrange(|row, track, cell| Some((row, new_position(track)?, cell)));
            }
        }
    }
}

fn moved<T: Copy>(by_track: &BTreeMap<usize, T>, new_position: impl Fn(usize) -> Option<usize>) -> BTreeMap<usize, T> {
    by_track.iter().filter_map(|(track, value)| Some((new_position(*track)?, *value))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::{Cell, Pattern};

    /// Each track has one cell, whose velocity is the track's first position. The first's lies in a pattern of its own.
    fn song() -> Song {
        let mut song = Song::new(Vec::new(), 4, 8);
        song.patterns.push(Arc::new(Pattern::new("other", 8)));
        for track in 0..4 {
            let cell = Cell { velocity: Some(track as u8), ..Cell::default() };
            Arc::make_mut(&mut song.patterns[track.min(1)]).set(track as u32, track, cell);
        }
        song
    }

    /// For each cell, its track's name and its velocity.
    fn cells(song: &Song) -> Vec<(&str, u8)> {
        let cells = song.patterns.iter().flat_map(|pattern| pattern.cells());
        cells.map(|(_, track, cell)| (song.tracks[track].name.as_str(), cell.velocity.unwrap())).collect()
    }

    #[test]
    fn cells_stay_with_their_tracks() {
        let (before, mut song) = (song(), song());
        song.move_track(0, 3).unwrap();
        song.insert_track(1, Track::new("new")).unwrap();
        song.move_track(3, 0).unwrap();
        assert!(song.tracks.iter().map(|track| &track.name).eq(["track4", "track2", "new", "track3", "track1"]));
        assert_eq!(cells(&song), cells(&before));
        song.remove_track(1).unwrap();
        assert_eq!(cells(&song), [("track1", 0), ("track3", 2), ("track4", 3)]);
    }

    #[test]
    fn patterns_and_rows_in_which_nothing_moves_stay_shared() {
        let before = song();
        let mut song = before.clone();
        song.move_track(2, 3).unwrap();
        assert!(Arc::ptr_eq(&song.patterns[0], &before.patterns[0]));
        assert!(std::ptr::eq(song.patterns[1].cell(1, 1).unwrap(), before.patterns[1].cell(1, 1).unwrap()));
    }

    #[test]
    fn a_missing_track_the_last_track_and_one_too_many_are_refused() {
        let mut song = song();
        let refusals = [song.remove_track(4), song.move_track(0, 4), song.move_track(4, 0)];
        assert_eq!(refusals.map(Result::unwrap_err), ["There is no track 5; the last is 4"; 3]);
        assert!(song.insert_track(5, Track::new("far")).is_err());
        assert!(Song::new(Vec::new(), 1, 8).remove_track(0).is_err());
        assert!(Song::new(Vec::new(), limits::TRACKS, 8).insert_track(0, Track::new("more")).is_err());
    }
}
