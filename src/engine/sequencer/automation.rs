//! Where a track's automated input stands: at a point, or on a ramp to the next one.

use super::route::PatternRow;
use super::track::PreparedCell;
use crate::song::{Cell, EffectKind, Pattern};

/// Times are in rows since playing began; values run from 0 to 1 along the input's slider.
#[derive(Clone, Copy, Debug)]
pub struct Curve {
    start: (f64, f64),
    end: (f64, f64),
}

fn share(value: u32) -> f64 {
    f64::from(value) / f64::from(EffectKind::Set.max_value())
}

fn value_of(cell: &Cell, kinds: &[EffectKind]) -> Option<u32> {
    cell.effects().filter(|effect| kinds.contains(&effect.kind)).last().map(|effect| effect.value)
}

impl Curve {
    /// The curve that a cell starts on a row, which is `row_time` rows into the playing. `following` is the pattern
    /// that comes after the row's.
    pub fn of(
        cell: &PreparedCell,
        track: usize,
        row: PatternRow,
        following: Option<&Pattern>,
        row_time: f64,
    ) -> Option<Self> {
        let PatternRow { at, pattern, .. } = row;
        let ramp = cell.effect(EffectKind::Ramp);
        let start = (row_time + cell.delay(), share(ramp.or(cell.effect(EffectKind::Set))?));
        let first_point = |pattern: &Pattern, from: u32| {
            (from..pattern.rows).find_map(|row| {
                let cell = pattern.cell(row, track)?;
                let delay = f64::from(value_of(cell, &[EffectKind::Delay]).unwrap_or(0)) / 256.0;
                Some((f64::from(row) + delay, share(value_of(cell, &[EffectKind::Set, EffectKind::Ramp])?)))
            })
        };
        let next = ramp.and(pattern).and_then(|pattern| {
            let beyond = || first_point(following?, 0).map(|(row, value)| (row + f64::from(pattern.rows), value));
            first_point(pattern, at.row + 1).or_else(beyond)
        });
        Some(Self { start, end: next.map_or(start, |(row, value)| (row_time + row - f64::from(at.row), value)) })
    }

    /// The same curve, so many rows later.
    pub fn delayed(self, rows: f64) -> Self {
        Self { start: (self.start.0 + rows, self.start.1), end: (self.end.0 + rows, self.end.1) }
    }

    pub fn at(&self, time: f64) -> f64 {
        let ((from_time, from), (to_time, to)) = (self.start, self.end);
        if time >= to_time { to } else { from + (to - from) * ((time - from_time) / (to_time - from_time)).max(0.0) }
    }

    pub fn has_ended(&self, time: f64) -> bool {
        time >= self.end.0
    }
}
