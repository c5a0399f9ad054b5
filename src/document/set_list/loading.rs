//! Reads and compiles a song on a thread of its own.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, TryRecvError};

use crate::engine::{self, Controller, Engine, Settings};
use crate::files::watch::Watch;
use crate::files::{Fingerprint, Loaded};
use crate::formats::{self, ImportChoices};
use crate::song::Song;
use crate::song::edit::Outcome;

pub struct LoadedSong {
    pub song: Song,
    /// Its path, and what was there before it was read.
    pub file: (PathBuf, Fingerprint),
    pub warnings: Vec<String>,
}

/// With an engine that has not run yet.
pub type ReadySong = (LoadedSong, (Engine, Controller));

pub struct SongLoader {
    /// What it compiles in place of the file.
    pub unsaved: Option<Arc<Song>>,
    pub rate: u32,
    /// Of the file, from before it was read.
    pub watch: Watch,
    receiver: Receiver<Outcome<ReadySong>>,
    pub ready: Option<ReadySong>,
}

impl SongLoader {
    pub fn start(path: PathBuf, unsaved: Option<Arc<Song>>, import: ImportChoices, rate: u32) -> Self {
        let ((sender, receiver), watch, given) = (mpsc::channel(), Watch::new(Some(&path)), unsaved.clone());
        let load = move || {
            let (Loaded { value: song, warnings }, found) = match given {
                Some(song) => (Loaded { value: Song::clone(&song), warnings: Vec::new() }, Fingerprint::default()),
                None => {
                    let (found, loaded) =
                        (Fingerprint::of(&path), formats::load_song_with(&path, Default::default(), &import));
                    (loaded.map_err(|faults| faults.summary())?, found)
                }
            };
            let (engine, warnings) =
                (engine::start(&song, Settings::new(rate)), warnings.iter().map(ToString::to_string));
            Ok((LoadedSong { song, file: (path, found), warnings: warnings.collect() }, engine))
        };
        // With no thread the sender is dropped, which `poll` tells of.
        std::thread::Builder::new().name("next song".into()).spawn(move || _ = sender.send(load())).ok();
        Self { unsaved, rate, watch, receiver, ready: None }
    }

    /// Tells once how it has ended: with the song's warnings, or with why there is no song.
    pub fn poll(&mut self) -> Option<Outcome<Vec<String>>> {
        match self.receiver.try_recv() {
            Ok(loaded) => Some(loaded.map(|ready| std::mem::take(&mut self.ready.insert(ready).0.warnings))),
            Err(TryRecvError::Disconnected) if self.ready.is_none() => Some(Err("it failed unexpectedly".into())),
            Err(_) => None,
        }
    }
}
