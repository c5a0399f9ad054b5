//! An integer phase, with the lanes along time. Its sums are exact, so they are those of one frame after another.

use super::Lanes;

pub struct Phases<T>(T);

impl<T: Lanes> Phases<T> {
    #[inline(always)]
    pub fn new(phase: f32) -> Self {
        Self(T::from(phase))
    }

    /// Takes a step for each frame, and gives the phase after each.
    #[inline(always)]
    pub fn after(&mut self, steps: T) -> T {
        let (start, turned) = (self.0, steps.running_sum());
        self.0 = start.int_add(turned.last());
        start.int_add(turned)
    }

    /// Takes a step for each frame, and gives the phase before each.
    #[inline(always)]
    pub fn before(&mut self, steps: T) -> T {
        self.after(steps).int_sub(steps)
    }
}
