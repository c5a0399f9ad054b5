//! Follows another device's MIDI clock, or a shared transport: where in the song the leader is, and when to start and stop.

use super::clock_tracker::ClockTracker;
use super::message::{Message, PULSES_A_BEAT, PULSES_A_STEP};
use crate::engine::events::{PortId, TransportPlace};
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// A pulse may be late, but the song never runs further than this ahead of those that have come.
const MOST_PULSES_AHEAD: f64 = 2.0;
/// A far song position is reached over several blocks.
const MOST_ROWS_A_STEP: usize = 128;
/// A transport that is further than this from where it was heading has been moved. Less is a dropout, and is made up.
const JUMP_SECONDS: f64 = 0.1;
/// A start is heard of late by the output's latency. Up to this, its first rows are played late and not left out.
const LATEST_START_SECONDS: f64 = 0.5;
/// A transport rounds its place to frames or ticks, which must not cost the row that it starts on.
const ROUNDING_SECONDS: f64 = 0.001;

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

/// A place in the leader's time or the song's.
#[derive(Clone, Copy)]
enum Place {
    Beats(f64),
    /// For a transport that has no tempo. The song then keeps its own.
    Seconds(f64),
}

pub struct ClockFollower {
    leader: LeaderState,
    /// Waits where the leader is, or is on its way there.
    standby: Box<Sequencer>,
    is_rewound: bool,
}

/// What a follower knows of its leader. The follower of another engine can go on from it.
#[derive(Clone, Copy)]
pub struct LeaderState {
    tracker: ClockTracker,
    /// The first port with a clock leads, until it falls silent.
    port: Option<PortId>,
    state: FollowState,
    /// Of the next pulse, counted from the leader's start.
    position: u64,
    /// Where a shared transport is, and where it last stood or jumped to. It overrules the ports.
    transport: Option<(TransportPlace, TransportPlace)>,
    /// The leader's beat and second at which the song starts. They are 0 unless it took over from another song.
    origin: (f64, f64),
}

impl LeaderState {
    /// As [`ClockTracker::at_rate`].
    pub fn at_rate(self, now: u64, rate: u32) -> Self {
        let from_now = |place: TransportPlace| TransportPlace { time: place.time - self.tracker.time_of(now), ..place };
        let transport = self.transport.map(|(place, start)| (from_now(place), from_now(start)));
        Self { tracker: self.tracker.at_rate(now, rate), transport, ..self }
    }

    fn is_under_way(&self) -> bool {
        matches!(self.state, FollowState::Joining | FollowState::Following | FollowState::Overruled)
    }

    /// Where the song is to start from, at the engine's frame `now`.
    fn start(&self, now: u64) -> Place {
        let Some((place, start)) = self.transport else {
            let pulse = self.position - u64::from(self.state == FollowState::Joining);
            return Place::Beats(pulse as f64 / PULSES_A_BEAT as f64);
        };
        let place = place.at(self.tracker.time_of(now));
        let is_fresh = place.ahead_of(start).is_some_and(|ahead| ahead < LATEST_START_SECONDS);
        let start = TransportPlace { is_rolling: true, ..if is_fresh { start } else { place } };
        Place::of(start.at(start.time - ROUNDING_SECONDS))
    }

    fn place_at(&self, frame: u64) -> Place {
        let pulses = || self.position as f64 - 1.0 + self.tracker.periods_since(frame).min(MOST_PULSES_AHEAD);
        match self.transport {
            Some((place, _)) => Place::of(place.at(self.tracker.time_of(frame))),
            None => Place::Beats(pulses() / PULSES_A_BEAT as f64),
        }
    }

    fn in_song(&self, place: Place) -> Place {
        match place {
            Place::Beats(beats) => Place::Beats(beats - self.origin.0),
            Place::Seconds(seconds) => Place::Seconds(seconds - self.origin.1),
        }
    }
}

impl Place {
    fn of(place: TransportPlace) -> Self {
        place.beats.map_or(Self::Seconds(place.seconds), |(beats, _)| Self::Beats(beats))
    }
}

impl ClockFollower {
    pub fn new(prepared: &PreparedSong, rate: u32) -> Self {
        let leader = LeaderState {
            tracker: ClockTracker::new(rate, prepared.song.tempo),
            port: None,
            state: FollowState::Stopped,
            position: 0,
            transport: None,
            origin: (0.0, 0.0),
        };
        Self { leader, standby: Box::new(Sequencer::new(prepared, Play::LOOPED, rate)), is_rewound: false }
    }

    pub fn leader_state(&self) -> LeaderState {
        self.leader
    }

    pub fn resume(&mut self, leader_state: LeaderState) {
        (self.leader, self.is_rewound) = (leader_state, false);
    }

    pub fn is_following(&self) -> bool {
        self.leader.state == FollowState::Following
    }

    /// The leader's, while there is one.
    pub fn tempo(&self, now: u64) -> Option<f64> {
        match self.leader {
            LeaderState { transport: Some((place, _)), .. } => place.beats.map(|(_, tempo)| tempo),
            LeaderState { tracker, .. } => tracker.is_running(now).then(|| tracker.tempo()),
        }
    }

