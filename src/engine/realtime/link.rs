//! What passes between the controller and the audio thread. Nothing here blocks.

use std::sync::Arc;

use super::meters::Meters;
use super::resume_point::ResumePoint;
use super::status::{Snapshot, Status};
use crate::engine::instruments::{Plan, Runaway};
use crate::engine::midi::{ClockFollower, Played};
use crate::engine::sequencer::Sequencer;
use crate::song::Key;

/// How many commands fit on the way, and so how many things can be on their way back.
pub const MOST_COMMANDS: usize = 256;
/// Seconds of a pianist and a few knobs, should the editor be busy.
const MOST_PLAYED: usize = 4096;

pub enum Command {
    Plan(Box<Plan>),
    Play(Box<Sequencer>),
    Resume(Box<ResumePoint>),
    Stop,
    Silence,
    NoteOn {
        instrument: usize,
        key: Key,
        velocity: u8,
    },
    NoteOff {
        instrument: usize,
        key: Key,
    },
    Metronome(bool),
    VoiceLimit(Option<usize>),
    /// The instrument that MIDI plays, on the channels that none claims.
    Select(usize),
    SendClock(bool),
    FollowClock(Option<Box<ClockFollower>>),
    /// MIDI gear has come, which knows nothing of what was sent before.
    MidiPortsChanged,
}

/// What the audio thread is done with, and must not free.
pub enum Returned {
    /// With the frame on which it took effect.
    Plan(Box<Plan>, u64),
    Sequencer(#[expect(dead_code, reason = "it only travels to be dropped")] Box<Sequencer>),
    ResumePoint(#[expect(dead_code, reason = "it only travels to be dropped")] Box<ResumePoint>),
    ClockFollower(#[expect(dead_code, reason = "it only travels to be dropped")] Box<ClockFollower>),
}

pub struct EngineEnd {
    pub commands: rtrb::Consumer<Command>,
    pub returns: rtrb::Producer<Returned>,
    pub runaways: rtrb::Producer<Runaway>,
    pub played: rtrb::Producer<Played>,
    pub snapshot: triple_buffer::Input<Snapshot>,
    pub resume_point: triple_buffer::Input<ResumePoint>,
    pub meters: Arc<Meters>,
}

pub struct ControllerEnd {
    pub commands: rtrb::Producer<Command>,
    pub returns: rtrb::Consumer<Returned>,
    pub runaways: rtrb::Consumer<Runaway>,
    pub played: rtrb::Consumer<Played>,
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
    let played = rtrb::RingBuffer::new(MOST_PLAYED);
    let snapshot =
        triple_buffer::triple_buffer(&Snapshot { status, commands_done: 0, voices: [0; _], watched: [None; _] });
    let resume_point = triple_buffer::triple_buffer(resume_point);
    let meters = Arc::new(Meters::new());
    (
        EngineEnd {
            commands: commands.1,
            returns: returns.0,
            runaways: runaways.0,
            played: played.0,
            snapshot: snapshot.0,
            resume_point: resume_point.0,
            meters: Arc::clone(&meters),
        },
        ControllerEnd {
            commands: commands.0,
            returns: returns.1,
            runaways: runaways.1,
            played: played.1,
            snapshot: snapshot.1,
            resume_point: resume_point.1,
            meters,
        },
    )
}
