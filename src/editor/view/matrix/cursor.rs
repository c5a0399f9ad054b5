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

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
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
}

impl MatrixCursor {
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
