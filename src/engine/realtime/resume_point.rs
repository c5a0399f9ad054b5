//! Where an engine is in its song. It leaves one after each call, since a device may never call it again.

use super::status::Status;
use crate::engine::midi::LeaderState;
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};
use crate::song::limits;

#[derive(Clone)]
pub struct ResumePoint {
    /// It means nothing unless the song is playing.
    pub sequencer: Box<Sequencer>,
    pub is_playing: bool,
    pub is_clock_driven: bool,
    pub leader_state: Option<LeaderState>,
    /// For each track, whether its note could still be heard.
    pub is_audible: [bool; limits::TRACKS],
    /// The engine's frame.
    pub now: u64,
}

impl ResumePoint {
    pub fn stopped(prepared: &PreparedSong, rate: u32) -> Self {
        let sequencer = Box::new(Sequencer::new(prepared, Play::ONCE, rate));
        Self {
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

    /// What `status` will be once its engine has taken this up.
    pub fn applied_to(&self, status: Status) -> Status {
        match self.is_playing {
            true => Status {
                playing: true,
                is_clock_driven: self.is_clock_driven,
                silent: false,
                position: self.sequencer.position,
                row_fraction: self.sequencer.row_fraction() as f32,
                tempo: self.sequencer.tempo,
                seconds: self.sequencer.seconds(),
                ..status
            },
            false => status,
        }
    }
}
