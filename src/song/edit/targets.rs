//! Keeps tracks and knobs bound only to inputs that are there.

use crate::song::{Song, Target};

impl Song {
    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut Target> {
        let automated = self.tracks.iter_mut().filter_map(|track| track.automates.as_mut());
        automated.chain(self.knobs.iter_mut().map(|knob| &mut knob.target))
    }

    /// Unbinds each knob and track whose input is gone. A track's cells stay, ready to be bound again.
    pub(super) fn unbind_lost_targets(&mut self) {
        let mut knobs = std::mem::take(&mut self.knobs);
        knobs.retain(|knob| knob.target.input(self).is_some());
        self.knobs = knobs;
        for track in 0..self.tracks.len() {
            if self.tracks[track].automates.as_ref().is_some_and(|target| target.input(self).is_none()) {
                self.tracks[track].automates = None;
            }
        }
    }
}
