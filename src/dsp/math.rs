//! Transcendental functions on lanes, accurate to about the last bit of an `f32`.

use std::f64::consts::{LN_2, TAU};

use super::Lanes;
pub use super::lanes::ROUNDER;

/// The terms `scale^n / n!`, every `stride`-th from `first`, changing sign each time if they skip.
const fn taylor<const N: usize>(scale: f64, first: usize, stride: usize) -> [f32; N] {
    let (mut terms, mut term, mut power) = ([0.0; N], 1.0, 0);
    while power < first + N * stride {
        if power >= first && (power - first).is_multiple_of(stride) {
            let index = (power - first) / stride;
            terms[index] = if stride == 2 && index % 2 == 1 { -term } else { term } as f32;
        }
        power += 1;
        term *= scale / power as f64;
    }
    terms
}

const EXP2: [f32; 7] = taylor(LN_2, 0, 1);
const SINE: [f32; 6] = taylor(TAU, 1, 2);
/// One cycle of an integer phase.
const CYCLE: f32 = 4_294_967_296.0;

/// In cycles a sample: just short of half, beyond which the direction of a step is ambiguous.
pub const FASTEST: f32 = 0.499;

/// The polynomial with these coefficients, lowest power first.
#[inline(always)]
pub fn polynomial<L: Lanes, const N: usize>(x: L, terms: &[f32; N]) -> L {
    let mut sum = L::from(terms[N - 1]);
    for index in (0..N - 1).rev() {
        sum = sum.madd(x, terms[index]);
    }
    sum
}

/// The smooth curve through four evenly spaced values, `part` of the way from the second to the third.
#[inline(always)]
pub fn hermite<L: Lanes>([before, from, to, after]: [L; 4], part: L) -> L {
    let (from_slope, to_slope, rise) = ((to - before) * 0.5, (after - from) * 0.5, to - from);
    let cubic = rise.madd(-2.0, from_slope + to_slope);
    cubic.madd(part, rise - from_slope - cubic).madd(part, from_slope).madd(part, from)
}

/// The share of each of its four values in [`hermite`].
#[inline(always)]
pub fn hermite_weights(part: f32) -> [f32; 4] {
    const TERMS: [[f32; 4]; 4] =
        [[0.0, -0.5, 1.0, -0.5], [1.0, 0.0, -2.5, 1.5], [0.0, 0.5, 2.0, -1.5], [0.0, 0.0, -0.5, 0.5]];
    [polynomial(part, &TERMS[0]), polynomial(part, &TERMS[1]), polynomial(part, &TERMS[2]), polynomial(part, &TERMS[3])]
}

/// `2^octaves`. Exact at whole numbers, and always finite.
#[inline(always)]
pub fn exp2<L: Lanes>(octaves: L) -> L {
    let octaves = octaves.within(-100.0, 100.0);
    // The rounded sum holds the whole number in its low bits, from where it moves into the exponent.
    let rounded = octaves + ROUNDER;
    polynomial(octaves - (rounded - ROUNDER), &EXP2).int_add(rounded.int_shl(23))
}

/// The logarithm to base 2 of a positive number.
#[inline(always)]
pub fn log2<L: Lanes>(value: L) -> L {
    const TERMS: [f32; 4] = [1.0, 1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0];
    let exponent = value.int_shr(23);
    let mantissa = value.int_xor(exponent.int_shl(23)).int_xor(L::from(1.0));
    // The series of the inverse hyperbolic tangent, about the middle of the octave.
    let ratio = (mantissa - std::f32::consts::SQRT_2) / (mantissa + std::f32::consts::SQRT_2);
    (ratio * polynomial(ratio * ratio, &TERMS)).madd((2.0 / LN_2) as f32, exponent.int_to_float() - 126.5)
}

/// Goes from 0 to 1 as `share` does: the decibels that `(1 - share)²` loses, as a share of 96 dB.
#[inline(always)]
pub fn concave<L: Lanes>(share: L) -> L {
    (log2((-share + 1.0).at_least(1e-6)) * (-40.0 / 96.0 * std::f32::consts::LOG10_2)).within(0.0, 1.0)
}

/// The same curve, turned so that it rises fast and then slowly.
#[inline(always)]
pub fn convex<L: Lanes>(share: L) -> L {
    -concave(-share + 1.0) + 1.0
}

