//! Which of a pattern's rows a track plays when: with the order, at its own length and speed, or as a launched part.

use crate::song::{Pattern, PatternId, Speed, TrackTiming};

/// How long the order has stayed on one pattern. A track's own length and its passes run on through that.
#[derive(Clone, Copy, Default)]
pub struct Repeats {
    /// The pattern and the row that were last played.
    last: Option<(PatternId, u32)>,
    /// The times that it was played before this one, and their rows.
    pub count: u64,
    pub rows: u64,
}

/// Where a track stands in time.
#[derive(Clone, Copy, Default)]
pub struct TrackClock {
    /// The rows of the song for which its launched part has played, and where that pattern was last found.
    pub part_rows: u64,
    pub part_position: usize,
    /// Whether a launch has moved it since its last step.
    pub is_relaunched: bool,
    /// The next of its steps that may begin in this row.
    pub next_step: u64,
    /// That of the cell that it holds.
    pub step: Step,
    pub has_condition_held: bool,
}

/// One of a track's rows as it is played. Its times are in rows of the song.
#[derive(Clone, Copy)]
pub struct Step {
    /// From the start of the song's present row.
    pub start: f64,
    pub length: f64,
    pub row: u32,
}

/// What a track reads during one row of the song.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub pattern: &'a Pattern,
    /// Of the pattern.
    pub position: usize,
    /// `None` if its rows are the order's.
    pub cycle: Option<Cycle>,
}

/// A part that goes round by itself.
#[derive(Clone, Copy)]
pub struct Cycle {
    pub rows: u32,
    pub speed: Speed,
    /// The rows of the song before this one, since it began.
    pub elapsed: u64,
}

impl Repeats {
    /// `has_looped` tells whether a loop effect has led here.
    pub fn enter(&mut self, pattern: PatternId, row: u32, has_looped: bool) {
        match self.last.replace((pattern, row)).filter(|(last, _)| *last == pattern) {
            Some((_, last)) if row > last || has_looped => {}
            Some((_, last)) => (self.count, self.rows) = (self.count + 1, self.rows + u64::from(last) + 1),
            None => (self.count, self.rows) = (0, 0),
        }
    }
}

impl Default for Step {
    fn default() -> Self {
        Self { start: 0.0, length: 1.0, row: 0 }
    }
}

impl Step {
    /// Moves on to the song's next row, and tells whether it lasts into that. One that is over becomes that row.
    pub fn outlasts_row(&mut self) -> bool {
        let lasts = self.start + self.length > 1.0 + Self::ROUNDING;
        *self =
            if lasts { Self { start: self.start - 1.0, ..*self } } else { Self { row: self.row, ..Self::default() } };
        lasts
    }

    /// How far into the song's row a moment of the step falls, if it falls in that row.
    /// A moment between two rows belongs to the earlier.
    pub fn share_of_row(self, share_of_step: f64) -> Option<f64> {
        let share = self.start + share_of_step * self.length;
        (share <= 1.0 + Self::ROUNDING && (self.start >= 0.0 || share > Self::ROUNDING)).then_some(share.min(1.0))
    }

    const ROUNDING: f64 = 1e-9;
}

impl Cycle {
    pub fn of(pattern: &Pattern, timing: TrackTiming, rows_played: u64) -> Self {
        let rows = timing.rows.clamp(1, pattern.rows.max(1));
        Self { rows, speed: timing.speed, elapsed: rows_played + u64::from(timing.offset) }
    }

    /// The row and the pass of a step.
    pub fn place_of(self, step: u64) -> (u32, u64) {
        ((step % u64::from(self.rows)) as u32, step / u64::from(self.rows))
    }
}
