//! A launch or a stop that the engine may not have done yet, and that the performance must show all the same.

use crate::engine::events::{Launch, Quantum};
use crate::engine::sequencer::Performance;
use crate::song::Song;

pub struct LaunchRequest {
    /// `None` for a stop.
    pub launches: Option<(Quantum, Vec<Launch>)>,
    pub is_playing: bool,
    /// It has been done once the engine has done so many commands. `None` while it waits for a start to be found.
    pub done_at: Option<u64>,
}

impl LaunchRequest {
    pub fn show(&self, performance: &mut Performance, song: &Song, tempo: f64) {
        match &self.launches {
            Some((when, launches)) => launches.iter().for_each(|it| performance.request(*when, it, song, tempo)),
            None => performance.stop(),
        }
        if !self.is_playing {
            performance.settle();
        }
    }
}
