//! Takes stereo apart.

use super::*;
use crate::dsp::Lanes;

pub static SPEC: Spec = Spec {
    name: "split",
    family: Family::Utility,
    about: "Takes a stereo sound apart into mono signals.",
    inputs: &[Input::sound("in", "the stereo sound")],
    outputs: &[
        Output { name: "left", help: "its left side" },
        Output { name: "right", help: "its right side" },
        Output { name: "mid", help: "half their sum: the sound in mono" },
        Output { name: "side", help: "half their difference" },
    ],
    options: &[],
    role: Role::stateless(|_| in_lanes(Split)),
};

struct Split;

impl LaneDsp for Split {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 4];
    const STEREO_INPUTS: usize = 1;

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], [left, right]: [L; 2], _: [L; 0]) -> [L; 4] {
        [left, right, (left + right) * 0.5, (left - right) * 0.5]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn each_output_is_mono() {
        for (output, wanted) in [("left", 3.0), ("right", 1.0), ("mid", 2.0), ("side", 1.0)] {
            assert_eq!(
                ModuleRunner::of("split").feed_stereo("in", &[3.0], &[1.0]).listen(output).run_stereo(1),
                [[wanted]; 2]
            );
        }
    }
}
