//! A song's ticks and time signature, and a track's pan, level and speed, as text: in a file, and in a prompt.

use super::fault::{quoted, unknown};
use super::value::{parse, parse_within, print};
use crate::modules::Measure;
use crate::song::{FirstTick, SlideUnit, Speed, TextKind, Ticks, TimeSignature, Track, limits};

const SURROUND: &str = "surround";
const SWITCH: [(&str, bool); 6] =
    [("true", true), ("false", false), ("yes", true), ("no", false), ("on", true), ("off", false)];

pub struct TickSetting {
    pub key: &'static str,
    pub help: &'static str,
    pub get: fn(&Ticks) -> String,
    pub set: fn(&mut Ticks, &str) -> Result<(), String>,
}

pub static TICK_SETTINGS: [TickSetting; 10] = [
    TickSetting {
        key: "per_row",
        help: "the ticks of a row, 1 to 255; a beat has 24",
        get: |ticks| ticks.per_row.to_string(),
        set: |ticks, text| {
            let count = text.trim().parse().ok().filter(|count| limits::TICKS_PER_ROW.contains(count));
            ticks.per_row = count.ok_or_else(|| format!("a row has 1 to 255 ticks, not {}", quoted(text)))?;
            Ok(())
        },
    },
    TickSetting {
        key: "slides",
        help: "what a step of pitch is: semitones (a 16th of one), periods or pal-periods",
        get: |ticks| ticks.slides.name().into(),
        set: |ticks, text| choice(text, "unit of slides", &SlideUnit::NAMED).map(|unit| ticks.slides = unit),
    },
    TickSetting {
        key: "periods",
        help: "the shortest and the longest period that a slide reaches, such as 113 to 856",
        get: |ticks| format!("{} to {}", ticks.periods.0, ticks.periods.1),
        set: |ticks, text| {
            let text = text.to_lowercase();
            let (shortest, longest) = text.split_once("to").ok_or("periods are written as `113 to 856`")?;
            let shortest = parse_within(shortest.trim(), "the shortest period", Measure::Number, limits::PERIOD)?;
            let longest =
                parse_within(longest.trim(), "the longest period", Measure::Number, shortest..=*limits::PERIOD.end())?;
            ticks.periods = (shortest, longest);
            Ok(())
        },
    },
    TickSetting {
        key: "quarter_periods",
        help: "whether a note's period is cut to whole quarters, which puts high notes a little sharp",
        get: |ticks| ticks.quarter_periods.to_string(),
        set: |ticks, text| choice(text, "switch", &SWITCH).map(|is_on| ticks.quarter_periods = is_on),
    },
    TickSetting {
        key: "vibrato_depth",
        help: "a factor of each vibrato, -4 to 4; a negative one goes down first",
        get: |ticks| ticks.vibrato_depth.to_string(),
        set: |ticks, text| depth(text, "vibrato_depth").map(|depth| ticks.vibrato_depth = depth),
    },
    TickSetting {
        key: "tremolo_depth",
        help: "a factor of each tremolo, -4 to 4",
        get: |ticks| ticks.tremolo_depth.to_string(),
        set: |ticks, text| depth(text, "tremolo_depth").map(|depth| ticks.tremolo_depth = depth),
    },
    TickSetting {
        key: "first_tick",
        help: "what those two do on a row's first tick: hold their place, rest unheard, or move on",
        get: |ticks| ticks.first_tick.name().into(),
        set: |ticks, text| choice(text, "first_tick", &FirstTick::NAMED).map(|rule| ticks.first_tick = rule),
    },
    TickSetting {
        key: "arpeggio_from_end",
        help: "whether an arpeggio counts its steps back from the end of the row",
        get: |ticks| ticks.arpeggio_from_end.to_string(),
        set: |ticks, text| choice(text, "switch", &SWITCH).map(|is_on| ticks.arpeggio_from_end = is_on),
    },
    TickSetting {
        key: "tremor_holds",
        help: "whether a tremor passes over a row's first tick, and stays as it ended until a cell sets a level",
        get: |ticks| ticks.tremor_holds.to_string(),
        set: |ticks, text| choice(text, "switch", &SWITCH).map(|is_on| ticks.tremor_holds = is_on),
    },
    TickSetting {
        key: "whole_frames",
        help: "whether a tick is cut to whole frames at 48 kHz, as module players do; up to 0.2 % faster",
        get: |ticks| ticks.whole_frames.to_string(),
        set: |ticks, text| choice(text, "switch", &SWITCH).map(|is_on| ticks.whole_frames = is_on),
    },
];

