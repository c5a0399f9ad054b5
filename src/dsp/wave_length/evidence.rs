//! What speaks for and against one length of wave.
//!
//! The table is cut into pieces of that length, which are taken in pairs. The place inside a pair is the start of a
//! wave only if the length is right, and not if the waves are twice as long or more.

/// A piece with no sample above this is silent. It is a few steps of 16 bits.
const QUIET: f32 = 2e-4;
/// The power of the noise that rounding to 16 bits leaves in a third difference, with a margin.
const ROUNDING_POWER: f32 = 2e-8;
/// One way of joining is clearly rougher than another at this many times the power.
const ROUGHER: f32 = 12.0;
/// The [`distance`] below which two pieces are alike, and that below which they are the same.
const ALIKE: f32 = 0.3;
const SAME: f32 = 1e-6;
/// The furthest that a piece is looked for again.
const LONGEST_LAG: usize = 4096;

/// Each figure is the share of the pairs that show it.
#[derive(Debug, Default)]
pub struct Evidence {
    pub length: usize,
    /// Those that are not silent.
    pub pairs: usize,
    /// For: there is a jump or a corner just where the two meet.
    pub breaks: f32,
    /// For: each piece joins its own start more smoothly than the first joins the second.
    pub seams: f32,
    /// For: the two are alike, as neighbours in a morph are.
    pub alike: f32,
    /// Against: the first runs on into the second, and neither joins its own start.
    pub run_ons: f32,
    /// Against: they differ more in their mean than they move about it, as parts of a longer wave do.
    pub offsets: f32,
    /// Against: a later piece is far more like the first than the second is.
    pub longer: f32,
    /// Whether the two of every pair are the same.
    pub is_repeated: bool,
}

impl Evidence {
    pub fn of(samples: &[f32], length: usize) -> Self {
        let pieces: Vec<_> = samples.chunks_exact(length).collect();
        let is_silent = |piece: &[f32]| piece.iter().all(|sample| sample.abs() < QUIET);
        let mut found = Self { length, is_repeated: true, ..Self::default() };
        let count = |share: &mut f32, is_shown: bool| *share += f32::from(u8::from(is_shown));
        for at in (1..pieces.len()).step_by(2) {
            let (first, second) = (pieces[at - 1], pieces[at]);
            if is_silent(first) && is_silent(second) {
                continue;
            }
            found.pairs += 1;
            let (apart, join) = (distance(first, second), Join::of(first, second));
            let is_offset = is_offset(first, second);
            found.is_repeated &= apart < SAME;
            count(&mut found.seams, join == Join::Seam && !is_offset);
            count(&mut found.breaks, matches!(join, Join::Seam | Join::Break) && !is_offset);
            count(&mut found.alike, apart < ALIKE && !is_offset);
            count(&mut found.run_ons, join == Join::RunOn);
            count(&mut found.offsets, is_offset);
            // Near the end there is no later piece, and an earlier one does as well.
            let lags = (1..).map(|power| 1 << power).take_while(|lag| lag * length <= LONGEST_LAG);
            let others =
                lags.filter_map(|lag| pieces.get(at - 1 + lag).or_else(|| pieces.get((at - 1).checked_sub(lag)?)));
            let nearest = others.map(|other| distance(first, other)).fold(f32::MAX, f32::min);
            count(&mut found.longer, !is_silent(first) && nearest < ALIKE && 3.0 * nearest + 1e-3 < apart);
        }
        let Self { pairs, breaks, seams, alike, run_ons, offsets, longer, .. } = &mut found;
        for share in [breaks, seams, alike, run_ons, offsets, longer] {
            *share /= (*pairs).max(1) as f32;
        }
        found
    }

    /// How much more speaks for it than against it.
    pub fn lead(&self) -> f32 {
        self.breaks.max(self.alike) - self.against()
    }

    /// A table may well come back to an earlier wave, so that counts only as far as no seam is seen.
    pub fn against(&self) -> f32 {
        self.run_ons.max(self.offsets).max(self.longer - self.seams)
    }

    pub fn is_convincing(&self) -> bool {
        // One pair of two can look right by chance.
        let margin = if self.pairs > 2 { 0.3 } else { 0.5 };
        let breaks_nearly_always = self.pairs >= 4 && self.breaks > 0.7 && self.against() < 0.1;
        self.against() < 0.2 && self.seams.max(self.alike) - self.against() > margin || breaks_nearly_always
    }

    /// Whether it is a rival that the user should hear of.
    pub fn is_possible(&self) -> bool {
        self.pairs > 1 && (self.against() < 0.1 || self.lead() > 0.2) || self.pairs == 1 && self.seams > 0.0
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Join {
    Seam,
    Break,
    RunOn,
    Unclear,
}

impl Join {
    /// A jump shows best in the first differences, and a corner in a smooth wave only in the third.
    fn of(first: &[f32], second: &[f32]) -> Self {
        let verdicts = [1, 3].map(|order| {
            let inside = [first, second].map(|piece| {
                let [start, end] = [8, piece.len() - 8].map(|at| roughness(&piece[..at], &piece[at..], order));
                start + end
            });
            let floor = ROUNDING_POWER + (inside[0] + inside[1]) / 4.0;
            let [across, one, other] = [(first, second), (first, first), (second, second)]
                .map(|(end, start)| roughness(end, start, order) + floor);
            if across > ROUGHER * one.min(other) && across * ROUGHER > one.max(other) {
                Self::Seam
            } else if across > ROUGHER * floor {
                Self::Break
            } else if one.min(other) > ROUGHER * across {
                Self::RunOn
            } else {
                Self::Unclear
            }
        });
        // A corner overrules the lack of a jump.
        if verdicts[1] == Self::Unclear { verdicts[0] } else { verdicts[1] }
    }
}

/// The power of the differences of that order which span the place where `before` ends and `after` starts.
fn roughness(before: &[f32], after: &[f32], order: usize) -> f32 {
    let mut near = [&before[before.len() - order..], &after[..order]].concat();
    for _ in 0..order {
        near = near.windows(2).map(|pair| pair[1] - pair[0]).collect();
    }
    near.iter().map(|difference| difference * difference).sum()
}

/// 0 for the same pieces, about 1 for unrelated ones, and 2 for opposites.
fn distance(first: &[f32], second: &[f32]) -> f32 {
    let sums = |(apart, power): (f32, f32), (a, b): (&f32, &f32)| (apart + (a - b) * (a - b), power + a * a + b * b);
    let (apart, power) = first.iter().zip(second).fold((0.0, f32::MIN_POSITIVE), sums);
    apart / power
}

fn is_offset(first: &[f32], second: &[f32]) -> bool {
    let [(one, its_power), (other, others_power)] = [first, second].map(|piece| {
        let mean = piece.iter().sum::<f32>() / piece.len() as f32;
        (mean, piece.iter().map(|sample| (sample - mean).powi(2)).sum::<f32>() / piece.len() as f32)
    });
    let power = (its_power + others_power) / 2.0;
    // Or they hardly move at all, as on the top of a square wave.
    ((one - other) / 2.0).powi(2) > power / 2.0 || one * one > 16.0 * its_power || other * other > 16.0 * others_power
}
