//! The audio thread's side: the one source of sound.

use super::guard::OutputGuard;
use super::link::{EngineEnd, PlayedReport};
use super::succession::Succession;
use super::transport::Transport;
use crate::dsp::{BLOCK, Ramp};
use crate::engine::events::MidiNote;
use crate::engine::graph::StereoBlock;
use crate::engine::instruments::{Mixer, Plan, PlanSerial};
use crate::engine::midi::{
    ChannelMessage, Destinations, EventQueue, Incoming, Knobs, Message, MidiInput, MidiOutput, Outgoing, PlayedEvent,
};
use crate::engine::voices::Voice;
use crate::modules::SongClock;

/// The start of a bar of the song.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    /// As [`Engine::now`] counts.
    pub frame: u64,
    /// How many beats this engine has played before it.
    pub beats: f64,
}

pub struct Engine {
    pub(super) destinations: Destinations,
    /// Of the last plan that it took.
    pub(super) serial: PlanSerial,
    pub(super) transport: Transport,
    pub(super) midi_input: MidiInput,
    pub(super) incoming_events: EventQueue<Incoming>,
    /// Whether so much came in at once that the end of a note may have been lost.
    pub(super) has_overflowed: bool,
    pub(super) guard: OutputGuard,
    /// Falls to 0 to silence everything; the effects are then emptied, and it rises again.
    pub(super) master_fade: Ramp,
    pub(super) voice_limit: Option<usize>,
    /// The latest block, and how much of it has been handed out.
    pub(super) block: StereoBlock,
    pub(super) taken: usize,
    pub(super) frames: u64,
    pub(super) bar: Option<Bar>,
    pub(super) commands_done: u64,
    pub(super) rate: u32,
    pub(super) link: EngineEnd,
    pub(super) succession: Succession<Self>,
}

impl Engine {
    pub(in crate::engine) fn new(
        mut plan: Box<Plan>,
        rate: u32,
        link: EngineEnd,
        succession: Succession<Self>,
    ) -> Self {
        let mut mixer = Mixer::new(rate);
        mixer.block.clock.tempo = plan.prepared.song.tempo as f32;
        mixer.apply(&mut plan);
        mixer.reset_effects();
        Self {
            serial: plan.serial,
            transport: Transport::new(&plan.prepared, rate),
            destinations: Destinations {
                mixer,
                prepared: plan.prepared,
                midi_output: MidiOutput::new(rate),
                knobs: Knobs::new(),
            },
            midi_input: MidiInput::new(),
            incoming_events: EventQueue::new(),
            has_overflowed: false,
            guard: OutputGuard::new(rate),
            master_fade: Ramp::steady(1.0),
            voice_limit: None,
            block: StereoBlock::SILENT,
            taken: BLOCK,
            frames: 0,
            bar: None,
            commands_done: 0,
            rate,
            link,
            succession,
        }
    }

    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// The frames by which oversampling makes its sound late.
    pub fn latency(&self) -> usize {
        self.destinations.mixer.latency()
    }

    /// Has an event act [`BLOCK`] frames after the frame that lies `frames_from_now` into the next call of `render`.
    /// The delay is what keeps the latency constant, since up to a block is computed before it is asked for.
    pub fn receive(&mut self, frames_from_now: usize, incoming: Incoming) {
        self.receive_at(self.now() + (frames_from_now + BLOCK) as u64, incoming);
    }

    /// Has an event act on a frame, counted as [`Engine::now`] counts, or else on the first that is yet to be computed.
    pub fn receive_at(&mut self, frame: u64, incoming: Incoming) {
        let is_vital = incoming.ends_something();
        self.has_overflowed |= !self.incoming_events.add(frame, incoming, is_vital) && is_vital;
    }

    /// The first frame that is yet to be computed, and its beat.
    pub fn next_beat(&self) -> (u64, f64) {
        (self.frames, self.destinations.mixer.block.clock.beats)
    }

    /// Musical time from that frame on, for a host that keeps it while no song plays.
    pub fn clock(&mut self) -> &mut SongClock {
        &mut self.destinations.mixer.block.clock
    }

    /// The frames that `render` has handed out.
    pub fn now(&self) -> u64 {
        self.frames - (BLOCK - self.taken) as u64
    }

    /// The last bar that has begun since the last call.
    pub fn take_bar(&mut self) -> Option<Bar> {
        self.bar.take()
    }

    /// The frame on which the song has ended, by itself or by a launch, if it has since the last call. That may be up to
    /// a block after [`Engine::now`].
    pub fn take_end(&mut self) -> Option<u64> {
        self.transport.ended_at.take()
    }

    /// The next MIDI message that goes with the sound that has been handed out, and its frame.
    pub fn take_outgoing(&mut self) -> Option<(u64, Outgoing)> {
        let now = self.now();
        self.destinations.midi_output.queue.take_before(now)
    }

    /// The notes from outside that are yet to start, are held or can still be heard. One may come more than once.
    pub fn midi_notes(&self) -> impl Iterator<Item = MidiNote> {
        let coming = self.incoming_events.events().filter_map(|incoming| match *incoming {
            Incoming::HostNoteOn(note, _) => Some(note),
            Incoming::Midi(_, Message::Channel(channel, ChannelMessage::NoteOn(key, _))) => {
                Some(MidiNote { channel, key, id: None })
            }
            _ => None,
        });
        coming.chain(self.midi_input.notes()).chain(self.destinations.mixer.voices().filter_map(Voice::midi_note))
    }

    /// Makes an engine that plays no song and drives no gear sound as a new one would, from the next frame. Only the
    /// count of frames goes on. It allocates nothing, and does not go through the memories of delays and convolvers.
    pub fn restart(&mut self) {
        self.destinations.mixer.restart();
        self.destinations.knobs = Knobs::new();
        self.midi_input.restart();
        self.incoming_events.clear();
        (self.guard, self.master_fade) = (OutputGuard::new(self.rate), Ramp::steady(1.0));
        (self.has_overflowed, self.taken) = (false, BLOCK);
    }

    /// Whether every voice and tail has ended.
    pub(in crate::engine) fn is_quiet(&self) -> bool {
        self.destinations.mixer.is_quiet()
    }

    pub(in crate::engine) fn mixer(&mut self) -> &mut Mixer {
        &mut self.destinations.mixer
    }
}

/// Tells the editor what is played at this moment. If the ring is full, nobody is reading.
pub(super) fn reporter<'a>(
    link: &'a mut EngineEnd,
    transport: &Transport,
    serial: PlanSerial,
    frame: u64,
) -> impl FnMut(PlayedEvent) + use<'a> {
    let at = transport.play_head();
    move |event| _ = link.played.push(PlayedReport { serial, event, frame, at })
}
