//! Starts the workers that help the audio thread, and knows their threads.

use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

use super::priority;
use crate::engine::Workers;

/// With more, the mix and the hand-over take most of a block.
const MOST_BY_DEFAULT: usize = 8;

/// How many threads may compute live sound, the audio thread among them. There are never more than cores.
pub fn audio_threads(limit: Option<u32>) -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    limit.map_or(MOST_BY_DEFAULT, |limit| limit as usize).clamp(1, cores)
}

#[derive(Default)]
pub(super) struct WorkerThreads {
    count: usize,
    /// The system's id of each of the latest workers, or 0 until it has started.
    ids: Mutex<Arc<[AtomicI32]>>,
}

impl WorkerThreads {
    pub fn new(count: usize) -> Self {
        Self { count, ids: Mutex::default() }
    }

    pub fn start(&self, rate: u32) -> Option<Workers> {
        let ids: Arc<[_]> = (0..self.count).map(|_| AtomicI32::new(0)).collect();
        *self.ids.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&ids);
        let on_start = move |index: usize| {
            priority::prepare_worker();
            ids[index].store(priority::this_thread(), Relaxed);
        };
        (self.count > 0).then(|| Workers::start(self.count, rate, on_start))
    }

    /// In the order in which they are woken.
    pub fn ids(&self) -> Vec<i32> {
        self.ids.lock().unwrap_or_else(PoisonError::into_inner).iter().map(|id| id.load(Relaxed)).collect()
    }
}
