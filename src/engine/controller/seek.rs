//! Finds a start far into a very large song on a thread of its own, so that keys, edits and live notes go on.

use std::sync::{Arc, mpsc};
use std::{io, thread};

use crate::engine::sequencer::{Play, PreparedSong, Sequencer};
use crate::song::Song;

/// Its thread ends soon after it is dropped.
pub struct Seek {
    pub play: Play,
    prepared: Arc<PreparedSong>,
    found: mpsc::Receiver<Sequencer>,
}

/// Whether a position means the same instrument in both.
pub fn have_same_instruments(first: &Song, second: &Song) -> bool {
    first.instruments.iter().map(|it| &it.patch.name).eq(second.instruments.iter().map(|it| &it.patch.name))
}

impl Seek {
    pub fn start(prepared: PreparedSong, play: Play, rate: u32) -> io::Result<Self> {
        let (prepared, (sender, found)) = (Arc::new(prepared), mpsc::channel());
        let theirs = Arc::clone(&prepared);
        thread::Builder::new().name("seek".into()).spawn(move || {
            let mut is_wanted = |_| Arc::strong_count(&theirs) > 1;
            Sequencer::seek(&theirs, play, rate, &mut is_wanted).into_iter().for_each(|found| _ = sender.send(found));
        })?;
        Ok(Self { play, prepared, found })
    }

    pub fn take(&self) -> Option<Sequencer> {
        self.found.try_recv().ok()
    }

    /// Whether a song has its tracks and instruments where the one that is searched has them.
    pub fn fits(&self, song: &Song) -> bool {
        let searched = &self.prepared.song;
        have_same_instruments(song, searched)
            && song.tracks.iter().map(|track| &track.name).eq(searched.tracks.iter().map(|track| &track.name))
    }
}
