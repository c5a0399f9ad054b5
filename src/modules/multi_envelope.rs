//! An envelope of any number of points. A voice's place in it is a time, so that it outlasts an edit of the points.

use std::ops::Range;

use super::*;
use crate::dsp::{Lanes, Row};

pub static SPEC: Spec = Spec {
    name: "multi-envelope",
    family: Family::Modulator,
    about: "An envelope of any number of points, with curves, a sustain and a loop.",
    inputs: &[
        Input::gate("gate", "starts it when it opens, and ends the sustain when it closes"),
        Input::new("speed", Measure::Number, 1.0, (0.01, 100.0), "2 runs through it twice as fast").slider(0.1, 4.0),
    ],
    outputs: &[Output::main("the level, -1 to 1")],
    options: &[
        OptionSpec { name: "points", kind: OptionKind::Breakpoints, help: "its shape, in seconds or in beats" },
        OptionSpec::choice(
            "release",
            &["skip", "run-on"],
            "skip heads for the point after the sustain at once; run-on goes on from where it is, as old trackers do",
        ),
        OptionSpec::choice(
            "motion",
            &["smooth", "steps", "ramps"],
            "steps holds each level for a tick, a 24th of a beat; ramps takes the tick to reach it",
        ),
        OptionSpec::choice(
            "start",
            &["anew", "carry"],
            "carry starts a note as far in as its track has played this instrument without a break",
        ),
    ],
    role: Role::slow(|setup| {
        per_voice(MultiEnvelope {
            shape: setup.options[0].as_breakpoints().cloned().unwrap_or_default(),
            skips: setup.choice(1) == 0,
            steps: setup.choice(2) > 0,
            ramps: setup.choice(2) == 2,
            carries: setup.choice(3) == 1,
            frame_seconds: f64::from(setup.rate).recip(),
        })
    }),
};

/// A jump in level is spread over this long, so that it does not click.
const JUMP_SECONDS: f64 = 0.003;
/// Far less than a frame. Starting this late makes up for rounding, so that a point on a frame is reached on it.
const HEAD_START: f64 = 1e-9;
const TICKS_A_BEAT: f64 = 24.0;
/// A tick counts as reached this share of one early, since times in a file are rounded.
const TICK_TOLERANCE: f64 = 1e-3;

struct MultiEnvelope {
    shape: Breakpoints,
    skips: bool,
    steps: bool,
    ramps: bool,
    carries: bool,
    frame_seconds: f64,
}

#[derive(Clone, Copy, Default)]
struct State {
    time: f64,
    /// The unit of `time`, which an edit may change.
    in_beats: bool,
    /// The point that it has passed last.
    point: usize,
    /// Whether it stands on the last point, or on a sustain or a loop of no length.
    is_resting: bool,
    /// Whether a sustain or a loop acted at the last tick. If an edit takes that away, it goes on.
    was_looped: bool,
    /// The level at which a release has left `point`, in place of that point's own.
    released_from: Option<f64>,
    is_open: bool,
    /// Whether it has come to the end of a loop since the gate last moved.
    has_looped: bool,
    openings: u32,
    /// Its last output, once it has given one.
    level: Option<f64>,
    /// The level before a jump, and the share of that which is still in the output.
    jumped_from: f64,
    jump_left: f64,
    jump_seconds: f64,
    /// The level of the tick that it is in, if it moves in those.
    step: f64,
}

impl State {
    fn ticks_a_unit(&self, beats_a_second: f64) -> f64 {
        TICKS_A_BEAT * if self.in_beats { 1.0 } else { beats_a_second }
    }

    fn smooth_jump(&mut self) {
        if let Some(level) = self.level {
            (self.jumped_from, self.jump_left, self.jump_seconds) = (level, 1.0, JUMP_SECONDS);
        }
    }

    /// Gives a frame's output from the shape's `level`, and lets the frame pass.
    #[inline(always)]
    fn pass(&mut self, mut level: f64, jump_step: f64, time_step: f64) -> f32 {
        if self.jump_left > 0.0 {
            self.jump_left -= jump_step;
            level += (self.jumped_from - level) * if self.jump_left > 0.0 { self.jump_left } else { 0.0 };
        }
        (self.time, self.level) = (self.time + time_step, Some(level));
        level as f32
    }

