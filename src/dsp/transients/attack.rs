//! Finds the exact frame of an attack that is known to within some milliseconds.
//!
//! Whatever was already ringing can be predicted from the sound before it, and a new hit cannot. So the attack is
//! where the error of a linear predictor jumps, even when the level hardly moves.

use std::ops::Range;

const ORDER: usize = 12;
/// How much sound the predictor learns from.
const PAST_SECONDS: f64 = 0.02;
/// The error that counts as none, as a power: −90 dB.
const LEAST_ERROR: f64 = 1e-9;
/// The log-likelihood ratio that an earlier, smaller jump needs in order to be the foot of the same attack.
const FOOT_EVIDENCE: f64 = 8.0;
/// How long before the attack a cut may lie, in seconds.
const LEAD: Range<f64> = 0.000_3..0.000_8;

pub struct Attack {
    /// The frame to cut at.
    pub cut: usize,
    /// By how many decibels the error jumps. In a swell it hardly does.
    pub suddenness: f32,
}

/// The attack that lies in `around`. `gain` brings the sound to full scale.
pub fn locate(sides: &[&[f32]], rate: u32, gain: f32, around: Range<usize>) -> Attack {
    let frames = |seconds: f64| (seconds * f64::from(rate)).ceil() as usize;
    // Led by the error before `around`, which is silence before the sound.
    let lead_in = frames(0.004);
    let mut errors = vec![LEAST_ERROR; lead_in + around.len()];
    for side in sides {
        let predictor = predictor(&side[around.start.saturating_sub(frames(PAST_SECONDS))..around.start]);
        for frame in around.start.saturating_sub(lead_in)..around.end {
            let past = side[..=frame].iter().rev().zip(&predictor);
            let error: f64 = past.map(|(&sample, weight)| f64::from(sample * gain) * weight).sum();
            errors[frame + lead_in - around.start] += error * error;
        }
    }
    // Compressed, so that a lasting rise outweighs the edges of a saw that sounds through it.
    errors.iter_mut().for_each(|error| *error = error.sqrt().sqrt());
    let mut jump = largest_jump(&errors, lead_in).map_or(lead_in, |(at, _)| at);
    while let Some((foot, _)) = largest_jump(&errors[..jump], lead_in).filter(|found| found.1 > FOOT_EVIDENCE) {
        jump = foot;
    }
    let mean = |errors: &[f64]| errors.iter().sum::<f64>() / errors.len() as f64;
    let suddenness = 40.0 * (mean(&errors[jump..]) / mean(&errors[..jump])).log10() as f32;
    let attack = around.start + jump - lead_in;
    if attack <= frames(LEAD.end) {
        return Attack { cut: 0, suddenness };
    }
    let level = |frame: usize| sides.iter().map(|side| side[frame].abs()).sum::<f32>();
    let allowed = (attack - frames(LEAD.end)..=attack - frames(LEAD.start)).rev();
    Attack { cut: allowed.min_by(|&a, &b| level(a).total_cmp(&level(b))).unwrap_or(attack), suddenness }
}

/// The likeliest place from `first` on at which the mean of these errors rises, and the log-likelihood ratio of that.
fn largest_jump(errors: &[f64], first: usize) -> Option<(usize, f64)> {
    let cost = |sum: f64, count: usize| 0.5 * count as f64 * (sum / count as f64).ln();
    let total: f64 = errors.iter().sum();
    let unchanged = cost(total, errors.len());
    let mut before: f64 = errors.iter().take(first).sum();
    let mut best = None;
    for (at, error) in errors.iter().enumerate().skip(first) {
        let (after, left) = (total - before, errors.len() - at);
        if after * at as f64 > before * left as f64 {
            let evidence = unchanged - cost(before, at) - cost(after, left);
            if best.is_none_or(|(_, most)| evidence > most) {
                best = Some((at, evidence));
            }
        }
        before += error;
    }
    best
}

/// The weights of a sample and of those before it that give the error of its prediction, by Burg's method.
fn predictor(samples: &[f32]) -> [f64; ORDER + 1] {
    let mut weights = [0.0; ORDER + 1];
    weights[0] = 1.0;
    let mut forward: Vec<f64> = samples.iter().map(|&sample| f64::from(sample)).collect();
    let mut backward = forward.clone();
    for order in 1..=ORDER.min(samples.len() / 8) {
        let pairs = forward[order..].iter().zip(&backward);
        let (cross, power) = pairs.fold((0.0, 0.0), |(cross, power), (f, b)| (cross + f * b, power + f * f + b * b));
        if power <= 0.0 {
            break;
        }
        let reflection = -2.0 * cross / power;
        for (f, b) in forward[order..].iter_mut().zip(&mut backward) {
            (*f, *b) = (*f + reflection * *b, *b + reflection * *f);
        }
        let last = weights;
        for tap in 1..=order {
            weights[tap] += reflection * last[order - tap];
        }
    }
    weights
}
