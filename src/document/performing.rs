//! The transport's launches.

use super::morph::Morph;
use super::transport::Transport;
use crate::engine::{Launch, Performance, Quantum};
use crate::song::Song;

impl Transport {
    pub fn performance(&self) -> &Performance {
        self.engine.performance()
    }

    /// They all land on the same frame.
    pub fn launch(&mut self, when: Quantum, launches: &[Launch]) {
        self.wraps_pattern &= !launches.iter().any(|launch| matches!(launch, Launch::Loop(Some(_))));
        self.engine.launch(when, launches);
    }

    /// Lets go of what a performer has set for the whole song, since another is to take its place.
    pub fn end_performance(&mut self) {
        self.morph = Morph::default();
        self.engine.forget_performance_log();
        self.launch(Quantum::Row, &[Launch::Fill(false), Launch::Tempo { to: None, beats: 0.0 }]);
    }

    /// The position that waits to play, if one has been queued.
    pub fn queued(&self, song: &Song) -> Option<usize> {
        song.position_of(self.performance().song.queued.filter(|_| self.is_playing())?.1)
    }
}
