//! How far one key moves a value or an amount. Steps land on round numbers, so a step back undoes a step.

use super::value::POOL;
use crate::editor::view::numbers::{AmountUnit, rounded};
use crate::files::value::decibels;
use crate::files::value::from_decibels;
use crate::modules::{Input, Measure};
use crate::song::edit::sets_pitch;
use crate::song::limits;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StepSize {
    Fine,
    Normal,
    Coarse,
}

/// Twenty round numbers to a decade, each about a whole tone above the last.
const DECADE: [f64; 20] =
    [1.0, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0, 2.2, 2.5, 2.8, 3.2, 3.6, 4.0, 4.5, 5.0, 5.6, 6.3, 7.0, 8.0, 9.0];
/// Within an octave of note lengths: plain, triplet and dotted.
const NOTE_LENGTHS: [f64; 3] = [1.0, 4.0 / 3.0, 1.5];
/// A time that steps below this becomes zero. The first step up from zero is ten times as much.
const SMALLEST: f64 = 0.000_1;
const QUIETEST_DB: f64 = -96.0;
/// Twice the error of the digits that are kept, so that a rounded value still counts as on its step.
const SLACK: f64 = 1e-4;

impl StepSize {
    fn of(self, [fine, normal, coarse]: [f64; 3]) -> f64 {
        match self {
            Self::Fine => fine,
            Self::Normal => normal,
            Self::Coarse => coarse,
        }
    }
}

/// An input's setting one step up (`way` is 1) or down (−1).
pub fn step_value(input: &Input, value: f64, way: f64, size: StepSize) -> f64 {
    let stepped = match (input.measure, size) {
        _ if !input.moves_in_octaves() => to_multiple(value, way, linear_step(input, size)),
        _ if value <= 0.0 => way.max(0.0) * if input.measure == Measure::Beats { 0.0625 } else { 10.0 * SMALLEST },
        _ if sets_pitch(input) => step_pitch(input.default, value, way, size),
        (_, StepSize::Coarse) => value * way.exp2(),
        (_, StepSize::Fine) => {
            to_multiple(value, way, 10_f64.powf((value * (1.0 + way * SLACK)).log10().floor() - 2.0))
        }
        (Measure::Beats, _) => along_series(value, way, 2.0, &NOTE_LENGTHS),
        _ => along_series(value, way, 10.0, &DECADE),
    };
    let vanishes = input.moves_in_octaves() && input.min <= 0.0 && way < 0.0 && stepped < SMALLEST;
    if vanishes {
        0.0
    } else {
        rounded(stepped, if input.moves_in_octaves() { 7 } else { 12 }).clamp(input.min, input.max)
    }
}

/// The value at a place on the slider, to as few digits as keep it musical.
pub fn value_on_slider(input: &Input, position: f64) -> f64 {
    let value = input.value_at(position);
    let step = linear_step(input, StepSize::Fine);
    let round = match value {
        _ if sets_pitch(input) && value > 0.0 => {
            input.default * ((value / input.default).log2() * 12.0).round().exp2().powf(1.0 / 12.0)
        }
        _ if input.moves_in_octaves() => rounded(value, 2),
        _ => (value / step).round() * step,
    };
    rounded(round, 7).clamp(input.min, input.max)
}

/// A pin's amount one step up or down. A level in dB keeps its sign.
pub fn step_amount(unit: AmountUnit, amount: f64, way: f64, size: StepSize) -> f64 {
    let stepped = match unit {
        AmountUnit::Level => {
            let level = to_multiple(decibels(amount).max(QUIETEST_DB), way, size.of([0.1, 1.0, 6.0]));
            from_decibels(rounded(level, 6).max(QUIETEST_DB)).copysign(amount)
        }
        AmountUnit::Semitones => rounded(to_multiple(amount * 12.0, way, size.of([0.05, 0.5, 12.0])), 7) / 12.0,
        AmountUnit::Octaves => rounded(to_multiple(amount, way, size.of([0.05, 0.25, 1.0])), 7),
        AmountUnit::Of(input) => rounded(to_multiple(amount, way, linear_step(input, size)), 12),
    };
    stepped.clamp(*limits::PIPE_AMOUNT.start(), *limits::PIPE_AMOUNT.end())
}

