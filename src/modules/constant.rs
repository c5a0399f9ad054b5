//! A number as a source.

use super::*;
use crate::dsp::Lanes;

pub static SPEC: Spec = Spec {
    name: "constant",
    family: Family::Utility,
    about: "Gives its value: one setting for several inputs, or a place to add signals.",
    inputs: &[Input::number("value", 1.0, "the number")],
    outputs: &[Output::main("the value")],
    options: &[],
    role: Role::stateless(|_| formula(Constant)),
};

struct Constant;

impl Formula<1> for Constant {
    #[inline(always)]
    fn apply<L: Lanes>(&self, [value]: [L; 1]) -> L {
        value
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_gives_its_setting_plus_its_pipes() {
        assert_eq!(ModuleRunner::of("constant").set("value", 3.0).feed("value", &[0.5]).run(2), [3.5, 3.0]);
    }
}
