//! The audio thread's side: the one source of sound.

use super::desk::Studio;
use super::guard::Guard;
use super::link::{Command, EngineEnd, Returned, Status};
use super::midi::{
    Act, Body, Incoming, Keyboard, Knobs, Message, MidiNote, Outbox, Outgoing, Played, Timeline, controller,
};
use super::plan::Plan;
use super::rig::Rig;
use super::sequencer::Stage;
use super::transport::Transport;
use super::voices::{NoteEvent, Owner, Voice};
use super::{EDIT_RAMP_SECONDS, Frame, Sound};
use crate::dsp::{BLOCK, FlushDenormals, Ramp};
use crate::modules::Clock;
use crate::song::limits;

pub struct Engine {
    studio: Studio,
    transport: Transport,
    keyboard: Keyboard,
    inbox: Timeline<Incoming>,
    /// Whether so much came in at once that the end of a note may have been lost.
    is_flooded: bool,
    guard: Guard,
    /// Falls to 0 to silence everything; the effects are then emptied, and it rises again.
    hush: Ramp,
    voice_limit: Option<usize>,
    is_probing: bool,
    /// The latest block, and how much of it has been handed out.
    block: Sound,
    taken: usize,
    frames: u64,
    commands_done: u64,
    rate: u32,
    link: EngineEnd,
}

