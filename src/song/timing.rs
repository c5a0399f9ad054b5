//! A track's own length and speed within a pattern.

use std::fmt;
use std::ops::Range;

/// So many rows of a track to so many of the song, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Speed {
    steps: u32,
    rows: u32,
}

/// A *step* is one of the track's rows as it is played. Steps count on from the pattern's start through its repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TrackTiming {
    /// After so many of its rows it starts again. At least 1, and no more than the pattern has.
    pub rows: u32,
    pub speed: Speed,
    /// It begins as if it had already played for so many rows of the song.
    pub offset: u32,
}

impl Speed {
    pub const USUAL: Self = Self { steps: 1, rows: 1 };
    /// Of either number.
    pub const MOST: u32 = 16;

    /// `None` unless both are 1 to [`Self::MOST`].
    pub fn new(steps: u32, rows: u32) -> Option<Self> {
        let divisor = (1..=Self::MOST).rfind(|it| steps.is_multiple_of(*it) && rows.is_multiple_of(*it))?;
        let is_valid = [steps, rows].iter().all(|number| (1..=Self::MOST).contains(number));
        is_valid.then_some(Self { steps: steps / divisor, rows: rows / divisor })
    }

    pub fn steps(self) -> u32 {
        self.steps
    }

    pub fn rows(self) -> u32 {
        self.rows
    }

    /// The steps that begin within a row of the song.
    pub fn steps_in(self, row: u64) -> Range<u64> {
        let first_from = |row: u64| (row * u64::from(self.steps)).div_ceil(self.rows.into());
        first_from(row)..first_from(row + 1)
    }

    /// How far into `row` a step begins.
    pub fn share_of(self, step: u64, row: u64) -> f64 {
        (step * u64::from(self.rows) - row * u64::from(self.steps)) as f64 / f64::from(self.steps)
    }

    /// A step's length in rows of the song.
    pub fn step_rows(self) -> f64 {
        f64::from(self.rows) / f64::from(self.steps)
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.rows {
            1 => write!(formatter, "{}", self.steps),
            rows => write!(formatter, "{}/{rows}", self.steps),
        }
    }
}

impl TrackTiming {
    /// That of a track that has none of its own, in a pattern of so many rows.
    pub fn usual(rows: u32) -> Self {
        Self { rows, speed: Speed::USUAL, offset: 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_begins_in_just_one_row_and_at_its_own_time() {
        for (steps, rows) in [(1, 1), (5, 4), (2, 3), (16, 1), (1, 16), (6, 4)] {
            let (speed, mut next) = (Speed::new(steps, rows).unwrap(), 0);
            for row in 0..100 {
                for step in speed.steps_in(row) {
                    let share = speed.share_of(step, row);
                    assert!(step == next && (0.0..1.0).contains(&share));
                    assert!((row as f64 + share - step as f64 * f64::from(rows) / f64::from(steps)).abs() < 1e-9);
                    next += 1;
                }
            }
            assert_eq!(next, u64::from((100 * steps).div_ceil(rows)));
        }
        assert_eq!(Speed::new(6, 4).unwrap().to_string(), "3/2");
        assert_eq!([Speed::new(0, 1), Speed::new(1, 17), Speed::new(0, 0)], [None; 3]);
    }
}
