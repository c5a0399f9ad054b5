//! The numbers of a control sequence, and the modifiers and kind of event that a key's second field holds.

use crate::editor::{Code, Event, KeyChord, Keystroke};

/// Fields lie between `;`, and their parts between `:`. Any may be empty.
pub(super) struct Parameters(Vec<Vec<Option<u32>>>);

impl Parameters {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let part = |digits: &str| if digits.is_empty() { Some(None) } else { digits.parse().ok().map(Some) };
        let field = |parts: &str| parts.split(':').map(part).collect();
        str::from_utf8(bytes).ok()?.split(';').map(field).collect::<Option<_>>().map(Self)
    }

    pub fn get(&self, field: usize, part: usize) -> Option<u32> {
        *self.0.get(field)?.get(part)?
    }

    pub fn modifiers(&self) -> Modifiers {
        Modifiers::of(self.get(1, 0))
    }

    /// The press, repeat or release of this key.
    pub fn event(&self, key: Keystroke) -> Option<Event> {
        match self.get(1, 1) {
            Some(3) => Some(Event::Release(key)),
            _ if self.modifiers().is_the_systems => None,
            None | Some(1) => Some(Event::Key(key)),
            Some(2) => Some(Event::Repeat(key)),
            Some(_) => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Modifiers {
    pub shift: bool,
    pub alt: bool,
    pub ctrl: bool,
    pub caps_lock: bool,
    /// Super, Hyper or Meta, with which a key is the window system's and not the plain key.
    pub is_the_systems: bool,
}

impl Modifiers {
    /// The number is one more than the sum of their bits.
    pub fn of(number: Option<u32>) -> Self {
        let has = |bits: u32| number.unwrap_or(1).saturating_sub(1) & bits != 0;
        Self { shift: has(1), alt: has(2), ctrl: has(4), is_the_systems: has(8 | 16 | 32), caps_lock: has(64) }
    }

    pub fn chord(self, code: Code) -> KeyChord {
        KeyChord::new(code, self.ctrl, self.alt, self.shift)
    }
}
