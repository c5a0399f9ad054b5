//! Tells a held key's repeats from fresh presses.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind};

/// A terminal that reports releases still sends a held letter as plain text, over and over.
#[derive(Default)]
pub(super) struct HeldKeys {
    pub has_releases: bool,
    held: Vec<char>,
}

impl HeldKeys {
    pub fn mark_repeat(&mut self, key: &mut KeyEvent) {
        let (true, KeyCode::Char(typed)) = (self.has_releases, key.code) else { return };
        // Shift may be let go before the key is.
        let letter = typed.to_ascii_lowercase();
        match (key.kind, self.held.contains(&letter)) {
            (KeyEventKind::Press, true) => key.kind = KeyEventKind::Repeat,
            (KeyEventKind::Press, false) => self.held.push(letter),
            (KeyEventKind::Release, true) => self.held.retain(|held| *held != letter),
            // It was pressed under another name, as with AltGr, and must not count as held for ever.
            (KeyEventKind::Release, false) => self.forget(),
            (KeyEventKind::Repeat, _) => {}
        }
    }

    pub fn forget(&mut self) {
        self.held.clear();
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind::{Press, Release, Repeat};
    use crossterm::event::KeyModifiers;

    use super::*;

    fn kinds(has_releases: bool, keys: &[(char, KeyEventKind)]) -> Vec<KeyEventKind> {
        let mut held = HeldKeys { has_releases, ..HeldKeys::default() };
        let mark = |&(letter, kind)| {
            let mut key = KeyEvent::new_with_kind(KeyCode::Char(letter), KeyModifiers::NONE, kind);
            held.mark_repeat(&mut key);
            key.kind
        };
        keys.iter().map(mark).collect()
    }

    #[test]
    fn a_press_of_a_held_key_is_a_repeat() {
        let keys = [('z', Press), ('x', Press), ('z', Press), ('z', Release), ('z', Press)];
        assert_eq!(kinds(true, &keys), [Press, Press, Repeat, Release, Press]);
    }

    #[test]
    fn without_releases_every_press_is_fresh() {
        assert_eq!(kinds(false, &[('z', Press), ('z', Press)]), [Press, Press]);
    }

    #[test]
    fn a_key_released_under_another_name_is_not_held() {
        assert_eq!(kinds(true, &[('[', Press), ('8', Release), ('[', Press)]), [Press, Release, Press]);
    }
}
