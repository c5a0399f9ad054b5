//! Takes a control from one rate to another, with no filter and no delay.

use crate::dsp::{Knots, LaneGroup, Lanes, Pace};

/// `from` and `to` are the slots of the pieces of one span. Each new sample is the last old one up to its time.
#[inline(never)]
pub fn change_rate<L: Lanes>(group: &LaneGroup<L>, from: &[u32], to: &[u32], knots: Knots) {
    let (first, frames) = (group.slot(from[0]).value.clone(), knots.frames());
    let is_same = |&slot: &u32| group.pace(slot) == Pace::Steady && group.value(slot).each() == first.get().each();
    if from.iter().all(is_same) {
        for &slot in to {
            group.set_pace(slot, Pace::Steady);
            group.set_value(slot, first.get());
        }
        return;
    }
    group.in_rows([from, &[], to], knots, |group| {
        for lane in group.lanes() {
            let samples = from
                .iter()
                .map(|&slot| group.signal(slot, lane))
                .flat_map(|signal| (0..frames).map(move |frame| signal.get(frame)));
            let (step, repeats) = (from.len().div_ceil(to.len()), to.len().div_ceil(from.len()));
            let mut samples = samples.step_by(step).flat_map(|sample| std::iter::repeat_n(sample, repeats));
            for row in to.iter().map(|&slot| &group.rows_of(slot)[lane]) {
                (0..frames).zip(&mut samples).for_each(|(frame, sample)| row.set(frame, sample));
            }
        }
    });
    let pace = from.iter().fold(Pace::Slow, |pace, &slot| pace.max(group.pace(slot)));
    to.iter().for_each(|&slot| group.set_pace(slot, pace));
}
