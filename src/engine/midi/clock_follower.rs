//! Follows another device's MIDI clock: where in the song its leader is, and when to start and stop.

use super::clock_tracker::ClockTracker;
use super::message::{Message, PULSES_A_BEAT, PULSES_A_STEP};
use crate::engine::events::PortId;
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// A pulse may be late, but the song never runs further than this ahead of those that have come.
const MOST_PULSES_AHEAD: f64 = 2.0;
/// A far song position is reached over several blocks.
const MOST_ROWS_A_STEP: usize = 128;

#[derive(Clone, Copy, PartialEq)]
enum FollowState {
    Stopped,
    /// The song starts on the next pulse.
    Armed,
    /// The leader is under way, and the standby sequencer has yet to reach it.
    Joining,
    Following,
    /// The leader is under way, but the user has taken over.
    Overruled,
}

pub struct ClockFollower {
    tracker: ClockTracker,
    /// The first port with a clock leads, until it falls silent.
    leader: Option<PortId>,
    state: FollowState,
    /// Of the next pulse, counted from the song's start.
    position: u64,
    /// Waits at that position, or is on its way there.
    standby: Box<Sequencer>,
    is_rewound: bool,
}

/// What a follower knows of its leader, for the follower of another engine.
#[derive(Clone, Copy)]
pub struct LeaderState {
    tracker: ClockTracker,
    leader: Option<PortId>,
    state: FollowState,
    position: u64,
}

impl LeaderState {
    /// As [`ClockTracker::at_rate`].
    pub fn at_rate(self, now: u64, rate: u32) -> Self {
        Self { tracker: self.tracker.at_rate(now, rate), ..self }
    }
}

impl ClockFollower {
    pub fn new(prepared: &PreparedSong, rate: u32) -> Self {
        let (tracker, standby) =
            (ClockTracker::new(rate, prepared.song.tempo), Box::new(Sequencer::new(prepared, Play::LOOPED, rate)));
        Self { tracker, leader: None, state: FollowState::Stopped, position: 0, standby, is_rewound: false }
    }

    pub fn leader_state(&self) -> LeaderState {
        LeaderState { tracker: self.tracker, leader: self.leader, state: self.state, position: self.position }
    }

    pub fn resume(&mut self, leader_state: LeaderState) {
        LeaderState { tracker: self.tracker, leader: self.leader, state: self.state, position: self.position } =
            leader_state;
        self.is_rewound = false;
    }

    pub fn is_following(&self) -> bool {
        self.state == FollowState::Following
    }

    /// The leader's, while there is one.
    pub fn tempo(&self, now: u64) -> Option<f64> {
        self.tracker.is_running(now).then(|| self.tracker.tempo())
    }

    pub fn receive(&mut self, port: PortId, message: Message, now: u64) {
        if self.tracker.is_running(now) && self.leader != Some(port) {
            return;
        }
        match message {
            Message::Clock => {
                self.leader = Some(port);
                self.tracker.receive(now, self.state == FollowState::Armed);
                self.position += u64::from(self.state != FollowState::Stopped);
                if self.state == FollowState::Armed {
                    self.state = FollowState::Joining;
                }
            }
            Message::Start => (self.state, self.position, self.is_rewound) = (FollowState::Armed, 0, false),
            Message::Continue if matches!(self.state, FollowState::Stopped | FollowState::Overruled) => {
                self.state = FollowState::Armed
            }
            Message::Stop => self.state = FollowState::Stopped,
            Message::SongPosition(steps) => {
                (self.position, self.is_rewound) = (u64::from(steps) * PULSES_A_STEP, false);
                if matches!(self.state, FollowState::Joining | FollowState::Following) {
                    self.state = FollowState::Armed;
                }
            }
            _ => {}
        }
    }

    /// Leaves the song to the user, until the leader starts again.
    pub fn overrule(&mut self) {
        if matches!(self.state, FollowState::Joining | FollowState::Following) {
            self.state = FollowState::Overruled;
        }
    }

    pub fn follow_edit(&mut self) {
        self.is_rewound = false;
    }

    /// Brings the standby sequencer nearer to the leader. When the song is to start, it changes places with `playing`.
    pub fn prepare(&mut self, prepared: &PreparedSong, now: u64, playing: &mut Box<Sequencer>) -> bool {
        if matches!(self.state, FollowState::Joining | FollowState::Following | FollowState::Overruled)
            && !self.tracker.is_running(now)
        {
            self.state = FollowState::Stopped;
        }
        if matches!(self.state, FollowState::Following | FollowState::Overruled) {
            return false;
        }
        if !std::mem::replace(&mut self.is_rewound, true) {
            self.standby.rewind(prepared);
        }
        let is_joining = self.state == FollowState::Joining;
        let beats = (self.position - u64::from(is_joining)) as f64 / PULSES_A_BEAT as f64;
        let starts = self.standby.skip_towards(prepared, beats, MOST_ROWS_A_STEP) && is_joining;
        if starts {
            self.standby.begin_here(prepared);
            std::mem::swap(&mut self.standby, playing);
            (self.state, self.is_rewound) = (FollowState::Following, false);
        }
        starts
    }

    /// Where the leader is at a frame.
    pub fn beats(&self, now: u64) -> f64 {
        (self.position as f64 - 1.0 + self.tracker.periods_since(now).min(MOST_PULSES_AHEAD)) / PULSES_A_BEAT as f64
    }
}
