//! Band-limited edges: what must be added to a naive wave where it jumps or turns a corner.
//!
//! The result is what an analogue elliptic low-pass would make of the ideal wave before sampling.
//! That filter answers an edge with a few decaying sinusoids. Two at a time, they obey a short recursion, so no
//! voice needs a buffer and every lane can have its edge at another time.

use std::sync::OnceLock;

use realfft::num_complex::Complex64;

use super::edge_ringing::RingingTables;
use super::lanes::Splat;
use super::polynomial::{TERMS, evaluate, series};
use super::{Lanes, Quad};

/// One pair of poles of the low-pass, in radians a sample, with its residue.
struct Resonance {
    pole: Complex64,
    residue: Complex64,
}

impl Resonance {
    const fn new(pole: (f64, f64), residue: (f64, f64)) -> Self {
        Self { pole: Complex64::new(pole.0, pole.1), residue: Complex64::new(residue.0, residue.1) }
    }

    /// A jump is an impulse integrated once and a corner twice, and each integration divides by the pole.
    fn ringing(&self, integrations: i32, time: f64) -> f64 {
        2.0 * (self.residue / self.pole.powi(integrations) * (self.pole * time).exp()).re
    }
}

// Elliptic designs, scaled to unity at 0 Hz. The pass band is a share of the sample rate.
//
//           order  pass band  ripple   stop band
// DRAFT       4      0.34     0.5 dB    −45 dB
// NORMAL      8      0.40     0.25 dB   −80 dB
// BEST       12      0.44     0.05 dB  −110 dB
const DRAFT_DESIGN: [Resonance; 2] = [
    Resonance::new((-0.9537296310, 1.0117591296), (0.1827637643, -1.0493316971)),
    Resonance::new((-0.3101254922, 2.1797578862), (-0.1902920708, 0.2893903827)),
];
const NORMAL_DESIGN: [Resonance; 4] = [
    Resonance::new((-0.7894550273, 0.6349715185), (0.2069306834, -1.0614009813)),
    Resonance::new((-0.5544019472, 1.6776863186), (-0.4315718357, 0.5913142745)),
    Resonance::new((-0.2875070618, 2.2861616845), (0.3200332962, -0.1301526707)),
    Resonance::new((-0.0849436574, 2.5412567596), (-0.0955687864, -0.0164431522)),
];
const BEST_DESIGN: [Resonance; 6] = [
    Resonance::new((-0.8666520085, 0.4991153270), (0.3546516367, -1.6021322404)),
    Resonance::new((-0.7138243549, 1.3928920826), (-0.8305902415, 1.0327210309)),
    Resonance::new((-0.4992511009, 2.0498131075), (0.8240932193, -0.3206851137)),
    Resonance::new((-0.3053949736, 2.4656355379), (-0.4786988266, -0.1160238373)),
    Resonance::new((-0.1587631700, 2.6970306641), (0.1276935454, 0.1734171318)),
    Resonance::new((-0.0486163250, 2.7982608639), (0.0028424211, -0.0586288061)),
];

// Each for a rate that is 1, 2, 4 or 8 times the song's.
pub fn draft(oversample: usize) -> &'static Edges<4> {
    static BUILT: [OnceLock<Box<Edges<4>>>; 3] = [const { OnceLock::new() }; _];
    Edges::of(&BUILT, &DRAFT_DESIGN, oversample)
}

pub fn normal(oversample: usize) -> &'static Edges<8> {
    static BUILT: [OnceLock<Box<Edges<8>>>; 3] = [const { OnceLock::new() }; _];
    Edges::of(&BUILT, &NORMAL_DESIGN, oversample)
}

pub fn best(oversample: usize) -> &'static Edges<12> {
    static BUILT: [OnceLock<Box<Edges<12>>>; 3] = [const { OnceLock::new() }; _];
    Edges::of(&BUILT, &BEST_DESIGN, oversample)
}

/// Slower recursions would round too coarsely. So at 8 times the rate a wave has twice the song's band.
const MOST_SLOWING: usize = 4;

/// The order of one recursion. It costs a multiplication and an addition for each pole; a longer one would save
/// one more addition, and round too coarsely.
pub const SECTION: usize = 4;

/// What still rings, as the state of each recursion in turn, in transposed direct form.
pub type Ringing<L, const ORDER: usize> = [L; ORDER];

/// What an edge of size 1 adds to each value of [`Ringing`], for each power of its age less ½.
type Onset<T, const ORDER: usize> = [[T; ORDER]; TERMS];

#[derive(Clone, Copy)]
pub enum EdgeKind {
    /// The wave's value changes.
    Jump,
    /// Its slope, a sample, changes.
    Corner,
}

pub struct Edges<const ORDER: usize> {
    feedback: [Splat; ORDER],
    /// For each [`EdgeKind`].
    onsets: [Onset<f32, ORDER>; 2],
    onsets_in_lanes: [Onset<Splat, ORDER>; 2],
    pub along_time: RingingTables<ORDER>,
    /// The filter's delay in samples. A slope must be set back by as much, or the wave gains an offset.
    pub delay: f32,
}

