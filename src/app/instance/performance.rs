//! The instance under `pintrack play`: it goes through a playlist, and says what happens where a terminal would show it.

use std::time::Instant;

use super::Instance;
use super::ending::Cause as EndCause;
use crate::app::playlist::Playlist;
use crate::app::protocol::FromApp;
use crate::devices::OutputEvent;
use crate::devices::midi::MidiStatus;
use crate::editor::Event;
use crate::files;

impl Instance<'_> {
    pub(super) fn take_report(&mut self, report: OutputEvent) {
        let before = self.audio.outcome();
        let is_failure = matches!(report, OutputEvent::Failed(_));
        self.audio.take_report(report, &mut self.editor);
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

    pub(super) fn take_gear(&mut self, gear: MidiStatus) {
        let news = self.editor.set_gear(gear);
        news.iter().filter(|_| self.playlist.is_some()).for_each(|line| self.log.tell(line));
        self.start_when_ready();
    }

    /// A playlist starts when the device and the ports are open, so that its first notes are not spent on nothing.
    fn start_when_ready(&mut self) {
        let is_ready = matches!(self.audio.outcome(), Some(Ok(_))) && self.editor.gear().is_some();
        if is_ready && self.playlist.as_ref().is_some_and(|playlist| !playlist.has_started()) {
            self.start_song();
            self.launcher.take().inspect(|launcher| launcher.send(FromApp::Started(self.name())));
        }
    }

    /// Passes the editor's message line on to whoever started a playlist.
    pub(super) fn relay_message(&self) {
        if let (Some(_), Some((_, text))) = (&self.playlist, self.editor.message()) {
            self.log.tell(text);
        }
    }

    /// A user who edits the song or stops it has taken over from the playlist.
    pub(super) fn take_input(&mut self, event: Event) {
        let before = (self.editor.revision(), self.editor.is_playing());
        self.editor.handle(event);
        if before != (self.editor.revision(), self.editor.is_playing()) {
            self.playlist.take_if(|playlist| !playlist.is_standby());
        }
    }

    pub(super) fn follow_playlist(&mut self, now: Instant) {
        let Some(playlist) = &mut self.playlist else { return };
        // A prompt is about the song that is open.
        let is_in_use = self.screen.is_some() && !self.editor.may_be_interrupted();
        if is_in_use || !playlist.is_song_over(&mut self.editor, now) {
            return;
        }
        let mut failure = None;
        for _ in 0..playlist.len() {
            let Some(path) = playlist.advance() else { break };
            let found = files::Fingerprint::of(path);
            match crate::formats::load_song(path) {
                Ok(loaded) => {
                    self.editor.open_song(loaded.value, Some((path.to_owned(), found)));
                    return self.start_song();
                }
                Err(faults) => {
                    self.log.tell(&faults.to_string());
                    failure = Some(format!("{} could not be played", path.display()));
                }
            }
        }
        self.playlist = None;
        if self.screen.is_none() {
            self.begin_ending(failure.map_or(EndCause::Finished, EndCause::Failure));
        }
    }

    fn start_song(&mut self) {
        // The ports must be connected for this song and, on JACK, in step with a sound that has only just opened.
        self.midi.set_wanted(self.editor.midi_wants());
        self.midi.flush();
        let name = self.editor.song_name();
        if self.playlist.as_ref().is_some_and(Playlist::is_standby) {
            self.log.tell(&format!("Ready for MIDI to play {name}"));
            if !self.editor.gear().is_some_and(MidiStatus::has_input_device) {
                self.log.tell("Nothing sends MIDI yet. `pintrack devices` lists the ports, or says why there are none");
            }
        } else {
            self.log.tell(&format!("Playing {name}"));
        }
        self.playlist.iter_mut().for_each(|playlist| playlist.start(&mut self.editor));
    }
}
