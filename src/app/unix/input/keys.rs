//! Which key each classic sequence is, in xterm and its kin, PuTTY, rxvt and the Linux console.

use super::parameters::{Modifiers, Parameters};
use crate::editor::{Code, Event, KeyChord};

/// The number before `~` for F1, F2 and so on. The gaps lay between the groups of keys on a VT220.
const FUNCTION_NUMBERS: [u32; 20] = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
/// What the keypad's `j` to `y` stand for, in a terminal that was left in its application mode.
const KEYPAD: &[u8; 16] = b"*+,-./0123456789";

/// The key that sends this character.
pub(super) fn typed(letter: char, alt: bool) -> Option<KeyChord> {
    let with_ctrl = |letter: u8| KeyChord::new(Code::Char(letter.into()), true, alt, false);
    Some(match (code_of(letter), letter) {
        (Some(code), _) => KeyChord::new(code, false, alt, false),
        (None, '\0') => with_ctrl(b' '),
        (None, '\x01'..='\x1a') => with_ctrl(letter as u8 - 0x01 + b'a'),
        (None, '\x1c'..='\x1f') => with_ctrl(letter as u8 - 0x1c + b'4'),
        (None, _) => return None,
    })
}

/// The key that has this character for its number.
pub(super) fn code_of(letter: char) -> Option<Code> {
    match letter {
        '\r' => Some(Code::Enter),
        '\t' => Some(Code::Tab),
        '\x1b' => Some(Code::Escape),
        '\x7f' => Some(Code::Backspace),
        _ => (!letter.is_control()).then_some(Code::Char(letter)),
    }
}

pub(super) fn of_control_sequence(numbers: &Parameters, last: u8) -> Option<Event> {
    let (first, held) = (numbers.get(0, 0), numbers.modifiers());
    let chord = match (first, last) {
        // xterm's form for a character with modifiers.
        (Some(27), b'~') => held.chord(code_of(char::from_u32(numbers.get(2, 0)?)?)?),
        (Some(number), b'~') => held.chord(numbered(number)?),
        // rxvt puts the modifiers in the last byte.
        (Some(number), b'$' | b'^' | b'@') => KeyChord::new(numbered(number)?, last != b'$', false, last != b'^'),
        (None, b'a'..=b'd') => KeyChord::new(lettered(last.to_ascii_uppercase())?, false, false, true),
        (None | Some(1), b'Z') => Modifiers { shift: true, ..held }.chord(Code::Tab),
        // No cursor position is ever asked for, so one that ends in `R` can be F3.
        (None | Some(1), _) => held.chord(lettered(last)?),
        _ => return None,
    };
    numbers.event(chord.into())
}

/// `is_putty` also holds for others that call themselves a VT102, but they send no arrow in this form unasked.
pub(super) fn of_single_shift(numbers: &Parameters, last: u8, is_putty: bool) -> Option<KeyChord> {
    let held = Modifiers::of(numbers.get(1, 0).or(numbers.get(0, 0)));
    let with_ctrl = Modifiers { ctrl: true, ..held };
    match last {
        _ if held.is_the_systems => None,
        b'A'..=b'D' if is_putty => Some(with_ctrl.chord(lettered(last)?)),
        b'a'..=b'd' => Some(with_ctrl.chord(lettered(last.to_ascii_uppercase())?)),
        b'M' => Some(held.chord(Code::Enter)),
        b'X' => Some(held.chord(Code::Char('='))),
        b'j'..=b'y' => Some(held.chord(Code::Char(KEYPAD[usize::from(last - b'j')].into()))),
        _ => Some(held.chord(lettered(last)?)),
    }
}

/// F1 to F5 are `ESC [ [` and a letter there.
pub(super) fn of_linux_console(last: u8) -> Option<KeyChord> {
    matches!(last, b'A'..=b'E').then(|| KeyChord::new(Code::Function(last - b'A' + 1), false, false, false))
}

fn lettered(last: u8) -> Option<Code> {
    Some(match last {
        b'A' => Code::Up,
        b'B' => Code::Down,
        b'C' => Code::Right,
        b'D' => Code::Left,
        b'F' => Code::End,
        b'H' => Code::Home,
        b'P'..=b'S' => Code::Function(last - b'P' + 1),
        _ => return None,
    })
}

fn numbered(number: u32) -> Option<Code> {
    Some(match number {
        1 | 7 => Code::Home,
        2 => Code::Insert,
        3 => Code::Delete,
        4 | 8 => Code::End,
        5 => Code::PageUp,
        6 => Code::PageDown,
        _ => Code::Function(FUNCTION_NUMBERS.iter().position(|known| *known == number)? as u8 + 1),
    })
}
