//! How an instance ends. Unsaved work is on disk first, unless the user gave it up.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::state::{Ending, Instance};
use crate::app::event::InstanceEvent;
use crate::app::protocol::{ExitMessage, FromApp, Peer, ToApp};

/// Long enough to be heard as a fade.
const MUSICAL_FADE: Duration = Duration::from_millis(500);
/// Only long enough not to click.
const QUICK_FADE: Duration = Duration::from_millis(20);

pub enum EndCause {
    /// The user has answered any question about unsaved work. A script that did waits for the end.
    Quit(Option<Peer>),
    Stop(Peer),
    Hangup,
    ProcessSignal,
    /// There is nothing more to do.
    Finished,
    Failure(String),
}

impl Instance<'_> {
    pub(super) fn begin_ending(&mut self, cause: EndCause) {
        let document = &mut self.workspace.document;
        let is_heard = !document.transport.engine.status().silent || document.transport.is_playing();
        let fade = if is_heard && !matches!(cause, EndCause::Quit(_)) { MUSICAL_FADE } else { QUICK_FADE };
        if let EndCause::Quit(asker) = cause {
            document.file.abandon_work();
            let exit_message = document.flush_work().map(|()| note_on(document.set_list.unsaved_songs()));
            return self.ending = Some(Ending { exit_message, fade, asker });
        }
        let note = match document.set_list.unsaved_songs() {
            left if !left.is_empty() => {
                note_on(left.into_iter().chain(document.is_unsaved().then(|| document.name())).collect())
            }
            _ if document.is_unsaved() => "Unsaved work is kept: open the song again to recover it.".to_owned(),
            _ => String::new(),
        };
        let secured = document.flush_work().map(|()| note);
        // With nowhere to keep the work, this process is its only copy.
        let must_stay = secured.is_err() && self.socket.is_ok();
        let (exit_message, asker) = match cause {
            EndCause::Stop(peer) if must_stay => {
                if let Some(screen) = self.screens.pop_if(|screen| screen.peer == peer) {
                    self.workspace.detach(screen.client);
                }
                let refusal = secured.map_err(|cause| format!("{cause}. It runs on: attach, and save it."));
                return peer.send(FromApp::ExitMessage(refusal));
            }
            EndCause::Hangup if must_stay => {
                self.workspace.document.transport.silence();
                return self.dismiss_all("");
            }
            EndCause::Stop(peer) => (secured, Some(peer)),
            EndCause::Failure(cause) => (Err(cause), None),
            _ => (secured, None),
        };
        self.ending = Some(Ending { exit_message, fade, asker });
    }

    pub(super) fn end_if_unneeded(&mut self, now: Instant) {
        let document = &self.workspace.document;
        let is_busy = document.transport.is_playing()
            || document.exporter.progress().is_some()
            || self.playlist.is_some()
            || document.midi.has_controller()
            || document.audio_in.is_needed();
        if is_busy || document.is_unsaved() || !self.screens.is_empty() || self.launcher.is_some() {
            self.last_needed = now;
        } else if now - self.last_needed > self.workspace.config().detached_timeout {
            self.begin_ending(EndCause::Finished);
        }
    }

    /// The clients are told last, so that when one returns, the device, the name and the recovery file are free.
    pub(super) fn end(mut self, mut ending: Ending, inbox: &Receiver<InstanceEvent>) -> ExitMessage {
        if let (Some(path), Ok(text) | Err(text)) =
            (self.workspace.document.audio_in.leave_take(), &mut ending.exit_message)
        {
            let kept = format!("{text} The take is kept as {}, and the next start offers it.", path.display());
            *text = kept.trim_start().to_owned();
        }
        drop((self.workspace.document.file, self.workspace.document.set_list, self.socket, self.audio_in));
        self.audio.close(ending.fade);
        drop(self.midi);
        let mut peers = self.listeners.peers().to_vec();
        peers.extend(self.screens.into_iter().map(|screen| screen.peer).chain(ending.asker).chain(self.launcher));
        disconnect(peers, &ending.exit_message, inbox);
        ending.exit_message
    }
}

fn note_on(unsaved_songs: Vec<String>) -> String {
    match unsaved_songs.join(", ") {
        names if names.is_empty() => names,
        names => format!("Unsaved work on {names} is kept: open the song again to recover it."),
    }
}

/// Sends the exit message, and gives it a moment to arrive before the process ends.
pub fn disconnect(mut peers: Vec<Peer>, exit_message: &ExitMessage, inbox: &Receiver<InstanceEvent>) {
    peers.iter().for_each(|peer| peer.send(FromApp::ExitMessage(exit_message.clone())));
    let deadline = Instant::now() + Duration::from_secs(1);
    while !peers.is_empty() {
        match inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(InstanceEvent::Message(gone, ToApp::Hangup)) => peers.retain(|peer| *peer != gone),
            Ok(_) => {}
            Err(_) => return,
        }
    }
}
