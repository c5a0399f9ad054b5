//! Seeded random numbers, so that a render repeats.

/// Scrambles two numbers into a seed that is never 0.
pub fn mix_seed(first: u32, second: u32) -> u32 {
    // The finishing steps of SplitMix64.
    let mut bits = (u64::from(first) << 32 | u64::from(second)).wrapping_add(0x9E37_79B9_7F4A_7C15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    ((bits >> 32) as u32).max(1)
}

#[derive(Clone, Copy, Debug)]
pub struct Random {
    seed: u32,
    drawn: u32,
}

impl Random {
    pub fn new(seed: u32) -> Self {
        Self { seed, drawn: 0 }
    }

    pub fn bits(&mut self) -> u32 {
        self.drawn = self.drawn.wrapping_add(1);
        mix_seed(self.seed, self.drawn)
    }

    /// Between −1 and 1.
    pub fn bipolar(&mut self) -> f32 {
        self.bits() as i32 as f32 / 2_147_483_648.0
    }
}
