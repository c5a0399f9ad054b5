//! The app's side of the engine: compiles edits, sends commands, frees what comes back.

use std::collections::VecDeque;

use super::request::TransportRequest;
use super::seek::{Seek, have_same_instruments};
use crate::dsp::{BLOCK, Quality};
use crate::engine::compile::{CompileInput, Compiler, PlanProgress, PlanSerial};
use crate::engine::graph::MOST_WATCHED;
use crate::engine::midi::{ClockFollower, Played};
use crate::engine::realtime::{
    Command, ControllerEnd, Engine, ResumePoint, Returned, SCOPE_FRAMES, Snapshot, Status, link,
};
use crate::engine::sequencer::PreparedSong;
use crate::engine::settings::{EDIT_RAMP_SECONDS, Frame, Settings};
use crate::song::{Key, Song, Target};

/// Beyond so many plans that the engine has not taken, edits wait and merge.
const MOST_PLANS_ON_THE_WAY: u64 = 4;

pub(super) enum Queued {
    /// Compiled only when it can be sent, since each plan builds on the last.
    Edit(Box<CompileInput>),
    Command(Command),
}

pub struct Controller {
    pub(super) input: CompileInput,
    pub(super) compiler: Compiler,
    pub(super) queue: VecDeque<Queued>,
    /// The last plan sent, the last one taken, and the last one whose ramps have ended.
    pub(super) sent: PlanSerial,
    pub(super) taken: PlanSerial,
    pub(super) faded: PlanSerial,
    /// Plans that are still ramping, each with the frame on which it took effect.
    pub(super) ramping: VecDeque<(PlanSerial, u64)>,
    pub(super) commands_sent: u64,
    /// The last start or stop, until the engine has done so many commands and so has obeyed it.
    pub(super) request: Option<(TransportRequest, u64)>,
    /// The search for where that start lies, while it lasts.
    pub(super) seek: Option<Seek>,
    /// The live notes that are down: the instrument, the key and the velocity.
    pub(super) held: Vec<(usize, Key, u8)>,
    pub(super) snapshot: Snapshot,
    pub(super) scope: Vec<Frame>,
    pub(super) runaways: Vec<String>,
    pub(super) link: ControllerEnd,
}

/// Compiles a song. The engine goes to the audio thread, and the controller stays with the app.
pub fn start(song: &Song, settings: Settings) -> (Engine, Controller) {
    let (input, mut compiler, first) =
        (CompileInput::new(song, settings), Compiler::default(), PlanProgress::FIRST.serial);
    let plan = compiler.plan(&input, PlanProgress::FIRST);
    let status = Status { tempo: song.tempo, silent: true, ..Status::default() };
    let (engine_end, mut link) = link(status, &ResumePoint::stopped(&plan.prepared, settings.rate));
    let controller = Controller {
        input,
        compiler,
        queue: VecDeque::new(),
        sent: first,
        taken: first,
        faded: first,
        ramping: VecDeque::new(),
        commands_sent: 0,
        request: None,
        seek: None,
        held: Vec::new(),
        snapshot: link.snapshot.read().clone(),
        scope: vec![[0.0; 2]; SCOPE_FRAMES],
        runaways: Vec::new(),
        link,
    };
    (Engine::new(plan, settings.rate, engine_end), controller)
}

impl Controller {
    /// Makes an edit heard. Only the graphs that changed are compiled.
    pub fn update(&mut self, song: &Song) {
        self.input.song = song.clone();
        self.send_edit();
        self.renew_seek();
    }

    /// Changes the quality, with a cross-fade.
    pub fn set_quality(&mut self, quality: Quality) {
        if std::mem::replace(&mut self.input.settings.quality, quality) != quality {
            self.send_edit();
        }
    }

    /// Has the scope show a source, in the newest voice, instead of the output.
    pub fn probe(&mut self, output: Option<Target>) {
        if self.input.probe != output {
            self.input.probe = output;
            self.send_edit();
        }
    }

    /// Chooses the inputs whose live values [`Controller::watched`] gives. Only the first 64 count.
    pub fn watch(&mut self, mut inputs: Vec<Target>) {
        inputs.truncate(MOST_WATCHED);
        if self.input.watched != inputs {
            self.input.watched = inputs;
            self.send_edit();
        }
    }

    pub fn note_on(&mut self, instrument: usize, key: Key, velocity: u8) {
        self.held.retain(|held| (held.0, held.1) != (instrument, key));
        self.held.push((instrument, key, velocity));
        self.send(Command::NoteOn { instrument, key, velocity });
    }

    pub fn note_off(&mut self, instrument: usize, key: Key) {
        self.held.retain(|held| (held.0, held.1) != (instrument, key));
        self.send(Command::NoteOff { instrument, key });
    }

    pub fn set_metronome(&mut self, is_on: bool) {
        self.send(Command::Metronome(is_on));
    }

    /// Fades out the quietest voices whenever more than `limit` sound.
    pub fn set_voice_limit(&mut self, limit: Option<usize>) {
        self.send(Command::VoiceLimit(limit));
    }

    /// Chooses the instrument that MIDI plays, on the channels that none claims.
    pub fn select(&mut self, instrument: usize) {
        self.send(Command::Select(instrument));
    }

