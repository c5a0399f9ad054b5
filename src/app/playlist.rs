//! Plays songs one after another, for `pintrack play`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::document::Transport;
use crate::engine::Play;

/// How long a song's tails may ring before they are faded out.
const LONGEST_TAIL: Duration = Duration::from_secs(10);

pub struct Playlist {
    songs: Vec<PathBuf>,
    is_looped: bool,
    position: usize,
    /// The engine's frame count when the song was started.
    started_at: Option<u64>,
    ringing_since: Option<Instant>,
}

impl Playlist {
    pub fn new(songs: Vec<PathBuf>, is_looped: bool) -> Self {
        Self { songs, is_looped, position: 0, started_at: None, ringing_since: None }
    }

    /// Plays nothing by itself and never ends, since other gear is in charge.
    pub fn standby() -> Self {
        Self::new(Vec::new(), false)
    }

    pub fn is_standby(&self) -> bool {
        self.songs.is_empty()
    }

    pub fn len(&self) -> usize {
        self.songs.len()
    }

    pub fn has_started(&self) -> bool {
        self.started_at.is_some()
    }

    /// Plays the song that is open.
    pub fn start(&mut self, transport: &mut Transport) {
        // A lone song loops in time, with no pause for its tails.
        let play = if self.is_looped && self.songs.len() == 1 { Play::LOOPED } else { Play::ONCE };
        if !self.is_standby() {
            transport.play(play, None);
        }
        (self.started_at, self.ringing_since) = (Some(transport.engine.status().frames), None);
    }

    /// Whether the song and its tails have ended. Live input need never fall silent, so a song that has it gets the
    /// longest tail; or, if it is the last, stays on as an effects box.
    pub fn is_song_over(&mut self, transport: &mut Transport, has_live_input: bool, now: Instant) -> bool {
        let Some(started_at) = self.started_at.filter(|_| !self.is_standby()) else { return false };
        let status = transport.engine.status();
        // A very short song can start and end between two looks.
        let has_had_time = status.frames > started_at + u64::from(transport.engine.settings().rate);
        if status.playing || (transport.is_playing() && !has_had_time) {
            return false;
        }
        let has_rung_out = now - *self.ringing_since.get_or_insert(now) > LONGEST_TAIL;
        if has_live_input {
            return has_rung_out && (self.is_looped || self.position + 1 < self.songs.len());
        }
        if has_rung_out {
            self.ringing_since = None;
            transport.silence();
        }
        status.silent
    }

    /// Moves on to the next song, if there is one.
    pub fn advance(&mut self) -> Option<&Path> {
        self.position = if self.is_looped { (self.position + 1) % self.songs.len() } else { self.position + 1 };
        self.songs.get(self.position).map(PathBuf::as_path)
    }
}
