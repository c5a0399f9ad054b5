//! Sends commands and plans to the audio thread in order, and holds them back while there is no room.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::dsp::BLOCK;
use crate::engine::compile::{CompileInput, Compiler, PlanProgress};
use crate::engine::instruments::PlanSerial;
use crate::engine::realtime::{ControllerEnd, EngineCommand, Rearrangement, Returned, Snapshot};
use crate::engine::sequencer::{Play, Position, Sequencer, SongIds, SongMap};
use crate::engine::settings::EDIT_RAMP_SECONDS;
use crate::song::Song;

/// Beyond so many plans that the engine has not taken, edits wait and merge.
const MOST_PLANS_ON_THE_WAY: u64 = 4;

/// It is compiled only when it can be sent, since each plan builds on the last.
pub struct Edit {
    pub input: CompileInput,
    pub ids: Arc<SongIds>,
    /// The row that was playing, if any was.
    pub playing: Option<Position>,
}

enum Queued {
    Edit(Box<Edit>),
    EngineCommand(EngineCommand),
}

pub struct Sender {
    pub compiler: Compiler,
    queue: VecDeque<Queued>,
    /// The last plan sent, the last one taken, and the last one whose ramps have ended.
    sent: PlanSerial,
    taken: PlanSerial,
    faded: PlanSerial,
    /// Plans that are still ramping, each with the frame on which it took effect.
    ramping: VecDeque<(PlanSerial, u64)>,
    commands_sent: u64,
    /// The ids of each song that the engine may yet report on, with its first plan. It is never empty.
    ids: VecDeque<(PlanSerial, Arc<SongIds>)>,
    /// The same for the songs themselves.
    songs: VecDeque<(PlanSerial, Arc<Song>)>,
}

impl Sender {
    /// `compiler` has made the first plan, of `input`.
    pub fn new(compiler: Compiler, input: &CompileInput, ids: Arc<SongIds>) -> Self {
        let first = PlanProgress::FIRST.serial;
        Self {
            compiler,
            queue: VecDeque::new(),
            sent: first,
            taken: first,
            faded: first,
            ramping: VecDeque::new(),
            commands_sent: 0,
            ids: [(first, ids)].into(),
            songs: [(first, Arc::clone(&input.song))].into(),
        }
    }

    pub fn queue(&mut self, command: EngineCommand) {
        self.queue.push_back(Queued::EngineCommand(command));
    }

    pub fn queue_edit(&mut self, edit: Edit) {
        // Each note that is typed is an edit and a live note, so edits must merge across those or pile up. They name
        // their instruments by id, so they mean the same in any song.
        let is_live = |it: &&mut Queued| {
            matches!(
                it,
                Queued::EngineCommand(
                    EngineCommand::NoteOn { .. } | EngineCommand::NoteOff { .. } | EngineCommand::Select(_)
                )
            )
        };
        match self.queue.iter_mut().rev().find(|it| !is_live(it)) {
            Some(Queued::Edit(earlier)) => **earlier = edit,
            _ => self.queue.push_back(Queued::Edit(Box::new(edit))),
        }
    }

    /// All that have been sent or queued.
    pub fn commands(&self) -> u64 {
        self.commands_sent + self.queue.len() as u64
    }

    /// Whether something has faded out, which the same song compiled again would leave out.
    pub fn can_tidy(&self) -> bool {
        self.queue.is_empty() && self.compiler.oldest_edit().is_some_and(|serial| serial <= self.faded)
    }

    /// Whether every plan has come back, and none has left anything to tidy up.
    pub fn is_tidy(&self) -> bool {
        self.taken == self.sent && self.compiler.oldest_edit().is_none()
    }

    /// The ids of the song in a plan.
    pub fn ids_in(&self, serial: PlanSerial) -> &Arc<SongIds> {
        in_plan(&self.ids, serial)
    }

    pub fn song_in(&self, serial: PlanSerial) -> &Arc<Song> {
        in_plan(&self.songs, serial)
    }

    /// Frees what has come back. No report that is older than `snapshot` may be read after this.
    pub fn collect(&mut self, link: &mut ControllerEnd, snapshot: &Snapshot, rate: u32) {
        while let Ok(returned) = link.returns.pop() {
            if let Returned::Plan(plan, _, frame) = returned {
                self.taken = plan.serial;
                self.ramping.push_back((plan.serial, frame));
            }
        }
        let ramp_frames = (EDIT_RAMP_SECONDS * rate as f32) as u64 + BLOCK as u64;
        while let Some((serial, _)) =
            self.ramping.pop_front_if(|(_, began)| *began + ramp_frames <= snapshot.status.frames)
        {
            self.faded = serial;
        }
        forget_before(&mut self.ids, snapshot.serial);
        forget_before(&mut self.songs, snapshot.serial);
    }

    /// Sends what waits, in order, for as long as there is room.
    pub fn flush(&mut self, link: &mut ControllerEnd) {
        while !link.commands.is_full() {
            let has_room_for_plan = self.sent.0 - self.taken.0 < MOST_PLANS_ON_THE_WAY;
            let command =
                match self.queue.pop_front_if(|next| has_room_for_plan || matches!(next, Queued::EngineCommand(_))) {
                    Some(Queued::EngineCommand(command)) => command,
                    Some(Queued::Edit(edit)) => self.compile(*edit),
                    None => return,
                };
            self.commands_sent += 1;
            let pushed = link.commands.push(command);
            debug_assert!(pushed.is_ok(), "there was room");
        }
    }

    fn compile(&mut self, Edit { input, ids, playing }: Edit) -> EngineCommand {
        self.sent.0 += 1;
        let plan = self.compiler.plan(&input, PlanProgress { serial: self.sent, faded: self.faded });
        let before = Arc::clone(self.song_in(self.sent));
        self.songs.push_back((self.sent, Arc::clone(&input.song)));
        let rearrangement = SongMap::between(self.ids_in(self.sent), &ids).map(|map| {
            // A chase reads every pattern before the play head, so it is left out if no cell has changed.
            let has_new_cells =
                !input.song.patterns.iter().map(Arc::as_ptr).eq(before.patterns.iter().map(Arc::as_ptr));
            let from = playing.filter(|_| has_new_cells && map.needs_chase());
            let chased = from.map(|from| Sequencer::new(&plan.prepared, Play::Pattern { from }, input.settings.rate));
            Box::new(Rearrangement { map, chased })
        });
        if !Arc::ptr_eq(self.ids_in(self.sent), &ids) {
            self.ids.push_back((self.sent, ids));
        }
        EngineCommand::Plan(plan, rearrangement)
    }
}

/// Of a list that has each item with its first plan.
fn in_plan<T>(list: &VecDeque<(PlanSerial, T)>, serial: PlanSerial) -> &T {
    &list[list.partition_point(|(first, _)| *first <= serial).saturating_sub(1)].1
}

fn forget_before<T>(list: &mut VecDeque<(PlanSerial, T)>, serial: PlanSerial) {
    while list.get(1).is_some_and(|(first, _)| *first <= serial) {
        list.pop_front();
    }
}
