//! The instance under `pintrack play`: it goes through a playlist, and says what happens where a terminal would show it.

use std::time::Instant;

use super::ending::EndCause;
use super::state::Instance;
use crate::app::playlist::{PlayMode, Playlist};
use crate::app::protocol::FromApp;
use crate::devices::OutputEvent;
use crate::devices::midi::MidiStatus;
use crate::devices::midi::WantedPorts;
use crate::document::{SetCall, SetStep};
use crate::editor::Workspace;
use crate::engine::Quantum;
use crate::files::config::JackTransport;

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
            self.start_first_song();
            self.launcher.take().inspect(|launcher| launcher.send(FromApp::Started(self.name())));
        }
    }

    /// Passes the first terminal's message line on to whoever started a playlist.
    pub(super) fn relay_message(&self) {
        if let (Some(_), Some(message)) = (&self.playlist, &self.workspace.view(Workspace::FIRST).message) {
            self.log.tell(&message.text);
        }
    }

    /// A client that edits the song, stops it or arms a take has taken over from a playlist, which then is a set.
    pub(super) fn act_for_client<T>(&mut self, act: impl FnOnce(&mut Workspace) -> T) -> T {
        let state =
            |Workspace { document, .. }: &Workspace| (document.revision(), document.audio_in.take_state().is_some());
        let (before, was_playing) = (state(&self.workspace), self.workspace.document.transport.is_playing());
        let given = act(&mut self.workspace);
        let has_stopped = was_playing && !self.workspace.document.transport.is_playing();
        if (has_stopped || before != state(&self.workspace))
            && self.playlist.as_ref().is_some_and(Playlist::ends_by_itself)
        {
            self.end_playlist();
        }
        given
    }

    /// The next song's are connected before it takes over.
    pub(super) fn connect_midi_ports(&mut self) {
        let document = &self.workspace.document;
        let ports_of = |song| WantedPorts::of(song, document.midi.choice());
        let mut wanted = ports_of(document.song());
        let coming = document.set_list.loaded().into_iter().flat_map(|song| ports_of(song).outputs);
        wanted.outputs.extend(coming.filter(|port| !wanted.outputs.contains(port)).collect::<Vec<_>>());
        self.midi.set_wanted(wanted);
    }

    pub(super) fn follow_playlist(&mut self, now: Instant) {
        let Some(playlist) = &mut self.playlist else { return };
        // A prompt is about the song that is open.
        let is_in_use = !self.screens.is_empty() && self.workspace.free_terminal().is_none();
        let document = &mut self.workspace.document;
        if is_in_use || document.set_list.is_changing() || !playlist.is_song_over(document, now) {
            return;
        }
        if document.set_list.next().is_some() {
            return document.call_song(SetCall { step: SetStep::Next, when: Quantum::Pattern, discards: None });
        }
        let failed = document.set_list.songs().iter().rfind(|song| song.is_skipped());
        let failure = failed.map(|song| format!("{} could not be played", song.path.display()));
        self.end_playlist();
        if self.workspace.document.midi.has_controller() {
            self.log.tell("The music has ended. Pintrack waits for the MIDI controller, until it is stopped");
        } else if self.screens.is_empty() {
            self.begin_ending(failure.map_or(EndCause::Finished, EndCause::Failure));
        }
    }

    fn end_playlist(&mut self) {
        (self.playlist, self.workspace.document.set_list.is_playlist) = (None, false);
    }

    fn start_first_song(&mut self) {
        // The ports must be connected for this song and, on JACK, in step with a sound that has only just opened.
        self.connect_midi_ports();
        self.midi.flush();
        let (document, Some(playlist)) = (&mut self.workspace.document, &mut self.playlist) else { return };
        let name = document.name();
        if playlist.mode != PlayMode::Standby {
            self.log.tell(&format!("Playing {name}"));
            document.transport.play(document.set_list.play(), None);
        } else if document.midi.choice().jack_transport == JackTransport::Follow
            && !document.set_list.songs().is_empty()
        {
            self.log.tell(&format!("Ready for JACK's transport to play {name}"));
        } else {
            self.log.tell(&format!("Ready for MIDI to play {name}"));
            if !document.midi.status().is_some_and(MidiStatus::has_input_device) {
                self.log.tell("Nothing sends MIDI yet. `pintrack devices` lists the ports, or says why there are none");
            }
        }
        playlist.note_start(&document.transport);
        self.workspace.settle();
    }
}
