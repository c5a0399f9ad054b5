//! One value for each of several voices, computed at once. A plain `f32` is one lane.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Sub};

/// Adding this to a float of less than 2^22 leaves no bits for its fraction.
pub const ROUNDER: f32 = 12_582_912.0;

/// The arithmetic that module DSP is written in.
///
/// Every function that handles lanes must be `#[inline(always)]`, closures too, up to a call of
/// [`Lanes::enabled`]: only there may the compiler use the wide instructions.
pub trait Lanes:
    Copy
    + Send
    + 'static
    + From<f32>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f32, Output = Self>
    + Sub<f32, Output = Self>
    + Mul<f32, Output = Self>
{
    const COUNT: usize;
    /// A yes or no for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + BitXor<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// Runs `work` with these lanes' instructions allowed.
    fn enabled<R>(work: impl FnOnce() -> R) -> R;
    fn each(&self) -> &[f32];
    fn each_mut(&mut self) -> &mut [f32];
    /// From the first values of a slice.
    fn load(values: &[f32]) -> Self;
    /// One bit for each lane whose bits are not those of `other`.
    fn differing(self, other: Self) -> u32;

    /// `self × factor + addend`, fused where the processor can.
    fn madd(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self;
    fn at_most(self, limit: impl Into<Self>) -> Self;
    fn at_least(self, limit: impl Into<Self>) -> Self;
    fn magnitude(self) -> Self;
    fn root(self) -> Self;
    fn with_sign_of(self, other: Self) -> Self;

    fn above(self, other: impl Into<Self>) -> Self::Mask;
    fn below(self, other: impl Into<Self>) -> Self::Mask;
    fn select(mask: Self::Mask, yes: impl Into<Self>, no: impl Into<Self>) -> Self;
    fn any(mask: Self::Mask) -> bool;

    // Phases and random numbers are 32-bit integers, kept in the bits of a lane.
    /// The whole part, as an integer.
    fn to_int(self) -> Self;
    /// The value of a signed integer.
    fn int_to_float(self) -> Self;
    /// Wraps around.
    fn int_add(self, other: Self) -> Self;
    /// Wraps around.
    fn int_times(self, factor: u32) -> Self;
    fn int_min(self, other: Self) -> Self;
    fn int_max(self, other: Self) -> Self;
    fn int_xor(self, other: Self) -> Self;
    fn int_shl(self, bits: u32) -> Self;
    /// Shifts zeros in.
    fn int_shr(self, bits: u32) -> Self;

    #[inline(always)]
    fn from_fn(mut value: impl FnMut(usize) -> f32) -> Self {
        let mut lanes = Self::from(0.0);
        for (index, lane) in lanes.each_mut().iter_mut().enumerate() {
            *lane = value(index);
        }
        lanes
    }

    /// Into the first values of a slice.
    #[inline(always)]
    fn store(self, values: &mut [f32]) {
        values[..Self::COUNT].copy_from_slice(self.each());
    }

    /// Held between two limits. NaN becomes `min`.
    #[inline(always)]
    fn within(self, min: f32, max: f32) -> Self {
        Self::select(self.above(min), self.at_most(max), min)
    }

    /// The nearest whole number, for values of less than 2^22.
    #[inline(always)]
    fn nearest(self) -> Self {
        (self + ROUNDER) - ROUNDER
    }

    /// `self` at an `amount` of 0, `other` at 1.
    #[inline(always)]
    fn blend(self, other: Self, amount: impl Into<Self>) -> Self {
        (other - self).madd(amount, self)
    }
}

impl Lanes for f32 {
    const COUNT: usize = 1;
    type Mask = bool;

    #[inline(always)]
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    #[inline(always)]
    fn each(&self) -> &[f32] {
        std::slice::from_ref(self)
    }
    #[inline(always)]
    fn each_mut(&mut self) -> &mut [f32] {
        std::slice::from_mut(self)
    }
    #[inline(always)]
    fn load(values: &[f32]) -> Self {
        values[0]
    }
    #[inline(always)]
    fn differing(self, other: Self) -> u32 {
        u32::from(self.to_bits() != other.to_bits())
    }
    // Not `mul_add`, which is a library call on a baseline build.
    #[inline(always)]
    fn madd(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        self * factor.into() + addend.into()
    }
    #[inline(always)]
    fn at_most(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        if self < limit { self } else { limit }
    }
    #[inline(always)]
    fn at_least(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        if self > limit { self } else { limit }
    }
    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }
    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }
    #[inline(always)]
    fn with_sign_of(self, other: Self) -> Self {
        self.copysign(other)
    }
    #[inline(always)]
    fn above(self, other: impl Into<Self>) -> bool {
        self > other.into()
    }
    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }
    #[inline(always)]
    fn select(mask: bool, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        if mask { yes.into() } else { no.into() }
    }
    #[inline(always)]
    fn any(mask: bool) -> bool {
        mask
    }
    #[inline(always)]
    fn to_int(self) -> Self {
        Self::from_bits(self as i32 as u32)
    }
    #[inline(always)]
    fn int_to_float(self) -> Self {
        self.to_bits() as i32 as f32
    }
    #[inline(always)]
    fn int_add(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().wrapping_add(other.to_bits()))
    }
    #[inline(always)]
    fn int_times(self, factor: u32) -> Self {
        Self::from_bits(self.to_bits().wrapping_mul(factor))
    }
    #[inline(always)]
    fn int_min(self, other: Self) -> Self {
        Self::from_bits((self.to_bits() as i32).min(other.to_bits() as i32) as u32)
    }
    #[inline(always)]
    fn int_max(self, other: Self) -> Self {
        Self::from_bits((self.to_bits() as i32).max(other.to_bits() as i32) as u32)
    }
    #[inline(always)]
    fn int_xor(self, other: Self) -> Self {
        Self::from_bits(self.to_bits() ^ other.to_bits())
    }
    #[inline(always)]
    fn int_shl(self, bits: u32) -> Self {
        Self::from_bits(self.to_bits() << bits)
    }
    #[inline(always)]
    fn int_shr(self, bits: u32) -> Self {
        Self::from_bits(self.to_bits() >> bits)
    }
}

/// An array of any fixed length, so that a module can name the number of its signals as a type.
pub trait Pack<T>: Copy + Send + AsRef<[T]> + AsMut<[T]> + 'static {
    const LEN: usize;
    /// As many of something else.
    type Of<U: Copy>: Copy + AsRef<[U]> + AsMut<[U]>;

    fn filled(value: T) -> Self;
    fn as_many<U: Copy>(value: U) -> Self::Of<U>;
}

impl<T: Copy + Send + 'static, const N: usize> Pack<T> for [T; N] {
    const LEN: usize = N;
    type Of<U: Copy> = [U; N];

    #[inline(always)]
    fn filled(value: T) -> Self {
        [value; N]
    }

    #[inline(always)]
    fn as_many<U: Copy>(value: U) -> [U; N] {
        [value; N]
    }
}
