//! What an automation track does to its input, row by row, as the sequencer plays it from the song's start.

use super::route::{PlayedRoute, Run};
use crate::editor::view::numbers::{rounded, value_text};
use crate::modules::Input;
use crate::song::{Cell, Effect, EffectKind, Song};

/// One automation track in one pattern.
pub struct AutomationCurve {
    pub input: &'static Input,
    /// Where the slider stands before the first point.
    pub resting: f64,
    rows: Vec<RowCurve>,
}

/// As it is when the row first plays.
#[derive(Clone, Copy, Default)]
struct RowCurve {
    is_played: bool,
    /// What comes from the points before it.
    carried: Option<Line>,
    own: Option<Line>,
}

/// From a point to its goal. Each is a time in rows, and a position along the slider.
#[derive(Clone, Copy)]
struct Line {
    start: (f64, f64),
    end: (f64, f64),
}

pub struct Reading {
    /// Along the input's slider, from 0 to 1: that of the row's point, or else that at the row's start.
    pub position: f64,
    pub is_point: bool,
    pub is_moving: bool,
}

impl AutomationCurve {
    /// `None` if the track automates nothing.
    pub fn of(song: &Song, route: &PlayedRoute, position: usize, track: usize) -> Option<Self> {
        let input = song.tracks.get(track)?.automates.as_ref()?.input(song)?;
        let row_count = song.pattern_at(position)?.rows;
        let own = |row| RowCurve { own: Line::from_point(song, position, row, track), ..RowCurve::default() };
        let mut rows: Vec<_> = (0..row_count).map(own).collect();
        // A track with a timing of its own goes round its rows, so its last point leads into its first.
        if let Some(timing) = song.pattern_at(position)?.timings.get(&track) {
            let mut carried = None;
            for index in (0..timing.rows as usize).chain(0..timing.rows as usize) {
                let row = rows.get_mut(index)?;
                (row.is_played, row.carried) = (true, carried);
                carried = row.own.or(carried).map(|line| line.seen_after(1.0));
            }
            return Some(Self { input: input.spec, resting: input.spec.position_of(input.value), rows });
        }
        // Playing from a position that the song never comes to starts as if nothing jumped.
        let is_reached = route.runs.iter().any(|run| run.position == position);
        let whole = |position| Some(Run { position, rows: 0..song.pattern_at(position)?.rows });
        let straight: Vec<_> = (0..=position).filter(|_| !is_reached).filter_map(whole).collect();
        let runs = if is_reached { &route.runs } else { &straight };
        for (index, run) in runs.iter().enumerate().filter(|(_, run)| run.position == position) {
            let rows = rows.get_mut(run.rows.start as usize..run.rows.end as usize).unwrap_or_default();
            if rows.iter().all(|row| row.is_played) {
                continue;
            }
            let mut carried = Line::after(&runs[..index], song, route, track);
            for row in rows {
                if !std::mem::replace(&mut row.is_played, true) {
                    row.carried = carried;
                }
                carried = row.own.or(carried).map(|line| line.seen_after(1.0));
            }
        }
        Some(Self { input: input.spec, resting: input.spec.position_of(input.value), rows })
    }

    /// `None` before the first point, and on an empty row that never plays.
    pub fn at(&self, row: u32) -> Option<Reading> {
        let RowCurve { carried, own, .. } = *self.rows.get(row as usize)?;
        let line = own.or(carried)?;
        Some(Reading { position: line.at(0.0), is_point: own.is_some(), is_moving: line.end.0 > line.start.0.max(0.0) })
    }

    /// The position at a share of the way through a row. `None` if the row never plays.
    pub fn within(&self, row: u32, share: f64) -> Option<f64> {
        let RowCurve { carried, own, .. } = *self.rows.get(row as usize).filter(|row| row.is_played)?;
        Some(own.filter(|line| line.start.0 <= share).or(carried).map_or(self.resting, |line| line.at(share)))
    }

    /// The value at a position, in the input's own unit.
    pub fn text(&self, position: f64) -> String {
        value_text(self.input.measure, rounded(self.input.value_at(position), 3), 0)
    }
}

impl Line {
    /// The one that a row's point starts, with times from the start of that row.
    fn from_point(song: &Song, position: usize, row: u32, track: usize) -> Option<Self> {
        let pattern = song.pattern_at(position)?;
        let cell = pattern.cell(row, track).filter(|_| !song.is_block_muted(position, track))?;
        let ramp = last_effect(cell, |kind| kind == EffectKind::Ramp);
        let start = (cell.delay(), position_of(ramp.or(last_effect(cell, EffectKind::is_point))?));
        // A ramp aims at the next point as it is written, whether or not a jump or a break comes first.
        let own_rows = pattern.timings.get(&track).map(|timing| timing.rows);
        let next = if own_rows.is_some() { position } else { song.position_after(position) };
        let following = song.pattern_at(next).filter(|_| !song.is_block_muted(next, track)).into_iter();
        let later = (row + 1..own_rows.unwrap_or(pattern.rows)).map(|row| pattern.cell(row, track));
        let beyond = following.flat_map(|next| (0..own_rows.unwrap_or(next.rows)).map(|row| next.cell(row, track)));
        let later = later.chain(beyond);
        let mut points = later.zip(1..).filter_map(|(cell, rows)| {
            Some((f64::from(rows) + cell?.delay(), position_of(last_effect(cell?, EffectKind::is_point)?)))
        });
        Some(Self { start, end: ramp.and_then(|_| points.next()).unwrap_or(start) })
    }

    /// That of the last point in these runs, with times from their end.
    fn after(runs: &[Run], song: &Song, route: &PlayedRoute, track: usize) -> Option<Self> {
        let mut since = 0.0;
        for run in runs.iter().rev() {
            let has_points = song.pattern_at(run.position).is_some_and(|pattern| route.has_points(pattern, track));
            let mut rows = if has_points { run.rows.clone() } else { 0..0 }.rev();
            if let Some((row, line)) =
                rows.find_map(|row| Some((row, Self::from_point(song, run.position, row, track)?)))
            {
                return Some(line.seen_after(since + f64::from(run.rows.end - row)));
            }
            since += run.rows.len() as f64;
        }
        None
    }

    fn seen_after(self, rows: f64) -> Self {
        Self { start: (self.start.0 - rows, self.start.1), end: (self.end.0 - rows, self.end.1) }
    }

    fn at(self, time: f64) -> f64 {
        let ((from_time, from), (to_time, to)) = (self.start, self.end);
        if time >= to_time || from_time == to_time {
            to
        } else {
            from + (to - from) * ((time - from_time) / (to_time - from_time)).max(0.0)
        }
    }
}

fn last_effect(cell: &Cell, is_wanted: impl Fn(EffectKind) -> bool) -> Option<Effect> {
    cell.effects().filter(|effect| is_wanted(effect.kind)).last()
}

/// Where an `X` or a `Z` puts its input's slider.
pub fn position_of(effect: Effect) -> f64 {
    f64::from(effect.value) / f64::from(effect.kind.max_value())
}

/// The digits of an `X` or a `Z` that give an input this value.
pub fn digits_for(input: &Input, value: f64) -> u32 {
    (input.position_of(value) * f64::from(EffectKind::Set.max_value())).round() as u32
}
