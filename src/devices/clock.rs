//! The silent clock, which runs the engine in real time when no device does.

use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use super::midi::Moment;
use super::offer::default_buffer;
use super::player::{Feed, Shared};

/// Further behind than this, as after a suspend, the clock skips ahead and does not race to catch up.
const MOST_LATE: Duration = Duration::from_millis(250);

/// Runs until another feed takes over.
pub(super) fn start(shared: &Arc<Shared>) {
    let mut feed = Feed::next(shared, 0);
    let shared = Arc::clone(shared);
    feed.take_over();
    thread::spawn(move || {
        let mut due = Instant::now();
        loop {
            feed.rate = shared.rate();
            let Some(meter) = feed.meter() else { return };
            let frames = default_buffer(feed.rate) as usize;
            let period = feed.time_of(frames);
            let began = Instant::now();
            feed.pull(frames, Moment { now: began, latency: Duration::ZERO, is_jack: false }, |_, _| {});
            meter.count_buffer(period, began.elapsed(), Duration::ZERO);
            due = if began.saturating_duration_since(due) > MOST_LATE { began } else { due } + period;
            thread::sleep(due.saturating_duration_since(Instant::now()));
        }
    });
}

/// Ends the turn of whatever runs the engine now.
pub(super) fn stop(shared: &Arc<Shared>) {
    Feed::next(shared, 0).take_over();
}
