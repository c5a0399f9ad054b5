//! Unpacks an IT's patterns.

use super::super::effects::{self, LETTER_Z};
use super::super::fields::{Fields, next};
use super::super::loading::{Loading, MOST_ROWS, at_most, empty_pattern, place};
use super::super::macros::Macros;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Cell, Column, Note, Pattern};

const HEADER_BYTES: usize = 8;
/// OpenMPT's `\xx`, which glides to where `Zxx` jumps.
const GLIDING_MACRO: u8 = 28;
/// The speeds of the volume column's `G0` to `G9`.
const GLIDES: [u8; 10] = [0, 1, 4, 8, 16, 32, 64, 96, 128, 255];

/// What a channel last stated, which a later cell may repeat.
#[derive(Clone, Copy, Default)]
struct Last {
    mask: u8,
    note: Option<Note>,
    instrument: u8,
    column: Option<u8>,
    effect: (u8, u8),
}

/// `None` if it has no rows, and so is passed over.
pub fn read(loading: &mut Loading, number: usize, at: usize, macros: &mut Macros) -> Result<Option<Pattern>, String> {
    let header = loading.claim(("pattern", number), at, HEADER_BYTES)?;
    if at == 0 || header.len() < HEADER_BYTES {
        loading.short_patterns += usize::from(at != 0);
        return Ok(Some(empty_pattern(64)));
    }
    let rows = at_most(&format!("pattern {number}"), header.word(2), "rows", MOST_ROWS)?;
    let mut data = loading.file.part(at + HEADER_BYTES, header.word(0));
    loading.short_patterns += usize::from(data.len() < header.word(0));
    let (mut pattern, mut row, mut lasts) = (empty_pattern(rows), 0, [Last::default(); 127]);
    while row < rows && !data.is_empty() {
        let first = next(&mut data);
        if first == 0 {
            row += 1;
            continue;
        }
        loading.count_cell(number)?;
        let channel = usize::from(first & 0x7F).saturating_sub(1);
        let last = &mut lasts[channel];
        last.update(first & 0x80 != 0, &mut data);
        // The lower half of the mask says what is stated, and the upper half what is repeated.
        let has = |bit: u8| (last.mask | last.mask >> 4) & bit != 0;
        let cell = Cell {
            note: last.note.filter(|_| has(1)),
            instrument: if has(2) { last.instrument } else { 0 },
            column: last.column.filter(|_| has(4)).and_then(|byte| column_of(byte, loading.left_out)),
            effect: match last.effect {
                _ if !has(8) => None,
                (LETTER_Z | GLIDING_MACRO, value) => macros.effect(channel, value, loading.left_out),
                (letter, value) => macros.follow(channel, effects::of_letter(letter, value, loading.left_out)),
            },
        };
        place(&mut pattern.rows[row], channel, cell);
    }
    Ok((rows > 0).then_some(pattern))
}

impl Last {
    fn update(&mut self, has_mask: bool, data: &mut &[u8]) {
        if has_mask {
            self.mask = next(data);
        }
        if self.mask & 1 != 0 {
            self.note = match next(data) {
                note @ ..120 => Some(Note::On(note)),
                253 => None,
                254 => Some(Note::Cut),
                255 => Some(Note::Off),
                _ => Some(Note::Fade),
            };
        }
        if self.mask & 2 != 0 {
            self.instrument = next(data);
        }
        if self.mask & 4 != 0 {
            self.column = Some(next(data));
        }
        if self.mask & 8 != 0 {
            self.effect = (next(data), next(data));
        }
    }
}

fn column_of(byte: u8, left_out: &mut LeftOut) -> Option<Column> {
    Some(match byte {
        0..=64 => Column::Volume(byte),
        65..=74 => Column::FineVolumeUp(byte - 65),
        75..=84 => Column::FineVolumeDown(byte - 75),
        85..=94 => Column::VolumeUp(byte - 85),
        95..=104 => Column::VolumeDown(byte - 95),
        105..=114 => Column::SlideDown((byte - 105) * 4),
        115..=124 => Column::SlideUp((byte - 115) * 4),
        128..=192 => Column::Pan(u16::from(byte - 128) * 4),
        193..=202 => Column::Glide(GLIDES[usize::from(byte - 193)]),
        203..=212 => Column::VibratoDepth(byte - 203),
        _ => {
            left_out.add(if (223..=232).contains(&byte) { "OpenMPT's cue points" } else { effects::UNDEFINED });
            return None;
        }
    })
}
