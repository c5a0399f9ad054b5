//! Two delayed copies on each side, all four drifting apart in pitch.

use super::*;
use crate::dsp::math::{hermite, sine};
use crate::dsp::{DelayLine, Lanes, Quad, QuadratureSine};

pub static SPEC: Spec = Spec {
    name: "chorus",
    family: Family::Effect,
    about: "Thickens a sound and spreads it in stereo, as if several played it.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::rate(0.6),
        Input::time("depth", 0.002, 0.01, "how far each copy's delay swings each way"),
        Input::new("delay", Measure::Seconds, 0.012, (0.002, 0.04), "the shortest delay"),
        Input::mix(0.5),
    ],
    outputs: &[Output::main("the sound in stereo")],
    options: &[],
    role: Role::audio(|setup| {
        let mut memory = 0;
        let lines = [(); 2].map(|()| DelayLine::reserve(&mut memory, (0.04 * SECOND_COPY + 0.02) * setup.rate));
        per_voice(Chorus { rate: setup.rate, lines, memory })
    }),
};

/// The second copy is later and slower by this, an awkward ratio, so that the two never fall into step.
const SECOND_COPY: f32 = 1.37;

/// The copies run in lanes: the left's two, then the right's.
const LATENESS: [f32; 4] = [1.0, SECOND_COPY, 1.0, SECOND_COPY];
const PHASES: [f32; 4] = [0.0, 0.75, 0.5, 0.25];

struct Chorus {
    rate: f32,
    lines: [DelayLine; 2],
    memory: usize,
}

/// The frame counter and each copy's sine.
type State = (usize, QuadratureSine<Quad>);

impl VoiceDsp for Chorus {
    type Signals = [f32; 2];
    type Controls = [f32; 4];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    fn memory(&self) -> usize {
        self.memory
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [rate, depth, delay, mix]: [f32; 4], _: &SongClock) -> [f32; 5] {
        // The copies are unlike the sound and each other, so it is their powers that add up.
        let (dry, wet) = (sine(0.25 - 0.25 * mix), sine(0.25 * mix) * std::f32::consts::FRAC_1_SQRT_2);
        [rate / self.rate, depth * self.rate, delay * self.rate, dry, wet]
    }

    #[inline(always)]
    fn tick(
        &self,
        (now, lfo): &mut State,
        memory: &mut [f32],
        input: [f32; 2],
        &[step, depth, delay, dry, wet]: &[f32; 5],
    ) -> [f32; 2] {
        let lateness = Quad::load(&LATENESS);
        let waves = lfo.next(Quad::from(step) / lateness, Quad::load(&PHASES));
        let delays = waves.madd(depth, lateness.madd(delay, depth)).within(1.0, self.lines[0].longest());
        let wholes = delays.to_int();
        self.lines.iter().zip(input).for_each(|(line, sample)| line.write(memory, *now, sample));
        let mut windows = [wholes; 4];
        for (copy, window) in windows.iter_mut().enumerate() {
            *window = Quad::load(self.lines[copy / 2].window(memory, *now, wholes.each()[copy].to_bits() as usize));
        }
        let [farther, far, near, nearer] = Quad::transposed(windows);
        let copies = hermite([nearer, near, far, farther], delays - wholes.int_to_float());
        *now = now.wrapping_add(1);
        let copies = copies.each();
        [dry * input[0] + wet * (copies[0] + copies[1]), dry * input[1] + wet * (copies[2] + copies[3])]
    }

    fn gap(&self, coefs: &[f32; 5]) -> Option<f32> {
        Some(coefs[2] * SECOND_COPY + 2.0 * coefs[1])
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{decibels, noise, rms, sine_wave, spectrum};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_spreads_a_tone_as_far_as_its_delays_swing() {
        let heard = ModuleRunner::of("chorus")
            .set("rate", 2.0)
            .set("mix", 1.0)
            .feed("in", &sine_wave(4000.0, 48_000.0, 96_000))
            .run(96_000);
        let farthest = spectrum(&heard, 48_000.0)
            .iter()
            .filter(|(_, level)| *level > 0.03)
            .map(|(at, _)| (at - 4000.0).abs())
            .fold(0.0, f64::max);
        // 4 kHz × 2π × 2 Hz × 2 ms is 100 Hz.
        assert!((95.0..115.0).contains(&farthest), "{farthest} Hz");
    }

    #[test]
    fn mono_becomes_stereo_at_the_same_loudness() {
        let input = noise(1, 48_000);
        let [left, right] = ModuleRunner::of("chorus").feed("in", &input).run_stereo(48_000);
        let difference: Vec<_> = left.iter().zip(&right).map(|(left, right)| left - right).collect();
        assert!(decibels(rms(&left) / rms(&input)).abs() < 1.0 && rms(&difference) > 0.5 * rms(&input));
    }
}
