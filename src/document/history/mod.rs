//! The song, and the edits that led to it.
//!
//! All clients' edits lie on one stack. A terminal's undo takes back its own latest edit and leaves the later ones of
//! other terminals in place, by merging the reverse change into the present song. Edits that no terminal made are
//! everyone's to undo.

mod steps;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use self::steps::{SongVersion, UndoStep, UndoSteps};
use super::client::{Author, Client};
use crate::files::ChangeChecker;
use crate::files::paths::Relocation;
use crate::song::Song;
use crate::song::edit::Outcome;

pub struct History {
    present: SongVersion,
    undo: UndoSteps,
    redo: UndoSteps,
    /// The clients whose latest step takes in further edits with its label.
    open: Vec<Client>,
    /// Grows with every change of the song, undo included.
    revision: u64,
    /// What is on disk.
    saved: Option<SongVersion>,
    checker: ChangeChecker,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Undo,
    Redo,
}

/// The song as it was when a save began.
pub struct Snapshot(SongVersion);

/// A step that undo or redo can reach.
#[derive(Clone, Copy, PartialEq)]
pub struct StepRef(Direction, usize);

impl History {
    /// The song counts as saved.
    pub fn new(song: Song, revision: u64) -> Self {
        let (checker, present) =
            (ChangeChecker::new(&song), SongVersion { song: Arc::new(song), version: Some(revision) });
        Self {
            saved: Some(present.clone()),
            present,
            undo: UndoSteps::default(),
            redo: UndoSteps::default(),
            open: Vec::new(),
            revision,
            checker,
        }
    }

    pub fn song(&self) -> &Arc<Song> {
        &self.present.song
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved.as_ref().is_none_or(|saved| saved.version != self.present.version)
    }

    pub fn mark_saved(&mut self) {
        let snapshot = self.snapshot();
        self.mark_saved_at(snapshot);
    }

    /// The present song, for a save that edits may follow before it ends. The next edit is a step of its own.
    pub fn snapshot(&mut self) -> Snapshot {
        self.open.clear();
        Snapshot(self.present.clone())
    }

    pub fn mark_saved_at(&mut self, Snapshot(saved): Snapshot) {
        self.saved = Some(saved);
    }

    /// No step is what the song's file holds any more.
    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// Makes the client's next edit a step of its own.
    pub fn close_step(&mut self, client: Client) {
        self.open.retain(|open| *open != client);
    }

    /// Lets the client's latest step take in more edits with its label after all.
    pub fn reopen_step(&mut self, client: Client) {
        self.close_step(client);
        self.open.push(client);
    }

    /// Makes `song` the present one, unless it would not play or load again. Returns whether that changed anything.
    pub fn record(&mut self, author: &Author, label: &str, mut song: Song, is_merging: bool) -> Outcome<bool> {
        if !self.checker.check(&mut song, &self.present.song).map_err(|fault| format!("Cannot {label}: {fault}"))? {
            return Ok(false);
        }
        let client = author.client;
        let continued = (is_merging && self.open.contains(&client)).then(|| self.take_open_step(client, label));
        let (author, from) = continued.flatten().unwrap_or_else(|| (author.clone(), self.present.clone()));
        self.advance(Arc::new(song), None);
        self.undo.push(UndoStep { label: label.into(), author, owner: client, from, to: self.present.clone() });
        self.undo.trim();
        // What it took back of another terminal's stays for that one to redo.
        let is_foreign = |step: &UndoStep| step.author.client != client && step.author.client.is_terminal();
        self.redo.remove_where(|step| (step.owner == client && !is_foreign(step)) || client == Client::File);
        if is_merging {
            self.reopen_step(client)
        } else {
            self.close_step(client)
        }
        Ok(true)
    }

    /// The latest step that is the client's own, or no terminal's.
    pub fn own_step(&self, direction: Direction, client: Client) -> Option<StepRef> {
        let is_own =
            |step: &UndoStep| step.owner == client || step.author.client == client || !step.owner.is_terminal();
        Some(StepRef(direction, self.stack(direction).latest(is_own)?))
    }

    /// The latest step, whoever's it is.
    pub fn any_step(&self, direction: Direction) -> Option<StepRef> {
        Some(StepRef(direction, self.stack(direction).latest(|_| true)?))
    }

