//! What the sound pane shows, and where its cursor is.

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use super::geometry::KeyMap;
use super::marker::Marker;
use crate::editor::view::matrix::GraphKind;
use crate::modules::Audio;
use crate::song::InstrumentId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SoundTab {
    #[default]
    Wave,
    Zones,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SoundCursor {
    /// The instrument that the rest refers to.
    pub instrument: Option<InstrumentId>,
    /// A sampler that was opened from the matrix: its graph, the patches around it and its name. With none, or once
    /// that is gone, it is the instrument's first.
    pub sampler: Option<(GraphKind, Vec<String>, String)>,
    pub tab: SoundTab,
    pub zone: usize,
    /// Of the zone list. The first holds the file, and the others are its fields.
    pub column: usize,
    /// It lies before this frame, so it may be at the sound's length.
    pub frame: u32,
    /// The other end of the selection.
    pub anchor: Option<u32>,
    /// The marker that is meant, where several share the cursor's frame.
    pub marker: Option<Marker>,
}

#[derive(Default)]
pub struct SoundView {
    pub cursor: SoundCursor,
    /// Whether every move stretches the selection.
    pub is_marking: bool,
    /// Whether loop points go wherever they are put, and not to zero crossings.
    pub is_free_of_zeros: bool,
    /// The first frame on show, and how many are, unless all are.
    pub first_frame: u32,
    pub span: Option<u32>,
    pub first_zone: usize,
    pub first_column: usize,
    /// Some frames of a sound.
    pub clipboard: Option<(Arc<Audio>, Range<usize>)>,
    pub audition: Option<Audition>,
    /// The map as it was when a drag began in it, and where that was.
    pub map_drag: Option<(KeyMap, (u16, u16))>,
    /// When the note that last chose a zone was struck.
    pub followed_note: Option<Instant>,
}

/// A part of the zone under the cursor, which plays by itself and follows each edit.
#[derive(Clone, Debug)]
pub enum Audition {
    Frames(Range<u32>),
    /// From this frame on, with its loops.
    From(u32),
}

impl SoundCursor {
    pub fn selection(&self) -> Option<Range<u32>> {
        self.anchor.filter(|anchor| *anchor != self.frame).map(|anchor| anchor.min(self.frame)..anchor.max(self.frame))
    }
}

impl SoundView {
    /// The least that zooming in shows.
    pub const FEWEST_FRAMES: u32 = 32;

    /// The frames on show, of a sound of this length.
    pub fn shown(&self, frames: u32) -> Range<u32> {
        let span = self.span.unwrap_or(frames).min(frames);
        let first = self.first_frame.min(frames - span);
        first..first + span
    }

    pub fn select_zone(&mut self, zone: usize) {
        if std::mem::replace(&mut self.cursor.zone, zone) != zone {
            self.show_new_sound();
        }
    }

    /// Forgets what belonged to the frames of the last one.
    pub fn show_new_sound(&mut self) {
        (self.cursor.frame, self.cursor.anchor, self.cursor.marker) = (0, None, None);
        (self.is_marking, self.span, self.audition) = (false, None, None);
    }
}
