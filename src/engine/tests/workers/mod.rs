//! Live sound on several threads.

mod failures;
mod samples;

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::thread;
use std::time::{Duration, Instant};

use super::*;
use crate::dsp::BLOCK;
use crate::engine::Workers;

const BUFFER: usize = 256;

/// An engine with workers, as a device has it.
struct Threaded {
    live: Live,
    workers: Workers,
    counts: Arc<Counts>,
    /// The sum over all buffers of the workers that were woken.
    wake_ups: usize,
}

#[derive(Default)]
struct Counts {
    /// The jobs that the audio thread has begun, and those that workers have.
    jobs: [AtomicUsize; 2],
    allocations: AtomicUsize,
}

impl Threaded {
    /// `before_job` is given the number of the job's thread.
    fn new(song: &Song, threads: usize, before_job: impl Fn(usize) + Send + Sync + 'static) -> Self {
        let (workers, counts) = (Workers::start(threads - 1, RATE, |_| {}), Arc::<Counts>::default());
        let shared = Arc::clone(&counts);
        workers.wrap_jobs(Box::new(move |thread, job| {
            let earlier = shared.jobs[thread.min(1)].fetch_add(1, SeqCst);
            // Workers then get jobs even with no core to spare.
            if thread == 0 && earlier % 16 == 0 {
                thread::sleep(Duration::from_micros(20));
            }
            before_job(thread);
            let before = violation_count();
            assert_no_alloc(job);
            shared.allocations.fetch_add((violation_count() - before) as usize, SeqCst);
        }));
        Self { live: Live::playing(song), workers, counts, wake_ups: 0 }
    }

    /// Has every block count as too much for one thread.
    fn strained(mut self) -> Self {
        self.workers.demand.budget = Duration::from_nanos(1);
        self
    }

    /// One call of the device. It returns how many frames were made.
    fn pull(&mut self, frames: usize, patience: Duration) -> usize {
        let (Live { engine, controller, heard, .. }, workers) = (&mut self.live, &mut self.workers);
        let mut buffer = vec![[0.0; 2]; frames];
        reset_violation_count();
        let made = assert_no_alloc(|| {
            workers.begin_buffer(patience);
            let is_ready = engine.finish_late_block(workers);
            let made = if is_ready { engine.render_live(&mut buffer, |_| {}, Some(workers)) } else { 0 };
            self.wake_ups += workers.end_buffer();
            made
        });
        assert_eq!((violation_count(), self.counts.allocations.load(SeqCst)), (0, 0), "a thread allocated or freed");
        heard.extend(&buffer[..made]);
        controller.poll();
        made
    }

    /// It waits for workers however busy the machine is.
    fn run(&mut self, buffers: usize) {
        (0..buffers).for_each(|_| assert_eq!(self.pull(BUFFER, Duration::from_secs(60)), BUFFER));
    }

    fn worker_jobs(&self) -> usize {
        self.counts.jobs[1].load(SeqCst)
    }
}

/// Four instruments, each of which holds a note of its own.
fn quartet(patch: &str) -> Song {
    let others = ["j", "k", "l"].map(|name| format!(" }}\n  - {{ name: {name}, {patch}")).concat();
    song(&format!("{patch}{others}"), "00 | C-4 01 | E-4 02 | G-4 03 | B-4 04")
}

fn quiet_sines() -> Song {
    quartet(&SINE.replace("0.5", "0.1"))
}

#[test]
fn a_light_song_wakes_no_worker() {
    let mut threaded = Threaded::new(&quiet_sines(), 4, |_| {});
    // On a busy machine any block may take long, and the next buffers are then rightly helped.
    let (mut since_slow, mut checked) = (0, 0);
    while checked < 500 {
        let (began, wake_ups, jobs) = (Instant::now(), threaded.wake_ups, threaded.worker_jobs());
        threaded.run(1);
        since_slow = if began.elapsed() < threaded.workers.demand.budget { since_slow + 1 } else { 0 };
        if since_slow > 20 {
            assert_eq!((threaded.wake_ups, threaded.worker_jobs()), (wake_ups, jobs));
            checked += 1;
        }
        assert!(threaded.live.heard.len() < 50_000 * BUFFER, "the song is not light");
    }
}

#[test]
fn slow_blocks_wake_workers_unless_one_instrument_is_all_the_work() {
    for (song, is_shared) in [(quiet_sines(), true), (song(SINE, "00 | C-4"), false)] {
        let mut threaded = Threaded::new(&song, 4, |_| {});
        let (Live { engine, .. }, workers) = (&mut threaded.live, &mut threaded.workers);
        workers.begin_buffer(Duration::from_secs(60));
        let slow_input = |_: &mut _| thread::sleep(Duration::from_millis(4));
        engine.render_live(&mut [[0.0; 2]; 2 * BLOCK], slow_input, Some(workers));
        assert_eq!(workers.end_buffer(), if is_shared { 3 } else { 0 });
    }
}
