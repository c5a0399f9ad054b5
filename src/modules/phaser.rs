//! A row of first-order all-passes whose corner sweeps. Each pair makes one notch.

use super::*;
use crate::dsp::QuadratureSine;
use crate::dsp::math::{exp2, prewarp};

pub static SPEC: Spec = Spec {
    name: "phaser",
    family: Family::Effect,
    about: "Sweeps a few notches through a sound.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::rate(0.4),
        Input::cutoff("freq", 800.0, "the middle of the notches, and of their sweep"),
        Input::new("depth", Measure::Number, 1.5, (0.0, 4.0), "octaves that they sweep each way"),
        Input::new("feedback", Measure::Fraction, 0.3, (-0.95, 0.95), "how sharp the peaks between them are"),
        Input::mix(0.5),
    ],
    outputs: &[Output::main("the phased sound")],
    options: &[OptionSpec::choice("notches", &["two", "three", "four", "six"], "how many notches")],
    role: Role::audio(|setup| per_voice(Phaser { rate: setup.rate, stages: [4, 6, 8, MOST_STAGES][setup.choice(0)] })),
};

const MOST_STAGES: usize = 12;

struct Phaser {
    rate: f32,
    stages: usize,
}

#[derive(Clone, Copy, Default)]
struct State {
    lfo: QuadratureSine<f32>,
    last: f32,
    sums: [f32; MOST_STAGES],
}

impl VoiceDsp for Phaser {
    type Signals = [f32; 1];
    type Controls = [f32; 5];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 1];

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [rate, freq, depth, feedback, mix]: [f32; 5], _: &SongClock) -> [f32; 5] {
        [rate / self.rate, freq, depth, feedback, mix]
    }

    #[inline(always)]
    fn tick(
        &self,
        state: &mut State,
        _: &mut [f32],
        [input]: [f32; 1],
        &[step, freq, depth, feedback, mix]: &[f32; 5],
    ) -> [f32; 1] {
        let (sin, cos) = prewarp(freq * exp2(depth * state.lfo.next(step, 0.0)), self.rate);
        // Each stage is a rotation, which keeps its energy however fast the corner moves.
        let (reflected, passed) = ((sin - cos) / (sin + cos), 2.0 * (sin * cos).sqrt() / (sin + cos));
        let mut sound = input + feedback * state.last;
        for sum in &mut state.sums[..self.stages] {
            (sound, *sum) = (reflected * sound + passed * *sum, passed * sound - reflected * *sum);
        }
        state.last = sound;
        [input + (sound - input) * mix]
    }

    fn gap(&self, _: &[f32; 5]) -> Option<f32> {
        Some(0.02 * self.rate)
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;
    use std::f64::consts::PI;

    use crate::dsp::measure::{peak, sine_wave};

    #[test]
    fn its_notches_lie_where_the_stages_turn_the_phase_by_half_a_cycle() {
        for (word, notches) in [("two", 2), ("six", 6)] {
            let still = ModuleRunner::of("phaser").choose("notches", word).set("depth", 0.0).set("feedback", 0.0);
            let turning = |halves: i32| {
                48_000.0 / PI
                    * ((PI * 800.0 / 48_000.0).tan() * (PI * f64::from(halves) / f64::from(4 * notches)).tan()).atan()
            };
            for notch in 0..notches {
                assert!(
                    still.decibels_at(turning(2 * notch + 1)) < -40.0
                        && still.decibels_at(turning(2 * notch)).abs() < 0.1
                );
            }
        }
    }

    #[test]
    fn the_sweep_takes_a_notch_across_a_tone() {
        let heard = ModuleRunner::of("phaser")
            .set("rate", 1.0)
            .set("feedback", 0.0)
            .feed("in", &sine_wave(800.0, 48_000.0, 24_000))
            .run(24_000);
        let levels: Vec<_> = heard[600..].chunks(120).map(peak).collect();
        assert!(levels.iter().any(|level| *level < 0.05) && levels.iter().any(|level| *level > 0.95));
    }
}
