//! The two-pole lowpass of the trackers of the 1990s, which is softer near the top than a state-variable filter.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::exp2;

pub static SPEC: Spec = Spec {
    name: "tracker-filter",
    family: Family::Filter,
    about: "A resonant 12 dB lowpass that steps aside when it is fully open, as in Impulse Tracker.",
    inputs: &[
        Input::sound("in", "the sound to filter"),
        Input::fraction("cutoff", 0.5, "from 131 Hz to 5.1 kHz; at 1 with no resonance, the sound passes unchanged"),
        Input::fraction("resonance", 0.0, "up to 24 dB at the cutoff; it clips at twice full scale"),
    ],
    outputs: &[Output::main("the filtered sound")],
    options: &[OptionSpec::choice("range", &["usual", "wide"], "wide reaches 10.7 kHz")],
    role: Role::audio(|setup| {
        in_lanes(TrackerFilter { rate: setup.rate, octaves: [127.0 / 24.0, 127.0 / 20.0][setup.choice(0)] })
    }),
};

const LOWEST_HZ: f32 = 130.812_78;
/// 24 dB for each 128 steps, over the 127 that there are, in octaves of gain.
const RESONANCE_OCTAVES: f32 = 127.0 / 128.0 * 24.0 / 6.020_6;
/// Half of one of those steps.
const NEARLY: f32 = 0.5 / 127.0;
/// A resonance is clipped here, which is part of its sound.
const LOUDEST: f32 = 2.0;

struct TrackerFilter {
    rate: f32,
    octaves: f32,
}

impl LaneDsp for TrackerFilter {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 2];
    type Coefs<L: Lanes> = [L; 3];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [cutoff, resonance]: [L; 2], _: &SongClock) -> [L; 3] {
        let angle = (exp2(cutoff * self.octaves) * (std::f32::consts::TAU * LOWEST_HZ / self.rate)).at_most(3.0);
        let damping = exp2(resonance * -RESONANCE_OCTAVES);
        let keep = L::from(1.0) / (damping * angle).madd(angle + 1.0, 1.0);
        // A strong resonance near half the rate would otherwise grow without end.
        let pull = (angle * angle * keep).at_most(keep.madd(1.8, 1.8));
        let is_open = cutoff.above(1.0 - NEARLY) & resonance.below(NEARLY);
        [L::select(is_open, 1.0, pull), L::select(is_open, 0.0, keep), L::select(is_open, f32::MAX, LOUDEST)]
    }

    /// A mass on a spring: it keeps some of its speed, and is pulled towards the input.
    #[inline(always)]
    fn tick<L: Lanes>(&self, [level, speed]: &mut [L; 2], [input]: [L; 1], [pull, keep, limit]: [L; 3]) -> [L; 1] {
        let moved = *level + (input - *level).madd(pull, *speed * keep);
        let next = moved.at_most(limit).at_least(-limit);
        (*level, *speed) = (next, next - *level);
        [*level]
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, noise, sine_wave};
    use crate::engine::preview::ModuleRunner;

    fn gain(cutoff: f64, resonance: f64, hertz: f64) -> f64 {
        let filter = ModuleRunner::of("tracker-filter").set("cutoff", cutoff).set("resonance", resonance);
        let quiet: Vec<_> = sine_wave(hertz, 48_000.0, 24_000).iter().map(|sample| sample / 10.0).collect();
        decibels(amplitude_at(&filter.feed("in", &quiet).run(24_000)[9600..], hertz, 48_000.0)) + 20.0
    }

    #[test]
    fn it_peaks_at_its_cutoff_and_falls_by_12_db_an_octave() {
        let (cutoff, hertz) = (24.0 / 127.0, 261.63);
        assert!(gain(cutoff, 0.0, hertz).abs() < 0.3 && (gain(cutoff, 1.0, hertz) - 23.8).abs() < 0.5);
        assert!((gain(cutoff, 0.0, 2000.0) - gain(cutoff, 0.0, 4000.0) - 12.0).abs() < 0.3);
    }

    #[test]
    fn fully_open_it_changes_nothing_unless_it_resonates() {
        let sound = noise(1, 500);
        let passed = ModuleRunner::of("tracker-filter").set("cutoff", 1.0).feed("in", &sound).run(500);
        assert!(passed.iter().zip(&sound).all(|(heard, wanted)| (heard - wanted).abs() < 1e-6));
        assert!(gain(1.0, 0.1, 15_000.0) < -12.0);
    }
}
