//! The level of a metered source: over one span in every lane, and summed up for the screen.

use crate::dsp::{BLOCK, Lanes, Pace, Slot};

#[derive(Clone, Copy)]
pub struct SpanLevel<L> {
    peaks: [L; 2],
    squares: [L; 2],
    last: L,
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

impl<L: Lanes> SpanLevel<L> {
    #[inline(always)]
    pub fn silent() -> Self {
        let zero = L::from(0.0);
        Self { peaks: [zero; 2], squares: [zero; 2], last: zero }
    }

    #[inline(always)]
    pub fn of(sides: [&Slot<L>; 2], frames: usize) -> Self {
        let left = side_level(sides[0], frames);
        let right = if std::ptr::eq(sides[0], sides[1]) { left } else { side_level(sides[1], frames) };
        Self { peaks: [left.0, right.0], squares: [left.1, right.1], last: sides[0].get(frames - 1) }
    }
}

/// The peak and the sum of the squares.
#[inline(always)]
fn side_level<L: Lanes>(slot: &Slot<L>, frames: usize) -> (L, L) {
    // A slow signal may have been computed only at its knots, of which the last frame is one.
    if slot.pace() != Pace::Audio {
        let last = slot.get(frames - 1);
        return (last.magnitude(), last * last * frames as f32);
    }
    let (mut peak, mut squares) = (L::from(0.0), L::from(0.0));
    for frame in 0..frames.min(BLOCK) {
        let sample = slot.get_moving(frame);
        (peak, squares) = (peak.int_max(sample.magnitude()), sample.madd(sample, squares));
    }
    (peak, squares)
}

impl LevelSum {
    /// Takes in one lane of a span, unless that has run away.
    pub fn add<L: Lanes>(&mut self, span: &SpanLevel<L>, lane: usize) {
        if span.squares.iter().all(|squares| squares.each()[lane].is_finite()) {
            for side in 0..2 {
                self.peaks[side] = self.peaks[side].max(span.peaks[side].each()[lane]);
                self.squares[side] += f64::from(span.squares[side].each()[lane]);
            }
            self.last = Some(span.last.each()[lane]);
        }
    }
}
