//! A linear map from one interval onto another.

use super::*;
use crate::dsp::Lanes;

pub static SPEC: Spec = Spec {
    name: "range",
    family: Family::Utility,
    about: "Maps one interval onto another, such as an oscillator's -1 to 1 onto 0 to 1.",
    inputs: &[
        Input::sound("in", "the signal"),
        Input::number("from_low", -1.0, "the input that gives to_low"),
        Input::number("from_high", 1.0, "the input that gives to_high"),
        Input::number("to_low", 0.0, "the output at from_low"),
        Input::number("to_high", 1.0, "the output at from_high"),
    ],
    outputs: &[Output::main("the mapped signal")],
    options: &[OptionSpec::choice("beyond", &["extend", "clamp"], "whether the line goes on outside the interval")],
    role: Role::stateless(|setup| formula(Range { reach: [EXTENDED_REACH, 0.0][setup.choice(0)] })),
};

/// In intervals beyond each end. As an interval shrinks to nothing, its line would otherwise grow without bound.
const EXTENDED_REACH: f32 = 100.0;

struct Range {
    reach: f32,
}

impl Formula<5> for Range {
    #[inline(always)]
    fn apply<L: Lanes>(&self, [input, from_low, from_high, to_low, to_high]: [L; 5]) -> L {
        let span = from_high - from_low;
        let share = L::select(span.magnitude().above(1e-9), (input - from_low) / span, 0.0);
        to_low.blend(to_high, share.within(-self.reach, 1.0 + self.reach))
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_maps_the_ends_and_extends_or_clamps_beyond_them() {
        let range =
            ModuleRunner::of("range").set("to_low", 10.0).set("to_high", 6.0).feed("in", &[-1.0, 0.0, 1.0, 2.0]);
        assert_eq!(range.run(4), [10.0, 8.0, 6.0, 4.0]);
        assert_eq!(range.choose("beyond", "clamp").run(4), [10.0, 8.0, 6.0, 6.0]);
    }
}
