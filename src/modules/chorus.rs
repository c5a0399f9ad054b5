//! Two delayed copies on each side, all four drifting apart in pitch.

use super::*;
use crate::dsp::math::{sine, to_cycles, to_phase};
use crate::dsp::{BLOCK, DelayLine, Lanes, Phases, lane_starts};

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
        // A whole span is written before any of it is read.
        let frames = (0.04 * SECOND_COPY + 0.02) * setup.rate + BLOCK as f32;
        let lines = [(); 2].map(|()| DelayLine::reserve(&mut memory, frames));
        per_voice(Chorus { rate: setup.rate, lines, memory })
    }),
};

/// The second copy is later and slower by this, an awkward ratio, so that the two never fall into step.
const SECOND_COPY: f32 = 1.37;

/// For the first and the second copy: how late it is, and where its sine starts on the left. The right's is opposite.
const COPIES: [(f32, f32); 2] = [(1.0, 0.0), (SECOND_COPY, 0.75)];

struct Chorus {
    rate: f32,
    lines: [DelayLine; 2],
    memory: usize,
}

/// The frame counter and each copy's integer phase.
type State = (usize, [f32; 2]);

impl Chorus {
    /// The frames from `now` on, which have been written.
    #[inline(always)]
    fn sides<T: Lanes>(&self, memory: &[f32], now: usize, phases: [T; 2], input: [T; 2], coefs: &[f32; 5]) -> [T; 2] {
        let ([_, depth, delay, dry, wet], mut copies) = (*coefs, [T::from(0.0); 2]);
        for (phase, (lateness, start)) in phases.into_iter().zip(COPIES) {
            let (wave, middle) = (sine(to_cycles(phase) + start), lateness * delay + depth);
            for ((sum, line), depth) in copies.iter_mut().zip(self.lines).zip([depth, -depth]) {
                *sum = *sum + line.read_swept(memory, now, wave.madd(depth, middle).within(1.0, line.longest()));
            }
        }
        [input[0] * dry + copies[0] * wet, input[1] * dry + copies[1] * wet]
    }
}

fn steps(coefs: &[f32; 5]) -> [f32; 2] {
    COPIES.map(|(lateness, _)| to_phase(coefs[0] / lateness))
}

impl VoiceDsp for Chorus {
    type Signals = [f32; 2];
    type Controls = [f32; 4];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;
    const RUNS_ALONG_TIME: bool = true;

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
    fn tick(&self, (now, phases): &mut State, memory: &mut [f32], input: [f32; 2], coefs: &[f32; 5]) -> [f32; 2] {
        self.lines.iter().zip(input).for_each(|(line, sample)| line.write(memory, *now, sample));
        let sides = self.sides(memory, *now, *phases, input, coefs);
        phases.iter_mut().zip(steps(coefs)).for_each(|(phase, step)| *phase = phase.int_add(step));
        *now = now.wrapping_add(1);
        sides
    }

    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        (now, phases): &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; 5],
        first: usize,
    ) -> usize {
        if !span.has_steady_coefs() || first > 0 {
            return first;
        }
        let (input, rows, steps) = ([span.signal(0), span.signal(1)], [span.output(0), span.output(1)], steps(coefs));
        for (line, input) in self.lines.iter().zip(input) {
            line.write_all(memory, *now, input, span.frames);
        }
        let mut ahead = [Phases::<T>::new(phases[0]), Phases::new(phases[1])];
        for first in lane_starts::<T>(0..span.frames) {
            let phases = [ahead[0].before(steps[0].into()), ahead[1].before(steps[1].into())];
            let [left, right] = self.sides(
                memory,
                now.wrapping_add(first),
                phases,
                [input[0].load(first), input[1].load(first)],
                coefs,
            );
            rows[0].store(first, left);
            rows[1].store(first, right);
        }
        phases
            .iter_mut()
            .zip(steps)
            .for_each(|(phase, step)| *phase = phase.int_add(step.int_times(span.frames as u32)));
        *now = now.wrapping_add(span.frames);
        span.frames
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
