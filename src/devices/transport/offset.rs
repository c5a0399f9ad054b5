//! How far a rolling transport's time is ahead of the engine's.

use super::server::TransportReading;
use crate::devices::callback_time::CallbackTime;

/// Long enough to average the callbacks' jitter away, and short enough to keep up with two cards' drift.
const MEMORY_SECONDS: f64 = 2.0;
/// More than this is no jitter: the transport has been moved.
const JUMP_SECONDS: f64 = 0.1;

#[derive(Default)]
pub struct TransportOffset {
    mean: f64,
    readings: f64,
}

impl TransportOffset {
    /// Call for each buffer, with the engine's time at its start, and its length. `None` unless the transport rolls.
    pub fn measure(&mut self, reading: &TransportReading, timing: CallbackTime, time: f64, length: f64) -> Option<f64> {
        if timing.is_jack || !reading.is_rolling {
            self.readings = 0.0;
            // The buffer is the very cycle that was read, so nothing has to be estimated.
            return reading.is_rolling.then_some(reading.seconds - time);
        }
        let offset = reading.seconds + reading.age + timing.latency.as_secs_f64() - time;
        let has_jumped = (offset - self.mean).abs() > JUMP_SECONDS;
        self.readings = if has_jumped { 1.0 } else { (self.readings + 1.0).min(MEMORY_SECONDS / length).max(1.0) };
        self.mean += (offset - self.mean) / self.readings;
        Some(self.mean)
    }
}
