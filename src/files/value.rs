//! Numbers with their units, as files and the user write them.

use std::ops::RangeInclusive;

use super::fault::{quoted, suggestion};
use super::key_text::read_key;
use crate::dsp::MIDDLE_C_HZ;
use crate::modules::{Input, Measure};
use crate::song::Key;

#[derive(Clone, Copy)]
enum Scale {
    /// The number times this power of ten.
    Decimal(i32),
    Decibels,
}

type UnitSuffix = (&'static str, Scale);

const HERTZ: [UnitSuffix; 3] = [("Hz", Scale::Decimal(0)), ("kHz", Scale::Decimal(3)), ("k", Scale::Decimal(3))];
const SECONDS: [UnitSuffix; 3] = [("s", Scale::Decimal(0)), ("ms", Scale::Decimal(-3)), ("sec", Scale::Decimal(0))];
const FACTOR: [UnitSuffix; 2] = [("%", Scale::Decimal(-2)), ("dB", Scale::Decibels)];
const BEATS: [UnitSuffix; 2] = [("beats", Scale::Decimal(0)), ("beat", Scale::Decimal(0))];
const CYCLES: [UnitSuffix; 3] =
    [("cycles", Scale::Decimal(0)), ("cycle", Scale::Decimal(0)), ("%", Scale::Decimal(-2))];
const SEMITONES: [UnitSuffix; 5] = [
    ("semitones", Scale::Decimal(0)),
    ("semitone", Scale::Decimal(0)),
    ("st", Scale::Decimal(0)),
    ("cents", Scale::Decimal(-2)),
    ("cent", Scale::Decimal(-2)),
];

fn units(measure: Measure) -> Vec<UnitSuffix> {
    match measure {
        Measure::Hertz => HERTZ.into(),
        Measure::Seconds => SECONDS.into(),
        Measure::Beats => BEATS.into(),
        Measure::Semitones => SEMITONES.into(),
        Measure::Key => Vec::new(),
        Measure::Cycles => CYCLES.into(),
        Measure::Gain | Measure::Fraction | Measure::Gate => FACTOR.into(),
        // A plain number may stand for anything.
        Measure::Number | Measure::Sound => [&FACTOR[..], &HERTZ, &SECONDS].concat(),
    }
}

/// Reads a number such as `800`, `1.5kHz`, `-12 dB` or `3/4`. A frequency or a key may also be a note, such as `A-4`.
pub fn parse(text: &str, measure: Measure) -> Result<f64, String> {
    let text = text.trim().replace(['−', '–'], "-");
    if text.is_empty() {
        return Err("the value is missing".into());
    }
    match (measure, read_key(&text)) {
        (Measure::Hertz, Some(key)) => return Ok(hertz_of(key)),
        (Measure::Key, Some(key)) => return Ok(key.number().into()),
        _ => {}
    }
    let (number, unit) = split_unit(&text);
    if number.contains(',') {
        return Err(format!("{} has a comma; write a decimal point, and no separator for thousands", quoted(&text)));
    }
    let not_a_number = || format!("{} is not a number", quoted(&text));
    let plain = shifted(number, 0).ok_or_else(not_a_number)?;
    let units = units(measure);
    let value = match units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)) {
        None if unit.is_empty() => plain,
        None => {
            let hint = suggestion(unit, units.iter().map(|(name, _)| *name));
            return Err(format!("{} is no unit of this value{hint}", quoted(unit)));
        }
        Some((_, Scale::Decimal(power))) => shifted(number, *power).ok_or_else(not_a_number)?,
        Some((_, Scale::Decibels)) => from_decibels(plain),
    };
    // Adding zero turns −0 into 0.
    Some(value + 0.0).filter(|value| value.is_finite()).ok_or_else(not_a_number)
}

/// Reads a value of `what` that must lie in a range.
pub fn parse_within(text: &str, what: &str, measure: Measure, range: RangeInclusive<f64>) -> Result<f64, String> {
    let value = parse(text, measure).map_err(|cause| format!("{what}: {cause}"))?;
    if range.contains(&value) {
        return Ok(value);
    }
    let (least, most) = (print(*range.start(), measure), print(*range.end(), measure));
    Err(format!("{what}: {} is out of range; it goes from {least} to {most}", quoted(text.trim())))
}

/// Reads the setting of an input.
pub fn parse_setting(text: &str, input: &Input) -> Result<f64, String> {
    parse_within(text, input.name, input.measure, input.min..=input.max)
}

/// The shortest natural spelling that [`parse`] reads back exactly.
pub fn print(value: f64, measure: Measure) -> String {
    let with_unit = |power: i32, unit: &str| format!("{} {unit}", digits(value, -power));
    match measure {
        Measure::Hertz if value.abs() >= 1000.0 => with_unit(3, "kHz"),
        Measure::Hertz => with_unit(0, "Hz"),
        Measure::Seconds if value.abs() < 1.0 && value != 0.0 => with_unit(-3, "ms"),
        Measure::Seconds => with_unit(0, "s"),
        _ => {
            let plain = digits(value, 0);
            let other = match measure {
                Measure::Beats | Measure::Cycles | Measure::Semitones | Measure::Key => None,
                _ => as_decibels(value),
            };
            other.or_else(|| as_fraction(value)).filter(|other| other.len() + 2 < plain.len()).unwrap_or(plain)
        }
    }
}

