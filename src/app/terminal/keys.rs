//! Tells a held key's repeats from fresh presses.

use crate::editor::Event;

/// A terminal that reports releases may still send a held letter as plain text, over and over.
#[derive(Default)]
pub(super) struct HeldKeys {
    pub has_releases: bool,
    held: Vec<char>,
}

impl HeldKeys {
    pub fn new(has_releases: bool) -> Self {
        Self { has_releases, held: Vec::new() }
    }

    pub fn mark_repeat(&mut self, event: Event) -> Event {
        if event == Event::FocusLost {
            self.held.clear();
        }
        let (Event::Key(key) | Event::Release(key)) = event else { return event };
        // Shift may be let go before the key is.
        let Some(letter) = key.chord.lowercase().character().filter(|_| self.has_releases) else { return event };
        match (&event, self.held.contains(&letter)) {
            (Event::Key(_), true) => return Event::Repeat(key),
            (Event::Key(_), false) => self.held.push(letter),
            (_, true) => self.held.retain(|held| *held != letter),
            // It was pressed under another name, as with AltGr, and must not count as held for ever.
            (_, false) => self.held.clear(),
        }
        event
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::Event::{Key, Release, Repeat};
    use crate::editor::Keystroke;

    fn marked<const N: usize>(has_releases: bool, events: [Event; N]) -> [Event; N] {
        let mut held = HeldKeys::new(has_releases);
        events.map(|event| held.mark_repeat(event))
    }

    fn keys<const N: usize>(names: [&str; N]) -> [Keystroke; N] {
        names.map(|name| name.parse().unwrap())
    }

    #[test]
    fn a_press_of_a_held_key_is_a_repeat() {
        let [z, x] = keys(["z", "x"]);
        let events = [Key(z), Key(x), Key(z), Release(z), Key(z)];
        assert_eq!(marked(true, events), [Key(z), Key(x), Repeat(z), Release(z), Key(z)]);
    }

    #[test]
    fn without_releases_every_press_is_fresh() {
        let [z] = keys(["z"]);
        assert_eq!(marked(false, [Key(z), Key(z)]), [Key(z), Key(z)]);
    }

    #[test]
    fn a_key_released_under_another_name_is_not_held() {
        let [bracket, eight] = keys(["[", "8"]);
        let events = [Key(bracket), Release(eight), Key(bracket)];
        assert_eq!(marked(true, events.clone()), events);
    }
}
