//! What a running instance holds.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crate::app::audio::OutputManager;
use crate::app::audio_in::InputManager;
use crate::app::event::InstanceEvent;
use crate::app::listeners::Listeners;
use crate::app::platform::{InstanceSocket, Log};
use crate::app::playlist::Playlist;
use crate::app::protocol::{ExitMessage, FromApp, Peer};
use crate::app::screen::{RedrawCause, Screen};
use crate::devices::midi::Midi;
use crate::document::{Client, Job};
use crate::editor::Workspace;

pub struct Instance<'a> {
    pub(super) workspace: Workspace,
    pub(super) audio: OutputManager,
    pub(super) audio_in: InputManager,
    pub(super) midi: Midi,
    pub(super) playlist: Option<Playlist>,
    /// In the order in which they attached.
    pub(super) screens: Vec<Screen>,
    pub(super) listeners: Listeners,
    /// The scripts whose commands have started something that is still going on.
    pub(super) waiting_scripts: Vec<(Job, Peer)>,
    /// The client that started this instance, until it has attached or been told that the music plays.
    pub(super) launcher: Option<Peer>,
    /// The error is why no other client can reach this instance.
    pub(super) socket: Result<InstanceSocket, String>,
    pub(super) events: Sender<InstanceEvent>,
    pub(super) log: &'a Log,
    pub(super) next_tick: Instant,
    pub(super) next_check: Instant,
    /// When the instance last had a terminal, a script's command, music or unsaved work.
    pub(super) last_needed: Instant,
    pub(super) ending: Option<Ending>,
}

pub struct Ending {
    pub exit_message: ExitMessage,
    pub fade: Duration,
    pub asker: Option<Peer>,
}

impl Instance<'_> {
    pub(super) fn name(&self) -> Option<String> {
        self.socket.as_ref().ok().map(|socket| socket.name.clone())
    }

    pub(super) fn screen(&mut self, client: Client) -> Option<&mut Screen> {
        self.screens.iter_mut().find(|screen| screen.client == client)
    }

    pub(super) fn outdate(&mut self, cause: RedrawCause) {
        self.screens.iter_mut().for_each(|screen| screen.outdate(cause));
    }

    /// Lets go of a terminal. If the instance was to end with it, it now ends with the next.
    pub(super) fn dismiss(&mut self, client: Client, exit_message: String) {
        let Some(screen) = self.screens.extract_if(.., |screen| screen.client == client).next() else { return };
        screen.peer.send(FromApp::ExitMessage(Ok(exit_message)));
        self.screens.first_mut().into_iter().for_each(|next| next.is_owner |= screen.is_owner);
        self.workspace.detach(client);
        self.outdate(RedrawCause::User);
    }

    pub(super) fn dismiss_all(&mut self, exit_message: &str) {
        // The first goes last, so that it keeps its prompt and its take as a lone terminal does.
        while let Some(screen) = self.screens.last() {
            self.dismiss(screen.client, exit_message.to_owned());
        }
    }
}
