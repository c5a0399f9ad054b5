//! The frames of a span at which slow coefficients are computed. Straight lines join them.

/// The first frame, those at every interval after it, and the last.
#[derive(Clone, Copy, Debug)]
pub struct Knots {
    interval: usize,
    last_frame: usize,
    pub count: usize,
}

impl Knots {
    /// `interval` is a power of two.
    #[inline(always)]
    pub fn new(frames: usize, interval: usize) -> Self {
        debug_assert!(interval.is_power_of_two());
        let last_frame = frames - 1;
        Self { interval, last_frame, count: 1 + ((last_frame + interval - 1) >> interval.trailing_zeros()) }
    }

    /// A knot on each frame of the same span.
    #[inline(always)]
    pub fn at_every_frame(self) -> Self {
        Self::new(self.last_frame + 1, 1)
    }

    #[inline(always)]
    pub fn frame(self, knot: usize) -> usize {
        (knot * self.interval).min(self.last_frame)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_and_the_last_frame_are_knots_and_none_comes_twice() {
        let frames = |knots: Knots| (0..knots.count).map(|knot| knots.frame(knot)).collect::<Vec<_>>();
        assert_eq!(frames(Knots::new(64, 16)), [0, 16, 32, 48, 63]);
        assert_eq!(frames(Knots::new(17, 16)), [0, 16]);
        assert_eq!(frames(Knots::new(1, 16)), [0]);
        assert_eq!(frames(Knots::new(3, 16).at_every_frame()), [0, 1, 2]);
    }
}
