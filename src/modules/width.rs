//! Stereo width.

use super::*;
use crate::dsp::Lanes;

pub static SPEC: Spec = Spec {
    name: "width",
    family: Family::Effect,
    about: "Narrows or widens a stereo sound, and leaves its mono sum as it is.",
    inputs: &[
        Input::sound("in", "the stereo sound"),
        Input::new("width", Measure::Fraction, 1.0, (0.0, 4.0), "0 is mono, 100 % as it came").slider(0.0, 2.0),
    ],
    outputs: &[Output::main("the sound in stereo")],
    options: &[],
    role: Role::stateless(|_| in_lanes(Width)),
};

struct Width;

impl LaneDsp for Width {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 1];
    type Coefs<L: Lanes> = [L; 1];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], [left, right]: [L; 2], [width]: [L; 1]) -> [L; 2] {
        let (mid, side) = ((left + right) * 0.5, (left - right) * 0.5 * width);
        [mid + side, mid - side]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_scales_the_difference_of_the_sides() {
        for (width, wanted) in [(0.0, [[2.0], [2.0]]), (1.0, [[3.0], [1.0]]), (2.0, [[4.0], [0.0]])] {
            assert_eq!(
                ModuleRunner::of("width").set("width", width).feed_stereo("in", &[3.0], &[1.0]).run_stereo(1),
                wanted
            );
        }
    }
}
