//! The instance under `pintrack play`: it goes through a playlist, and says what happens where a terminal would show it.

use std::time::Instant;

use super::ending::EndCause;
use super::state::Instance;
use crate::app::playlist::Playlist;
use crate::app::protocol::FromApp;
use crate::devices::OutputEvent;
use crate::devices::midi::MidiStatus;
use crate::devices::midi::WantedPorts;
use crate::editor::Workspace;
use crate::{files, formats};

impl Instance<'_> {
    pub(super) fn take_report(&mut self, report: OutputEvent) {
        let before = self.audio.outcome();
        let is_failure = matches!(report, OutputEvent::Failed(_));
        self.audio.take_report(report, &mut self.workspace);
        self.workspace.settle();
        let Some(playlist) = &self.playlist else { return };
        match (self.audio.outcome(), playlist.has_started()) {
            (Some(Err(cause)), false) => self.begin_ending(EndCause::Failure(format!("no sound: {cause}"))),
            (None, _) if is_failure => self.relay_message(),
            (outcome, _) if outcome == before => {}
            (Some(Ok(place)), _) => {
                self.log.tell(&format!("Output: {place}"));
                self.start_when_ready();
            }
            _ => self.relay_message(),
        }
    }

    pub(super) fn take_midi_ports(&mut self, ports: MidiStatus) {
        let news = self.workspace.document.set_midi_status(ports);
        news.iter().filter(|_| self.playlist.is_some()).for_each(|line| self.log.tell(line));
        self.start_when_ready();
    }

    /// A playlist starts when the device and the ports are open, so that its first notes are not spent on nothing.
    fn start_when_ready(&mut self) {
        let is_ready = matches!(self.audio.outcome(), Some(Ok(_))) && self.workspace.document.midi.status().is_some();
        if is_ready && self.playlist.as_ref().is_some_and(|playlist| !playlist.has_started()) {
            self.start_song();
            self.launcher.take().inspect(|launcher| launcher.send(FromApp::Started(self.name())));
        }
    }

    /// Passes the first terminal's message line on to whoever started a playlist.
    pub(super) fn relay_message(&self) {
        if let (Some(_), Some(message)) = (&self.playlist, &self.workspace.view(Workspace::FIRST).message) {
            self.log.tell(&message.text);
        }
    }

    /// A client that edits the song, stops it or arms a take has taken over from the playlist.
    pub(super) fn act_for_client<T>(&mut self, act: impl FnOnce(&mut Workspace) -> T) -> T {
        let state = |Workspace { document, .. }: &Workspace| {
            (document.revision(), document.transport.is_playing(), document.audio_in.take_state().is_some())
        };
        let before = state(&self.workspace);
        let given = act(&mut self.workspace);
        self.playlist.take_if(|playlist| !playlist.is_standby() && before != state(&self.workspace));
        given
    }

    pub(super) fn connect_midi_ports(&mut self) {
        let document = &self.workspace.document;
        self.midi.set_wanted(WantedPorts::of(document.song(), document.midi.choice()));
    }

    pub(super) fn follow_playlist(&mut self, now: Instant) {
        let Some(playlist) = &mut self.playlist else { return };
        // A prompt is about the song that is open.
        let is_in_use = !self.screens.is_empty() && self.workspace.free_terminal().is_none();
        let document = &mut self.workspace.document;
        if is_in_use || !playlist.is_song_over(&mut document.transport, document.audio_in.is_wired(), now) {
            return;
        }
        let mut failure = None;
        for _ in 0..playlist.len() {
            let Some(path) = playlist.advance() else { break };
            let found = files::Fingerprint::of(path);
            match formats::load_song_with(path, Default::default(), &self.workspace.document.file.import) {
                Ok(loaded) => {
                    self.workspace.document.open_song(loaded.value, Some((path.to_owned(), found)));
                    return self.start_song();
                }
                Err(faults) => {
                    self.log.tell(&faults.to_string());
                    failure = Some(format!("{} could not be played", path.display()));
                }
            }
        }
        self.playlist = None;
        if self.workspace.document.midi.has_controller() {
            self.log.tell("The music has ended. Pintrack waits for the MIDI controller, until it is stopped");
        } else if self.screens.is_empty() {
            self.begin_ending(failure.map_or(EndCause::Finished, EndCause::Failure));
        }
    }

    fn start_song(&mut self) {
        // The ports must be connected for this song and, on JACK, in step with a sound that has only just opened.
        self.connect_midi_ports();
        self.midi.flush();
        let name = self.workspace.document.name();
        if self.playlist.as_ref().is_some_and(Playlist::is_standby) {
            self.log.tell(&format!("Ready for MIDI to play {name}"));
            if !self.workspace.document.midi.status().is_some_and(MidiStatus::has_input_device) {
                self.log.tell("Nothing sends MIDI yet. `pintrack devices` lists the ports, or says why there are none");
            }
        } else {
            self.log.tell(&format!("Playing {name}"));
        }
        self.playlist.iter_mut().for_each(|playlist| playlist.start(&mut self.workspace.document.transport));
        self.workspace.settle();
    }
}
