//! Counters that the audio thread keeps for the others.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, AtomicUsize};
use std::time::Duration;

#[derive(Default)]
pub(super) struct Counters {
    played_nanos: AtomicU64,
    busy_nanos: AtomicU64,
    latency_nanos: AtomicU64,
    dropouts: AtomicU64,
    pub workers: AtomicUsize,
    /// Errors other than dropouts since the device last took sound.
    pub errors: AtomicU64,
    /// The system's id of the thread that feeds the device, or 0.
    pub thread: AtomicI32,
    /// Whether the host has said that the stream must be opened anew.
    pub is_invalid: AtomicBool,
}

/// Totals since the output started.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OutputStats {
    /// The length of all the sound made.
    pub played: Duration,
    /// The time taken to make it.
    pub busy: Duration,
    pub dropouts: u64,
    /// How many workers helped with the last buffer.
    pub workers: usize,
    /// How long a frame lately waits between the engine and the device's output.
    pub latency: Duration,
}

impl OutputStats {
    /// The share of real time that the engine took since an earlier reading, if it has finished a buffer since.
    pub fn load_since(&self, earlier: &Self) -> Option<f32> {
        let played = self.played.saturating_sub(earlier.played);
        (!played.is_zero()).then(|| self.busy.saturating_sub(earlier.busy).div_duration_f32(played))
    }
}

impl Counters {
    pub fn count_buffer(&self, played: Duration, busy: Duration, latency: Duration) {
        self.played_nanos.fetch_add(played.as_nanos() as u64, Relaxed);
        self.busy_nanos.fetch_add(busy.as_nanos() as u64, Relaxed);
        // A host's estimate jumps about from one buffer to the next.
        let smoothed = self.latency_nanos.load(Relaxed) / 32 * 31 + latency.as_nanos() as u64 / 32;
        self.latency_nanos.store(smoothed, Relaxed);
        self.errors.store(0, Relaxed);
    }

    pub fn count_dropout(&self) {
        self.dropouts.fetch_add(1, Relaxed);
    }

    pub fn read(&self) -> OutputStats {
        let time = |nanos: &AtomicU64| Duration::from_nanos(nanos.load(Relaxed));
        OutputStats {
            played: time(&self.played_nanos),
            busy: time(&self.busy_nanos),
            dropouts: self.dropouts.load(Relaxed),
            workers: self.workers.load(Relaxed),
            latency: time(&self.latency_nanos),
        }
    }
}
