//! The silent clock, which runs the engine in real time when no device does.

use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use super::callback_time::CallbackTime;
use super::capabilities::default_buffer;
use super::engine_slot::{EngineAccess, EngineSlot};

/// Further behind than this, as after a suspend, the clock skips ahead and does not race to catch up.
const MOST_LATE: Duration = Duration::from_millis(250);

/// Runs until another stream takes over.
pub(super) fn start(shared: &Arc<EngineSlot>) {
    let mut access = EngineAccess::next(shared, 0);
    let shared = Arc::clone(shared);
    access.take_over();
    thread::spawn(move || {
        let mut due = Instant::now();
        loop {
            access.rate = shared.rate();
            let Some(counters) = access.counters() else { return };
            let frames = default_buffer(access.rate) as usize;
            let period = access.time_of(frames);
            let began = Instant::now();
            let timing = CallbackTime { now: began, latency: Duration::ZERO, is_jack: false };
            let missing = access.pull(frames, timing, |_, _| {});
            counters.count_buffer(access.time_of(frames - missing), began.elapsed(), Duration::ZERO);
            due = if began.saturating_duration_since(due) > MOST_LATE { began } else { due } + period;
            thread::sleep(due.saturating_duration_since(Instant::now()));
        }
    });
}

/// Takes the engine from whatever runs it now.
pub(super) fn stop(shared: &Arc<EngineSlot>) {
    EngineAccess::next(shared, 0).take_over();
}
