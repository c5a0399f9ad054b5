//! Progress through a stage of an envelope. It is an integer, since a float would round a long stage's steps.

use crate::dsp::Lanes;

pub const WHOLE: f32 = (1 << 29) as f32;

/// The progress of one frame.
#[inline(always)]
pub fn step<L: Lanes>(seconds: L, rate: f32) -> L {
    // Rounded up, so that a stage of a whole number of frames ends on its last.
    L::from(WHOLE) / (seconds * rate).at_least(1.0) + 1.0
}

/// Takes a step, and gives the share of the stage that is done.
#[inline(always)]
pub fn go_on<L: Lanes>(progress: &mut L, step: L) -> L {
    *progress = progress.int_add(step.to_int()).int_min(L::from(WHOLE).to_int());
    progress.int_to_float() * (1.0 / WHOLE)
}

/// A stage that takes one `step` at every frame, with the lanes along time.
pub struct StageAlongTime<T> {
    progress: T,
    stride: T,
}

impl<T: Lanes> StageAlongTime<T> {
    /// `None` if the stage is too short for that, or `must_last` through so many frames and does not.
    #[inline(always)]
    pub fn new(progress: f32, step: f32, frames: usize, must_last: bool) -> Option<Self> {
        let left = WHOLE as u32 - progress.to_bits();
        let step = (step as u32).min(left);
        // The lanes reach beyond the span, and must not overflow there.
        if step > WHOLE as u32 / 32 || must_last && step * frames as u32 >= left {
            return None;
        }
        let steps = T::from(f32::from_bits(step));
        let progress = T::from(progress).int_add(steps.running_sum()).int_sub(steps);
        Some(Self { progress, stride: steps.int_times(T::COUNT as u32) })
    }

    /// The progress before each of the next frames.
    #[inline(always)]
    pub fn next(&mut self) -> T {
        let progress = self.progress;
        self.progress = progress.int_add(self.stride);
        progress.int_min(T::from(WHOLE).to_int())
    }
}
