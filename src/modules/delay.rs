//! An echo, straight or bouncing between the sides, with three more taps on the same line.

use super::*;
use crate::dsp::{DelayLine, Lanes, next_frame, one_pole};

const LONGEST_SECONDS: f64 = 5.0;

const fn tap(name: &'static str, default: f64) -> Input {
    Input::fraction(name, default, "where the output of this name listens, as a share of the time")
}

pub static SPEC: Spec = Spec {
    name: "delay",
    family: Family::Effect,
    about: "Echoes a sound, after a time or a number of beats.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("time", Measure::Seconds, 0.25, (0.0, LONGEST_SECONDS), "the time to the echo").sizes_memory(),
        Input::new("beats", Measure::Beats, 0.0, (0.0, 8.0), "if above 0, the time in beats instead, up to 5 s")
            .sizes_memory(),
        Input::new("feedback", Measure::Fraction, 0.3, (-1.0, 1.0), "how much of each echo is echoed again")
            .slider(0.0, 1.0),
        Input::fraction("damping", 0.0, "how much duller each echo is than the last"),
        Input::fraction("mix", 0.3, "0 is only the sound, 1 only its echoes"),
        tap("tap1", 0.25),
        tap("tap2", 0.5),
        tap("tap3", 0.75),
    ],
    outputs: &[
        Output::main("the sound and its echoes"),
        Output { name: "tap1", help: "the line alone, at the first tap" },
        Output { name: "tap2", help: "the line alone, at the second tap" },
        Output { name: "tap3", help: "the line alone, at the third tap" },
    ],
    options: &[OptionSpec::choice(
        "mode",
        &["straight", "pingpong"],
        "pingpong echoes on the left and the right in turn",
    )],
    role: Role::audio(|setup| match setup.choice(0) {
        0 => per_voice(Delay::<1, 4>::new(setup)),
        _ => per_voice(Delay::<2, 5>::new(setup)),
    }),
};

/// A beat at 30 BPM. In a voice, slower tempos than this shorten a delay that is given in beats.
const SLOWEST_BEAT_SECONDS: f32 = 2.0;
/// In frames a frame. A new time is reached as a tape would reach it, at most an octave down on the way.
const FASTEST_CHANGE: f32 = 0.5;

/// At full feedback, sound piles up to this and no further.
const HEADROOM: f32 = 8.0;

/// One line for each side. The outputs are the sides, then the taps.
struct Delay<const SIDES: usize, const OUTPUTS: usize> {
    rate: f32,
    lines: [DelayLine; SIDES],
    memory: usize,
    has_taps: bool,
}

#[derive(Clone, Copy, Default)]
struct State {
    now: usize,
    /// The delay in frames, once there has been one.
    frames: Option<f32>,
    dulled: [f32; 2],
}

impl<const SIDES: usize, const OUTPUTS: usize> Delay<SIDES, OUTPUTS> {
    fn new(setup: &Setup) -> Self {
        let seconds = setup.ceiling(1).max(setup.ceiling(2) * SLOWEST_BEAT_SECONDS).min(LONGEST_SECONDS as f32);
        let mut memory = 0;
        let lines = std::array::from_fn(|_| DelayLine::reserve(&mut memory, seconds * setup.rate));
        Self { rate: setup.rate, lines, memory, has_taps: setup.uses_further_outputs }
    }

    #[inline(always)]
    fn echoes(&self, memory: &[f32], now: usize, frames: f32) -> [f32; SIDES] {
        let (tap, mut echoes) = (self.lines[0].tap(frames), [0.0; SIDES]);
        for (echo, line) in echoes.iter_mut().zip(self.lines) {
            *echo = line.read_since_start(memory, now, tap);
        }
        echoes
    }
}

impl<const SIDES: usize, const OUTPUTS: usize> VoiceDsp for Delay<SIDES, OUTPUTS> {
    type Signals = [f32; SIDES];
    type Controls = [f32; 8];
    type Coefs = [f32; 7];
    type State = State;
    type Outputs = [f32; OUTPUTS];
    const STEREO_INPUTS: usize = SIDES - 1;
    const STEREO_OUTPUTS: usize = SIDES - 1;

