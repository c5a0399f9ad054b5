//! What arrives at one input: its setting, and the sum of its pipes.

use std::cell::Cell;

use crate::dsp::math::exp2;
use crate::dsp::{BLOCK, Knots, LaneGroup, Lanes, Pace, Places, Ramp, Run, SimdLevel, WithLanes, lane_of, lane_starts};

/// A setting or a pipe's amount, as it sounds now.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    pub ramp: Ramp,
    /// Frames since the ramp began. A voice that is no older skips it.
    pub elapsed: f32,
    /// What the song says. Automation may have moved the ramp away from it.
    pub setting: f32,
}

/// One pipe into one side of an input.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub slot: u32,
    /// The position of its amount among the params.
    pub amount: u32,
    /// ½ for each side of a stereo signal that goes into a mono input.
    pub share: f32,
    /// Whether the pipe closes a loop. It is then read before its source has taken its step.
    pub is_late: bool,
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

#[derive(Clone, Debug)]
pub struct InputSum {
    /// The position of its setting among the params.
    pub setting: u32,
    /// If notes lock it, the slot that holds each voice's own setting.
    pub locked: Option<u32>,
    pub terms: Vec<Term>,
    pub piece: Piece,
}

/// An input's sum that is held within its range, and perhaps moves in octaves.
#[derive(Clone, Debug)]
pub struct ControlInput {
    pub sum: InputSum,
    pub in_octaves: bool,
    pub min: f32,
    pub max: f32,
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

impl Param {
    pub fn steady(setting: f32) -> Self {
        Self { ramp: Ramp::steady(setting), elapsed: 0.0, setting }
    }

    pub fn go_to(&mut self, target: f32, frames: u32) {
        self.ramp.go_to(target, frames);
        self.elapsed = 0.0;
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

    /// A pipe's amount, when it is not ramping.
    #[inline(always)]
    fn amount(&self, term: &Term) -> f32 {
        self.params[term.amount as usize].ramp.target * term.share
    }

    #[inline(always)]
    fn is_ramping(&self, index: u32) -> bool {
        self.params[index as usize].ramp.is_moving()
    }
}

impl InputSum {
    #[inline(always)]
    fn is_ramping<L: Lanes>(&self, context: &SumContext<L>) -> bool {
        let is_setting_ramping = || match self.locked {
            None => context.is_ramping(self.setting),
            Some(slot) => context.group.pace(slot) != Pace::Steady,
        };
        context.has_ramps && (is_setting_ramping() || self.terms.iter().any(|term| context.is_ramping(term.amount)))
    }

    #[inline(always)]
    pub fn pace<L: Lanes>(&self, context: &SumContext<L>) -> Pace {
        let own = if self.is_ramping(context) { Pace::Slow } else { Pace::Steady };
        self.terms.iter().fold(own, |pace, term| pace.max(context.group.pace(term.slot)))
    }

    #[inline(always)]
    fn setting<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading) -> L {
        match self.locked {
            None => context.param(self.setting, self.piece, reading),
            Some(slot) => reading.signal(context.group, slot),
        }
    }

    #[inline(always)]
    fn add_pipes<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading, mut sum: L) -> L {
        for term in &self.terms {
            sum = reading
                .signal(context.group, term.slot)
                .madd(context.param(term.amount, self.piece, reading) * term.share, sum);
        }
        sum
    }

    #[inline(always)]
    fn read<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading) -> L {
        self.add_pipes(context, reading, self.setting(context, reading))
    }

    /// Computes one frame of a loop into the value `to` of each context. The contexts share their params.
    #[inline(always)]
    pub fn step<L: Lanes>(&self, contexts: &[SumContext<L>], frame: usize, to: u32) {
        let [first, ..] = contexts else { return };
        match &self.terms[..] {
            [term] if !first.has_ramps && self.locked.is_none() => {
                let (setting, amount) = (first.params[self.setting as usize].ramp.target, first.amount(term));
                for SumContext { group, .. } in contexts {
                    group.set_value(to, group.value(term.slot).madd(amount, setting));
                }
            }
            _ => {
                for context in contexts {
                    context.group.set_value(to, self.read(context, AtFrame(frame)));
                }
            }
        }
    }

    /// Computes a whole span, none of whose pipes is late.
    #[inline(never)]
    pub fn fill<L: Lanes>(&self, context: &SumContext<L>, to: u32) {
        match self.is_ramping(context) {
            true => self.fill_ramping(context, to),
            false => L::enabled::<Self, _>(
                #[inline(always)]
                || self.fill_with_steady_amounts(context, to),
            ),
        }
    }

    #[inline(never)]
    fn fill_ramping<L: Lanes>(&self, context: &SumContext<L>, to: u32) {
        let SumContext { group, frames, .. } = *context;
        L::enabled::<Self, _>(
            #[inline(always)]
            || {
                for run in group.runs(frames) {
                    for place in run.places() {
                        group.places(to)[place].set(self.read(context, AtPlace(run, place)));
                    }
                }
            },
        );
        group.set_pace(to, self.pace(context));
    }

    #[inline(always)]
    fn fill_with_steady_amounts<L: Lanes>(&self, context: &SumContext<L>, to: u32) {
        let SumContext { group, frames, .. } = *context;
        // Steady pipes, a silent instrument's among them, are added once and not at every frame.
        let (mut steady, mut pace) = (self.setting(context, AtFrame(0)), Pace::Steady);
        for term in &self.terms {
            match group.pace(term.slot) {
                Pace::Steady => steady = group.value(term.slot).madd(context.amount(term), steady),
                moving => pace = pace.max(moving),
            }
        }
        group.set_pace(to, pace);
        if pace == Pace::Steady {
            return group.set_value(to, steady);
        }
        if const { L::COUNT == 1 } {
            return context.simd.run_unfused::<Self, _>(RowSum {
                sum: self,
                context,
                steady: steady.each()[0],
                lane: 0,
                to,
            });
        } else if !group.is_dense {
            let steady = Cell::new(steady);
            for lane in group.lanes() {
                RowSum { sum: self, context, steady: lane_of(&steady, lane).get(), lane, to }.run::<L>();
            }
            return;
        }
        let mut moving =
            self.terms.iter().filter_map(|term| Some((group.moving_places(term.slot)?, context.amount(term))));
        let (to, mut start) = (group.places(to), Some(steady));
        while let Some(one) = moving.next() {
            match (moving.next(), start.take()) {
                (None, start @ Some(_)) => add_up([one], start, to, frames),
                (None, None) => add_up([one], None, to, frames),
                (Some(other), start @ Some(_)) => add_up([one, other], start, to, frames),
                (Some(other), None) => add_up([one, other], None, to, frames),
            }
        }
    }
}

