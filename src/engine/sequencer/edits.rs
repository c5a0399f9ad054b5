//! Takes a playing sequencer over to an edited song, so that all that the edit left alone goes on as it was.
//! Nothing here allocates or frees.

use super::prepared::PreparedSong;
use super::route::{NextRow, PatternRow, Play, Position};
use super::song_map::{ListMap, SongMap};
use super::state::{Automation, RemovedEntry, Sequencer};
use crate::engine::events::EventSink;
use crate::song::{GraphRef, Song, limits};

/// How far the song may have played on between an edit and its arrival on the audio thread.
const MOST_ROWS_TO_CATCH_UP: usize = 32;

impl Sequencer {
    /// `map` is `None` if nothing has been added, removed or moved. The instruments of `sink` have moved already.
    pub fn follow_edit(&mut self, song: &Song, map: Option<&SongMap>, sink: &mut impl EventSink) {
        if let Some(map) = map {
            for track in &mut self.tracks {
                track.follow_instruments(|old| map.instruments.new_position(old));
            }
            if !map.tracks.is_unchanged {
                self.follow_tracks(&map.tracks, sink);
            }
            if !map.entries.is_unchanged {
                self.follow_order(map);
            }
        }
        if let (Some(removed), Some(current)) = (&mut self.removed_entry, self.current) {
            removed.pattern = song.position_of(current.pattern);
        }
        // Another entry may follow this one now, and its jumps have been renumbered.
        if self.current.is_some() && map.is_some_and(|map| !map.entries.is_unchanged) {
            self.find_next_row(song);
        }
        if let Some(whole) = self.live.as_mut().map(|live| &mut live.performance.song).filter(|_| map.is_some()) {
            whole.looped.take_if(|(first, last)| {
                song.position_of(*first).zip(song.position_of(*last)).is_none_or(|(first, last)| first > last)
            });
            whole.queued.take_if(|(_, entry)| song.position_of(*entry).is_none());
        }
        self.mute_tracks(song, 0, sink);
    }

    /// Gives tracks what they would hold here had the new song been playing all along, where the edit has left them
    /// with nothing: a track that is new or back, and one whose instrument is new, back or gone.
    /// `chased` has been sought in the new song, to this row or one shortly before it.
    pub fn adopt_chased(&mut self, chased: &mut Self, prepared: &PreparedSong, map: &SongMap) {
        (chased.play, chased.passes) = (self.play, self.passes);
        for _ in 0..self.rows_begun_since(chased.position, &prepared.song) {
            chased.skip_row(prepared);
        }
        let rows_ahead = self.rows_begun as f64 - chased.rows_begun as f64;
        let is_added = |instrument| map.instruments.is_added(instrument);
        for track in 0..prepared.song.tracks.len().min(limits::TRACKS) {
            let (ours, theirs) = (&mut self.tracks[track], &chased.tracks[track]);
            if map.tracks.is_added(track) {
                *ours = *theirs;
                ours.forget_note();
            } else if ours.instrument.is_none() || theirs.instrument.is_some_and(is_added) {
                ours.instrument = theirs.instrument;
            }
            let has_new_input = prepared.track_input(track).is_some_and(|input| match input.graph {
                GraphRef::Voice(instrument) | GraphRef::Effects(instrument) => is_added(instrument),
                GraphRef::Mix => false,
            });
            if let Some(curve) = chased.automation[track].curve.filter(|_| has_new_input || map.tracks.is_added(track))
            {
                self.automation[track] = Automation { curve: Some(curve.delayed(rows_ahead)), due: Some(0) };
                self.is_automating = true;
            }
        }
    }

    fn follow_tracks(&mut self, map: &ListMap, sink: &mut impl EventSink) {
        let mut goals: [_; limits::TRACKS] =
            std::array::from_fn(|old| map.new_position(old).filter(|new| *new < limits::TRACKS));
        self.release_where(0, sink, |track| goals[track].is_none());
        self.pending.retain_mut(|pending| goals[pending.track].map(|new| pending.track = new).is_some());
        self.track_indexes.follow_edit(map);
        // Each swap puts one track in its place.
        for position in 0..limits::TRACKS {
            while let Some(goal) = goals[position].filter(|goal| *goal != position) {
                self.tracks.swap(position, goal);
                self.clocks.swap(position, goal);
                self.automation.swap(position, goal);
                self.live.iter_mut().for_each(|live| live.performance.tracks.swap(position, goal));
                goals.swap(position, goal);
            }
        }
        for position in (0..limits::TRACKS).filter(|position| goals[*position].is_none()) {
            (self.tracks[position], self.clocks[position], self.automation[position]) = Default::default();
            self.live.iter_mut().for_each(|live| live.performance.tracks[position] = Default::default());
        }
    }

    fn follow_order(&mut self, map: &SongMap) {
        self.entry_indexes.follow_edit(&map.entries);
        self.play = map.play(self.play);
        let Some(current) = self.current else {
            self.position = map.position(self.position);
            self.next = self.next.map(|_| NextRow::Forward(self.position));
            return;
        };
        let head = map.play_head(self.play_head());
        self.position = head.position;
        self.removed_entry = head.removed_entry.map(|id| RemovedEntry { id, pattern: None, is_on_last_row: false });
        if head.removed_entry.is_none() {
            // An undo may just have brought it back.
            self.entry_indexes.set(head.position.order, current.stable_index);
            if let Play::Pattern { from } = &mut self.play {
                from.order = head.position.order;
            }
        }
    }

    /// The rows from `earlier` on that it has begun, or 0 if that row does not come shortly before this one.
    fn rows_begun_since(&self, earlier: Position, song: &Song) -> usize {
        let after =
            |at: &Position| Some(self.play.next_row(song, PatternRow::at(song, *at), true).position().within(song));
        let mut route = std::iter::successors(Some(earlier), after).take(MOST_ROWS_TO_CATCH_UP);
        let rows = route.position(|at| at == self.position).filter(|_| self.removed_entry.is_none());
        rows.map_or(0, |rows| rows + usize::from(self.current.is_some()))
    }
}
