//! The inputs that notes lock. Each voice has its own setting there: its lock, or else the param that all share.

use std::cell::Cell;

use super::program::{LockableInput, ParamStart, Program};
use super::sum_context::{AtPlace, Param, Piece, SumContext};
use crate::dsp::{Lanes, Pace, Ramp};
use crate::engine::events::LockValues;

/// One input in one voice.
#[derive(Clone, Copy, Default)]
struct VoiceLock {
    value: Option<f32>,
    /// What is left of the last change, which ramps to 0. So an input can go back to a param that is itself moving.
    remainder: Ramp,
}

pub struct VoiceLocks {
    /// For each of [`Program::lockable`], its voices.
    locks: Vec<VoiceLock>,
    voices: usize,
}

impl VoiceLock {
    fn change(&mut self, value: Option<f32>, shared: &Param, frames: u32) {
        if value != self.value || frames == 0 {
            let [from, to] = [self.value, value].map(|value| value.unwrap_or(shared.ramp.value()));
            *self = Self { value, remainder: Ramp::steady(from + self.remainder.value() - to) };
            self.remainder.go_to(0.0, frames);
        }
    }
}

impl VoiceLocks {
    pub fn new(program: &Program, voices: usize) -> Self {
        Self { locks: vec![VoiceLock::default(); program.lockable.len() * voices], voices }
    }

    pub fn clear(&mut self) {
        self.locks.fill(VoiceLock::default());
    }

    pub fn move_voice(&mut self, from: usize, to: usize) {
        self.locks.chunks_mut(self.voices).for_each(|locks| locks[to] = locks[from]);
    }

    /// Gives a voice the values that are for this graph. It loses its other locks, unless it `keeps_others`.
    pub fn set(
        &mut self,
        (program, params): (&Program, &[Param]),
        voice: usize,
        values: &LockValues,
        keeps_others: bool,
        frames: u32,
    ) {
        for (input, locks) in program.lockable.iter().zip(self.locks.chunks_mut(self.voices)) {
            let own = values.iter().rfind(|(name, _)| input.names.contains(name));
            let value = own.map(|(_, value)| value.clamp(input.min, input.max));
            let value = value.or(locks[voice].value.filter(|_| keeps_others));
            locks[voice].change(value, &params[input.param], frames);
        }
    }

    /// Goes on from the locks of the program `before`. An input that no note locks any more goes back over `frames`.
    pub fn take_over(&mut self, (program, params): (&Program, &[Param]), old: &Self, before: &Program, frames: u32) {
        for (input, locks) in program.lockable.iter().zip(self.locks.chunks_mut(self.voices)) {
            let ParamStart::From(param) = program.params[input.param].1 else { continue };
            let Some(position) = before.lockable.iter().position(|old| old.param == param) else { continue };
            locks.copy_from_slice(&old.locks[position * self.voices..][..self.voices]);
            if input.names.is_empty() {
                locks.iter_mut().for_each(|lock| lock.change(None, &params[input.param], frames));
            }
        }
    }

    /// Lets time pass, and tells whether any was moving.
    pub fn advance(&mut self, frames: usize) -> bool {
        let moving = self.locks.iter_mut().map(|lock| &mut lock.remainder).filter(|ramp| ramp.is_moving());
        moving.map(|ramp| ramp.advance(frames)).count() > 0
    }

    /// Writes each input's settings for a group of voices into its slot.
    #[inline(always)]
    pub fn fill<L: Lanes>(&self, inputs: &[LockableInput], context: &SumContext<L>, frames: usize) {
        let group = context.group;
        for (position, input) in inputs.iter().enumerate() {
            let locks = &self.locks[position * self.voices + group.index * L::COUNT..][..L::COUNT];
            let shared = context.params[input.param].ramp;
            let moves = |(lane, lock): (usize, &VoiceLock)| {
                group.active >> lane & 1 == 1
                    && (lock.remainder.is_moving() || lock.value.is_none() && shared.is_moving())
            };
            let values = L::from_fn(|lane| locks[lane].value.unwrap_or(shared.target));
            if !context.has_ramps || !locks.iter().enumerate().any(moves) {
                group.hold(input.slot, values);
                continue;
            }
            let (values, is_locked) =
                (Cell::new(values), Cell::new(L::from_fn(|lane| f32::from(locks[lane].value.is_some()))));
            let slopes = Cell::new(L::from_fn(|lane| locks[lane].remainder.slope));
            let frames_left = Cell::new(L::from_fn(|lane| locks[lane].remainder.frames_left as f32));
            group.set_pace(input.slot, Pace::Slow);
            for run in group.runs(frames) {
                for place in run.places() {
                    let shared = context.param(input.param as u32, Piece::WHOLE, AtPlace(run, place));
                    let goal = L::select(run.own(&is_locked).above(0.5), run.own(&values), shared);
                    let left = (run.own(&frames_left) - run.frames::<L>(place) - 1.0).at_least(0.0);
                    group.places(input.slot)[place].set(left.madd(run.own(&slopes), goal).within(input.min, input.max));
                }
            }
        }
    }
}
