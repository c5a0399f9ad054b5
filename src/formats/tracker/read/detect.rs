//! Tells a module's format from its first bytes.

use super::fields::Fields;
use super::protracker;
use crate::formats::tracker::source::Family;

/// How much of a file is looked at.
pub const START_BYTES: usize = 4096;

/// Other kinds of file, in which a module's tag could stand by chance.
const FOREIGN: &[(usize, &[u8])] = &[
    (8, b"WAVEfmt "),
    (8, b"WAVEJUNK"),
    (8, b"AIFFCOMM"),
    (0, b"fLaC\0\0\0\x22"),
    (0, b"OggS\0\x02"),
    (0, b"MThd\0\0\0\x06"),
    (0, b"ID3\x03"),
    (0, b"ID3\x04"),
    (0, b"PK\x03\x04"),
    (0, b"\x1F\x8B\x08"),
];

/// By content, given the first 4 kB or more.
pub fn family_of(start: &[u8]) -> Option<Family> {
    let start = start.part(0, START_BYTES);
    // Every header has zeros among its numbers. A text has them only as padding at its end.
    let is_text = !start.iter().rev().skip_while(|byte| **byte == 0).any(|byte| *byte == 0);
    if is_text || FOREIGN.iter().any(|(at, mark)| start.has(*at, mark)) {
        None
    } else if start.part(0, 17).eq_ignore_ascii_case(b"Extended Module: ") {
        Some(Family::Xm)
    } else if start.has(44, b"SCRM") && start.byte(29) == 16 {
        Some(Family::S3m)
    } else if start.has(0, b"IMPM") || start.has(0, b"tpm.") {
        Some(Family::It)
    } else {
        protracker::Layout::of(start).map(|_| Family::Mod)
    }
}
