//! What only the sequencer that is heard live has: the performance, and a report of all that it plays.

use super::automation::Curve;
use super::performance::Performance;
use crate::engine::events::AutomatedInput;
use crate::song::{Effect, InstrumentId, Speed, limits};

/// Any more that are launched at once do not wait.
pub const MOST_WAITING_VALUES: usize = 1024;
/// Of one block.
const MOST_REPORTS: usize = 4 * limits::TRACKS;

/// An input that a launch sets.
#[derive(Clone, Copy)]
pub struct LiveInput {
    /// The controller's number for it.
    pub number: usize,
    /// The position in its graph may be out of date by the time that it is set.
    pub input: AutomatedInput,
    pub instrument: Option<InstrumentId>,
}

/// What holds for the whole song on a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowSettings {
    pub tempo: f64,
    /// Whether that tempo is a performer's or a leader's.
    pub is_overruled: bool,
    pub swing: f64,
    pub ticks: u32,
    pub level: f32,
}

/// What became of a cell when its turn came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CellOutcome {
    Played,
    /// Its probability took its note away.
    LostNote,
    FailedCondition,
    Muted,
}

/// How a track played a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub outcome: CellOutcome,
    /// Whether it ended a note from before a launch, though it has no note of its own.
    pub releases: bool,
    pub speed: Speed,
    /// By column, what an effect that repeats its last value stood for.
    pub remembered: [u8; limits::EFFECT_COLUMNS],
}

/// What a capture needs to know. A `share` is of the last row that was reported.
#[derive(Clone, Copy)]
pub enum Performed {
    Start,
    /// What a track holds for its notes at the start, unless that is all as the track itself says.
    Kept {
        track: usize,
        effects: [Effect; 5],
    },
    Row {
        pattern: Option<usize>,
        row: u32,
        settings: RowSettings,
    },
    /// `cell` is a pattern's position and a row.
    Step {
        track: usize,
        share: f64,
        cell: Option<(usize, u32)>,
        instrument: usize,
        reading: Reading,
    },
    /// A mute has ended the track's note, and perhaps those that it had left sounding.
    Release {
        track: usize,
        has_detached: bool,
    },
    /// Its times are from the start of that row, or before the first from the start.
    Curve {
        track: usize,
        curve: Curve,
    },
    Value {
        input: usize,
        value: Option<f64>,
        share: f64,
    },
    /// A new plan has been taken up.
    Edit {
        share: f64,
    },
    /// Something before this could not be reported.
    Gap,
}

pub struct Live {
    pub performance: Performance,
    pub(super) waiting_values: Vec<(LiveInput, Option<f64>)>,
    /// Since the engine last took them.
    pub reports: Vec<Performed>,
}

impl Live {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            performance: Performance::default(),
            waiting_values: Vec::with_capacity(MOST_WAITING_VALUES),
            reports: Vec::with_capacity(MOST_REPORTS),
        })
    }

    /// Becomes as `other` is, in its first so many tracks. It neither allocates nor frees.
    pub fn copy_from(&mut self, other: &Self, tracks: usize) {
        self.performance.copy_from(&other.performance, tracks);
        self.waiting_values.clone_from(&other.waiting_values);
    }

    pub fn report(&mut self, performed: Performed) {
        if self.reports.len() < MOST_REPORTS {
            self.reports.push(performed);
        } else {
            self.reports[MOST_REPORTS - 1] = Performed::Gap;
        }
    }
}
