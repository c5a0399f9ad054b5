//! The gateway that every change to the song passes, and undo.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use super::panes::Cursors;
use super::{Editor, Outcome};
use crate::files;
use crate::song::{Cell, Effect, EffectKind, Pattern, Song};

/// Steps share whatever they did not change, so each costs about one pattern or one patch.
const MOST_STEPS: usize = 10_000;
/// The cells that the steps may hold between them, at about 100 bytes each. The latest few are kept regardless.
const MOST_CELLS: usize = 1_000_000;
const FEWEST_STEPS: usize = 20;

#[derive(Default)]
pub struct History {
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    /// Whether the last step takes in further edits with its label.
    open: bool,
    /// Grows with every change of the song, undo included.
    revision: u64,
    /// The revision at which the present song first arose.
    version: u64,
    /// The version that is on disk.
    saved: u64,
}

/// The song on the other side of an edit, and where that edit was made.
struct Step {
    label: String,
    song: Song,
    version: u64,
    cursors: Cursors,
    /// Of the patterns that the edit replaced.
    cells: usize,
}

impl History {
    /// A history with nothing to undo, whose revisions go on from this one's.
    pub fn restarted(&self) -> Self {
        let revision = self.revision + 1;
        Self { revision, version: revision, saved: revision, ..Self::default() }
    }

    /// Makes the next edit a step of its own.
    pub fn close_step(&mut self) {
        self.open = false;
    }

    /// Lets the last step take in more edits with its label after all.
    pub fn reopen_step(&mut self) {
        self.open = true;
    }

    fn push(&mut self, step: Step) {
        self.undo.push_back(step);
        let mut cells: usize = self.undo.iter().map(|step| step.cells).sum();
        while self.undo.len() > MOST_STEPS || (cells > MOST_CELLS && self.undo.len() > FEWEST_STEPS) {
            cells -= self.undo.pop_front().map_or(0, |step| step.cells);
        }
    }

    /// Every song that undo or redo can bring back.
    pub fn songs_mut(&mut self) -> impl Iterator<Item = &mut Song> {
        self.undo.iter_mut().chain(&mut self.redo).map(|step| &mut step.song)
    }

    pub fn mark_saved(&mut self) {
        self.saved = self.version;
        self.close_step();
    }
}

/// Patterns bear on memory only by panning, which makes voices stereo. A song that surely pans needs at least as
/// much, and spares a search of every cell at each step of a slider.
fn at_its_largest(song: &Song) -> Song {
    let mut pattern = Pattern::new("pan", 1);
    let pan = Effect { kind: EffectKind::Pan, value: 0 };
    pattern.set(0, 0, Cell { effects: vec![Some(pan)], ..Cell::default() });
    Song { patterns: vec![Arc::new(pattern)], order: vec![0], loop_to: 0, ..song.clone() }
}

fn replaced_cells(before: &Song, after: &Song) -> usize {
    let kept: HashSet<_> = after.patterns.iter().map(Arc::as_ptr).collect();
    let replaced = before.patterns.iter().filter(|pattern| !kept.contains(&Arc::as_ptr(pattern)));
    replaced.map(|pattern| pattern.cells().count()).sum()
}

impl Editor {
    pub fn revision(&self) -> u64 {
        self.history.revision
    }

    pub fn is_unsaved(&self) -> bool {
        self.history.version != self.history.saved
    }

    /// For a song that did not come from its file, such as a recovered one.
    pub fn mark_unsaved(&mut self) {
        self.history.saved = u64::MAX;
    }

    /// Changes the song as one undo step. If `change` fails or leaves the song invalid, nothing happens.
    pub(super) fn edit(&mut self, label: &str, change: impl FnOnce(&mut Song) -> Outcome) -> Outcome {
        self.pass_gateway(label, false, change)
    }

    /// As [`Editor::edit`], but a run of edits with the same label is one step.
    pub(super) fn edit_merging(&mut self, label: &str, change: impl FnOnce(&mut Song) -> Outcome) -> Outcome {
        self.pass_gateway(label, true, change)
    }

    fn pass_gateway(&mut self, label: &str, merging: bool, change: impl FnOnce(&mut Song) -> Outcome) -> Outcome {
        let mut song = self.song.clone();
        change(&mut song)?;
        if song == self.song {
            return Ok(());
        }
        self.check(&song).map_err(|fault| format!("Cannot {label}: {fault}"))?;
        let cursors = self.cursors();
        let before = std::mem::replace(&mut self.song, song);
        if before.instruments.len() != self.song.instruments.len() {
            // Held notes know their instrument by its position.
            self.release_keys();
        }
        let history = &mut self.history;
        if !(merging && history.open && history.undo.back().is_some_and(|step| step.label == label)) {
            let cells = replaced_cells(&before, &self.song);
            history.push(Step { label: label.to_owned(), song: before, version: history.version, cursors, cells });
        }
        history.redo.clear();
        history.open = merging;
        history.version = history.revision + 1;
        self.song_changed();
        Ok(())
    }

    /// Refuses a song that would not play, or would not load again once saved.
    fn check(&self, song: &Song) -> Outcome {
        song.validate_change(&self.song)?;
        let sounds_the_same = song.instruments.len() == self.song.instruments.len()
            && song
                .instruments
                .iter()
                .zip(&self.song.instruments)
                .all(|(new, old)| Arc::ptr_eq(&new.patch, &old.patch))
            && Arc::ptr_eq(&song.mix, &self.song.mix)
            && song.lanes().eq(self.song.lanes());
        if sounds_the_same {
            Ok(())
        } else {
            files::check_memory(&at_its_largest(song)).or_else(|_| files::check_memory(song))
        }
    }

    pub(super) fn undo(&mut self) -> Outcome {
        let step = self.history.undo.pop_back().ok_or("Nothing to undo")?;
        let step = self.cross(step, "Undid");
        self.history.redo.push(step);
        Ok(())
    }

    pub(super) fn redo(&mut self) -> Outcome {
        let step = self.history.redo.pop().ok_or("Nothing to redo")?;
        let step = self.cross(step, "Redid");
        self.history.undo.push_back(step);
        Ok(())
    }

    /// Goes to the song that a step holds, and returns the step that leads back.
    fn cross(&mut self, mut step: Step, verb: &str) -> Step {
        self.release_keys();
        std::mem::swap(&mut self.song, &mut step.song);
        std::mem::swap(&mut self.history.version, &mut step.version);
        self.history.close_step();
        self.restore_cursors(step.cursors.clone());
        self.song_changed();
        self.say(format!("{verb}: {}", step.label));
        step
    }

    fn song_changed(&mut self) {
        self.history.revision += 1;
        self.clamp_cursors();
        self.engine.update(&self.song);
        self.trying_out = false;
    }

    /// Lets the engine play another song, which is no edit, until the prompt closes.
    pub(super) fn try_out(&mut self, song: &Song) {
        self.engine.update(song);
        self.trying_out = true;
    }

    pub(super) fn end_try_out(&mut self) {
        if std::mem::take(&mut self.trying_out) {
            self.release_keys();
            self.engine.update(&self.song);
        }
    }
}
