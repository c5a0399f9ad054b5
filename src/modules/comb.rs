//! A short delay fed back on itself.

use super::*;
use crate::dsp::{DelayLine, MIDDLE_C_HZ, one_pole};

const LOWEST_HZ: f64 = 10.0;

pub static SPEC: Spec = Spec {
    name: "comb",
    family: Family::Filter,
    about: "Rings at a pitch and all its harmonics.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("freq", Measure::Hertz, MIDDLE_C_HZ, (LOWEST_HZ, 20_000.0), "the spacing of its peaks"),
        Input::new(
            "feedback",
            Measure::Fraction,
            0.7,
            (-0.995, 0.995),
            "how sharp the peaks are; below 0 they lie halfway between",
        ),
        Input::fraction("damping", 0.0, "how much weaker the high peaks are"),
    ],
    outputs: &[Output::main("the filtered sound")],
    options: &[],
    role: Role::audio(|setup| {
        let mut memory = 0;
        let line = DelayLine::reserve(&mut memory, setup.rate / LOWEST_HZ as f32);
        per_voice(Comb { rate: setup.rate, line, memory })
    }),
};

struct Comb {
    rate: f32,
    line: DelayLine,
    memory: usize,
}

/// The frame counter and the low-pass.
type State = (usize, f32);

impl VoiceDsp for Comb {
    type Signals = [f32; 1];
    type Controls = [f32; 3];
    type Coefs = [f32; 3];
    type State = State;
    type Outputs = [f32; 1];

    fn memory(&self) -> usize {
        self.memory
    }

    fn start(&self, _: &VoiceStart) -> State {
        (0, 0.0)
    }

    fn coefs(&self, [freq, feedback, damping]: [f32; 3], _: &SongClock) -> [f32; 3] {
        let (angle, pole) = (std::f32::consts::TAU * freq / self.rate, one_pole::for_damping(damping, self.rate));
        // The low-pass's own delay would flatten the pitch.
        let lag = if pole > 0.0 { one_pole::lag(pole.into(), angle.into()) as f32 } else { 0.0 };
        [self.rate / freq - lag, feedback, pole]
    }

    #[inline(always)]
    fn tick(
        &self,
        (now, dulled): &mut State,
        memory: &mut [f32],
        [input]: [f32; 1],
        &[delay, feedback, pole]: &[f32; 3],
    ) -> [f32; 1] {
        let sound = input + feedback * one_pole::tick(dulled, self.line.read(memory, *now, delay), pole);
        self.line.write(memory, *now, sound);
        *now = now.wrapping_add(1);
        [sound]
    }

    fn gap(&self, coefs: &[f32; 3]) -> Option<f32> {
        Some(coefs[0])
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn its_peaks_lie_on_the_harmonics_or_between_them() {
        for (feedback, peak, dip) in [(0.5, 900.0, 750.0), (-0.5, 750.0, 900.0)] {
            let comb = ModuleRunner::of("comb").set("freq", 300.0).set("feedback", feedback);
            assert!((comb.decibels_at(peak) - 6.02).abs() < 0.05 && (comb.decibels_at(dip) + 3.52).abs() < 0.05);
        }
    }
}
