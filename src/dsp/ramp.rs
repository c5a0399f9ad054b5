//! A value that moves in a straight line to its target, and then stays exactly there.

use super::Lanes;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ramp {
    pub target: f32,
    /// How far from the target the value lies for each frame that is left.
    pub slope: f32,
    pub frames_left: u32,
}

impl Ramp {
    pub const fn steady(value: f32) -> Self {
        Self { target: value, slope: 0.0, frames_left: 0 }
    }

    #[inline(always)]
    pub fn is_moving(self) -> bool {
        self.frames_left > 0
    }

    /// The value `frames` from now.
    #[inline(always)]
    pub fn after(self, frames: usize) -> f32 {
        self.target + self.slope * self.frames_left.saturating_sub(frames as u32) as f32
    }

    /// As [`Ramp::after`], for each lane.
    #[inline(always)]
    pub fn after_each<L: Lanes>(self, frames: L) -> L {
        (-frames + self.frames_left as f32).at_least(0.0) * self.slope + self.target
    }

    #[inline(always)]
    pub fn value(self) -> f32 {
        self.after(0)
    }

    /// Sets out from the present value.
    pub fn go_to(&mut self, target: f32, frames: u32) {
        let distance = self.value() - target;
        *self = match frames {
            1.. if distance != 0.0 => Self { target, slope: distance / frames as f32, frames_left: frames },
            _ => Self::steady(target),
        };
    }

    #[inline(always)]
    pub fn advance(&mut self, frames: usize) {
        self.frames_left = self.frames_left.saturating_sub(frames as u32);
    }
}
