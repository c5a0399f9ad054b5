//! Which pitch each key has: a scale, and a map from keys to its degrees, as Scala defines them.

use super::Key;
use crate::dsp::MIDDLE_C_HZ;
use crate::modules::TunedPitches;

#[derive(Clone, Debug, PartialEq)]
pub struct Tuning {
    pub name: String,
    /// Degrees 1 and up. The last is the period, usually the octave. Never empty.
    pub scale: Vec<Pitch>,
    pub keymap: Keymap,
}

/// An interval above degree 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pitch {
    Cents(f64),
    Ratio(u64, u64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Keymap {
    /// Keys outside these are silent.
    pub first: u8,
    pub last: u8,
    /// The key on which `degrees` starts.
    pub middle: u8,
    /// The key that sounds at `reference_hz`.
    pub reference: u8,
    pub reference_hz: f64,
    /// How many degrees higher each repeat of `degrees` lies; 0 means the scale's period.
    pub period: i32,
    /// The degree of each key from `middle` up, `None` for a silent one. Empty maps keys to degrees one to one.
    pub degrees: Vec<Option<i32>>,
}

impl Pitch {
    pub fn octaves(self) -> f64 {
        match self {
            Self::Cents(cents) => cents / 1200.0,
            Self::Ratio(upper, lower) => (upper as f64 / lower as f64).log2(),
        }
    }
}

impl Default for Keymap {
    fn default() -> Self {
        Self {
            first: 0,
            last: 127,
            middle: 60,
            reference: 60,
            reference_hz: MIDDLE_C_HZ,
            period: 0,
            degrees: Vec::new(),
        }
    }
}

impl Default for Tuning {
    fn default() -> Self {
        Self::equal(12)
    }
}

// So that `Arc` takes a shared tuning as equal without looking inside. A valid song holds no NaN.
impl Eq for Tuning {}

impl Tuning {
    /// The octave in equal steps.
    pub fn equal(divisions: u32) -> Self {
        let scale = (1..=divisions).map(|step| Pitch::Cents(1200.0 * f64::from(step) / f64::from(divisions))).collect();
        Self { name: String::new(), scale, keymap: Keymap::default() }
    }

    /// A key's pitch in octaves from C-4, or `None` if the key is silent.
    pub fn pitch(&self, key: Key) -> Option<f64> {
        let map = &self.keymap;
        if !(map.first..=map.last).contains(&key.number()) {
            return None;
        }
        let above_reference = self.key_octaves(key.number())? - self.key_octaves(map.reference)?;
        Some(above_reference + (map.reference_hz / MIDDLE_C_HZ).log2())
    }

    /// Every degree, whether or not a key plays it, and every key.
    pub fn pitches(&self) -> TunedPitches {
        let (map, size) = (&self.keymap, self.scale.len() as i32);
        let origin = (map.reference_hz / MIDDLE_C_HZ).log2() - self.key_octaves(map.reference).unwrap_or(0.0);
        let degrees = (0..size.max(1)).map(|degree| origin + self.degree_octaves(degree).unwrap_or(0.0));
        let untuned = |key: u8| (f64::from(key) - f64::from(Key::MIDDLE_C.number())) / 12.0;
        let keys = (0..=127).map(|key| self.key_octaves(key).map_or(untuned(key), |octaves| origin + octaves));
        TunedPitches::new(self.degree_octaves(size).unwrap_or(0.0), degrees, keys)
    }

    /// Whether the reference key has a degree, without which no key has a pitch.
    pub fn maps_reference(&self) -> bool {
        self.key_octaves(self.keymap.reference).is_some()
    }

    fn key_octaves(&self, key: u8) -> Option<f64> {
        let map = &self.keymap;
        let steps = i32::from(key) - i32::from(map.middle);
        if map.degrees.is_empty() {
            return self.degree_octaves(steps);
        }
        let size = map.degrees.len() as i32;
        let period = self.degree_octaves(if map.period == 0 { self.scale.len() as i32 } else { map.period })?;
        let degree = map.degrees[steps.rem_euclid(size) as usize]?;
        Some(f64::from(steps.div_euclid(size)) * period + self.degree_octaves(degree)?)
    }

    fn degree_octaves(&self, degree: i32) -> Option<f64> {
        let (period, size) = (self.scale.last()?.octaves(), self.scale.len() as i32);
        let within = match degree.rem_euclid(size) {
            0 => 0.0,
            step => self.scale[step as usize - 1].octaves(),
        };
        Some(f64::from(degree.div_euclid(size)) * period + within)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hertz(tuning: &Tuning, key: i32) -> Option<f64> {
        tuning.pitch(Key::new(key).unwrap()).map(|octaves| MIDDLE_C_HZ * octaves.exp2())
    }

    #[test]
    fn a4_is_440_hz_by_default() {
        assert!((hertz(&Tuning::default(), 69).unwrap() - 440.0).abs() < 1e-3);
    }

    #[test]
    fn a_keymap_skips_keys_and_moves_the_reference() {
        let keymap =
            Keymap { reference: 62, reference_hz: 300.0, degrees: vec![Some(0), None, Some(1)], ..Keymap::default() };
        let tuning = Tuning { name: String::new(), scale: vec![Pitch::Ratio(3, 2), Pitch::Ratio(2, 1)], keymap };
        let heard = [57, 60, 61, 62, 63].map(|key| hertz(&tuning, key).map(f64::round));
        assert_eq!(heard, [Some(100.0), Some(200.0), None, Some(300.0), Some(400.0)]);
    }
}
