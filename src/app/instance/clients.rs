//! What the instance does as clients come, speak and go.

use std::time::Instant;

use super::Instance;
use super::ending::Cause as EndCause;
use crate::app::protocol::{Description, Display, FromApp, Peer, ToApp};
use crate::app::resolved;
use crate::app::screen::{Cause, Screen};
use crate::editor::Event;
use crate::files::config::Hangup;

impl Instance<'_> {
    pub(super) fn hear(&mut self, peer: Peer, message: ToApp) {
        let screen = self.screen.as_mut().filter(|screen| screen.peer == peer);
        match (message, screen) {
            (ToApp::Attach(display), _) => self.attach(peer, display),
            (ToApp::Describe, _) => peer.send(FromApp::Description(self.describe())),
            (ToApp::Ping, _) => peer.send(FromApp::Pong),
            (ToApp::Listen, _) => self.listeners.add(peer),
            (ToApp::Stop, _) => self.begin_ending(EndCause::Stop(peer)),
            (ToApp::Shown, Some(screen)) => screen.count_shown(),
            (ToApp::Input(event), Some(screen)) => {
                if let Event::Resize { width, height } = event {
                    screen.resize(width, height);
                }
                screen.outdate(Cause::User);
                self.take_input(event);
                // Any key wakes the output, since a note is likely to follow.
                self.audio.set_needed(true, Instant::now());
            }
            (ToApp::Hangup, Some(screen)) => {
                let is_remote = screen.display.is_remote;
                if self.outlives_terminal(is_remote) && self.doorway.is_ok() {
                    self.dismiss_screen(String::new());
                } else {
                    self.begin_ending(EndCause::Hangup);
                }
            }
            (ToApp::Hangup, None) if self.launcher.as_ref() == Some(&peer) => self.begin_ending(EndCause::Hangup),
            (ToApp::Hangup, None) => self.listeners.remove(&peer),
            // From a terminal that has been replaced.
            (ToApp::Shown | ToApp::Input(_), None) => {}
        }
    }

    pub(super) fn outlives_terminal(&self, is_remote: bool) -> bool {
        match self.editor.config().on_hangup {
            Hangup::Auto => is_remote,
            Hangup::Detach => true,
            Hangup::Stop => false,
        }
    }

    fn attach(&mut self, peer: Peer, display: Display) {
        self.dismiss_screen("Another terminal has taken over.".to_owned());
        self.launcher.take_if(|launcher| *launcher == peer);
        self.editor.handle(Event::KeyReleases(false));
        self.editor.set_slow_link(display.is_remote);
        self.editor.handle(Event::Resize { width: display.width, height: display.height });
        self.screen = Some(Screen::new(peer, display));
    }

    pub(super) fn detach(&mut self) {
        match &self.doorway {
            Ok(doorway) => {
                let name = &doorway.name;
                self.dismiss_screen(format!(
                    "Detached. `pintrack attach {name}` comes back; `pintrack stop {name}` ends it."
                ));
            }
            Err(cause) => self.editor.fail(format!("Cannot detach: {cause}")),
        }
    }

    pub(super) fn dismiss_screen(&mut self, farewell: String) {
        if let Some(screen) = self.screen.take() {
            screen.peer.send(FromApp::Farewell(Ok(farewell)));
            self.editor.handle(Event::FocusLost);
        }
    }

    fn describe(&self) -> Description {
        Description {
            process: std::process::id(),
            path: self.editor.path().map(|path| resolved(path).into()),
            title: self.editor.song_name(),
            is_playing: self.editor.is_playing(),
            is_unsaved: self.editor.is_unsaved(),
            is_attached: self.screen.is_some(),
        }
    }
}
