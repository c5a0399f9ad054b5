//! The sample loops of a module in lanes, over the slots that it is wired to.

use std::ops::Range;

use super::LaneDsp;
use super::unit::look_up;
use crate::dsp::{BLOCK, Knots, Lanes, Pace, Pack, Slot, SlotReader};

/// The slots of one group's signals, coefficients and outputs.
pub struct GroupSlots<'a, D: LaneDsp, L: Lanes> {
    signals: <D::Signals<L> as Pack<L>>::Of<SlotReader<'a, L>>,
    coefs: <D::Coefs<L> as Pack<L>>::Of<&'a Slot<L>>,
    outputs: <D::Outputs<L> as Pack<L>>::Of<&'a Slot<L>>,
}

/// The places of those slots, which are the same for every group. Held by value, they stay in registers.
pub struct SlotIndices<D: LaneDsp, L: Lanes> {
    signals: <D::Signals<L> as Pack<L>>::Of<u32>,
    coefs: <D::Coefs<L> as Pack<L>>::Of<u32>,
    outputs: <D::Outputs<L> as Pack<L>>::Of<u32>,
}

impl<D: LaneDsp, L: Lanes> SlotIndices<D, L> {
    #[inline(always)]
    pub fn new(wires: &[u32]) -> Self {
        let wires = &wires[..D::Signals::<L>::LEN + D::Coefs::<L>::LEN + D::Outputs::<L>::LEN];
        let (signals, wires) = wires.split_at(D::Signals::<L>::LEN);
        let (coefs, outputs) = wires.split_at(D::Coefs::<L>::LEN);
        let mut own = Self {
            signals: D::Signals::<L>::as_many(0),
            coefs: D::Coefs::<L>::as_many(0),
            outputs: D::Outputs::<L>::as_many(0),
        };
        own.signals.as_mut().copy_from_slice(signals);
        own.coefs.as_mut().copy_from_slice(coefs);
        own.outputs.as_mut().copy_from_slice(outputs);
        own
    }

    #[inline(always)]
    pub fn ports<'a>(&self, slots: &'a [Slot<L>]) -> GroupSlots<'a, D, L> {
        let mut signals = D::Signals::<L>::as_many(slots[0].reader());
        for (reader, &wire) in signals.as_mut().iter_mut().zip(self.signals.as_ref()) {
            // Not indexed, since the check would stay even for a signal that `tick` ignores.
            *reader = slots.get(wire as usize).map_or(*reader, Slot::reader);
        }
        GroupSlots {
            signals,
            coefs: look_up::<L, D::Coefs<L>, L>(slots, self.coefs.as_ref()),
            outputs: look_up::<L, D::Outputs<L>, L>(slots, self.outputs.as_ref()),
        }
    }
}

impl<D: LaneDsp, L: Lanes> GroupSlots<'_, D, L> {
    #[inline(always)]
    pub fn pace_of_coefs(&self) -> Pace {
        self.coefs.as_ref().first().map_or(Pace::Steady, |slot| slot.pace())
    }

    #[inline(always)]
    pub fn coefs(&self, place: usize) -> D::Coefs<L> {
        let mut coefs = D::Coefs::<L>::filled(L::from(0.0));
        for index in 0..D::Coefs::<L>::LEN {
            coefs.as_mut()[index] = self.coefs.as_ref()[index].get_moving(place);
        }
        coefs
    }

    #[inline(always)]
    pub fn tick(&self, dsp: &D, state: &mut D::State<L>, coefs: D::Coefs<L>, frame: usize) {
        let mut signals = D::Signals::<L>::filled(L::from(0.0));
        for index in 0..D::Signals::<L>::LEN {
            signals.as_mut()[index] = self.signals.as_ref()[index].get(frame);
        }
        let values = dsp.tick(state, signals, coefs);
        for index in 0..D::Outputs::<L>::LEN {
            self.outputs.as_ref()[index].set(frame, values.as_ref()[index]);
        }
    }

    /// A whole span, with coefficients that go in straight lines from knot to knot.
    #[inline(always)]
    pub fn glide(&self, dsp: &D, state: &mut D::State<L>, knots: Knots) {
        for knot in 1..knots.count {
            let (first, next) = (knots.frame(knot - 1), knots.frame(knot));
            let (mut coefs, mut steps, share) = (self.coefs(knot - 1), self.coefs(knot), 1.0 / (next - first) as f32);
            for index in 0..D::Coefs::<L>::LEN {
                steps.as_mut()[index] = (steps.as_ref()[index] - coefs.as_ref()[index]) * share;
            }
            for frame in first..(next + usize::from(knot + 1 == knots.count)).min(BLOCK) {
                self.tick(dsp, state, coefs, frame);
                for index in 0..D::Coefs::<L>::LEN {
                    coefs.as_mut()[index] = coefs.as_ref()[index] + steps.as_ref()[index];
                }
            }
        }
    }

    /// A whole span of a formula such as an amplifier's, where finding the frames would cost more than the sums.
    /// It needs steady coefficients, a first signal that moves, and others that all do as `OTHERS_MOVE` says.
    #[inline(always)]
    pub fn sweep<const OTHERS_MOVE: bool>(&self, dsp: &D, state: &mut D::State<L>, frames: &Range<usize>) -> bool {
        let (mut known, mut fits) = (Self { ..*self }, frames.start == 0 && self.pace_of_coefs() == Pace::Steady);
        for (index, signal) in known.signals.as_mut().iter_mut().enumerate() {
            let moves = index == 0 || OTHERS_MOVE;
            (fits, *signal) = (fits && signal.is_moving() == moves, signal.known(moves));
        }
        if fits {
            let coefs = self.coefs(0);
            for frame in 0..frames.end.min(BLOCK) {
                known.tick(dsp, state, coefs, frame);
            }
        }
        fits
    }

    /// Stretches of frames that each have one set of coefficients: all the frames as one, each by itself, or
    /// each knot by itself. One loop serves all three, so that `tick` is not compiled for each.
    #[inline(always)]
    pub fn hold(&self, dsp: &D, state: &mut D::State<L>, frames: Range<usize>, knots: Knots, skips: bool) {
        let (coefs_move, mut next, mut knot) = (self.pace_of_coefs() != Pace::Steady, frames.start, frames.start);
        while next < frames.end {
            let coefs = self.coefs(if coefs_move { next } else { 0 });
            if skips && dsp.can_skip() {
                dsp.skip(state, coefs, knots.frame(knot) - next);
                (next, knot) = (knots.frame(knot), knot + 1);
            }
            let end = if coefs_move || skips { next + 1 } else { frames.end };
            // Bounded here, so that the loop needs no wrapping of its frames.
            for frame in next..end.min(BLOCK) {
                self.tick(dsp, state, coefs, frame);
            }
            next = end;
        }
    }
}
