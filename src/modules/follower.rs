//! An envelope follower.

use super::*;
use crate::dsp::{Lanes, one_pole};

pub static SPEC: Spec = Spec {
    name: "follower",
    family: Family::Modulator,
    about: "Follows how loud a sound is.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::time("attack", 0.005, 5.0, "the time to rise by 63 % of the way"),
        Input::time("release", 0.1, 5.0, "the time to fall by 63 % of the way"),
    ],
    outputs: &[Output::main("the sound's peak level")],
    options: &[],
    role: Role::slow(|setup| in_lanes(Follower { rate: setup.rate })),
};

struct Follower {
    rate: f32,
}

impl LaneDsp for Follower {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 2];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [attack, release]: [L; 2], _: &SongClock) -> [L; 2] {
        [one_pole::for_time(attack, self.rate), one_pole::for_time(release, self.rate)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [peak, level]: &mut [L; 2], [input]: [L; 1], [attack, release]: [L; 2]) -> [L; 1] {
        // Peaks are caught first and smoothed after, so that the level does not depend on the attack.
        *peak = input.magnitude().at_least(*peak * release);
        [one_pole::tick(level, *peak, attack)]
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::sine_wave;
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_rises_to_the_peak_level_and_falls_in_its_release_time() {
        let levels = ModuleRunner::of("follower").feed("in", &sine_wave(1000.0, 48_000.0, 4800)).run(12_000);
        assert!((levels[250] - 0.63).abs() < 0.03 && levels[4700] > 0.99 && (levels[9840] - 0.37).abs() < 0.01);
    }
}
