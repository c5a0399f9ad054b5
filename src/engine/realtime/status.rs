//! What the engine reports of itself after each call.

use crate::engine::events::Quantum;
use crate::engine::graph::{LevelSum, MOST_METERED, MOST_WATCHED};
use crate::engine::instruments::PlanSerial;
use crate::engine::sequencer::{PatternRow, Performance, PlayHead, Position, SongMap};
use crate::modules::SoundPlace;
use crate::song::{Song, limits};

const MOST_SOUND_PLACES: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    pub playing: bool,
    /// Whether it plays because a MIDI clock said so.
    pub is_clock_driven: bool,
    /// Whether there is a MIDI clock to follow. `tempo` is then its own, unless the user has started the song.
    pub has_clock: bool,
    pub position: Position,
    /// Whether the order entry that is playing has been removed. Its pattern plays on to its end, and meanwhile
    /// `position` waits at the start of the entry that followed it.
    pub is_entry_removed: bool,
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

/// The engine as it stood after its last call. Its positions are those of the song in the plan `serial`.
#[derive(Clone)]
pub struct Snapshot {
    pub serial: PlanSerial,
    /// Its position is left to the controller, which finds it from `play_head`.
    pub status: Status,
    pub play_head: PlayHead,
    pub performance: Performance,
    pub commands_done: u64,
    pub voices: [u16; limits::INSTRUMENTS],
    pub watched: [Option<f32>; MOST_WATCHED],
    /// Their peaks travel apart, since none may be missed.
    pub metered: [LevelSum; MOST_METERED],
    /// While they are wanted: where the voices are in their sounds.
    pub sound_places: [Option<SoundPlace>; MOST_SOUND_PLACES],
}

impl Status {
    /// With its position in `song`.
    pub fn at(self, play_head: PlayHead, song: &Song) -> Self {
        let is_removed = play_head.removed_entry.is_some();
        Self {
            position: play_head.nearest_row(song),
            is_entry_removed: is_removed && self.playing,
            row_fraction: if is_removed { 0.0 } else { self.row_fraction },
            ..self
        }
    }

    /// The rows from the play head to where a launch that waits for `quantum` lands.
    pub fn rows_until(&self, quantum: Quantum, song: &Song) -> f64 {
        let is_last = |row: &u32| {
            let at = PatternRow::at(song, Position { row: *row, ..self.position });
            at.exit(true).is_some() || at.quantum_at(song, row + 1) >= quantum
        };
        let last = (self.position.row..).find(is_last).unwrap_or(self.position.row);
        f64::from(last + 1 - self.position.row) - f64::from(self.row_fraction)
    }
}

impl Snapshot {
    pub fn new(serial: PlanSerial, status: Status) -> Self {
        Self {
            serial,
            status,
            play_head: PlayHead::default(),
            performance: Performance::default(),
            commands_done: 0,
            voices: [0; _],
            watched: [None; _],
            metered: [LevelSum::default(); _],
            sound_places: [None; _],
        }
    }

    /// Gives it the positions of a later song.
    pub fn follow_edit(&mut self, map: &SongMap) {
        let voices_of = |new| self.voices.get((*map.instruments.old_positions().get(new)?)?).copied();
        self.voices = std::array::from_fn(|position| voices_of(position).unwrap_or(0));
        self.performance.follow_tracks(&map.tracks);
        self.play_head = map.play_head(self.play_head);
    }
}
