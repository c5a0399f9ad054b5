//! A comb of notches that sweeps.

use super::*;

const LONGEST_SECONDS: f64 = 0.02;

pub static SPEC: Spec = Spec {
    name: "flanger",
    family: Family::Effect,
    about: "Mixes a sound with a copy whose short delay sweeps, like a passing jet.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::rate(0.25),
        Input::time("delay", 0.001, LONGEST_SECONDS, "the shortest delay of the sweep"),
        Input::time("depth", 0.003, LONGEST_SECONDS, "how much longer the longest is"),
        Input::new("feedback", Measure::Fraction, 0.5, (-0.95, 0.95), "how sharp the peaks are"),
        Input::mix(0.5),
    ],
    outputs: &[Output::main("the flanged sound")],
    options: &[],
    role: Role::audio(|setup| {
        let sweep = |[hertz, shortest, span, feedback, mix]: [f32; 5]| Sweep { hertz, shortest, span, feedback, mix };
        per_voice(SweptDelay::new(setup.rate, 2.0 * LONGEST_SECONDS as f32, sweep))
    }),
};

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn its_notches_lie_where_the_delay_is_an_odd_number_of_half_cycles() {
        let still = ModuleRunner::of("flanger").set("depth", 0.0).set("feedback", 0.0);
        assert!(
            still.decibels_at(500.0) < -60.0
                && still.decibels_at(1500.0) < -60.0
                && still.decibels_at(1000.0).abs() < 0.01
        );
    }

    #[test]
    fn half_a_cycle_on_the_delay_is_longer_by_the_depth() {
        let click = [&[0.001; 11_808][..], &[1.0]].concat();
        let heard = ModuleRunner::of("flanger").set("rate", 2.0).set("mix", 1.0).feed("in", &click).run(12_100);
        assert!(heard[12_000] > 0.99);
    }
}
