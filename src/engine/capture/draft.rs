//! The patterns of a capture while they are being written: each track's steps in full, not yet folded or shared.

use std::collections::{BTreeMap, BTreeSet};

use super::log::{Event, PerformanceLog};
use crate::song::{Cell, Effect, PatternId, Song, Speed, limits};

pub struct Draft {
    pub segments: Vec<Segment>,
    /// The effects for which a cell had no column left.
    pub lost_effects: usize,
}

/// It becomes one position of the order.
pub struct Segment {
    /// The order's pattern, and its row at which this begins.
    pub source: Option<(PatternId, u32)>,
    pub start: u64,
    pub rows: u32,
    /// By track.
    pub blocks: Vec<Block>,
    /// Each with its row, its track and the column that it had.
    pub song_effects: Vec<(u32, usize, usize, Effect)>,
}

#[derive(Clone)]
pub struct Block {
    pub speed: Speed,
    /// As a track's timing has it.
    pub offset: u32,
    /// By step.
    pub cells: BTreeMap<u32, Cell>,
    pub is_muted: bool,
}

/// Which of the steps around a time is meant.
#[derive(Clone, Copy, PartialEq)]
pub enum Rounding {
    /// The one that it lies in.
    Within,
    /// The last that begins before it.
    Before,
    /// The first that does not begin before it.
    From,
}

/// Times closer than this are one time.
pub const SAME_TIME: f64 = 1e-6;

impl Draft {
    /// Its blocks are empty, but have their speeds. A block has one speed, so a pattern is cut where a track's changes.
    pub fn new(log: &PerformanceLog, song: &Song) -> Self {
        let mut cuts: BTreeSet<u64> = log.runs.iter().map(|run| run.start).collect();
        for track in &song.tracks {
            let mut last = None;
            for (row, speed, phase) in steps(log.events_of(track.id)) {
                let (start, grid) = (cuts.range(..=row).next_back().copied().unwrap_or(0), (speed, phase));
                let has_changed =
                    last.replace((row, grid)).is_some_and(|(last, before)| last >= start && before != grid);
                let is_too_long =
                    speed.steps_in(row - start + u64::from(Speed::MOST)).end > (*limits::ROWS.end()).into();
                if has_changed || is_too_long && speed.step_rows() < 1.0 {
                    cuts.insert(row);
                }
            }
        }
        let block = Block { speed: Speed::USUAL, offset: 0, cells: BTreeMap::new(), is_muted: false };
        let segment = |(&start, end): (&u64, u64)| {
            let run = &log.runs[log.runs.partition_point(|run| run.start <= start) - 1];
            let source = run.pattern.map(|pattern| (pattern, run.first_row + (start - run.start) as u32));
            let blocks = vec![block.clone(); song.tracks.len()];
            Segment { source, start, rows: (end - start) as u32, blocks, song_effects: Vec::new() }
        };
        let ends = cuts.iter().skip(1).copied().chain([log.rows()]);
        let mut draft = Self { segments: cuts.iter().zip(ends).map(segment).collect(), lost_effects: 0 };
        for (position, track) in song.tracks.iter().enumerate() {
            for (row, speed, phase) in steps(log.events_of(track.id)) {
                let index = draft.segment_of(row as f64);
                let (segment, [steps, rows]) =
                    (&mut draft.segments[index], [speed.steps(), speed.rows()].map(u64::from));
                let fits = |offset: &u64| (phase + offset * steps) % rows == segment.start * steps % rows;
                let offset = (0..rows).find(fits).unwrap_or(0) as u32;
                (segment.blocks[position].speed, segment.blocks[position].offset) = (speed, offset);
            }
        }
        draft
    }

    pub fn end(&self) -> f64 {
        self.segments.last().map_or(0.0, |last| (last.start + u64::from(last.rows)) as f64)
    }

    pub fn segment_of(&self, time: f64) -> usize {
        self.segments.partition_point(|segment| segment.start as f64 <= time + SAME_TIME).saturating_sub(1)
    }

    /// A segment, a step of the track in it, and how far into that step the time lies. `None` if it has no step there.
    pub fn place_of(&self, track: usize, time: f64, rounding: Rounding) -> Option<(usize, u32, f64)> {
        let index = self.segment_of(if rounding == Rounding::Before { time - 2.0 * SAME_TIME } else { time });
        let (segment, block) = (&self.segments[index], &self.segments[index].blocks[track]);
        let exact = (time - segment.start as f64 + f64::from(block.offset)) / block.speed.step_rows();
        let step = match rounding {
            Rounding::Within => (exact + SAME_TIME).floor(),
            Rounding::Before => (exact - SAME_TIME).floor(),
            Rounding::From => (exact - SAME_TIME).ceil(),
        };
        let steps = block.steps(segment.rows);
        let step = (step as u32).min(steps.end.checked_sub(1)?).max(steps.start);
        steps.contains(&step).then(|| (index, step, (exact - f64::from(step)).max(0.0)))
    }

    pub fn cell(&mut self, track: usize, segment: usize, step: u32) -> &mut Cell {
        self.segments[segment].blocks[track].cells.entry(step).or_default()
    }

    pub fn add_effect(&mut self, track: usize, segment: usize, step: u32, effect: Effect) {
        self.lost_effects += usize::from(!add_effect(self.cell(track, segment, step), 0, effect));
    }
}

impl Block {
    /// Those that begin within so many rows.
    pub fn steps(&self, rows: u32) -> std::ops::Range<u32> {
        let first_from = |row: u32| self.speed.steps_in((self.offset + row).into()).start as u32;
        first_from(0)..first_from(rows)
    }
}

/// Puts it in that column if it is free, or else in the first that is. Returns whether there was one.
pub fn add_effect(cell: &mut Cell, column: usize, effect: Effect) -> bool {
    let mut columns = [column].into_iter().chain(0..limits::EFFECT_COLUMNS);
    let Some(free) = columns.find(|column| cell.effects.get(*column).is_none_or(Option::is_none)) else { return false };
    cell.effects.resize(cell.effects.len().max(free + 1), None);
    cell.effects[free] = Some(effect);
    true
}

/// The row of each step that was played, with its speed and a phase that all steps in time with it share.
fn steps<'a>(events: impl Iterator<Item = (u64, &'a Event)>) -> impl Iterator<Item = (u64, Speed, u64)> {
    events.filter_map(|(row, event)| {
        let Event::Step { share, reading, .. } = event else { return None };
        let [steps, rows] = [reading.speed.steps(), reading.speed.rows()].map(u64::from);
        Some((row, reading.speed, (row * steps + (share.0 * steps as f64).round() as u64) % rows))
    })
}
