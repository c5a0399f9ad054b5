//! Finds where each key or report ends in a terminal's bytes, whether or not its meaning is known.

use std::time::Duration;

use super::parameters::Parameters;
use super::{keys, kitty, mouse};
use crate::app::terminal_input::TerminalInput;
use crate::editor::{Code, Event, KeyChord, Keystroke};

const ESC: u8 = 0x1b;
const BELL: u8 = 0x07;
/// How long bytes that are a key by themselves wait to become a sequence. No two fingers are this quick by accident,
/// and no one feels Esc lag by it.
const KEY_TIMEOUT: Duration = Duration::from_millis(50);
/// How long bytes that are no useful key wait, before they are dropped so that they swallow no later key.
const SEQUENCE_TIMEOUT: Duration = Duration::from_secs(1);
/// No terminal's sequence is longer, so what follows is not part of one.
const LONGEST: usize = 1 << 16;

/// `None` is a sequence of that kind whose meaning is unknown or of no use.
pub(super) enum Token {
    Key(Option<Event>),
    /// What the terminal says by itself: the mouse, the focus, a reply.
    Report(Option<TerminalInput>),
    /// The reply to what kind of terminal it is.
    Attributes {
        is_vt102: bool,
    },
    PasteStart,
}

pub(super) enum Parsed {
    /// With the bytes that it takes.
    Whole(Token, usize),
    /// It means `otherwise` if no more comes in time.
    Ambiguous { timeout: Duration, otherwise: (Token, usize) },
    /// It means nothing until more comes, however long that takes.
    Unfinished,
}

use Parsed::{Ambiguous, Unfinished, Whole};

/// The first token of `bytes`.
pub(super) fn parse(bytes: &[u8], is_putty: bool) -> Parsed {
    match bytes {
        [ESC] | [ESC, ESC] => Ambiguous { timeout: KEY_TIMEOUT, otherwise: escape() },
        [ESC, ESC, b'[' | b'O', ..] => after_escape(&bytes[1..], is_putty),
        [ESC, ESC, ..] => whole(escape()),
        [ESC, b'['] => dropped_in_time(2),
        [ESC, b'[', ..] => control_sequence(bytes, 2),
        [ESC, b'O', ..] => single_shift(bytes, is_putty),
        [ESC, b']' | b'P' | b'_', ..] => control_string(bytes),
        // The Linux console's Shift+Tab. Window systems keep Alt+Tab for themselves.
        [ESC, b'\t', ..] => Whole(pressed(Some(KeyChord::new(Code::Tab, false, false, true))), 2),
        [ESC, ..] => character(bytes, 1),
        // The same as `ESC [`, from a terminal that is set to send 8-bit controls.
        [0x9b, ..] => control_sequence(bytes, 1),
        _ => character(bytes, 0),
    }
}

/// Whether `rest`, which came too late, is the rest of the sequence that `start` began, and not freshly typed keys.
pub(super) fn continues(start: &[u8], rest: &[u8]) -> bool {
    let joined = [start, rest].concat();
    let escapes = joined.iter().take_while(|byte| **byte == ESC).count();
    if start.is_empty() || escapes == 0 || escapes > start.len() {
        return false;
    }
    let sequence = &joined[escapes - 1..];
    if !matches!(sequence, [_, b'[' | b'O' | b']' | b'P' | b'_', _, ..]) {
        return false;
    }
    match parse(sequence, false) {
        // `[` and one more key may well have been typed.
        Whole(Token::Key(None), length) => length > 3,
        Whole(_, length) | Ambiguous { otherwise: (_, length), .. } => length > 2,
        Unfinished => true,
    }
}

fn whole((token, length): (Token, usize)) -> Parsed {
    Whole(token, length)
}

fn pressed(chord: Option<KeyChord>) -> Token {
    Token::Key(chord.map(|chord| Event::Key(chord.into())))
}

fn escape() -> (Token, usize) {
    (pressed(Some(KeyChord::new(Code::Escape, false, false, false))), 1)
}

/// Esc and one ASCII character.
fn with_alt(byte: u8) -> (Token, usize) {
    (pressed(keys::typed(byte.into(), true)), 2)
}

fn dropped_in_time(length: usize) -> Parsed {
    Ambiguous { timeout: SEQUENCE_TIMEOUT, otherwise: (Token::Key(None), length) }
}

/// The character at `start`, which Esc comes before if Alt is held.
fn character(bytes: &[u8], start: usize) -> Parsed {
    let rest = &bytes[start..bytes.len().min(start + 4)];
    match rest.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(letter) => Whole(pressed(keys::typed(letter, start > 0)), start + letter.len_utf8()),
        None => match str::from_utf8(rest).err().and_then(|error| error.error_len()) {
            Some(length) => Whole(Token::Key(None), start + length),
            None => Unfinished,
        },
    }
}

