//! A stack of undo steps that knows the memory it holds.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::document::client::{Author, Client};
use crate::files::MEGABYTE;
use crate::song::{Size, Song};

/// Sounds have a share of their own, or replacing one long sample would push out every earlier step. It has room
/// for the longest sound that a song may hold twice over, or for four edits of ten minutes in stereo at 48 kHz.
const MOST: Size = Size { sounds: 1024 * MEGABYTE, rest: 32 * MEGABYTE };

/// The song at one moment.
#[derive(Clone)]
pub struct SongVersion {
    pub song: Arc<Song>,
    /// Equal versions are the same song. One that was worked out, and was never the present song, has none.
    pub version: Option<u64>,
}

/// A change, as the songs on either side of it.
pub struct UndoStep {
    pub label: String,
    pub author: Author,
    /// Whose undo or redo reaches it.
    pub owner: Client,
    pub from: SongVersion,
    pub to: SongVersion,
}

/// The last step is the latest.
#[derive(Default)]
pub struct UndoSteps {
    entries: VecDeque<Entry>,
    size: Size,
}

struct Entry {
    step: UndoStep,
    /// What its first song holds beyond its second.
    own: Size,
    /// What its second song holds beyond the next step's first, where other steps once lay between.
    gap: Size,
}

impl UndoSteps {
    /// The position of the latest step that is `wanted`.
    pub fn latest(&self, wanted: impl Fn(&UndoStep) -> bool) -> Option<usize> {
        self.entries.iter().rposition(|entry| wanted(&entry.step))
    }

    pub fn get(&self, index: usize) -> &UndoStep {
        &self.entries[index].step
    }

    pub fn push(&mut self, step: UndoStep) {
        let own = step.size();
        self.size = self.size + own;
        self.entries.push_back(Entry { step, own, gap: Size::default() });
        self.measure_gap_before(self.entries.len() - 1);
    }

    pub fn remove(&mut self, index: usize) -> Option<UndoStep> {
        let Entry { step, own, gap } = self.entries.remove(index)?;
        self.size = self.size - own - gap;
        self.measure_gap_before(index);
        Some(step)
    }

    pub fn remove_where(&mut self, unwanted: impl Fn(&UndoStep) -> bool) {
        while let Some(index) = self.latest(&unwanted) {
            self.remove(index);
        }
    }

    /// Forgets the oldest steps until the rest are within the limit. The last stays whatever its size.
    pub fn trim(&mut self) {
        while (self.size.rest > MOST.rest || self.size.sounds > MOST.sounds) && self.entries.len() > 1 {
            self.remove(0);
        }
    }

    pub fn change_songs(&mut self, mut change: impl FnMut(&mut Arc<Song>)) {
        for Entry { mut step, .. } in std::mem::take(self).entries {
            change(&mut step.from.song);
            change(&mut step.to.song);
            self.push(step);
        }
    }

    fn measure_gap_before(&mut self, index: usize) {
        let Some(before) = index.checked_sub(1) else { return };
        let song = &self.entries[before].step.to.song;
        let next = self.entries.get(index).map(|next| &next.step.from.song).filter(|next| !Arc::ptr_eq(song, next));
        let gap = next.map(|next| song.size_beside(next)).unwrap_or_default();
        self.size = self.size + gap - std::mem::replace(&mut self.entries[before].gap, gap);
    }
}

impl UndoStep {
    fn size(&self) -> Size {
        // For the spare room of the stack, and the cursors with the names that they hold.
        const BESIDES: usize = 2 * size_of::<Entry>() + size_of::<Song>() + 256;
        self.from.song.size_beside(&self.to.song) + Size { sounds: 0, rest: BESIDES + self.label.len() }
    }
}
