//! The matrix's cursor.

use super::row::MatrixRow;
use crate::editor::view::moves::Moves;
use crate::song::edit::Site;
use crate::song::{GraphRef, Port};

/// Which of an instrument's graphs the matrix shows, or the song's mix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GraphKind {
    #[default]
    Voice,
    Effects,
    Mix,
}

impl GraphKind {
    pub const ALL: [Self; 3] = [Self::Voice, Self::Effects, Self::Mix];

    pub fn name(self) -> &'static str {
        ["voice", "effects", "mix"][self as usize]
    }
}

/// It goes by name, so that it stays on its row and column while others come and go.
#[derive(Clone, Debug, Default)]
pub struct MatrixCursor {
    pub level: GraphKind,
    pub within: Vec<String>,
    pub row: Option<MatrixRow>,
    /// `None` is the row's own value.
    pub column: Option<Port>,
    /// Whether values are those of the note under the pattern's cursor, so that changing one locks it.
    pub is_locking: bool,
}

impl MatrixCursor {
    /// One in another graph, which goes on locking if this does.
    pub fn at_top_of(&self, level: GraphKind) -> Self {
        Self { level, is_locking: self.is_locking, ..Self::default() }
    }

    /// The level so many on from its own. The mix has nothing to lock.
    pub fn level_after(&self, steps: isize) -> GraphKind {
        let count = GraphKind::ALL.len() - usize::from(self.is_locking);
        GraphKind::ALL[(self.level as isize + steps).rem_euclid(count as isize) as usize]
    }

    /// The graph that it is in, while this instrument is selected.
    pub fn site(&self, instrument: usize) -> Site {
        let graph = match self.level {
            GraphKind::Voice => GraphRef::Voice(instrument),
            GraphKind::Effects => GraphRef::Effects(instrument),
            GraphKind::Mix => GraphRef::Mix,
        };
        Site { graph, within: self.within.clone() }
    }

    /// Stays on modules that are renamed. `instrument` is a position in the old song.
    pub fn follow(&mut self, moves: &Moves, instrument: usize) {
        let old = self.site(instrument);
        let Some(new) = moves.site(&old) else { return };
        let names =
            self.row.iter_mut().map(|row| &mut row.module).chain(self.column.iter_mut().map(|port| &mut port.module));
        names.for_each(|name| *name = moves.module_name(&old, &new, name));
        self.within = new.within;
    }
}
