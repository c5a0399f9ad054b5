//! One worker's thread. It is parked until a buffer needs it, and spins between that buffer's rounds.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use super::round::{SharedRound, ready_mutex};
use crate::dsp::FlushDenormals;
use crate::engine::graph::Taps;

/// How long a thread spins for another before it sleeps, in case that one needs this very core.
pub const MOST_SPIN: Duration = Duration::from_micros(500);
/// A worker sleeps for at least one part in so many of its time. An overload would otherwise fill every core at
/// real-time priority, and starve the event loop that is to thin the song out.
const WORK_PER_REST: u32 = 24;
/// It sleeps once it owes so much.
const SHORTEST_REST: Duration = Duration::from_millis(4);

/// What one worker shares with the audio thread.
pub struct Worker {
    pub is_wanted: AtomicBool,
    pub is_closed: AtomicBool,
    taps: Mutex<Taps>,
}

impl Worker {
    pub fn new() -> Self {
        Self { is_wanted: AtomicBool::new(false), is_closed: AtomicBool::new(false), taps: ready_mutex(Taps::new()) }
    }

    /// For the worker while it has a job, and for the audio thread between rounds.
    pub fn taps(&self) -> MutexGuard<'_, Taps> {
        self.taps.try_lock().expect("a worker's taps have one owner at a time")
    }

    /// Returns when it is closed.
    pub fn run(&self, number: usize, shared: &SharedRound) {
        let _flushing = FlushDenormals::begin();
        let (mut last_round, mut owed_rest) = (0, Duration::ZERO);
        while !self.is_closed.load(Acquire) {
            let began = Instant::now();
            if owed_rest >= SHORTEST_REST {
                thread::sleep(std::mem::take(&mut owed_rest));
            } else if !self.is_wanted.load(Acquire) {
                thread::park();
                owed_rest = owed_rest.saturating_sub(began.elapsed());
            } else {
                if let Some(round) = self.next_round(last_round, shared, began) {
                    last_round = round;
                    shared.work(number, |job| job(&mut self.taps()));
                }
                // A stall is not work.
                owed_rest += (began.elapsed() / WORK_PER_REST).min(SHORTEST_REST);
            }
        }
    }

    /// Its number, or `None` if the worker is no longer wanted.
    fn next_round(&self, last: u64, shared: &SharedRound, since: Instant) -> Option<u64> {
        while self.is_wanted.load(Relaxed) {
            match shared.count.0.load(Acquire) {
                round if round != last => return Some(round),
                _ if since.elapsed() > MOST_SPIN => self.is_wanted.store(false, Relaxed),
                // The audio thread has the same priority, so on the same core it would not preempt a spin.
                _ => thread::yield_now(),
            }
        }
        None
    }
}
