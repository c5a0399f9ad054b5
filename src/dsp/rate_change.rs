//! Takes a signal to a whole multiple of its rate, or back, through a linear-phase low-pass.
//!
//! The faster signal comes as *pieces*: so many spans, one after another, each with as many samples as the slower has.

use std::f64::consts::PI;

use super::convolution::kaiser;
use super::{BLOCK, Lanes, Row, Signal, lane_starts};

/// The frames by which each change delays a signal. It is flat to 0.41 of the slower rate, and 90 dB down from half.
pub const RATE_CHANGE_LATENCY: usize = 32;
const CUTOFF: f64 = 0.455;
const KAISER_BETA: f64 = 9.0;
const PAST: usize = 2 * RATE_CHANGE_LATENCY;
/// Four sets of lanes are summed at a time, which shares each tap among them.
const STRETCH: usize = 4 * 16;

/// Some past samples, a span of new ones, and room for the last lanes.
pub type History = [f32; PAST + BLOCK + STRETCH];

/// The low-pass in polyphase form. Phase `n` is every sample that lies `n` after the start of a frame.
pub struct RateChange {
    /// For each phase, from the oldest frame to the present one.
    taps: Vec<[f32; PAST + 1]>,
}

impl RateChange {
    pub fn up(factor: usize) -> Self {
        Self::new(factor, 1.0, 1.0)
    }

    pub fn down(factor: usize) -> Self {
        Self::new(factor, -1.0, 1.0 / factor as f64)
    }

    /// Each phase has exactly `gain` at 0 Hz, so a constant passes with no ripple.
    fn new(factor: usize, direction: f64, gain: f64) -> Self {
        let phase = |phase: usize| {
            let taps: [f64; PAST + 1] = std::array::from_fn(|tap| {
                let distance = RATE_CHANGE_LATENCY as f64 - tap as f64 + direction * phase as f64 / factor as f64;
                let (angle, along) = (2.0 * PI * CUTOFF * distance, distance / RATE_CHANGE_LATENCY as f64);
                let sinc = if angle == 0.0 { 1.0 } else { angle.sin() / angle };
                if along.abs() > 1.0 { 0.0 } else { sinc * kaiser(along, KAISER_BETA) }
            });
            let sum: f64 = taps.iter().sum();
            taps.map(|tap| (tap * gain / sum) as f32)
        };
        Self { taps: (0..factor).map(phase).collect() }
    }

    /// From `frames` of a signal to its pieces.
    #[inline(always)]
    pub fn interpolate<'a, T: Lanes>(
        &self,
        history: &mut History,
        input: Signal,
        frames: usize,
        piece: impl Fn(usize) -> &'a Row,
    ) {
        let (factor, mut samples) = (self.taps.len(), [0.0; 8 * BLOCK]);
        input.copy_to(&mut history[PAST..PAST + frames]);
        for (phase, taps) in self.taps.iter().enumerate() {
            let mut sums = [0.0; BLOCK + STRETCH];
            add_filtered::<T>(history, taps, frames, &mut sums);
            samples[phase..].iter_mut().step_by(factor).zip(&sums[..frames]).for_each(|(sample, sum)| *sample = *sum);
        }
        history.copy_within(frames..frames + PAST, 0);
        samples.chunks(frames).take(factor).enumerate().for_each(|(index, samples)| piece(index).copy_from(samples));
    }

    /// From the pieces of `frames` to the signal. There is a history for each phase.
    #[inline(always)]
    pub fn decimate<'a, T: Lanes>(
        &self,
        histories: &mut [History],
        piece: impl Fn(usize) -> Signal<'a>,
        frames: usize,
        output: &Row,
    ) {
        let (factor, mut samples, mut sums) = (self.taps.len(), [0.0; 8 * BLOCK], [0.0; BLOCK + STRETCH]);
        samples.chunks_mut(frames).take(factor).enumerate().for_each(|(index, samples)| piece(index).copy_to(samples));
        for (phase, (taps, history)) in self.taps.iter().zip(histories).enumerate() {
            let own = samples[phase..].iter().step_by(factor);
            history[PAST..PAST + frames].iter_mut().zip(own).for_each(|(new, sample)| *new = *sample);
            add_filtered::<T>(history, taps, frames, &mut sums);
            history.copy_within(frames..frames + PAST, 0);
        }
        for first in lane_starts::<T>(0..frames) {
            output.store(first, T::load(&sums[first..]));
        }
    }
}

