//! Compiles a song to a plan, and runs its sequencer, voice pools and graphs.
//!
//! [`start`] gives the two halves: an [`Engine`] for the audio thread, and a [`Controller`] for the app.

mod awake;
#[cfg(test)]
#[path = "../../benches/engine.rs"]
mod benches;
mod bookmark;
mod bounce;
mod compile;
mod controller;
mod desk;
mod graph;
mod guard;
mod instrument;
mod link;
mod metronome;
pub mod midi;
mod performance;
mod plan;
pub mod preview;
mod render;
mod rig;
mod sections;
mod sequencer;
mod sound;
mod takes;
#[cfg(test)]
mod tests;
mod transport;
mod voices;

use std::ops::RangeInclusive;

pub use bounce::{Bounce, Report};
pub use compile::table_bytes;
pub use controller::{Controller, start};
pub use performance::{Performance, PerformedNote, Point, length_within};
pub use render::Engine;
pub use sequencer::{Play, Position};

pub use self::voices::SMOOTHING_SECONDS;

use self::sequencer::{Score, Sequencer};
use self::sound::{Sound, Taps};
pub use crate::dsp::{BLOCK, Quality, SimdLevel};
use crate::song::Song;

/// Left and right.
pub type Frame = [f32; 2];

/// How long an edited value or pipe takes to arrive.
const EDIT_RAMP_SECONDS: f32 = 0.008;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// Frames a second.
    pub rate: u32,
    pub quality: Quality,
    pub simd: SimdLevel,
    /// How many cores a [`Bounce`] may keep busy. Live sound uses one.
    pub threads: usize,
}

impl Settings {
    pub const RATES: RangeInclusive<u32> = 8_000..=384_000;

    pub fn new(rate: u32) -> Self {
        Self { rate, quality: Quality::default(), simd: SimdLevel::best(), threads: 1 }
    }
}

/// The frames from the start of `play` to its end, without tails. `None` if it loops for ever.
pub fn length(song: &Song, play: Play, rate: u32) -> Option<u64> {
    let score = Score::new(song);
    Sequencer::new(&score, play, rate).length(&score)
}

/// What [`start`] would allocate, besides its [`table_bytes`].
pub fn memory_needed(song: &Song, settings: Settings) -> compile::Memory {
    compile::Compiler::memory(&compile::Wanted::new(song, settings))
}
