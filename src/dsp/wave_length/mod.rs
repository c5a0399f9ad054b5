//! Finds how long each wave of a wavetable is, when its file does not say.
//!
//! Each likely length is tried. The shortest one whose pieces behave as whole waves wins.

mod evidence;

use evidence::Evidence;

/// As most wavetable editors write them.
const USUAL: usize = 2048;
const LENGTHS: [usize; 5] = [256, 512, 1024, USUAL, 4096];
/// WaveEdit's banks are always 64 waves of 256 frames, and are by far the most common tables of that size.
const BANK: (usize, usize) = (64 * 256, 256);
/// A file that is not quite a whole number of waves is still a table if it is longer than this.
const LONGEST_CYCLE: usize = 4 * USUAL;
/// No more is looked at. It is 256 waves of the usual length.
const MOST_FRAMES: usize = 256 * USUAL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaveLength {
    pub frames: usize,
    /// If not, the user should be told.
    pub is_sure: bool,
}

pub fn find(samples: &[f32]) -> WaveLength {
    let total = samples.len();
    let expected = match total {
        _ if total == BANK.0 => BANK.1,
        _ if total.is_multiple_of(USUAL) || total > LONGEST_CYCLE => USUAL,
        _ => total,
    };
    let samples = &samples[..total.min(MOST_FRAMES)];
    let could_be = |&length: &usize| 2 * length <= total && (total.is_multiple_of(length) || total > LONGEST_CYCLE);
    let mut tried: Vec<_> = LENGTHS.into_iter().filter(could_be).map(|length| Evidence::of(samples, length)).collect();
    // Two waves in a row pass for one as well, so the longest counts only if the usual one is refuted.
    if tried.iter().any(|it| it.length == USUAL && it.run_ons < 0.3 && it.lead() > -0.3) {
        tried.retain(|it| it.length <= USUAL);
    }
    // The expected length needs less in its favour than any other, and no longer one is a rival while it stands.
    let stands = |it: &Evidence| it.against() < 0.3 || it.lead() > 0.1;
    let wins =
        |it: &&Evidence| if it.length == expected { stands(it) } else { it.is_convincing() && total > 2 * it.length };
    let (frames, is_sure) = match tried.iter().find(wins) {
        // A bank of one wave. Nobody would save eight equal waves that have only every eighth harmonic.
        Some(found) if found.length == expected && tried.iter().all(|it| it.is_repeated) => (expected, true),
        Some(found) if found.is_repeated && found.length < USUAL => (of_repeats(&tried, found, expected), false),
        Some(found) => (found.length, is_beyond_doubt(found, &tried, expected)),
        None if tried.iter().all(|it| it.length != expected) => (expected, !tried.iter().any(Evidence::is_possible)),
        None => (best_guess(&tried, total).unwrap_or(expected), false),
    };
    WaveLength { frames, is_sure: is_sure && total.is_multiple_of(frames) }
}

fn is_beyond_doubt(found: &Evidence, tried: &[Evidence], expected: usize) -> bool {
    let shorter: Vec<_> = tried.iter().filter(|it| it.length < found.length).collect();
    if shorter.iter().any(|it| it.is_possible()) {
        false
    } else if found.length == expected {
        found.lead() > 0.3 || !shorter.is_empty() && found.against() < 0.1 && found.pairs > 1
    } else {
        found.against() < 0.1 && found.seams.max(found.alike) > 0.5 && found.pairs > 2
    }
}

/// A wave that is there twice in a row may be two waves, or one of only even harmonics.
fn of_repeats(tried: &[Evidence], shortest: &Evidence, expected: usize) -> usize {
    if tried.iter().any(|it| !it.is_repeated && (shortest.length..USUAL).contains(&it.length)) {
        shortest.length
    } else if expected == BANK.1 {
        USUAL
    } else {
        expected
    }
}

/// For when the expected length is refuted, and no other is proven.
fn best_guess(tried: &[Evidence], total: usize) -> Option<usize> {
    // Waves that were cut from one long tone run on into each other at any length, but are still alike.
    let is_cut_from_tone = |it: &&Evidence| it.alike > 0.7 && it.offsets < 0.1 && it.longer < 0.25 && !it.is_repeated;
    // Only long waves give offsets at the shortest length. A recording that was cut into a bank gives few.
    let has_long_waves = tried.first()?.offsets > 0.5;
    let follows_refuted = |pair: &&[Evidence]| pair[1].pairs > 2 && pair[0].against() > pair[1].against() + 0.5;
    let usual =
        || tried.iter().find(|it| it.length == USUAL && it.run_ons < 0.3 && (has_long_waves || it.breaks > 0.0));
    let found = tried.windows(2).find(follows_refuted).map(|pair| &pair[1]).filter(|it| it.against() < 0.2);
    if total == 2 * USUAL && tried.last()?.run_ons > 0.0 {
        return Some(total);
    }
    found.or_else(|| tried.iter().find(is_cut_from_tone)).or_else(usual).map(|found| found.length)
}

#[cfg(test)]
mod tests;
