//! The one-pole low-pass, `y = x + pole × (y − x)`: smoothing, and the loss of highs in a loop.

use std::f32::consts::{LOG2_E, TAU};

use super::Lanes;
use super::math::exp2;

/// The corner at full damping. It rises six octaves as the damping goes.
const DULLEST_HZ: f32 = 400.0;

#[inline(always)]
pub fn tick<L: Lanes>(state: &mut L, input: L, pole: L) -> L {
    *state = input.blend(*state, pole);
    *state
}

/// As [`tick`], with a frame in each lane. It rounds in another order.
pub struct AlongTime<T> {
    pole: f32,
    /// What is left of the state at each frame.
    shares: T,
    state: T,
}

impl<T: Lanes> AlongTime<T> {
    #[inline(always)]
    pub fn new(state: f32, pole: f32) -> Self {
        Self { pole, shares: T::select(T::mask_of_lane(0), pole, 0.0).decaying_sum(pole), state: T::from(state) }
    }

    #[inline(always)]
    pub fn next(&mut self, inputs: T) -> T {
        let outputs = self.state.madd(self.shares, (inputs * (1.0 - self.pole)).decaying_sum(self.pole));
        self.state = outputs.last();
        outputs
    }

    #[inline(always)]
    pub fn state(&self) -> f32 {
        self.state.each()[0]
    }
}

/// As [`tick`], with one pole for rising and one for falling.
#[inline(always)]
pub fn follow<L: Lanes>(state: &mut L, input: L, rising: L, falling: L) -> L {
    tick(state, input, L::select(input.above(*state), rising, falling))
}

/// The pole that covers 63 % of the way in `seconds`.
#[inline(always)]
pub fn for_time<L: Lanes>(seconds: L, rate: f32) -> L {
    exp2(L::from(-LOG2_E) / (seconds * rate).at_least(1e-3))
}

pub fn for_corner(hertz: f32, rate: f32) -> f32 {
    for_time(1.0 / (TAU * hertz), rate)
}

/// The pole for a `damping` of 0 to 1. At 0 it changes nothing.
pub fn for_damping(damping: f32, rate: f32) -> f32 {
    for_corner(DULLEST_HZ * exp2(6.0 * (1.0 - damping)), rate) * (damping * 20.0).min(1.0)
}

/// The samples by which it delays a tone of `angle` radians a sample.
pub fn lag(pole: f64, angle: f64) -> f64 {
    (pole * angle.sin()).atan2(1.0 - pole * angle.cos()) / angle
}

/// The pole whose gain is `gain`, at most 1, at `angle` radians a sample.
pub fn for_gain(gain: f64, angle: f64) -> f64 {
    // The power gain is 1 / (1 + 2 b (1 − cos angle)), where b = pole / (1 − pole)².
    let b = (gain.powi(-2) - 1.0) / (2.0 - 2.0 * angle.cos());
    2.0 * b / (2.0 * b + 1.0 + (4.0 * b + 1.0).sqrt())
}
