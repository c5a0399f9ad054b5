//! What notes are played on: the instruments, and the MIDI gear that they drive.

use super::knobs::Knobs;
use super::message::{ChannelMessage, Message};
use super::output::MidiOutput;
use super::played::PlayedEvent;
use crate::dsp::BLOCK;
use crate::engine::events::{AutomatedInput, EventSink, NoteEvent, NoteFilter, NoteOwner, PortId};
use crate::engine::instruments::{Mixer, RunningInstrument};
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::ControlChange;
use crate::song::Channel;

pub struct Destinations {
    pub prepared: PreparedSong,
    pub mixer: Mixer,
    pub midi_output: MidiOutput,
    pub knobs: Knobs,
}

/// Sends events to the [`Destinations`], which it borrows for one segment of a block. Frames count from its start.
pub struct EventRouter<'a> {
    pub prepared: &'a PreparedSong,
    pub mixer: &'a mut Mixer,
    pub midi_output: &'a mut MidiOutput,
    pub knobs: &'a mut Knobs,
    /// The segment's first frame in the block.
    pub start: usize,
    /// The block's frames for each of the sequencer's. It is 1 unless another device leads.
    pub time_scale: f64,
}

impl Destinations {
    pub fn router(&mut self, start: usize) -> EventRouter<'_> {
        let Self { prepared, mixer, midi_output, knobs } = self;
        EventRouter { prepared, mixer, midi_output, knobs, start, time_scale: 1.0 }
    }
}

impl EventRouter<'_> {
    /// The engine's frame at the segment's start.
    pub fn now(&self) -> u64 {
        self.midi_output.block_start + self.start as u64
    }

    pub fn control_change(&mut self, instrument: usize, control_change: ControlChange) {
        self.mixer.control_change(self.start, instrument, control_change);
    }

    /// Lets go of the controls that an edit has left with no track to move them.
    pub fn release_unbound_controls(&mut self) {
        for instrument in 0..self.prepared.song.instruments.len() {
            let unbound =
                self.mixer.automated_controls(instrument).without(self.prepared.automated_controls(instrument));
            if !unbound.is_empty() {
                self.control_change(instrument, ControlChange::Released(unbound));
            }
        }
    }

    /// Ends notes with no release, those in their release too.
    pub fn fade_notes(&mut self, notes: NoteFilter) {
        for index in 0..self.mixer.instrument_count() {
            let pools = self.mixer.instrument_at(index, self.start).into_iter().flat_map(RunningInstrument::pools);
            pools.for_each(|pool| pool.fade_notes(notes));
        }
    }

    pub fn release_where(&mut self, chosen: fn(NoteOwner) -> bool) {
        self.mixer.pools().for_each(|pool| pool.release_where(chosen));
        self.midi_output.release_where(self.start, chosen);
    }

    /// Restores what the song's effects have moved on other gear.
    pub fn restore_effects(&mut self, frame: usize) {
        self.midi_output.restore_effects(self.in_block(frame));
    }

    /// Moves the inputs of the song's knobs for a controller. If it has none, gives the value for the instruments.
    pub fn turn(
        &mut self,
        channel: Channel,
        controller: u8,
        sent: u8,
        mut report: impl FnMut(PlayedEvent),
    ) -> Option<u8> {
        let read = self.knobs.read((channel, controller, sent), self.prepared, self.mixer);
        let (value, now) = (read.unwrap_or(sent), self.now());
        if read.is_some() && self.knobs.turn((channel, controller, value), self.start, now, self.prepared, self.mixer) {
            report(PlayedEvent::Knob { channel, controller, value });
            return None;
        }
        report(PlayedEvent::Controller { channel, controller, value });
        read
    }

    /// Sends a message to the gear that an instrument drives, if it drives any.
    pub fn forward(&mut self, instrument: usize, body: ChannelMessage) {
        self.midi_output.forward(self.start, instrument, body, self.prepared);
    }

    pub fn send(&mut self, frame: usize, port: PortId, message: Message) {
        self.midi_output.send(self.in_block(frame), port, message);
    }

    fn in_block(&self, frame: usize) -> usize {
        (self.start + (frame as f64 * self.time_scale) as usize).min(BLOCK - 1)
    }
}

impl EventSink for EventRouter<'_> {
    fn note(&mut self, frame: usize, instrument: usize, owner: NoteOwner, event: NoteEvent) {
        let frame = self.in_block(frame);
        self.mixer.note(frame, instrument, owner, event);
        self.midi_output.note(frame, instrument, owner, event, self.prepared);
    }

    fn automate(&mut self, frame: usize, input: AutomatedInput, value: Option<f32>, frames: u32) {
        if !self.knobs.holds(input, self.now()) {
            self.mixer.automate(self.in_block(frame), input, value, frames);
        }
    }

    fn tempo(&mut self, frame: usize, tempo: f64) {
        self.mixer.tempo(self.in_block(frame), tempo);
    }

    fn beat(&mut self, frame: usize, starts_bar: bool, beats: f64) {
        self.mixer.beat(self.in_block(frame), starts_bar, beats);
    }
}
