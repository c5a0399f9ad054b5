//! What passes between the controller and the audio thread. Nothing here blocks.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::meters::Meters;
use super::resume_point::ResumePoint;
use super::status::{Snapshot, Status};
use crate::engine::events::{Launch, Quantum};
use crate::engine::instruments::{Plan, PlanSerial, Runaway};
use crate::engine::midi::{ClockFollower, KnobMode, PlayedEvent};
use crate::engine::sequencer::{LiveInput, Performed, PlayHead, Sequencer, SongMap};
use crate::song::{Channel, InstrumentId, Key};

/// How many commands fit on the way, and so how many things can be on their way back.
pub const MOST_COMMANDS: usize = 256;
/// Seconds of a pianist and a few knobs, should the editor be busy.
pub const MOST_PLAYED: usize = 4096;
/// Seconds of the cells of a dense song.
const MOST_PERFORMED: usize = 4096;

/// With the plan whose positions it has, and whether the song was playing.
pub type PerformedReport = (PlanSerial, Performed, bool);

/// Goes with a plan whose song has tracks, instruments or order entries added, removed or moved.
pub struct Rearrangement {
    pub map: SongMap,
    /// For [`Sequencer::adopt_chased`].
    pub chased: Option<Sequencer>,
}

/// What a player has done. Its positions are those of the song in the plan `serial`.
pub struct PlayedReport {
    pub serial: PlanSerial,
    pub event: PlayedEvent,
    pub frame: u64,
    /// With how far through its row it was, if the song was playing.
    pub at: Option<(PlayHead, f64)>,
}

pub enum EngineCommand {
    Plan(Box<Plan>, Option<Box<Rearrangement>>),
    Play(Box<Sequencer>),
    Resume(Box<ResumePoint>),
    Launch(Quantum, Box<[Launch<LiveInput>]>),
    Stop,
    Silence,
    NoteOn {
        instrument: InstrumentId,
        key: Key,
        velocity: u8,
    },
    NoteOff {
        instrument: InstrumentId,
        key: Key,
    },
    Metronome(bool),
    VoiceLimit(Option<usize>),
    /// The instrument that MIDI plays, on the channels that none claims.
    Select(InstrumentId),
    SendClock(bool),
    FollowClock(Option<Box<ClockFollower>>),
    /// For these controllers, on one channel or on each.
    KnobMode(RangeInclusive<u8>, Option<Channel>, KnobMode),
    /// MIDI gear has come, which knows nothing of what was sent before.
    MidiPortsChanged,
}

/// What the audio thread is done with, and must not free.
pub enum Returned {
    /// With the frame on which it took effect.
    Plan(Box<Plan>, #[expect(dead_code, reason = "it only travels to be dropped")] Option<Box<Rearrangement>>, u64),
    Sequencer(#[expect(dead_code, reason = "it only travels to be dropped")] Box<Sequencer>),
    Launches(#[expect(dead_code, reason = "it only travels to be dropped")] Box<[Launch<LiveInput>]>),
    ResumePoint(#[expect(dead_code, reason = "it only travels to be dropped")] Box<ResumePoint>),
    ClockFollower(#[expect(dead_code, reason = "it only travels to be dropped")] Box<ClockFollower>),
}

pub struct EngineEnd {
    pub commands: rtrb::Consumer<EngineCommand>,
    pub returns: rtrb::Producer<Returned>,
    pub runaways: rtrb::Producer<Runaway>,
    pub played: rtrb::Producer<PlayedReport>,
    pub performed: rtrb::Producer<PerformedReport>,
    pub snapshot: triple_buffer::Input<Snapshot>,
    pub resume_point: triple_buffer::Input<ResumePoint>,
    pub meters: Arc<Meters>,
}

pub struct ControllerEnd {
    pub commands: rtrb::Producer<EngineCommand>,
    pub returns: rtrb::Consumer<Returned>,
    pub runaways: rtrb::Consumer<Runaway>,
    pub played: rtrb::Consumer<PlayedReport>,
    pub performed: rtrb::Consumer<PerformedReport>,
    pub snapshot: triple_buffer::Output<Snapshot>,
    pub resume_point: triple_buffer::Output<ResumePoint>,
    pub meters: Arc<Meters>,
}

pub fn link(status: Status, resume_point: &ResumePoint) -> (EngineEnd, ControllerEnd) {
    let (commands, returns, runaways) = (
        rtrb::RingBuffer::new(MOST_COMMANDS),
        rtrb::RingBuffer::new(MOST_COMMANDS),
        rtrb::RingBuffer::new(MOST_COMMANDS),
    );
    let (played, performed) = (rtrb::RingBuffer::new(MOST_PLAYED), rtrb::RingBuffer::new(MOST_PERFORMED));
    let snapshot = triple_buffer::triple_buffer(&Snapshot::new(resume_point.serial, status));
    let resume_point = triple_buffer::triple_buffer(resume_point);
    let meters = Arc::new(Meters::new());
    (
        EngineEnd {
            commands: commands.1,
            returns: returns.0,
            runaways: runaways.0,
            played: played.0,
            performed: performed.0,
            snapshot: snapshot.0,
            resume_point: resume_point.0,
            meters: Arc::clone(&meters),
        },
        ControllerEnd {
            commands: commands.0,
            returns: returns.1,
            runaways: runaways.1,
            played: played.1,
            performed: performed.1,
            snapshot: snapshot.1,
            resume_point: resume_point.1,
            meters,
        },
    )
}
