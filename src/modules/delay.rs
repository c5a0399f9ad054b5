//! An echo, straight or bouncing between the sides, with three more taps on the same line.

use super::*;
use crate::dsp::{BLOCK, DelayLine, Lanes, lane_starts, next_frame, one_pole};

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
    options: &[
        OptionSpec::choice("mode", &["straight", "pingpong"], "pingpong echoes on the left and the right in turn"),
        OptionSpec::choice(
            "retime",
            &["fade", "tape"],
            "when the tempo changes, fade keeps the echoes in tune, and tape bends them to their new time",
        ),
    ],
    role: Role::audio(|setup| match setup.choice(0) {
        0 => per_voice(Delay::<1, 4>::new(setup)),
        _ => per_voice(Delay::<2, 5>::new(setup)),
    }),
};

/// A beat at 30 BPM. In a voice, slower tempos than this shorten a delay that is given in beats.
const SLOWEST_BEAT_SECONDS: f32 = 2.0;
/// In frames a frame. A new time is reached as a tape would reach it, at most an octave down on the way.
const FASTEST_CHANGE: f64 = 0.5;

/// At full feedback, sound piles up to this and no further.
const HEADROOM: f32 = 8.0;

/// After a change of tempo, the old head fades out for this long. The next fade waits a while, so that in a glide of
/// the tempo the echoes are mostly heard from one head.
const FADE_SECONDS: f32 = 0.05;
const FADES_APART_SECONDS: f32 = 0.2;
/// A fade across less than this would only comb. The head creeps there instead, by under 2 cents.
const LEAST_JUMP_SECONDS: f32 = 0.0005;
const CREEP: f32 = 0.001;
/// −60 dB. Once the line holds nothing louder, its echoes are over.
const FAINT: f32 = 1e-3;
/// How far to each side of a head its interpolation reads, in frames.
const REACH: usize = 3;

/// One line for each side. The outputs are the sides, then the taps.
struct Delay<const SIDES: usize, const OUTPUTS: usize> {
    rate: f32,
    lines: [DelayLine; SIDES],
    memory: usize,
    has_taps: bool,
    is_tape: bool,
}

/// A place at which the lines are read. It keeps to one tempo, and bends as pipes move the time or the beats.
#[derive(Clone, Copy, Default)]
struct Head {
    frames: f64,
    /// 0 until it has been placed.
    tempo: f32,
    /// The frames that it has yet to creep.
    lag: f32,
}

#[derive(Clone, Copy, Default)]
struct State {
    now: usize,
    head: Head,
    /// The head that fades out, and the frames until the next fade may begin.
    old_head: Head,
    wait: u32,
    /// The frames for which the lines have been faint, and those since before their present sound. No head reads
    /// beyond that: the delay may have slept there, so what lies before could be of any age.
    faint: usize,
    recent: usize,
    dulled: [f32; 2],
}

/// Where the inputs and the tempo put a head.
#[derive(Clone, Copy)]
struct Goal {
    frames: f32,
    /// The same with no limit, if the tempo decides it. Otherwise 0.
    synced_frames: f32,
    tempo: f32,
}

impl<const SIDES: usize, const OUTPUTS: usize> Delay<SIDES, OUTPUTS> {
    fn new(setup: &Setup) -> Self {
        let seconds = setup.ceiling(1).max(setup.ceiling(2) * SLOWEST_BEAT_SECONDS).min(LONGEST_SECONDS as f32);
        let mut memory = 0;
        let lines = std::array::from_fn(|_| DelayLine::reserve(&mut memory, seconds * setup.rate));
        Self { rate: setup.rate, lines, memory, has_taps: setup.uses_further_outputs, is_tape: setup.choice(1) == 1 }
    }

    /// The echo of each side, then the taps.
    #[inline(always)]
    fn read(&self, state: &State, memory: &[f32], frames: f32, taps: [f32; 3]) -> [f32; OUTPUTS] {
        let read = |line: DelayLine, frames: f32| {
            let tap = self.lines[0].tap(frames);
            let is_stale = frames.at_most(line.longest()) as i32 as usize > state.recent.saturating_add(REACH);
            if is_stale { 0.0 } else { line.read_since_start(memory, state.now, tap) }
        };
        let mut outputs = [0.0; OUTPUTS];
        for (output, line) in outputs.iter_mut().zip(self.lines) {
            *output = read(line, frames);
        }
        if self.has_taps {
            for (output, share) in outputs[SIDES..].iter_mut().zip(taps) {
                *output = read(self.lines[0], frames * share);
            }
        }
        outputs
    }

