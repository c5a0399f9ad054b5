//! What passes between the controller and the audio thread. Nothing here blocks.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize, Ordering};

use super::bookmark::Bookmark;
use super::midi::{Follower, Played};
use super::plan::Plan;
use super::rig::Runaway;
use super::sequencer::{Position, Sequencer};
use super::sound::MOST_WATCHED;
use super::{Frame, Sound};
use crate::dsp::BLOCK;
use crate::song::{Key, limits};

/// How many commands fit on the way, and so how many things can be on their way back.
pub const MOST_COMMANDS: usize = 256;
/// Seconds of a pianist and a few knobs, should the editor be busy.
const MOST_PLAYED: usize = 4096;
pub const SCOPE_FRAMES: usize = 8192;

pub enum Command {
    Plan(Box<Plan>),
    Play(Box<Sequencer>),
    Resume(Box<Bookmark>),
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
    FollowClock(Option<Box<Follower>>),
    /// MIDI gear has come, which knows nothing of what was sent before.
    GearChanged,
}

/// What the audio thread is done with, and must not free.
pub enum Returned {
    /// With the frame on which it took effect.
    Plan(Box<Plan>, u64),
    Sequencer(#[expect(dead_code, reason = "it only travels to be dropped")] Box<Sequencer>),
    Bookmark(#[expect(dead_code, reason = "it only travels to be dropped")] Box<Bookmark>),
    Follower(#[expect(dead_code, reason = "it only travels to be dropped")] Box<Follower>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    pub playing: bool,
    /// Whether it plays because a MIDI clock said so.
    pub is_led: bool,
    /// Whether there is a MIDI clock to follow. `tempo` is then its own, unless the user has started the song.
    pub hears_clock: bool,
    pub position: Position,
    /// How far through the row, 0 to 1.
    pub row_fraction: f32,
    pub tempo: f64,
    /// The song's time at the play head.
    pub seconds: f64,
    /// Frames computed since the start.
    pub frames: u64,
    /// Not playing, and every voice and tail has ended.
    pub silent: bool,
    /// The highest sample since the start, before the guard.
    pub peak: f32,
    /// The frames that the output guard has changed.
    pub guarded_frames: u64,
}

/// The engine as it stood after its last call.
#[derive(Clone)]
pub struct Snapshot {
    pub status: Status,
    pub commands_done: u64,
    pub voices: [u16; limits::INSTRUMENTS],
    pub watched: [Option<f32>; MOST_WATCHED],
}

/// The latest sound, for the screen. A reader that is overtaken sees a seam, and no worse.
pub struct Meters {
    /// Twice what is read, so that a reader is seldom overtaken.
    scope: Vec<AtomicU64>,
    written: AtomicUsize,
    peaks: [AtomicU32; 2],
}

pub struct EngineEnd {
    pub commands: rtrb::Consumer<Command>,
    pub returns: rtrb::Producer<Returned>,
    pub runaways: rtrb::Producer<Runaway>,
    pub played: rtrb::Producer<Played>,
    pub snapshot: triple_buffer::Input<Snapshot>,
    pub bookmark: triple_buffer::Input<Bookmark>,
    pub meters: Arc<Meters>,
}

pub struct ControllerEnd {
    pub commands: rtrb::Producer<Command>,
    pub returns: rtrb::Consumer<Returned>,
    pub runaways: rtrb::Consumer<Runaway>,
    pub played: rtrb::Consumer<Played>,
    pub snapshot: triple_buffer::Output<Snapshot>,
    pub bookmark: triple_buffer::Output<Bookmark>,
    pub meters: Arc<Meters>,
}

pub fn link(status: Status, bookmark: &Bookmark) -> (EngineEnd, ControllerEnd) {
    let (commands, returns, runaways) = (
        rtrb::RingBuffer::new(MOST_COMMANDS),
        rtrb::RingBuffer::new(MOST_COMMANDS),
        rtrb::RingBuffer::new(MOST_COMMANDS),
    );
    let played = rtrb::RingBuffer::new(MOST_PLAYED);
    let snapshot =
        triple_buffer::triple_buffer(&Snapshot { status, commands_done: 0, voices: [0; _], watched: [None; _] });
    let bookmark = triple_buffer::triple_buffer(bookmark);
    let scope = (0..2 * SCOPE_FRAMES).map(|_| AtomicU64::new(0)).collect();
    let meters = Arc::new(Meters { scope, written: AtomicUsize::new(0), peaks: Default::default() });
    (
        EngineEnd {
            commands: commands.1,
            returns: returns.0,
            runaways: runaways.0,
            played: played.0,
            snapshot: snapshot.0,
            bookmark: bookmark.0,
            meters: Arc::clone(&meters),
        },
        ControllerEnd {
            commands: commands.0,
            returns: returns.1,
            runaways: runaways.1,
            played: played.1,
            snapshot: snapshot.1,
            bookmark: bookmark.1,
            meters,
        },
    )
}

impl Meters {
    pub fn write(&self, Sound([left, right]): &Sound, peaks: [f32; 2]) {
        let written = self.written.load(Ordering::Relaxed);
        for ((place, left), right) in self.scope[written..].iter().zip(left).zip(right) {
            place.store(u64::from(left.to_bits()) << 32 | u64::from(right.to_bits()), Ordering::Relaxed);
        }
        self.written.store((written + BLOCK) % self.scope.len(), Ordering::Release);
        for (highest, peak) in self.peaks.iter().zip(peaks) {
            highest.fetch_max(peak.to_bits(), Ordering::Relaxed);
        }
    }

    /// Fills `frames` with the latest, oldest first. A probed signal that is not finite reads as 0.
    pub fn read_scope(&self, frames: &mut [Frame]) {
        let first = self.written.load(Ordering::Acquire) + self.scope.len() - frames.len();
        for (index, frame) in frames.iter_mut().enumerate() {
            let bits = self.scope[(first + index) % self.scope.len()].load(Ordering::Relaxed);
            *frame = [(bits >> 32) as u32, bits as u32]
                .map(f32::from_bits)
                .map(|sample| if sample.is_finite() { sample } else { 0.0 });
        }
    }

    pub fn take_peaks(&self) -> [f32; 2] {
        self.peaks.each_ref().map(|highest| f32::from_bits(highest.swap(0, Ordering::Relaxed)))
    }
}
