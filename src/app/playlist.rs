//! What `pintrack play` does with the set list by itself: when a song is over, and whether the list ever is.

use std::time::{Duration, Instant};

use crate::document::{Document, Transport};

/// How long a song's tails may ring before they are faded out.
const LONGEST_TAIL: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, PartialEq)]
pub enum PlayMode {
    /// Each song plays once, and the instance ends after the last.
    InOrder,
    /// The first song starts, and the rest is left to the performer.
    Set,
    /// Nothing starts, since other gear is in charge.
    Standby,
}

pub struct Playlist {
    pub mode: PlayMode,
    /// The engine's frame count when the song was started.
    started_at: Option<u64>,
    ringing_since: Option<Instant>,
}

impl Playlist {
    pub fn new(mode: PlayMode) -> Self {
        Self { mode, started_at: None, ringing_since: None }
    }

    pub fn ends_by_itself(&self) -> bool {
        self.mode == PlayMode::InOrder
    }

    pub fn has_started(&self) -> bool {
        self.started_at.is_some()
    }

    /// Call as each song starts.
    pub fn note_start(&mut self, transport: &Transport) {
        (self.started_at, self.ringing_since) = (Some(transport.engine.status().frames), None);
    }

    /// Whether the song and its tails have ended. Live input need never fall silent, so a song that has it gets the
    /// longest tail; or, if it is the last, stays on as an effects box.
    pub fn is_song_over(&mut self, document: &mut Document, now: Instant) -> bool {
        let Some(started_at) = self.started_at.filter(|_| self.ends_by_itself()) else { return false };
        let transport = &mut document.transport;
        let status = transport.engine.status();
        // A very short song can start and end between two looks.
        let has_had_time = status.frames > started_at + u64::from(transport.engine.settings().rate);
        if status.playing || (transport.is_playing() && !has_had_time) {
            self.ringing_since = None;
            return false;
        }
        let has_rung_out = now - *self.ringing_since.get_or_insert(now) > LONGEST_TAIL;
        if document.audio_in.is_wired() {
            return has_rung_out && document.set_list.next().is_some();
        }
        if has_rung_out {
            self.ringing_since = None;
            transport.silence();
        }
        status.silent
    }
}
