//! A set of instruments that needs no memory of its own.

use std::ops::BitOr;

use crate::song::limits;

const WORDS: usize = limits::INSTRUMENTS.div_ceil(64);

#[derive(Clone, Copy, Default, PartialEq)]
pub struct InstrumentSet([u64; WORDS]);

impl InstrumentSet {
    pub fn members(self) -> impl Iterator<Item = usize> {
        let bits = |word: u64| std::iter::successors(Some(word), |left| Some(left & left.wrapping_sub(1)));
        let places = move |word| bits(word).take_while(|left| *left != 0).map(|left| left.trailing_zeros() as usize);
        self.0.into_iter().enumerate().flat_map(move |(index, word)| places(word).map(move |bit| 64 * index + bit))
    }

    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}

impl FromIterator<usize> for InstrumentSet {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::default();
        members
            .into_iter()
            .filter(|member| *member < 64 * WORDS)
            .for_each(|member| set.0[member / 64] |= 1 << (member % 64));
        set
    }
}

impl BitOr for InstrumentSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}
