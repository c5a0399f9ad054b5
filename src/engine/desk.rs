//! What notes are played on: the instruments, and the MIDI gear that they drive.

use super::instrument::Instrument;
use super::midi::{Body, Knobs, Message, Outbox, PortId};
use super::rig::Rig;
use super::sequencer::{Score, Stage};
use super::voices::{Gesture, NoteEvent, NoteFilter, Owner};
use crate::dsp::BLOCK;
use crate::song::{Channel, GraphRef};

pub struct Studio {
    pub score: Score,
    pub rig: Rig,
    pub outbox: Outbox,
    pub knobs: Knobs,
}

/// The studio, lent for one stretch of a block. Frames count from that stretch's start.
pub struct Desk<'a> {
    pub score: &'a Score,
    pub rig: &'a mut Rig,
    pub outbox: &'a mut Outbox,
    pub knobs: &'a mut Knobs,
    /// The stretch's first frame in the block.
    pub start: usize,
    /// The block's frames for each of the sequencer's. It is 1 unless another device leads.
    pub stretch: f64,
}

impl Studio {
    pub fn desk(&mut self, start: usize) -> Desk<'_> {
        let Self { score, rig, outbox, knobs } = self;
        Desk { score, rig, outbox, knobs, start, stretch: 1.0 }
    }
}

impl Desk<'_> {
    /// The engine's frame at the stretch's start.
    pub fn now(&self) -> u64 {
        self.outbox.block_start + self.start as u64
    }

    pub fn gesture(&mut self, instrument: usize, gesture: Gesture) {
        self.rig.instrument_at(instrument, self.start).into_iter().for_each(|it| it.gesture(gesture));
    }

    /// Ends notes with no release, those in their release too.
    pub fn fade_notes(&mut self, notes: NoteFilter) {
        for index in 0..self.rig.instrument_count() {
            let pools = self.rig.instrument_at(index, self.start).into_iter().flat_map(Instrument::pools);
            pools.for_each(|pool| pool.fade_notes(notes));
        }
    }

    pub fn release_where(&mut self, chosen: fn(Owner) -> bool) {
        self.rig.pools().for_each(|pool| pool.release_where(chosen));
        self.outbox.release_where(self.start, chosen);
    }

    /// Puts back what the song's effects have moved on other gear.
    pub fn put_back_effects(&mut self, frame: usize) {
        self.outbox.put_back_effects(self.in_block(frame));
    }

    /// Tells whether the song has a knob for that controller.
    pub fn turn(&mut self, channel: Channel, controller: u8, value: u8) -> bool {
        self.knobs.turn((channel, controller, value), self.start, self.now(), self.score, self.rig)
    }

    /// Sends a message to the gear that an instrument drives, if it drives any.
    pub fn pass_on(&mut self, instrument: usize, body: Body) {
        self.outbox.pass_on(self.start, instrument, body, self.score);
    }

    pub fn send(&mut self, frame: usize, port: PortId, message: Message) {
        self.outbox.send(self.in_block(frame), port, message);
    }

    fn in_block(&self, frame: usize) -> usize {
        (self.start + (frame as f64 * self.stretch) as usize).min(BLOCK - 1)
    }
}

impl Stage for Desk<'_> {
    fn note(&mut self, frame: usize, instrument: usize, owner: Owner, event: NoteEvent) {
        let frame = self.in_block(frame);
        self.rig.note(frame, instrument, owner, event);
        self.outbox.note(frame, instrument, owner, event, self.score);
    }

    fn automate(&mut self, frame: usize, graph: GraphRef, track: usize, value: Option<f32>, frames: u32) {
        if !self.knobs.grips(track, self.now(), self.score) {
            self.rig.automate(self.in_block(frame), graph, track, value, frames);
        }
    }

    fn tempo(&mut self, frame: usize, tempo: f64) {
        self.rig.tempo(self.in_block(frame), tempo);
    }

    fn beat(&mut self, frame: usize, starts_bar: bool) {
        self.rig.beat(self.in_block(frame), starts_bar);
    }
}