    fn go_to(&mut self, point: usize, time: f64) {
        (self.point, self.time, self.is_resting, self.released_from) = (point, time, false, None);
    }
}

impl MultiEnvelope {
    fn open(&self, state: &mut State) {
        state.go_to(self.shape.point_before(0.0), HEAD_START);
        state.openings = state.openings.saturating_add(1);
        if state.level != Some(self.shape.points[state.point].level) {
            state.smooth_jump();
        }
    }

    fn close(&self, state: &mut State) {
        let Some(sustain) = self.shape.sustain else { return };
        state.is_resting = false;
        let Some(next) = self.shape.points.get(sustain.end + 1).filter(|_| self.skips) else { return };
        let time = self.shape.points[sustain.end].time + HEAD_START;
        state.go_to(sustain.end, time);
        (state.released_from, state.jump_left) = (state.level, 0.0);
        if next.time < time + JUMP_SECONDS {
            state.smooth_jump();
        }
    }

    fn time_step(&self, state: &State, speed: f32, beats_a_second: f64) -> f64 {
        let a_second = if state.in_beats { beats_a_second } else { 1.0 };
        if state.is_resting { 0.0 } else { f64::from(speed) * self.frame_seconds * a_second }
    }

    /// Computes the first of `frames`, and all after it in which nothing happens. Gives the frame that it has come to.
    #[inline(never)]
    fn run_from_a_tick(
        &self,
        state: &mut State,
        gate: f32,
        coefs: &[f32; 2],
        out: &Row,
        frames: Range<usize>,
    ) -> usize {
        out.set(frames.start, self.tick(state, &mut [], [gate], coefs)[0]);
        let (mut own, points, beats_a_second) = (*state, &self.shape.points, f64::from(coefs[1]) * (1.0 / 60.0));
        let (jump_step, time_step) =
            (self.frame_seconds / own.jump_seconds, self.time_step(&own, coefs[0], beats_a_second));
        let mut until = if own.is_resting { f64::MAX } else { points.get(own.point + 1).map_or(0.0, |next| next.time) };
        if self.steps && !own.is_resting {
            // Rounding must err towards an early end.
            let ticks_a_unit = own.ticks_a_unit(beats_a_second);
            let tick = ((own.time - 1.001 * time_step) * ticks_a_unit + TICK_TOLERANCE) as i64;
            until = until.min(((tick + 1) as f64 - TICK_TOLERANCE) / ticks_a_unit - 0.001 * time_step);
        }
        let (mut frame, from) = (frames.start + 1, own.released_from.unwrap_or(points[own.point].level));
        let held = if self.steps { Some(own.step) } else { own.is_resting.then_some(points[own.point].level) };
        while frame < frames.end && own.time < until {
            let level = held.unwrap_or_else(|| self.shape.level_after(own.point, from, own.time));
            out.set(frame, own.pass(level, jump_step, time_step));
            frame += 1;
        }
        *state = own;
        frame
    }

    /// The level at the start of the tick that the state is in.
    fn stepped(&self, state: &mut State, level: f64, beats_a_second: f64) -> f64 {
        let ticks_a_unit = state.ticks_a_unit(beats_a_second);
        let start = (state.time * ticks_a_unit + TICK_TOLERANCE).floor() / ticks_a_unit;
        let point = self.shape.points[state.point];
        let from = state.released_from.unwrap_or(point.level);
        let level =
            if state.is_resting { level } else { self.shape.level_after(state.point, from, start.max(point.time)) };
        let before = std::mem::replace(&mut state.step, level);
        if before != level {
            state.smooth_jump();
            // An attack from nothing stays sharp, and so does an end.
            if self.ramps && before != 0.0 && level != 0.0 {
                state.jump_seconds = (TICKS_A_BEAT * beats_a_second).recip();
            }
        }
        level
    }