    pub fn receive(&mut self, port: PortId, message: Message, now: u64) {
        let leader = &mut self.leader;
        if leader.transport.is_some() || (leader.tracker.is_running(now) && leader.port != Some(port)) {
            return;
        }
        match message {
            Message::Clock => {
                leader.port = Some(port);
                leader.tracker.receive(now, leader.state == FollowState::Armed);
                leader.position += u64::from(leader.state != FollowState::Stopped);
                if leader.state == FollowState::Armed {
                    leader.state = FollowState::Joining;
                }
            }
            Message::Start => {
                (leader.state, leader.position, leader.origin) = (FollowState::Armed, 0, (0.0, 0.0));
                self.is_rewound = false;
            }
            Message::Continue if matches!(leader.state, FollowState::Stopped | FollowState::Overruled) => {
                leader.state = FollowState::Armed
            }
            Message::Stop => leader.state = FollowState::Stopped,
            Message::SongPosition(steps) => {
                (leader.position, self.is_rewound) = (u64::from(steps) * PULSES_A_STEP, false);
                if matches!(leader.state, FollowState::Joining | FollowState::Following) {
                    leader.state = FollowState::Armed;
                }
            }
            _ => {}
        }
    }

    /// Call before each buffer. With no place, it goes back to MIDI clock.
    pub fn follow_transport(&mut self, place: Option<TransportPlace>) {
        let leader = &mut self.leader;
        let (before, start) = leader.transport.unzip();
        let Some(place) = place else {
            if leader.transport.take().is_some() {
                (leader.state, self.is_rewound) = (FollowState::Stopped, false);
            }
            return;
        };
        let ahead = before.and_then(|before| place.ahead_of(before.at(place.time)));
        let is_within = |seconds: std::ops::RangeInclusive<f64>| ahead.is_some_and(|ahead| seconds.contains(&ahead));
        let (state, start, has_moved) = match (before.is_some_and(|before| before.is_rolling), place.is_rolling) {
            (_, false) => (FollowState::Stopped, None, leader.is_under_way() || !is_within(0.0..=0.0)),
            (true, true) if is_within(-JUMP_SECONDS..=JUMP_SECONDS) => (leader.state, start, false),
            (false, true) if is_within(0.0..=LATEST_START_SECONDS) => (FollowState::Joining, start, false),
            (_, true) => (FollowState::Joining, None, true),
        };
        (leader.state, leader.transport) = (state, Some((place, start.unwrap_or(place))));
        self.is_rewound &= !has_moved;
    }

    /// Leaves the song to the user, until the leader starts again.
    pub fn overrule(&mut self) {
        if self.leader.is_under_way() {
            self.leader.state = FollowState::Overruled;
        }
    }

    pub fn follow_edit(&mut self) {
        self.is_rewound = false;
    }

    /// For another song. If that takes over from one that has followed up to its end, it follows on from there.
    pub fn change_song(&mut self, ended: Option<&Sequencer>) {
        let leader = &mut self.leader;
        (leader.origin, self.is_rewound) = match ended.filter(|_| leader.state == FollowState::Overruled) {
            Some(ended) => {
                leader.state = FollowState::Following;
                ((leader.origin.0 + ended.beats(), leader.origin.1 + ended.seconds()), false)
            }
            None => ((0.0, 0.0), false),
        };
    }

    /// Brings the standby sequencer nearer to the leader. When the song is to start, it changes places with `playing`.
    pub fn prepare(&mut self, prepared: &PreparedSong, now: u64, playing: &mut Box<Sequencer>) -> bool {
        let leader = &mut self.leader;
        if leader.is_under_way() && leader.transport.is_none() && !leader.tracker.is_running(now) {
            leader.state = FollowState::Stopped;
        }
        if matches!(leader.state, FollowState::Following | FollowState::Overruled) {
            return false;
        }
        // A leader that goes back to before this song took over has it start from the leader's own start.
        let (Place::Beats(into_song) | Place::Seconds(into_song)) = leader.in_song(leader.start(now));
        if into_song < -JUMP_SECONDS {
            leader.origin = (0.0, 0.0);
        }
        if !std::mem::replace(&mut self.is_rewound, true) {
            self.standby.rewind(prepared);
        }
        let is_there = match leader.in_song(leader.start(now)) {
            Place::Beats(beats) => self.standby.skip_towards(prepared, beats, MOST_ROWS_A_STEP),
            Place::Seconds(seconds) => self.standby.skip_towards_second(prepared, seconds, MOST_ROWS_A_STEP),
        };
        let starts = is_there && leader.state == FollowState::Joining;
        if starts {
            self.standby.begin_here(prepared);
            std::mem::swap(&mut self.standby, playing);
            (leader.state, self.is_rewound) = (FollowState::Following, false);
        }
        starts
    }

    /// How far the sequencer must run to be where the leader is at the engine's frame `until`.
    pub fn frames_due(&self, sequencer: &Sequencer, until: u64) -> usize {
        let frames = match self.leader.in_song(self.leader.place_at(until)) {
            Place::Beats(beats) => sequencer.frame_of(beats).round() - sequencer.now as f64,
            Place::Seconds(seconds) => ((seconds - sequencer.seconds()) * self.leader.tracker.rate()).round(),
        };
        frames as usize
    }
}
