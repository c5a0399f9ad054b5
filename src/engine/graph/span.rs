//! The stretch of frames that a graph computes in one go.

use std::ops::Range;

use crate::dsp::{BLOCK, Quality};
use crate::modules::SongClock;

/// The frames of one block in which no event falls.
#[derive(Clone, Copy)]
pub struct Span {
    /// Where in the block it starts.
    pub first: usize,
    pub frames: usize,
    pub clock: SongClock,
    /// Frames between the points at which slow coefficients are computed.
    pub control_interval: usize,
    pub rate: u32,
    /// The left and the right of the audio input, for the whole block.
    pub live_input: [[f32; BLOCK]; 2],
}

impl Span {
    /// A whole block.
    pub fn block(clock: SongClock, rate: u32, quality: Quality) -> Self {
        let control_interval = quality.control_interval();
        Self { first: 0, frames: BLOCK, clock, control_interval, rate, live_input: [[0.0; BLOCK]; 2] }
    }

    pub fn part(&self, frames: &Range<usize>) -> Self {
        let clock = if frames.start == 0 { self.clock } else { self.clock.after(frames.start, self.rate) };
        Self { first: frames.start, frames: frames.len(), clock, ..*self }
    }
}
