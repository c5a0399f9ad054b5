//! Finds the gain that brings a render to a loudness, under a ceiling for its true peak.
//!
//! Limiting takes loudness away, by an amount that cannot be foreseen. So each gain is tried on the whole mix.

use std::io;

use super::gain::{Gain, Limiting, Playback};
use super::levels::{LevelMeter, Levels};
use super::summary::Adjustment;
use crate::dsp::SILENCE;
use crate::files::value::{decibels, from_decibels};

/// Meters differ a little, and all of them should read −1 dB or less.
const CEILING_DB: f64 = -1.2;
/// In LU: how near the search comes before it stops, and how near it must come.
const NEAR_ENOUGH: f64 = 0.04;
const TOLERANCE: f64 = 0.25;
const MOST_TRIALS: usize = 16;
/// The drive is the dB of gain that make up for what limiting takes. Beyond the first few, the limiter gets twice as
/// fast with each few more, since a slow one turns the whole sound down as much as it is turned up.
const GENTLE_DRIVE: f64 = 3.0;
const DRIVE_A_DOUBLING: f64 = 3.0;
const MOST_DRIVE: f64 = 24.0;
const LONGEST_STEP: f64 = 8.0;

#[derive(Clone, Copy)]
struct Trial {
    gain: Gain,
    adjustment: Adjustment,
    /// LU above the target.
    error: f64,
}

/// `None` for silence.
pub(super) fn find_gain(playback: &mut Playback, target: f64) -> io::Result<Option<(Gain, Adjustment)>> {
    let Some((loudness, true_peak)) = as_rendered(playback)? else { return Ok(None) };
    let (plain_gain, headroom) = (target - loudness, CEILING_DB - decibels(true_peak));
    let (mut trials, mut gain) = (Vec::new(), plain_gain);
    while trials.len() < MOST_TRIALS {
        let slowness = (-(gain - plain_gain - GENTLE_DRIVE).max(0.0) / DRIVE_A_DOUBLING).exp2();
        let trial = try_gain(playback, gain, (gain > headroom).then_some(slowness), target)?;
        trials.push(trial);
        let next = next_gain(&trials).min(plain_gain + MOST_DRIVE);
        if trial.error.abs() < NEAR_ENOUGH || std::mem::replace(&mut gain, next) == next {
            break;
        }
    }
    match trials.into_iter().min_by(|a, b| a.error.abs().total_cmp(&b.error.abs())) {
        Some(best) if best.error.abs() > TOLERANCE => Err(io::Error::other(format!(
            "{target} LUFS is out of reach under a true peak of -1 dB; the nearest is {:.1} LUFS",
            target + best.error
        ))),
        best => Ok(best.map(|best| (best.gain, best.adjustment))),
    }
}

/// Its loudness and its true peak. A sound below the meter's gate is measured at full scale.
fn as_rendered(playback: &mut Playback) -> io::Result<Option<(f64, f64)>> {
    let (Levels { mut loudness, true_peak, .. }, _) = measure(playback, Gain::UNITY)?;
    if loudness.is_none() && true_peak > f64::from(SILENCE) {
        let (raised, _) = measure(playback, Gain { factor: (1.0 / true_peak) as f32, ..Gain::UNITY })?;
        loudness = raised.loudness.map(|raised| raised + decibels(true_peak));
    }
    Ok(loudness.map(|loudness| (loudness, true_peak)))
}

fn try_gain(playback: &mut Playback, gain_db: f64, slowness: Option<f64>, target: f64) -> io::Result<Trial> {
    let ceiling = from_decibels(CEILING_DB);
    let limiting = slowness.map(|slowness| Limiting { ceiling: ceiling as f32, slowness });
    let gain = Gain { factor: from_decibels(gain_db) as f32, limiting, trim: 1.0 };
    let (levels, least_gain) = measure(playback, gain)?;
    // A gain that moves makes small peaks of its own.
    let trim = (ceiling / levels.true_peak).min(1.0);
    let limiting = (least_gain < 1.0).then(|| -decibels(f64::from(least_gain)));
    Ok(Trial {
        gain: Gain { trim: trim as f32, ..gain },
        adjustment: Adjustment { gain: gain_db + decibels(trim), limiting },
        error: levels.loudness.map_or(-LONGEST_STEP, |loudness| loudness + decibels(trim) - target),
    })
}

fn measure(playback: &mut Playback, gain: Gain) -> io::Result<(Levels, f32)> {
    let mut meter = LevelMeter::new(playback.plan.export.rate);
    let least_gain = playback.play(gain, 1, |chunk| {
        meter.add(&chunk.outputs[0]);
        Ok(())
    })?;
    Ok((meter.finish(), least_gain))
}

/// By the secant of the last two trials, but between the nearest that were too quiet and too loud.
fn next_gain(trials: &[Trial]) -> f64 {
    let gain_of = |trial: &Trial| decibels(trial.gain.factor.into());
    let (last, slope) = match trials {
        [.., before, last] => (last, (last.error - before.error) / (gain_of(last) - gain_of(before))),
        [only] => (only, 1.0 / (1.0 + only.error.abs()).min(3.0)),
        [] => return 0.0,
    };
    let next = gain_of(last) - (last.error / slope.max(0.01)).clamp(-LONGEST_STEP, LONGEST_STEP);
    let too_loud = trials.iter().filter(|trial| trial.error > 0.0).map(gain_of).fold(f64::INFINITY, f64::min);
    let too_quiet = trials.iter().filter(|trial| trial.error < 0.0).map(gain_of).filter(|gain| *gain < too_loud);
    let too_quiet = too_quiet.fold(f64::NEG_INFINITY, f64::max);
    let middle = 0.5 * (too_quiet + too_loud);
    if (too_quiet..too_loud).contains(&next) || !middle.is_finite() { next } else { middle }
}
