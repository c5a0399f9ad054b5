//! Lanes in vector registers, and the choice among them at run time.
//!
//! [`Quad`] is four lanes of the baseline, which every processor has. It rounds as a plain `f32` does. The other vector types are private. Code gets
//! one only through a [`SimdLevel`], after the processor has been seen to support it, and that is what makes the
//! tokens below sound.

use std::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x4, f32x8, i32x4, i32x8, u32x4, u32x8};

use super::Lanes;
use super::shuffles::Shuffles;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SimdLevel(Set);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Set {
    #[default]
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set and a number of lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LaneKind {
    set: Set,
    count: usize,
}

/// Work that is generic over lanes, for [`LaneKind::run`].
pub trait WithLanes {
    type Output;

    fn run<L: Lanes>(self) -> Self::Output;
}

impl SimdLevel {
    /// From the baseline up.
    pub fn available() -> Vec<Self> {
        let found = Level::new();
        let sets = [
            (Set::Baseline, Some(found).is_some()),
            #[cfg(target_arch = "x86_64")]
            (Set::Avx2, found.as_avx2().is_some()),
            #[cfg(target_arch = "x86_64")]
            (Set::Avx512, found.as_avx512().is_some()),
        ];
        sets.into_iter().filter(|(_, present)| *present).map(|(set, _)| Self(set)).collect()
    }

    pub fn best() -> Self {
        Self::available().pop().unwrap_or(Self(Set::Baseline))
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Set::Baseline => "baseline",
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => "avx512",
        }
    }

    /// The lanes that suit a pool. A pool of up to 16 seldom sounds more than 8 voices, and empty lanes cost time.
    pub fn lanes_for(self, voices: usize) -> LaneKind {
        let count = match (self.0, voices) {
            (Set::Baseline, _) => BASELINE_LANES,
            #[cfg(target_arch = "x86_64")]
            (Set::Avx2, _) | (_, ..=16) => 8,
            #[cfg(target_arch = "x86_64")]
            (Set::Avx512, _) => 16,
        };
        LaneKind { set: self.0, count }
    }

    /// One lane, a plain `f32`.
    pub fn single_lane(self) -> LaneKind {
        LaneKind { set: self.0, count: 1 }
    }

    /// Runs `work` in eight lanes or, on the baseline, in four, with their instructions allowed. See [`Lanes::enabled`]
    /// for `Owner`.
    #[inline(always)]
    pub fn run<Owner, W: WithLanes>(self, work: W) -> W::Output {
        match self.0 {
            Set::Baseline => work.run::<Quad>(),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 | Set::Avx512 => Avx8::enabled::<Owner, _>(
                #[inline(always)]
                || work.run::<Avx8>(),
            ),
        }
    }

    /// The same in lanes that round as a plain `f32` does.
    #[inline(always)]
    pub fn run_unfused<Owner, W: WithLanes>(self, work: W) -> W::Output {
        match self.0 {
            Set::Baseline => work.run::<Quad>(),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 | Set::Avx512 => Unfused8::enabled::<Owner, _>(
                #[inline(always)]
                || work.run::<Unfused8>(),
            ),
        }
    }
}

impl LaneKind {
    pub fn level(self) -> SimdLevel {
        SimdLevel(self.set)
    }

    pub fn run<W: WithLanes>(self, work: W) -> W::Output {
        match (self.set, self.count) {
            (_, 1) => work.run::<f32>(),
            (Set::Baseline, _) => work.run::<BaselineLanes>(),
            #[cfg(target_arch = "x86_64")]
            (_, 8) => work.run::<Avx8>(),
            #[cfg(target_arch = "x86_64")]
            _ => work.run::<Avx16>(),
        }
    }
}

macro_rules! operator {
    ($name:ident, $trait:ident, $method:ident) => {
        impl<T: Into<$name>> $trait<T> for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.into().0))
            }
        }
    };
}

