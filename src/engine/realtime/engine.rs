//! The audio thread's side: the one source of sound.

use super::guard::OutputGuard;
use super::link::{Command, EngineEnd, PlayedReport, Rearrangement, Returned};
use super::status::Status;
use super::transport::Transport;
use crate::dsp::{BLOCK, FlushDenormals, Ramp};
use crate::engine::events::{EventSink, MidiNote, NoteEvent, Owner};
use crate::engine::graph::StereoBlock;
use crate::engine::instruments::{Mixer, Plan, PlanSerial};
use crate::engine::midi::controller;
use crate::engine::midi::{
    ChannelMessage, Destinations, EventQueue, Incoming, Knobs, Message, MidiInput, MidiOutput, Outgoing, PlayedEvent,
};
use crate::engine::settings::{EDIT_RAMP_SECONDS, Frame};
use crate::engine::voices::Voice;
use crate::modules::SongClock;
use crate::song::limits;

pub struct Engine {
    destinations: Destinations,
    /// Of the last plan that it took.
    serial: PlanSerial,
    transport: Transport,
    midi_input: MidiInput,
    incoming_events: EventQueue<Incoming>,
    /// Whether so much came in at once that the end of a note may have been lost.
    has_overflowed: bool,
    guard: OutputGuard,
    /// Falls to 0 to silence everything; the effects are then emptied, and it rises again.
    master_fade: Ramp,
    voice_limit: Option<usize>,
    is_probing: bool,
    /// The latest block, and how much of it has been handed out.
    block: StereoBlock,
    taken: usize,
    frames: u64,
    commands_done: u64,
    rate: u32,
    link: EngineEnd,
}

