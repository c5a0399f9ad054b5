//! Levels by frequency, read along a logarithmic axis.

use std::f32::consts::TAU;
use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};

/// The ends of the frequency axis, in Hz.
const LOWEST: f32 = 20.0;
const HIGHEST: f32 = 20_000.0;
/// Stands for silence.
pub const FLOOR_DB: f32 = -140.0;

/// The level of each bin in dB, from 0 Hz to half the rate.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spectrum {
    levels: Vec<f32>,
    bin_hertz: f32,
}

/// A transform of one length, kept so that it is planned once.
pub struct Analyser(Arc<dyn RealToComplex<f32>>);

pub fn decibels(level: f32) -> f32 {
    (20.0 * level.log10()).max(FLOOR_DB)
}

impl Analyser {
    pub fn new(length: usize) -> Self {
        Self(RealFftPlanner::new().plan_fft_forward(length))
    }

    /// The spectrum of the newest part of a sound, in which a full-scale sine reads 0 dB.
    pub fn of_sound(&self, samples: &[f32], rate: u32) -> Spectrum {
        // Blackman and Harris's four terms: what leaks from a partial lies 92 dB down, below the display.
        const TERMS: [f32; 4] = [0.35875, -0.48829, 0.14128, -0.01168];
        let length = self.0.len();
        let newest = &samples[samples.len().saturating_sub(length)..];
        let windowed = newest.iter().enumerate().map(|(index, sample)| {
            let first = (TAU * index as f32 / length as f32).cos();
            let second = 2.0 * first * first - 1.0;
            let window = TERMS[0] + TERMS[1] * first + TERMS[2] * second + TERMS[3] * first * (2.0 * second - 1.0);
            sample * window * 2.0 / (TERMS[0] * length as f32)
        });
        self.transform(windowed, rate)
    }

    /// The gain at each frequency of what gave this response to an impulse.
    pub fn of_response(&self, response: &[f32], rate: u32) -> Spectrum {
        self.transform(response.iter().copied(), rate)
    }

    fn transform(&self, samples: impl Iterator<Item = f32>, rate: u32) -> Spectrum {
        let mut input: Vec<f32> = samples.chain(std::iter::repeat(0.0)).take(self.0.len()).collect();
        let mut bins = self.0.make_output_vec();
        if self.0.process(&mut input, &mut bins).is_err() {
            return Spectrum::default();
        }
        let levels = bins.iter().map(|bin| decibels(bin.norm())).collect();
        Spectrum { levels, bin_hertz: rate as f32 / self.0.len() as f32 }
    }
}

impl Spectrum {
    /// Where a frequency lies along the axis, 0 to 1.
    pub fn position_of(hertz: f32) -> f32 {
        (hertz / LOWEST).ln() / (HIGHEST / LOWEST).ln()
    }

    /// The level in each of `count` equal parts of a stretch of the axis. A part with several bins shows the highest.
    pub fn bands(&self, count: usize, (left, right): (f32, f32)) -> Vec<f32> {
        let position = |edge: f32| left + (right - left) * edge / count as f32;
        let bin_at = |edge: f32| LOWEST * (HIGHEST / LOWEST).powf(position(edge)) / self.bin_hertz;
        let level = |bin: usize| self.levels.get(bin).copied().unwrap_or(FLOOR_DB);
        let band = |band: usize| {
            let [from, centre, to] = [0.0, 0.5, 1.0].map(|part| bin_at(band as f32 + part));
            let between = level(centre as usize) * (1.0 - centre.fract()) + level(centre as usize + 1) * centre.fract();
            (from.ceil() as usize..to.ceil() as usize).map(level).fold(between, f32::max)
        };
        if self.levels.is_empty() { vec![FLOOR_DB; count] } else { (0..count).map(band).collect() }
    }

    /// The frequency and level of the strongest partial.
    pub fn peak(&self) -> Option<(f32, f32)> {
        let (bin, &[below, top, above]) =
            self.levels.array_windows().enumerate().max_by(|a, b| a.1[1].total_cmp(&b.1[1]))?;
        // The top of the parabola through three bins.
        let curve = below - 2.0 * top + above;
        let shift = if curve < 0.0 { (0.5 * (below - above) / curve).clamp(-0.5, 0.5) } else { 0.0 };
        Some(((bin as f32 + 1.0 + shift) * self.bin_hertz, top - 0.25 * (below - above) * shift))
    }

    /// Takes on newer levels, but lets none drop by more than `fall` dB, so that the eye can follow.
    pub fn follow(&mut self, mut newer: Self, fall: f32) {
        for (new, old) in newer.levels.iter_mut().zip(&self.levels) {
            *new = new.max(old - fall);
        }
        *self = newer;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sine(hertz: f64, level: f64) -> Spectrum {
        let wave = |frame: i32| (level * (std::f64::consts::TAU * hertz * f64::from(frame) / 48_000.0).sin()) as f32;
        Analyser::new(8192).of_sound(&(0..8192).map(wave).collect::<Vec<_>>(), 48_000)
    }

    #[test]
    fn a_sine_is_read_at_its_frequency_and_level() {
        let (hertz, level) = sine(440.0, 0.5).peak().unwrap();
        assert!((hertz - 440.0).abs() < 0.1, "{hertz}");
        assert!((level + 6.02).abs() < 0.1, "{level}");
    }

    #[test]
    fn a_high_partial_is_not_lost_between_bands() {
        let bands = sine(12_345.0, 1.0).bands(80, (0.0, 1.0));
        let band = (Spectrum::position_of(12_345.0) * 80.0) as usize;
        assert!(bands[band] > -1.0, "{}", bands[band]);
        assert!(bands[..band - 1].iter().all(|level| *level < -90.0));
    }

    #[test]
    fn an_impulse_has_a_flat_response() {
        let bands = Analyser::new(1024).of_response(&[0.5], 48_000).bands(50, (0.0, 1.0));
        assert!(bands.iter().all(|level| (level + 6.02).abs() < 0.01));
    }
}
