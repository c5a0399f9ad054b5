//! The peaks of the wave that a converter draws through the samples, which may lie well above them.

use std::f64::consts::PI;

use super::convolution::{dot, kaiser};

const TAPS: usize = 32;
/// The points looked at from one sample to the next. ITU-R BS.1770 asks for four, which can miss 0.7 dB.
const POINTS: usize = 8;
/// The least share of a peak that the nearest sample or midpoint has: the cosine of an eighth of a cycle.
const NEAREST_SHARE: f32 = 0.7;
const KAISER_BETA: f64 = 6.0;

/// Interpolates between the frames that pass through it.
#[derive(Clone, Debug)]
pub struct Interpolator {
    /// A windowed sinc for each point after the sample itself.
    kernels: [[f32; TAPS]; POINTS - 1],
    /// Each side's last samples, written twice so that they can be read in one piece.
    history: [[f32; 2 * TAPS]; 2],
    oldest: usize,
}

impl Interpolator {
    /// How many frames late a peak is told.
    pub const DELAY: usize = TAPS / 2;

    pub fn new() -> Self {
        let kernels = std::array::from_fn(|point| kernel((point + 1) as f64 / POINTS as f64));
        Self { kernels, history: [[0.0; 2 * TAPS]; 2], oldest: 0 }
    }

    /// The peak of both sides between the frame of `DELAY` calls ago and the one after it. A peak below
    /// `floor` may be told too low, which saves most of the work.
    #[inline]
    pub fn next(&mut self, frame: [f32; 2], floor: f32) -> f32 {
        let mut highest = 0.0_f32;
        let newest = self.oldest % TAPS;
        self.oldest = newest + 1;
        for (history, sample) in self.history.iter_mut().zip(frame) {
            (history[newest], history[newest + TAPS]) = (sample, sample);
            let Some(samples) = history[newest + 1..].first_chunk::<TAPS>() else { continue };
            let ends = samples[Self::DELAY - 1].abs().max(samples[Self::DELAY].abs());
            let mut peak = ends.max(dot(samples, &self.kernels[POINTS / 2 - 1]).abs());
            if peak > NEAREST_SHARE * floor {
                peak = self.kernels.iter().fold(peak, |peak, kernel| peak.max(dot(samples, kernel).abs()));
            }
            highest = highest.max(peak);
        }
        highest
    }
}

impl Default for Interpolator {
    fn default() -> Self {
        Self::new()
    }
}

fn kernel(fraction: f64) -> [f32; TAPS] {
    let half = Interpolator::DELAY as f64;
    let weights: [f64; TAPS] = std::array::from_fn(|tap| {
        let distance = tap as f64 - (half - 1.0) - fraction;
        (PI * distance).sin() / (PI * distance) * kaiser(distance / half, KAISER_BETA)
    });
    let sum: f64 = weights.iter().sum();
    weights.map(|weight| (weight / sum) as f32)
}

/// The highest true peak so far, as ITU-R BS.1770-4 defines it. It never allocates.
#[derive(Clone, Debug, Default)]
pub struct TruePeakMeter {
    interpolator: Interpolator,
    peak: f32,
}

impl TruePeakMeter {
    pub fn new() -> Self {
        Self::default()
    }

    #[inline]
    pub fn add(&mut self, frame: [f32; 2]) {
        let between = self.interpolator.next(frame, self.peak);
        self.peak = self.peak.max(between).max(frame[0].abs()).max(frame[1].abs());
    }

    /// As a factor of full scale. Of the last `Interpolator::DELAY` frames it knows only the samples.
    pub fn peak(&self) -> f32 {
        self.peak
    }

    /// The peak of a sound that silence follows.
    pub fn finish(mut self) -> f32 {
        (0..TAPS).for_each(|_| self.add([0.0; 2]));
        self.peak
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::dsp::measure::{decibels, noise};

    /// The true peak in dB of a sine on the right side, which fades in so that its start does not overshoot.
    fn of_sine(frames_a_cycle: f64, degrees: f64, amplitude: f64) -> f64 {
        let mut meter = TruePeakMeter::new();
        for frame in (0..4800).map(f64::from) {
            let sample = (TAU * frame / frames_a_cycle + degrees.to_radians()).sin() * (frame / 480.0).min(1.0);
            meter.add([0.0, (amplitude * sample) as f32]);
        }
        decibels(f64::from(meter.peak()))
    }

    /// EBU Tech 3341, cases 15 to 19, which allow 0.2 dB more and 0.4 dB less.
    #[test]
    fn a_sine_reads_its_amplitude_wherever_the_samples_fall() {
        let cases = [(4.0, 0.0, 0.5), (4.0, 45.0, 0.5), (6.0, 60.0, 0.5), (8.0, 67.5, 0.5), (4.0, 45.0, 1.41)];
        for (frames_a_cycle, degrees, amplitude) in cases {
            let error = of_sine(frames_a_cycle, degrees, amplitude) - decibels(amplitude);
            assert!(error.abs() < 0.02, "{error} dB at {frames_a_cycle} frames and {degrees}°");
        }
    }

    /// At 20 kHz the nearest of eight points can lie 0.12 dB below the peak.
    #[test]
    fn tones_up_to_20_khz_are_read_as_closely_as_the_points_allow() {
        for frames_a_cycle in [2.4, 2.5, 3.0, 5.0, 48.0] {
            for degrees in (0..90).step_by(7) {
                let error = of_sine(frames_a_cycle, f64::from(degrees), 1.0);
                assert!(error.abs() < 0.12, "{error} dB at {frames_a_cycle} frames and {degrees}°");
            }
        }
    }

    #[test]
    fn the_floor_hides_no_peak_above_it() {
        let (mut exact, mut quick) = (Interpolator::new(), Interpolator::new());
        let peaks = noise(3, 20_000).into_iter().map(|x| (exact.next([x, 0.0], 0.0), quick.next([x, 0.0], 0.7)));
        let above: Vec<_> = peaks.filter(|&(exact, _)| exact > 0.7).collect();
        assert!(above.len() > 50 && above.iter().all(|(exact, quick)| exact == quick));
    }

    #[test]
    fn a_peak_is_told_after_the_delay() {
        let mut interpolator = Interpolator::new();
        let peaks: Vec<_> = (0..TAPS).map(|frame| interpolator.next([f32::from(frame == 0); 2], 0.0)).collect();
        assert_eq!(peaks[Interpolator::DELAY - 1..=Interpolator::DELAY], [1.0; 2]);
    }
}
