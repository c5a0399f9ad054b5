//! The gain that keeps a sound's true peak under a ceiling. It looks ahead, so it is down in time and never steps.

use std::collections::VecDeque;

use super::true_peak::Interpolator;

const LOOK_AHEAD_SECONDS: f64 = 0.005;
/// Half a cycle of a bass note, for which the gain stays down so as not to ride the wave.
const HOLD_SECONDS: f64 = 0.012;
const RELEASE_SECONDS: f64 = 0.08;
/// The gain is fully down for so many frames to each side of a peak, since they all have a part in it.
const MARGIN: usize = 2;

pub struct PeakLimiter {
    ceiling: f32,
    interpolator: Interpolator,
    /// The gains that the last `window` frames need, each with its frame. Both rise, so the first is the least.
    needed: VecDeque<(u64, f32)>,
    window: u64,
    frame: u64,
    released: f64,
    recovery: f64,
    /// Two in a row, which make an S of a step.
    smoothing: [MovingMean; 2],
}

impl PeakLimiter {
    /// Its times are multiplied by `slowness`. A faster limiter makes a sound louder, and distorts it more.
    pub fn new(rate: u32, ceiling: f32, slowness: f64) -> Self {
        let frames = |seconds: f64| (seconds * slowness * f64::from(rate)).max(2.0);
        let half = frames(LOOK_AHEAD_SECONDS / 2.0) as usize;
        Self {
            ceiling,
            interpolator: Interpolator::new(),
            needed: VecDeque::new(),
            window: (2 * (half + MARGIN) + frames(HOLD_SECONDS) as usize) as u64,
            frame: 0,
            released: 1.0,
            recovery: 1.0 / frames(RELEASE_SECONDS),
            smoothing: [(); 2].map(|()| MovingMean { values: vec![1.0; half], oldest: 0, sum: half as f64 }),
        }
    }

    pub fn latency(&self) -> usize {
        Interpolator::DELAY + MARGIN + 2 * (self.smoothing[0].values.len() - 1)
    }

    /// The gain for the frame that came [`Self::latency`] calls ago.
    #[inline]
    pub fn next(&mut self, frame: [f32; 2]) -> f32 {
        self.frame += 1;
        let peak = self.interpolator.next(frame, self.ceiling);
        if peak > self.ceiling {
            let gain = self.ceiling / peak;
            while self.needed.pop_back_if(|(_, earlier)| *earlier >= gain).is_some() {}
            self.needed.push_back((self.frame, gain));
        }
        self.needed.pop_front_if(|(at, _)| *at + self.window <= self.frame);
        let held = self.needed.front().map_or(1.0, |&(_, gain)| f64::from(gain));
        self.released = held.min(self.released + (held - self.released) * self.recovery);
        self.smoothing.iter_mut().fold(self.released, |gain, mean| mean.next(gain)) as f32
    }
}

struct MovingMean {
    values: Vec<f64>,
    oldest: usize,
    sum: f64,
}

impl MovingMean {
    #[inline]
    fn next(&mut self, value: f64) -> f64 {
        self.sum += value - std::mem::replace(&mut self.values[self.oldest], value);
        self.oldest = if self.oldest + 1 < self.values.len() { self.oldest + 1 } else { 0 };
        self.sum / self.values.len() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::TruePeakMeter;
    use crate::dsp::measure::{amplitude_at, decibels, noise, scaled, sine_wave};

    fn limited(samples: &[f32], slowness: f64) -> Vec<f32> {
        let mut limiter = PeakLimiter::new(48_000, 0.5, slowness);
        let latency = limiter.latency();
        let gains = samples.iter().chain(std::iter::repeat(&0.0)).map(|&sample| limiter.next([sample, 0.0]));
        gains.skip(latency).zip(samples).map(|(gain, sample)| gain * sample).collect()
    }

    #[test]
    fn a_sound_below_the_ceiling_is_not_changed() {
        let quiet = scaled(&noise(1, 10_000), 0.4);
        assert_eq!(limited(&quiet, 1.0), quiet);
    }

    #[test]
    fn bursts_far_above_the_ceiling_come_out_at_it() {
        let burst = |(frame, sample): (usize, f32)| sample * if frame % 5000 > 4700 { 10.0 } else { 0.1 };
        let bursts: Vec<_> = noise(2, 48_000).into_iter().enumerate().map(burst).collect();
        let mut meter = TruePeakMeter::new();
        limited(&bursts, 1.0).into_iter().for_each(|sample| meter.add(&[[sample, 0.0]]));
        assert!(decibels(f64::from(meter.peak()) / 0.5).abs() < 0.02, "{}", meter.peak());
    }

    #[test]
    fn a_loud_bass_note_is_turned_down_and_not_distorted() {
        let steady = &limited(&scaled(&sine_wave(50.0, 48_000.0, 96_000), 2.0), 1.0)[48_000..];
        let [note, third] = [50.0, 150.0].map(|hertz| amplitude_at(steady, hertz, 48_000.0));
        assert!((note - 0.5).abs() < 0.001 && decibels(third / note) < -90.0, "{note} and {third}");
    }
}
