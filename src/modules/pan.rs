//! Panning, by one of three laws.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::sine_pan;

pub static SPEC: Spec = Spec {
    name: "pan",
    family: Family::Utility,
    about: "Places a sound between left and right at even loudness, so each side is 3 dB down in the centre.",
    inputs: &[
        Input::sound("in", "the sound; stereo keeps its sides and has their balance changed"),
        Input::new("position", Measure::Number, 0.0, (-1.0, 1.0), "-1 is left, 1 is right"),
        Input::new("sweep", Measure::Number, 0.0, (-1.0, 1.0), "moves it by this share of the way to the nearer side"),
    ],
    outputs: &[Output::main("the sound in stereo")],
    options: &[OptionSpec::choice(
        "law",
        &["sine", "root", "linear"],
        "sine and root keep the power even; linear keeps the sum of the sides, and is 6 dB down in the centre",
    )],
    role: Role::stateless(|setup| in_lanes(Pan { law: setup.choice(0) })),
};

struct Pan {
    law: usize,
}

impl LaneDsp for Pan {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 2];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 2];
    const PASSES_SILENCE: bool = true;
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [position, sweep]: [L; 2], _: &SongClock) -> [L; 2] {
        let position = sweep.madd(-position.magnitude() + 1.0, position);
        let [left, right] = [position.madd(-0.5, 0.5).at_least(0.0), position.madd(0.5, 0.5).at_least(0.0)];
        match self.law {
            0 => sine_pan(position),
            1 => [left.root(), right.root()],
            _ => [left, right],
        }
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], [left, right]: [L; 2], [left_gain, right_gain]: [L; 2]) -> [L; 2] {
        [left * left_gain, right * right_gain]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn the_other_laws_and_the_sweep_follow_their_formulas() {
        let sides = |law, position, sweep| {
            let pan = ModuleRunner::of("pan").choose("law", law).set("position", position).set("sweep", sweep);
            pan.feed("in", &[1.0]).run_stereo(1).map(|side| (1000.0 * side[0]).round())
        };
        assert_eq!([sides("linear", 0.5, 0.0), sides("root", 0.5, 0.0)], [[250.0, 750.0], [500.0, 866.0]]);
        assert_eq!([sides("linear", 0.5, 1.0), sides("linear", 0.5, -1.0)], [[0.0, 1000.0], [500.0, 500.0]]);
    }

    #[test]
    fn the_power_is_the_same_everywhere() {
        for (position, right_share) in [(-1.0, 0.0), (0.0, 0.5), (1.0 / 3.0, 0.75), (1.0, 1.0)] {
            let [left, right] = ModuleRunner::of("pan")
                .set("position", position)
                .feed("in", &[1.0])
                .run_stereo(1)
                .map(|side| side[0].powi(2));
            assert!((left + right - 1.0).abs() < 1e-5 && (right - right_share).abs() < 1e-5, "{position}");
        }
    }
}
