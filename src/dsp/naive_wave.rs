//! The classic waves before their edges are mended, and where those edges are.

use std::f32::consts::TAU;

use super::Lanes;
use super::edge::EdgeKind;
use super::math::{FASTEST, fold, quarter_sine, to_cycles, to_phase};

#[derive(Clone, Copy, PartialEq)]
pub enum Wave {
    Sine,
    Triangle,
    Saw,
    Square,
}

/// Cycles a sample under linear FM.
#[inline(always)]
pub fn modulated<L: Lanes>(step: L, fm: L) -> L {
    step.madd(fm, step).at_least(-FASTEST).at_most(FASTEST)
}

/// Whether a ramp has passed an edge.
#[inline(always)]
pub fn has_wrapped<L: Lanes>(before: L, now: L) -> L::Mask {
    (now - before).magnitude().above(0.5)
}

/// Where a ramp wraps that takes so many steps from an integer `phase`: each frame, and how long before it that was.
#[inline(always)]
pub fn wraps_within(phase: f32, step: f32, frames: usize) -> impl Iterator<Item = (usize, f32)> {
    const CYCLE: u64 = 1 << 32;
    let (step, mut left) = (u64::from(step.to_bits()), CYCLE - u64::from(phase.to_bits() ^ 1 << 31));
    std::iter::from_fn(move || {
        let steps = (left <= step * frames as u64).then(|| left.div_ceil(step))?;
        let past = steps * step - left;
        left += CYCLE;
        Some((steps as usize - 1, past as u32 as f32 / step as u32 as f32))
    })
}

impl Wave {
    /// Two ramps, from −½ to ½, that wrap where the wave has its edges. The saw needs only the first.
    #[inline(always)]
    pub fn ramps<L: Lanes>(self, phase: L, width: L) -> [L; 2] {
        let [first, second] = self.phases(phase, width);
        [to_cycles(first), to_cycles(second)]
    }

    /// The ramps as integer phases.
    #[inline(always)]
    pub fn phases<L: Lanes>(self, phase: L, width: L) -> [L; 2] {
        let (first, second) = match self {
            Self::Saw => return [phase.int_add(to_phase(L::from(-0.5))), L::from(0.0)],
            Self::Sine => return [phase, L::from(0.0)],
            Self::Triangle => (0.25, L::from(-0.25)),
            Self::Square => (-0.5, (-width + 0.5).at_most(0.499_999_9)),
        };
        [phase.int_add(to_phase(L::from(first))), phase.int_add(to_phase(second))]
    }

    /// Its value, and its slope over one cycle.
    #[inline(always)]
    pub fn shape<L: Lanes>(self, [first, second]: [L; 2], width: L) -> (L, L) {
        match self {
            Self::Saw => (first * 2.0, L::from(2.0)),
            Self::Sine => (quarter_sine(fold(first)), quarter_sine(-first.magnitude() + 0.25) * TAU),
            Self::Triangle => (first.magnitude().madd(4.0, -1.0), L::from(4.0).with_sign_of(first)),
            Self::Square => ((second - first + width).madd(2.0, -1.0), L::from(0.0)),
        }
    }

    /// Its value, set back by the `delay` that mending gives its edges.
    #[inline(always)]
    pub fn delayed<L: Lanes>(self, ramps: [L; 2], width: L, step: L, delay: f32) -> L {
        let (value, slope) = self.shape(ramps, width);
        match self {
            Self::Square => value,
            Self::Saw => ramps[0].madd(2.0, step * (-2.0 * delay)),
            _ => (slope * step).madd(-delay, value),
        }
    }

    /// The edge at which one of the ramps has wrapped: its kind, its size, and the share of the way that lies after it.
    #[inline(always)]
    pub fn edge<L: Lanes>(self, ramp: usize, before: L, now: L, step: L) -> (EdgeKind, L, L) {
        // −1 where the ramp wrapped going forwards, 1 going backwards, else 0.
        let (wraps, sign) = ((now - before).nearest(), if ramp == 0 { 1.0 } else { -1.0 });
        let share = wraps.madd(-0.5, now) / (now - before - wraps);
        match self {
            Self::Saw => (EdgeKind::Jump, wraps * 2.0, share),
            Self::Triangle => (EdgeKind::Corner, wraps * step * (8.0 * sign), share),
            _ => (EdgeKind::Jump, wraps * (-2.0 * sign), share),
        }
    }
}
