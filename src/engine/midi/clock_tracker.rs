//! Finds the steady beat behind a jittery MIDI clock.
//!
//! It fits a straight line to the pulses' times, by an alpha-beta filter whose gains are those of a least-squares fit.
//! A long memory averages jitter away. When the pulses keep to one side of the line, the tempo has changed, and the
//! memory is cut short so that the line turns at once.

use super::message::PULSES_A_BEAT;
use crate::song::limits;

/// Eight beats.
const LONGEST_MEMORY: f64 = 192.0;
const SHORTEST_MEMORY: f64 = 4.0;
/// So many pulses in a row, each so many times the jitter off to one side. Chance does that about once a day.
const OUTLIERS: i32 = 5;
const OUTLIER_JITTERS: f64 = 2.0;
/// Pulses over which the jitter is averaged.
const JITTER_MEMORY: f64 = 48.0;
/// A clock that has been silent for this long, and for a few of its periods, has gone.
const TIMEOUT_SECONDS: f64 = 0.5;
const TIMEOUT_PERIODS: f64 = 4.0;

/// Times are in frames.
#[derive(Clone, Copy)]
pub struct ClockTracker {
    rate: f64,
    /// Where the line puts the last pulse, and how far apart it puts them.
    time: f64,
    period: f64,
    /// How many pulses the line rests on.
    memory: f64,
    /// The mean error, from the differences between errors, which a wrong tempo hardly moves.
    jitter: f64,
    errors: f64,
    last_error: f64,
    outliers: i32,
    /// Held still until the line is surely elsewhere, since each change bends the pitch of delays set in beats.
    tempo: f64,
}

impl ClockTracker {
    /// `tempo` is a guess, until there have been two pulses.
    pub fn new(rate: u32, tempo: f64) -> Self {
        let rate = f64::from(rate);
        let period = 60.0 * rate / (tempo * PULSES_A_BEAT as f64);
        Self { rate, time: 0.0, period, memory: 0.0, jitter: 0.0, errors: 0.0, last_error: 0.0, outliers: 0, tempo }
    }

    /// For an engine at `rate`, whose frame 0 is the frame `now` of this one.
    pub fn at_rate(self, now: u64, rate: u32) -> Self {
        let ratio = f64::from(rate) / self.rate;
        let [time, period, jitter, last_error] =
            [self.time - now as f64, self.period, self.jitter, self.last_error].map(|frames| frames * ratio);
        Self { rate: rate.into(), time, period, jitter, last_error, ..self }
    }

    /// The engine's time at a frame, in seconds.
    pub fn time_of(&self, frame: u64) -> f64 {
        frame as f64 / self.rate
    }

    pub fn rate(&self) -> f64 {
        self.rate
    }

    pub fn tempo(&self) -> f64 {
        self.tempo
    }

    pub fn is_running(&self, now: u64) -> bool {
        self.memory > 0.0 && now as f64 - self.time < (TIMEOUT_SECONDS * self.rate).max(TIMEOUT_PERIODS * self.period)
    }

    /// How many periods have passed since the last pulse was due.
    pub fn periods_since(&self, now: u64) -> f64 {
        (now as f64 - self.time) / self.period
    }

    /// `may_jump` says that the leader has just started, and so may have begun its count afresh.
    pub fn receive(&mut self, now: u64, may_jump: bool) {
        let (was_running, now) = (self.is_running(now), now as f64);
        let error = now - (self.time + self.period);
        if !was_running {
            (self.time, self.memory, self.errors, self.outliers) = (now, 1.0, 0.0, 0);
            return;
        }
        // Whole frames are all that a pulse is timed to.
        let tolerance = OUTLIER_JITTERS * self.jitter.max(1.0);
        if may_jump && error.abs() > 2.0 * tolerance {
            (self.time, self.memory) = (now, self.memory.min(PULSES_A_BEAT as f64));
            return;
        }
        if self.memory >= SHORTEST_MEMORY {
            self.errors = (self.errors + 1.0).min(JITTER_MEMORY);
            self.jitter += ((error - self.last_error).abs() / std::f64::consts::SQRT_2 - self.jitter) / self.errors;
        }
        let side = if error.abs() > tolerance { error.signum() as i32 } else { 0 };
        self.outliers = if side == self.outliers.signum() { self.outliers + side } else { side };
        self.memory = match self.outliers.abs() {
            OUTLIERS.. => self.memory.min(SHORTEST_MEMORY),
            _ => (self.memory + 1.0).min(LONGEST_MEMORY),
        };
        self.outliers %= OUTLIERS;
        self.last_error = error;

        let count = self.memory;
        self.time += self.period + error * 2.0 * (2.0 * count - 1.0) / (count * (count + 1.0));
        let period_at = |tempo: &f64| 60.0 * self.rate / (tempo * PULSES_A_BEAT as f64);
        self.period = (self.period + error * 6.0 / (count * (count + 1.0)))
            .clamp(period_at(limits::TEMPO.end()), period_at(limits::TEMPO.start()));
        let uncertainty = 6.0 * self.jitter * (12.0 / count.powi(3)).sqrt() / self.period;
        let tempo = period_at(&self.period);
        if (tempo / self.tempo - 1.0).abs() > uncertainty.max(1e-4) {
            self.tempo = tempo;
        }
    }
}
