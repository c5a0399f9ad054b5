//! Puts stereo together.

use super::*;
use crate::dsp::Lanes;

pub static SPEC: Spec = Spec {
    name: "join",
    family: Family::Utility,
    about: "Makes one stereo sound of two mono ones.",
    inputs: &[Input::sound("left", "the left side"), Input::sound("right", "the right side")],
    outputs: &[Output::main("the stereo sound")],
    options: &[],
    role: Role::stateless(|_| in_lanes(Join)),
};

struct Join;

impl LaneDsp for Join {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 2];
    const STEREO_OUTPUTS: usize = 1;

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], sides: [L; 2], _: [L; 0]) -> [L; 2] {
        sides
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn each_input_becomes_a_side_and_stereo_is_first_made_mono() {
        assert_eq!(
            ModuleRunner::of("join").feed("left", &[0.5]).feed_stereo("right", &[3.0], &[1.0]).run_stereo(1),
            [[0.5], [2.0]]
        );
    }
}
