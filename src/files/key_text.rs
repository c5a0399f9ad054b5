//! Keys by their names.

use super::fault::{quoted, suggestion};
use crate::song::{Key, Note};

/// Reads a key such as `C-4`, `c4`, `F#2` or `Db4`.
pub fn parse_key(text: &str) -> Result<Key, String> {
    read_key(text).ok_or_else(|| {
        // German calls B natural H.
        let meant = text.strip_prefix(['H', 'h']).map_or_else(|| text.into(), |rest| format!("B{rest}"));
        let notes: Vec<_> =
            (12..128).filter_map(Key::new).map(Note::On).chain([Note::Off]).map(|note| note.to_string()).collect();
        format!("unknown note {}{}", quoted(text), suggestion(&meant, notes.iter().map(String::as_str)))
    })
}

/// As [`parse_key`], without the slow search for what was meant.
pub(super) fn read_key(text: &str) -> Option<Key> {
    let mut letters = text.chars();
    let natural = [9, 11, 0, 2, 4, 5, 7][letters.next()?.to_digit(17)?.checked_sub(10)? as usize];
    let octave = match letters.next_back()? {
        'L' | 'l' => -1,
        digit => digit.to_digit(10)? as i32,
    };
    let accidental = match letters.as_str() {
        "" | "-" | "–" => 0,
        "#" | "♯" => 1,
        "b" | "B" | "♭" => -1,
        _ => return None,
    };
    Key::new(12 * (octave + 1) + natural + accidental)
}
