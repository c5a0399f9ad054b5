//! How a song counts in ticks, as the classic trackers do.

/// In a song that has these, effects move in steps, one on each tick, and a row is so many ticks long.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ticks {
    pub per_row: u32,
    pub slides: SlideUnit,
    /// The shortest and the longest period that a slide can reach.
    pub periods: (f64, f64),
    /// Whether a note's period is cut to whole quarters, which puts high notes a little sharp.
    pub quarter_periods: bool,
    /// Factors. A negative vibrato goes down first.
    pub vibrato_depth: f64,
    pub tremolo_depth: f64,
    pub first_tick: FirstTick,
    /// Whether an arpeggio counts its steps back from the end of the row.
    pub arpeggio_from_end: bool,
    /// Whether a tremor passes over each row's first tick, and stays as it was until a cell sets a level.
    pub tremor_holds: bool,
    /// Whether a tick is cut to a whole number of frames at 48 kHz, as in a player that mixes a tick at a time.
    pub whole_frames: bool,
}

/// What one step of a slide, a glide or a vibrato is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SlideUnit {
    /// A sixteenth of a semitone.
    #[default]
    Semitones,
    /// One cycle more or less of a clock, for each frame of the sound. So high notes slide faster.
    Periods,
    /// The same, with the slightly slower clock of a European Amiga.
    PalPeriods,
}

/// What a vibrato or a tremolo does on the first tick of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FirstTick {
    /// It is heard, but does not move on.
    #[default]
    Hold,
    /// It is not heard.
    Rest,
    /// It moves on, as on any other.
    Move,
}

impl Ticks {
    /// As MIDI's clock counts.
    pub const A_BEAT: u32 = 24;
    /// Also what a row counts as in a song without ticks.
    pub const USUAL_PER_ROW: u32 = 6;
}

impl Default for Ticks {
    fn default() -> Self {
        Self {
            per_row: Self::USUAL_PER_ROW,
            slides: SlideUnit::default(),
            periods: (*super::limits::PERIOD.start(), *super::limits::PERIOD.end()),
            quarter_periods: false,
            vibrato_depth: 1.0,
            tremolo_depth: 1.0,
            first_tick: FirstTick::default(),
            arpeggio_from_end: false,
            tremor_holds: false,
            whole_frames: false,
        }
    }
}

impl SlideUnit {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 3] =
        [("semitones", Self::Semitones), ("periods", Self::Periods), ("pal-periods", Self::PalPeriods)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// The clock that periods count, in hertz.
    pub fn clock(self) -> Option<f64> {
        match self {
            Self::Semitones => None,
            Self::Periods => Some(428.0 * 8363.0),
            Self::PalPeriods => Some(3_546_895.0),
        }
    }
}

impl FirstTick {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 3] = [("hold", Self::Hold), ("rest", Self::Rest), ("move", Self::Move)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}
