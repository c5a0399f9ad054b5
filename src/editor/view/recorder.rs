//! The state of one client's take, and of the MIDI notes that it is writing.

use std::collections::VecDeque;

use super::moves::Moves;
use crate::engine::Position;
use crate::engine::midi::PitchWheels;
use crate::song::{Cell, Channel, Key, TrackId};

pub struct Recorder {
    pub is_recording: bool,
    /// Counts takes, so that each is its own undo step.
    pub takes: u32,
    pub quantizes: bool,
    /// What has been played and is not written yet.
    pub queue: VecDeque<Recorded>,
    pub midi: MidiNotes,
}

/// What was played, on its way into the song.
pub struct Recorded {
    pub position: Position,
    /// In 256ths of a row.
    pub delay: u32,
    pub track: usize,
    /// With no note, it only adds its effects to the note that is there.
    pub cell: Cell,
}

#[derive(Default)]
pub struct MidiNotes {
    /// The notes that have been written and have not ended.
    pub notes: Vec<WrittenNote>,
    /// The frame on which the chord that is being entered began.
    pub chord_began: u64,
    /// The row that the take's latest note is on, and the tracks that have one there.
    pub latest_row: (Position, Vec<usize>),
    pub wheels: [PitchWheels; Channel::COUNT],
    /// The row that the take has got to. The wheels' effects are written once it is over.
    pub wheel_row: Option<Position>,
}

#[derive(Clone, Copy)]
pub struct WrittenNote {
    pub key: (Channel, Key),
    pub track: usize,
    /// Where it was recorded, with its delay. A step has none.
    pub at: Option<(Position, u32)>,
    /// The slide steps by which what has been written stands above its key.
    pub slid: i32,
    /// Whether the row in which it was struck is still playing.
    pub is_new: bool,
}

impl Default for Recorder {
    fn default() -> Self {
        Self { is_recording: false, takes: 0, quantizes: true, queue: VecDeque::new(), midi: MidiNotes::default() }
    }
}

impl Recorder {
    /// What was bound for a track or an order entry that has been removed is dropped.
    pub fn follow(&mut self, moves: &Moves) {
        let follow = |track: &mut usize| moves.of::<TrackId>(*track).map(|moved| *track = moved).is_some();
        let follow_place = |at: &mut Position| moves.position(*at).map(|moved| *at = moved).is_some();
        self.queue.retain_mut(|recorded| follow(&mut recorded.track) && follow_place(&mut recorded.position));
        let midi = &mut self.midi;
        midi.notes.retain_mut(|note| follow(&mut note.track));
        midi.notes.iter_mut().filter_map(|note| note.at.as_mut()).for_each(|(at, _)| _ = follow_place(at));
        midi.latest_row.1.retain_mut(follow);
        follow_place(&mut midi.latest_row.0);
        midi.wheel_row = midi.wheel_row.and_then(|at| moves.position(at));
    }
}
