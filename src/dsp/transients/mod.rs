//! Finds the hits in a sound, for slicing.
//!
//! A hit is where some bands hold more power than they have at any time just before, by more than noise of their
//! width would by chance. So a hat counts over a ringing kick, and the cycles of a low saw do not.

mod attack;
mod bands;
#[cfg(test)]
mod tests;

use bands::{BANDS, Bands, HOPS_A_WINDOW, Powers};

/// A musician would want a slice at each transient that is stronger than this.
pub const USUAL_STRENGTH: f32 = 0.2;

/// The power that counts as silence, in a sound at full scale.
const FLOOR: f32 = 1e-8;
/// Hits that are nearer than this are one, as are the slaps of a clap.
const LEAST_GAP_SECONDS: f64 = 0.035;
/// A hit must outdo what sounded this long before it, which is a cycle of the lowest notes.
const MEMORY_SECONDS: f64 = 0.034;
/// How many hops are averaged, to steady the power of noise.
const SPAN: usize = 3;
/// A band's power this far below that of all bands is mostly leakage, and is not heard.
const MASKED: f32 = 2e-5;
/// The share of its neighbours' power that a band may gain, as when a vibrato carries a partial over its edge.
const SPILL: f32 = 0.03;
/// The logarithm of a growth in power that means nothing.
const CHANCE_GROWTH: f32 = 0.1;
/// A wider band is trusted no more, because cymbals are less even than noise.
const MOST_BINS: f32 = 60.0;
/// The evidence at which a hit is first considered, and that at which it is certain.
const LEAST_EVIDENCE: f32 = 6.0;
const FULL_EVIDENCE: f32 = 25.0;
/// An attack that is less sudden than this, in decibels, counts for less.
const FULL_SUDDENNESS: f32 = 4.3;
/// A hit this far below the strongest has no strength.
const RANGE_DECIBELS: f32 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transient {
    /// Just before the attack, where the wave is nearest to zero.
    pub frame: u32,
    /// From 0 to 1, which is the strongest of the sound.
    pub strength: f32,
}

/// How a hop stands out from those before it.
#[derive(Clone, Copy, Default)]
struct Rise {
    /// About the square of the standard deviations by which it does.
    evidence: f32,
    /// The power that it adds, with the wide, high bands counting for more, as they do to the ear.
    power: f32,
}

/// The transients of a sound, in rising order. Its level makes no difference.
pub fn find(sides: &[Vec<f32>], rate: u32) -> Vec<Transient> {
    let frames = sides.iter().map(Vec::len).min().unwrap_or(0);
    let sides: Vec<&[f32]> = sides.iter().map(|side| &side[..frames]).collect();
    let peak = sides.iter().flat_map(|side| side.iter()).fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
    if !peak.is_normal() || rate == 0 {
        return Vec::new();
    }
    let gain = peak.recip();
    let bands = Bands::of(&sides, rate, gain);
    let hops = |seconds: f64| ((seconds * f64::from(rate) / bands.hop as f64).round() as usize).max(1);
    let hits = pick(&rises(&bands, hops(MEMORY_SECONDS)), hops(LEAST_GAP_SECONDS));

    let strongest = hits.iter().fold(0.0_f32, |most, (_, rise)| most.max(rise.power));
    let mut found: Vec<Transient> = Vec::new();
    for (hop, rise) in hits {
        let end = (hop + 1) * bands.hop;
        let around = end.saturating_sub((HOPS_A_WINDOW + 1) * bands.hop)..(end + bands.hop).min(frames);
        let attack = attack::locate(&sides, rate, gain, around);
        let frame = attack.cut as u32;
        let sharpness = (attack.suddenness / FULL_SUDDENNESS).clamp(0.0, 1.0).powi(2);
        let loudness = 1.0 + 10.0 * (rise.power / strongest).log10() / RANGE_DECIBELS;
        let strength = loudness * (rise.evidence * sharpness / FULL_EVIDENCE).min(1.0);
        match found.last_mut() {
            Some(last) if f64::from(frame) < f64::from(last.frame) + LEAST_GAP_SECONDS * f64::from(rate) => {
                let frame = if last.strength > USUAL_STRENGTH { last.frame } else { frame.max(last.frame) };
                *last = Transient { frame, strength: strength.max(last.strength) };
            }
            _ if strength > 0.0 => found.push(Transient { frame, strength }),
            _ => {}
        }
    }
    found
}

fn rises(bands: &Bands, memory: usize) -> Vec<Rise> {
    let mean = |last: usize| -> Powers {
        let hops = &bands.powers[(last + 1).saturating_sub(SPAN)..=last];
        std::array::from_fn(|band| hops.iter().map(|powers| powers[band]).sum::<f32>() / SPAN as f32)
    };
    let means: Vec<Powers> = (0..bands.powers.len()).map(mean).collect();
    let rise = |(hop, now): (usize, &Powers)| {
        // The windows that do not overlap this one.
        let past = &means[(hop + 1).saturating_sub(HOPS_A_WINDOW + memory)..(hop + 1).saturating_sub(HOPS_A_WINDOW)];
        let greater = |most: Powers, powers: &Powers| std::array::from_fn(|band| most[band].max(powers[band]));
        let before = past.iter().fold([0.0; BANDS], greater);
        let masked = FLOOR + MASKED * before.iter().sum::<f32>();
        let mut rise = Rise::default();
        for band in (0..BANDS).filter(|&band| now[band] > before[band]) {
            let neighbours = [band.saturating_sub(1), (band + 1).min(BANDS - 1)];
            let spilt: f32 = neighbours.iter().map(|&other| before[band].min(SPILL * before[other])).sum();
            let growth = ((now[band] + masked) / (before[band] + masked + spilt)).ln();
            rise.evidence += bands.widths[band].min(MOST_BINS) * (growth - CHANCE_GROWTH).max(0.0).powi(2);
            rise.power += (now[band] - before[band]) * bands.widths[band];
        }
        rise
    };
    means.iter().enumerate().map(rise).collect()
}

/// The hop at which each hit first shows, and its greatest rise.
fn pick(rises: &[Rise], least_gap: usize) -> Vec<(usize, Rise)> {
    let mut hits = Vec::new();
    let mut hop = 0;
    while hop < rises.len() {
        if rises[hop].evidence < LEAST_EVIDENCE {
            hop += 1;
            continue;
        }
        let hit = &rises[hop..(hop + least_gap).min(rises.len())];
        let most = |of: fn(&Rise) -> f32| hit.iter().map(of).fold(0.0, f32::max);
        let greatest = Rise { evidence: most(|rise| rise.evidence), power: most(|rise| rise.power) };
        // A faint stir just before a hit is not its start.
        let start = hit.iter().position(|rise| rise.evidence >= 0.05 * greatest.evidence).unwrap_or(0);
        hits.push((hop + start, greatest));
        hop += start + least_gap;
        // A slow swell is one hit, however long it rises.
        let swelling = |hop: usize| LEAST_EVIDENCE..2.0 * rises[hop - 1].evidence;
        while rises.get(hop).is_some_and(|rise| swelling(hop).contains(&rise.evidence)) {
            hop += 1;
        }
    }
    hits
}
