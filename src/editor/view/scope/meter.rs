//! A peak meter: it rises at once, falls slowly enough to read, and holds its highest level for a moment.

use super::spectrum::decibels;

const FALL_DB_PER_SECOND: f32 = 36.0;
const HOLD_SECONDS: f32 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meter {
    /// Both in dB below full scale.
    pub level: f32,
    pub held: f32,
    held_for: f32,
}

impl Default for Meter {
    fn default() -> Self {
        Self { level: Self::FLOOR, held: Self::FLOOR, held_for: 0.0 }
    }
}

impl Meter {
    /// The lowest level that it shows.
    pub const FLOOR: f32 = -54.0;

    /// Takes the highest sample of the last `seconds`.
    pub fn feed(&mut self, peak: f32, seconds: f32) {
        self.level = decibels(peak).max(self.level - FALL_DB_PER_SECOND * seconds).max(Self::FLOOR);
        self.held_for += seconds;
        if self.level >= self.held || self.held_for > HOLD_SECONDS {
            (self.held, self.held_for) = (self.level, 0.0);
        }
    }

    pub fn is_at_rest(&self) -> bool {
        self.held <= Self::FLOOR
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_holds_a_peak_and_then_comes_to_rest() {
        let mut meter = Meter::default();
        meter.feed(0.5, 0.03);
        meter.feed(0.0, 0.5);
        assert!((meter.held + 6.02).abs() < 0.01 && (meter.level + 24.02).abs() < 0.01, "{meter:?}");
        meter.feed(0.0, 1.5);
        assert!(meter.is_at_rest());
    }
}
