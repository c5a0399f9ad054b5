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

    /// For a song that another is to replace.
    pub fn end_performance(&mut self) {
        self.morph = Morph::default();
        self.engine.forget_performance_log();
        self.release_all();
    }

    /// Lets go of all that outlasts a stop: mutes, solos, macros, the fill and the tempo.
    pub fn release_all(&mut self) {
        let tracks = self.engine.song().tracks.iter();
        let of_tracks = tracks.flat_map(|track| [Launch::Mute(track.id, None), Launch::Solo(track.id, false)]);
        let values = self.engine.live_values().iter().map(|(target, _)| Launch::Value(target.clone(), None));
        let launches: Vec<_> =
            of_tracks.chain(values).chain([Launch::Fill(false), Launch::Tempo { to: None, beats: 0.0 }]).collect();
        self.morph.launched = None;
        self.launch(Quantum::Row, &launches);
    }

    /// The position that waits to play, if one has been queued.
    pub fn queued(&self, song: &Song) -> Option<usize> {
        song.position_of(self.performance().song.queued.filter(|_| self.is_playing())?.1)
    }
}
