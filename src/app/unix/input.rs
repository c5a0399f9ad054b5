//! Reads the terminal.
//!
//! termina parses the bytes, because crossterm's reader hides a terminal's answers. Without them, key releases could
//! be asked about only by blocking, and a slow link could not be told from a fast one.

use std::io::{self, ErrorKind, Read};

use crossterm::event as to;
use termina::escape::csi::{Csi, Device, Keyboard, KittyKeyboardFlags};
use termina::event as from;

use crate::app::terminal::Heard;

/// Calls `hear` with everything that the terminal sends. Returns when the terminal is gone.
pub fn read_terminal(mut hear: impl FnMut(Heard)) {
    let mut parser = termina::Parser::default();
    // At least as large as standard input's own buffer, which is then passed by.
    let mut bytes = [0; 8192];
    loop {
        match io::stdin().read(&mut bytes) {
            Ok(0) => return,
            Ok(count) => feed(&mut parser, &bytes[..count], count == bytes.len()),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(_) => return,
        }
        std::iter::from_fn(|| parser.pop()).filter_map(understand).for_each(&mut hear);
    }
}

/// Alt+] and Alt+Shift+P look like the start of a long reply, whose end the parser would wait for with every key held
/// back. No such reply is ever asked for, so they are passed as Esc and a character.
fn feed(parser: &mut termina::Parser, bytes: &[u8], is_cut: bool) {
    let mut pieces = bytes.chunk_by(|byte, next| !matches!((byte, next), (0x1b, b']' | b'P'))).peekable();
    while let Some(piece) = pieces.next() {
        parser.parse(piece, is_cut && pieces.peek().is_none());
    }
}

fn understand(event: from::Event) -> Option<Heard> {
    Some(Heard::Input(match event {
        from::Event::Csi(Csi::Device(Device::DeviceAttributes(_))) => return Some(Heard::Answer),
        from::Event::Csi(Csi::Keyboard(Keyboard::ReportFlags(flags))) => {
            return Some(Heard::Keyboard { has_releases: flags.contains(KittyKeyboardFlags::REPORT_EVENT_TYPES) });
        }
        from::Event::Key(event) => to::Event::Key(key(event)?),
        from::Event::Mouse(event) => to::Event::Mouse(mouse(event)),
        from::Event::Paste(text) => to::Event::Paste(text),
        from::Event::FocusOut => to::Event::FocusLost,
        _ => return None,
    }))
}

fn key(event: from::KeyEvent) -> Option<to::KeyEvent> {
    let code = match event.code {
        from::KeyCode::Char(character) => to::KeyCode::Char(character),
        from::KeyCode::Function(number) => to::KeyCode::F(number),
        from::KeyCode::Enter => to::KeyCode::Enter,
        from::KeyCode::Backspace => to::KeyCode::Backspace,
        from::KeyCode::Tab => to::KeyCode::Tab,
        from::KeyCode::BackTab => to::KeyCode::BackTab,
        from::KeyCode::Escape => to::KeyCode::Esc,
        from::KeyCode::Left => to::KeyCode::Left,
        from::KeyCode::Right => to::KeyCode::Right,
        from::KeyCode::Up => to::KeyCode::Up,
        from::KeyCode::Down => to::KeyCode::Down,
        from::KeyCode::Home => to::KeyCode::Home,
        from::KeyCode::End => to::KeyCode::End,
        from::KeyCode::PageUp => to::KeyCode::PageUp,
        from::KeyCode::PageDown => to::KeyCode::PageDown,
        from::KeyCode::Insert => to::KeyCode::Insert,
        from::KeyCode::Delete => to::KeyCode::Delete,
        _ => return None,
    };
    let kind = match event.kind {
        from::KeyEventKind::Press => to::KeyEventKind::Press,
        from::KeyEventKind::Repeat => to::KeyEventKind::Repeat,
        from::KeyEventKind::Release => to::KeyEventKind::Release,
    };
    Some(to::KeyEvent::new_with_kind(code, modifiers(event.modifiers), kind))
}

fn mouse(event: from::MouseEvent) -> to::MouseEvent {
    let button = |button| match button {
        from::MouseButton::Left => to::MouseButton::Left,
        from::MouseButton::Right => to::MouseButton::Right,
        from::MouseButton::Middle => to::MouseButton::Middle,
    };
    let kind = match event.kind {
        from::MouseEventKind::Down(which) => to::MouseEventKind::Down(button(which)),
        from::MouseEventKind::Up(which) => to::MouseEventKind::Up(button(which)),
        from::MouseEventKind::Drag(which) => to::MouseEventKind::Drag(button(which)),
        from::MouseEventKind::Moved => to::MouseEventKind::Moved,
        from::MouseEventKind::ScrollUp => to::MouseEventKind::ScrollUp,
        from::MouseEventKind::ScrollDown => to::MouseEventKind::ScrollDown,
        from::MouseEventKind::ScrollLeft => to::MouseEventKind::ScrollLeft,
        from::MouseEventKind::ScrollRight => to::MouseEventKind::ScrollRight,
    };
    to::MouseEvent { kind, column: event.column, row: event.row, modifiers: modifiers(event.modifiers) }
}

fn modifiers(held: from::Modifiers) -> to::KeyModifiers {
    let pairs = [
        (from::Modifiers::SHIFT, to::KeyModifiers::SHIFT),
        (from::Modifiers::CONTROL, to::KeyModifiers::CONTROL),
        (from::Modifiers::ALT, to::KeyModifiers::ALT),
        (from::Modifiers::SUPER, to::KeyModifiers::SUPER),
    ];
    pairs.into_iter().filter(|(theirs, _)| held.contains(*theirs)).map(|(_, ours)| ours).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::Event;

    fn events(bytes: &str) -> Vec<Event> {
        let mut parser = termina::Parser::default();
        feed(&mut parser, bytes.as_bytes(), false);
        let input = |heard| if let Heard::Input(event) = heard { crate::ui::translate(event) } else { None };
        std::iter::from_fn(|| parser.pop()).filter_map(understand).filter_map(input).collect()
    }

    fn keys(names: &[&str]) -> Vec<Event> {
        names.iter().map(|name| Event::Key(name.parse().unwrap())).collect()
    }

    #[test]
    fn a_terminals_answers_are_not_keys() {
        let typed = events("z\x1b[?62;4c\x13\x1bd\x1b[1;2B\x1b[?0u\x1bOR\x1b[Z");
        assert_eq!(typed, keys(&["z", "ctrl+s", "alt+d", "shift+down", "f3", "shift+tab"]));
    }

    #[test]
    fn no_key_holds_back_those_after_it() {
        assert_eq!(events("\x1b]z\x1bPx"), keys(&["esc", "]", "z", "esc", "P", "x"]));
    }
}
