//! Values and amounts as the screen shows them: short, rounded and with their unit.

use crate::files::value::decibels;
use crate::modules::{Input, Measure};
use crate::song::edit::{final_input, is_sound_input, sets_pitch};
use crate::song::{Graph, Key, Port};

/// What a pipe's amount means at the input that it leads to.
#[derive(Clone, Copy, Debug)]
pub enum AmountUnit {
    /// How loud sound arrives.
    Level,
    Octaves,
    /// Octaves too, but of a pitch, where smaller steps matter.
    Semitones,
    /// The input's own unit.
    Of(&'static Input),
}

/// The most letters that a pin's amount takes.
const PIN_WIDTH: usize = 5;

impl AmountUnit {
    pub fn at(graph: &Graph, to: &Port) -> Self {
        match final_input(graph, to).filter(|_| !is_sound_input(graph, to)).map(|input| input.spec) {
            None => Self::Level,
            Some(input) if sets_pitch(input) => Self::Semitones,
            Some(input) if input.moves_in_octaves() => Self::Octaves,
            Some(input) => Self::Of(input),
        }
    }

    /// An amount in at most [`PIN_WIDTH`] letters. A plain pipe is a dot.
    pub fn pin_text(self, amount: f64) -> String {
        let signed = |value: f64, unit: &str| {
            let sign = if value < 0.0 { "-" } else { "+" };
            let text = |digits| format!("{sign}{}{unit}", without_leading_zero(&short(value.abs(), digits)));
            [3, 2, 1].into_iter().map(text).find(|text| text.len() <= PIN_WIDTH)
        };
        let with_unit = match self {
            _ if amount == 1.0 => return "●".into(),
            _ if amount == 0.0 => return "0".into(),
            Self::Level if amount > 0.0 => signed((decibels(amount) * 10.0).round() / 10.0, "dB"),
            Self::Semitones if amount.abs() < 1.0 => signed(amount * 12.0, "st"),
            Self::Of(input) if is_share(input.measure) => signed(amount * 100.0, "%"),
            _ => None,
        };
        with_unit.or_else(|| signed(amount, "")).unwrap_or_else(|| format!("{amount:+.0e}"))
    }

    /// The size of an amount, for a sentence.
    pub fn words(self, amount: f64) -> String {
        let size = amount.abs();
        let counted =
            |count: f64, noun| format!("{} {noun}{}", short(count, 3), if rounded(count, 3) == 1.0 { "" } else { "s" });
        match self {
            Self::Level => level_text(size),
            Self::Semitones if size < 1.0 => counted(size * 12.0, "semitone"),
            Self::Semitones | Self::Octaves => counted(size, "octave"),
            Self::Of(input) if is_share(input.measure) => percent(size),
            Self::Of(input) if input.measure == Measure::Semitones => counted(size, "semitone"),
            Self::Of(input) if input.measure == Measure::Cycles => counted(size, "cycle"),
            Self::Of(_) => short(size, 3),
        }
    }
}

/// A setting with its unit. A gain is in both % and dB if there is `room`.
pub fn value_text(measure: Measure, value: f64, room: usize) -> String {
    match measure {
        Measure::Hertz if rounded(value, 3) >= 1000.0 => format!("{} kHz", short(value / 1000.0, 3)),
        Measure::Hertz => format!("{} Hz", short(value, if value < 100.0 { 3 } else { 4 })),
        Measure::Seconds if rounded(value, 3) < 1.0 => format!("{} ms", short(value * 1000.0, 3)),
        Measure::Seconds => format!("{} s", short(value, 3)),
        Measure::Beats => format!("{} {}", short(value, 3), if room < 10 { "b" } else { "beat" }),
        Measure::Semitones => format!("{} st", short(value, 4)),
        Measure::Key => {
            Key::new(value.round() as i32).map_or_else(|| short(value, 4), |key| format!("{key} {value:.0}"))
        }
        Measure::Fraction => percent(value),
        Measure::Gain if value <= 0.0 => percent(value),
        Measure::Gain => {
            let both = format!("{} {}", percent(value), level_text(value));
            let tight = format!("{:.0}% {:.0}dB", value * 100.0, decibels(value).round() + 0.0);
            [both, tight].into_iter().find(|text| text.len() <= room).unwrap_or_else(|| level_text(value))
        }
        Measure::Sound | Measure::Gate | Measure::Cycles | Measure::Number => short(value, 4),
    }
}

/// Rounded to this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse::<f64>().map_or(value, |rounded| rounded + 0.0)
}

fn short(value: f64, digits: usize) -> String {
    rounded(value, digits).to_string()
}

fn percent(share: f64) -> String {
    format!("{}%", short(share * 100.0, 3))
}

fn level_text(factor: f64) -> String {
    if factor == 0.0 { "no level".into() } else { format!("{} dB", (decibels(factor) * 10.0).round() / 10.0 + 0.0) }
}

fn is_share(measure: Measure) -> bool {
    matches!(measure, Measure::Gain | Measure::Fraction)
}

fn without_leading_zero(number: &str) -> &str {
    number.strip_prefix('0').filter(|rest| !rest.is_empty()).unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_shown_in_the_unit_that_suits_its_size() {
        let shown =
            [(Measure::Hertz, 261.6256), (Measure::Hertz, 999.9), (Measure::Seconds, 0.005), (Measure::Seconds, 1.25)];
        assert_eq!(
            shown.map(|(measure, value)| value_text(measure, value, 8)),
            ["261.6 Hz", "1 kHz", "5 ms", "1.25 s"]
        );
    }

    #[test]
    fn a_gain_is_shown_in_percent_and_decibels_as_room_allows() {
        assert_eq!([12, 9, 8].map(|room| value_text(Measure::Gain, 0.25, room)), ["25% -12 dB", "25% -12dB", "-12 dB"]);
    }

    #[test]
    fn any_amount_fits_its_pin() {
        for unit in [AmountUnit::Level, AmountUnit::Octaves, AmountUnit::Semitones] {
            for amount in [-100_000.0, -0.123_456, 1e-7, 0.25, 1.0, 2.5, 12_345.6] {
                assert!(unit.pin_text(amount).chars().count() <= PIN_WIDTH, "{}", unit.pin_text(amount));
            }
        }
        assert_eq!([0.251_2, 2.0].map(|amount| AmountUnit::Level.pin_text(amount)), ["-12dB", "+6dB"]);
    }
}
