//! Finds what holds at a row in the middle of a song, without playing every row before it.
//!
//! All that a track keeps from its cells (instrument, pan, effect memory, automation) is whatever was written last.
//! So the cells of an order entry count only if they are the last to write one of those. The other entries only take
//! time, and that follows from the few rows that change the tempo or the swing.
//!
//! That is not so of a song with ticks, or with an effect that is cumulative. There every row is played, silently.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use super::prepared::PreparedSong;
use super::route::{NextRow, PatternRow, Play, Position};
use super::state::Sequencer;
use crate::engine::events::NullSink;
use crate::song::{EFFECTS, EffectKind, Pattern, Song, limits};

/// Is told of each piece of work, in rows and cells, and answers whether to go on.
pub type WorkBudget<'a> = dyn FnMut(usize) -> bool + 'a;

/// Rows of one order entry that are played one after another.
struct RowRange {
    order: usize,
    rows: RangeInclusive<u32>,
    /// Whether its cells leave anything that still holds at the goal.
    is_lasting: bool,
}

/// What a chase needs to know of a pattern.
#[derive(Default)]
struct PatternIndex {
    /// The rows that have a cell, a tempo or a swing, and a jump or a break. Each list rises.
    filled: Vec<u32>,
    timings: Vec<u32>,
    exits: Vec<u32>,
    /// For each track, a bit for its instrument and two for each effect, since a value of 00 may write nothing.
    writes: Vec<u128>,
}

/// The way from the start of a song to one of its rows.
pub struct Chase<'a> {
    prepared: &'a PreparedSong,
    /// By pattern, for those that have been reached.
    indexes: HashMap<usize, PatternIndex>,
    budget: &'a mut WorkBudget<'a>,
}

impl<'a> Chase<'a> {
    pub fn new(prepared: &'a PreparedSong, budget: &'a mut WorkBudget<'a>) -> Self {
        Self { prepared, indexes: HashMap::new(), budget }
    }

    /// Takes a sequencer from the start of the song to just before `goal`. `None` if the budget ran out.
    pub fn run(mut self, sequencer: &mut Sequencer, goal: Position) -> Option<()> {
        let (prepared, mut ranges) = (self.prepared, Vec::new());
        if prepared.song.ticks.is_some() || prepared.song.patterns.iter().any(|pattern| pattern.accumulates()) {
            return self.play_every_row(sequencer, goal);
        }
        // Where jumps pass a row by, the order as it is written says what holds there.
        sequencer.obeys_jumps = self.find_ranges(goal, true, &mut ranges)?;
        if !sequencer.obeys_jumps {
            self.find_ranges(goal, false, &mut ranges)?;
        }
        self.mark_lasting(&mut ranges);
        for range in &ranges {
            let (first, last) = range.rows.clone().into_inner();
            let (index, mut unplayed) = (&self.indexes[&prepared.song.order[range.order].pattern], first);
            let marked = if range.is_lasting { &index.filled } else { &index.timings };
            let inner = marked[marked.partition_point(|row| *row <= first)..].iter().take_while(|row| **row < last);
            for row in [first].into_iter().chain(inner.copied()).chain((last > first).then_some(last)) {
                let next_row = |row| NextRow::Forward(Position { order: range.order, row });
                // The end of the row before counts too: swing may have pushed it past the rows of a faster tempo.
                if row > unplayed {
                    sequencer.rows_begun += u64::from(row - unplayed - 1);
                    sequencer.ticks_begun += u64::from((row - unplayed - 1) * prepared.song.ticks_per_row());
                    sequencer.enter_row(prepared, next_row(row - 1), 0, &mut NullSink);
                }
                if range.is_lasting {
                    sequencer.next = Some(next_row(row));
                    sequencer.skip_row(prepared);
                } else {
                    sequencer.enter_row(prepared, next_row(row), 0, &mut NullSink);
                }
                unplayed = row + 1;
                (self.budget)(1 + prepared.song.tracks.len() / 4).then_some(())?;
            }
        }
        Some(())
    }

