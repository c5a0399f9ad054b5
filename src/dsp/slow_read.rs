//! Reads a recording between its samples, at no more than about its own speed.
//!
//! Between two samples the sound is a polynomial, each of whose terms is a filter of the samples (Farrow's structure).
//! So the work of the filter is done once for each sample, however many frames lie there, and its table is tiny.

use super::lanes::Splat;
use super::polynomial::{TERMS, evaluate, series};
use super::{BLOCK, Lanes, Row, lane_starts};

/// The most samples that a block's frames lie on, and room for lanes to start on the last.
const MOST_SAMPLES: usize = BLOCK + 16;

pub struct SlowKernel {
    /// The polynomials of the first half of the taps. The others' are their mirror images.
    terms: Vec<[f32; TERMS]>,
    terms_in_lanes: Vec<[Splat; TERMS]>,
}

impl SlowKernel {
    /// The samples beyond the taps of its last frame that [`Self::read_all`] looks at.
    pub const EXCESS: usize = 8;

    /// `weight` gives that of a sample at a distance.
    pub fn new(taps: usize, weight: impl Fn(f64) -> f64) -> Self {
        let of_tap = |tap: usize| series(|offset| weight(tap as f64 + 0.5 - (taps / 2) as f64 - offset));
        let terms: Vec<_> = (0..taps / 2).map(of_tap).collect();
        Self { terms_in_lanes: terms.iter().map(|terms| terms.map(Splat::new)).collect(), terms }
    }

    /// The sound `fraction` of the way between the two middle ones of `samples`. It rounds as [`Self::read_all`] does.
    #[inline(always)]
    pub fn read<T: Lanes>(&self, samples: &[f32], fraction: f32) -> f32 {
        let (early, late) = samples[..2 * self.terms.len()].split_at(self.terms.len());
        let (signs, mut sums) = (T::load(&[1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0]), [0.0; TERMS]);
        for first in lane_starts::<T>(0..TERMS) {
            let mut sum = T::from(0.0);
            for ((terms, &early), &late) in self.terms.iter().zip(early).zip(late.iter().rev()) {
                sum = signs.madd(late, early).madd(T::load(&terms[first..]), sum);
            }
            sum.store(&mut sums[first..]);
        }
        let term = {
            #[inline(always)]
            |power: usize| T::from(sums[power])
        };
        evaluate(term, T::from(fraction - 0.5)).each()[0]
    }

    /// Reads `count` frames into `sound`. `places` gives, for the frames from one on, the first of their samples, as
    /// integers that start at 0, and their fractions. `last` is the first sample of the last frame.
    #[inline(always)]
    pub fn read_all<T: Lanes>(
        &self,
        samples: &[f32],
        (count, last): (usize, usize),
        places: impl Fn(usize) -> [T; 2],
        sound: &Row,
    ) {
        // Zeros with a sign are written in lanes. Plain ones would go by a slower call.
        let mut polynomials = [[-0.0; MOST_SAMPLES]; TERMS];
        match self.terms_in_lanes.len() {
            // The usual length is compiled by itself, with no checks.
            16 => self.filter::<T>(16, samples, last, &mut polynomials),
            half => self.filter::<T>(half, samples, last, &mut polynomials),
        }
        for first in lane_starts::<T>(0..count) {
            let [starts, fractions] = places(first);
            let start = (starts.each()[0].to_bits() as usize).min(BLOCK + 1);
            let later = starts.int_sub(T::from(f32::from_bits(start as u32)));
            let near = {
                #[inline(always)]
                |power: usize| T::load(&polynomials[power][start..]).picked(later)
            };
            let mut values = evaluate(near, fractions - 0.5);
            // A hair above its own speed, the last frame may lie beyond these lanes.
            if later.each()[T::COUNT - 1].to_bits() == T::COUNT as u32 {
                std::hint::cold_path();
                let beyond = {
                    #[inline(always)]
                    |power: usize| T::from(polynomials[power][start + T::COUNT])
                };
                values = T::select(T::mask_of_lane(T::COUNT - 1), evaluate(beyond, fractions - 0.5), values);
            }
            sound.store(first, values);
        }
    }

    /// Fills in the polynomials from the first sample to the `last`. `half` is that of the taps.
    #[inline(always)]
    fn filter<T: Lanes>(
        &self,
        half: usize,
        samples: &[f32],
        last: usize,
        polynomials: &mut [[f32; MOST_SAMPLES]; TERMS],
    ) {
        for first in lane_starts::<T>(0..last.min(BLOCK + 1) + 1) {
            let (samples, mut sums) = (&samples[first..first + 2 * half + T::COUNT - 1], [T::from(0.0); TERMS]);
            for (tap, terms) in self.terms_in_lanes[..half].iter().enumerate() {
                let (early, late) = (T::load(&samples[tap..]), T::load(&samples[2 * half - 1 - tap..]));
                let pairs = [early + late, early - late];
                for power in 0..TERMS {
                    sums[power] = pairs[power % 2].madd(terms[power].get::<T>(), sums[power]);
                }
            }
            for power in 0..TERMS {
                sums[power].store(&mut polynomials[power][first..]);
            }
        }
    }
}
