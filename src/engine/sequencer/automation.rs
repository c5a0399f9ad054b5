//! Where a track's automated input stands: at a point, or on a ramp to the next one.

use super::part::Step;
use super::track::PreparedCell;
use crate::song::{Cell, EffectKind, Pattern};

/// Times are in rows since playing began; values run from 0 to 1 along the input's slider.
#[derive(Clone, Copy, Debug)]
pub struct Curve {
    pub start: (f64, f64),
    pub end: (f64, f64),
}

fn share(value: u32) -> f64 {
    f64::from(value) / f64::from(EffectKind::Set.max_value())
}

fn value_of(cell: &Cell, kinds: &[EffectKind]) -> Option<u32> {
    cell.effects().filter(|effect| kinds.contains(&effect.kind)).last().map(|effect| effect.value)
}

impl Curve {
    /// The curve that a cell starts on a step of a song's row, which is `row_time` rows into the playing. `ahead` is
    /// the pattern that it lies in and the one that comes after, each with the rows that the track plays of it.
    pub(super) fn of(
        cell: &PreparedCell,
        track: usize,
        step: Step,
        ahead: [Option<(&Pattern, u32)>; 2],
        row_time: f64,
    ) -> Option<Self> {
        let (ramp, time) = (cell.effect(EffectKind::Ramp), |rows: f64| row_time + step.start + rows * step.length);
        let start = (time(cell.delay()), share(ramp.or(cell.effect(EffectKind::Set))?));
        let first_point = |(pattern, rows): (&Pattern, u32), from: u32| {
            (from..rows).find_map(|row| {
                let cell = pattern.cell(row, track)?;
                let delay = f64::from(value_of(cell, &[EffectKind::Delay]).unwrap_or(0)) / 256.0;
                Some((f64::from(row) + delay, share(value_of(cell, &[EffectKind::Set, EffectKind::Ramp])?)))
            })
        };
        let next = ramp.and(ahead[0]).and_then(|own| {
            let beyond = || first_point(ahead[1]?, 0).map(|(row, value)| (row + f64::from(own.1), value));
            first_point(own, step.row + 1).or_else(beyond)
        });
        Some(Self { start, end: next.map_or(start, |(row, value)| (time(row - f64::from(step.row)), value)) })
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
