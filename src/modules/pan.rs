//! Constant-power panning.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::quarter_sine;

pub static SPEC: Spec = Spec {
    name: "pan",
    family: Family::Utility,
    about: "Places a sound between left and right at even loudness, so each side is 3 dB down in the centre.",
    inputs: &[
        Input::sound("in", "the sound; stereo keeps its sides and has their balance changed"),
        Input::new("position", Measure::Number, 0.0, (-1.0, 1.0), "-1 is left, 1 is right"),
    ],
    outputs: &[Output::main("the sound in stereo")],
    options: &[],
    role: Role::stateless(|_| in_lanes(Pan)),
};

struct Pan;

impl LaneDsp for Pan {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 1];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [position]: [L; 1], _: &SongClock) -> [L; 2] {
        [quarter_sine(position.madd(-0.125, 0.125)), quarter_sine(position.madd(0.125, 0.125))]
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
