//! A voltage-controlled amplifier.

use super::*;

pub static SPEC: Spec = Spec {
    name: "amplifier",
    family: Family::Utility,
    about: "Sets a sound's level. With its gain at 0 and an envelope piped to it, it shapes a note.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("gain", Measure::Gain, 1.0, (-1000.0, 1000.0), "what the sound is multiplied by")
            .slider(0.0, 2.0)
            .signal(),
    ],
    outputs: &[Output::main("the sound at its new level")],
    options: &[],
    role: Role::stateless(|_| formula(Product)),
};

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn its_gain_is_its_setting_plus_its_pipes() {
        assert_eq!(
            ModuleRunner::of("amplifier").set("gain", 0.5).feed("in", &[2.0, 2.0]).feed("gain", &[1.0]).run(2),
            [3.0, 1.0]
        );
    }
}
