//! What the instance does as clients come, speak and go.

use std::time::Instant;

use super::ending::EndCause;
use super::state::Instance;
use crate::app::environment::resolved;
use crate::app::platform::InstanceSocket;
use crate::app::protocol::{Display, FromApp, InstanceInfo, Peer, ToApp};
use crate::app::screen::{RedrawCause, Screen};
use crate::document::command::Reply;
use crate::document::{Client, UserMessage};
use crate::editor::Event;
use crate::files::config::Hangup;

impl Instance<'_> {
    pub(super) fn handle_message(&mut self, peer: Peer, message: ToApp) {
        let has_company = self.screens.len() > 1;
        let screen = self.screens.iter_mut().find(|screen| screen.peer == peer);
        match (message, screen) {
            (ToApp::Attach { display, joins }, None) => self.attach(peer, display, joins),
            (ToApp::Run(call), _) => self.run_script(peer, call),
            (ToApp::Describe, _) => peer.send(FromApp::InstanceInfo(self.describe())),
            (ToApp::Ping, _) => peer.send(FromApp::Pong),
            (ToApp::Listen, _) => self.listeners.add(peer),
            (ToApp::Stop | ToApp::Hangup, Some(&mut Screen { client, is_owner, .. })) if has_company || !is_owner => {
                self.dismiss(client, String::new());
            }
            (ToApp::Stop, _) => self.begin_ending(EndCause::Stop(peer)),
            (ToApp::Shown, Some(screen)) => screen.count_shown(),
            (ToApp::Input(event), Some(screen)) => {
                if let Event::Resize { width, height } = event {
                    screen.resize(width, height);
                }
                let client = screen.client;
                self.act_for_client(|workspace| workspace.handle(client, event));
                // The others see its cursor move too.
                self.outdate(RedrawCause::User);
                // Any key wakes the output, since a note is likely to follow.
                self.audio.set_needed(true, Instant::now());
            }
            (ToApp::Hangup, Some(&mut Screen { client, display, .. })) => {
                if self.outlives_terminal(display.is_remote) && self.socket.is_ok() {
                    self.dismiss(client, String::new());
                } else {
                    self.begin_ending(EndCause::Hangup);
                }
            }
            (ToApp::Hangup, None) if self.launcher.as_ref() == Some(&peer) => self.begin_ending(EndCause::Hangup),
            (ToApp::Hangup, None) => {
                self.listeners.remove(&peer);
                self.waiting_scripts.retain(|(_, script)| *script != peer);
            }
            // From a terminal that has been replaced, or is attached already.
            (ToApp::Shown | ToApp::Input(_), None) | (ToApp::Attach { .. }, Some(_)) => {}
        }
    }

    pub(super) fn outlives_terminal(&self, is_remote: bool) -> bool {
        match self.workspace.config().on_hangup {
            Hangup::Auto => is_remote,
            Hangup::Detach => true,
            Hangup::Stop => false,
        }
    }

    fn attach(&mut self, peer: Peer, display: Display, joins: bool) {
        if !joins {
            self.dismiss_all("Another terminal has taken over. `pintrack attach --join` works beside it.");
        }
        self.launcher.take_if(|launcher| *launcher == peer);
        match self.workspace.attach(display.is_remote) {
            Ok(client) => {
                self.workspace.handle(client, Event::Resize { width: display.width, height: display.height });
                self.screens.push(Screen::new(peer, client, display, !joins));
                self.outdate(RedrawCause::User);
            }
            Err(cause) => peer.send(FromApp::ExitMessage(Err(cause))),
        }
    }

    pub(super) fn detach(&mut self, client: Client) {
        let exit_message = match (&self.socket, self.screens.len()) {
            (Ok(InstanceSocket { name, .. }), 1) => {
                format!("Detached. `pintrack attach {name}` comes back; `pintrack stop {name}` ends it.")
            }
            (Ok(InstanceSocket { name, .. }), _) => {
                format!("Left, and the other terminals go on. `pintrack attach {name} --join` comes back.")
            }
            (Err(cause), _) => {
                return self.workspace.show(client, Reply::from(UserMessage::error(format!("Cannot detach: {cause}"))));
            }
        };
        self.dismiss(client, exit_message);
    }

    fn describe(&self) -> InstanceInfo {
        let document = &self.workspace.document;
        InstanceInfo {
            process: std::process::id(),
            path: document.file.path().map(|path| resolved(path).into()),
            title: document.name(),
            is_playing: document.transport.is_playing(),
            is_unsaved: document.is_unsaved(),
            terminals: self.screens.len(),
        }
    }
}
