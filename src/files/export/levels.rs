//! What is measured of a whole render.

use crate::dsp::{LoudnessMeter, TruePeakMeter};
use crate::engine::Frame;

/// Loudness is measured in windows of this length. A shorter sound counts as if silence followed it.
const WINDOW_SECONDS: f64 = 0.4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Levels {
    /// Integrated, in LUFS. Silence has none.
    pub loudness: Option<f64>,
    pub true_peak: f64,
    /// The mean of the side on which that is further from zero.
    pub dc: f64,
}

pub(super) struct LevelMeter {
    loudness: LoudnessMeter,
    true_peak: TruePeakMeter,
    sums: [f64; 2],
    frames: u64,
    rate: u32,
}

impl LevelMeter {
    pub fn new(rate: u32) -> Self {
        Self { loudness: LoudnessMeter::new(rate), true_peak: TruePeakMeter::new(), sums: [0.0; 2], frames: 0, rate }
    }

    pub fn add(&mut self, frames: &[Frame]) {
        self.true_peak.add(frames);
        self.loudness.add_all(frames);
        for &frame in frames {
            self.sums = [self.sums[0] + f64::from(frame[0]), self.sums[1] + f64::from(frame[1])];
        }
        self.frames += frames.len() as u64;
    }

    pub fn finish(mut self) -> Levels {
        // The meter's steps are whole frames, so its window may be a few frames longer.
        let window = (WINDOW_SECONDS * f64::from(self.rate)) as u64 + 4;
        (self.frames..window).for_each(|_| self.loudness.add([0.0; 2]));
        let [left, right] = self.sums.map(|sum| sum / self.frames.max(1) as f64);
        let dc = if right.abs() > left.abs() { right } else { left };
        Levels { loudness: self.loudness.integrated(), true_peak: self.true_peak.finish().into(), dc }
    }
}
