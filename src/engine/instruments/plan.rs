//! What an edit sends to the audio thread. Once applied, the same plan holds all that it replaced, and
//! goes back to be freed.

use super::instrument::{RunningInstrument, VoicePlan};
use crate::dsp::Quality;
use crate::engine::events::SongLocks;
use crate::engine::graph::{RunningGraph, TapsInUse};
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::VoiceRules;

/// Counts the plans that have been sent to the engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlanSerial(pub u64);

pub struct Plan {
    pub serial: PlanSerial,
    pub prepared: PreparedSong,
    pub locks: SongLocks,
    pub quality: Quality,
    pub instruments: Vec<InstrumentPlan>,
    /// Empty, with room for the new list of instruments.
    pub list: Vec<Option<Box<RunningInstrument>>>,
    pub mix: Option<RunningGraph<f32>>,
    pub taps: TapsInUse,
}

/// `from` is the instrument's position before this plan.
pub enum InstrumentPlan {
    New(Option<Box<RunningInstrument>>),
    Kept {
        from: usize,
        rules: Box<VoiceRules>,
        muted: bool,
        voice: Option<VoicePlan>,
        effects: Option<Box<RunningGraph<f32>>>,
    },
    /// It has left the song, and sounds on while the mix fades it out.
    Leaving {
        from: usize,
    },
}

impl Plan {
    pub fn new(
        serial: PlanSerial,
        prepared: PreparedSong,
        locks: SongLocks,
        quality: Quality,
        instruments: Vec<InstrumentPlan>,
        mix: Option<RunningGraph<f32>>,
        taps: TapsInUse,
    ) -> Self {
        Self { serial, prepared, locks, quality, list: Vec::with_capacity(instruments.len()), instruments, mix, taps }
    }
}
