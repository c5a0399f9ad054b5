//! The frames of a span at which slow coefficients are computed. Straight lines join them.

/// The first frame, those at every interval after it, and the last.
#[derive(Clone, Copy, Debug)]
pub struct Knots {
    interval: usize,
    last_frame: usize,
    pub count: usize,
}

impl Knots {
    /// In a block, at the shortest interval.
    pub const MOST: usize = 17;

    /// `interval` is a power of two, and at least four.
    #[inline(always)]
    pub fn new(frames: usize, interval: usize) -> Self {
        debug_assert!(interval.is_power_of_two() && interval >= 4);
        let last_frame = frames - 1;
        Self { interval, last_frame, count: 1 + ((last_frame + interval - 1) >> interval.trailing_zeros()) }
    }

    #[inline(always)]
    pub fn frames(self) -> usize {
        self.last_frame + 1
    }

    /// The share of the line from this knot to the next that one frame takes.
    #[inline(always)]
    pub fn share(self, knot: usize) -> f32 {
        1.0 / (self.frame(knot + 1) - self.frame(knot)).max(1) as i32 as f32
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
        assert_eq!(Knots::new(64, 4).count, Knots::MOST);
    }
}