    /// Brings the state's time within the loop that acts, and gives the level there.
    #[inline(always)]
    fn level(&self, state: &mut State) -> f64 {
        let points = &self.shape.points;
        let looped = self.shape.sustain.filter(|_| state.is_open).or(self.shape.repeat).filter(|_| state.openings > 0);
        state.is_resting &= !std::mem::replace(&mut state.was_looped, looped.is_some()) || looped.is_some();
        let PointLoop { start, end } = looped.unwrap_or(PointLoop::at(points.len() - 1));
        let (first, last) = (points[start], points[end]);
        if first.time == last.time && (state.is_resting || state.time >= last.time) {
            // Unless it has come along the line that leads there.
            if !state.is_resting && state.point + 1 != end && state.level != Some(last.level) {
                state.smooth_jump();
            }
            state.go_to(end, last.time + HEAD_START);
            state.is_resting = true;
            return last.level;
        }
        state.is_resting = false;
        if state.time >= last.time {
            if first.level != last.level || state.point + 1 != end || state.released_from.is_some() {
                state.smooth_jump();
            }
            // What has run over counts, so that no error adds up. A loop that lies far behind starts from its start.
            let over = if state.point < end { (state.time - last.time) % (last.time - first.time) } else { HEAD_START };
            state.go_to(start, first.time + over);
            state.has_looped = true;
        }
        let is_between = |pair: &[Breakpoint]| (pair[0].time..pair[1].time).contains(&state.time);
        if !points.get(state.point..state.point + 2).is_some_and(is_between) {
            let point = self.shape.point_before(state.time);
            if point != state.point + 1 && state.level != Some(points[point].level) {
                state.smooth_jump();
            }
            state.go_to(point, state.time);
        }
        self.shape.level_after(state.point, state.released_from.unwrap_or(points[state.point].level), state.time)
    }
}

impl VoiceDsp for MultiEnvelope {
    type Signals = [f32; 1];
    type Controls = [f32; 1];
    type Coefs = [f32; 2];
    type State = State;
    type Outputs = [f32; 1];
    const RUNS_ALONG_TIME: bool = true;

    // At its end, as if it had played.
    fn start(&self, _: &VoiceStart) -> State {
        State { is_resting: true, in_beats: self.shape.in_beats, ..State::default() }
    }

    fn seek(&self, state: &mut State, seek: &EnvelopeSeek) {
        if self.carries || !seek.is_carry {
            let seconds = 60.0 / f64::from(seek.clock.tempo);
            state.go_to(0, f64::from(seek.beats) * if state.in_beats { 1.0 } else { seconds } + HEAD_START);
            (state.is_open, state.has_looped, state.openings) = (true, false, 1);
            state.smooth_jump();
        }
    }

    fn coefs(&self, [speed]: [f32; 1], clock: &SongClock) -> [f32; 2] {
        [speed, clock.tempo]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, _: &mut [f32], [gate]: [f32; 1], &[speed, tempo]: &[f32; 2]) -> [f32; 1] {
        let beats_a_second = f64::from(tempo) * (1.0 / 60.0);
        if state.in_beats != self.shape.in_beats {
            state.in_beats = self.shape.in_beats;
            state.time *= if state.in_beats { beats_a_second } else { beats_a_second.recip() };
        }
        if (gate > 0.5) != state.is_open {
            (state.is_open, state.has_looped) = (gate > 0.5, false);
            if state.is_open { self.open(state) } else { self.close(state) }
        }
        let mut level = self.level(state);
        if self.steps {
            level = self.stepped(state, level, beats_a_second);
        }
        [state.pass(level, self.frame_seconds / state.jump_seconds, self.time_step(state, speed, beats_a_second))]
    }

    // Whatever happens is left to a tick. Until the next point, or the next step, only time passes.
    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        _: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; 2],
        first: usize,
    ) -> usize {
        let (Some(gate), true) = (span.signal(0).as_steady(), span.has_steady_coefs()) else { return first };
        let mut frame = first;
        while frame < span.frames {
            frame = self.run_from_a_tick(state, gate, coefs, span.output(0), frame..span.frames);
        }
        frame
    }

    fn gap(&self, _: &[f32; 2]) -> Option<f32> {
        None
    }

    fn is_at_rest(&self, state: &State) -> bool {
        state.is_resting && state.jump_left <= 0.0
    }

    // A loop has no end, and nor has a gate that something other than the note keeps opening.
    fn is_playing(&self, state: &State) -> bool {
        !self.is_at_rest(state) && !state.has_looped && (!state.is_open || state.openings == 1)
    }
}
