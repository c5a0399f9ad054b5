//! What an edit sends to the audio thread. Once applied, the same plan holds all that it replaced, and
//! goes back to be freed.

use std::any::Any;

use super::compile::Serial;
use super::graph::Graph;
use super::instrument::Instrument;
use super::sequencer::Score;
use super::voices::{Rules, Voices};
use crate::dsp::Quality;

pub struct Plan {
    pub serial: Serial,
    pub score: Score,
    pub quality: Quality,
    pub instruments: Vec<InstrumentPlan>,
    /// Empty, with room for the new list of instruments.
    pub list: Vec<Option<Box<Instrument>>>,
    pub mix: Option<Graph<f32>>,
    pub is_probing: bool,
}

/// `from` is the instrument's position before this plan.
pub enum InstrumentPlan {
    New(Option<Box<Instrument>>),
    Kept {
        from: usize,
        rules: Rules,
        muted: bool,
        voice: Option<VoicePlan>,
        effects: Option<Box<Graph<f32>>>,
    },
    /// It has left the song, and sounds on while the mix fades it out.
    Leaving {
        from: usize,
    },
}

pub enum VoicePlan {
    /// A `Graph` in the pool's lanes.
    Graph(Box<dyn Any + Send>),
    /// A pool of another size. The old one plays its notes out beside it.
    Pool(Box<dyn Voices>),
}

impl Plan {
    pub fn new(
        serial: Serial,
        score: Score,
        quality: Quality,
        instruments: Vec<InstrumentPlan>,
        mix: Option<Graph<f32>>,
        is_probing: bool,
    ) -> Self {
        Self { serial, score, quality, list: Vec::with_capacity(instruments.len()), instruments, mix, is_probing }
    }

    /// Where the song's instrument that stood at `old` stands now.
    pub fn new_position(&self, old: usize) -> Option<usize> {
        self.instruments.iter().position(|plan| matches!(plan, InstrumentPlan::Kept { from, .. } if *from == old))
    }
}
