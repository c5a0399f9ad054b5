//! A plain `f32` as one lane.

use super::Lanes;

impl Lanes for f32 {
    const COUNT: usize = 1;
    type Mask = bool;

    #[inline(always)]
    fn enabled<Owner: ?Sized, R>(work: impl FnOnce() -> R) -> R {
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
    fn mask_bits(mask: bool) -> u32 {
        mask.into()
    }
    #[inline(always)]
    fn delayed(self, earlier: Self) -> Self {
        earlier
    }
    #[inline(always)]
    fn zipped_in_fours(self, other: Self) -> [Self; 2] {
        [self, other]
    }
    #[inline(always)]
    fn from_fours(mut four: impl FnMut(usize) -> [f32; 4]) -> Self {
        four(0)[0]
    }
    #[inline(always)]
    fn four(self, _: usize) -> [f32; 4] {
        [self; 4]
    }
    #[inline(always)]
    fn picked(self, _: Self) -> Self {
        self
    }
    #[inline(always)]
    fn running_sum(self) -> Self {
        self
    }
    #[inline(always)]
    fn decaying_sum(self, _: f32) -> Self {
        self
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
    fn int_sub(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().wrapping_sub(other.to_bits()))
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
