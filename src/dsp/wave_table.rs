//! Single cycles that play at any pitch without aliasing: each is kept with ever fewer harmonics.

use std::f32::consts::PI;

use realfft::RealFftPlanner;
use realfft::num_complex::Complex32;

use super::{Lanes, Quad, gather_fours};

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

    /// The wave at `position`, from 0 for the first to 1 for the last, and at an integer `phase`. `None` if the lanes
    /// lie on different levels, or between different waves.
    #[inline(always)]
    pub fn read<T: Lanes>(&self, level: T, position: T, phase: T) -> Option<T> {
        let (levels, between) = (level.to_int(), position * self.waves.saturating_sub(1) as f32);
        let (waves, level, wave) = (between.to_int(), levels.each()[0], between.to_int().each()[0]);
        if levels.differing(T::from(level)) | waves.differing(T::from(wave)) != 0 {
            return None;
        }
        let MipLevel { length, ref points } = self.levels[(level.to_bits() as usize).min(self.levels.len() - 1)];
        let bits = length.trailing_zeros();
        let (indexes, part) =
            (phase.int_shr(32 - bits), phase.int_shl(bits).int_shr(8).int_to_float() * (1.0 / (1 << 24) as f32));
        // A cubic B-spline, whose images are far weaker than those of an interpolating cubic.
        let rest = -part + 1.0;
        let bell = {
            #[inline(always)]
            |away: T| -(away * away * (-(away * 0.5) + 1.0)) + 2.0 / 3.0
        };
        let weights = [rest * rest * rest * (1.0 / 6.0), bell(part), bell(rest), part * part * part * (1.0 / 6.0)];
        let read = {
            #[inline(always)]
            |wave: usize| {
                let Some(points) = points.get(wave * (length + 3)..(wave + 1) * (length + 3)) else {
                    return T::from(0.0);
                };
                let near: [T; 4] = gather_fours(
                    #[inline(always)]
                    |lane| Quad::load(&points[indexes.each()[lane].to_bits() as usize..]),
                );
                (near[0] * weights[0] + near[1] * weights[1]) + (near[2] * weights[2] + near[3] * weights[3])
            }
        };
        let (from, share) = (read(wave.to_bits() as usize), between - waves.int_to_float());
        Some(if T::any(share.above(0.0)) { from + (read(wave.to_bits() as usize + 1) - from) * share } else { from })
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
