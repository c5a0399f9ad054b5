//! The selection and the scrolling of the arrangement, and what the tools for notes remember.
//!
//! The arrangement's cursor is the pattern's position and track.

use std::sync::{Arc, Weak};

use super::geometry::Geometry;
use super::overview::Overview;
use crate::editor::view::moves::Moves;
use crate::song::edit::arrange::{Blocks, CopiedBlocks, Region, Scale};
use crate::song::{EntryId, Song, TrackId};

#[derive(Default)]
pub struct ArrangementView {
    pub selection: Option<Selection>,
    /// Whether plain movement stretches the selection, for terminals that send no Shift with arrows.
    pub marking: bool,
    pub clipboard: Option<CopiedBlocks>,
    pub moving: Option<BlockMove>,
    pub drag: Option<Drag>,
    /// The columns of a track, where the user has chosen them.
    pub track_width: Option<u16>,
    pub geometry: Geometry,
    pub overview: Overview,
    pub search: Option<Search>,
    /// That which typed notes keep to.
    pub scale: Option<Scale>,
}

/// Its places are each a position and a track.
#[derive(Clone)]
pub struct Selection {
    pub blocks: Blocks,
    /// The corner from which it is stretched.
    pub anchor: (usize, usize),
    /// It ends when the cursor is taken elsewhere.
    pub cursor: (usize, usize),
}

/// Blocks on their way. Each step starts again from the song as it was, so the blocks that they pass come back.
#[derive(Clone)]
pub struct BlockMove {
    pub origin: CopiedBlocks,
    /// Where the last step left them, and the song that it made.
    pub blocks: Blocks,
    pub song: Weak<Song>,
}

/// What a mouse button that is down is doing.
#[derive(Clone, Copy)]
pub enum Drag {
    Selects,
    SelectsPositions,
    /// It holds the selection by the block under the cursor.
    Moves {
        copies: bool,
        has_moved: bool,
    },
}

#[derive(Clone)]
pub struct Search {
    /// As it was typed.
    pub text: String,
    /// Whether it takes in every position, and every track, whichever are added.
    pub has_all: (bool, bool),
    pub region: Region,
}

impl ArrangementView {
    pub fn start_afresh(&mut self) {
        *self = Self { clipboard: self.clipboard.take(), track_width: self.track_width, ..Self::default() };
    }

    pub fn follow(&mut self, moves: &Moves) {
        let place = |(position, track)| {
            let (positions, tracks) = (moves.new.order.len(), moves.new.tracks.len());
            (moves.nearest::<EntryId>(position).min(positions - 1), moves.nearest::<TrackId>(track).min(tracks - 1))
        };
        let blocks = |old: &Blocks| Blocks::between(place(old.first()), place(old.last()));
        if let Some(old) = &mut self.selection {
            *old = Selection { blocks: blocks(&old.blocks), anchor: place(old.anchor), cursor: place(old.cursor) };
        }
        if let Some(Search { region, has_all, .. }) = &mut self.search {
            region.blocks = blocks(&region.blocks);
            if has_all.0 {
                region.blocks.positions = 0..=moves.new.order.len() - 1;
            }
            if has_all.1 {
                region.blocks.tracks = 0..=moves.new.tracks.len() - 1;
            }
        }
    }
}

impl BlockMove {
    /// Whether another step from these blocks of this song carries it on.
    pub fn goes_on(&self, song: &Arc<Song>, blocks: &Blocks) -> bool {
        self.song.as_ptr() == Arc::as_ptr(song) && self.blocks == *blocks
    }
}