/// How far a wave of `hertz`, moved by `semitones`, goes in one sample.
#[inline(always)]
pub fn cycles_a_sample<L: Lanes>(hertz: L, semitones: L, rate: f32) -> L {
    (hertz * exp2(semitones * (1.0 / 12.0)) / L::from(rate)).at_most(FASTEST)
}

/// Moves an integer phase on, and gives where it was, in cycles between −½ and ½.
#[inline(always)]
pub fn turn<L: Lanes>(phase: &mut L, step: L) -> L {
    let cycles = to_cycles(*phase);
    *phase = phase.int_add(to_phase(step));
    cycles
}

/// Whether a gate has just opened. `last` remembers it.
#[inline(always)]
pub fn opens<L: Lanes>(last: &mut L, gate: L) -> L::Mask {
    gate.above(0.5) & !std::mem::replace(last, gate).above(0.5)
}

/// The same phase between −½ and ½ a cycle.
#[inline(always)]
pub fn wrap<L: Lanes>(cycles: L) -> L {
    cycles - cycles.nearest()
}

/// The sine of a phase in cycles.
#[inline(always)]
pub fn sine<L: Lanes>(cycles: L) -> L {
    quarter_sine(fold(wrap(cycles)))
}

/// A triangle of height ¼ over a wrapped phase, rising through 0 at 0.
#[inline(always)]
pub fn fold<L: Lanes>(wrapped: L) -> L {
    let size = wrapped.magnitude();
    size.at_most(-size + 0.5).with_sign_of(wrapped)
}

/// The sine of a phase between −¼ and ¼ of a cycle.
#[inline(always)]
pub fn quarter_sine<L: Lanes>(cycles: L) -> L {
    cycles * polynomial(cycles * cycles, &SINE)
}

/// The left and the right gain for a position from -1 to 1. Their squares add up to 1.
#[inline(always)]
pub fn sine_pan<L: Lanes>(position: L) -> [L; 2] {
    [quarter_sine(position.madd(-0.125, 0.125)), quarter_sine(position.madd(0.125, 0.125))]
}

/// The sine and cosine whose ratio is the bilinear transform's `tan(π × hertz / rate)`.
#[inline(always)]
pub fn prewarp<L: Lanes>(hertz: L, rate: f32) -> (L, L) {
    // Just short of half the rate, where the tangent has its pole.
    let half_turn = (hertz * (0.5 / rate)).at_most(0.245);
    (quarter_sine(half_turn), quarter_sine(-half_turn + 0.25))
}

/// An integer phase from cycles between −½ and ½. It wraps by itself and gathers no rounding error.
#[inline(always)]
pub fn to_phase<L: Lanes>(cycles: L) -> L {
    (cycles * CYCLE).to_int()
}

/// An integer phase as cycles between −½ and ½.
#[inline(always)]
pub fn to_cycles<L: Lanes>(phase: L) -> L {
    phase.int_to_float() * (1.0 / CYCLE)
}

/// Steps a xorshift generator, whose state must not be 0, and gives a value between −1 and 1.
#[inline(always)]
pub fn white_noise<L: Lanes>(state: &mut L) -> L {
    *state = state.int_xor(state.int_shl(13));
    *state = state.int_xor(state.int_shr(17));
    *state = state.int_xor(state.int_shl(5));
    to_cycles(*state) * 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp2_and_sine_match_the_library() {
        for step in -4000..4000 {
            let x = step as f32 / 317.0;
            assert!((f64::from(exp2(x)) / f64::from(x).exp2() - 1.0).abs() < 4e-7, "exp2({x})");
            assert!((f64::from(sine(x)) - (f64::from(x) * TAU).sin()).abs() < 4e-7, "sine({x})");
        }
        assert_eq!([exp2(0.0), exp2(-3.0), exp2(5.0)], [1.0, 0.125, 32.0]);
    }

    #[test]
    fn both_forms_of_hermite_follow_a_parabola() {
        let values = [1.0, 4.0, 9.0, 16.0];
        for part in [0.0, 0.25, 0.75] {
            let weighed: f32 = hermite_weights(part).iter().zip(values).map(|(weight, value)| weight * value).sum();
            assert_eq!([hermite(values, part), weighed], [(2.0 + part) * (2.0 + part); 2]);
        }
    }
}
