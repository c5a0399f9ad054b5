//! Single cycles that play at any pitch without aliasing: each is kept with ever fewer harmonics.

use std::f32::consts::PI;

use realfft::RealFftPlanner;
use realfft::num_complex::Complex32;

const MOST_HARMONICS: usize = 1023;
/// Each level has half an octave fewer harmonics than the last, down to one.
const LEVELS: usize = 21;
const HEARING_HZ: f32 = 20_000.0;

#[derive(Default)]
pub struct WaveTable {
    /// From the fewest harmonics up, and no further than the waves need.
    levels: Vec<MipLevel>,
    waves: usize,
    /// In cycles a sample. A harmonic may lie above half the rate so long as its alias cannot be heard.
    highest: f32,
}

struct MipLevel {
    length: usize,
    /// Each wave in turn, with three points of overlap.
    points: Vec<f32>,
}

fn harmonics_at(level: usize) -> usize {
    ((0.5 * level as f32).exp2() as usize).min(MOST_HARMONICS)
}

/// The harmonics of each level, for waves that have so many.
fn levels_for(needed: usize) -> impl Iterator<Item = usize> {
    let count = (0..LEVELS).position(|level| harmonics_at(level) >= needed).map_or(LEVELS, |level| level + 1);
    (0..count).map(harmonics_at)
}

fn length_for(harmonics: usize) -> usize {
    (4 * harmonics).max((32 * harmonics).min(2048)).next_power_of_two()
}

impl WaveTable {
    /// What a table of so many waves takes.
    pub fn bytes(waves: usize, harmonics: usize) -> usize {
        levels_for(harmonics).map(|harmonics| waves * (length_for(harmonics) + 3) * size_of::<f32>()).sum()
    }

    /// From waves given as the cosine and minus the sine part of harmonics 1, 2, 3…
    pub fn new(spectra: &[Vec<Complex32>], rate: f32) -> Self {
        let needed = spectra.iter().map(Vec::len).max().unwrap_or(0);
        let mut planner = RealFftPlanner::new();
        let levels = levels_for(needed).map(|harmonics| MipLevel::new(spectra, harmonics, &mut planner)).collect();
        Self { levels, waves: spectra.len(), highest: (1.0 - HEARING_HZ / rate).max(0.5) }
    }

    /// The harmonics of one cycle of evenly spaced points, without its offset.
    pub fn spectrum_of(points: &[f32], planner: &mut RealFftPlanner<f32>) -> Vec<Complex32> {
        let transform = planner.plan_fft_forward(points.len());
        let mut bins = transform.make_output_vec();
        let done = transform.process(&mut points.to_vec(), &mut bins);
        debug_assert!(done.is_ok(), "the lengths are the transform's own");
        bins.iter()
            .skip(1)
            .take(points.len().saturating_sub(1) / 2)
            .map(|bin| bin * (2.0 / points.len() as f32))
            .collect()
    }

    /// The level to read at `step` cycles a sample.
    pub fn level_for(&self, step: f32) -> f32 {
        (2.0 * (self.highest / step).log2()).clamp(0.0, (self.levels.len() - 1) as f32)
    }

    /// The wave at `position`, from 0 for the first to 1 for the last, and at an integer `phase`.
    #[inline(always)]
    pub fn read(&self, level: f32, position: f32, phase: u32) -> f32 {
        let MipLevel { length, ref points } = self.levels[(level as usize).min(self.levels.len() - 1)];
        let place = u64::from(phase) * length as u64;
        let (index, part) = ((place >> 32) as usize, (place as u32 >> 8) as f32 / (1 << 24) as f32);
        // A cubic B-spline, whose images are far weaker than those of an interpolating cubic.
        let rest = 1.0 - part;
        let bell = |away: f32| 2.0 / 3.0 - away * away * (1.0 - 0.5 * away);
        let weights = [rest * rest * rest / 6.0, bell(part), bell(rest), part * part * part / 6.0];
        let wave = |wave: usize| {
            let near =
                points.get(wave * (length + 3) + index..).and_then(<[f32]>::first_chunk::<4>).unwrap_or(&[0.0; 4]);
            (near[0] * weights[0] + near[1] * weights[1]) + (near[2] * weights[2] + near[3] * weights[3])
        };
        let between = position * self.waves.saturating_sub(1) as f32;
        let first = between as u32;
        let (from, share) = (wave(first as usize), between - first as f32);
        if share == 0.0 { from } else { from + (wave(first as usize + 1) - from) * share }
    }
}

impl MipLevel {
    fn new(spectra: &[Vec<Complex32>], harmonics: usize, planner: &mut RealFftPlanner<f32>) -> Self {
        let length = length_for(harmonics);
        let transform = planner.plan_fft_inverse(length);
        let (mut points, mut cycle) = (Vec::with_capacity(spectra.len() * (length + 3)), transform.make_output_vec());
        for spectrum in spectra {
            let mut bins = transform.make_input_vec();
            for ((bin, value), harmonic) in bins[1..].iter_mut().zip(spectrum).zip(1..=harmonics) {
                // Raised by as much as the spline will dull it.
                let angle = PI * harmonic as f32 / length as f32;
                *bin = value * 0.5 * (angle / angle.sin()).powi(4);
            }
            let done = transform.process(&mut bins, &mut cycle);
            debug_assert!(done.is_ok(), "the lengths are the transform's own");
            points.extend([&cycle[length - 1..], &cycle, &cycle[..2]].concat());
        }
        Self { length, points }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_takes_the_bytes_that_were_foretold() {
        for (waves, harmonics) in [(1, 4), (3, 299), (2, 1023), (1, 4000)] {
            let table = WaveTable::new(&vec![vec![Complex32::I; harmonics]; waves], 48_000.0);
            let taken: usize = table.levels.iter().map(|level| level.points.capacity() * size_of::<f32>()).sum();
            assert_eq!(WaveTable::bytes(waves, harmonics), taken);
        }
    }
}
