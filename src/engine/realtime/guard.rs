//! Holds the output within full scale, with no latency, and leaves alone what is within it.

use crate::engine::graph::StereoBlock;
use crate::engine::settings::Frame;

/// Longer than half a cycle of a bass note, so that the gain does not ripple with the wave.
const HOLD_SECONDS: f32 = 0.02;
const RECOVERY_SECONDS: f32 = 0.25;
/// −24 dB. Anything louder is clipped, so that one blast does not mute the song for long.
const LEAST_GAIN: f32 = 1.0 / 16.0;

pub struct OutputGuard {
    gain: f32,
    hold: u32,
    rate: f32,
    /// The highest sample that has come in.
    pub peak: f32,
    pub guarded_frames: u64,
}

impl OutputGuard {
    pub fn new(rate: u32) -> Self {
        Self { gain: 1.0, hold: 0, rate: rate as f32, peak: 0.0, guarded_frames: 0 }
    }

    /// Returns each side's highest sample as it leaves.
    pub(super) fn process(&mut self, sound: &mut StereoBlock) -> [f32; 2] {
        let peaks = sound.peaks();
        if self.gain == 1.0 && peaks.iter().all(|peak| *peak <= 1.0) {
            self.peak = self.peak.max(peaks[0]).max(peaks[1]);
            return peaks;
        }
        let [left, right] = &mut sound.0;
        for (left, right) in left.iter_mut().zip(right) {
            [*left, *right] = self.next([*left, *right]);
        }
        sound.peaks()
    }

    /// For sound that has been changed since it left the engine.
    pub fn process_frames(&mut self, frames: &mut [Frame]) {
        let highest_bits = frames.as_flattened().iter().map(|sample| sample.abs().to_bits() as i32).fold(0, i32::max);
        match f32::from_bits(highest_bits as u32) {
            peak if self.gain == 1.0 && peak <= 1.0 => self.peak = self.peak.max(peak),
            _ => frames.iter_mut().for_each(|frame| *frame = self.next(*frame)),
        }
    }

    #[inline]
    fn next(&mut self, frame: Frame) -> Frame {
        let frame = frame.map(|sample| if sample.is_finite() { sample } else { 0.0 });
        let size = frame[0].abs().max(frame[1].abs());
        self.peak = self.peak.max(size);
        if size * self.gain > 1.0 {
            (self.gain, self.hold) = ((1.0 / size).max(LEAST_GAIN), (HOLD_SECONDS * self.rate) as u32);
        }
        self.guarded_frames += u64::from(self.gain < 1.0);
        let guarded = frame.map(|sample| (sample * self.gain).clamp(-1.0, 1.0));
        match self.hold {
            0 => self.gain = (self.gain + 1.0 / (RECOVERY_SECONDS * self.rate)).min(1.0),
            _ => self.hold -= 1,
        }
        guarded
    }
}
