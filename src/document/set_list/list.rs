//! The songs of the set, which of them is open, and which comes next.

use std::path::{Path, PathBuf};

use super::loading::{LoadedSong, SongLoader};
use crate::document::file::{Recovery, SongFile};
use crate::document::history::History;
use crate::engine::{Play, Quantum};
use crate::files::watch::Watch;
use crate::files::{self, unknown};
use crate::song::Song;
use crate::song::edit::Outcome;

#[derive(Default)]
pub struct SetList {
    songs: Vec<SetSong>,
    /// How many songs have been added, which numbers them.
    added: u64,
    /// That of the last song that took over, and whether that song is still the one that is open.
    position: Option<usize>,
    is_open: bool,
    /// Whether the first song follows the last.
    pub is_looped: bool,
    /// Whether each song plays once. Otherwise it loops until the next is called, and that one is loaded beforehand.
    pub is_playlist: bool,
    pub(in crate::document) call: Option<SetCall>,
    pub(in crate::document) loader: Option<(SongId, SongLoader)>,
    pub(in crate::document) cued: Option<Cued>,
    /// Songs that were left with unsaved work. Each keeps its recovery file up to date.
    pub(in crate::document) set_aside: Vec<(History, SongFile)>,
    /// Gives a song that takes over from one of those a recovery file of its own.
    pub start_recovery: Option<Box<dyn Fn() -> Recovery>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct SongId(u64);

pub struct SetSong {
    pub id: SongId,
    pub path: PathBuf,
    /// Why it did not load when it was last tried.
    pub fault: Option<String>,
    /// It is passed over until its file changes, or another song takes over.
    skipped: Option<Watch>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SetStep {
    Next,
    Previous,
    To(SongId),
}

/// A change of song that has been asked for.
#[derive(Clone, Copy)]
pub struct SetCall {
    pub step: SetStep,
    pub when: Quantum,
    /// The revision whose unsaved work may be given up.
    pub discards: Option<u64>,
}

/// A song whose engine has been given to the audio thread.
pub(in crate::document) struct Cued {
    pub id: SongId,
    pub song: LoadedSong,
    pub is_at_once: bool,
    pub plays: bool,
    /// It may take over all the same, if that came too late.
    pub is_withdrawn: bool,
}

impl SetSong {
    pub fn name(&self) -> String {
        files::printable(&self.path.file_stem().unwrap_or_default().to_string_lossy())
    }

    pub fn is_skipped(&self) -> bool {
        self.skipped.is_some()
    }

    pub fn skip_message(&self) -> Option<String> {
        self.fault.as_ref().map(|cause| format!("{} does not load, so it is skipped: {cause}", self.name()))
    }
}

impl SetList {
    pub fn songs(&self) -> &[SetSong] {
        &self.songs
    }

    /// The position of the song that is open, if that is one of the set's.
    pub fn open(&self) -> Option<usize> {
        self.position.filter(|_| self.is_open)
    }

    /// The position of the song that has been called, or else of the one that `set.next` would call.
    pub fn next(&self) -> Option<usize> {
        self.goal_of(self.call.map_or(SetStep::Next, |call| call.step))
    }

    /// What the next song waits for, once it has been called.
    pub fn waits_for(&self) -> Option<Quantum> {
        self.call.map(|call| call.when)
    }

    pub fn has_called(&self, step: SetStep) -> bool {
        self.call.is_some_and(|call| call.step == step)
    }

    pub fn is_loading(&self) -> bool {
        self.loader.as_ref().is_some_and(|(_, loader)| loader.ready.is_none())
    }

    /// Whether the engine has to run, whatever sounds.
    pub fn is_changing(&self) -> bool {
        self.call.is_some() || self.cued.is_some()
    }

    /// The next song, once it is loaded.
    pub fn loaded(&self) -> Option<&Song> {
        let ready = self.loader.as_ref().and_then(|(_, loader)| Some(&loader.ready.as_ref()?.0));
        let cued = self.cued.as_ref().filter(|cued| !cued.is_withdrawn).map(|cued| &cued.song);
        cued.or(ready).map(|loaded| &loaded.song)
    }

    /// How a song of the set is played.
    pub fn play(&self) -> Play {
        // A lone song loops in time, with no pause for its tails.
        if self.is_playlist && !(self.is_looped && self.songs.len() == 1) { Play::ONCE } else { Play::LOOPED }
    }