    /// The goal's delay at another tempo.
    fn frames_at(&self, goal: Goal, tempo: f32) -> f32 {
        match tempo == goal.tempo || goal.synced_frames == 0.0 {
            true => goal.frames,
            false => (goal.synced_frames * (goal.tempo / tempo)).min(LONGEST_SECONDS as f32 * self.rate),
        }
    }

    #[inline(always)]
    fn bend(&self, head: &mut Head, goal: Goal) {
        head.lag -= head.lag.within(-CREEP, CREEP);
        let wanted = f64::from(self.frames_at(goal, head.tempo) + head.lag);
        head.frames = wanted.max(head.frames - FASTEST_CHANGE).min(head.frames + FASTEST_CHANGE);
    }

    /// Gives the head the goal's tempo, unless that needs a fade and it is too soon for one.
    fn retime(&self, state: &mut State, goal: Goal) {
        let placed = Head { frames: goal.frames.into(), tempo: goal.tempo, lag: 0.0 };
        if state.head.tempo == 0.0 {
            state.head = placed;
            return;
        }
        let lag = state.head.lag + (self.frames_at(goal, state.head.tempo) - goal.frames);
        if lag.abs() <= LEAST_JUMP_SECONDS * self.rate {
            (state.head.tempo, state.head.lag) = (goal.tempo, lag);
        } else if state.faint as f64 > state.head.frames {
            (state.head, state.wait) = (placed, 0);
        } else if state.wait == 0 {
            (state.old_head, state.head, state.wait) = (state.head, placed, (FADES_APART_SECONDS * self.rate) as u32);
        }
    }

    #[inline(always)]
    fn read_moving(&self, state: &mut State, memory: &[f32], goal: Goal, taps: [f32; 3]) -> [f32; OUTPUTS] {
        if state.head.tempo != goal.tempo {
            self.retime(state, goal);
        }
        self.bend(&mut state.head, goal);
        let mut outputs = self.read(state, memory, state.head.frames as f32, taps);
        state.wait = state.wait.saturating_sub(1);
        let left = (state.wait as f32 / self.rate - (FADES_APART_SECONDS - FADE_SECONDS)) / FADE_SECONDS;
        if left > 0.0 {
            self.bend(&mut state.old_head, goal);
            // The shares add up to 1, so that no fade can raise the gain of the feedback.
            let share = left * left * (3.0 - 2.0 * left);
            for (output, old) in outputs.iter_mut().zip(self.read(state, memory, state.old_head.frames as f32, taps)) {
                *output = output.blend(old, share);
            }
        }
        outputs
    }
}

impl<const SIDES: usize, const OUTPUTS: usize> VoiceDsp for Delay<SIDES, OUTPUTS> {
    type Signals = [f32; SIDES];
    type Controls = [f32; 8];
    type Coefs = [f32; 9];
    type State = State;
    type Outputs = [f32; OUTPUTS];
    const STEREO_INPUTS: usize = SIDES - 1;
    const STEREO_OUTPUTS: usize = SIDES - 1;
    const RUNS_ALONG_TIME: bool = true;

    fn memory(&self) -> usize {
        self.memory
    }

