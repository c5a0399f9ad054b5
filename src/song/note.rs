//! Keys and the note column.

use std::fmt;

/// A MIDI key number, 0 to 127. 60 is C-4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Note {
    On(Key),
    Off,
}

const NAMES: [&str; 12] = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];

impl Key {
    pub const MIDDLE_C: Self = Self(60);

    pub fn new(number: i32) -> Option<Self> {
        u8::try_from(number).ok().filter(|number| *number < 128).map(Self)
    }

    pub fn number(self) -> u8 {
        self.0
    }

    /// Its semitones above the C below it.
    pub fn pitch_class(self) -> u8 {
        self.0 % 12
    }

    /// `None` beyond the keyboard.
    pub fn transposed(self, semitones: i32) -> Option<Self> {
        Self::new(i32::from(self.0) + semitones)
    }

    /// Such as `C` or `F#`, for so many semitones above a C.
    pub fn name_of_class(semitones: u8) -> &'static str {
        NAMES[usize::from(semitones % 12)].trim_end_matches('-')
    }
}

/// Three characters, such as `C#4`. The octave below 0 is written `L`.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let octave = b"L0123456789"[usize::from(self.0 / 12)];
        write!(f, "{}{}", NAMES[usize::from(self.0 % 12)], char::from(octave))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::On(key) => key.fmt(f),
            Self::Off => f.write_str("OFF"),
        }
    }
}
