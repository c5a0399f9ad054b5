//! What the engine reports of itself after each call.

use crate::engine::graph::MOST_WATCHED;
use crate::engine::sequencer::Position;
use crate::song::limits;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    pub playing: bool,
    /// Whether it plays because a MIDI clock said so.
    pub is_clock_driven: bool,
    /// Whether there is a MIDI clock to follow. `tempo` is then its own, unless the user has started the song.
    pub has_clock: bool,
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