    pub fn send_clock(&mut self, is_on: bool) {
        self.send(Command::SendClock(is_on));
    }

    pub fn follow_clock(&mut self, is_on: bool) {
        let follower = || Box::new(ClockFollower::new(&PreparedSong::new(&self.input.song), self.input.settings.rate));
        self.send(Command::FollowClock(is_on.then(follower)));
    }

    /// Has programs and bend ranges sent again with the next notes.
    pub fn resend_midi_setup(&mut self) {
        self.send(Command::MidiPortsChanged);
    }

    /// The next thing that was played over MIDI.
    pub fn take_played(&mut self) -> Option<Played> {
        self.link.played.pop().ok()
    }

    /// Reads what the engine has reported and sends what has waited. Call it often unless the engine is
    /// both silent and settled.
    pub fn poll(&mut self) {
        self.receive();
        self.collect_seek();
        self.link.meters.read_scope(&mut self.scope);
        if self.queue.is_empty() && self.compiler.oldest_edit().is_some_and(|serial| serial <= self.faded) {
            // The same song again, now without what has faded out.
            self.queue.push_back(Queued::Edit(Box::new(self.input.clone())));
        }
        self.flush();
    }

    /// Whether the engine has done all that it was told, and nothing is left to tidy up.
    pub fn is_settled(&self) -> bool {
        self.is_caught_up() && self.seek.is_none() && self.taken == self.sent && self.compiler.oldest_edit().is_none()
    }

    /// The live value of a watched input, or `None` while nothing sounds there.
    pub fn watched(&self, index: usize) -> Option<f32> {
        (*self.snapshot.watched.get(index)?).filter(|value| value.is_finite() && self.is_caught_up())
    }

    /// How many of an instrument's voices sound.
    pub fn voices(&self, instrument: usize) -> u32 {
        self.snapshot.voices.get(instrument).map_or(0, |count| u32::from(*count))
    }

    /// Each side's highest sample since the last call.
    pub fn take_peaks(&mut self) -> [f32; 2] {
        self.link.meters.take_peaks()
    }

    /// The latest frames of the output or the probe, oldest first.
    pub fn scope(&self) -> &[Frame] {
        &self.scope
    }

    /// A line for each thing that has run away since the last call.
    pub fn take_runaways(&mut self) -> Vec<String> {
        std::mem::take(&mut self.runaways)
    }

    pub fn settings(&self) -> Settings {
        self.input.settings
    }

    fn is_caught_up(&self) -> bool {
        self.queue.is_empty() && self.snapshot.commands_done == self.commands_sent
    }

    pub(super) fn send(&mut self, command: Command) {
        self.queue.push_back(Queued::Command(command));
        self.flush();
    }

    fn send_edit(&mut self) {
        self.queue.pop_back_if(|last| matches!(last, Queued::Edit(_)));
        // Each note that is typed is an edit and a live note, so edits must merge across those or pile up.
        let is_live = |it: &&mut Queued| {
            matches!(it, Queued::Command(Command::NoteOn { .. } | Command::NoteOff { .. } | Command::Select(_)))
        };
        match self.queue.iter_mut().rev().find(|it| !is_live(it)) {
            Some(Queued::Edit(earlier)) if have_same_instruments(&earlier.song, &self.input.song) => {
                **earlier = self.input.clone()
            }
            _ => self.queue.push_back(Queued::Edit(Box::new(self.input.clone()))),
        }
        self.receive();
        self.flush();
    }

    pub(super) fn receive(&mut self) {
        self.snapshot.clone_from(self.link.snapshot.read());
        while let Ok(returned) = self.link.returns.pop() {
            if let Returned::Plan(plan, frame) = returned {
                self.taken = plan.serial;
                self.ramping.push_back((plan.serial, frame));
            }
        }
        let ramp_frames = (EDIT_RAMP_SECONDS * self.input.settings.rate as f32) as u64 + BLOCK as u64;
        while let Some((serial, _)) =
            self.ramping.pop_front_if(|(_, began)| *began + ramp_frames <= self.snapshot.status.frames)
        {
            self.faded = serial;
        }
        while let Ok((instrument, element)) = self.link.runaways.pop() {
            let line = self.compiler.describe_runaway(instrument, element);
            if !self.runaways.contains(&line) {
                self.runaways.push(line);
            }
        }
        self.request.take_if(|(_, commands)| *commands <= self.snapshot.commands_done);
    }

    /// Sends what waits, in order, for as long as there is room.
    fn flush(&mut self) {
        while !self.link.commands.is_full() {
            let has_room_for_plan = self.sent.0 - self.taken.0 < MOST_PLANS_ON_THE_WAY;
            let command = match self.queue.pop_front_if(|next| has_room_for_plan || matches!(next, Queued::Command(_)))
            {
                Some(Queued::Command(command)) => command,
                Some(Queued::Edit(input)) => {
                    self.sent.0 += 1;
                    Command::Plan(self.compiler.plan(&input, PlanProgress { serial: self.sent, faded: self.faded }))
                }
                None => return,
            };
            self.commands_sent += 1;
            let pushed = self.link.commands.push(command);
            debug_assert!(pushed.is_ok(), "there was room");
        }
    }
}
