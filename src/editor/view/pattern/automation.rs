//! What an automation track does to its input, row by row, for the grid to show.

use crate::editor::view::numbers::{rounded, value_text};
use crate::modules::Input;
use crate::song::{Cell, Effect, EffectKind, Pattern, Song};

/// One automation track in one pattern.
pub struct AutomationCurve {
    pub input: &'static Input,
    /// In order of row. The first and the last may belong to the patterns on either side.
    points: Vec<Point>,
}

struct Point {
    row: i64,
    position: f64,
    ramps: bool,
}

pub struct Reading {
    /// Along the input's slider, from 0 to 1.
    pub position: f64,
    pub is_point: bool,
    pub is_moving: bool,
}

impl AutomationCurve {
    /// `None` if the track automates nothing.
    pub fn of(song: &Song, order: usize, track: usize) -> Option<Self> {
        let input = song.tracks.get(track)?.automates.as_ref()?.input(song)?.spec;
        let pattern = song.pattern_at(order)?;
        let before = order.checked_sub(1).and_then(|order| song.pattern_at(order));
        let before = before.and_then(|before| points(before, track, -i64::from(before.rows)).next_back());
        let after = song
            .pattern_at(position_after(song, order))
            .and_then(|after| points(after, track, pattern.rows.into()).next());
        let points = before.into_iter().chain(points(pattern, track, 0)).chain(after).collect();
        Some(Self { input, points })
    }

    /// `None` before the first point.
    pub fn at(&self, row: u32) -> Option<Reading> {
        let row = i64::from(row);
        let next = self.points.partition_point(|point| point.row <= row);
        let last = &self.points[next.checked_sub(1)?];
        let goal = self.points.get(next).filter(|_| last.ramps);
        let travelled =
            |goal: &Point| (goal.position - last.position) * (row - last.row) as f64 / (goal.row - last.row) as f64;
        Some(Reading {
            position: last.position + goal.map_or(0.0, travelled),
            is_point: last.row == row,
            is_moving: goal.is_some(),
        })
    }

    /// The value at a position, in the input's own unit.
    pub fn text(&self, position: f64) -> String {
        value_text(self.input.measure, rounded(self.input.value_at(position), 3), 0)
    }
}

/// The position that plays next in a song that loops.
pub fn position_after(song: &Song, order: usize) -> usize {
    if order + 1 < song.order.len() { order + 1 } else { song.loop_to }
}

/// Where an `X` or a `Z` puts its input's slider.
pub fn position_of(effect: Effect) -> f64 {
    f64::from(effect.value) / f64::from(effect.kind.max_value())
}

/// The digits of an `X` or a `Z` that give an input this value.
pub fn digits_for(input: &Input, value: f64) -> u32 {
    (input.position_of(value) * f64::from(EffectKind::Set.max_value())).round() as u32
}

fn points(pattern: &Pattern, track: usize, offset: i64) -> impl DoubleEndedIterator<Item = Point> {
    let point = |cell: &Cell| cell.effects().filter(|effect| effect.kind.is_point()).last();
    (0..pattern.rows).filter_map(move |row| {
        let effect = point(pattern.cell(row, track)?)?;
        Some(Point {
            row: i64::from(row) + offset,
            position: position_of(effect),
            ramps: effect.kind == EffectKind::Ramp,
        })
    })
}
