//! What an engine is started with, and the units that all its parts share.

use std::ops::RangeInclusive;

use crate::dsp::{Quality, SimdLevel};

/// Left and right.
pub type Frame = [f32; 2];

/// How long an edited value or pipe takes to arrive.
pub const EDIT_RAMP_SECONDS: f32 = 0.008;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// Frames a second.
    pub rate: u32,
    pub quality: Quality,
    pub simd: SimdLevel,
    /// How many cores an offline render may keep busy. Live sound gets its threads from its device.
    pub threads: usize,
    /// Whether a player may pan notes, which makes every voice stereo.
    pub pans_live: bool,
}

impl Settings {
    pub const RATES: RangeInclusive<u32> = 8_000..=384_000;

    pub fn new(rate: u32) -> Self {
        Self { rate, quality: Quality::default(), simd: SimdLevel::best(), threads: 1, pans_live: false }
    }
}
