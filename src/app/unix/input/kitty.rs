//! Keys in the kitty keyboard protocol: `CSI key:shifted:base ; modifiers:event ; text u`.

use std::ops::RangeInclusive;

use super::keys::code_of;
use super::parameters::{Modifiers, Parameters};
use crate::app::terminal_input::TerminalInput;
use crate::editor::{Code, Event, KeyChord, Keystroke, is_non_latin};

/// The protocol's flag for repeats and releases.
const EVENT_TYPES: u32 = 2;
/// Keys that are no character are numbered in Unicode's private area.
const FUNCTIONAL: RangeInclusive<u32> = 0xe000..=0xf8ff;
const F13: u32 = 57_376;
const KEYPAD_ZERO: u32 = 57_399;
/// The keypad with Num Lock on, from its zero. Without it, the keys of `KEYPAD_MOVES` follow on.
const KEYPAD: &[u8; 18] = b"0123456789./*-+\r=,";
const KEYPAD_MOVES: [Code; 10] = {
    use Code::*;
    [Left, Right, Up, Down, PageUp, PageDown, Home, End, Insert, Delete]
};
/// Greek and Hebrew have punctuation on these letters' keys. No Latin layout in common use has the same.
const PUNCTUATION_ON_LETTERS: [(char, char); 3] = [(';', 'q'), ('/', 'q'), ('\'', 'w')];
/// The US keys that are no letters, and what Shift makes of each.
const US_SHIFTED: (&str, &str) = ("`1234567890-=[]\\;',./", "~!@#$%^&*()_+{}|:\"<>?");

/// The reply that says which flags are on.
pub(super) fn keyboard(flags: &Parameters) -> TerminalInput {
    TerminalInput::Keyboard { has_releases: flags.get(0, 0).unwrap_or(0) & EVENT_TYPES != 0 }
}

pub(super) fn key(numbers: &Parameters) -> Option<Event> {
    let printable = |field, part| numbers.get(field, part).and_then(char::from_u32).filter(|it| !it.is_control());
    let (held, text) = (numbers.modifiers(), printable(2, 0));
    let code = match numbers.get(0, 0)? {
        // Text with no key behind it, as from an input method.
        0 => Code::Char(text?),
        number if FUNCTIONAL.contains(&number) => functional(number)?,
        number => code_of(char::from_u32(number)?)?,
    };
    numbers.event(match code {
        Code::Char(key) => character(key, [printable(0, 1), printable(0, 2), text], held),
        _ => held.chord(code).into(),
    })
}

fn functional(number: u32) -> Option<Code> {
    if (F13..F13 + 12).contains(&number) {
        return Some(Code::Function((number - F13) as u8 + 13));
    }
    let place = number.checked_sub(KEYPAD_ZERO)? as usize;
    match KEYPAD.get(place) {
        Some(letter) => code_of(char::from(*letter)),
        None => KEYPAD_MOVES.get(place - KEYPAD.len()).copied(),
    }
}

fn character(key: char, [shifted, base, text]: [Option<char>; 3], mut held: Modifiers) -> Keystroke {
    let mut own = if held.shift { shifted.unwrap_or_else(|| capital(key)) } else { key };
    // Other text than the key's own was made with AltGr, Option or a dead key, and is no shortcut.
    if let Some(made) = text.filter(|text| !held.ctrl && !text.to_lowercase().eq(own.to_lowercase())) {
        (own, held.alt, held.shift) = (made, false, false);
    }
    let mut chord = held.chord(Code::Char(own));
    // kitty 0.26 leaves out any text that is not ASCII.
    let cased = if held.caps_lock && key.is_alphabetic() { if held.shift { key } else { capital(own) } } else { own };
    let text = chord.typed().map(|_| text.unwrap_or(cased));
    let base_chord = |base| held.chord(Code::Char(if held.shift { shifted_on_us(base) } else { base }));
    if let Some(base) = base.filter(|base| PUNCTUATION_ON_LETTERS.contains(&(own, *base))) {
        chord = base_chord(base);
    }
    // A Latin layout can type every command's character, so there only the piano needs to know a key's place.
    let is_needed = |base: &char| is_non_latin(own) || (!own.is_ascii() && base.is_ascii_alphanumeric());
    let base: Option<KeyChord> = base.filter(is_needed).map(base_chord);
    Keystroke { chord, text, base }
}

fn capital(letter: char) -> char {
    let mut capitals = letter.to_uppercase();
    capitals.next().filter(|_| capitals.next().is_none()).unwrap_or(letter)
}

fn shifted_on_us(key: char) -> char {
    US_SHIFTED.0.chars().zip(US_SHIFTED.1.chars()).find(|(plain, _)| *plain == key).map_or(key, |(_, shifted)| shifted)
}
