//! A slow sine that costs two multiplications a frame: it is turned on from its last value, and found afresh now and then.

use std::f32::consts::TAU;

use super::Lanes;
use super::math::{sine, turn};

/// Frames between exact values: too few for the turning to stray.
const REFRESH: u32 = 32;

#[derive(Clone, Copy)]
pub struct QuadratureSine<L> {
    phase: L,
    /// The sine at the phase, and the cosine half a frame later.
    sin: L,
    cos: L,
    frames: u32,
}

impl<L: Lanes> Default for QuadratureSine<L> {
    fn default() -> Self {
        let zero = L::from(0.0);
        Self { phase: zero, sin: zero, cos: zero, frames: 0 }
    }
}

impl<L: Lanes> QuadratureSine<L> {
    /// The sine of the phase and a fixed `shift`, which then moves on by `step`. Both are in cycles.
    #[inline(always)]
    pub fn next(&mut self, step: L, shift: L) -> L {
        let cycles = turn(&mut self.phase, step) + shift;
        if self.frames.is_multiple_of(REFRESH) {
            std::hint::cold_path();
            (self.sin, self.cos) = (sine(cycles), sine(step.madd(0.5, cycles) + 0.25));
        }
        let (value, angle) = (self.sin, step * TAU);
        self.sin = self.cos.madd(angle, self.sin);
        self.cos = self.sin.madd(-angle, self.cos);
        self.frames = self.frames.wrapping_add(1);
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_on_the_sine_at_any_rate_of_a_modulator() {
        for hertz in [0.01, 0.6, 7.0, 100.0] {
            let (mut lfo, mut phase, step) = (QuadratureSine::default(), 0.0_f32, hertz / 48_000.0);
            let error = |_| (lfo.next(step, 0.25) - sine(turn(&mut phase, step) + 0.25)).abs();
            let worst = (0..100_000).map(error).fold(0.0, f32::max);
            assert!(worst < 1e-5, "{worst} at {hertz} Hz");
        }
    }
}
