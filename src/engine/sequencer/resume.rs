//! Copies a sequencer as it plays, so that another engine can go on from there, at any rate.

use super::live::Live;
use super::prepared::PreparedSong;
use super::state::Sequencer;
use crate::engine::events::EventSink;
use crate::song::limits;

impl Sequencer {
    /// Becomes as `other` is, in its first so many tracks. It neither allocates nor frees.
    pub fn copy_from(&mut self, other: &Self, tracks: usize) {
        let used = ..tracks.min(limits::TRACKS);
        self.tracks[used].copy_from_slice(&other.tracks[used]);
        self.clocks[used].copy_from_slice(&other.clocks[used]);
        self.automation[used].copy_from_slice(&other.automation[used]);
        self.pending.clone_from(&other.pending);
        self.track_indexes.copy_from(&other.track_indexes);
        self.entry_indexes.copy_from(&other.entry_indexes);
        self.copy_live_from(other, tracks);
        *self = Self {
            live: self.live.take(),
            clocks: std::mem::take(&mut self.clocks),
            pending: std::mem::take(&mut self.pending),
            tracks: std::mem::take(&mut self.tracks),
            automation: std::mem::take(&mut self.automation),
            track_indexes: std::mem::take(&mut self.track_indexes),
            entry_indexes: std::mem::take(&mut self.entry_indexes),
            row: other.row.clone(),
            ..*other
        };
    }

    /// As [`Self::copy_from`], for the performance alone.
    pub fn copy_live_from(&mut self, other: &Self, tracks: usize) {
        if let (Some(ours), Some(theirs)) = (&mut self.live, &other.live) {
            ours.copy_from(theirs, tracks.min(limits::TRACKS));
        }
    }

    /// Counts the same times in the frames of another rate.
    pub fn set_rate(&mut self, rate: u32) {
        let ratio = f64::from(rate) / std::mem::replace(&mut self.rate, rate.into());
        for time in [&mut self.anchor.0, &mut self.row_frames, &mut self.beat_frames] {
            *time *= ratio;
        }
        self.row = self.row.start * ratio..self.row.end * ratio;
        for frame in self.pending.iter_mut().map(|pending| &mut pending.due).chain([&mut self.now]) {
            *frame = (*frame as f64 * ratio).round() as u64;
        }
        // The new engine's inputs stand at their settings.
        self.automation.iter_mut().for_each(|automation| automation.due = Some(0));
        self.is_automating = true;
    }

    /// Strikes the notes that tracks hold, as they stand now. One that has died away is left out, unless it went to
    /// other gear, where there is no telling. `is_audible` goes by the tracks' stable indexes.
    pub fn restart_held(&mut self, prepared: &PreparedSong, is_audible: &[bool], sink: &mut impl EventSink) {
        self.send_chased_controls(prepared, sink);
        for position in 0..prepared.song.tracks.len().min(limits::TRACKS) {
            let sounding = self.tracks[position].sounding;
            let goes_out = sounding.is_some_and(|(instrument, _)| prepared.midi_address(instrument).is_some());
            if is_audible[self.track_indexes.get(position)] || goes_out {
                self.with_track(prepared, position, 0, sink, |track, context| track.restart_held(context));
            }
        }
    }
}

/// A derived clone would lack the room that the audio thread counts on.
impl Clone for Sequencer {
    fn clone(&self) -> Self {
        let (pending, tracks, clocks, automation, track_indexes, entry_indexes) = Default::default();
        let (live, row) = (self.live.as_ref().map(|_| Live::new()), self.row.clone());
        let mut clone = Self { pending, tracks, clocks, automation, track_indexes, entry_indexes, live, row, ..*self }
            .with_memory();
        clone.copy_from(self, limits::TRACKS);
        clone
    }
}