fn linear_step(input: &Input, size: StepSize) -> f64 {
    match input.measure {
        _ if std::ptr::eq(input, &POOL) => size.of([1.0, 1.0, 8.0]),
        Measure::Semitones => size.of([0.01, 1.0, 12.0]),
        Measure::Key => size.of([1.0, 1.0, 12.0]),
        Measure::Gate => size.of([0.1, 1.0, 1.0]),
        Measure::Gain | Measure::Fraction => size.of([0.01, 0.05, 0.25]),
        // Such as bits or keys.
        _ if input.slider.0.fract() == 0.0 && (12.0..=128.0).contains(&(input.slider.1 - input.slider.0)) => {
            size.of([0.1, 1.0, 4.0])
        }
        _ => {
            let about = (input.slider.1 - input.slider.0) / 20.0;
            along_series(about * (1.0 + 2.0 * SLACK), -1.0, 10.0, &[1.0, 5.0]) * size.of([0.1, 1.0, 5.0])
        }
    }
}

/// By cents, semitones or octaves from `tonic`, so that an oscillator stays in tune.
fn step_pitch(tonic: f64, hertz: f64, way: f64, size: StepSize) -> f64 {
    let semitones = (hertz / tonic).log2() * 12.0;
    let stepped = match size {
        StepSize::Coarse => semitones + 12.0 * way,
        _ => to_multiple(semitones, way, size.of([0.05, 1.0, 12.0])),
    };
    tonic * (stepped / 12.0).exp2()
}

/// The next multiple of `step`.
fn to_multiple(value: f64, way: f64, step: f64) -> f64 {
    ((value * way / step + 0.02).floor() + 1.0) * way * step + 0.0
}

/// The next number of a series that repeats at each power of `base`.
fn along_series(value: f64, way: f64, base: f64, series: &[f64]) -> f64 {
    let power = value.log(base).floor() as i32;
    let mut nearby =
        (power - 1..=power + 2).flat_map(|power| series.iter().map(move |member| member * base.powi(power)));
    let found = if way > 0.0 {
        nearby.find(|member| *member > value * (1.0 + SLACK))
    } else {
        nearby.rfind(|member| *member < value * (1.0 - SLACK))
    };
    found.unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modules::REGISTRY;

    const SIZES: [StepSize; 3] = [StepSize::Fine, StepSize::Normal, StepSize::Coarse];

    fn inputs() -> impl Iterator<Item = &'static Input> {
        REGISTRY.iter().flat_map(|spec| spec.inputs)
    }

    #[test]
    fn every_step_of_every_input_moves_the_right_way_and_stays_in_range() {
        for (input, size) in inputs().flat_map(|input| SIZES.map(|size| (input, size))) {
            for value in [input.default, input.min, input.max, input.value_at(0.37)] {
                let (up, down) = (step_value(input, value, 1.0, size), step_value(input, value, -1.0, size));
                assert!(up > value || value == input.max, "{} {size:?} up from {value}: {up}", input.name);
                assert!(down < value || value == input.min, "{} {size:?} down from {value}: {down}", input.name);
                assert!(input.min <= down && up <= input.max);
            }
        }
    }

    #[test]
    fn a_step_back_undoes_a_step() {
        for (input, size) in inputs().flat_map(|input| SIZES.map(|size| (input, size))) {
            let start = step_value(input, input.value_at(0.45), 1.0, size);
            let up = step_value(input, start, 1.0, size);
            let back = step_value(input, up, -1.0, size);
            assert!(
                up == input.max || (back - start).abs() <= start.abs() * 1e-6,
                "{} {size:?}: {start} {back}",
                input.name
            );
        }
    }

    #[test]
    fn frequencies_step_through_round_numbers_and_pitches_through_semitones() {
        let cutoff = Input::new("cutoff", Measure::Hertz, 1000.0, (20.0, 20_000.0), "");
        assert_eq!(SIZES.map(|size| step_value(&cutoff, 800.0, 1.0, size)), [801.0, 900.0, 1600.0]);
        let freq = Input::new("freq", Measure::Hertz, 220.0, (1.0, 20_000.0), "").usually("note.pitch");
        assert_eq!((0..12).fold(220.0, |hertz, _| step_value(&freq, hertz, 1.0, StepSize::Normal)), 440.0);
    }

    #[test]
    fn a_level_steps_in_decibels_and_keeps_its_sign() {
        let amount = step_amount(AmountUnit::Level, -1.0, -1.0, StepSize::Coarse);
        assert!((amount + 0.501_187).abs() < 1e-6, "{amount}");
    }
}
