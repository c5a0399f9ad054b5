//! What arrives at one input: its setting, and the sum of its pipes.

use crate::dsp::math::exp2;
use crate::dsp::{Knots, Lanes, Pace, Ramp, Slot};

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
    /// 1 if the pipe closes a loop, else 0.
    pub frames_late: u8,
}

#[derive(Clone, Debug)]
pub struct InputSum {
    /// The position of its setting among the params.
    pub setting: u32,
    /// If notes lock it, the slot that holds each voice's own setting.
    pub locked: Option<u32>,
    pub terms: Vec<Term>,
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
    pub slots: &'a [Slot<L>],
    pub params: &'a [Param],
    /// Whether any param may be moving.
    pub has_ramps: bool,
    /// Each voice's age in frames.
    pub ages: &'a L,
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
    pub fn param(&self, index: u32, frame: usize) -> L {
        let Param { ramp, elapsed, .. } = self.params[index as usize];
        if ramp.is_moving() {
            L::select(self.ages.above(elapsed), ramp.after(frame + 1), ramp.target)
        } else {
            L::from(ramp.target)
        }
    }

    /// A pipe's slot and amount, when it is not ramping.
    #[inline(always)]
    fn pipe(&self, term: &Term) -> (&Slot<L>, f32) {
        (&self.slots[term.slot as usize], self.params[term.amount as usize].ramp.target * term.share)
    }

    #[inline(always)]
    fn is_ramping(&self, index: u32) -> bool {
        self.params[index as usize].ramp.is_moving()
    }
}

impl InputSum {
    #[inline(always)]
    fn is_ramping<L: Lanes>(&self, context: &SumContext<L>) -> bool {
        context.has_ramps
            && (self.is_setting_ramping(context) || self.terms.iter().any(|term| context.is_ramping(term.amount)))
    }

    #[inline(always)]
    fn is_setting_ramping<L: Lanes>(&self, context: &SumContext<L>) -> bool {
        match self.locked {
            None => context.is_ramping(self.setting),
            Some(slot) => context.slots[slot as usize].pace() != Pace::Steady,
        }
    }

    #[inline(always)]
    fn setting_at<L: Lanes>(&self, context: &SumContext<L>, frame: usize) -> L {
        match self.locked {
            None => context.param(self.setting, frame),
            Some(slot) => context.slots[slot as usize].get(frame),
        }
    }

    #[inline(always)]
    pub fn pace<L: Lanes>(&self, context: &SumContext<L>) -> Pace {
        let own = if self.is_ramping(context) { Pace::Slow } else { Pace::Steady };
        self.terms.iter().fold(own, |pace, term| pace.max(context.slots[term.slot as usize].pace()))
    }

    #[inline(always)]
    fn pipes_at<L: Lanes>(&self, context: &SumContext<L>, frame: usize, mut sum: L) -> L {
        for term in &self.terms {
            let value = context.slots[term.slot as usize].get(frame.wrapping_sub(term.frames_late.into()));
            sum = value.madd(context.param(term.amount, frame) * term.share, sum);
        }
        sum
    }

    #[inline(always)]
    pub fn at<L: Lanes>(&self, context: &SumContext<L>, frame: usize) -> L {
        self.pipes_at(context, frame, self.setting_at(context, frame))
    }

    /// Computes one frame of a loop into the slot `to` of each context. The contexts share their params.
    #[inline(always)]
    pub fn step<L: Lanes>(&self, contexts: &[SumContext<L>], frame: usize, to: usize) {
        let [first, ..] = contexts else { return };
        if first.has_ramps || self.terms.is_empty() || self.locked.is_some() {
            for context in contexts {
                context.slots[to].set(frame, self.at(context, frame));
            }
            return;
        }
        let setting = L::from(first.params[self.setting as usize].ramp.target);
        for (index, term) in self.terms.iter().enumerate() {
            let (from, at) = (term.slot as usize, frame.wrapping_sub(term.frames_late.into()));
            let amount = L::from(first.params[term.amount as usize].ramp.target * term.share);
            for context in contexts {
                let so_far = if index == 0 { setting } else { context.slots[to].get_moving(frame) };
                context.slots[to].set(frame, context.slots[from].get(at).madd(amount, so_far));
            }
        }
    }

