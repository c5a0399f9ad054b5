//! The product of two signals.

use super::*;

pub static SPEC: Spec = Spec {
    name: "multiply",
    family: Family::Utility,
    about: "Multiplies two signals: ring modulation, or one modulator scaled by another.",
    inputs: &[Input::sound("a", "one signal"), Input::sound("b", "the other")],
    outputs: &[Output::main("a times b")],
    options: &[],
    role: Role::stateless(|_| formula(Product)),
};

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_gives_the_product() {
        assert_eq!(ModuleRunner::of("multiply").feed("a", &[2.0, -3.0]).feed("b", &[0.5, 4.0]).run(2), [1.0, -12.0]);
    }
}
