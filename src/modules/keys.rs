//! A test of which key was struck.

use super::*;
use crate::dsp::Lanes;

const fn key(name: &'static str, help: &'static str) -> Input {
    Input::new(name, Measure::Key, 60.0, (0.0, 127.0), help).signal()
}

pub static SPEC: Spec = Spec {
    name: "keys",
    family: Family::Utility,
    about: "Lets a gate or a sound through only for a range of keys, so that one patch can be a drum kit.",
    inputs: &[
        Input::sound("in", "what is let through").usually("note.gate"),
        Input::new("key", Measure::Number, 0.0, (0.0, 127.0), "the key to test").signal().usually("note.key"),
        key("low", "the lowest key that passes"),
        key("high", "the highest key that passes"),
    ],
    outputs: &[Output::main("the input within the range, and 0 outside it")],
    options: &[],
    role: Role::stateless(|_| formula(Keys)),
};

struct Keys;

impl Formula<4> for Keys {
    #[inline(always)]
    fn apply<L: Lanes>(&self, [input, key, low, high]: [L; 4]) -> L {
        L::select(key.above(low - 0.5) & key.below(high + 0.5), input, 0.0)
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn both_ends_of_the_range_pass() {
        let runner = ModuleRunner::of("keys")
            .set("low", 36.0)
            .set("high", 38.0)
            .feed("in", &[0.5; 4])
            .feed("key", &[35.0, 36.0, 38.0, 39.0]);
        assert_eq!(runner.run(4), [0.0, 0.5, 0.5, 0.0]);
    }
}
