//! The workers as the audio thread uses them: it wakes them, sets each round up, and waits for its end.

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::demand::Demand;
use super::round::{AUDIO_THREAD, Job, Outcome, SharedRound, Timing};
use super::worker::{MOST_SPIN, Worker};
use crate::dsp::BLOCK;
use crate::engine::events::LockTable;
use crate::engine::graph::{Span, Taps};
use crate::engine::instruments::action::TimedAction;
use crate::engine::instruments::instrument::RunningInstrument;
use crate::song::limits;

/// A late worker is waited for as long as the buffer lasts, but at least this, which a short preemption takes.
const LEAST_PATIENCE: Duration = Duration::from_millis(10);
const POLL_EVERY: Duration = Duration::from_micros(50);
/// A worker that is late for so long, and for so many waits, is given up. One wait could span a suspend.
const STALLED_AFTER: (Duration, u32) = (Duration::from_secs(1), 2);

/// Why an engine plays no more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EngineFailure {
    /// It would do so again at the same place in the song.
    Panicked,
    /// A worker has not given its instruments back.
    Stalled,
}

/// Its threads end when it is dropped, and are not waited for.
pub struct Workers {
    shared: Arc<SharedRound>,
    threads: Vec<(Arc<Worker>, JoinHandle<()>)>,
    pub(in crate::engine) demand: Demand,
    /// The positions of the instruments that are lent.
    lent: Vec<usize>,
    round_began: Instant,
    /// In this block: the time of the jobs, and the time that their rounds took.
    job_time: Duration,
    round_time: Duration,
    /// How many have been woken for this buffer.
    awake: usize,
    patience: Duration,
    /// How long this round has been waited for in vain, and how often.
    waited: (Duration, u32),
    failure: Option<EngineFailure>,
}

impl Workers {
    /// Starts as many of `count` threads as the system allows. Each calls `on_start` with its index, and sleeps.
    pub fn start(count: usize, rate: u32, on_start: impl Fn(usize) + Clone + Send + 'static) -> Self {
        let shared = Arc::new(SharedRound::new(rate));
        let spawn = |number: usize| {
            let worker = Arc::new(Worker::new());
            let (own, shared, on_start) = (Arc::clone(&worker), Arc::clone(&shared), on_start.clone());
            let thread = thread::Builder::new().name(format!("audio worker {number}")).spawn(move || {
                on_start(number - 1);
                own.run(number, &shared);
            });
            Some((worker, thread.ok()?))
        };
        let threads: Vec<_> = (1..=count).map_while(spawn).collect();
        Self {
            demand: Demand::new(Duration::from_secs(BLOCK as u64) / rate, threads.len()),
            shared,
            threads,
            lent: Vec::with_capacity(limits::INSTRUMENTS),
            round_began: Instant::now(),
            job_time: Duration::ZERO,
            round_time: Duration::ZERO,
            awake: 0,
            patience: LEAST_PATIENCE,
            waited: (Duration::ZERO, 0),
            failure: None,
        }
    }

    /// Call before each of a device's buffers, with its length.
    pub fn begin_buffer(&mut self, length: Duration) {
        self.patience = length.max(LEAST_PATIENCE);
    }

    /// Lets the workers sleep, and tells how many were woken for this buffer.
    pub fn end_buffer(&mut self) -> usize {
        self.threads[..self.awake].iter().for_each(|(worker, _)| worker.is_wanted.store(false, Relaxed));
        std::mem::take(&mut self.awake)
    }

    /// Once there is one, the engine and the workers must both be replaced.
    pub fn failure(&self) -> Option<EngineFailure> {
        self.failure
    }

    /// Whether they hold some engine's instruments.
    pub fn is_busy(&self) -> bool {
        !self.lent.is_empty()
    }

    /// Whether the next block is likely to be too much for one thread.
    pub(in crate::engine) fn are_needed(&self) -> bool {
        self.demand.workers() > 0
    }

    /// Takes the time that a block took on the audio thread.
    pub(in crate::engine) fn add_block(&mut self, time: Duration) {
        let (jobs, rounds) = (std::mem::take(&mut self.job_time), std::mem::take(&mut self.round_time));
        self.demand.add_block(time.saturating_sub(rounds) + jobs);
    }

