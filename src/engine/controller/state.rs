//! What a controller holds, and its two basic moves: sending a command, and reading what the engine has reported.

use std::collections::VecDeque;
use std::sync::Arc;

use super::launch_request::LaunchRequest;
use super::live_inputs::LiveInputs;
use super::seek::Seek;
use super::sender::Sender;
use crate::engine::capture::PerformanceLog;
use crate::engine::compile::{CompileInput, Compiler, PlanProgress};
use crate::engine::graph::MOST_PROBES;
use crate::engine::realtime::{
    ControllerEnd, Engine, EngineCommand, MOST_PLAYED, PlayedReport, ResumePoint, SCOPE_FRAMES, Snapshot, Status,
    SuccessionEnd, link, succession,
};
use crate::engine::sequencer::{Play, SongIds, SongMap};
use crate::engine::settings::{Frame, Settings};
use crate::song::{InstrumentId, Key, Song};

pub(super) enum TransportCommand {
    Play(Play),
    Resume(Box<ResumePoint>),
    Stop,
}

/// A start or a stop that the engine has yet to carry out.
pub(super) struct TransportRequest {
    pub command: TransportCommand,
    /// Of the song whose positions it has.
    pub ids: Arc<SongIds>,
    /// It has been carried out once the engine has done so many commands.
    pub done_at: u64,
}

/// The controller of an engine that has been cued.
pub(super) struct Successor {
    pub controller: Box<Controller>,
    pub is_withdrawn: bool,
}

pub struct Controller {
    /// The latest song, and its ids.
    pub(super) input: CompileInput,
    pub(super) ids: Arc<SongIds>,
    pub(super) sender: Sender,
    pub(super) request: Option<TransportRequest>,
    /// The search for where the requested start lies, while it lasts.
    pub(super) seek: Option<Seek>,
    pub(super) launch_requests: Vec<LaunchRequest>,
    pub(super) inputs: LiveInputs,
    pub(super) log: PerformanceLog,
    /// The live notes that are down: the instrument, the key and the velocity.
    pub(super) held: Vec<(InstrumentId, Key, u8)>,
    /// With the positions of the latest song.
    pub(super) snapshot: Snapshot,
    /// Each with the ids of the song whose positions it has.
    pub(super) played: VecDeque<(PlayedReport, Arc<SongIds>)>,
    /// The instrument, or else the mix, and what ran away in it.
    pub(super) runaways: Vec<(Option<InstrumentId>, String)>,
    pub(super) scope: Vec<Frame>,
    pub(super) probed: [Vec<Frame>; MOST_PROBES],
    /// How many probes there have been.
    pub(super) probes_set: u64,
    /// The frame of the last reading of the metered sources, and their sums of squares then.
    pub(super) level_sums: Option<(u64, Vec<[f64; 2]>)>,
    pub(super) link: ControllerEnd,
    pub(super) succession: SuccessionEnd<Engine>,
    pub(super) successor: Option<Successor>,
}

/// Compiles a song. The engine goes to the audio thread, and the controller stays with the app.
pub fn start(song: &Song, settings: Settings) -> (Engine, Controller) {
    let (input, ids, mut compiler) =
        (CompileInput::new(song, settings), Arc::new(SongIds::of(song)), Compiler::default());
    let plan = compiler.plan(&input, PlanProgress::FIRST);
    let status = Status { tempo: song.tempo, silent: true, ..Status::default() };
    let (engine_end, mut link) = link(status, &ResumePoint::stopped(&plan, settings.rate));
    let (engine_succession, succession) = succession();
    let controller = Controller {
        sender: Sender::new(compiler, &input, Arc::clone(&ids)),
        input,
        ids,
        request: None,
        seek: None,
        launch_requests: Vec::new(),
        inputs: LiveInputs::default(),
        log: PerformanceLog::default(),
        held: Vec::new(),
        snapshot: link.snapshot.read().clone(),
        played: VecDeque::new(),
        runaways: Vec::new(),
        scope: vec![[0.0; 2]; SCOPE_FRAMES],
        probed: Default::default(),
        probes_set: 0,
        level_sums: None,
        link,
        succession,
        successor: None,
    };
    (Engine::new(plan, settings.rate, engine_end, engine_succession), controller)
}

impl Controller {
    /// The last one that it was given.
    pub fn song(&self) -> &Song {
        &self.input.song
    }

    pub fn settings(&self) -> Settings {
        self.input.settings
    }

    pub(super) fn send(&mut self, command: EngineCommand) {
        self.sender.queue(command);
        self.sender.flush(&mut self.link);
    }

    /// From an earlier song to the latest.
    pub(super) fn map_from(&self, ids: &Arc<SongIds>) -> Option<SongMap> {
        SongMap::between(ids, &self.ids)
    }

    pub(super) fn receive(&mut self) {
        self.snapshot.clone_from(self.link.snapshot.read());
        if let Some(map) = self.map_from(self.sender.ids_in(self.snapshot.serial)) {
            self.snapshot.follow_edit(&map);
        }
        self.show_launch_requests();
        self.receive_played();
        self.receive_performed();
        self.sender.collect(&mut self.link, &self.snapshot, self.input.settings.rate);
        while let Ok(runaway) = self.link.runaways.pop() {
            let described = self.sender.compiler.describe_runaway(runaway).map(|(at, what)| (at, what.to_owned()));
            self.runaways.extend(described.filter(|described| !self.runaways.contains(described)));
        }
        self.request.take_if(|request| request.done_at <= self.snapshot.commands_done);
    }

    pub(super) fn receive_played(&mut self) {
        while let Ok(report) = self.link.played.pop() {
            self.follow_live_pan(report.event);
            // Beyond that, nobody is reading.
            if self.played.len() < MOST_PLAYED {
                let ids = Arc::clone(self.sender.ids_in(report.serial));
                self.played.push_back((report, ids));
            }
        }
    }
}
