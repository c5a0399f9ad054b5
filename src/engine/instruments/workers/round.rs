//! What the threads share during a round, and the work that each of them does in it.
//!
//! The mutexes here only say who owns what. Every thread only tries them, so none ever waits for one.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, RwLock};
use std::time::{Duration, Instant};

use crate::dsp::Quality;
use crate::engine::events::LockTable;
use crate::engine::graph::{Span, Taps};
use crate::engine::instruments::action::{MOST_DEFERRED, TimedAction};
use crate::engine::instruments::instrument::{Runaway, RunningInstrument};
use crate::modules::SongClock;
use crate::song::limits;

/// The workers are numbered from 1.
pub const AUDIO_THREAD: usize = 0;

/// Where an instrument last ran, and for how long.
#[derive(Clone, Copy)]
pub struct Timing {
    pub thread: usize,
    pub time: Duration,
}

impl Timing {
    /// Long enough for its first round to be shared.
    pub const UNKNOWN: Self = Self { thread: AUDIO_THREAD, time: Duration::from_millis(1) };
}

#[derive(Clone, Copy)]
pub struct Outcome {
    pub timing: Timing,
    pub can_sleep: bool,
    pub runaway: Option<Runaway>,
}

#[derive(Default)]
pub struct Job {
    pub instrument: Option<Box<RunningInstrument>>,
    /// If it has actions. The mixer holds the table too, so dropping this frees nothing.
    pub locks: Option<Arc<LockTable>>,
    pub outcome: Option<Outcome>,
}

/// What all of a round's threads read.
pub struct Round {
    pub block: Span,
    pub actions: Vec<TimedAction>,
    /// The position of each job, the longest first.
    pub order: Vec<(usize, Timing)>,
}

/// Keeps what two cores write out of one cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct Aligned<T>(pub T);

/// Runs a job, given the number of its thread.
#[cfg(test)]
pub type JobWrapper = Box<dyn Fn(usize, &mut dyn FnMut()) + Send + Sync>;

pub struct SharedRound {
    pub round: RwLock<Round>,
    /// By the instrument's position.
    pub jobs: Vec<Aligned<Mutex<Job>>>,
    pub is_unclaimed: Vec<AtomicBool>,
    pub unfinished: Aligned<AtomicUsize>,
    /// How many rounds have begun.
    pub count: Aligned<AtomicU64>,
    #[cfg(test)]
    pub job_wrapper: std::sync::OnceLock<JobWrapper>,
}

impl SharedRound {
    pub fn new(rate: u32) -> Self {
        Self {
            round: RwLock::new(Round {
                block: Span::block(SongClock::default(), rate, Quality::default()),
                actions: Vec::with_capacity(MOST_DEFERRED),
                order: Vec::with_capacity(limits::INSTRUMENTS),
            }),
            jobs: (0..limits::INSTRUMENTS).map(|_| Aligned(ready_mutex(Job::default()))).collect(),
            is_unclaimed: (0..limits::INSTRUMENTS).map(|_| AtomicBool::new(false)).collect(),
            unfinished: Aligned::default(),
            count: Aligned::default(),
            #[cfg(test)]
            job_wrapper: std::sync::OnceLock::new(),
        }
    }

    /// For the thread that has claimed it, or for the audio thread between rounds.
    pub fn job(&self, position: usize) -> MutexGuard<'_, Job> {
        self.jobs[position].0.try_lock().expect("a job has one owner at a time")
    }

    /// Runs jobs until none is left to claim. `with_taps` lends the thread's taps to each.
    ///
    /// A thread begins with the instruments that it had last, which are in its core's cache. It then takes the others'
    /// shortest, so that all end together, and will begin with those too in the next round.
    pub fn work(&self, thread: usize, mut with_taps: impl FnMut(&mut dyn FnMut(&mut Taps))) {
        // It fails while the next round is being set up.
        let Ok(round) = self.round.try_read() else { return };
        let own = round.order.iter().filter(|(_, last)| last.thread == thread);
        let mut finished = 0;
        for &(position, _) in own.chain(round.order.iter().rev()) {
            let is_unclaimed = &self.is_unclaimed[position];
            if is_unclaimed.load(Relaxed) && is_unclaimed.swap(false, Acquire) {
                let mut run = || with_taps(&mut |taps| self.job(position).run(position, thread, &round, taps));
                #[cfg(test)]
                let mut run = || match self.job_wrapper.get() {
                    Some(wrapper) => wrapper(thread, &mut run),
                    None => run(),
                };
                run();
                finished += 1;
            }
        }
        // First, so that the next round can be set up as soon as this one has ended.
        drop(round);
        self.unfinished.0.fetch_sub(finished, Release);
    }
}

impl Job {
    fn run(&mut self, position: usize, thread: usize, round: &Round, taps: &mut Taps) {
        let Some(instrument) = self.instrument.as_deref_mut() else { return };
        let began = Instant::now();
        if let Some(locks) = &self.locks {
            let actions = round.actions.iter().filter(|action| action.position == position);
            actions.for_each(|action| action.apply(instrument, &round.block, locks, taps));
        }
        let runaway = instrument.finish_block(&round.block, taps);
        let can_sleep = instrument.can_sleep(round.block.rate);
        self.outcome = Some(Outcome { timing: Timing { thread, time: began.elapsed() }, can_sleep, runaway });
    }
}

/// On macOS, a mutex allocates when it is first used.
pub fn ready_mutex<T>(value: T) -> Mutex<T> {
    let mutex = Mutex::new(value);
    drop(mutex.try_lock());
    mutex
}
