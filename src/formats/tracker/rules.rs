//! The ticks and the tuning that make a song play by its tracker's rules.

use super::source::{Command, Family, Source};
use crate::song::{FirstTick, Pitch, Ticks, Tuning};

/// The periods of an octave from C on, as the trackers on a PC list them. Some are 4 cents off even steps.
const PC_PERIODS: [u64; 12] = [1712, 1616, 1524, 1440, 1356, 1280, 1208, 1140, 1076, 1016, 960, 907];
/// ProTracker's two octaves from C-4 on, which are rounded further. The one below them is the PC's, halved.
const AMIGA_PERIODS: [u64; 24] = [
    428, 404, 381, 360, 339, 320, 302, 285, 269, 254, 240, 226, 214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120,
    113,
];

pub fn ticks(source: &Source) -> Ticks {
    let (quirks, usual) = (source.quirks, Ticks::default());
    let (vibrato_depth, tremolo_depth, first_tick) = match source.family {
        Family::Mod if quirks.faithful => (-1.0, 1.0, FirstTick::Rest),
        Family::Mod | Family::Xm => (-1.0, 1.0, FirstTick::Hold),
        Family::S3m => (-1.0, 0.5, FirstTick::Hold),
        Family::It if quirks.old_effects => (-1.0, 0.5, FirstTick::Hold),
        Family::It => (0.5, 0.5, FirstTick::Move),
    };
    Ticks {
        per_row: source.speed.into(),
        slides: source.slide_unit(),
        periods: match source.family {
            _ if quirks.amiga_limits => (113.0, 856.0),
            Family::S3m if quirks.faithful => (16.0, usual.periods.1),
            _ => usual.periods,
        },
        quarter_periods: matches!(source.family, Family::S3m | Family::Xm) && source.has_period_table(),
        vibrato_depth,
        tremolo_depth,
        first_tick,
        arpeggio_from_end: source.family == Family::Xm && quirks.faithful,
        tremor_holds: source.family == Family::Xm && source.uses(Command::Tremor),
        whole_frames: true,
    }
}

pub fn tuning(source: &Source) -> Tuning {
    // In sixteenths of the Amiga's periods, so that a MOD's lowest octave can stand as its scale's third.
    let periods: Vec<_> = match source.family {
        _ if !source.has_period_table() => return Tuning::default(),
        Family::Mod => AMIGA_PERIODS.iter().map(|period| 16 * period).chain(PC_PERIODS).chain([856]).collect(),
        _ => PC_PERIODS.into_iter().chain([856]).collect(),
    };
    let scale = periods[1..].iter().map(|period| Pitch::Ratio(periods[0], *period)).collect();
    Tuning { name: "Amiga periods".into(), scale, ..Tuning::default() }
}
