//! Unpacks an S3M's patterns.

use super::super::effects::{self, Effect, LETTER_Z};
use super::super::fields::{Fields, next};
use super::super::loading::{Loading, empty_pattern, place};
use super::super::macros::Macros;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Cell, Column, Command, NOTES, Note, Pattern};

const ROWS: usize = 64;

pub fn read(
    loading: &mut Loading,
    number: usize,
    at: usize,
    channels: usize,
    macros: &mut Macros,
) -> Result<Pattern, String> {
    let mut pattern = empty_pattern(ROWS);
    if at == 0 {
        return Ok(pattern);
    }
    // The length in its first two bytes is wrong in many files.
    let (mut data, mut row) = (loading.file.rest(at + 2), 0);
    while row < ROWS && !data.is_empty() {
        let mask = next(&mut data);
        if mask == 0 {
            row += 1;
            continue;
        }
        loading.count_cell(number)?;
        let (channel, mut cell) = (usize::from(mask & 0x1F), Cell::default());
        if mask & 0x20 != 0 {
            (cell.note, cell.instrument) = (note_of(next(&mut data)), next(&mut data));
        }
        if mask & 0x40 != 0 {
            cell.column = Some(match next(&mut data) {
                pan @ 128..=192 => Column::Pan(u16::from(pan - 128) * 4),
                volume => Column::Volume(volume.min(64)),
            });
        }
        let (letter, value) = if mask & 0x80 != 0 { (next(&mut data), next(&mut data)) } else { (0, 0) };
        if channel < channels {
            cell.effect = match letter {
                LETTER_Z => macros.effect(channel, value, loading.left_out),
                _ => macros.follow(channel, effect(letter, value, loading.left_out)),
            };
            place(&mut pattern.rows[row], channel, cell);
        }
    }
    loading.short_patterns += usize::from(row < ROWS);
    Ok(pattern)
}

fn note_of(byte: u8) -> Option<Note> {
    match byte {
        0xFE => Some(Note::Cut),
        0xF0.. => None,
        _ => Some(Note::On(((byte >> 4) * 12 + (byte & 0xF)).min(NOTES as u8 - 1))),
    }
}

fn effect(letter: u8, value: u8, left_out: &mut LeftOut) -> Effect {
    match effects::of_letter(letter, value, left_out)? {
        (Command::Break, _) => Some((Command::Break, effects::from_decimal(value))),
        (Command::Pan, ..=0x80 | 0xA4) => Some(effects::of_7_bit_pan(value)),
        (Command::Pan, _) => None,
        effect => Some(effect),
    }
}
