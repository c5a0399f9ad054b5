//! What a track needs from the song and the sequencer while it acts.

use crate::engine::events::NoteEvent;
use crate::engine::sequencer::prepared::PreparedSong;
use crate::song::{Ticks, Track};

/// The ticks of the row that is playing.
#[derive(Clone, Copy)]
pub struct RowTicks {
    /// Of the row once, and with its repeats if it is held.
    pub once: u32,
    pub all: u32,
}

#[derive(Clone, Copy)]
pub struct RowTime {
    /// Frames in the whole row, and in what is left of it.
    pub length: f32,
    pub left: f32,
    pub ticks: RowTicks,
    /// Since the song's start.
    pub beats: f64,
}

pub struct TrackContext<'a> {
    pub prepared: &'a PreparedSong,
    pub track: &'a Track,
    pub time: RowTime,
    pub song_level: f32,
    /// Takes an event to an instrument.
    pub send: &'a mut dyn FnMut(usize, NoteEvent),
}

impl RowTicks {
    pub const USUAL: Self = Self { once: Ticks::USUAL_PER_ROW, all: Ticks::USUAL_PER_ROW };

    /// The share of a slide over the row that falls on a tick. The first takes none, unless it is the only one.
    pub fn slide_share(self, tick: u32) -> f32 {
        match (tick, self.all) {
            (0, 1) => 1.0,
            (0, _) => 0.0,
            (_, all) => 1.0 / (all - 1) as f32,
        }
    }
}

impl RowTime {
    pub fn tick_frames(self) -> u32 {
        (self.length / self.ticks.all as f32) as u32
    }
}

impl TrackContext<'_> {
    pub fn ticks(&self) -> Option<Ticks> {
        self.prepared.song.ticks
    }
}
