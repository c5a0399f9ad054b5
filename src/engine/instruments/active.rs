//! Which instruments have to be run. The others are not even looked at.

use crate::song::limits;

const WORDS: usize = limits::INSTRUMENTS.div_ceil(64);

/// A set of positions. Beyond a song's instruments lie only those that are fading out, and they never sleep.
#[derive(Clone, Copy)]
pub struct ActiveInstruments {
    words: [u64; WORDS],
    count: usize,
}

impl ActiveInstruments {
    pub fn all(count: usize) -> Self {
        let word = |index: usize| u64::MAX.unbounded_shr(64 - count.saturating_sub(64 * index).min(64) as u32);
        Self { words: std::array::from_fn(word), count }
    }

    pub fn set(&mut self, position: usize, is_active: bool) {
        if let Some(word) = self.words.get_mut(position / 64) {
            *word = *word & !(1 << (position % 64)) | u64::from(is_active) << (position % 64);
        }
    }

    /// In rising order.
    pub fn positions(mut self) -> impl Iterator<Item = usize> + Clone {
        let (mut index, mut beyond) = (0, 64 * WORDS..self.count);
        std::iter::from_fn(move || {
            while let Some(word) = self.words.get_mut(index) {
                if *word != 0 {
                    let bit = word.trailing_zeros() as usize;
                    *word &= *word - 1;
                    return Some(64 * index + bit);
                }
                index += 1;
            }
            beyond.next()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_start_active_and_only_those_within_the_limit_can_sleep() {
        for count in [0, 1, 64, 65, 300] {
            assert!(ActiveInstruments::all(count).positions().eq(0..count), "{count}");
        }
        let mut active = ActiveInstruments::all(258);
        (0..258).for_each(|position| active.set(position, false));
        active.set(70, true);
        assert_eq!(active.positions().collect::<Vec<_>>(), [70, 256, 257]);
    }
}
