//! Finds a start far into a very large song on a thread of its own, so that keys, edits and live notes go on.

use std::sync::{Arc, mpsc};
use std::{io, thread};

use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// Its thread ends soon after it is dropped.
pub struct Seek {
    pub play: Play,
    /// The thread goes on for as long as it shares this.
    _prepared: Arc<PreparedSong>,
    found: mpsc::Receiver<Sequencer>,
}

impl Seek {
    pub fn start(prepared: PreparedSong, play: Play, rate: u32) -> io::Result<Self> {
        let (prepared, (sender, found)) = (Arc::new(prepared), mpsc::channel());
        let theirs = Arc::clone(&prepared);
        thread::Builder::new().name("seek".into()).spawn(move || {
            let mut is_wanted = |_| Arc::strong_count(&theirs) > 1;
            Sequencer::seek(&theirs, play, rate, &mut is_wanted).into_iter().for_each(|found| _ = sender.send(found));
        })?;
        Ok(Self { play, _prepared: prepared, found })
    }

    pub fn take(&self) -> Option<Sequencer> {
        self.found.try_recv().ok()
    }
}