/// PuTTY and rxvt put Esc before a key's sequence for Alt. Before anything else it is the Esc key.
fn after_escape(sequence: &[u8], is_putty: bool) -> Parsed {
    match parse(sequence, is_putty) {
        // A terminal that writes modifiers as a parameter would have written Alt there too.
        Whole(Token::Key(event), length)
            if length > 2 && !sequence[..length].iter().any(|byte| b";u".contains(byte)) =>
        {
            let chord = match event {
                Some(Event::Key(Keystroke { chord, .. })) => Some(KeyChord { alt: true, ..chord }),
                _ => None,
            };
            Whole(pressed(chord), length + 1)
        }
        Whole(..) => whole(escape()),
        Ambiguous { timeout, .. } => Ambiguous { timeout, otherwise: escape() },
        Unfinished => Unfinished,
    }
}

/// Parameters from `start`, and a final byte.
fn control_sequence(bytes: &[u8], start: usize) -> Parsed {
    let body = &bytes[start..];
    match body {
        // Three raw bytes follow, from a terminal that lacks the newer form of mouse report.
        [b'M', rest @ ..] => {
            let report = |bytes| Token::Report(mouse::from_bytes(bytes).map(TerminalInput::Input));
            return rest.first_chunk().map_or(Unfinished, |bytes| Whole(report(*bytes), start + 4));
        }
        [b'['] => return dropped_in_time(start + 1),
        [b'[', last @ 0x40..=0x7e, ..] => return Whole(pressed(keys::of_linux_console(*last)), start + 2),
        _ => {}
    }
    let digits = body.iter().take_while(|byte| byte.is_ascii_digit()).count();
    // rxvt ends a shifted key with `$`, which in any other sequence comes before the end.
    let is_last = |(index, byte): &(usize, &u8)| !(0x20..0x40).contains(*byte) || (**byte == b'$' && *index == digits);
    match body.iter().enumerate().find(is_last) {
        Some((end, &last @ 0x20..=0x7e)) => Whole(meaning(&body[..end], last), start + end + 1),
        // A control character cuts it off, and is a key of its own.
        Some((end, _)) => Whole(Token::Key(None), start + end),
        None if body.len() > LONGEST => Whole(Token::Key(None), bytes.len()),
        None => Unfinished,
    }
}

fn meaning(body: &[u8], last: u8) -> Token {
    let input = |event: Option<Event>| Token::Report(event.map(TerminalInput::Input));
    match (body, last) {
        (b"200", b'~') => Token::PasteStart,
        (b"201", b'~') | (b"", b'I') => Token::Report(None),
        (b"", b'O') => input(Some(Event::FocusLost)),
        ([b'?', kind @ ..], b'c') => Token::Attributes { is_vt102: kind == b"6" },
        ([b'?', flags @ ..], b'u') => Token::Report(Parameters::parse(flags).map(|flags| kitty::keyboard(&flags))),
        ([b'<', rest @ ..], b'M' | b'm') => {
            input(Parameters::parse(rest).and_then(|numbers| mouse::from_parameters(&numbers, last == b'm')))
        }
        (_, b'n' | b't' | b'M') => Token::Report(None),
        _ => match Parameters::parse(body) {
            Some(numbers) if last == b'u' => Token::Key(kitty::key(&numbers)),
            Some(numbers) => Token::Key(keys::of_control_sequence(&numbers, last)),
            None => Token::Report(None),
        },
    }
}

/// `ESC O`, perhaps modifiers, and a letter. By itself it is Alt+O with Caps Lock.
fn single_shift(bytes: &[u8], is_putty: bool) -> Parsed {
    let body = &bytes[2..];
    match body.iter().enumerate().find(|(_, byte)| !byte.is_ascii_digit() && **byte != b';') {
        Some((end, &last @ 0x40..=0x7e)) => {
            let key =
                Parameters::parse(&body[..end]).and_then(|numbers| keys::of_single_shift(&numbers, last, is_putty));
            Whole(pressed(key), end + 3)
        }
        Some((0, _)) => whole(with_alt(b'O')),
        Some((end, _)) => Whole(Token::Key(None), end + 2),
        None if body.is_empty() => Ambiguous { timeout: KEY_TIMEOUT, otherwise: with_alt(b'O') },
        None => dropped_in_time(bytes.len()),
    }
}

/// A long reply, such as a colour that an earlier program asked for. It starts as Alt with `]`, `P` or `_` does, so
/// those keys and what is typed after them count as one only if it ends like one, or has a reply's punctuation.
fn control_string(bytes: &[u8]) -> Parsed {
    let body = &bytes[2..];
    let end = body.iter().position(u8::is_ascii_control).unwrap_or(body.len());
    let is_reply = body[..end].iter().take(8).any(|byte| b";$+|=".contains(byte));
    let otherwise = if is_reply { (Token::Report(None), end + 2) } else { with_alt(bytes[1]) };
    match &body[end..] {
        [BELL, ..] if end > 0 => Whole(Token::Report(None), end + 3),
        [ESC, b'\\', ..] => Whole(Token::Report(None), end + 4),
        [] | [ESC] => Ambiguous { timeout: if is_reply { SEQUENCE_TIMEOUT } else { KEY_TIMEOUT }, otherwise },
        _ => whole(otherwise),
    }
}
