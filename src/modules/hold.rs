//! Sample and hold.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::opens;

pub static SPEC: Spec = Spec {
    name: "hold",
    family: Family::Modulator,
    about: "Sample and hold: keeps the value that its input had when the trigger last opened.",
    inputs: &[
        Input::sound("in", "the signal to take values from"),
        Input::gate("trigger", "takes a value when it opens"),
    ],
    outputs: &[Output::main("the value that it holds")],
    options: &[],
    role: Role::audio(|_| in_lanes(Hold)),
};

struct Hold;

impl LaneDsp for Hold {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn tick<L: Lanes>(&self, [held, last_trigger]: &mut [L; 2], [input, trigger]: [L; 2], _: [L; 0]) -> [L; 1] {
        *held = L::select(opens(last_trigger, trigger), input, *held);
        [*held]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_takes_a_value_only_as_the_trigger_opens() {
        let runner =
            ModuleRunner::of("hold").feed("in", &[1.0, 2.0, 3.0, 4.0, 5.0]).feed("trigger", &[0.0, 1.0, 1.0, 0.0, 1.0]);
        assert_eq!(runner.run(6), [0.0, 2.0, 2.0, 2.0, 5.0, 5.0]);
    }
}