#[inline(always)]
fn add_filtered<T: Lanes>(history: &History, taps: &[f32; PAST + 1], frames: usize, sums: &mut [f32; BLOCK + STRETCH]) {
    for first in (0..frames.min(BLOCK)).step_by(4 * T::COUNT) {
        let (window, mut four) = (&history[first..][..PAST + 4 * T::COUNT], [T::from(0.0); 4]);
        for (place, tap) in taps.iter().enumerate() {
            for (index, sum) in four.iter_mut().enumerate() {
                *sum = T::load(&window[place + index * T::COUNT..]).madd(*tap, *sum);
            }
        }
        for (sums, added) in sums[first..].chunks_exact_mut(T::COUNT).zip(four) {
            (T::load(sums) + added).store(sums);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::Quad;
    use crate::dsp::measure::{decibels, peak, sine_wave};

    const LENGTHS: [usize; 4] = [64, 1, 37, 26];

    /// Of samples at `factor` times the rate, in spans of several lengths.
    fn decimated(factor: usize, mut samples: &[f32]) -> Vec<f32> {
        let (change, mut histories, mut frames) = (RateChange::down(factor), vec![[0.0; _]; factor], Vec::new());
        let (pieces, output) = (vec![Row::default(); factor], Row::default());
        for length in LENGTHS.into_iter().cycle() {
            let Some(span) = samples.split_off(..length * factor) else { break };
            pieces.iter().zip(span.chunks(length)).for_each(|(row, piece)| row.copy_from(piece));
            change.decimate::<Quad>(&mut histories, |index| Signal::moving(&pieces[index]), length, &output);
            frames.extend((0..length).map(|frame| output.get(frame)));
        }
        frames
    }

    fn interpolated(factor: usize, mut frames: &[f32]) -> Vec<f32> {
        let (change, mut history, mut samples) = (RateChange::up(factor), [0.0; _], Vec::new());
        let (pieces, input) = (vec![Row::default(); factor], Row::default());
        for length in LENGTHS.into_iter().cycle() {
            let Some(span) = frames.split_off(..length) else { break };
            input.copy_from(span);
            change.interpolate::<Quad>(&mut history, Signal::moving(&input), length, |index| &pieces[index]);
            samples.extend(pieces.iter().flat_map(|row| (0..length).map(|frame| row.get(frame))));
        }
        samples
    }

    fn worst_difference(one: &[f32], other: &[f32]) -> f32 {
        one.iter().zip(other).skip(one.len() / 2).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
    }

    #[test]
    fn a_tone_in_the_band_comes_through_whole_and_late_by_the_latency() {
        for (factor, hertz) in [2, 4, 8].into_iter().flat_map(|factor| [50.0, 5000.0, 19_500.0].map(|it| (factor, it)))
        {
            let (slow, fast) =
                (sine_wave(hertz, 48_000.0, 1280), sine_wave(hertz, 48_000.0 * factor as f64, 1280 * factor));
            let down = worst_difference(&decimated(factor, &fast)[RATE_CHANGE_LATENCY..], &slow);
            let up = worst_difference(&interpolated(factor, &slow)[RATE_CHANGE_LATENCY * factor..], &fast);
            assert!(down < 1e-4 && up < 1e-4, "{down} and {up} at {hertz} Hz and {factor} times");
        }
    }

    #[test]
    fn all_above_half_the_rate_is_90_db_down() {
        for hertz in [24_100.0, 25_000.0, 47_000.0, 100_000.0, 190_000.0] {
            let left = peak(&decimated(8, &sine_wave(hertz, 384_000.0, 10_240))[200..]);
            assert!(decibels(left.into()) < -90.0, "{left} of {hertz} Hz");
        }
    }
}
