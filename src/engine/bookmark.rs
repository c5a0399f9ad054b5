//! Where an engine is in its song. It leaves one after each call, since a device may never call it again.

use super::link::Status;
use super::midi::Lead;
use super::sequencer::{Play, Score, Sequencer};
use crate::song::limits;

#[derive(Clone)]
pub struct Bookmark {
    /// It means nothing unless the song is playing.
    pub sequencer: Box<Sequencer>,
    pub is_playing: bool,
    pub is_led: bool,
    pub lead: Option<Lead>,
    /// For each track, whether its note could still be heard.
    pub is_audible: [bool; limits::TRACKS],
    /// The engine's frame.
    pub now: u64,
}

impl Bookmark {
    pub fn stopped(score: &Score, rate: u32) -> Self {
        let sequencer = Box::new(Sequencer::new(score, Play::ONCE, rate));
        Self { sequencer, is_playing: false, is_led: false, lead: None, is_audible: [false; _], now: 0 }
    }

    /// The same place, for an engine at `rate` that has yet to run.
    pub fn carried_over(mut self, rate: u32) -> Self {
        self.sequencer.set_rate(rate);
        Self { lead: self.lead.map(|lead| lead.carried_over(self.now, rate)), now: 0, ..self }
    }

    /// What `status` will be once its engine has taken this up.
    pub fn applied_to(&self, status: Status) -> Status {
        match self.is_playing {
            true => Status {
                playing: true,
                is_led: self.is_led,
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
