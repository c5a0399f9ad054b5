//! The depths that a render is written at, and the rounding of samples to them.

use crate::dsp::Random;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bits {
    /// Dithered.
    Sixteen,
    #[default]
    TwentyFour,
    Float,
}

impl Bits {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 3] = [("16", Self::Sixteen), ("24", Self::TwentyFour), ("32", Self::Float)];

    pub fn count(self) -> u32 {
        8 * (self as u32 + 2)
    }
}

pub struct Quantizer {
    pub bits: Bits,
    /// For the dither. It starts the same each time, so that a render repeats.
    noise: Random,
}

impl Quantizer {
    /// Files that will be added up need different seeds, or their dither would add up in step.
    pub fn new(bits: Bits, seed: u32) -> Self {
        Self { bits, noise: Random::new(seed) }
    }

    /// The nearest step, for a depth of integers.
    #[inline]
    pub fn step(&mut self, sample: f32) -> i32 {
        match self.bits {
            // Digital silence stays silent.
            Bits::Sixteen if sample == 0.0 => 0,
            Bits::Sixteen => quantize(f64::from(sample), 16, triangular(&mut self.noise)),
            Bits::TwentyFour | Bits::Float => quantize(f64::from(sample), 24, 0.0),
        }
    }
}

/// The nearest step. `dither` is in steps.
fn quantize(sample: f64, bits: u32, dither: f64) -> i32 {
    let full_scale = f64::from(1 << (bits - 1));
    let steps = (sample * full_scale + dither).clamp(-full_scale, full_scale - 1.0);
    // A cast rounds towards zero, and is far cheaper than `round` on the oldest processors that are built for.
    (steps + 0.5_f64.copysign(steps)) as i32
}

/// Noise from −1 to 1, densest at 0. It makes the rounding error independent of the signal.
fn triangular(noise: &mut Random) -> f64 {
    let bits = noise.bits();
    (f64::from(bits >> 16) - f64::from(bits & 0xFFFF)) / 65_536.0
}
