//! Where an engine is in its song. It leaves one after each call, since a device may never call it again.

use super::status::Status;
use crate::engine::events::NullSink;
use crate::engine::instruments::{Plan, PlanSerial};
use crate::engine::midi::LeaderState;
use crate::engine::sequencer::{Live, Play, PreparedSong, Sequencer, SongMap};
use crate::song::limits;

#[derive(Clone)]
pub struct ResumePoint {
    /// The plan whose song its positions refer to.
    pub serial: PlanSerial,
    /// Only its performance means anything unless the song is playing.
    pub sequencer: Box<Sequencer>,
    pub is_playing: bool,
    pub is_clock_driven: bool,
    pub leader_state: Option<LeaderState>,
    /// By each track's stable index, whether its note could still be heard.
    pub is_audible: [bool; limits::TRACKS],
    /// The engine's frame.
    pub now: u64,
}

impl ResumePoint {
    pub fn stopped(plan: &Plan, rate: u32) -> Self {
        let mut sequencer = Box::new(Sequencer::new(&plan.prepared, Play::ONCE, rate));
        sequencer.live = Some(Live::new());
        Self {
            serial: plan.serial,
            sequencer,
            is_playing: false,
            is_clock_driven: false,
            leader_state: None,
            is_audible: [false; _],
            now: 0,
        }
    }

    /// The same place, for an engine at `rate` that has yet to run.
    pub fn at_rate(mut self, rate: u32) -> Self {
        self.sequencer.set_rate(rate);
        Self {
            leader_state: self.leader_state.map(|leader_state| leader_state.at_rate(self.now, rate)),
            now: 0,
            ..self
        }
    }

    /// Takes it over to the song that another engine has.
    pub fn follow_edit(&mut self, prepared: &PreparedSong, map: Option<&SongMap>, rate: u32) {
        self.sequencer.follow_edit(&prepared.song, map, &mut NullSink);
        if let Some(map) = map.filter(|map| self.is_playing && map.needs_chase()) {
            let from = self.sequencer.play_head().nearest_row(&prepared.song);
            self.sequencer.adopt_chased(&mut Sequencer::new(prepared, Play::Pattern { from }, rate), prepared, map);
        }
    }

    /// What `status` will be once its engine plays on from here, but for its position.
    pub fn applied_to(&self, status: Status) -> Status {
        Status {
            playing: true,
            is_clock_driven: self.is_clock_driven,
            silent: false,
            row_fraction: self.sequencer.row_fraction() as f32,
            tempo: self.sequencer.tempo,
            seconds: self.sequencer.seconds(),
            ..status
        }
    }
}
