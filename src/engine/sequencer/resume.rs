//! Copies a sequencer as it plays, so that another engine can go on from there, at any rate.

use super::{Score, Sequencer, Stage};
use crate::engine::voices::Owner;
use crate::song::limits;

impl Sequencer {
    /// Becomes as `other` is, in its first so many tracks. It neither allocates nor frees.
    pub fn copy_from(&mut self, other: &Self, tracks: usize) {
        let used = ..tracks.min(limits::TRACKS);
        self.tracks[used].copy_from_slice(&other.tracks[used]);
        self.automation[used].copy_from_slice(&other.automation[used]);
        self.agenda.clone_from(&other.agenda);
        *self = Self {
            agenda: std::mem::take(&mut self.agenda),
            tracks: std::mem::take(&mut self.tracks),
            automation: std::mem::take(&mut self.automation),
            row: other.row.clone(),
            ..*other
        };
    }

    /// Counts the same times in the frames of another rate.
    pub fn set_rate(&mut self, rate: u32) {
        let ratio = f64::from(rate) / std::mem::replace(&mut self.rate, rate.into());
        for time in [&mut self.anchor.0, &mut self.row_frames, &mut self.beat_frames] {
            *time *= ratio;
        }
        self.row = self.row.start * ratio..self.row.end * ratio;
        for frame in self.agenda.iter_mut().map(|(due, ..)| due).chain([&mut self.now]) {
            *frame = (*frame as f64 * ratio).round() as u64;
        }
        // The new engine's inputs stand at their settings.
        self.automation.iter_mut().for_each(|automation| automation.due = Some(0));
        self.is_automating = true;
    }

    /// Strikes the notes that tracks hold, as they stand now. One that has died away is left out, unless it went to
    /// other gear, where there is no telling.
    pub fn strike_held(&mut self, score: &Score, is_audible: &[bool], stage: &mut impl Stage) {
        let time = self.row_time();
        for (index, track) in self.tracks.iter_mut().enumerate().take(score.song.tracks.len()) {
            let goes_out = track.sounding.is_some_and(|(instrument, _)| score.midi_address(instrument).is_some());
            if is_audible[index] || goes_out {
                track.strike_held(score, time, &mut |instrument, event| {
                    stage.note(0, instrument, Owner::Track(index), event)
                });
            }
        }
    }
}

/// A derived clone would lack the room that the audio thread counts on.
impl Clone for Sequencer {
    fn clone(&self) -> Self {
        let (agenda, tracks, automation) = Default::default();
        let mut clone = Self { agenda, tracks, automation, row: self.row.clone(), ..*self }.with_memory();
        clone.copy_from(self, limits::TRACKS);
        clone
    }
}
