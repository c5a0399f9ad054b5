//! Shuffles that differ between instruction sets. Most take a vector as sets of four lanes, which is fastest.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8};

/// See the methods of these names in [`super::Lanes`].
pub trait Shuffles<S: Simd>: SimdBase<S, Element = f32> {
    fn zipped_in_fours(self, other: Self) -> [Self; 2];
    fn from_fours(simd: S, four: &mut impl FnMut(usize) -> [f32; 4], first: usize) -> Self;
    fn four(self, first: usize) -> [f32; 4];

    #[inline(always)]
    fn picked(self, mut places: Self) -> Self {
        let values = self.as_slice();
        places.as_mut_slice().iter_mut().for_each(|lane| *lane = values[lane.to_bits() as usize % values.len()]);
        places
    }
}

impl<S: Simd> Shuffles<S> for f32x4<S> {
    #[inline(always)]
    fn zipped_in_fours(self, other: Self) -> [Self; 2] {
        [self.zip_low(other), self.zip_high(other)]
    }

    #[inline(always)]
    fn from_fours(simd: S, four: &mut impl FnMut(usize) -> [f32; 4], first: usize) -> Self {
        Self::load_array(simd, four(first))
    }

    #[inline(always)]
    fn four(self, _: usize) -> [f32; 4] {
        self.to_array()
    }
}

macro_rules! of_halves {
    ($vector:ty, $set:ty, $half:ty, $lanes_a_half:literal, |$this:ident, $other:ident| $zipped:expr $(, $more:item)?) => {
        impl Shuffles<$set> for $vector {
            $($more)?

            #[inline(always)]
            fn zipped_in_fours(self, $other: Self) -> [Self; 2] {
                let $this = self;
                $zipped
            }

            #[inline(always)]
            fn from_fours(simd: $set, four: &mut impl FnMut(usize) -> [f32; 4], first: usize) -> Self {
                <$half>::from_fours(simd, four, first).combine(<$half>::from_fours(simd, four, first + $lanes_a_half))
            }

            #[inline(always)]
            fn four(self, first: usize) -> [f32; 4] {
                let (low, high) = self.split();
                if first < $lanes_a_half { low.four(first) } else { high.four(first - $lanes_a_half) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{
        _mm256_castps_si256, _mm256_permutevar8x32_ps, _mm256_unpackhi_ps, _mm256_unpacklo_ps, _mm512_unpackhi_ps,
        _mm512_unpacklo_ps,
    };

    use fearless_simd::{Avx2, Avx512, f32x16};

    use super::*;

    macro_rules! unpacked {
        ($low:ident, $high:ident, $this:ident, $other:ident) => {
            // SAFETY: a vector holds the token of its instruction set, which has these instructions.
            unsafe {
                [
                    $low($this.into(), $other.into()).simd_into($this.simd),
                    $high($this.into(), $other.into()).simd_into($this.simd),
                ]
            }
        };
    }

    of_halves!(
        f32x8<Avx2>,
        Avx2,
        f32x4<Avx2>,
        4,
        |a, b| unpacked!(_mm256_unpacklo_ps, _mm256_unpackhi_ps, a, b),
        #[inline(always)]
        fn picked(self, places: Self) -> Self {
            // SAFETY: as above.
            unsafe { _mm256_permutevar8x32_ps(self.into(), _mm256_castps_si256(places.into())).simd_into(self.simd) }
        }
    );
    of_halves!(f32x8<Avx512>, Avx512, f32x4<Avx512>, 4, |a, b| unpacked!(_mm256_unpacklo_ps, _mm256_unpackhi_ps, a, b));
    of_halves!(f32x16<Avx512>, Avx512, f32x8<Avx512>, 8, |a, b| unpacked!(
        _mm512_unpacklo_ps,
        _mm512_unpackhi_ps,
        a,
        b
    ));
}

#[cfg(target_arch = "aarch64")]
type Baseline = fearless_simd::Neon;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
type Baseline = fearless_simd::Fallback;

#[cfg(not(target_arch = "x86_64"))]
of_halves!(f32x8<Baseline>, Baseline, f32x4<Baseline>, 4, |a, b| {
    let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
    [a_low.zip_low(b_low).combine(a_high.zip_low(b_high)), a_low.zip_high(b_low).combine(a_high.zip_high(b_high))]
});