impl Engine {
    pub(super) fn new(mut plan: Box<Plan>, rate: u32, link: EngineEnd) -> Self {
        let mut rig = Rig::new(rate);
        rig.block.clock.tempo = plan.score.song.tempo as f32;
        rig.apply(&mut plan);
        rig.reset_effects();
        Self {
            transport: Transport::new(&plan.score, rate),
            studio: Studio { rig, score: plan.score, outbox: Outbox::new(rate), knobs: Knobs::new() },
            keyboard: Keyboard::new(),
            inbox: Timeline::new(),
            is_flooded: false,
            guard: Guard::new(rate),
            hush: Ramp::steady(1.0),
            voice_limit: None,
            is_probing: false,
            block: Sound::SILENT,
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
    pub(super) fn fill(&mut self, mut buffer: &mut [Frame]) {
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
        self.is_flooded |= !self.inbox.add(frame, incoming, is_vital) && is_vital;
    }

    /// The first frame that is yet to be computed, and its beat.
    pub fn next_beat(&self) -> (u64, f64) {
        (self.frames, self.studio.rig.block.clock.beats)
    }

    /// Musical time from that frame on, for a host that keeps it while no song plays.
    pub fn clock(&mut self) -> &mut Clock {
        &mut self.studio.rig.block.clock
    }

    /// The frames that `render` has handed out.
    pub fn now(&self) -> u64 {
        self.frames - (BLOCK - self.taken) as u64
    }

    /// The next MIDI message that goes with the sound that has been handed out, and its frame.
    pub fn take_outgoing(&mut self) -> Option<(u64, Outgoing)> {
        let now = self.now();
        self.studio.outbox.queue.take_before(now)
    }

    /// The notes from outside that are yet to start, are held or can still be heard. One may come more than once.
    pub fn midi_notes(&self) -> impl Iterator<Item = MidiNote> {
        let coming = self.inbox.events().filter_map(|incoming| match *incoming {
            Incoming::Strike(note, _) => Some(note),
            Incoming::Midi(_, Message::To(channel, Body::NoteOn(key, _))) => Some(MidiNote { channel, key, id: None }),
            _ => None,
        });
        coming.chain(self.keyboard.notes()).chain(self.studio.rig.voices().filter_map(Voice::midi_note))
    }

    /// Makes an engine that plays no song and drives no gear sound as a new one would, from the next frame. Only the
    /// count of frames goes on. It allocates nothing, and does not go through the memories of delays and convolvers.
    pub fn restart(&mut self) {
        self.studio.rig.restart();
        self.studio.knobs = Knobs::new();
        self.keyboard.restart();
        self.inbox.clear();
        (self.guard, self.hush) = (Guard::new(self.rate), Ramp::steady(1.0));
        (self.is_flooded, self.taken) = (false, BLOCK);
    }

    /// Whether every voice and tail has ended.
    pub(super) fn is_quiet(&self) -> bool {
        self.studio.rig.is_quiet()
    }

    pub(super) fn rig(&mut self) -> &mut Rig {
        &mut self.studio.rig
    }

    fn next_block(&mut self) {
        self.studio.outbox.block_start = self.frames;
        // A command waits until there is room for what it may send back.
        while !self.link.returns.is_full()
            && let Ok(command) = self.link.commands.pop()
        {
            self.commands_done += 1;
            if let Some(returned) = self.obey(command) {
                let pushed = self.link.returns.push(returned);
                debug_assert!(pushed.is_ok(), "there was room");
            }
        }
        if self.is_probing {
            self.studio.rig.taps.probe = Sound::SILENT;
        }
        self.studio.rig.taps.watched.fill(None);
        self.play_block();
        // If the ring is full, the same runaways have been reported already.
        self.studio.rig.finish_block(&mut self.block, |runaway| _ = self.link.runaways.push(runaway));
        if let Some(limit) = self.voice_limit {
            self.studio.rig.shed_voices(limit);
        }
        self.block.scale(0..BLOCK, self.hush);
        self.hush.advance(BLOCK);
        if self.hush.value() == 0.0 {
            self.studio.rig.reset_effects();
            self.hush.go_to(1.0, BLOCK as u32);
        }
        let peaks = self.guard.process(&mut self.block);
        self.link.meters.write(if self.is_probing { &self.studio.rig.taps.probe } else { &self.block }, peaks);
        self.frames += BLOCK as u64;
        self.taken = 0;
    }

    /// Runs the song, and between its stretches all that has come in, so that everything happens in order.
    fn play_block(&mut self) {
        let mut done = 0;
        loop {
            let next = self.inbox.take_before(self.frames + BLOCK as u64);
            let until = next.map_or(BLOCK, |(frame, _)| frame.saturating_sub(self.frames) as usize).max(done);
            if until > done {
                self.transport.run(until - done, &mut self.studio.desk(done));
            }
            done = until;
            let Some((_, incoming)) = next else { break };
            self.take(done, incoming);
        }
        if self.is_flooded && self.inbox.is_empty() {
            self.is_flooded = false;
            self.keyboard
                .silence(&mut self.studio.desk(BLOCK - 1), &mut teller(&mut self.link, &self.transport, self.frames));
        }
        self.studio.outbox.finish_block(&self.studio.score);
    }

    fn take(&mut self, frame: usize, incoming: Incoming) {
        let (mut desk, mut tell) =
            (self.studio.desk(frame), teller(&mut self.link, &self.transport, self.frames + frame as u64));
        match incoming {
            Incoming::Midi(port, Message::To(channel, body)) => {
                if let Body::Controller(controller @ ..limits::CONTROLLERS, value) = body {
                    tell(Act::Turn { channel, controller, value });
                    if desk.turn(channel, controller, value) {
                        return;
                    }
                }
                self.keyboard.take(port, channel, body, &mut desk, &mut tell);
                // Effects are shared, so their tails can be cut only if nothing else is meant to sound.
                let is_alone = !self.transport.is_playing && self.keyboard.is_idle();
                if is_alone && matches!(body, Body::Controller(controller::ALL_SOUND_OFF, _)) {
                    self.hush.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
                }
            }
            Incoming::Midi(port, Message::Reset) | Incoming::Unplugged(port) => {
                self.keyboard.let_go(port, &mut desk, &mut tell)
            }
            Incoming::Midi(port, message) => self.transport.hear(port, message, desk.now()),
            Incoming::Strike(note, velocity) => self.keyboard.take_strike(note, velocity, &mut desk, &mut tell),
            Incoming::Notes(notes, act) => self.keyboard.act(notes, act, &mut desk, &mut tell),
            Incoming::Knob { track, value, frames } => Knobs::glide(track, value, frames, frame, desk.score, desk.rig),
        }
    }

    fn obey(&mut self, command: Command) -> Option<Returned> {
        let desk = &mut self.studio.desk(0);
        match command {
            Command::Plan(mut plan) => {
                self.apply(&mut plan);
                return Some(Returned::Plan(plan, self.frames));
            }
            Command::Play(sequencer) => return Some(Returned::Sequencer(self.transport.play(sequencer, desk))),
            Command::Resume(mut bookmark) => {
                self.transport.resume(&mut bookmark, desk);
                return Some(Returned::Bookmark(bookmark));
            }
            Command::Stop => self.transport.stop(desk),
            Command::Silence => {
                self.transport.stop(desk);
                desk.rig.pools().for_each(|pool| pool.fade_all());
                self.keyboard.silence(desk, &mut teller(&mut self.link, &self.transport, self.frames));
                desk.outbox.silence();
                self.hush.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
            }
            Command::NoteOn { instrument, key, velocity } => {
                desk.note(0, instrument, Owner::Live(key), NoteEvent::On(desk.score.strike(key, velocity)?))
            }
            Command::NoteOff { instrument, key } => desk.note(0, instrument, Owner::Live(key), NoteEvent::Off),
            Command::Metronome(is_on) => desk.rig.metronome.is_on = is_on,
            Command::VoiceLimit(limit) => self.voice_limit = limit,
            Command::Select(instrument) => self.keyboard.select(instrument),
            Command::SendClock(is_on) => self.transport.send_clock(is_on, desk),
            Command::FollowClock(follower) => return self.transport.follow(follower, desk).map(Returned::Follower),
            Command::GearChanged => desk.outbox.forget_lines(),
        }
        None
    }

    fn apply(&mut self, plan: &mut Plan) {
        let studio = &mut self.studio;
        studio.rig.apply(plan);
        self.is_probing = plan.is_probing;
        std::mem::swap(&mut studio.score, &mut plan.score);
        let new_position = |old| plan.new_position(old);
        studio.outbox.follow_edit(&studio.score, new_position);
        studio.knobs.follow_edit(self.frames, &studio.score, &mut studio.rig);
        self.keyboard.follow_edit(new_position);
        self.transport.follow_edit(&plan.score, new_position, &mut studio.desk(0));
    }

    pub(super) fn publish(&mut self) {
        // First, so that it is never older than the status.
        self.transport.mark(self.link.bookmark.input_buffer_mut(), &self.studio, self.frames);
        self.link.bookmark.publish();
        let (Transport { sequencer, is_playing, is_led, .. }, Studio { rig, score, outbox, .. }) =
            (&self.transport, &self.studio);
        let leader_tempo = self.transport.leader_tempo(self.frames);
        let status = Status {
            playing: *is_playing,
            is_led: *is_led,
            hears_clock: leader_tempo.is_some(),
            position: sequencer.position,
            row_fraction: sequencer.row_fraction() as f32,
            tempo: if *is_playing { sequencer.tempo } else { leader_tempo.unwrap_or(score.song.tempo) },
            seconds: sequencer.seconds(),
            frames: self.frames,
            silent: !is_playing && rig.is_quiet() && outbox.is_idle(),
            peak: self.guard.peak,
            guarded_frames: self.guard.guarded_frames,
        };
        let snapshot = self.link.snapshot.input_buffer_mut();
        (snapshot.status, snapshot.commands_done, snapshot.watched) = (status, self.commands_done, rig.taps.watched);
        snapshot.voices.fill(0);
        for (position, count) in rig.sounding().take_while(|(position, _)| *position < limits::INSTRUMENTS) {
            snapshot.voices[position] = count as u16;
        }
        self.link.snapshot.publish();
    }
}

/// Tells the editor what is played at this moment. If the ring is full, nobody is reading.
fn teller<'a>(link: &'a mut EngineEnd, transport: &Transport, frame: u64) -> impl FnMut(Act) + use<'a> {
    let at = transport.moment();
    move |act| _ = link.played.push(Played { act, frame, at })
}
