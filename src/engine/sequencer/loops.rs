//! The loop effect, and jumps back that do not end the song. Both are counted, so that every song has an end.

use super::route::{NextRow, Position};
use super::state::Sequencer;
use crate::song::{EffectKind, Song};

/// Loops within loops multiply, and two in one track would never end.
const MOST_ROWS_LOOPED: u32 = 16_384;
const MOST_JUMPS_GONE_ON: u32 = 1024;

impl Sequencer {
    /// Counts the loop effects of the row that has just begun. `has_left` tells whether the row before left its entry.
    pub(super) fn count_loops(&mut self, song: &Song, has_left: bool) {
        self.looping.goal = None;
        if has_left && std::mem::take(&mut self.looping.rows) > 0 {
            self.tracks.iter_mut().for_each(|track| track.loops_left = 0);
        }
        let row = self.position.row;
        let pattern = self.current_row(song).pattern.filter(|pattern| self.obeys_jumps && pattern.accumulates());
        for (track, cell) in pattern.into_iter().flat_map(|pattern| pattern.row(row)) {
            let Some(effect) = cell.effects().find(|effect| effect.kind == EffectKind::Loop) else { continue };
            let (back, left) = (row.min(effect.value >> 8), &mut self.tracks[track].loops_left);
            *left = left.checked_sub(1).unwrap_or(effect.value as u8);
            if *left > 0 {
                self.looping.goal = Some(row - back).filter(|_| self.looping.rows < MOST_ROWS_LOOPED);
                self.looping.rows += back + 1;
            }
        }
    }

    /// What follows the row, given what would if it had neither of these effects.
    pub(super) fn with_loops(&mut self, song: &Song, plain: NextRow) -> NextRow {
        if let Some(row) = self.looping.goal {
            return NextRow::Forward(Position { row, ..self.position });
        }
        let cells = self.current_row(song).pattern.into_iter().flat_map(|pattern| pattern.row(self.position.row));
        let mut effects = cells.flat_map(|(_, cell)| cell.effects());
        match plain {
            NextRow::JumpBack(goal)
                if self.looping.jumps < MOST_JUMPS_GONE_ON && effects.any(|it| it.kind == EffectKind::GoOn) =>
            {
                self.looping.jumps += 1;
                NextRow::Forward(goal)
            }
            _ => plain,
        }
    }
}
