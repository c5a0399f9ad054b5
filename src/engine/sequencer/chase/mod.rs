//! Finds what holds at a row in the middle of a song, without playing every row before it.
//!
//! All that a track keeps from its cells (instrument, pan, effect memory, automation) is whatever was written last.
//! So cells count only the last time that their stretch of a pattern is played. The other times only take time, and
//! that follows from the few rows that change the tempo or the swing.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::route::Onward;
use super::{Nowhere, Play, Position, Score, Sequencer};
use crate::song::{EffectKind, Pattern, Song};

/// Is told of each piece of work, in rows and cells, and answers whether to go on.
pub type Allowance<'a> = dyn FnMut(usize) -> bool + 'a;

/// Rows of one order entry that are played one after another.
struct Visit {
    order: usize,
    rows: RangeInclusive<u32>,
}

/// The rows of a pattern that have a cell, a tempo or a swing, and a jump or a break. Each list rises.
#[derive(Default)]
struct RowIndex {
    filled: Vec<u32>,
    grooves: Vec<u32>,
    exits: Vec<u32>,
}

/// The way from the start of a song to one of its rows.
pub(super) struct Chase<'a> {
    score: &'a Score,
    /// By pattern, for those that have been reached.
    indexes: HashMap<usize, RowIndex>,
    allowance: &'a mut Allowance<'a>,
}

impl<'a> Chase<'a> {
    pub fn new(score: &'a Score, allowance: &'a mut Allowance<'a>) -> Self {
        Self { score, indexes: HashMap::new(), allowance }
    }

    /// Takes a sequencer from the start of the song to just before `goal`. `None` if the allowance ran out.
    pub fn run(mut self, sequencer: &mut Sequencer, goal: Position) -> Option<()> {
        let (score, mut visits) = (self.score, Vec::new());
        // Where jumps pass a row by, the order as it is written says what holds there.
        sequencer.obeys_jumps = self.find_visits(goal, true, &mut visits)?;
        if !sequencer.obeys_jumps {
            self.find_visits(goal, false, &mut visits)?;
        }
        let stretch = |visit: &Visit| (score.song.order[visit.order], visit.rows.clone());
        let last_times: HashMap<_, _> = visits.iter().map(stretch).zip(0..).collect();
        for (count, visit) in visits.iter().enumerate() {
            let (is_last_time, (first, last)) = (last_times[&stretch(visit)] == count, visit.rows.clone().into_inner());
            let (index, mut unplayed) = (&self.indexes[&score.song.order[visit.order]], first);
            let marked = if is_last_time { &index.filled } else { &index.grooves };
            let inner = marked[marked.partition_point(|row| *row <= first)..].iter().take_while(|row| **row < last);
            for row in [first].into_iter().chain(inner.copied()).chain((last > first).then_some(last)) {
                let onward = |row| Onward::To(Position { order: visit.order, row });
                // The end of the row before counts too: swing may have pushed it past the rows of a faster tempo.
                if row > unplayed {
                    sequencer.rows_begun += u64::from(row - unplayed - 1);
                    sequencer.enter_row(score, onward(row - 1), 0, &mut Nowhere);
                }
                if is_last_time {
                    sequencer.next = Some(onward(row));
                    sequencer.skip_row(score);
                } else {
                    sequencer.enter_row(score, onward(row), 0, &mut Nowhere);
                }
                unplayed = row + 1;
                (self.allowance)(1 + score.song.tracks.len() / 4).then_some(())?;
            }
        }
        Some(())
    }

    /// Lists what is played before `goal`, and tells whether the first pass gets there.
    fn find_visits(&mut self, goal: Position, obeys_jumps: bool, visits: &mut Vec<Visit>) -> Option<bool> {
        let (song, mut at): (&Song, _) = (&self.score.song, Position::default());
        visits.clear();
        while at < goal {
            let (number, mut work) = (song.order[at.order], 1);
            let pattern = &song.patterns[number];
            let index = self.indexes.entry(number).or_insert_with(|| RowIndex::of(pattern, &mut work));
            let exit = index.exits.get(index.exits.partition_point(|row| *row < at.row)).filter(|_| obeys_jumps);
            let end = if at.order == goal.order { goal.row } else { pattern.rows };
            let last = exit.map_or(end - 1, |exit| (end - 1).min(*exit));
            visits.push(Visit { order: at.order, rows: at.row..=last });
            (self.allowance)(work).then_some(())?;
            match Play::ONCE.onward(song, Position { row: last, ..at }, obeys_jumps) {
                Onward::To(next) => at = next,
                Onward::Back(_) | Onward::Again(_) => break,
            }
        }
        Some(at == goal)
    }
}

impl RowIndex {
    /// Adds the number of its cells to `work`.
    fn of(pattern: &Pattern, work: &mut usize) -> Self {
        let mark = |rows: &mut Vec<u32>, row| rows.extend((rows.last() != Some(&row)).then_some(row));
        let mut index = Self::default();
        for (row, _, cell) in pattern.cells() {
            *work += 1;
            mark(&mut index.filled, row);
            for effect in cell.effects() {
                match effect.kind {
                    EffectKind::Tempo | EffectKind::Swing => mark(&mut index.grooves, row),
                    EffectKind::Jump | EffectKind::Break => mark(&mut index.exits, row),
                    _ => {}
                }
            }
        }
        index
    }
}

#[cfg(test)]
mod tests;
