//! Limits how fast a signal moves.

use super::*;
use crate::dsp::{Lanes, one_pole};

pub static SPEC: Spec = Spec {
    name: "slew",
    family: Family::Modulator,
    about: "Slows a signal's changes, so that steps become slopes.",
    inputs: &[
        Input::sound("in", "the signal"),
        Input::time("rise", 0.1, 20.0, "the time to go up"),
        Input::time("fall", 0.1, 20.0, "the time to go down"),
    ],
    outputs: &[Output::main("the slowed signal, which starts from 0")],
    options: &[OptionSpec::choice(
        "shape",
        &["straight", "curved"],
        "in its time, straight moves by 1 and curved covers 63 % of any step",
    )],
    role: Role::audio(|setup| in_lanes(Slew { rate: setup.rate, is_curved: setup.choice(0) == 1 })),
};

struct Slew {
    rate: f32,
    is_curved: bool,
}

impl Slew {
    #[inline(always)]
    fn speed<L: Lanes>(&self, seconds: L) -> L {
        if self.is_curved {
            one_pole::for_time(seconds, self.rate)
        } else {
            L::from(1.0) / (seconds * self.rate).at_least(1e-6)
        }
    }
}

impl LaneDsp for Slew {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 2];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 1];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [rise, fall]: [L; 2], _: &SongClock) -> [L; 2] {
        [self.speed(rise), self.speed(fall)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [value]: &mut [L; 1], [input]: [L; 1], [rise, fall]: [L; 2]) -> [L; 1] {
        if !self.is_curved {
            *value = input.at_most(*value + rise).at_least(*value - fall);
            return [*value];
        }
        [one_pole::follow(value, input, rise, fall)]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn a_step_takes_the_time_of_its_direction() {
        let slew = ModuleRunner::of("slew").set("rise", 0.01).set("fall", 0.02).feed("in", &[1.0; 4800]);
        for (shape, wanted) in [("straight", [1.0, 0.5]), ("curved", [0.63, 0.61])] {
            let values = slew.clone().choose("shape", shape).run(6000);
            assert_eq!([values[479], values[5279]].map(|value| (value * 100.0).round() / 100.0), wanted);
        }
    }
}