/// Of a factor of either sign.
pub fn decibels(factor: f64) -> f64 {
    20.0 * factor.abs().log10()
}

/// The factor that a level in dB is read as. One made with this is saved in dB.
pub fn from_decibels(decibels: f64) -> f64 {
    10_f64.powf(decibels / 20.0)
}

/// A key's frequency in the usual tuning, to a ten-thousandth of a hertz.
fn hertz_of(key: Key) -> f64 {
    let exact = MIDDLE_C_HZ * ((f64::from(key.number()) - 60.0) / 12.0).exp2();
    let whole = exact.round();
    if (exact - whole).abs() < whole * 1e-6 { whole } else { (exact * 1e4).round() / 1e4 }
}

fn as_decibels(value: f64) -> Option<String> {
    let decibels = (20_000.0 * value.log10()).round() / 1000.0;
    (value > 0.0 && from_decibels(decibels) == value).then(|| format!("{decibels} dB"))
}

fn as_fraction(value: f64) -> Option<String> {
    let fractions = (2..=96).map(f64::from).map(|lower| ((value * lower).round(), lower));
    fractions.filter(|(upper, lower)| upper / lower == value).map(|(upper, lower)| format!("{upper}/{lower}")).next()
}

/// Splits text before its last run of letters.
fn split_unit(text: &str) -> (&str, &str) {
    let number = text.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '%');
    match text.get(..4) {
        Some(start) if start.eq_ignore_ascii_case("-inf") => (start, text[4..].trim()),
        _ => (number.trim_end(), &text[number.len()..]),
    }
}

/// The number times a power of ten. The point moves in the text, so `5 ms` is exactly `0.005`.
fn shifted(number: &str, power: i32) -> Option<f64> {
    if let Some((upper, lower)) = number.split_once('/') {
        return Some(upper.trim().parse::<f64>().ok()? / lower.trim().parse::<f64>().ok()? * 10_f64.powi(power));
    }
    if power == 0 {
        return number.parse().ok();
    }
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    format!("{digits}e{}", exponent.parse::<i32>().ok()?.saturating_add(power)).parse().ok()
}

/// The shortest digits of `value`, with the point moved `power` places to the right.
fn digits(value: f64, power: i32) -> String {
    let scientific = format!("{:e}", value.abs());
    let Some((mantissa, exponent)) = scientific.split_once('e').filter(|_| value != 0.0) else { return "0".into() };
    let sign = if value < 0.0 { "-" } else { "" };
    let figures = mantissa.replace('.', "");
    let whole = exponent.parse::<i32>().unwrap_or(0) + power + 1;
    match whole {
        ..-8 | 16.. => format!("{sign}{mantissa}e{}", whole - 1),
        ..=0 => format!("{sign}0.{}{figures}", "0".repeat(-whole as usize)),
        _ if figures.len() <= whole as usize => format!("{sign}{figures:0<0$}", whole as usize),
        _ => format!("{sign}{}.{}", &figures[..whole as usize], &figures[whole as usize..]),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::files::tests::seeded;

    #[test]
    fn each_spelling_prints_in_its_natural_form() {
        for (written, measure, printed) in [
            ("1.5kHz", Measure::Hertz, "1.5 kHz"),
            ("800", Measure::Hertz, "800 Hz"),
            ("2E3 HZ", Measure::Hertz, "2 kHz"),
            ("a4", Measure::Hertz, "440 Hz"),
            ("0.005", Measure::Seconds, "5 ms"),
            ("1200 MS", Measure::Seconds, "1.2 s"),
            ("40 %", Measure::Fraction, "0.4"),
            ("−12db", Measure::Gain, "-12 dB"),
            ("-20 dB", Measure::Gain, "0.1"),
            ("-inf dB", Measure::Gain, "0"),
            ("1/3 beat", Measure::Beats, "1/3"),
            ("3/4", Measure::Beats, "0.75"),
            ("+7 cents", Measure::Semitones, "0.07"),
        ] {
            assert_eq!(print(parse(written, measure).unwrap(), measure), printed);
        }
    }

    #[test]
    fn what_is_no_number_is_refused_with_the_cause() {
        for (written, cause) in [
            ("5 ms", "`ms` is no unit of this value; expected `Hz`, `kHz` or `k`"),
            ("1,5 kHz", "`1,5 kHz` has a comma"),
            ("loud", "`loud` is not a number"),
            ("NaN", "`NaN` is not a number"),
            ("1e999", "`1e999` is not a number"),
            ("1/0", "`1/0` is not a number"),
            ("", "the value is missing"),
        ] {
            let refusal = parse(written, Measure::Hertz).unwrap_err();
            assert!(refusal.starts_with(cause), "{refusal}");
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn every_value_reads_back_exactly(value in prop_oneof![prop::num::f64::NORMAL, -2e4..2e4, -1.0..1.0]) {
            for measure in [Measure::Hertz, Measure::Seconds, Measure::Gain, Measure::Beats] {
                prop_assert_eq!(parse(&print(value, measure), measure), Ok(value));
            }
        }
    }
}
