//! A key as a terminal reports it, and which of its names the editor goes by.

use serde::{Deserialize, Serialize};

use super::{Chord, Code, Context, Editor};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Keystroke {
    /// Caps Lock has no part in it, where the terminal can tell that from Shift.
    pub chord: Chord,
    /// What it types into a prompt.
    pub text: Option<char>,
    /// The key in the same place on a US keyboard. Only keys that such a keyboard lacks have one.
    pub base: Option<Chord>,
}

impl From<Chord> for Keystroke {
    fn from(chord: Chord) -> Self {
        Self { chord, text: chord.typed(), base: None }
    }
}

#[cfg(test)]
impl std::str::FromStr for Keystroke {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<Chord>().map(Self::from)
    }
}

impl Editor {
    /// The chord that a keystroke stands for: its own if that is a command or a note, or else its base key's.
    pub(super) fn chord_of(&self, key: Keystroke, contexts: &[Context]) -> Chord {
        let is_bound = |chord| self.keymap.command(contexts, chord).is_some();
        // Most terminals cannot tell Caps Lock from Shift, so a capital is special only if the user has bound it.
        let uncased = |chord: Chord| if is_bound(chord) { chord } else { chord.lowercase() };
        let own = uncased(key.chord);
        let is_note = own.typed().is_some_and(|letter| self.config.piano.key(letter).is_some());
        match key.base.filter(|_| !is_bound(own) && !is_note).map(uncased) {
            Some(base) => base
                .typed()
                .map_or(base, |letter| Chord { code: Code::Char(self.config.piano.letter_at(letter)), ..base }),
            None => own,
        }
    }

    /// The letter by which the piano knows a key, whichever modifiers are held.
    pub(super) fn letter_of(&self, key: Keystroke) -> Option<char> {
        let (own, piano) = (key.chord.lowercase().character()?, &self.config.piano);
        let base = key.base.filter(|_| piano.key(own).is_none()).and_then(|base| base.lowercase().character());
        Some(base.map_or(own, |base| piano.letter_at(base)))
    }
}
