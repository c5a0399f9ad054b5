//! One voice's block, cut into a chunk for each lane.
//!
//! A recursion cannot run along time, but its chunks can run side by side once the state at the start of each is known.

use std::marker::PhantomData;

use crate::dsp::{BLOCK, Knots, LaneGroup, Lanes, Pace, Pack, gather_fours, lane_of, scatter_fours};

/// With the fewest lanes.
const MOST_FRAMES: usize = BLOCK / 4;

/// With packs `S` of signals and `C` of coefficients.
pub struct Chunks<T, S, C> {
    signals: [S; MOST_FRAMES],
    /// The coefficients at each chunk's first frame, and their steps.
    coefs: [C; 2],
    lanes: PhantomData<T>,
}

impl<T: Lanes, S: Pack<T>, C: Pack<T>> Chunks<T, S, C> {
    pub const FRAMES: usize = if T::COUNT < 4 { MOST_FRAMES } else { BLOCK / T::COUNT };

    /// Whether the span is a whole block, and the coefficients go in a straight line within each chunk.
    #[inline(always)]
    pub(super) fn suit(group: &LaneGroup<T>, wires: &[u32], knots: Knots) -> bool {
        let coefs = &wires[S::LEN..][..C::LEN];
        let is_straight =
            |&slot: &u32| group.pace(slot) == Pace::Steady || group.has_knots(slot) && knots.frame(1) >= Self::FRAMES;
        knots.frames() == BLOCK && coefs.first().is_none_or(is_straight)
    }

    /// Of one lane of a group in rows.
    #[inline(always)]
    pub(super) fn new(group: &LaneGroup<T>, lane: usize, wires: &[u32], knots: Knots) -> Self {
        let signals = Self::signals(group, lane, &wires[..S::LEN]);
        Self { signals, coefs: Self::coefs(group, lane, &wires[S::LEN..][..C::LEN], knots), lanes: PhantomData }
    }

    /// Has `tick` compute every frame, and writes what it gives into the `outputs`.
    #[inline(always)]
    pub(super) fn run<O: Pack<T>>(
        &self,
        group: &LaneGroup<T>,
        lane: usize,
        outputs: &[u32],
        mut tick: impl FnMut(S, C) -> O,
    ) {
        let mut coefs = self.coefs[0];
        for first in (0..Self::FRAMES / 4).map(|four| 4 * four) {
            let mut values = O::as_many([T::from(0.0); 4]);
            for later in 0..4 {
                let ticked = tick(self.signals[first + later], self.next(&mut coefs));
                values.as_mut().iter_mut().zip(ticked.as_ref()).for_each(|(four, value)| four[later] = *value);
            }
            for (&slot, four) in outputs.iter().zip(values.as_ref()) {
                let row = &group.rows_of(slot)[lane];
                scatter_fours(
                    *four,
                    #[inline(always)]
                    |chunk, four| row.store(chunk * Self::FRAMES + first, four),
                );
            }
        }
    }

    /// The state at each chunk's start, of a linear filter whose first starts with `state`. Such a filter ends a chunk with
    /// what its signals alone would leave, and what each value of its state would.
    #[inline(always)]
    pub fn linear_starts<P: Pack<T>>(&self, state: &[f32], tick: impl Fn(&mut P, S, C)) -> P {
        let at_rest = P::filled(T::from(0.0));
        let (mut driven, mut free, mut first, mut coefs) = (at_rest, P::as_many(at_rest), at_rest, self.coefs[0]);
        for (index, value) in state[..P::LEN].iter().enumerate() {
            free.as_mut()[index].as_mut()[index] = T::from(1.0);
            first.as_mut()[index] = T::from(*value);
        }
        for signals in &self.signals[..Self::FRAMES] {
            let coefs = self.next(&mut coefs);
            tick(&mut driven, *signals, coefs);
            for free in free.as_mut() {
                tick(free, S::filled(T::from(0.0)), coefs);
            }
        }
        // Each round gets one more chunk right.
        let mut starts = first;
        for _ in 1..T::COUNT {
            let before = starts;
            for (index, start) in starts.as_mut().iter_mut().enumerate() {
                let mut end = driven.as_ref()[index];
                for (value, free) in before.as_ref().iter().zip(free.as_ref()) {
                    end = value.madd(free.as_ref()[index], end);
                }
                *start = end.delayed(first.as_ref()[index]);
            }
        }
        starts
    }

    /// Gives the coefficients, and moves them on by a frame.
    #[inline(always)]
    fn next(&self, coefs: &mut C) -> C {
        let now = *coefs;
        for (coef, step) in coefs.as_mut().iter_mut().zip(self.coefs[1].as_ref()) {
            *coef = *coef + *step;
        }
        now
    }

    #[inline(always)]
    fn signals(group: &LaneGroup<T>, lane: usize, slots: &[u32]) -> [S; MOST_FRAMES] {
        let mut frames = [S::filled(T::from(0.0)); MOST_FRAMES];
        for (index, &slot) in slots.iter().enumerate() {
            let signal = group.signal(slot, lane);
            for first in (0..Self::FRAMES / 4).map(|four| 4 * four) {
                let four = match signal.as_steady() {
                    Some(value) => [T::from(value); 4],
                    None => gather_fours(
                        #[inline(always)]
                        |chunk| signal.load(chunk * Self::FRAMES + first),
                    ),
                };
                (0..4).for_each(|later| frames[first + later].as_mut()[index] = four[later]);
            }
        }
        frames
    }

    #[inline(always)]
    fn coefs(group: &LaneGroup<T>, lane: usize, slots: &[u32], knots: Knots) -> [C; 2] {
        let [mut starts, mut steps] = [C::filled(T::from(0.0)); 2];
        if !slots.first().is_some_and(|&slot| group.has_knots(slot)) {
            for (start, &slot) in starts.as_mut().iter_mut().zip(slots) {
                *start = T::from(lane_of(&group.slot(slot).value, lane).get());
            }
            return [starts, steps];
        }
        let mut places = C::as_many(group.places(slots[0]));
        places.as_mut().iter_mut().zip(slots).for_each(|(places, &slot)| *places = group.places(slot));
        let (frames, mut ends) = (T::counting() * Self::FRAMES as f32, starts);
        let (mut offsets, mut lengths) = (frames, frames);
        for knot in 0..(knots.count - 1).min(Knots::MOST) {
            let (from, to) = (knots.frame(knot) as i32 as f32, knots.frame(knot + 1) as i32 as f32);
            let is_before = frames.below(from);
            (offsets, lengths) =
                (T::select(is_before, offsets, frames - from), T::select(is_before, lengths, to - from));
            for ((start, end), places) in starts.as_mut().iter_mut().zip(ends.as_mut()).zip(places.as_ref()) {
                *start = T::select(is_before, *start, lane_of(&places[knot], lane).get());
                *end = T::select(is_before, *end, lane_of(&places[knot + 1], lane).get());
            }
        }
        let shares = T::from(1.0) / lengths;
        for ((start, step), end) in starts.as_mut().iter_mut().zip(steps.as_mut()).zip(ends.as_ref()) {
            *step = (*end - *start) * shares;
            *start = step.madd(offsets, *start);
        }
        [starts, steps]
    }
}
