//! One client's cursor, selection and modes in the pattern grid.

use std::collections::HashMap;
use std::sync::Arc;

use super::copied::CopiedCells;
use super::field::{Field, FilledFields};
use super::route::PlayedRoute;
use crate::editor::view::moves::Moves;
use crate::song::{EntryId, Pattern, Track, TrackId};

pub struct PatternView {
    pub cursor: GridCursor,
    /// The corner of the selection that is not the cursor.
    pub anchor: Option<GridCursor>,
    /// Whether plain movement stretches the selection, for terminals that send no Shift with arrows.
    pub marking: bool,
    pub editing: bool,
    /// The rows that the cursor moves down by after an entry.
    pub step: u32,
    /// Whether notes struck together go to neighbouring tracks.
    pub chords: bool,
    /// The row of the chord being entered.
    pub chord_row: u32,
    /// Whether the cursor follows the music.
    pub follows: bool,
    /// The user has moved off the play head, and the cursor is theirs until the next start.
    pub has_left_play_head: bool,
    /// Whether the arrow keys shape the curve of the cursor's automation track.
    pub is_drawing: bool,
    pub clipboard: Option<CopiedCells>,
    pub grid: GridScroll,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GridCursor {
    /// A position in the order, which decides the pattern.
    pub order: usize,
    pub row: u32,
    pub track: usize,
    pub field: Field,
    /// Within the field. An effect's letter is its digit 0.
    pub digit: usize,
}

#[derive(Default)]
pub struct GridScroll {
    pub first_row: u32,
    pub first_track: usize,
    /// For each track, its fields with their widths in the pattern on the screen.
    pub shapes: Vec<Vec<(Field, u16)>>,
    /// The pattern and the tracks that `shapes` is of.
    pub measured: Option<(Arc<Pattern>, Vec<Track>)>,
    /// For each track, how many cells of that pattern have each field.
    pub filled: Vec<FilledFields>,
    /// The tracks that the user has narrowed or collapsed.
    pub widths: HashMap<TrackId, TrackWidth>,
    /// Whether tracks are left as wide as their contents, however few then fit.
    pub keeps_wide: bool,
    /// Kept only while the song has automation.
    pub route: PlayedRoute,
    /// The track, the row and the position on the slider at which the mouse last drew on a curve.
    pub drawn: Option<(usize, u32, f64)>,
    /// Over a slow link the grid turns pages, since a rolling one is sent whole at every row.
    pub slow_link: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrackWidth {
    /// Only its notes, or its curve.
    Narrow,
    /// One column, which marks the rows that hold anything.
    Collapsed,
}

impl PatternView {
    pub fn new(follows: bool) -> Self {
        Self {
            cursor: GridCursor::default(),
            anchor: None,
            marking: false,
            editing: true,
            step: 1,
            chords: false,
            chord_row: 0,
            follows,
            has_left_play_head: false,
            is_drawing: false,
            clipboard: None,
            grid: GridScroll::default(),
        }
    }
}

impl GridCursor {
    pub fn follow(&mut self, moves: &Moves) {
        (self.order, self.track) = (moves.nearest::<EntryId>(self.order), moves.nearest::<TrackId>(self.track));
    }
}
