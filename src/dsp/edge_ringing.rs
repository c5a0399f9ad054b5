//! The ringing of [`super::edge`], with the lanes along time.
//!
//! It is linear. So a span's ringing is a sum of tabulated responses: one for what rang at its start, and one for each
//! edge in it. That costs little for each frame, since edges are rare.

use super::{BLOCK, Lanes, Quad, lane_starts};

/// The zeros before a response, so that lanes can start before its edge.
const LEAD: usize = 16;
/// −160 dB.
const DIED_AWAY: f32 = 1e-8;

/// For each value of the state: what a 1 there gives.
pub struct RingingTables<const ORDER: usize> {
    responses: [[f32; 2 * BLOCK + LEAD]; ORDER],
    /// After each number of frames: the state of its own recursion, which has four values.
    states: [[[f32; 4]; ORDER]; BLOCK + 1],
}

impl<const ORDER: usize> RingingTables<ORDER> {
    /// For recursions in transposed direct form, with these factors.
    pub fn new(feedback: [f64; ORDER]) -> Self {
        let mut tables = Self { responses: [[0.0; _]; _], states: [[[0.0; _]; _]; _] };
        for index in 0..ORDER {
            let factors = &feedback[index - index % 4..][..4];
            let mut state: [f64; 4] = std::array::from_fn(|place| f64::from(place == index % 4));
            for frame in 0..=BLOCK {
                (tables.responses[index][LEAD + frame], tables.states[frame][index]) =
                    (state[0] as f32, state.map(|value| value as f32));
                state = std::array::from_fn(|place| state[0] * factors[place] + state.get(place + 1).unwrap_or(&0.0));
            }
        }
        tables
    }

    /// Hands `take` what `state` rings with from the frame `from` on, in whole sets of lanes. Gives the state that is
    /// left of it after the span's `frames`.
    #[inline(always)]
    pub fn ring<T: Lanes>(
        &self,
        state: &[f32; ORDER],
        from: usize,
        frames: usize,
        mut take: impl FnMut(usize, T),
    ) -> [f32; ORDER] {
        let mut factors = [T::from(0.0); ORDER];
        for (factor, value) in factors.iter_mut().zip(state) {
            *factor = T::from(*value);
        }
        let mut ring = {
            #[inline(always)]
            |first: usize| {
                let (place, mut sums) = ((LEAD + first - from) % (2 * BLOCK), [T::from(0.0); 2]);
                for index in 0..ORDER {
                    let response = T::load(&self.responses[index][place..]);
                    sums[index % 2] = if index < 2 {
                        response * factors[index]
                    } else {
                        response.madd(factors[index], sums[index % 2])
                    };
                }
                take(first, sums[0] + sums[1]);
            }
        };
        for first in lane_starts::<T>(from - from % T::COUNT..frames) {
            ring(first);
        }
        let (mut left, later) = ([0.0; ORDER], &self.states[(frames - from).min(BLOCK)]);
        for first in (0..ORDER).step_by(4) {
            let part = {
                #[inline(always)]
                |place: usize| Quad::load(&later[first + place]) * state[first + place]
            };
            ((part(0) + part(1)) + (part(2) + part(3))).store(&mut left[first..]);
        }
        left
    }

    /// As [`Self::ring`], for the state that a span starts with, which may have died away.
    #[inline(always)]
    pub fn ring_on<T: Lanes>(&self, state: &[f32], frames: usize, take: impl FnMut(usize, T)) -> [f32; ORDER] {
        let state: [f32; ORDER] = std::array::from_fn(|index| state[index]);
        let loudest = state.iter().fold(0.0, |loudest, value| value.abs().int_max(loudest));
        match (loudest < DIED_AWAY, frames) {
            (true, _) => [0.0; ORDER],
            // A whole block has a length that the compiler knows.
            (_, BLOCK) => self.ring(&state, 0, BLOCK, take),
            _ => self.ring(&state, 0, frames, take),
        }
    }
}
