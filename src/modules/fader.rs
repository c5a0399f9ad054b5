//! A mixer's level, pan and mute. An instrument's own `level` and `pan` are one of these.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::sine_pan;

pub static SPEC: Spec = Spec {
    name: "fader",
    family: Family::Utility,
    about: "Sets a sound's level and place, as a strip of the mixer does. At its defaults it changes no sample.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("level", Measure::Gain, 1.0, (0.0, 16.0), "its gain").slider(0.0, 2.0).tapered(),
        Input::new("pan", Measure::Number, 0.0, (-1.0, 1.0), "-1 is left, 1 is right; that side is then 3 dB up")
            .picks_dsp(),
        Input::new("mute", Measure::Fraction, 0.0, (0.0, 1.0), "1 silences it"),
    ],
    outputs: &[Output::main("the sound, in stereo once it is panned")],
    options: &[],
    role: Role::stateless(|setup| if setup.is_unused(2) { in_lanes(Centred) } else { in_lanes(Panned) }),
};

/// It leaves a mono sound mono, so that what follows runs once and not twice.
struct Centred;

struct Panned;

impl LaneDsp for Centred {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 1];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [level, _, mute]: [L; 3], _: &SongClock) -> [L; 1] {
        [level * (-mute + 1.0)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], [input]: [L; 1], [gain]: [L; 1]) -> [L; 1] {
        [input * gain]
    }
}

impl LaneDsp for Panned {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, controls: [L; 3], clock: &SongClock) -> [L; 2] {
        let ([gain], pan) = (Centred.coefs(controls, clock), controls[1]);
        // The law of a track's pan: constant power, and exactly 1 in the centre.
        let [left, right] = sine_pan(pan);
        let [left, right] = [left * std::f32::consts::SQRT_2, right * std::f32::consts::SQRT_2];
        let is_panned = pan.magnitude().above(0.0);
        [gain * L::select(is_panned, left, 1.0), gain * L::select(is_panned, right, 1.0)]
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
    fn panning_keeps_the_power_and_the_centre_is_exact() {
        let fader = ModuleRunner::of("fader").set("level", 0.5).feed("in", &[0.3; 4]);
        let [left, right] = fader.feed("pan", &[0.0, -1.0, 1.0 / 3.0, 1.0]).run_stereo(4);
        assert_eq!([left[0], right[0], right[1], left[3]], [0.15, 0.15, 0.0, 0.0]);
        assert!((right[2] / left[2] - 3f32.sqrt()).abs() < 1e-4);
        assert!(left.iter().zip(&right).all(|(left, right)| (left.hypot(*right) / 0.15 - 2f32.sqrt()).abs() < 1e-4));
    }

    #[test]
    fn muting_silences_it() {
        assert_eq!(ModuleRunner::of("fader").feed("in", &[0.3; 2]).feed("mute", &[0.0, 1.0]).run(2), [0.3, 0.0]);
    }

    #[test]
    fn half_of_its_travel_is_18_db_below_the_top() {
        let level = &super::SPEC.inputs[1];
        assert_eq!([level.value_at(0.5), level.position_of(0.25)], [0.25, 0.5]);
    }
}
