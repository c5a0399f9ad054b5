//! Live notes, and the switches that are no part of a song.

use std::ops::RangeInclusive;

use super::state::Controller;
use crate::engine::midi::{ClockFollower, KnobMode};
use crate::engine::realtime::EngineCommand;
use crate::engine::sequencer::PreparedSong;
use crate::song::{Channel, InstrumentId, Key};

impl Controller {
    /// It does nothing if the song lacks that instrument.
    pub fn note_on(&mut self, instrument: InstrumentId, key: Key, velocity: u8) {
        self.held.retain(|held| (held.0, held.1) != (instrument, key));
        self.held.push((instrument, key, velocity));
        self.send(EngineCommand::NoteOn { instrument, key, velocity });
    }

    pub fn note_off(&mut self, instrument: InstrumentId, key: Key) {
        self.held.retain(|held| (held.0, held.1) != (instrument, key));
        self.send(EngineCommand::NoteOff { instrument, key });
    }

    /// Chooses the instrument that MIDI plays, on the channels that none claims.
    /// While the song lacks it, the first plays.
    pub fn select(&mut self, instrument: InstrumentId) {
        self.send(EngineCommand::Select(instrument));
    }

    pub fn set_metronome(&mut self, is_on: bool) {
        self.send(EngineCommand::Metronome(is_on));
    }

    /// Fades out the quietest voices whenever more than `limit` sound.
    pub fn set_voice_limit(&mut self, limit: Option<usize>) {
        self.send(EngineCommand::VoiceLimit(limit));
    }

    pub fn send_clock(&mut self, is_on: bool) {
        self.send(EngineCommand::SendClock(is_on));
    }

    pub fn follow_clock(&mut self, is_on: bool) {
        let follower = || Box::new(ClockFollower::new(&PreparedSong::new(self.song()), self.settings().rate));
        self.send(EngineCommand::FollowClock(is_on.then(follower)));
    }

    /// With no `channel`, on each.
    pub fn set_knob_mode(&mut self, controllers: RangeInclusive<u8>, channel: Option<Channel>, mode: KnobMode) {
        self.send(EngineCommand::KnobMode(controllers, channel, mode));
    }

    /// Has programs and bend ranges sent again with the next notes.
    pub fn resend_midi_setup(&mut self) {
        self.send(EngineCommand::MidiPortsChanged);
    }
}
