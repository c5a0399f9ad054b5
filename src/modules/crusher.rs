//! Fewer bits and a lower rate. Its aliasing is the point.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::exp2;

pub static SPEC: Spec = Spec {
    name: "crusher",
    family: Family::Effect,
    about: "A bitcrusher: coarser steps, in level and in time.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("bits", Measure::Number, 8.0, (1.0, 16.0), "the steps from -1 to 1 are 2 to this power"),
        Input::new("rate", Measure::Hertz, 48_000.0, (20.0, 192_000.0), "how often it takes a new sample")
            .slider(200.0, 48_000.0),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the crushed sound")],
    options: &[],
    role: Role::audio(|setup| in_lanes(Crusher { rate: setup.rate })),
};

struct Crusher {
    rate: f32,
}

impl LaneDsp for Crusher {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 4];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [bits, rate, mix]: [L; 3], _: &SongClock) -> [L; 4] {
        [exp2(bits - 1.0), exp2(-bits + 1.0), (rate / L::from(self.rate)).at_most(1.0), mix]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [held, wait]: &mut [L; 2], [input]: [L; 1], [steps, step, speed, mix]: [L; 4]) -> [L; 1] {
        let is_due = !wait.above(0.0);
        // Rounded to the nearest step, so that silence stays silent.
        *held = L::select(is_due, (input * steps).nearest() * step, *held);
        *wait = *wait + L::select(is_due, 1.0, 0.0) - speed;
        [input.blend(*held, mix)]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_rounds_to_its_bits_and_holds_to_its_rate() {
        let ramp = [0.1, 0.2, 0.3, 0.4, -0.7, 0.0];
        assert_eq!(
            ModuleRunner::of("crusher")
                .set("bits", 3.0)
                .feed("in", &ramp)
                .run(4)
                .iter()
                .map(|value| (value * 400.0).round())
                .collect::<Vec<_>>(),
            [0.0, 100.0, 100.0, 200.0]
        );
        let held = ModuleRunner::of("crusher").set("bits", 16.0).set("rate", 12_000.0).feed("in", &ramp).run(6);
        assert!(held.iter().zip([0.1, 0.1, 0.1, 0.1, -0.7, -0.7]).all(|(held, wanted)| (held - wanted).abs() < 1e-4));
    }
}
