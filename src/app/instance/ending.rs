//! How an instance ends. Unsaved work is on disk first, unless the user gave it up.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::Instance;
use crate::app::protocol::{FromApp, Peer};
use crate::app::{Event, Farewell, part_from};

/// Long enough to be heard as a fade.
const MUSICAL_FADE: Duration = Duration::from_millis(500);
/// Only long enough not to click.
const QUICK_FADE: Duration = Duration::from_millis(20);

pub enum Cause {
    /// The user has answered any question about unsaved work.
    Quit,
    Stop(Peer),
    Hangup,
    Signal,
    /// There is nothing more to do.
    Finished,
    Failure(String),
}

pub struct Ending {
    farewell: Farewell,
    fade: Duration,
    asker: Option<Peer>,
}

impl Instance<'_> {
    pub(super) fn begin_ending(&mut self, cause: Cause) {
        let is_heard = !self.editor.engine().status().silent || self.editor.is_playing();
        let fade = if is_heard && !matches!(cause, Cause::Quit) { MUSICAL_FADE } else { QUICK_FADE };
        if matches!(cause, Cause::Quit) {
            self.document.abandon();
            return self.ending = Some(Ending { farewell: Ok(String::new()), fade, asker: None });
        }
        let note =
            if self.editor.is_unsaved() { "Unsaved work is kept: open the song again to recover it." } else { "" };
        let secured = self.document.secure(&self.editor).map(|()| note.to_owned());
        // With nowhere to keep the work, this process is its only copy.
        let must_stay = secured.is_err() && self.doorway.is_ok();
        let (farewell, asker) = match cause {
            Cause::Stop(peer) if must_stay => {
                self.screen.take_if(|screen| screen.peer == peer);
                let refusal = secured.map_err(|cause| format!("{cause}. It runs on: attach, and save it."));
                return peer.send(FromApp::Farewell(refusal));
            }
            Cause::Hangup if must_stay => {
                self.editor.run("play.silence");
                return self.dismiss_screen(String::new());
            }
            Cause::Stop(peer) => (secured, Some(peer)),
            Cause::Failure(cause) => (Err(cause), None),
            _ => (secured, None),
        };
        self.ending = Some(Ending { farewell, fade, asker });
    }

    pub(super) fn end_if_unneeded(&mut self, now: Instant) {
        let editor = &self.editor;
        let is_busy = editor.is_playing() || editor.export_progress().is_some() || self.playlist.is_some();
        if is_busy || editor.is_unsaved() || self.screen.is_some() || self.launcher.is_some() {
            self.last_needed = now;
        } else if now - self.last_needed > editor.config().detached_timeout {
            self.begin_ending(Cause::Finished);
        }
    }

    /// The clients are told last, so that when one returns, the device, the name and the recovery file are free.
    pub(super) fn end(self, ending: Ending, inbox: &Receiver<Event>) -> Farewell {
        drop((self.document, self.doorway));
        self.audio.close(ending.fade);
        drop(self.midi);
        let mut peers = self.listeners.peers().to_vec();
        peers.extend([ending.asker, self.launcher, self.screen.map(|screen| screen.peer)].into_iter().flatten());
        part_from(peers, &ending.farewell, inbox);
        ending.farewell
    }
}
