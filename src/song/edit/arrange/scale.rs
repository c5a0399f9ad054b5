//! Scales, as sets of keys that repeat at the octave.

use std::fmt;

use crate::modules::SCALES;
use crate::song::Key;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// In semitones above a C.
    pub root: u8,
    pub mode: &'static str,
    /// In semitones above the root, rising from 0.
    degrees: &'static [u8],
}

impl Scale {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..12).flat_map(|root| SCALES.map(|(mode, degrees)| Self { root, mode, degrees }))
    }

    /// From its root up, each in semitones above a C.
    pub fn pitch_classes(self) -> impl Iterator<Item = u8> {
        self.degrees.iter().map(move |degree| (self.root + degree) % 12)
    }

    pub fn contains(self, key: Key) -> bool {
        self.pitch_classes().any(|class| class == key.pitch_class())
    }

    /// The nearest of its keys. Of two, it is the lower.
    pub fn fit(self, key: Key) -> Key {
        let mut around = (0..12).flat_map(|distance| [-distance, distance]).filter_map(|by| key.transposed(by));
        around.find(|near| self.contains(*near)).unwrap_or(key)
    }

    /// The next of its keys above, or below for a `direction` of -1. `None` beyond the keyboard.
    pub fn step(self, key: Key, direction: i32) -> Option<Key> {
        (1..=12).map_while(|distance| key.transposed(direction * distance)).find(|next| self.contains(*next))
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", Key::name_of_class(self.root), self.mode)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_has_a_near_one_in_every_scale_and_steps_pass_none_by() {
        for scale in Scale::all() {
            let keys = || (0..128).filter_map(Key::new);
            let own: Vec<_> = keys().filter(|key| scale.contains(*key)).collect();
            for key in keys() {
                let nearest = own.iter().min_by_key(|near| near.number().abs_diff(key.number()));
                assert_eq!(Some(&scale.fit(key)), nearest, "{key} in {scale}");
                assert_eq!(scale.step(key, 1).as_ref(), own.iter().find(|next| **next > key));
                assert_eq!(scale.step(key, -1).as_ref(), own.iter().rfind(|next| **next < key));
            }
        }
    }
}
