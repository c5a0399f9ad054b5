//! The way through a song: which row follows which, and when it is over.

use crate::engine::events::Quantum;
use crate::song::{EffectKind, EntryId, Pattern, Song};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub order: usize,
    pub row: u32,
}

/// The row that is playing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PlayHead {
    pub position: Position,
    /// Its order entry, if an edit has removed that. The pattern plays on to its end, and meanwhile `position.order`
    /// is that of the entry that followed it, which may be the order's length.
    pub removed_entry: Option<EntryId>,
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

/// A row, with the pattern that it lies in.
#[derive(Clone, Copy)]
pub struct PatternRow<'a> {
    pub at: Position,
    /// `None` if an edit has removed it from the song. Its rows then pass with no cells.
    pub pattern: Option<&'a Pattern>,
    pub rows: u32,
    /// As in [`PlayHead::removed_entry`].
    pub is_removed: bool,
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

    /// What follows a row. Its breaks and jumps count only if `obeys_jumps`.
    pub(super) fn next_row(self, song: &Song, row: PatternRow, obeys_jumps: bool) -> NextRow {
        let PatternRow { at, is_removed, .. } = row;
        let Some((jump, break_to)) = row.exit(obeys_jumps) else {
            return NextRow::Forward(Position { row: at.row + 1, ..at });
        };
        let order = jump.unwrap_or(at.order + usize::from(!is_removed));
        let rows = song.pattern_at(order).map_or(0, |pattern| pattern.rows);
        let next = Position { order, row: break_to.filter(|row| *row < rows).unwrap_or(0) };
        let goes_back = if is_removed { order < at.order } else { next <= at };
        match self {
            Self::Song { until: None, .. } if goes_back => NextRow::JumpBack(next),
            Self::Song { until, .. }
                if !goes_back && order < song.order.len() && until.is_none_or(|last| order <= last) =>
            {
                NextRow::Forward(next)
            }
            _ => NextRow::Restart(self.restart(song)),
        }
    }
}

impl NextRow {
    pub fn position(self) -> Position {
        let (Self::Forward(position) | Self::JumpBack(position) | Self::Restart(position)) = self;
        position
    }
}

impl<'a> PatternRow<'a> {
    pub fn at(song: &'a Song, at: Position) -> Self {
        let pattern = song.pattern_at(at.order);
        Self { at, pattern, rows: pattern.map_or(0, |pattern| pattern.rows), is_removed: false }
    }

    /// The longest quantum that starts on a row of its pattern.
    pub fn quantum_at(self, song: &Song, row: u32) -> Quantum {
        let signature = self.pattern.map_or(song.time_signature, |pattern| song.time_signature_of(pattern));
        match signature.starts_bar(row, song.rows_per_beat) {
            true => Quantum::Bar,
            false if signature.starts_pulse(row, song.rows_per_beat) => Quantum::Beat,
            false => Quantum::Row,
        }
    }

    /// The goals of its jump and of its break, if the pattern is left after this row.
    pub fn exit(self, obeys_jumps: bool) -> Option<(Option<usize>, Option<u32>)> {
        let (mut jump, mut break_to) = (None, None);
        let cells = self.pattern.filter(|_| obeys_jumps).into_iter().flat_map(|pattern| pattern.row(self.at.row));
        for effect in cells.flat_map(|(_, cell)| cell.effects()) {
            match effect.kind {
                EffectKind::Jump => jump = Some(effect.value as usize),
                EffectKind::Break => break_to = Some(effect.value),
                _ => {}
            }
        }
        (jump.is_some() || break_to.is_some() || self.at.row + 1 >= self.rows).then_some((jump, break_to))
    }
}

impl PlayHead {
    /// A row that the song has. For a removed entry it is the first of the entry that followed, or else of the last.
    pub fn nearest_row(self, song: &Song) -> Position {
        Position { row: if self.removed_entry.is_some() { 0 } else { self.position.row }, ..self.position }.within(song)
    }
}

impl From<Position> for PlayHead {
    fn from(position: Position) -> Self {
        Self { position, removed_entry: None }
    }
}

impl Position {
    /// The nearest position that the song has, since an edit may have taken this one away.
    pub(super) fn within(self, song: &Song) -> Self {
        let order = self.order.min(song.order.len().saturating_sub(1));
        Self { order, row: self.row.min(song.pattern_at(order).map_or(0, |pattern| pattern.rows.saturating_sub(1))) }
    }
}
