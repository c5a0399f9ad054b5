//! The song's tuning, as a module sees it.

/// Pitches are in octaves from C-4.
#[derive(Clone, Debug, PartialEq)]
pub struct TunedPitches {
    /// The interval at which the degrees repeat. Always above 0.
    pub period: f32,
    /// Each different degree once, rising from 0 up to the period. Never empty.
    pub degrees: Vec<f32>,
    /// Of each key. A silent one has the pitch that 12 equal steps would give it.
    pub keys: Vec<f32>,
}

/// A hundredth of a cent. Pitches that are closer count as one.
const SAME: f64 = 1e-5;
/// The period of a tuning that does not repeat: too wide for a second repeat to be heard.
const NO_PERIOD: f64 = 64.0;

impl TunedPitches {
    /// The `degrees` may lie in any order and in any repeat, and the `period` may fall or be 0, as in a Scala file.
    pub fn new(period: f64, degrees: impl Iterator<Item = f64>, keys: impl Iterator<Item = f64>) -> Self {
        let period = if period.abs() < SAME { NO_PERIOD } else { period.abs() };
        let mut degrees: Vec<_> = degrees.map(|pitch| (pitch + SAME).rem_euclid(period) - SAME).collect();
        degrees.sort_by(f64::total_cmp);
        degrees.dedup_by(|higher, lower| *higher - *lower < SAME);
        Self {
            period: period as f32,
            degrees: degrees.into_iter().map(|pitch| pitch as f32).collect(),
            keys: keys.map(|pitch| pitch as f32).collect(),
        }
    }
}