    /// Begins a round, and works until no job is left to claim. If a worker that was preempted still reads the last
    /// round, it takes no instrument and returns `false`.
    pub(in crate::engine) fn run(
        &mut self,
        instruments: impl Iterator<Item = (usize, Box<RunningInstrument>)>,
        timings: &[Timing],
        block: &Span,
        actions: &[TimedAction],
        locks: &Arc<LockTable>,
        taps: &mut Taps,
    ) -> bool {
        let shared = &*self.shared;
        let Ok(mut round) = shared.round.try_write() else { return false };
        self.round_began = Instant::now();
        round.block = *block;
        actions.clone_into(&mut round.actions);
        round.order.clear();
        let mut has_actions = [false; limits::INSTRUMENTS];
        for action in actions.iter().filter(|action| action.position < limits::INSTRUMENTS) {
            has_actions[action.position] = true;
        }
        for (position, instrument) in instruments {
            let locks = has_actions[position].then(|| Arc::clone(locks));
            *shared.job(position) = Job { instrument: Some(instrument), locks, outcome: None };
            shared.is_unclaimed[position].store(true, Release);
            round.order.push((position, timings[position]));
            self.lent.push(position);
        }
        round.order.sort_unstable_by_key(|(_, last)| Reverse(last.time));
        let beside_longest = round.order.iter().skip(1).map(|(_, last)| last.time).sum();
        shared.unfinished.0.store(self.lent.len(), Relaxed);
        drop(round);
        shared.count.0.fetch_add(1, Release);
        if self.demand.is_worth_sharing(beside_longest) {
            self.wake(self.demand.workers().min(self.lent.len() - 1));
        }
        self.shared.work(AUDIO_THREAD, |job| job(taps));
        true
    }

    fn wake(&mut self, count: usize) {
        for (worker, handle) in &self.threads[..count] {
            if !worker.is_wanted.load(Relaxed) {
                worker.is_wanted.store(true, Release);
                handle.thread().unpark();
            }
        }
        self.awake = self.awake.max(count);
    }

    /// Waits for the jobs that workers have claimed, but not beyond its patience. Tells whether all have ended.
    pub(in crate::engine) fn wait(&mut self) -> bool {
        let began = Instant::now();
        while self.failure.is_none() {
            if self.shared.unfinished.0.load(Acquire) == 0 {
                return true;
            }
            match began.elapsed() {
                time if time < MOST_SPIN => std::hint::spin_loop(),
                _ if self.threads.iter().any(|(_, handle)| handle.is_finished()) => {
                    self.failure = Some(EngineFailure::Panicked)
                }
                // Only a sleep gives this core to a worker of lower priority.
                time if time < self.patience => thread::sleep(POLL_EVERY),
                _ => {
                    self.waited = (self.waited.0 + self.patience, self.waited.1 + 1);
                    let is_stalled = self.waited.0 >= STALLED_AFTER.0 && self.waited.1 >= STALLED_AFTER.1;
                    self.failure = is_stalled.then_some(EngineFailure::Stalled);
                    break;
                }
            }
        }
        false
    }

    /// After a round's end, gives each instrument back with its position, and adds the workers' readings to `taps`.
    pub(in crate::engine) fn collect(
        &mut self,
        taps: &mut Taps,
        mut take: impl FnMut(usize, Box<RunningInstrument>, Outcome),
    ) {
        for position in self.lent.drain(..) {
            let job = std::mem::take(&mut *self.shared.job(position));
            if let Some((instrument, outcome)) = job.instrument.zip(job.outcome) {
                self.job_time += outcome.timing.time;
                take(position, instrument, outcome);
            }
        }
        if taps.in_use.any() {
            self.threads.iter().for_each(|(worker, _)| taps.take_from(&mut worker.taps()));
        }
        self.round_time += self.round_began.elapsed();
        self.waited = (Duration::ZERO, 0);
    }

    #[cfg(test)]
    pub(in crate::engine) fn wrap_jobs(&self, wrapper: super::round::JobWrapper) {
        assert!(self.shared.job_wrapper.set(wrapper).is_ok());
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        for (worker, handle) in &self.threads {
            worker.is_closed.store(true, Release);
            handle.thread().unpark();
        }
    }
}
