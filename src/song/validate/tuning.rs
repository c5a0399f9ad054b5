//! The rules for a scale and its keymap.

use super::rules::{Validity, at_most, ensure, within};
use crate::song::{Pitch, Tuning, limits};

impl Tuning {
    pub fn validate(&self) -> Validity {
        within("the number of notes in the scale", self.scale.len(), 1..=limits::SCALE_DEGREES)?;
        self.scale.iter().try_for_each(|pitch| pitch.validate())?;
        let map = &self.keymap;
        at_most(map.degrees.len(), "entries in the keymap", limits::SCALE_DEGREES)?;
        [map.first, map.last, map.middle, map.reference]
            .into_iter()
            .try_for_each(|key| within("a key", key, 0..=127))?;
        ensure(map.first <= map.last, || "the keymap's first key lies above its last".into())?;
        within("the reference frequency", map.reference_hz, limits::REFERENCE_HERTZ)?;
        map.degrees
            .iter()
            .flatten()
            .chain([&map.period])
            .try_for_each(|&degree| within("a degree", degree, limits::DEGREE))?;
        ensure(self.maps_reference(), || format!("the keymap leaves its reference key, {}, unmapped", map.reference))
    }
}

impl Pitch {
    pub fn validate(self) -> Validity {
        within("a pitch in cents", self.octaves() * 1200.0, limits::CENTS)
    }
}
