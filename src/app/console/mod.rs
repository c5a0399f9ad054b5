//! Reads the Windows console, which reports every key going down and up, and nothing else about it.
//!
//! A held key is pressed again and again. Pasted text is typed. A terminal that knows no releases, such as one at the
//! far end of SSH, has each made up for it, right behind the press. What arrives together tells these apart.

mod events;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use events::translate;

use crate::app::terminal_input::TerminalInput;

/// So many characters at one instant are a paste. The text of one copied cell has more.
const SHORTEST_PASTE: usize = 8;

/// Calls `hear` with everything that the console sends. Returns when it is gone.
#[cfg(windows)]
pub fn read_terminal(mut handle_message: impl FnMut(TerminalInput)) {
    let mut console = Console::default();
    while let Ok(burst) = read_burst() {
        console.understand(burst).into_iter().for_each(&mut handle_message);
    }
}

/// The next event, and those that came with it.
#[cfg(windows)]
fn read_burst() -> std::io::Result<Vec<Event>> {
    use std::time::Duration;

    use crossterm::event::{poll, read};
    let mut burst = vec![read()?];
    // With no time at all, crossterm gives up at a record that it skips, such as Shift's. A long paste comes in pieces.
    let patience = |burst: &[Event]| Duration::from_millis(if taps(burst).nth(1).is_some() { 10 } else { 1 });
    while poll(patience(&burst))? {
        burst.push(read()?);
    }
    Ok(burst)
}

#[derive(Default)]
struct Console {
    has_releases: bool,
    /// The last key that went down and is still down, which is the one that repeats.
    repeating: Option<KeyCode>,
}

impl Console {
    fn understand(&mut self, burst: Vec<Event>) -> Vec<TerminalInput> {
        if let Some(text) = pasted(&burst) {
            self.repeating = None;
            // The release of a held note may be among the keys that are dropped here, so all are let go.
            let others = burst.iter().filter(|event| !event.is_key()).cloned();
            return others
                .chain([Event::FocusLost, Event::Paste(text)])
                .filter_map(translate)
                .map(TerminalInput::Input)
                .collect();
        }
        let mut heard = Vec::new();
        let mut events = burst.into_iter().peekable();
        while let Some(mut event) = events.next() {
            match &mut event {
                Event::Key(key) if key.is_press() && self.repeating == Some(key.code) => {
                    key.kind = KeyEventKind::Repeat
                }
                Event::Key(key) if key.is_press() => {
                    let has_releases = events.next_if(|next| is_release_of(key, next)).is_none();
                    if std::mem::replace(&mut self.has_releases, has_releases) != has_releases {
                        heard.push(TerminalInput::Keyboard { has_releases });
                    }
                    self.repeating = has_releases.then_some(key.code);
                }
                // Any release will do, since Shift may have renamed the key. `HeldKeys` still knows the letters.
                Event::Key(_) | Event::FocusLost => self.repeating = None,
                _ => {}
            }
            heard.extend(translate(event).map(TerminalInput::Input));
        }
        heard
    }
}

fn is_release_of(key: &KeyEvent, event: &Event) -> bool {
    event.as_key_release_event().is_some_and(|released| released.code == key.code)
}

/// The keys that went down and at once up again.
fn taps(burst: &[Event]) -> impl Iterator<Item = KeyEvent> {
    burst.array_windows().filter_map(|[first, next]| first.as_key_press_event().filter(|key| is_release_of(key, next)))
}

fn pasted(burst: &[Event]) -> Option<String> {
    taps(burst).nth(SHORTEST_PASTE - 1)?;
    let mut last_pressed = None;
    let is_typed = |key: &KeyEvent| match key.code {
        code if key.is_press() => {
            last_pressed = Some(code);
            true
        }
        // What the keyboard's layout lacks is typed as an Alt code, of which only a release is reported.
        code => last_pressed.take() != Some(code) && code.as_char().is_some_and(|letter| !letter.is_ascii()),
    };
    burst.iter().filter_map(Event::as_key_event).filter(is_typed).map(character).collect()
}

fn character(key: KeyEvent) -> Option<char> {
    // Both together are AltGr.
    let is_shortcut = key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT);
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        // A bare line feed.
        KeyCode::Char('j') if key.modifiers == KeyModifiers::CONTROL => Some('\n'),
        KeyCode::Char(letter) if !is_shortcut => Some(letter),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use KeyCode::{Char, Down, Enter, F};
    use KeyEventKind::{Press, Release, Repeat};

    use super::*;
    use crate::editor;

    fn key(code: KeyCode, kind: KeyEventKind) -> Event {
        Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind))
    }

    fn tapped(codes: impl IntoIterator<Item = KeyCode>) -> Vec<Event> {
        codes.into_iter().flat_map(|code| [key(code, Press), key(code, Release)]).collect()
    }

    fn heard(bursts: impl IntoIterator<Item = Vec<Event>>) -> Vec<TerminalInput> {
        let mut console = Console::default();
        bursts.into_iter().flat_map(|burst| console.understand(burst)).collect()
    }

    fn input(code: KeyCode, kind: KeyEventKind) -> TerminalInput {
        TerminalInput::Input(translate(key(code, kind)).unwrap())
    }

    #[test]
    fn a_real_keyboard_is_known_before_its_first_press_and_a_held_key_repeats() {
        let sent = [(Enter, Release), (F(5), Press), (F(5), Press), (F(5), Release), (F(5), Press)];
        let expected = [
            input(Enter, Release),
            TerminalInput::Keyboard { has_releases: true },
            input(F(5), Press),
            input(F(5), Repeat),
            input(F(5), Release),
            input(F(5), Press),
        ];
        assert_eq!(heard(sent.map(|(code, kind)| vec![key(code, kind)])), expected);
    }

    #[test]
    fn a_made_up_release_does_not_cut_its_note_short() {
        let z = Char('z');
        let expected = [
            TerminalInput::Keyboard { has_releases: true },
            input(Down, Press),
            TerminalInput::Keyboard { has_releases: false },
            input(z, Press),
            input(z, Press),
        ];
        assert_eq!(heard([vec![key(Down, Press)], tapped([z]), tapped([z])]), expected);
    }

    #[test]
    fn pasted_text_is_not_played_as_keys() {
        let mut burst = vec![Event::FocusGained, key(Char('v'), Release)];
        burst.extend(tapped("00 | C-4 é".chars().map(Char).chain([Enter])));
        burst.push(key(Char('│'), Release));
        let heard = heard([burst]);
        assert_eq!(heard.last(), Some(&TerminalInput::Input(editor::Event::Paste("00 | C-4 é\n│".into()))));
        assert!(!heard.iter().any(|heard| matches!(heard, TerminalInput::Input(editor::Event::Key(_)))));
    }

    #[test]
    fn keys_that_only_queued_up_are_no_paste() {
        assert_eq!(pasted(&tapped("zxcv".chars().map(Char))), None);
        assert_eq!(pasted(&vec![key(Char('z'), Press); 20]), None);
        assert_eq!(pasted(&tapped("zxcvbnm,".chars().map(Char).chain([Down]))), None);
    }
}