    fn clear(&self, memory: &mut [f32]) {
        self.lines.iter().for_each(|line| line.clear_start(memory));
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [time, beats, feedback, damping, mix, tap1, tap2, tap3]: [f32; 8], clock: &SongClock) -> [f32; 9] {
        let seconds = if beats > 0.0 { beats * 60.0 / clock.tempo } else { time };
        let synced_frames = if beats > 0.0 && !self.is_tape { seconds * self.rate } else { 0.0 };
        let (frames, dullness) =
            (seconds.min(LONGEST_SECONDS as f32) * self.rate, one_pole::for_damping(damping, self.rate));
        [frames, synced_frames, clock.tempo, feedback, dullness, mix, tap1, tap2, tap3]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], input: [f32; SIDES], coefs: &[f32; 9]) -> [f32; OUTPUTS] {
        let [frames, synced_frames, tempo, feedback, dullness, mix, taps @ ..] = *coefs;
        // Apart, so that the weights for a steady time are found once and not at every frame.
        let echoes = if state.head.frames == f64::from(frames) && state.head.tempo == tempo && state.wait == 0 {
            self.read(state, memory, frames, taps)
        } else {
            std::hint::cold_path();
            self.read_moving(state, memory, Goal { frames, synced_frames, tempo }, taps)
        };
        let (mut outputs, mut is_faint) = (echoes, true);
        for side in 0..SIDES {
            outputs[side] = input[side] + (echoes[side] - input[side]) * mix;
            // Each line hears the echo of the one before it, and only the first hears the input.
            let echo = echoes[(side + SIDES - 1) % SIDES];
            one_pole::tick(&mut state.dulled[side], echo, dullness);
            let fresh = if side == 0 { input.iter().sum::<f32>() / SIDES as f32 } else { 0.0 };
            let written = fresh + (state.dulled[side] * feedback).clamp(-HEADROOM, HEADROOM);
            self.lines[side].write(memory, state.now, written);
            is_faint &= written.abs() < FAINT;
        }
        state.faint = if is_faint { next_frame(state.faint) } else { 0 };
        let surely_faint = state.faint.saturating_sub(2 * REACH);
        let is_over = surely_faint > state.head.frames as i32 as usize && state.wait == 0;
        state.recent = if is_over { surely_faint } else { next_frame(state.recent) };
        state.now = next_frame(state.now);
        outputs
    }

    // A steady time, with sound in the lines.
    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; 9],
        first: usize,
    ) -> usize {
        let [frames, _, tempo, _, dullness, ..] = *coefs;
        let (tap, whole) = (self.lines[0].tap(frames), frames as usize);
        let is_steady = state.head.frames == f64::from(frames) && state.head.tempo == tempo && state.wait == 0;
        let is_full = state.recent.min(state.now) > whole && state.faint + BLOCK < whole;
        if self.has_taps
            || !is_steady
            || !is_full
            || state.recent.max(state.now) > usize::MAX - BLOCK
            || !span.has_steady_coefs_but(&[3, 5])
        {
            return first;
        }
        let count = self.lines[0].frames_in_a_row::<T>(state.now, tap).min((span.frames - first) / T::COUNT * T::COUNT);
        let (feedback, mix, mut dulled) = (span.coef(3), span.coef(5), state.dulled);
        for frame in lane_starts::<T>(first..first + count) {
            let (mut echoes, mut fresh, mut loud) = ([T::from(0.0); SIDES], T::from(-0.0), 0);
            for (side, echo) in echoes.iter_mut().enumerate() {
                let input = span.signal(side).load::<T>(frame);
                (*echo, fresh) = (self.lines[side].read_lanes(memory, state.now, tap), fresh + input);
                span.output(side).store(frame, input + (*echo - input) * mix.load::<T>(frame));
            }
            for side in 0..SIDES {
                let mut echo = echoes[(side + SIDES - 1) % SIDES];
                echo.each_mut()
                    .iter_mut()
                    .for_each(|sample| *sample = one_pole::tick(&mut dulled[side], *sample, dullness));
                let kept = (echo * feedback.load::<T>(frame)).at_least(-HEADROOM).at_most(HEADROOM);
                let written = if side == 0 { fresh * (1.0 / SIDES as f32) + kept } else { kept };
                self.lines[side].write_lanes(memory, state.now, written);
                loud |= T::mask_bits(!written.magnitude().below(FAINT));
            }
            state.faint = if loud == 0 { state.faint + T::COUNT } else { T::COUNT - 1 - loud.ilog2() as usize };
            (state.recent, state.now) = (state.recent + T::COUNT, state.now + T::COUNT);
        }
        state.dulled = dulled;
        first + count
    }

    fn gap(&self, coefs: &[f32; 9]) -> Option<f32> {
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