fn choice<T: Copy>(text: &str, what: &str, named: &[(&str, T)]) -> Result<T, String> {
    let found = named.iter().find(|(word, _)| word.eq_ignore_ascii_case(text.trim()));
    found.map(|(_, value)| *value).ok_or_else(|| unknown(what, text, named.iter().map(|(word, _)| *word)))
}

fn depth(text: &str, key: &str) -> Result<f64, String> {
    parse_within(text, key, Measure::Number, limits::DEPTH_FACTOR)
}

pub fn parse_time_signature(text: &str) -> Result<TimeSignature, String> {
    let number = |text: &str| text.trim().parse().ok();
    let signature = text.split_once('/').and_then(|(above, below)| TimeSignature::new(number(above)?, number(below)?));
    signature.ok_or_else(|| {
        format!("a time signature is 1 to 255 over 1, 2, 4, 8, 16, 32 or 64, such as `3/4`, not {}", quoted(text))
    })
}

/// The key under which a pattern holds its texts of one kind.
pub fn texts_key(kind: TextKind) -> &'static str {
    match kind {
        TextKind::Marker => "markers",
        TextKind::Lyric => "lyrics",
    }
}

/// A place, and whether it is surround.
pub fn parse_pan(text: &str) -> Result<(f64, bool), String> {
    if text.trim().eq_ignore_ascii_case(SURROUND) {
        return Ok((0.0, true));
    }
    Ok((parse_within(text, "pan", Measure::Number, limits::PAN)?, false))
}

pub fn pan_text(track: &Track) -> String {
    if track.surround { SURROUND.into() } else { print(track.pan, Measure::Number) }
}

/// Reads `2`, `3/2`, `1.5` or `2x`.
pub fn parse_speed(text: &str) -> Result<Speed, String> {
    let number = parse(text.trim().trim_matches(['x', 'X', '×']), Measure::Fraction).unwrap_or(0.0);
    let with_rows = |rows: u32| {
        let steps = number * f64::from(rows);
        Speed::new(steps.round() as u32, rows).filter(|_| (steps - steps.round()).abs() < 1e-9)
    };
    (1..=Speed::MOST).find_map(with_rows).ok_or_else(|| {
        format!("a speed is a ratio of whole numbers from 1 to {}, such as 2 or 3/2, not {}", Speed::MOST, quoted(text))
    })
}

pub fn parse_level(text: &str) -> Result<f64, String> {
    parse_within(text, "level", Measure::Gain, limits::TRACK_LEVEL)
}

pub fn level_text(track: &Track) -> String {
    print(track.level, Measure::Gain)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ticks_page_lists_every_setting() {
        let mut table = "| Key | Default | Meaning |\n| --- | --- | --- |\n".to_owned();
        for setting in &TICK_SETTINGS {
            table += &format!("| `{}` | {} | {} |\n", setting.key, (setting.get)(&Ticks::default()), setting.help);
        }
        crate::docs::assert_table_is_current("ticks", &table);
    }

    #[test]
    fn a_bad_setting_is_refused_with_its_cause_and_changes_nothing() {
        for (key, text, cause) in [
            ("per_row", "0", "1 to 255 ticks"),
            ("slides", "period", "did you mean `periods`"),
            ("periods", "856 to 113", "the longest period"),
            ("periods", "113", "written as `113 to 856`"),
            ("vibrato_depth", "9", "vibrato_depth"),
        ] {
            let (setting, mut ticks) = (TICK_SETTINGS.iter().find(|it| it.key == key).unwrap(), Ticks::default());
            let refusal = (setting.set)(&mut ticks, text).unwrap_err();
            assert!(refusal.contains(cause) && ticks == Ticks::default(), "{refusal}");
        }
    }
}
