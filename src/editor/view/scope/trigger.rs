//! Chooses where the scope's picture starts, so that a held note stands still.
//!
//! A rich wave rises through its middle several times a cycle. Of those crossings, the one wins after
//! which the wave looks most like the last picture. Being tied to a crossing, the picture cannot creep.

/// Points at which two pictures are compared.
const POINTS: usize = 192;
/// Below this likeness to the last picture, the sound is taken to be a new one.
const SAME_SOUND: f32 = 0.5;
/// How much likeness a crossing loses at the far end of the search, so that the newest of equals wins.
const AGE_PENALTY: f32 = 0.002;

#[derive(Clone, Debug, Default)]
pub struct Trigger {
    last: Vec<f32>,
}

impl Trigger {
    /// Where to start a picture of `window` samples, with a fraction. It looks `search` samples back from the newest.
    pub fn start(&mut self, samples: &[f32], window: usize, search: usize) -> f32 {
        let newest = samples.len().saturating_sub(window + 1);
        let oldest = newest.saturating_sub(search);
        let (low, high) =
            samples[oldest..].iter().fold((f32::MAX, f32::MIN), |(low, high), &x| (low.min(x), high.max(x)));
        let middle = (low + high) / 2.0;
        let picture = |start: f32| {
            (0..POINTS).map(move |point| sample_at(samples, start + (point * window) as f32 / POINTS as f32) - middle)
        };
        let crossings = || {
            let rises = (oldest..newest).filter(|&at| samples[at] < middle && samples[at + 1] >= middle);
            rises.map(|at| at as f32 + (middle - samples[at]) / (samples[at + 1] - samples[at]))
        };
        let best =
            |score: &dyn Fn(f32) -> f32| crossings().map(|at| (at, score(at))).max_by(|a, b| a.1.total_cmp(&b.1));

        let age = |at: f32| (newest as f32 - at) / search.max(1) as f32;
        let familiar = best(&|at| likeness(picture(at), &self.last) - AGE_PENALTY * age(at));
        let steepest = || best(&|at| sample_at(samples, at + 2.0) - sample_at(samples, at - 2.0));
        let chosen = familiar.filter(|&(_, likeness)| likeness > SAME_SOUND).or_else(steepest);
        let start = chosen.map_or(newest as f32, |(at, _)| at);
        self.last = picture(start).collect();
        start
    }
}

/// The signal between its samples. It is 0 past the end.
pub fn sample_at(samples: &[f32], position: f32) -> f32 {
    let index = position.max(0.0) as usize;
    let Some(&before) = samples.get(index) else { return 0.0 };
    let after = samples.get(index + 1).copied().unwrap_or(before);
    before + (after - before) * position.max(0.0).fract()
}

/// The correlation of two signals: 1 for the same shape at any level, −1 for opposites, 0 if either is silent.
pub fn likeness(ours: impl Iterator<Item = f32>, theirs: &[f32]) -> f32 {
    let sums = ours.zip(theirs).fold([0.0; 3], |[ab, aa, bb], (a, b)| [ab + a * b, aa + a * a, bb + b * b]);
    let [product, our_power, their_power] = sums;
    let scale = f32::sqrt(our_power) * f32::sqrt(their_power);
    if scale > 0.0 { product / scale } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    const WINDOW: usize = 960;

    /// The furthest that the picture of a held wave moves, in cycles, over 300 pictures taken at uneven times.
    fn wander(hertz: f64, wave: fn(f64) -> f64) -> f64 {
        let mut trigger = Trigger::default();
        let phases = (0..300).map(|picture: usize| {
            let first = picture * 1600 + picture * picture % 97;
            let phase = |sample: f64| (first as f64 + sample) * hertz / 48_000.0;
            let samples: Vec<f32> = (0..4096).map(|sample| wave(phase(f64::from(sample))) as f32).collect();
            phase(trigger.start(&samples, WINDOW, 2400).into())
        });
        let phases: Vec<f64> = phases.collect();
        phases.iter().map(|phase| (phase - phases[0] - (phase - phases[0]).round()).abs()).fold(0.0, f64::max)
    }

    #[test]
    fn a_held_sine_stands_still() {
        assert!(wander(261.6256, |phase| (TAU * phase).sin()) < 0.002);
    }

    #[test]
    fn a_wave_that_crosses_zero_many_times_a_cycle_stands_still() {
        let rich =
            |phase: f64| 0.3 * (TAU * phase).sin() + (TAU * 7.0 * phase).sin() + 0.5 * (TAU * 4.0 * phase + 1.0).sin();
        assert!(wander(110.0, rich) < 0.002);
        assert!(wander(32.7, rich) < 0.002);
    }

    #[test]
    fn a_wave_with_no_fundamental_and_an_offset_stands_still() {
        assert!(wander(146.83, |phase| 3.0 + (TAU * 5.0 * phase).sin() + (TAU * 6.0 * phase).sin()) < 0.002);
    }

    #[test]
    fn silence_and_short_input_show_the_newest_samples() {
        assert_eq!(Trigger::default().start(&[0.0; 2000], WINDOW, 2400), 1039.0);
        assert_eq!(Trigger::default().start(&[], WINDOW, 2400), 0.0);
    }
}
