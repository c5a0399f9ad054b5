//! The way through a song: which row follows which, and when it is over.

use crate::song::{EffectKind, Song};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub order: usize,
    pub row: u32,
}

/// What to play. Playing from the middle starts with the tempo, instruments, pans and automation that hold there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Play {
    /// `passes` of `None` loops for ever. A pass ends with the order, at a jump back, or after the order
    /// position `until`; in the last case the next one starts at `from`.
    Song { from: Position, until: Option<usize>, passes: Option<u32> },
    /// Loops the pattern at `from`.
    Pattern { from: Position },
}

/// The row after another.
#[derive(Clone, Copy, PartialEq)]
pub enum NextRow {
    Forward(Position),
    /// A new pass begins there, by a jump.
    JumpBack(Position),
    /// A new pass begins there, as the first one did.
    Restart(Position),
}

impl Play {
    const START: Position = Position { order: 0, row: 0 };
    /// The whole song, once.
    pub const ONCE: Self = Self::Song { from: Self::START, until: None, passes: Some(1) };
    /// The whole song, for ever.
    pub const LOOPED: Self = Self::Song { from: Self::START, until: None, passes: None };

    pub fn from(self) -> Position {
        let (Self::Song { from, .. } | Self::Pattern { from }) = self;
        from
    }

    pub(super) fn passes(self) -> Option<u32> {
        match self {
            Self::Song { passes, .. } => passes,
            Self::Pattern { .. } => None,
        }
    }

    /// Where each pass but the first starts, unless a jump says otherwise.
    pub(super) fn restart(self, song: &Song) -> Position {
        match self {
            Self::Song { from, until: Some(_), .. } => from,
            Self::Song { .. } => Position { order: song.loop_to, row: 0 },
            Self::Pattern { from } => Position { row: 0, ..from },
        }
    }

    /// What follows the row `at`. Its breaks and jumps count only if `obeys_jumps`.
    pub(super) fn next_row(self, song: &Song, at: Position, obeys_jumps: bool) -> NextRow {
        let (mut jump, mut break_to) = (None, None);
        let cells =
            song.pattern_at(at.order).filter(|_| obeys_jumps).into_iter().flat_map(|pattern| pattern.row(at.row));
        for effect in cells.flat_map(|(_, cell)| cell.effects()) {
            match effect.kind {
                EffectKind::Jump => jump = Some(effect.value as usize),
                EffectKind::Break => break_to = Some(effect.value),
                _ => {}
            }
        }
        let rows = |order| song.pattern_at(order).map_or(0, |pattern| pattern.rows);
        if jump.is_none() && break_to.is_none() && at.row + 1 < rows(at.order) {
            return NextRow::Forward(Position { row: at.row + 1, ..at });
        }
        let order = jump.unwrap_or(at.order + 1);
        let next = Position { order, row: break_to.filter(|row| *row < rows(order)).unwrap_or(0) };
        match self {
            Self::Song { until: None, .. } if next <= at => NextRow::JumpBack(next),
            Self::Song { until, .. }
                if next > at && order < song.order.len() && until.is_none_or(|last| order <= last) =>
            {
                NextRow::Forward(next)
            }
            _ => NextRow::Restart(self.restart(song)),
        }
    }
}

impl Position {
    /// The nearest position that the song has, since an edit may have taken this one away.
    pub(super) fn within(self, song: &Song) -> Self {
        let order = self.order.min(song.order.len().saturating_sub(1));
        Self { order, row: self.row.min(song.pattern_at(order).map_or(0, |pattern| pattern.rows.saturating_sub(1))) }
    }
}
