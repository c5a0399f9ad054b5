//! The app's side of the engine: compiles edits, sends commands, frees what comes back.

mod playback;
mod seek;

use std::collections::VecDeque;

use self::playback::Intent;
use self::seek::Seek;
use super::bookmark::Bookmark;
use super::compile::{Compiler, Serial, Turn, Wanted};
use super::link::{Command, ControllerEnd, Returned, SCOPE_FRAMES, Snapshot, Status, link};
use super::midi::{Follower, Played};
use super::sequencer::Score;
use super::sound::MOST_WATCHED;
use super::{EDIT_RAMP_SECONDS, Engine, Frame, Settings};
use crate::dsp::{BLOCK, Quality};
use crate::song::{Key, Song, Target};

/// Beyond so many plans that the engine has not taken, edits wait and merge.
const MOST_PLANS_ON_THE_WAY: u64 = 4;

enum Waiting {
    /// Compiled only when it can be sent, since each plan builds on the last.
    Edit(Box<Wanted>),
    Command(Command),
}

pub struct Controller {
    wanted: Wanted,
    compiler: Compiler,
    waiting: VecDeque<Waiting>,
    /// The last plan sent, the last one taken, and the last one whose ramps have ended.
    sent: Serial,
    taken: Serial,
    faded: Serial,
    /// Plans that are still ramping, each with the frame on which it took effect.
    ramping: VecDeque<(Serial, u64)>,
    commands_sent: u64,
    /// The last start or stop, until the engine has done so many commands and so has obeyed it.
    intent: Option<(Intent, u64)>,
    /// The search for where that start lies, while it lasts.
    seek: Option<Seek>,
    /// The live notes that are down: the instrument, the key and the velocity.
    held: Vec<(usize, Key, u8)>,
    snapshot: Snapshot,
    scope: Vec<Frame>,
    runaways: Vec<String>,
    link: ControllerEnd,
}

/// Compiles a song. The engine goes to the audio thread, and the controller stays with the app.
pub fn start(song: &Song, settings: Settings) -> (Engine, Controller) {
    let (wanted, mut compiler, first) = (Wanted::new(song, settings), Compiler::default(), Turn::FIRST.serial);
    let plan = compiler.plan(&wanted, Turn::FIRST);
    let status = Status { tempo: song.tempo, silent: true, ..Status::default() };
    let (engine_end, mut link) = link(status, &Bookmark::stopped(&plan.score, settings.rate));
    let controller = Controller {
        wanted,
        compiler,
        waiting: VecDeque::new(),
        sent: first,
        taken: first,
        faded: first,
        ramping: VecDeque::new(),
        commands_sent: 0,
        intent: None,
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
        self.wanted.song = song.clone();
        self.send_edit();
        self.renew_seek();
    }

    /// Changes the quality, with a cross-fade.
    pub fn set_quality(&mut self, quality: Quality) {
        if std::mem::replace(&mut self.wanted.settings.quality, quality) != quality {
            self.send_edit();
        }
    }

    /// Has the scope show a source, in the newest voice, instead of the output.
    pub fn probe(&mut self, output: Option<Target>) {
        if self.wanted.probe != output {
            self.wanted.probe = output;
            self.send_edit();
        }
    }

    /// Chooses the inputs whose live values [`Controller::watched`] gives. Only the first 64 count.
    pub fn watch(&mut self, mut inputs: Vec<Target>) {
        inputs.truncate(MOST_WATCHED);
        if self.wanted.watched != inputs {
            self.wanted.watched = inputs;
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
        let follower = || Box::new(Follower::new(&Score::new(&self.wanted.song), self.wanted.settings.rate));
        self.send(Command::FollowClock(is_on.then(follower)));
    }

    /// Has programs and bend ranges sent again with the next notes.
    pub fn note_new_gear(&mut self) {
        self.send(Command::GearChanged);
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
        if self.waiting.is_empty() && self.compiler.oldest_edit().is_some_and(|serial| serial <= self.faded) {
            // The same song again, now without what has faded out.
            self.waiting.push_back(Waiting::Edit(Box::new(self.wanted.clone())));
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
        self.wanted.settings
    }

    fn is_caught_up(&self) -> bool {
        self.waiting.is_empty() && self.snapshot.commands_done == self.commands_sent
    }

    fn send(&mut self, command: Command) {
        self.waiting.push_back(Waiting::Command(command));
        self.flush();
    }

    fn send_edit(&mut self) {
        self.waiting.pop_back_if(|last| matches!(last, Waiting::Edit(_)));
        // Each note that is typed is an edit and a live note, so edits must merge across those or pile up.
        let is_live = |it: &&mut Waiting| {
            matches!(it, Waiting::Command(Command::NoteOn { .. } | Command::NoteOff { .. } | Command::Select(_)))
        };
        match self.waiting.iter_mut().rev().find(|it| !is_live(it)) {
            Some(Waiting::Edit(earlier)) if have_same_instruments(&earlier.song, &self.wanted.song) => {
                **earlier = self.wanted.clone()
            }
            _ => self.waiting.push_back(Waiting::Edit(Box::new(self.wanted.clone()))),
        }
        self.receive();
        self.flush();
    }

    fn receive(&mut self) {
        self.snapshot.clone_from(self.link.snapshot.read());
        while let Ok(returned) = self.link.returns.pop() {
            if let Returned::Plan(plan, frame) = returned {
                self.taken = plan.serial;
                self.ramping.push_back((plan.serial, frame));
            }
        }
        let ramp_frames = (EDIT_RAMP_SECONDS * self.wanted.settings.rate as f32) as u64 + BLOCK as u64;
        while let Some((serial, _)) =
            self.ramping.pop_front_if(|(_, began)| *began + ramp_frames <= self.snapshot.status.frames)
        {
            self.faded = serial;
        }
        while let Ok((instrument, part)) = self.link.runaways.pop() {
            let line = self.compiler.describe_runaway(instrument, part);
            if !self.runaways.contains(&line) {
                self.runaways.push(line);
            }
        }
        self.intent.take_if(|(_, commands)| *commands <= self.snapshot.commands_done);
    }

    /// Sends what waits, in order, for as long as there is room.
    fn flush(&mut self) {
        while !self.link.commands.is_full() {
            let has_room_for_plan = self.sent.0 - self.taken.0 < MOST_PLANS_ON_THE_WAY;
            let command =
                match self.waiting.pop_front_if(|next| has_room_for_plan || matches!(next, Waiting::Command(_))) {
                    Some(Waiting::Command(command)) => command,
                    Some(Waiting::Edit(wanted)) => {
                        self.sent.0 += 1;
                        Command::Plan(self.compiler.plan(&wanted, Turn { serial: self.sent, faded: self.faded }))
                    }
                    None => return,
                };
            self.commands_sent += 1;
            let pushed = self.link.commands.push(command);
            debug_assert!(pushed.is_ok(), "there was room");
        }
    }
}

/// Whether a position means the same instrument in both.
fn have_same_instruments(first: &Song, second: &Song) -> bool {
    first.instruments.iter().map(|it| &it.patch.name).eq(second.instruments.iter().map(|it| &it.patch.name))
}
