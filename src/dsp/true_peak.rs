//! The peaks of the wave that a converter draws through the samples, which may lie well above them.

use std::f64::consts::PI;

use super::convolution::{dot, kaiser};
use super::{BLOCK, Lanes, SimdLevel, WithLanes, lane_starts};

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

/// The highest true peak so far, as ITU-R BS.1770-4 defines it. Only `new` allocates.
#[derive(Clone, Debug)]
pub struct TruePeakMeter {
    kernels: [[f32; TAPS]; POINTS - 1],
    /// The most by which any point can lie above the samples round it.
    most_gain: f32,
    /// For each side: the last samples, a block of new ones, and room for the last lanes.
    samples: [[f32; TAPS + BLOCK + 16]; 2],
    peak: f32,
    simd: SimdLevel,
}

impl TruePeakMeter {
    pub fn new() -> Self {
        let kernels = Interpolator::new().kernels;
        let most_gain = kernels.iter().map(|kernel| kernel.iter().map(|tap| tap.abs()).sum()).fold(1.0, f32::max);
        Self { kernels, most_gain, samples: [[0.0; _]; _], peak: 0.0, simd: SimdLevel::best() }
    }

    pub fn add(&mut self, frames: &[[f32; 2]]) {
        struct AddBlocks<'a>(&'a mut TruePeakMeter, &'a [[f32; 2]]);
        impl WithLanes for AddBlocks<'_> {
            type Output = ();

            #[inline(always)]
            fn run<T: Lanes>(self) {
                for block in self.1.chunks(BLOCK) {
                    self.0.add_side::<T>(block, 0);
                    self.0.add_side::<T>(block, 1);
                }
            }
        }
        self.simd.run_unfused::<Self, _>(AddBlocks(self, frames));
    }

    #[inline(always)]
    fn add_side<T: Lanes>(&mut self, block: &[[f32; 2]], side: usize) {
        let samples = &mut self.samples[side];
        samples[TAPS..].iter_mut().zip(block).for_each(|(sample, frame)| *sample = frame[side]);
        let loudest = samples[..TAPS + block.len()].iter().fold(0.0, |loudest, sample| sample.abs().int_max(loudest));
        let mut peak = self.peak.max(loudest);
        for first in lane_starts::<T>(0..if loudest * self.most_gain > peak { block.len() } else { 0 }) {
            let (window, is_new) =
                (&samples[first + 1..][..TAPS + T::COUNT], T::counting().below((block.len() - first) as f32));
            let ends = T::load(&window[TAPS / 2 - 1..]).magnitude().at_least(T::load(&window[TAPS / 2..]).magnitude());
            let mut highest = T::select(is_new, ends, 0.0);
            // Each round halves the gaps between the points, unless those so far show that no peak can hide there.
            for (points, share) in [(&[3][..], NEAREST_SHARE), (&[1, 5], 0.92), (&[0, 2, 4, 6], 1.0)] {
                for &point in points {
                    highest =
                        highest.at_least(T::select(is_new, weigh::<T>(window, &self.kernels[point]).magnitude(), 0.0));
                }
                if !T::any(highest.above(share * peak)) {
                    break;
                }
                peak = highest.each().iter().copied().fold(peak, f32::max);
            }
        }
        self.peak = peak;
        samples.copy_within(block.len()..block.len() + TAPS, 0);
    }

    /// As a factor of full scale. Of the last `Interpolator::DELAY` frames it knows only the samples.
    pub fn peak(&self) -> f32 {
        self.peak
    }

    /// The peak of a sound that silence follows.
    pub fn finish(mut self) -> f32 {
        self.add(&[[0.0; 2]; TAPS]);
        self.peak
    }
}

/// One point after each of some frames in a row.
#[inline(always)]
fn weigh<T: Lanes>(window: &[f32], kernel: &[f32; TAPS]) -> T {
    let mut sums = [T::from(-0.0); 4];
    for (tap, weight) in kernel.iter().enumerate() {
        sums[tap % 4] = T::load(&window[tap..]).madd(*weight, sums[tap % 4]);
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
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
            meter.add(&[[0.0, (amplitude * sample) as f32]]);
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
    fn the_meter_finds_the_peak_of_every_point_however_the_frames_come() {
        for (seed, length) in [(1, 1), (2, 7), (3, 64), (4, 1000)] {
            let frames: Vec<_> = noise(seed, 5000).into_iter().map(|sample| [0.1 * sample, sample]).collect();
            let (mut exact, mut meter) = (Interpolator::new(), TruePeakMeter::new());
            let wanted =
                frames.iter().chain(&[[0.0; 2]; TAPS]).map(|frame| exact.next(*frame, 0.0)).fold(0.0, f32::max);
            frames.chunks(length).for_each(|frames| meter.add(frames));
            let found = meter.finish();
            assert!(wanted > 1.2 * 0.5 && (found - wanted).abs() < 1e-5, "{found} for {wanted}, {length} at a time");
        }
    }

    #[test]
    fn a_peak_is_told_after_the_delay() {
        let mut interpolator = Interpolator::new();
        let peaks: Vec<_> = (0..TAPS).map(|frame| interpolator.next([f32::from(frame == 0); 2], 0.0)).collect();
        assert_eq!(peaks[Interpolator::DELAY - 1..=Interpolator::DELAY], [1.0; 2]);
    }
}