impl Engine {
    pub(in crate::engine) fn new(mut plan: Box<Plan>, rate: u32, link: EngineEnd) -> Self {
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
            is_probing: false,
            block: StereoBlock::SILENT,
            taken: BLOCK,
            frames: 0,
            commands_done: 0,
            rate,
            link,
        }
    }

    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// Fills `buffer` with the next frames. It never allocates, frees, locks or does I/O.
    ///
    /// Sound is computed in blocks of a fixed length and handed out from there, so the samples are the same
    /// for any length of buffer.
    pub fn render(&mut self, buffer: &mut [Frame]) {
        let frames_before = self.frames;
        self.fill(buffer);
        if self.frames > frames_before {
            self.publish();
        }
    }

    /// As [`Engine::render`], but the controller hears nothing of it until [`Engine::publish`].
    pub(in crate::engine) fn fill(&mut self, mut buffer: &mut [Frame]) {
        let _flushing = FlushDenormals::begin();
        while !buffer.is_empty() {
            if self.taken == BLOCK {
                self.next_block();
            }
            let (now, later) = buffer.split_at_mut(buffer.len().min(BLOCK - self.taken));
            let [left, right] = &self.block.0;
            for ((frame, left), right) in now.iter_mut().zip(&left[self.taken..]).zip(&right[self.taken..]) {
                *frame = [*left, *right];
            }
            self.taken += now.len();
            buffer = later;
        }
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

    fn next_block(&mut self) {
        self.destinations.midi_output.block_start = self.frames;
        // A command waits until there is room for what it may send back.
        while !self.link.returns.is_full()
            && let Ok(command) = self.link.commands.pop()
        {
            self.commands_done += 1;
            if let Some(returned) = self.execute(command) {
                let pushed = self.link.returns.push(returned);
                debug_assert!(pushed.is_ok(), "there was room");
            }
        }
        if self.is_probing {
            self.destinations.mixer.taps.probe = StereoBlock::SILENT;
        }
        self.destinations.mixer.taps.watched.fill(None);
        self.play_block();
        // If the ring is full, the same runaways have been reported already.
        self.destinations.mixer.finish_block(&mut self.block, |runaway| _ = self.link.runaways.push(runaway));
        if let Some(limit) = self.voice_limit {
            self.destinations.mixer.limit_voices(limit);
        }
        self.block.scale(0..BLOCK, self.master_fade);
        self.master_fade.advance(BLOCK);
        if self.master_fade.value() == 0.0 {
            self.destinations.mixer.reset_effects();
            self.master_fade.go_to(1.0, BLOCK as u32);
        }
        let peaks = self.guard.process(&mut self.block);
        self.link.meters.write(if self.is_probing { &self.destinations.mixer.taps.probe } else { &self.block }, peaks);
        self.frames += BLOCK as u64;
        self.taken = 0;
    }

    /// Runs the song, and between its segments all that has come in, so that everything happens in order.
    fn play_block(&mut self) {
        let mut done = 0;
        loop {
            let next = self.incoming_events.take_before(self.frames + BLOCK as u64);
            let until = next.map_or(BLOCK, |(frame, _)| frame.saturating_sub(self.frames) as usize).max(done);
            if until > done {
                self.transport.run(until - done, &mut self.destinations.router(done));
            }
            done = until;
            let Some((_, incoming)) = next else { break };
            self.handle_incoming(done, incoming);
        }
        if self.has_overflowed && self.incoming_events.is_empty() {
            self.has_overflowed = false;
            self.midi_input.silence(
                &mut self.destinations.router(BLOCK - 1),
                &mut reporter(&mut self.link, &self.transport, self.serial, self.frames),
            );
        }
        self.destinations.midi_output.finish_block(&self.destinations.prepared);
    }

    fn handle_incoming(&mut self, frame: usize, incoming: Incoming) {
        let (mut router, mut report) = (
            self.destinations.router(frame),
            reporter(&mut self.link, &self.transport, self.serial, self.frames + frame as u64),
        );
        match incoming {
            Incoming::Midi(port, Message::Channel(channel, body)) => {
                if let ChannelMessage::Controller(controller @ ..limits::CONTROLLERS, value) = body {
                    report(PlayedEvent::Controller { channel, controller, value });
                    if router.turn(channel, controller, value) {
                        return;
                    }
                }
                self.midi_input.take(port, channel, body, &mut router, &mut report);
                // Effects are shared, so their tails can be cut only if nothing else is meant to sound.
                let is_alone = !self.transport.is_playing && self.midi_input.is_idle();
                if is_alone && matches!(body, ChannelMessage::Controller(controller::ALL_SOUND_OFF, _)) {
                    self.master_fade.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
                }
            }
            Incoming::Midi(port, Message::Reset) | Incoming::Unplugged(port) => {
                self.midi_input.release_port(port, &mut router, &mut report)
            }
            Incoming::Midi(port, message) => self.transport.receive(port, message, router.now()),
            Incoming::HostNoteOn(note, velocity) => {
                self.midi_input.host_note_on(note, velocity, &mut router, &mut report)
            }
            Incoming::Notes(notes, action) => self.midi_input.apply_action(notes, action, &mut router, &mut report),
            Incoming::Knob { track, value, frames } => {
                if let Some(input) = router.prepared.track_input(track) {
                    Knobs::glide(input, value, frames, frame, router.mixer);
                }
            }
        }
    }

    fn execute(&mut self, command: Command) -> Option<Returned> {
        let router = &mut self.destinations.router(0);
        match command {
            Command::Plan(mut plan, mut rearrangement) => {
                self.apply(&mut plan, rearrangement.as_deref_mut());
                return Some(Returned::Plan(plan, rearrangement, self.frames));
            }
            Command::Play(sequencer) => return Some(Returned::Sequencer(self.transport.play(sequencer, router))),
            Command::Resume(mut resume_point) => {
                self.transport.resume(&mut resume_point, router);
                return Some(Returned::ResumePoint(resume_point));
            }
            Command::Stop => self.transport.stop(router),
            Command::Silence => {
                self.transport.stop(router);
                router.mixer.pools().for_each(|pool| pool.fade_all());
                self.midi_input
                    .silence(router, &mut reporter(&mut self.link, &self.transport, self.serial, self.frames));
                router.midi_output.silence();
                self.master_fade.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
            }
            Command::NoteOn { instrument, key, velocity } => {
                let instrument = router.prepared.song.position_of(instrument)?;
                router.note(0, instrument, Owner::Live(key), NoteEvent::On(router.prepared.note_start(key, velocity)?))
            }
            Command::NoteOff { instrument, key } => {
                router.note(0, router.prepared.song.position_of(instrument)?, Owner::Live(key), NoteEvent::Off)
            }
            Command::Metronome(is_on) => router.mixer.metronome.is_on = is_on,
            Command::VoiceLimit(limit) => self.voice_limit = limit,
            Command::Select(instrument) => self.midi_input.select(instrument),
            Command::SendClock(is_on) => self.transport.send_clock(is_on, router),
            Command::FollowClock(follower) => {
                return self.transport.follow(follower, router).map(Returned::ClockFollower);
            }
            Command::MidiPortsChanged => router.midi_output.forget_setup(),
        }
        None
    }

    fn apply(&mut self, plan: &mut Plan, rearrangement: Option<&mut Rearrangement>) {
        let destinations = &mut self.destinations;
        destinations.mixer.apply(plan);
        (self.serial, self.is_probing) = (plan.serial, plan.is_probing);
        std::mem::swap(&mut destinations.prepared, &mut plan.prepared);
        let new_position = |old| rearrangement.as_ref().map_or(Some(old), |it| it.map.instruments.new_position(old));
        destinations.midi_output.follow_edit(&destinations.prepared, new_position);
        destinations.knobs.follow_edit(self.frames, &destinations.prepared, &mut destinations.mixer);
        self.midi_input.follow_edit(new_position);
        self.transport.follow_edit(rearrangement, &mut destinations.router(0));
    }

    pub(in crate::engine) fn publish(&mut self) {
        // First, so that it is never older than the status.
        let resume_point = self.link.resume_point.input_buffer_mut();
        resume_point.serial = self.serial;
        self.transport.save_resume_point(resume_point, &self.destinations, self.frames);
        self.link.resume_point.publish();
        let (
            Transport { sequencer, is_playing, is_clock_driven, .. },
            Destinations { mixer, prepared, midi_output, .. },
        ) = (&self.transport, &self.destinations);
        let leader_tempo = self.transport.leader_tempo(self.frames);
        let status = Status {
            playing: *is_playing,
            is_clock_driven: *is_clock_driven,
            has_clock: leader_tempo.is_some(),
            row_fraction: sequencer.row_fraction() as f32,
            tempo: if *is_playing { sequencer.tempo } else { leader_tempo.unwrap_or(prepared.song.tempo) },
            seconds: sequencer.seconds(),
            frames: self.frames,
            silent: !is_playing && mixer.is_quiet() && midi_output.is_idle(),
            peak: self.guard.peak,
            guarded_frames: self.guard.guarded_frames,
            ..Status::default()
        };
        let snapshot = self.link.snapshot.input_buffer_mut();
        (snapshot.status, snapshot.commands_done, snapshot.watched) = (status, self.commands_done, mixer.taps.watched);
        (snapshot.serial, snapshot.play_head) = (self.serial, sequencer.play_head());
        snapshot.voices.fill(0);
        for (position, count) in mixer.sounding().take_while(|(position, _)| *position < limits::INSTRUMENTS) {
            snapshot.voices[position] = count as u16;
        }
        self.link.snapshot.publish();
    }
}

/// Tells the editor what is played at this moment. If the ring is full, nobody is reading.
fn reporter<'a>(
    link: &'a mut EngineEnd,
    transport: &Transport,
    serial: PlanSerial,
    frame: u64,
) -> impl FnMut(PlayedEvent) + use<'a> {
    let at = transport.play_head();
    move |event| _ = link.played.push(PlayedReport { serial, event, frame, at })
}
