//! A fade between two signals.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::quarter_sine;

pub static SPEC: Spec = Spec {
    name: "crossfade",
    family: Family::Utility,
    about: "Fades from one signal to another.",
    inputs: &[
        Input::sound("a", "the signal at position 0"),
        Input::sound("b", "the signal at position 1"),
        Input::fraction("position", 0.5, "how far from a to b"),
    ],
    outputs: &[Output::main("the blend")],
    options: &[OptionSpec::choice(
        "law",
        &["straight", "power"],
        "power keeps unlike sounds equally loud in the middle",
    )],
    role: Role::stateless(|setup| in_lanes(Crossfade { keeps_power: setup.choice(0) == 1 })),
};

struct Crossfade {
    keeps_power: bool,
}

impl LaneDsp for Crossfade {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 1];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [position]: [L; 1], _: &SongClock) -> [L; 2] {
        let rest = -position + 1.0;
        if self.keeps_power { [quarter_sine(rest * 0.25), quarter_sine(position * 0.25)] } else { [rest, position] }
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], [a, b]: [L; 2], [of_a, of_b]: [L; 2]) -> [L; 1] {
        [a.madd(of_a, b * of_b)]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn the_gains_add_up_to_one_or_their_squares_do() {
        let fade = ModuleRunner::of("crossfade").set("position", 0.25).feed("a", &[1.0]).feed("b", &[0.0, 1.0]);
        assert_eq!(fade.run(2), [0.75, 0.25]);
        let gains = fade.choose("law", "power").run(2);
        assert!(gains[0] > gains[1] && (gains[0].hypot(gains[1]) - 1.0).abs() < 1e-6);
    }
}
