//! What arrives at one input: its setting, and the sum of its pipes.

use std::cell::Cell;

use super::sum_context::{AtFrame, AtPlace, Piece, Reading, SumContext};
use crate::dsp::{BLOCK, Lanes, Pace, Places, WithLanes, lane_of, lane_starts};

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

#[derive(Clone, Debug)]
pub struct InputSum {
    /// The position of its setting among the params.
    pub setting: u32,
    /// If notes lock it, the slot that holds each voice's own setting.
    pub locked: Option<u32>,
    pub terms: Vec<Term>,
    pub piece: Piece,
}

impl Term {
    /// What its signal is multiplied by, when its amount is not ramping.
    #[inline(always)]
    pub(super) fn scale<L>(&self, context: &SumContext<L>) -> f32 {
        context.params[self.amount as usize].ramp.target * self.share
    }
}

impl InputSum {
    #[inline(always)]
    pub(super) fn is_ramping<L: Lanes>(&self, context: &SumContext<L>) -> bool {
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
    pub(super) fn setting<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading) -> L {
        match self.locked {
            None => context.param(self.setting, self.piece, reading),
            Some(slot) => reading.signal(context.group, slot),
        }
    }

    #[inline(always)]
    pub(super) fn add_pipes<L: Lanes>(&self, context: &SumContext<L>, reading: impl Reading, mut sum: L) -> L {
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
                let (setting, amount) = (first.params[self.setting as usize].ramp.target, term.scale(first));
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
                Pace::Steady => steady = group.value(term.slot).madd(term.scale(context), steady),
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
            self.terms.iter().filter_map(|term| Some((group.moving_places(term.slot)?, term.scale(context))));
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
            let (row, amount) = (&group.rows_of(term.slot)[lane], term.scale(self.context));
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
