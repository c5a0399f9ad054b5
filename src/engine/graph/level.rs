//! The level of a metered source: over one span, and summed up for the screen.

use crate::dsp::{Knots, LaneGroup, Lanes, Pace, Quad, lane_starts};

#[derive(Clone, Copy, Default)]
pub struct SpanLevel {
    peaks: [f32; 2],
    squares: [f32; 2],
    last: f32,
}

/// What one source has given so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct LevelSum {
    /// Of each side, since they were last taken.
    pub peaks: [f32; 2],
    /// Of each side's samples, since the engine started.
    pub squares: [f64; 2],
    /// Its latest sample, if its graph has run in this block.
    pub last: Option<f32>,
}

impl SpanLevel {
    #[inline(always)]
    pub fn of<L: Lanes>(group: &LaneGroup<L>, lane: usize, sides: [u32; 2], knots: Knots) -> Self {
        let left = side_level(group, lane, sides[0], knots);
        let right = if sides[0] == sides[1] { left } else { side_level(group, lane, sides[1], knots) };
        Self { peaks: [left[0], right[0]], squares: [left[1], right[1]], last: left[2] }
    }
}

/// The peak, the sum of the squares and the last sample.
#[inline(always)]
fn side_level<L: Lanes>(group: &LaneGroup<L>, lane: usize, slot: u32, knots: Knots) -> [f32; 3] {
    let (last, frames) = (group.at_knot(slot, knots, knots.count - 1).each()[lane], knots.frames());
    // A slow signal may have been computed only at its knots.
    if group.pace(slot) != Pace::Audio {
        return [last.abs(), last * last * frames as f32, last];
    }
    let (signal, mut squares) = (group.signal_of(slot, lane, frames, &group.spare(0)[0]), Quad::from(0.0));
    for first in lane_starts::<Quad>(0..frames) {
        let samples = Quad::select(Quad::counting().below((frames - first) as f32), signal.load::<Quad>(first), 0.0);
        squares = samples.madd(samples, squares);
    }
    [signal.peak::<Quad>(frames), squares.each().iter().sum(), last]
}

impl LevelSum {
    /// Takes in a span, unless that has run away.
    pub fn add(&mut self, span: &SpanLevel) {
        if span.squares.iter().all(|squares| squares.is_finite()) {
            for side in 0..2 {
                self.peaks[side] = self.peaks[side].max(span.peaks[side]);
                self.squares[side] += f64::from(span.squares[side]);
            }
            self.last = Some(span.last);
        }
    }
}
