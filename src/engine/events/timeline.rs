//! Places in musical time, as the engine exchanges them with a transport that programs share, such as JACK's.
//!
//! An engine's time is its count of frames over its rate. A beat is a quarter note.

use crate::song::TimeSignature;

/// Where a shared transport stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TransportPlace {
    /// The engine's time at which it stands there.
    pub time: f64,
    pub is_rolling: bool,
    pub seconds: f64,
    /// Its beats and its tempo, if a program states them.
    pub beats: Option<(f64, f64)>,
}

/// Where the song stands.
#[derive(Clone, Copy, Debug)]
pub struct SongPlace {
    /// The engine's time at which it stands there.
    pub time: f64,
    pub is_playing: bool,
    /// Grows with each start. A song that takes over in time is none.
    pub starts: u64,
    /// Whether it has been started, and waits for the shared transport to roll.
    pub is_held: bool,
    pub seconds: f64,
    pub beats: f64,
    /// Going by the row, so swing and ticks disturb it.
    pub beats_into_bar: f64,
    pub tempo: f64,
    pub signature: TimeSignature,
}

impl TransportPlace {
    /// Where it will be at another time, if it goes on as it is.
    pub fn at(self, time: f64) -> Self {
        let passed = if self.is_rolling { time - self.time } else { 0.0 };
        let beats = self.beats.map(|(beats, tempo)| (beats + passed * tempo / 60.0, tempo));
        Self { time, seconds: self.seconds + passed, beats, ..self }
    }

    /// How many seconds of music it is past `other`. `None` if only one of them has beats.
    pub fn ahead_of(self, other: Self) -> Option<f64> {
        match (self.beats, other.beats) {
            (Some((beats, tempo)), Some((other_beats, _))) => Some((beats - other_beats) * 60.0 / tempo),
            (None, None) => Some(self.seconds - other.seconds),
            _ => None,
        }
    }
}
