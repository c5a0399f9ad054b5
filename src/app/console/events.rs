//! Turns the console's events into the editor's.

use crossterm::event::{self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use crate::editor::{Code, Event, KeyChord, Keystroke, Mouse, MouseAction};

pub(super) fn translate(event: event::Event) -> Option<Event> {
    match event {
        event::Event::Key(key) => translate_key(key),
        event::Event::Mouse(mouse) => translate_mouse(mouse),
        event::Event::Paste(text) => Some(Event::Paste(text)),
        event::Event::Resize(width, height) => Some(Event::Resize { width, height }),
        event::Event::FocusLost => Some(Event::FocusLost),
        event::Event::FocusGained => None,
    }
}

fn translate_key(key: KeyEvent) -> Option<Event> {
    let code = match key.code {
        KeyCode::Char(letter) => Code::Char(letter),
        KeyCode::F(number) => Code::Function(number),
        KeyCode::Enter => Code::Enter,
        KeyCode::Esc => Code::Escape,
        KeyCode::Tab | KeyCode::BackTab => Code::Tab,
        KeyCode::Backspace => Code::Backspace,
        KeyCode::Delete => Code::Delete,
        KeyCode::Insert => Code::Insert,
        KeyCode::Up => Code::Up,
        KeyCode::Down => Code::Down,
        KeyCode::Left => Code::Left,
        KeyCode::Right => Code::Right,
        KeyCode::Home => Code::Home,
        KeyCode::End => Code::End,
        KeyCode::PageUp => Code::PageUp,
        KeyCode::PageDown => Code::PageDown,
        _ => return None,
    };
    let holds = |modifier| key.modifiers.contains(modifier);
    // Windows reports AltGr, with which many layouts type brackets, as Ctrl and Alt.
    let alt_gr = holds(KeyModifiers::CONTROL | KeyModifiers::ALT)
        && matches!(code, Code::Char(letter) if !letter.is_ascii_alphabetic());
    let shift = holds(KeyModifiers::SHIFT) || key.code == KeyCode::BackTab;
    let chord =
        KeyChord::new(code, holds(KeyModifiers::CONTROL) && !alt_gr, holds(KeyModifiers::ALT) && !alt_gr, shift);
    // The console tells Shift from Caps Lock, so a capital that was typed without Shift is the plain key.
    let action = Keystroke { chord: if shift { chord } else { chord.lowercase() }, ..chord.into() };
    let is_the_systems = key.modifiers.intersects(KeyModifiers::SUPER | KeyModifiers::HYPER);
    match key.kind {
        KeyEventKind::Release => Some(Event::Release(action)),
        _ if is_the_systems => None,
        KeyEventKind::Press => Some(Event::Key(action)),
        KeyEventKind::Repeat => Some(Event::Repeat(action)),
    }
}

fn translate_mouse(mouse: MouseEvent) -> Option<Event> {
    let action = match mouse.kind {
        MouseEventKind::Down(MouseButton::Left) => MouseAction::Press,
        MouseEventKind::Down(MouseButton::Right) => MouseAction::RightPress,
        MouseEventKind::Drag(MouseButton::Left) => MouseAction::Drag,
        MouseEventKind::Up(_) => MouseAction::Release,
        MouseEventKind::ScrollUp => MouseAction::ScrollUp,
        MouseEventKind::ScrollDown => MouseAction::ScrollDown,
        MouseEventKind::ScrollLeft => MouseAction::ScrollLeft,
        MouseEventKind::ScrollRight => MouseAction::ScrollRight,
        _ => return None,
    };
    Some(Event::Mouse(Mouse { action, x: mouse.column, y: mouse.row, fine: !mouse.modifiers.is_empty() }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_has_one_form_however_the_terminal_reports_it() {
        let cases = [
            (KeyCode::Char('T'), KeyModifiers::ALT | KeyModifiers::SHIFT, "alt+T"),
            (KeyCode::Char('t'), KeyModifiers::ALT | KeyModifiers::SHIFT, "alt+T"),
            (KeyCode::Char('?'), KeyModifiers::SHIFT, "?"),
            (KeyCode::Char('S'), KeyModifiers::CONTROL, "ctrl+s"),
            (KeyCode::Char('['), KeyModifiers::CONTROL | KeyModifiers::ALT, "["),
            (KeyCode::BackTab, KeyModifiers::NONE, "shift+tab"),
        ];
        for (code, modifiers, chord) in cases {
            assert_eq!(translate_key(KeyEvent::new(code, modifiers)), Some(Event::Key(chord.parse().unwrap())));
        }
    }

    #[test]
    fn caps_lock_changes_the_text_and_not_the_key() {
        let key = Keystroke { text: Some('X'), .."x".parse().unwrap() };
        assert_eq!(translate_key(KeyEvent::new(KeyCode::Char('X'), KeyModifiers::NONE)), Some(Event::Key(key)));
    }
}