/// Methods that each map one expression over the wrapped vectors.
macro_rules! methods {
    ($($method:ident($this:ident $(, $arg:ident: $type:ty)*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $method($this $(, $arg: $type)*) -> $result {
            $body
        }
    )*};
}

macro_rules! lanes {
    (
        $visibility:vis $name:ident, $set:ty, $token:expr, $count:literal, $floats:ident, $ints:ident, $bits:ident,
        fuses: $fuses:literal
    ) => {
        #[derive(Clone, Copy)]
        $visibility struct $name($floats<$set>);

        impl $name {
            methods! {
                ints(self) -> $ints<$set> = self.0.bitcast();
                bits(self) -> $bits<$set> = self.0.bitcast();
            }
        }

        impl From<f32> for $name {
            #[inline(always)]
            fn from(value: f32) -> Self {
                Self($floats::splat($token, value))
            }
        }

        impl Neg for $name {
            type Output = Self;

            methods! { neg(self) -> Self = Self(-self.0); }
        }

        operator!($name, Add, add);
        operator!($name, Sub, sub);
        operator!($name, Mul, mul);
        operator!($name, Div, div);

        impl Lanes for $name {
            const COUNT: usize = $count;
            type Mask = <$floats<$set> as SimdBase<$set>>::Mask;

            #[inline(always)]
            fn enabled<Owner: ?Sized, R>(work: impl FnOnce() -> R) -> R {
                $token.enable::<Owner, R>(work)
            }
            #[inline(always)]
            fn each(&self) -> &[f32] {
                self.0.as_slice()
            }
            #[inline(always)]
            fn each_mut(&mut self) -> &mut [f32] {
                self.0.as_mut_slice()
            }
            #[inline(always)]
            fn load(values: &[f32]) -> Self {
                Self($floats::from_slice($token, &values[..$count]))
            }
            #[inline(always)]
            fn select(mask: Self::Mask, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
                Self(mask.select(yes.into().0, no.into().0))
            }
            #[inline(always)]
            fn any(mask: Self::Mask) -> bool {
                mask.any_true()
            }
            #[inline(always)]
            fn mask_bits(mask: Self::Mask) -> u32 {
                mask.to_bitmask() as u32
            }
            #[inline(always)]
            fn zipped_in_fours(self, other: Self) -> [Self; 2] {
                let [low, high] = self.0.zipped_in_fours(other.0);
                [Self(low), Self(high)]
            }
            #[inline(always)]
            fn from_fours(mut four: impl FnMut(usize) -> [f32; 4]) -> Self {
                Self(Shuffles::from_fours($token, &mut four, 0))
            }
            #[inline(always)]
            fn four(self, first: usize) -> [f32; 4] {
                self.0.four(first)
            }
            #[inline(always)]
            fn picked(self, places: Self) -> Self {
                Self(self.0.picked(places.0))
            }
            #[inline(always)]
            fn running_sum(self) -> Self {
                let (zeros, mut sums) = (Self::from(0.0).bits(), self.bits());
                sums += zeros.slide::<{ $count - 1 }>(sums);
                sums += zeros.slide::<{ $count - 2 }>(sums);
                sums += zeros.slide::<{ $count - 4 }>(sums);
                sums += zeros.slide::<{ usize::saturating_sub($count, 8) }>(sums);
                Self(sums.bitcast())
            }
            #[inline(always)]
            fn decaying_sum(self, factor: f32) -> Self {
                let (zeros, square) = (Self::from(0.0).0, factor * factor);
                let mut sums = Self(zeros.slide::<{ $count - 1 }>(self.0)).madd(factor, self);
                sums = Self(zeros.slide::<{ $count - 2 }>(sums.0)).madd(square, sums);
                if $count > 4 {
                    sums = Self(zeros.slide::<{ $count - 4 }>(sums.0)).madd(square * square, sums);
                }
                if $count > 8 {
                    sums = Self(zeros.slide::<{ $count / 2 }>(sums.0)).madd(square.powi(4), sums);
                }
                sums
            }

            methods! {
                differing(self, other: Self) -> u32 = (!self.bits().simd_eq(other.bits())).to_bitmask() as u32;
                madd(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self = match $fuses {
                    true => Self(self.0.mul_add(factor.into().0, addend.into().0)),
                    false => self * factor + addend,
                };
                delayed(self, earlier: Self) -> Self = Self(earlier.0.slide::<{ $count - 1 }>(self.0));
                at_most(self, limit: impl Into<Self>) -> Self = Self(self.0.min(limit.into().0));
                at_least(self, limit: impl Into<Self>) -> Self = Self(self.0.max(limit.into().0));
                magnitude(self) -> Self = Self(self.0.abs());
                root(self) -> Self = Self(self.0.sqrt());
                with_sign_of(self, other: Self) -> Self = Self(self.0.copysign(other.0));
                above(self, other: impl Into<Self>) -> Self::Mask = self.0.simd_gt(other.into().0);
                below(self, other: impl Into<Self>) -> Self::Mask = self.0.simd_lt(other.into().0);
                to_int(self) -> Self = Self(self.0.to_int::<$ints<$set>>().bitcast());
                int_to_float(self) -> Self = Self(self.ints().to_float());
                int_add(self, other: Self) -> Self = Self((self.bits() + other.bits()).bitcast());
                int_sub(self, other: Self) -> Self = Self((self.bits() - other.bits()).bitcast());
                int_times(self, factor: u32) -> Self = Self((self.bits() * factor).bitcast());
                int_min(self, other: Self) -> Self = Self(self.ints().min(other.ints()).bitcast());
                int_max(self, other: Self) -> Self = Self(self.ints().max(other.ints()).bitcast());
                int_xor(self, other: Self) -> Self = Self((self.bits() ^ other.bits()).bitcast());
                int_shl(self, bits: u32) -> Self = Self((self.bits() << bits).bitcast());
                int_shr(self, bits: u32) -> Self = Self((self.bits() >> bits).bitcast());
            }
        }
    };
}

trait Enable: Simd {
    /// See [`Lanes::enabled`].
    #[inline(always)]
    fn enable<Owner: ?Sized, R>(self, work: impl FnOnce() -> R) -> R {
        self.vectorize(work)
    }
}

#[cfg(target_arch = "x86_64")]
impl Enable for Avx2 {
    #[inline(always)]
    fn enable<Owner: ?Sized, R>(self, work: impl FnOnce() -> R) -> R {
        // The compiler puts a trait's method where its `Self` is defined.
        trait WithAvx2 {
            #[target_feature(enable = "avx2,bmi1,bmi2,cmpxchg16b,f16c,fma,fxsr,lzcnt,movbe,popcnt,xsave")]
            unsafe fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }
        impl<T: ?Sized> WithAvx2 for T {}
        // SAFETY: the token stands for x86-64-v3, which is these features.
        unsafe { Owner::with_avx2(work) }
    }
}

#[cfg(target_arch = "x86_64")]
impl Enable for Sse2 {}
#[cfg(target_arch = "x86_64")]
impl Enable for Avx512 {}
#[cfg(target_arch = "aarch64")]
impl Enable for Neon {}
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Enable for Fallback {}

/// The token of an instruction set that [`SimdLevel::available`] has found.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! found {
    ($set:ty) => {
        // SAFETY: a lane type beyond the target's baseline is only reached through a `SimdLevel`, or a
        // `LaneKind` made from one, and every `SimdLevel` comes from detection on this processor.
        unsafe { <$set>::assume_supported() }
    };
}

// SSE2 has too few registers to gain from a pair of vectors; NEON has enough.
#[cfg(target_arch = "x86_64")]
type BaselineLanes = Quad;
const BASELINE_LANES: usize = BaselineLanes::COUNT;

#[cfg(target_arch = "x86_64")]
use fearless_simd::{Avx2, Avx512, Sse2, f32x16, i32x16, u32x16};
#[cfg(target_arch = "x86_64")]
lanes!(pub Quad, Sse2, found!(Sse2), 4, f32x4, i32x4, u32x4, fuses: false);
#[cfg(target_arch = "x86_64")]
lanes!(Unfused8, Avx2, found!(Avx2), 8, f32x8, i32x8, u32x8, fuses: false);
#[cfg(target_arch = "x86_64")]
lanes!(Avx8, Avx2, found!(Avx2), 8, f32x8, i32x8, u32x8, fuses: true);
#[cfg(target_arch = "x86_64")]
lanes!(Avx16, Avx512, found!(Avx512), 16, f32x16, i32x16, u32x16, fuses: true);

#[cfg(target_arch = "aarch64")]
use fearless_simd::Neon;
#[cfg(target_arch = "aarch64")]
lanes!(pub Quad, Neon, found!(Neon), 4, f32x4, i32x4, u32x4, fuses: false);
#[cfg(target_arch = "aarch64")]
lanes!(BaselineLanes, Neon, found!(Neon), 8, f32x8, i32x8, u32x8, fuses: true);

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
use fearless_simd::Fallback;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
lanes!(pub Quad, Fallback, Fallback::new(), 4, f32x4, i32x4, u32x4, fuses: false);
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
lanes!(BaselineLanes, Fallback, Fallback::new(), 8, f32x8, i32x8, u32x8, fuses: false);