    /// The step that [`History::describe`] gave this number for, unless it has gone or grown since.
    pub fn numbered_step(&self, direction: Direction, number: u64) -> Option<StepRef> {
        Some(StepRef(direction, self.stack(direction).latest(|step| step.to.version == Some(number))?))
    }

    /// A step's label, its author and its number.
    pub fn describe(&self, StepRef(direction, index): StepRef) -> (String, Author, u64) {
        let step = self.stack(direction).get(index);
        (step.label.clone(), step.author.clone(), step.to.version.unwrap_or_default())
    }

    /// Reverses a step for `client`. The error names what later edits have changed too; then nothing happens.
    pub fn reverse(&mut self, StepRef(direction, index): StepRef, client: Client) -> Outcome {
        let SongVersion { mut song, version } = self.without(self.stack(direction).get(index))?;
        if version.is_none() {
            self.checker.check(Arc::make_mut(&mut song), &self.present.song)?;
        }
        let saved = self.saved.as_ref().filter(|saved| version.is_none() && saved.song == song);
        let (from, version) = (self.present.clone(), version.or(saved.and_then(|saved| saved.version)));
        self.advance(song, version);
        self.close_step(client);
        let (source, target) = match direction {
            Direction::Undo => (&mut self.undo, &mut self.redo),
            Direction::Redo => (&mut self.redo, &mut self.undo),
        };
        if let Some(step) = source.remove(index) {
            let owner = if direction == Direction::Undo { client } else { step.author.client };
            target.push(UndoStep { owner, from, to: self.present.clone(), ..step });
        }
        Ok(())
    }

    /// Leaves a step's change as it is, so that undo or redo goes on to the next.
    pub fn skip(&mut self, StepRef(direction, index): StepRef) {
        if direction == Direction::Undo { &mut self.undo } else { &mut self.redo }.remove(index);
    }

    /// Keeps the sound files in reach of the present song, and of every song that undo or redo can bring back.
    pub fn relocate(&mut self, from: &Path, to: &Path) {
        let mut relocation = Relocation::new(from, to);
        // The old song is kept too, so that its address cannot be used again meanwhile.
        let mut moved: HashMap<*const Song, [Arc<Song>; 2]> = HashMap::new();
        let mut change = |song: &mut Arc<Song>| {
            let [_, new] = moved.entry(Arc::as_ptr(song)).or_insert_with(|| {
                let mut new = Song::clone(song);
                relocation.apply(&mut new);
                [Arc::clone(song), Arc::new(new)]
            });
            *song = Arc::clone(new);
        };
        change(&mut self.present.song);
        self.saved.iter_mut().for_each(|saved| change(&mut saved.song));
        self.undo.change_songs(&mut change);
        self.redo.change_songs(&mut change);
    }

    fn stack(&self, direction: Direction) -> &UndoSteps {
        if direction == Direction::Undo { &self.undo } else { &self.redo }
    }

    fn advance(&mut self, song: Arc<Song>, version: Option<u64>) {
        self.revision += 1;
        self.present = SongVersion { song, version: version.or(Some(self.revision)) };
    }

    /// The present song with one step's change reversed.
    fn without(&self, step: &UndoStep) -> Outcome<SongVersion> {
        if step.to.version == self.present.version {
            return Ok(step.from.clone());
        }
        let merged = self.present.song.with_change(&step.to.song, &step.from.song);
        let song = merged.map_err(|thing| format!("{thing} has been edited since"))?;
        song.validate_change(&self.present.song).map_err(|fault| format!("with the later edits, {fault}"))?;
        Ok(SongVersion { song: Arc::new(song), version: None })
    }

    /// Takes out the step that an edit goes on with, and gives its author and its start. So a take or a slider's run
    /// stays one step while others edit between its parts.
    fn take_open_step(&mut self, client: Client, label: &str) -> Option<(Author, SongVersion)> {
        let index =
            self.undo.latest(|step| step.owner == client).filter(|index| self.undo.get(*index).label == label)?;
        let from = self.without(self.undo.get(index)).ok()?;
        Some((self.undo.remove(index)?.author, from))
    }
}
