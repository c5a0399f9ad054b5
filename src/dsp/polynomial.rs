//! A band-limited function across one sample, as a polynomial.

use std::f64::consts::PI;

use super::Lanes;

/// Enough for −110 dB.
pub const TERMS: usize = 8;

/// A function between −½ and ½ as a polynomial, exact at Chebyshev's points.
pub fn series(function: impl Fn(f64) -> f64) -> [f32; TERMS] {
    let points: [f64; TERMS] = std::array::from_fn(|index| 0.5 * (PI * (index as f64 + 0.5) / TERMS as f64).cos());
    let mut terms = points.map(function);
    // Newton's divided differences, then multiplied out.
    for order in 1..TERMS {
        for index in (order..TERMS).rev() {
            terms[index] = (terms[index] - terms[index - 1]) / (points[index] - points[index - order]);
        }
    }
    for order in (0..TERMS - 1).rev() {
        for index in order..TERMS - 1 {
            terms[index] -= points[order] * terms[index + 1];
        }
    }
    terms.map(|term| term as f32)
}

/// `term` gives that of a power.
#[inline(always)]
pub fn evaluate<T: Lanes>(term: impl Fn(usize) -> T, offset: T) -> T {
    // In pairs, which wait less for one another than one term after another would.
    let (square, mut pairs) = (offset * offset, [offset; TERMS / 2]);
    for (index, pair) in pairs.iter_mut().enumerate() {
        *pair = term(2 * index + 1).madd(offset, term(2 * index));
    }
    pairs[3].madd(square, pairs[2]).madd(square * square, pairs[1].madd(square, pairs[0]))
}