    fn play_every_row(self, sequencer: &mut Sequencer, goal: Position) -> Option<()> {
        let start = sequencer.clone();
        for obeys_jumps in [true, false] {
            sequencer.copy_from(&start, limits::TRACKS);
            sequencer.obeys_jumps = obeys_jumps;
            while sequencer.next.is_some_and(|next| next != NextRow::Forward(goal)) {
                sequencer.skip_row(self.prepared);
                (self.budget)(1 + self.prepared.song.tracks.len()).then_some(())?;
            }
            if sequencer.next.is_some() {
                break;
            }
        }
        Some(())
    }

    fn mark_lasting(&self, ranges: &mut [RowRange]) {
        let (song, mut overwritten, mut seen) = (&self.prepared.song, [0; limits::TRACKS], HashSet::new());
        for range in ranges.iter_mut().rev() {
            let (number, muted) = (song.order[range.order].pattern, song.order[range.order].muted);
            if seen.insert((number, muted, range.rows.clone())) {
                let is_whole = range.rows == (0..=song.patterns[number].rows - 1);
                for (track, (writes, overwritten)) in
                    self.indexes[&number].writes.iter().zip(&mut overwritten).enumerate()
                {
                    range.is_lasting |= writes & !*overwritten != 0;
                    // A muted block plays only some of what it holds.
                    *overwritten |= if is_whole && !muted.contains(track) { *writes } else { 0 };
                }
            }
        }
        // Its last row may leave a vibrato for the goal's row to end.
        ranges.last_mut().into_iter().for_each(|range| range.is_lasting = true);
    }

    /// Lists what is played before `goal`, and tells whether the first pass gets there.
    fn find_ranges(&mut self, goal: Position, obeys_jumps: bool, ranges: &mut Vec<RowRange>) -> Option<bool> {
        let (song, mut at): (&Song, _) = (&self.prepared.song, Position::default());
        ranges.clear();
        while at < goal {
            let (number, mut work) = (song.order[at.order].pattern, 1);
            let pattern = &song.patterns[number];
            let index = self.indexes.entry(number).or_insert_with(|| PatternIndex::of(pattern, &mut work));
            let exit = index.exits.get(index.exits.partition_point(|row| *row < at.row)).filter(|_| obeys_jumps);
            let end = if at.order == goal.order { goal.row } else { pattern.rows };
            let last = exit.map_or(end - 1, |exit| (end - 1).min(*exit));
            ranges.push(RowRange { order: at.order, rows: at.row..=last, is_lasting: false });
            (self.budget)(work).then_some(())?;
            match Play::ONCE.next_row(song, PatternRow::at(song, Position { row: last, ..at }), obeys_jumps) {
                NextRow::Forward(next) => at = next,
                NextRow::JumpBack(_) | NextRow::Restart(_) => break,
            }
        }
        Some(at == goal)
    }
}

impl PatternIndex {
    /// Adds the number of its cells to `work`.
    fn of(pattern: &Pattern, work: &mut usize) -> Self {
        let mark = |rows: &mut Vec<u32>, row| rows.extend((rows.last() != Some(&row)).then_some(row));
        let mut index = Self::default();
        for (row, track, cell) in pattern.cells() {
            *work += 1;
            mark(&mut index.filled, row);
            index.writes.resize(index.writes.len().max(track + 1), 0);
            index.writes[track] |= u128::from(cell.instrument.is_some());
            for effect in cell.effects() {
                const { assert!(2 * EFFECTS.len() < u128::BITS as usize) };
                index.writes[track] |= 2 << (2 * effect.kind as usize + usize::from(effect.value == 0));
                match effect.kind {
                    EffectKind::Tempo | EffectKind::Swing => mark(&mut index.timings, row),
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
