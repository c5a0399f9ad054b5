//! A state-variable filter with trapezoidal integrators, which stays stable however fast it is swept.

use super::Lanes;

/// `sin / cos` is the prewarped cutoff, and `damping` is 1 / Q.
#[inline(always)]
pub fn coefs<L: Lanes>((sin, cos): (L, L), damping: L) -> [L; 3] {
    let scale = L::from(2.0) / sin.madd(damping.madd(cos, sin), cos * cos);
    [(cos * cos).madd(scale, -1.0), sin * cos * scale, sin * sin * scale]
}

/// Gives the band, whose gain at the cutoff is Q, and the lows.
#[inline(always)]
pub fn tick<L: Lanes>([band_sum, low_sum]: &mut [L; 2], input: L, [keep, cross, pass]: [L; 3]) -> (L, L) {
    let excess = input - *low_sum;
    // The sums first and the outputs from them, which is the shortest chain from one sample to the next.
    let (band_before, low_before) = (*band_sum, *low_sum);
    *band_sum = excess.madd(cross, band_before * keep);
    *low_sum = excess.madd(pass, band_before.madd(cross, low_before));
    ((band_before + *band_sum) * 0.5, (low_before + *low_sum) * 0.5)
}