    pub fn add(&mut self, path: PathBuf) -> usize {
        self.added += 1;
        self.songs.push(SetSong { id: SongId(self.added), path, fault: None, skipped: None });
        self.songs.len() - 1
    }

    pub fn remove(&mut self, index: usize) -> SetSong {
        self.is_open &= self.position != Some(index);
        self.position = self.position.and_then(|at| if index <= at { at.checked_sub(1) } else { Some(at) });
        self.songs.remove(index)
    }

    /// Notes which song has been opened. After one from outside the set, the set goes on from where it was.
    pub fn set_open(&mut self, index: Option<usize>) {
        (self.position, self.is_open) = (index.or(self.position), index.is_some());
        self.songs.iter_mut().for_each(|song| song.skipped = None);
    }

    pub fn set_fault(&mut self, index: usize, fault: Option<String>) {
        let song = &mut self.songs[index];
        song.skipped = fault.is_some().then(|| Watch::new(Some(&song.path)));
        song.fault = fault;
    }

    /// Has a song tried or loaded again if its file has changed. Call it a few times a second.
    pub fn follow_files(&mut self) {
        self.songs.iter_mut().for_each(|song| drop(song.skipped.take_if(|watch| watch.look().is_some())));
        self.loader.take_if(|(_, loader)| loader.unsaved.is_none() && loader.watch.look().is_some());
    }

    /// A song by its number from 1, or else by its name. Of several with that name, it is the first that is yet to come.
    pub fn find(&self, text: &str) -> Outcome<usize> {
        let (count, first) = (self.songs.len(), self.position.map_or(0, |at| at + 1));
        let named = (first..count).chain(0..first).find(|index| self.songs[*index].name() == text);
        match (named, text.parse::<usize>()) {
            (_, Ok(number)) if (1..=count).contains(&number) => Ok(number - 1),
            (Some(index), _) => Ok(index),
            (None, Ok(_)) => Err(format!("there is no song {text}: they go from 1 to {count}")),
            (None, Err(_)) => {
                let names: Vec<_> = self.songs.iter().map(SetSong::name).collect();
                Err(unknown("song", text, names.iter().map(String::as_str)))
            }
        }
    }

    pub fn index_of(&self, id: SongId) -> Option<usize> {
        self.songs.iter().position(|song| song.id == id)
    }

    /// Where a step leads, past the songs that do not load.
    pub fn goal_of(&self, step: SetStep) -> Option<usize> {
        let (count, after) = (self.songs.len(), self.position.map_or(0, |at| at + 1));
        let (before, loads) = (after - usize::from(self.is_open), |index: &usize| !self.songs[*index].is_skipped());
        match step {
            SetStep::Next => (after..count).chain((0..after).filter(|_| self.is_looped)).find(loads),
            SetStep::Previous => (0..before).rev().chain((before..count).rev().filter(|_| self.is_looped)).find(loads),
            SetStep::To(id) => self.index_of(id).filter(loads),
        }
    }

    /// Finds a file that was left with unsaved work, which comes back with it.
    pub(in crate::document) fn set_aside_at(&self, path: &Path) -> Option<usize> {
        self.set_aside.iter().position(|(_, file)| is_file_of(file, path))
    }

    /// Names the songs that were left with unsaved work.
    pub fn unsaved_songs(&self) -> Vec<String> {
        let name =
            |file: &SongFile| file.stem().map_or_else(|| "a song with no file".into(), |it| files::printable(&it));
        self.set_aside.iter().map(|(_, file)| name(file)).collect()
    }

    /// Waits until their work is on disk.
    pub fn flush_work(&mut self) -> Outcome {
        self.set_aside.iter_mut().try_for_each(|(history, file)| file.flush_work(history))
    }

    /// Lets go of a file's unsaved work once that is on disk, where opening the file finds it.
    pub fn release_work(&mut self, path: &Path) -> Outcome {
        let Some(index) = self.set_aside_at(path) else { return Ok(()) };
        let (history, file) = &mut self.set_aside[index];
        file.flush_work(history).map(|()| drop(self.set_aside.remove(index)))
    }
}

pub(in crate::document) fn is_file_of(file: &SongFile, path: &Path) -> bool {
    file.path().is_some_and(|own| own == path || files::is_same_file(own, path))
}
