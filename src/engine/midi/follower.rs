//! Follows another device's MIDI clock: where in the song its leader is, and when to start and stop.

use super::pulse::Pulse;
use super::{Message, PULSES_A_BEAT, PULSES_A_STEP, PortId};
use crate::engine::sequencer::{Play, Score, Sequencer};

/// A pulse may be late, but the song never runs further than this ahead of those that have come.
const MOST_PULSES_AHEAD: f64 = 2.0;
/// A far song position is reached over several blocks.
const MOST_ROWS_A_STEP: usize = 128;

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    Stopped,
    /// The song starts on the next pulse.
    Armed,
    /// The leader is under way, and the cue has yet to reach it.
    Joining,
    Following,
    /// The leader is under way, but the user has taken over.
    Overruled,
}

pub struct Follower {
    pulse: Pulse,
    /// The first port with a clock leads, until it falls silent.
    leader: Option<PortId>,
    motion: Motion,
    /// Of the next pulse, counted from the song's start.
    position: u64,
    /// Waits at that position, or is on its way there.
    cue: Box<Sequencer>,
    is_cued: bool,
}

/// What a follower knows of its leader, for the follower of another engine.
#[derive(Clone, Copy)]
pub struct Lead {
    pulse: Pulse,
    leader: Option<PortId>,
    motion: Motion,
    position: u64,
}

impl Lead {
    /// As [`Pulse::carried_over`].
    pub fn carried_over(self, now: u64, rate: u32) -> Self {
        Self { pulse: self.pulse.carried_over(now, rate), ..self }
    }
}

impl Follower {
    pub fn new(score: &Score, rate: u32) -> Self {
        let (pulse, cue) = (Pulse::new(rate, score.song.tempo), Box::new(Sequencer::new(score, Play::LOOPED, rate)));
        Self { pulse, leader: None, motion: Motion::Stopped, position: 0, cue, is_cued: false }
    }

    pub fn lead(&self) -> Lead {
        Lead { pulse: self.pulse, leader: self.leader, motion: self.motion, position: self.position }
    }

    pub fn resume(&mut self, lead: Lead) {
        Lead { pulse: self.pulse, leader: self.leader, motion: self.motion, position: self.position } = lead;
        self.is_cued = false;
    }

    pub fn is_following(&self) -> bool {
        self.motion == Motion::Following
    }

    /// The leader's, while there is one.
    pub fn tempo(&self, now: u64) -> Option<f64> {
        self.pulse.is_beating(now).then(|| self.pulse.tempo())
    }

    pub fn hear(&mut self, port: PortId, message: Message, now: u64) {
        if self.pulse.is_beating(now) && self.leader != Some(port) {
            return;
        }
        match message {
            Message::Pulse => {
                self.leader = Some(port);
                self.pulse.hear(now, self.motion == Motion::Armed);
                self.position += u64::from(self.motion != Motion::Stopped);
                if self.motion == Motion::Armed {
                    self.motion = Motion::Joining;
                }
            }
            Message::Start => (self.motion, self.position, self.is_cued) = (Motion::Armed, 0, false),
            Message::Continue if matches!(self.motion, Motion::Stopped | Motion::Overruled) => {
                self.motion = Motion::Armed
            }
            Message::Stop => self.motion = Motion::Stopped,
            Message::SongPosition(steps) => {
                (self.position, self.is_cued) = (u64::from(steps) * PULSES_A_STEP, false);
                if matches!(self.motion, Motion::Joining | Motion::Following) {
                    self.motion = Motion::Armed;
                }
            }
            _ => {}
        }
    }

    /// Leaves the song to the user, until the leader starts again.
    pub fn overrule(&mut self) {
        if matches!(self.motion, Motion::Joining | Motion::Following) {
            self.motion = Motion::Overruled;
        }
    }

    pub fn follow_edit(&mut self) {
        self.is_cued = false;
    }

    /// Brings the cue nearer to the leader. When the song is to start, it changes places with `playing`.
    pub fn prepare(&mut self, score: &Score, now: u64, playing: &mut Box<Sequencer>) -> bool {
        if matches!(self.motion, Motion::Joining | Motion::Following | Motion::Overruled) && !self.pulse.is_beating(now)
        {
            self.motion = Motion::Stopped;
        }
        if matches!(self.motion, Motion::Following | Motion::Overruled) {
            return false;
        }
        if !std::mem::replace(&mut self.is_cued, true) {
            self.cue.rewind(score);
        }
        let is_joining = self.motion == Motion::Joining;
        let beats = (self.position - u64::from(is_joining)) as f64 / PULSES_A_BEAT as f64;
        let starts = self.cue.skip_towards(score, beats, MOST_ROWS_A_STEP) && is_joining;
        if starts {
            self.cue.begin_here(score);
            std::mem::swap(&mut self.cue, playing);
            (self.motion, self.is_cued) = (Motion::Following, false);
        }
        starts
    }

    /// Where the leader is at a frame.
    pub fn beats(&self, now: u64) -> f64 {
        (self.position as f64 - 1.0 + self.pulse.periods_since(now).min(MOST_PULSES_AHEAD)) / PULSES_A_BEAT as f64
    }
}
