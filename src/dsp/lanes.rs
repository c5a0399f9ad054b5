//! One value for each of several voices or frames, computed at once. A plain `f32` is one lane.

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

    /// Runs `work` with these lanes' instructions allowed. It is compiled beside `Owner`, a type of the file that it
    /// belongs to. All such work in one place would be compiled on one core, and again after any change.
    fn enabled<Owner: ?Sized, R>(work: impl FnOnce() -> R) -> R;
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
    /// One bit for each lane.
    fn mask_bits(mask: Self::Mask) -> u32;

    /// Each lane moved up by one, behind the last of `earlier`.
    fn delayed(self, earlier: Self) -> Self;
    /// Within each four lanes: the first two of both in turn, and the last two.
    fn zipped_in_fours(self, other: Self) -> [Self; 2];
    /// From each four lanes, by the place of their first. One lane takes the first value.
    fn from_fours(four: impl FnMut(usize) -> [f32; 4]) -> Self;
    /// The four lanes from `first` on. One lane gives its value four times.
    fn four(self, first: usize) -> [f32; 4];
    /// For each lane, the one whose place the integer in `places` gives. Those go round.
    fn picked(self, places: Self) -> Self;
    /// For each lane, the integer sum of the lanes up to it.
    fn running_sum(self) -> Self;
    /// For each lane, the sum of the lanes up to it, each scaled by `factor` once for every lane that it lies back.
    fn decaying_sum(self, factor: f32) -> Self;

    // Phases and random numbers are 32-bit integers, kept in the bits of a lane.
    /// The whole part, as an integer.
    fn to_int(self) -> Self;
    /// The value of a signed integer.
    fn int_to_float(self) -> Self;
    /// Wraps around.
    fn int_add(self, other: Self) -> Self;
    /// Wraps around.
    fn int_sub(self, other: Self) -> Self;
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

    /// 0, 1, 2 and so on.
    #[inline(always)]
    fn counting() -> Self {
        Self::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0])
    }

    /// Yes for one lane only.
    #[inline(always)]
    fn mask_of_lane(lane: usize) -> Self::Mask {
        (Self::counting() - lane as i32 as f32).magnitude().below(0.5)
    }

    /// Yes for each lane whose bit is set.
    #[inline(always)]
    fn mask_of_bits(bits: u32) -> Self::Mask {
        // Scaled by a lane's share, its bit is worth ½.
        const SHARES: [f32; 16] = {
            let (mut shares, mut lane) = ([0.5; 16], 1);
            while lane < shares.len() {
                (shares[lane], lane) = (0.5 * shares[lane - 1], lane + 1);
            }
            shares
        };
        let halves = Self::load(&SHARES) * (bits & 0xFFFF) as f32;
        !(halves - halves.to_int().int_to_float()).below(0.5)
    }

    /// The last lane, in every lane.
    #[inline(always)]
    fn last(self) -> Self {
        Self::from(self.each()[Self::COUNT - 1])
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

/// A constant, repeated so that lanes can take it straight from memory.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Splat([f32; 8]);

impl Splat {
    pub fn new(value: f32) -> Self {
        Self([value; _])
    }

    #[inline(always)]
    pub fn get<L: Lanes>(&self) -> L {
        if L::COUNT <= self.0.len() { L::load(&self.0) } else { L::from(self.0[0]) }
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
