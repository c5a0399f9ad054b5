//! An input that a module reads as a control.

use super::input_sum::InputSum;
use super::sum_context::{AtFrame, AtKnot, Reading, SumContext};
use crate::dsp::math::exp2;
use crate::dsp::{Knots, Lanes, Pace};

/// An input's sum that is held within its range, and perhaps moves in octaves.
#[derive(Clone, Debug)]
pub struct ControlInput {
    pub sum: InputSum,
    pub in_octaves: bool,
    pub min: f32,
    pub max: f32,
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
            let amount = term.scale(context);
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
