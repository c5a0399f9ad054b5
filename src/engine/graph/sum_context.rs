//! What an input's sum is computed from, and where in a span that is read.

use std::cell::Cell;

use crate::dsp::{Knots, LaneGroup, Lanes, Ramp, Run, SimdLevel};

/// A setting or a pipe's amount, as it sounds now.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    pub ramp: Ramp,
    /// Frames since the ramp began. A voice that is no older skips it.
    pub elapsed: f32,
    /// What the song says. Automation may have moved the ramp away from it.
    pub setting: f32,
}

impl Param {
    pub fn steady(setting: f32) -> Self {
        Self { ramp: Ramp::steady(setting), elapsed: 0.0, setting }
    }

    pub fn go_to(&mut self, target: f32, frames: u32) {
        self.ramp.go_to(target, frames);
        self.elapsed = 0.0;
    }
}

/// At a higher rate a span is so many pieces, one after another, each with as many samples as the span has frames.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub index: u8,
    pub count: u8,
}

impl Piece {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count as u8).map(move |index| Self { index, count: count as u8 })
    }
}

/// All that an input's sum is computed from, for one group of voices.
#[derive(Clone, Copy)]
pub struct SumContext<'a, L> {
    pub group: &'a LaneGroup<'a, L>,
    pub params: &'a [Param],
    /// Whether any param may be moving.
    pub has_ramps: bool,
    /// Each voice's age in frames.
    pub ages: &'a Cell<L>,
    /// Of the span.
    pub frames: usize,
    pub simd: SimdLevel,
}

/// Where in a span signals and params are read.
pub trait Reading: Copy {
    fn signal<L: Lanes>(self, group: &LaneGroup<L>, slot: u32) -> L;
    /// For each lane: its frame, and its voice's age.
    fn frames_and_ages<L: Lanes>(self, ages: &Cell<L>) -> (L, L);
}

/// The values of the slots, with the ramps as they are at this frame.
#[derive(Clone, Copy)]
pub struct AtFrame(pub usize);

#[derive(Clone, Copy)]
pub struct AtKnot(pub Knots, pub usize);

/// One of the places of a run.
#[derive(Clone, Copy)]
pub struct AtPlace(pub Run, pub usize);

impl Reading for AtFrame {
    #[inline(always)]
    fn signal<L: Lanes>(self, group: &LaneGroup<L>, slot: u32) -> L {
        group.value(slot)
    }

    #[inline(always)]
    fn frames_and_ages<L: Lanes>(self, ages: &Cell<L>) -> (L, L) {
        (L::from(self.0 as i32 as f32), ages.get())
    }
}

impl Reading for AtKnot {
    #[inline(always)]
    fn signal<L: Lanes>(self, group: &LaneGroup<L>, slot: u32) -> L {
        group.at_knot(slot, self.0, self.1)
    }

    #[inline(always)]
    fn frames_and_ages<L: Lanes>(self, ages: &Cell<L>) -> (L, L) {
        AtFrame(self.0.frame(self.1)).frames_and_ages(ages)
    }
}

impl Reading for AtPlace {
    #[inline(always)]
    fn signal<L: Lanes>(self, group: &LaneGroup<L>, slot: u32) -> L {
        match group.moving_places(slot) {
            Some(places) => places[self.1].get(),
            None => self.0.own(&group.slot(slot).value),
        }
    }

    #[inline(always)]
    fn frames_and_ages<L: Lanes>(self, ages: &Cell<L>) -> (L, L) {
        (self.0.frames(self.1), self.0.own(ages))
    }
}

impl<L: Lanes> SumContext<'_, L> {
    #[inline(always)]
    pub fn param(&self, index: u32, piece: Piece, reading: impl Reading) -> L {
        let Param { ramp, elapsed, .. } = &self.params[index as usize];
        if !ramp.is_moving() {
            return L::from(ramp.target);
        }
        let (frames, ages) = reading.frames_and_ages(self.ages);
        let frames = (frames + (usize::from(piece.index) * self.frames + 1) as f32) * (1.0 / f32::from(piece.count));
        L::select(ages.above(*elapsed), ramp.after_each(frames), ramp.target)
    }

    #[inline(always)]
    pub fn is_ramping(&self, index: u32) -> bool {
        self.params[index as usize].ramp.is_moving()
    }
}
