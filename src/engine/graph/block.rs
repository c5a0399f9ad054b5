//! One block of stereo sound.

use std::ops::Range;

use crate::dsp::{BLOCK, Ramp};

/// Left and right.
#[derive(Clone)]
pub struct StereoBlock(pub [[f32; BLOCK]; 2]);

impl StereoBlock {
    pub const SILENT: Self = Self([[0.0; BLOCK]; 2]);

    pub fn clear(&mut self, frames: Range<usize>) {
        self.0.iter_mut().for_each(|side| side[frames.clone()].fill(0.0));
    }

    /// Each side's largest magnitude, or NaN if it holds one.
    pub fn peaks(&self) -> [f32; 2] {
        let highest_bits =
            |side: &[f32; BLOCK]| side.iter().map(|sample| sample.abs().to_bits() as i32).fold(0, i32::max);
        self.0.each_ref().map(|side| f32::from_bits(highest_bits(side) as u32))
    }

    /// Applies a gain whose ramp starts at the first of `frames`.
    pub fn scale(&mut self, frames: Range<usize>, gain: Ramp) {
        if gain.is_moving() || gain.target != 1.0 {
            for side in &mut self.0 {
                side[frames.clone()]
                    .iter_mut()
                    .enumerate()
                    .for_each(|(frame, sample)| *sample *= gain.after(frame + 1));
            }
        }
    }
}