    /// Computes a whole span, none of whose pipes is late.
    #[inline(always)]
    pub fn fill<L: Lanes>(&self, context: &SumContext<L>, frames: usize, to: &Slot<L>) {
        if self.is_ramping(context) {
            to.set_pace(self.pace(context));
            return to.fill_with(
                frames,
                #[inline(always)]
                |frame| self.at(context, frame),
            );
        }
        // Steady pipes, a silent instrument's among them, are added once and not at every frame.
        let (mut steady, mut pace, mut first_moving) = (self.setting_at(context, 0), Pace::Steady, self.terms.len());
        for (index, term) in self.terms.iter().enumerate() {
            match context.pipe(term) {
                (from, amount) if from.pace() == Pace::Steady => steady = from.get_moving(0).madd(amount, steady),
                (from, _) => (pace, first_moving) = (pace.max(from.pace()), first_moving.min(index)),
            }
        }
        to.set_pace(pace);
        let rest =
            self.terms[first_moving..].iter().filter(|term| context.slots[term.slot as usize].pace() != Pace::Steady);
        let mut moving = rest.map(|term| context.pipe(term));
        match (moving.next(), moving.next()) {
            (Some((first, of_first)), Some((second, of_second))) => {
                to.fill_with(
                    frames,
                    #[inline(always)]
                    |frame| second.get_moving(frame).madd(of_second, first.get_moving(frame).madd(of_first, steady)),
                );
            }
            (Some((only, amount)), None) => {
                return to.fill_with(
                    frames,
                    #[inline(always)]
                    |frame| only.get_moving(frame).madd(amount, steady),
                );
            }
            (None, _) => return to.set(0, steady),
        }
        for (from, amount) in moving {
            to.fill_with(
                frames,
                #[inline(always)]
                |frame| from.get_moving(frame).madd(amount, to.get_moving(frame)),
            );
        }
    }
}

impl ControlInput {
    #[inline(always)]
    pub fn at<L: Lanes>(&self, context: &SumContext<L>, frame: usize) -> L {
        let setting = self.sum.setting_at(context, frame);
        if self.sum.terms.is_empty() {
            return setting;
        }
        self.modulated(setting, self.sum.pipes_at(context, frame, L::from(0.0)))
    }

    #[inline(always)]
    fn modulated<L: Lanes>(&self, setting: L, pipes: L) -> L {
        if self.in_octaves { setting * exp2(pipes) } else { setting + pipes }.within(self.min, self.max)
    }

    /// Gives `to` a value for each knot. None of its pipes is late.
    #[inline(always)]
    pub fn fill<L: Lanes>(&self, context: &SumContext<L>, knots: Knots, to: &Slot<L>) {
        if self.sum.is_ramping(context) {
            return to.fill_with(
                knots.count,
                #[inline(always)]
                |knot| self.at(context, knots.frame(knot)),
            );
        }
        let Some((last, others)) = self.sum.terms.split_last() else { return };
        let zero = L::from(0.0);
        for (index, term) in others.iter().enumerate() {
            let (from, amount) = context.pipe(term);
            let from = from.reader();
            to.fill_with(
                knots.count,
                #[inline(always)]
                |knot| from.get(knots.frame(knot)).madd(amount, if index == 0 { zero } else { to.get_moving(knot) }),
            );
        }
        let (setting, (from, amount)) = (self.sum.setting_at(context, 0), context.pipe(last));
        let from = from.reader();
        to.fill_with(
            knots.count,
            #[inline(always)]
            |knot| {
                let so_far = if others.is_empty() { zero } else { to.get_moving(knot) };
                self.modulated(setting, from.get(knots.frame(knot)).madd(amount, so_far))
            },
        );
    }
}