    fn memory(&self) -> usize {
        self.memory
    }

    fn clear(&self, memory: &mut [f32]) {
        self.lines.iter().for_each(|line| line.clear_start(memory));
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [time, beats, feedback, damping, mix, tap1, tap2, tap3]: [f32; 8], clock: &SongClock) -> [f32; 7] {
        let seconds = if beats > 0.0 { beats * 60.0 / clock.tempo } else { time };
        let dullness = one_pole::for_damping(damping, self.rate);
        [seconds.min(LONGEST_SECONDS as f32) * self.rate, feedback, dullness, mix, tap1, tap2, tap3]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], input: [f32; SIDES], coefs: &[f32; 7]) -> [f32; OUTPUTS] {
        let [wanted, feedback, dullness, mix, taps @ ..] = *coefs;
        let (now, mut outputs) = (state.now, [0.0; OUTPUTS]);
        // Apart, so that the weights for a steady time are found once and not at every frame.
        let (frames, echoes) = if state.frames == Some(wanted) {
            (wanted, self.echoes(memory, now, wanted))
        } else {
            std::hint::cold_path();
            let nearest = |frames: f32| wanted.within(frames - FASTEST_CHANGE, frames + FASTEST_CHANGE);
            let frames = *state.frames.insert(state.frames.map_or(wanted, nearest));
            (frames, self.echoes(memory, now, frames))
        };
        if self.has_taps {
            for (output, share) in outputs[SIDES..].iter_mut().zip(taps) {
                *output = self.lines[0].read_since_start(memory, now, self.lines[0].tap(frames * share));
            }
        }
        for side in 0..SIDES {
            outputs[side] = input[side] + (echoes[side] - input[side]) * mix;
            // Each line hears the echo of the one before it, and only the first hears the input.
            let echo = echoes[(side + SIDES - 1) % SIDES];
            one_pole::tick(&mut state.dulled[side], echo, dullness);
            let fresh = if side == 0 { input.iter().sum::<f32>() / SIDES as f32 } else { 0.0 };
            self.lines[side].write(memory, now, fresh + (state.dulled[side] * feedback).clamp(-HEADROOM, HEADROOM));
        }
        state.now = next_frame(now);
        outputs
    }

    fn gap(&self, coefs: &[f32; 7]) -> Option<f32> {
        Some(coefs[0])
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{decibels, response_at};
    use crate::engine::preview::ModuleRunner;

    fn delay() -> ModuleRunner {
        ModuleRunner::of("delay").set("time", 0.125).set("feedback", 0.5).set("mix", 1.0).feed("in", &[1.0])
    }

    fn echoes(samples: &[f32]) -> Vec<(usize, f32)> {
        samples.iter().copied().enumerate().filter(|(_, sample)| *sample != 0.0).collect()
    }

    #[test]
    fn echoes_fall_on_their_frames_in_seconds_and_in_beats() {
        assert_eq!(echoes(&delay().run(13_000)), [(6000, 1.0), (12_000, 0.5)]);
        assert_eq!(echoes(&delay().set("beats", 0.75).run(20_000)), [(18_000, 1.0)]);
    }

    #[test]
    fn ping_pong_takes_the_sides_in_turn() {
        let [left, right] = delay().choose("mode", "pingpong").run_stereo(19_000);
        assert_eq!((echoes(&left), echoes(&right)), (vec![(6000, 1.0), (18_000, 0.25)], vec![(12_000, 0.5)]));
    }

    #[test]
    fn a_tap_listens_part_of_the_way_along_the_same_line() {
        assert_eq!(echoes(&delay().listen("tap3").run(11_000)), [(4500, 1.0), (10_500, 0.5)]);
    }

    #[test]
    fn damping_dulls_the_second_echo() {
        let second = delay().set("damping", 1.0).run(17_000).split_off(11_000);
        assert!((decibels(response_at(&second, 400.0, 48_000.0)) + 9.0).abs() < 0.2);
    }
}