/// Adds the moving pipes of one voice to what is `steady`. A whole block stays in registers meanwhile.
struct RowSum<'a, L> {
    sum: &'a InputSum,
    context: &'a SumContext<'a, L>,
    steady: f32,
    lane: usize,
    to: u32,
}

impl<L: Lanes> WithLanes for RowSum<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<T: Lanes>(self) {
        let (group, lane, mut sums) = (self.context.group, self.lane % L::COUNT, [T::from(self.steady); BLOCK / 4]);
        for term in self.sum.terms.iter().filter(|term| group.pace(term.slot) != Pace::Steady) {
            let (row, amount) = (&group.rows_of(term.slot)[lane], self.context.amount(term));
            for (sum, first) in sums.iter_mut().zip(lane_starts::<T>(0..BLOCK)) {
                *sum = row.load::<T>(first).madd(amount, *sum);
            }
        }
        let row = &group.rows_of(self.to)[lane];
        for (sum, first) in sums.iter().zip(lane_starts::<T>(0..BLOCK)) {
            row.store(first, *sum);
        }
    }
}

/// Adds a dense group's signals, each by its amount, to `start` or else to what `to` holds.
#[inline(always)]
fn add_up<L: Lanes, const N: usize>(signals: [(&Places<L>, f32); N], start: Option<L>, to: &Places<L>, frames: usize) {
    for first in (0..frames.min(BLOCK).div_ceil(8)).map(|eight| 8 * eight) {
        for frame in first..first + 8 {
            let mut sum = start.unwrap_or(to[frame].get());
            for (places, amount) in signals {
                sum = places[frame].get().madd(amount, sum);
            }
            to[frame].set(sum);
        }
    }
}

impl ControlInput {
    #[inline(always)]
    pub fn read<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading) -> L {
        let setting = self.sum.setting(context, reading);
        if self.sum.terms.is_empty() {
            return setting;
        }
        self.modulated(setting, self.sum.add_pipes(context, reading, L::from(0.0)))
    }

    #[inline(always)]
    fn modulated<L: Lanes>(&self, setting: L, pipes: L) -> L {
        if self.in_octaves { setting * exp2(pipes) } else { setting + pipes }.within(self.min, self.max)
    }

    /// Its value at each knot, into every `stride`-th of `values`. None of its pipes is late.
    #[inline(always)]
    pub fn read_knots<L: Lanes>(&self, context: &SumContext<L>, knots: Knots, values: &mut [L], stride: usize) {
        let (group, places) = (context.group, (0..knots.count).map(|knot| (knot, knot * stride)));
        if self.sum.is_ramping(context) {
            for (knot, place) in places {
                values[place] = self.read(context, AtKnot(knots, knot));
            }
            return;
        }
        // The steady pipes are added once. So are those that move, to a sum at each knot.
        let (mut steady, mut is_first) = (L::from(0.0), true);
        for term in &self.sum.terms {
            let amount = context.amount(term);
            if group.pace(term.slot) == Pace::Steady {
                steady = group.value(term.slot).madd(amount, steady);
                continue;
            }
            let reader = group.knot_reader(term.slot, knots);
            for (knot, place) in places.clone() {
                values[place] = reader.get(knot).madd(amount, if is_first { L::from(0.0) } else { values[place] });
            }
            is_first = false;
        }
        let setting = self.sum.setting(context, AtFrame(0));
        for (_, place) in places {
            values[place] = self.modulated(setting, values[place] + steady);
        }
    }
}
