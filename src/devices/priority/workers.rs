//! Gives the workers the audio thread's priority, since that thread waits for them.

use std::time::Instant;

use super::{ASK_AGAIN_AFTER, system};

#[derive(Default)]
pub struct WorkerPriority {
    asked_at: Option<Instant>,
}

impl WorkerPriority {
    /// Call a few times a second. rtkit rations requests, so it is asked only for the first `in_use` of the workers.
    pub fn follow(&mut self, audio_thread: i32, workers: &[i32], in_use: usize, may_ask_rtkit: bool) {
        let may_ask = may_ask_rtkit && self.asked_at.is_none_or(|at| at.elapsed() > ASK_AGAIN_AFTER);
        for (index, &worker) in workers.iter().enumerate().filter(|(_, worker)| **worker != 0) {
            let is_refused = !system::copy(audio_thread, worker);
            if is_refused && may_ask && index < in_use && !system::is_realtime(worker) {
                system::request(worker, true);
                self.asked_at = Some(Instant::now());
            }
        }
    }
}