impl<const ORDER: usize> Edges<ORDER> {
    /// At a higher rate a wave keeps the song's band. So it sounds the same, and whatever bends it has room above.
    fn of<'a>(built: &'a [OnceLock<Box<Self>>], design: &[Resonance], oversample: usize) -> &'a Self {
        let slowing = oversample.min(MOST_SLOWING);
        let slowed =
            |pair: &Resonance| Resonance { pole: pair.pole / slowing as f64, residue: pair.residue / slowing as f64 };
        built[slowing.ilog2() as usize]
            .get_or_init(|| Box::new(Self::new(&design.iter().map(slowed).collect::<Vec<_>>())))
    }

    fn new(design: &[Resonance]) -> Self {
        // Poles that lie far apart share a recursion, which keeps its rounding small.
        let section = |index: usize| [index / SECTION, index / SECTION + design.len() / 2].map(|pair| &design[pair]);
        // The state from which a recursion gives its ringing's first samples, and so all the others.
        let state = |index: usize, integrations, age: f64| {
            let (pairs, place) = (section(index), index % SECTION);
            let ringing = |time: f64| pairs.iter().map(|pair| pair.ringing(integrations, time)).sum::<f64>();
            (0..=place).map(|back| denominator(pairs)[back] * ringing(age + (place - back) as f64)).sum()
        };
        let onset = |integrations| {
            let terms: [_; ORDER] =
                std::array::from_fn(|index| series(|offset| state(index, integrations, 0.5 + offset)));
            std::array::from_fn(|power| terms.map(|terms| terms[power]))
        };
        let feedback = std::array::from_fn(|index| -denominator(section(index))[index % SECTION + 1] as f32);
        let (onsets, splat): ([Onset<f32, ORDER>; 2], _) = ([onset(1), onset(2)], Splat::new);
        Self {
            feedback: feedback.map(splat),
            onsets,
            onsets_in_lanes: onsets.map(|onset| onset.map(|terms| terms.map(splat))),
            along_time: RingingTables::new(feedback.map(f64::from)),
            delay: design.iter().map(|pair| pair.ringing(2, 0.0)).sum::<f64>() as f32,
        }
    }

    /// The wave had an edge of `size`, `age` samples ago (0 to 1).
    #[inline(always)]
    pub fn add<L: Lanes>(&self, ringing: &mut Ringing<L, ORDER>, kind: EdgeKind, size: L, age: L) {
        add(ringing, &self.onset(kind, size, age), 1.0);
    }

    /// As [`Edges::add`], with more code, and faster. Power by power and in place, it needs no more registers than the
    /// ringing has already.
    #[inline(always)]
    pub fn add_in_line<L: Lanes>(&self, ringing: &mut Ringing<L, ORDER>, kind: EdgeKind, size: L, age: L) {
        let (offset, mut power) = (age.within(0.0, 1.0) - 0.5, size);
        for terms in &self.onsets_in_lanes[kind as usize] {
            for index in 0..ORDER {
                ringing[index] = power.madd(terms[index].get::<L>(), ringing[index]);
            }
            power = power * offset;
        }
    }

    /// What [`Edges::add`] adds.
    #[cold]
    #[inline(never)]
    fn onset<L: Lanes>(&self, kind: EdgeKind, size: L, age: L) -> Ringing<L, ORDER> {
        L::enabled::<Self, _>(
            #[inline(always)]
            || {
                let mut added = [L::from(0.0); ORDER];
                self.add_in_line(&mut added, kind, size, age);
                added
            },
        )
    }

    /// The same for one voice, with the state's values in the lanes.
    #[inline(always)]
    pub fn onset_of_one<T: Lanes>(&self, kind: EdgeKind, size: f32, age: f32) -> Ringing<f32, ORDER> {
        match ORDER % T::COUNT {
            0 => onset_of_one::<T, ORDER>(&self.onsets[kind as usize], size, age),
            _ => onset_of_one::<Quad, ORDER>(&self.onsets[kind as usize], size, age),
        }
    }

    /// This sample's correction. Call it once a sample, after adding the edges.
    #[inline(always)]
    pub fn next<L: Lanes>(&self, ringing: &mut Ringing<L, ORDER>) -> L {
        self.next_fed(
            ringing,
            #[inline(always)]
            |_| L::from(-0.0),
        )
    }

    /// The same, with what the edges add to each recursion a [`SECTION`] of samples from now.
    #[inline(always)]
    pub fn next_fed<L: Lanes>(&self, ringing: &mut Ringing<L, ORDER>, fed: impl Fn(usize) -> L) -> L {
        let mut sum = L::from(-0.0);
        for (section, state) in ringing.as_chunks_mut::<SECTION>().0.iter_mut().enumerate() {
            let ([now, second, third, fourth], feedback) = (*state, &self.feedback[SECTION * section..]);
            *state = [second, third, fourth, fed(section)];
            for (value, factor) in state.iter_mut().zip(feedback) {
                *value = now.madd(factor.get::<L>(), *value);
            }
            sum = sum + now;
        }
        sum
    }
}

#[inline(always)]
fn onset_of_one<T: Lanes, const ORDER: usize>(terms: &Onset<f32, ORDER>, size: f32, age: f32) -> Ringing<f32, ORDER> {
    let (offset, mut added) = (T::from(age.at_least(0.0).at_most(1.0) - 0.5), [0.0; ORDER]);
    for first in (0..ORDER).step_by(T::COUNT) {
        let term = {
            #[inline(always)]
            |power: usize| T::load(&terms[power][first..])
        };
        (evaluate(term, offset) * size).store(&mut added[first..]);
    }
    added
}

/// Of the recursion that has these poles, from the present sample back.
fn denominator(pairs: [&Resonance; 2]) -> [f64; SECTION + 1] {
    let [(a, b), (c, d)] = pairs.map(|pair| pair.pole.exp()).map(|step| (-2.0 * step.re, step.norm_sqr()));
    [1.0, a + c, b + a * c + d, a * d + b * c, b * d]
}

#[inline(always)]
pub fn add<L: Lanes, const ORDER: usize>(ringing: &mut Ringing<L, ORDER>, added: &Ringing<L, ORDER>, share: f32) {
    for index in 0..ORDER {
        ringing[index] = ringing[index] + added[index] * share;
    }
}
