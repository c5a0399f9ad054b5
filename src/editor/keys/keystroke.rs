//! A key as a terminal reports it.

use serde::{Deserialize, Serialize};

use super::chord::KeyChord;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Keystroke {
    /// Caps Lock has no part in it, where the terminal can tell that from Shift.
    pub chord: KeyChord,
    /// What it types into a prompt.
    pub text: Option<char>,
    /// The key in the same place on a US keyboard. Only keys that such a keyboard lacks have one.
    pub base: Option<KeyChord>,
}

impl From<KeyChord> for Keystroke {
    fn from(chord: KeyChord) -> Self {
        Self { chord, text: chord.typed(), base: None }
    }
}

#[cfg(test)]
impl std::str::FromStr for Keystroke {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<KeyChord>().map(Self::from)
    }
}
