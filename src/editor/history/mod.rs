//! The gateway that every change to the song passes, and undo.

mod steps;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::rc::Rc;

use self::steps::{Step, Steps};
use super::{Editor, Outcome};
use crate::files::paths::Relocation;
use crate::files::{self, Fingerprint};
use crate::song::Song;

#[derive(Default)]
pub struct History {
    undo: Steps,
    redo: Steps,
    checker: files::ChangeChecker,
    /// Whether the last step takes in further edits with its label.
    open: bool,
    /// Grows with every change of the song, undo included.
    revision: u64,
    /// The revision at which the present song first arose.
    version: u64,
    /// The version that is on disk.
    saved: u64,
    /// What the song's file held when it was last read or written, or when the user chose to keep their own.
    pub known_file: Fingerprint,
    /// Runs before the song's file is written.
    pub before_save: Option<Rc<dyn Fn()>>,
}

impl History {
    /// A history with nothing to undo, whose revisions go on from this one's.
    pub fn restarted(&self, known_file: Fingerprint) -> Self {
        let (revision, before_save) = (self.revision + 1, self.before_save.clone());
        Self { revision, version: revision, saved: revision, known_file, before_save, ..Self::default() }
    }

    /// Makes the next edit a step of its own.
    pub fn close_step(&mut self) {
        self.open = false;
    }

    /// Lets the last step take in more edits with its label after all.
    pub fn reopen_step(&mut self) {
        self.open = true;
    }

    /// Keeps the sound files in reach of the `present` song, and of every song that undo or redo can bring back.
    pub fn relocate(&mut self, present: &mut Song, from: &Path, to: &Path) {
        let mut relocation = Relocation::new(from, to);
        relocation.apply(present);
        for steps in [&mut self.undo, &mut self.redo] {
            steps.change(present, |song| relocation.apply(song));
        }
    }

    /// The present song is what its `file` holds.
    pub fn mark_saved(&mut self, file: Fingerprint) {
        self.known_file = file;
        self.saved = self.version;
        self.close_step();
    }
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
        if !self.history.checker.check(&mut song, &self.song).map_err(|fault| format!("Cannot {label}: {fault}"))? {
            return Ok(());
        }
        let cursors = self.cursors();
        let before = std::mem::replace(&mut self.song, song);
        if before.instruments.len() != self.song.instruments.len() {
            // Held notes know their instrument by its position.
            self.release_keys();
        }
        let history = &mut self.history;
        let goes_on = merging && history.open && history.undo.last().is_some_and(|step| step.label == label);
        // A step that goes on is measured again, since it shares less with the song at each edit.
        let step = goes_on.then(|| history.undo.pop()).flatten();
        let step =
            step.unwrap_or_else(|| Step { label: label.into(), song: before, version: history.version, cursors });
        history.undo.push(step, &self.song);
        history.undo.trim();
        history.redo = Steps::default();
        history.open = merging;
        history.version = history.revision + 1;
        self.song_changed();
        Ok(())
    }

    pub(super) fn undo(&mut self) -> Outcome {
        let step = self.history.undo.pop().ok_or("Nothing to undo")?;
        let step = self.cross(step, "Undid");
        self.history.redo.push(step, &self.song);
        Ok(())
    }

    pub(super) fn redo(&mut self) -> Outcome {
        let step = self.history.redo.pop().ok_or("Nothing to redo")?;
        let step = self.cross(step, "Redid");
        self.history.undo.push(step, &self.song);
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
