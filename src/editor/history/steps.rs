//! A stack of undo steps that knows the memory it holds.

use std::collections::VecDeque;

use crate::editor::panes::Cursors;
use crate::files::MEGABYTE;
use crate::song::{Size, Song};

/// Sounds have a share of their own, or replacing one long sample would push out every earlier step.
const MOST: Size = Size { sounds: 256 * MEGABYTE, rest: 32 * MEGABYTE };

/// The song on the other side of an edit, and where that edit was made.
pub struct Step {
    pub label: String,
    pub song: Song,
    pub version: u64,
    pub cursors: Cursors,
}

/// The last step is the nearest to the present song.
#[derive(Default)]
pub struct Steps {
    /// Each with what it holds beyond the next, or the last beyond the present song.
    steps: VecDeque<(Step, Size)>,
    size: Size,
}

impl Steps {
    pub fn last(&self) -> Option<&Step> {
        self.steps.back().map(|(step, _)| step)
    }

    pub fn push(&mut self, step: Step, present: &Song) {
        let size = step.size_beside(present);
        self.size = self.size + size;
        self.steps.push_back((step, size));
    }

    pub fn pop(&mut self) -> Option<Step> {
        let (step, size) = self.steps.pop_back()?;
        self.size = self.size - size;
        Some(step)
    }

    /// Forgets the oldest steps until the rest are within the limit. The last stays whatever its size.
    pub fn trim(&mut self) {
        while (self.size.rest > MOST.rest || self.size.sounds > MOST.sounds) && self.steps.len() > 1 {
            self.size = self.size - self.steps.pop_front().map(|(_, size)| size).unwrap_or_default();
        }
    }

    /// Changes every song. `present` has been changed in the same way.
    pub fn change(&mut self, present: &Song, mut change: impl FnMut(&mut Song)) {
        let mut next = present;
        for (step, size) in self.steps.iter_mut().rev() {
            change(&mut step.song);
            *size = step.size_beside(next);
            next = &step.song;
        }
        self.size = self.steps.iter().map(|(_, size)| *size).sum();
    }
}

impl Step {
    fn size_beside(&self, next: &Song) -> Size {
        // Twice, for the spare room of the stack and the names that the cursors hold.
        self.song.size_beside(next) + Size { sounds: 0, rest: 2 * size_of::<Self>() + self.label.len() }
    }
}
