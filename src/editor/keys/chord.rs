//! A key with its modifiers, and how it is written: `ctrl+s` in a file, `Ctrl+S` on the screen.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct KeyChord {
    pub code: Code,
    pub ctrl: bool,
    pub alt: bool,
    /// Never set with a character, which tells by itself.
    pub shift: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Code {
    Char(char),
    Function(u8),
    Enter,
    Escape,
    Tab,
    Backspace,
    Delete,
    Insert,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
}

/// Each key that is not written as itself, with its word in a file and on the screen.
const NAMED: [(Code, &str, &str); 15] = [
    (Code::Char(' '), "space", "Space"),
    (Code::Enter, "enter", "Enter"),
    (Code::Escape, "esc", "Esc"),
    (Code::Tab, "tab", "Tab"),
    (Code::Backspace, "backspace", "Backspace"),
    (Code::Delete, "delete", "Del"),
    (Code::Insert, "insert", "Ins"),
    (Code::Up, "up", "Up"),
    (Code::Down, "down", "Down"),
    (Code::Left, "left", "Left"),
    (Code::Right, "right", "Right"),
    (Code::Home, "home", "Home"),
    (Code::End, "end", "End"),
    (Code::PageUp, "pageup", "PgUp"),
    (Code::PageDown, "pagedown", "PgDn"),
];

impl KeyChord {
    /// Folds Shift into a character, so that a key has one form however the terminal reports it.
    pub fn new(code: Code, ctrl: bool, alt: bool, shift: bool) -> Self {
        match code {
            Code::Char(letter) => {
                let cased = match (ctrl, shift) {
                    (true, _) => letter.to_ascii_lowercase(),
                    (false, true) => letter.to_ascii_uppercase(),
                    (false, false) => letter,
                };
                Self { code: Code::Char(cased), ctrl, alt, shift: false }
            }
            _ => Self { code, ctrl, alt, shift },
        }
    }

    /// The same chord with a small letter in place of a capital.
    pub fn lowercase(self) -> Self {
        let small = self.character().and_then(|letter| letter.to_lowercase().next());
        Self { code: small.map_or(self.code, Code::Char), ..self }
    }

    pub fn character(self) -> Option<char> {
        match self.code {
            Code::Char(letter) => Some(letter),
            _ => None,
        }
    }

    /// The character that it types, if it is no shortcut.
    pub fn typed(self) -> Option<char> {
        self.character().filter(|letter| !self.ctrl && !self.alt && !letter.is_control())
    }
}

/// Whether it belongs to another script than the Latin one, as Greek, Cyrillic, Hebrew and Thai letters do.
pub fn is_non_latin(letter: char) -> bool {
    // From Greek up to the Latin letters with rare accents, which come before punctuation and currency signs.
    ('\u{370}'..'\u{1e00}').contains(&letter) || (letter >= '\u{2e80}' && letter.is_alphabetic())
}

impl FromStr for KeyChord {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut rest, mut ctrl, mut alt, mut shift) = (text, false, false, false);
        while let Some((modifier, key)) = rest.split_once('+').filter(|(_, key)| !key.is_empty()) {
            match modifier.to_lowercase().as_str() {
                "ctrl" => ctrl = true,
                "alt" => alt = true,
                "shift" => shift = true,
                _ => return Err(format!("`{text}` is not a key: the modifiers are ctrl, alt and shift")),
            }
            rest = key;
        }
        let unknown = || {
            let words = NAMED.map(|(_, word, _)| word).join(", ");
            format!("`{text}` is not a key: write a character, f1 to f24, or one of {words}")
        };
        Ok(Self::new(code_named(rest).ok_or_else(unknown)?, ctrl, alt, shift))
    }
}

fn code_named(name: &str) -> Option<Code> {
    if let Ok(letter) = name.parse() {
        return Some(Code::Char(letter));
    }
    let name = name.to_lowercase();
    let named = NAMED.iter().find(|(_, word, shown)| name == *word || name.eq_ignore_ascii_case(shown));
    let function = || name.strip_prefix('f')?.parse().ok().filter(|number| (1..=24).contains(number));
    named.map(|(code, ..)| *code).or_else(|| function().map(Code::Function))
}

impl fmt::Display for KeyChord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let capital = self.character().is_some_and(char::is_uppercase);
        for (held, name) in [(self.ctrl, "Ctrl+"), (self.alt, "Alt+"), (self.shift || capital, "Shift+")] {
            if held {
                f.write_str(name)?;
            }
        }
        match (self.code, NAMED.iter().find(|(code, ..)| *code == self.code)) {
            (_, Some((.., shown))) => f.write_str(shown),
            (Code::Char(letter), _) if self.ctrl || self.alt => write!(f, "{}", letter.to_uppercase()),
            (Code::Char(letter), _) => write!(f, "{letter}"),
            (Code::Function(number), _) => write!(f, "F{number}"),
            (code, None) => write!(f, "{code:?}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_shown_as_keyboards_label_it() {
        let shown = ["ctrl+s", "alt+T", "shift+alt+t", "+", "ctrl++", "shift+tab", "F5", "space", "f"]
            .map(|text| text.parse::<KeyChord>().unwrap().to_string());
        assert_eq!(shown, ["Ctrl+S", "Alt+Shift+T", "Alt+Shift+T", "+", "Ctrl++", "Shift+Tab", "F5", "Space", "f"]);
    }

    #[test]
    fn a_misspelt_key_is_refused_with_the_choices() {
        assert!("control+s".parse::<KeyChord>().unwrap_err().contains("ctrl, alt and shift"));
        assert!("retrun".parse::<KeyChord>().unwrap_err().contains("enter"));
        assert!("f25".parse::<KeyChord>().is_err() && "".parse::<KeyChord>().is_err());
    }
}
