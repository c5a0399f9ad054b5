//! Cells as text: in a song's grids, and on the clipboard.

use std::fmt::Write;

use super::fault::quoted;
pub use super::key_text::parse_key;
use super::lock_text;
use crate::song::{Cell, EFFECTS, Effect, EffectKind, Note, Song, limits};

/// The characters of a cell's note, instrument and velocity.
const NOTE_FIELDS_WIDTH: usize = "C-4 01 7F".len();
const EFFECT_WIDTH: usize = " Q80".len();

#[cfg(test)]
pub fn parse_cell(text: &str) -> Result<Cell, String> {
    parse_cell_in(text, None)
}

/// Reads a cell such as `C-4 01 7F Q80 {lpf.cutoff: 2 kHz}`. The song knows the units of the locks.
pub fn parse_cell_in(text: &str, song: Option<&Song>) -> Result<Cell, String> {
    let Some((fields, locks)) = text.split_once('{') else { return parse_fields(text) };
    let cell = parse_fields(fields)?;
    let locks = lock_text::parse(locks, cell.instrument, song)?;
    if cell.key().is_none() && !locks.is_empty() {
        return Err("a lock lasts for its cell's note, and this cell strikes none".into());
    }
    Ok(Cell { locks, ..cell })
}

fn parse_fields(text: &str) -> Result<Cell, String> {
    let mut fields = text.split_whitespace().map(|field| Some(field).filter(|field| !is_blank(field)));
    let note = fields.next().flatten().map(parse_note).transpose()?;
    let instrument = fields.next().flatten().map(|field| parse_byte(field, "an instrument", 0x01, 0xFF)).transpose()?;
    let velocity = fields.next().flatten().map(parse_velocity).transpose()?;
    let mut effects = Vec::new();
    for field in fields {
        if effects.len() == limits::EFFECT_COLUMNS {
            return Err(format!("a cell has more than the limit of {} effects", limits::EFFECT_COLUMNS));
        }
        effects.push(field.map(parse_effect).transpose()?);
    }
    while effects.pop_if(|effect| effect.is_none()).is_some() {}
    Ok(Cell { note, instrument: instrument.map(|number| number - 1), velocity, effects, ..Cell::default() })
}

/// How many cells of a grid hold anything.
pub fn count_cells(grid: &str) -> usize {
    let (mut count, mut is_in_empty_cell) = (0, false);
    for byte in grid.bytes() {
        if is_in_empty_cell && (byte.is_ascii_alphanumeric() || byte == b'=') {
            (count, is_in_empty_cell) = (count + 1, false);
        } else if matches!(byte, b'|' | b'\n') {
            is_in_empty_cell = byte == b'|';
        }
    }
    count
}

pub fn parse_velocity(field: &str) -> Result<u8, String> {
    parse_byte(field, "a velocity", 0, Cell::FULL_VELOCITY)
}

fn is_blank(field: &str) -> bool {
    field.chars().all(|letter| matches!(letter, '.' | '-' | '…' | '·' | '–' | '—'))
}

fn parse_note(field: &str) -> Result<Note, String> {
    if field.eq_ignore_ascii_case("off") || field.chars().all(|letter| letter == '=') {
        return Ok(Note::Off);
    }
    parse_key(field).map(Note::On)
}

fn parse_hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

fn parse_byte(field: &str, what: &str, least: u8, most: u8) -> Result<u8, String> {
    let number = parse_hex(field).filter(|_| field.len() <= 2).map(|number| number as u8);
    number.filter(|number| (least..=most).contains(number)).ok_or_else(|| {
        let is_effect = field.len() > 2 && parse_effect(field).is_ok();
        let hint = if is_effect { "; an effect comes fourth, so write `..` for each field before it" } else { "" };
        format!("{} is not {what}, which is hex from {least:02X} to {most:02X}{hint}", quoted(field))
    })
}

/// Reads an effect such as `Q80`.
pub fn parse_effect(field: &str) -> Result<Effect, String> {
    let Some((kind, digits)) = EffectKind::split_code(field) else {
        let known: Vec<_> = EFFECTS.iter().map(|info| info.code).collect();
        return Err(format!("unknown effect {}; an effect starts with one of {}", quoted(field), known.join(" ")));
    };
    let info = kind.info();
    let form = || format!("{} is no {} effect, which is {}{} in hex", quoted(field), info.name, info.code, info.digits);
    Effect::from_digits(kind, digits).ok_or_else(form)
}

/// Appends a row's cells, each given with its track's effect columns, as `| C-4 01    | OFF`.
///
/// A cell's width depends on its track and its own locks alone, so that one edit changes one line.
pub fn write_cells<'a>(line: &mut String, cells: impl Iterator<Item = (Option<&'a Cell>, usize)>) {
    write_cells_in(line, cells, None);
}

/// As [`write_cells`]. The song knows the units of the locks.
pub fn write_cells_in<'a>(
    line: &mut String,
    cells: impl Iterator<Item = (Option<&'a Cell>, usize)>,
    song: Option<&Song>,
) {
    let mut filled = line.len();
    for (cell, effect_columns) in cells {
        line.push_str(" | ");
        let end = line.len() + NOTE_FIELDS_WIDTH + effect_columns * EFFECT_WIDTH;
        if let Some(cell) = cell {
            write_cell_in(line, cell, song);
            filled = line.len();
        }
        line.extend(std::iter::repeat_n(' ', end.saturating_sub(line.len())));
    }
    line.truncate(filled);
}

#[cfg(test)]
pub fn write_cell(text: &mut String, cell: &Cell) {
    write_cell_in(text, cell, None);
}

/// Appends a cell, without its trailing empty fields. An empty cell is `...`. The song knows the units of the locks.
pub fn write_cell_in(text: &mut String, cell: &Cell, song: Option<&Song>) {
    match cell.note {
        Some(note) => _ = write!(text, "{note}"),
        None => text.push_str("..."),
    }
    let mut filled = text.len();
    for byte in [cell.instrument.map(|index| u16::from(index) + 1), cell.velocity.map(u16::from)] {
        match byte {
            Some(byte) => filled = write!(text, " {byte:02X}").map_or(filled, |()| text.len()),
            None => text.push_str(" .."),
        }
    }
    for effect in &cell.effects {
        match effect {
            Some(effect) => filled = write!(text, " {effect}").map_or(filled, |()| text.len()),
            None => text.push_str(" ..."),
        }
    }
    text.truncate(filled);
    if !cell.locks.is_empty() {
        text.push(' ');
        lock_text::write(text, &cell.locks, cell.instrument, song);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::Key;

    fn respelled(text: &str) -> String {
        let mut cell = String::new();
        write_cell(&mut cell, &parse_cell(text).unwrap());
        cell
    }

    #[test]
    fn cells_read_as_people_write_them() {
        for (written, saved) in [
            ("c4", "C-4"),
            ("c-4 1 7f", "C-4 01 7F"),
            ("Db4", "C#4"),
            ("bb3 .. 00", "A#3 .. 00"),
            ("DB4", "C#4"),
            ("Cb4", "B-3"),
            ("c-l", "C-L"),
            ("--- -- -- ---", "..."),
            ("===", "OFF"),
            ("off .. .. q8", "OFF .. .. Q08"),
            ("... .. .. ... f7c", "... .. .. ... F07C00"),
            ("... .. .. F7C80 x00ff", "... .. .. F07C80 X00FF"),
            ("c4{a.b:1.5kHz,Effects:c . d : 40 %,}", "C-4 {a.b: 1500, effects:c.d: 0.4}"),
            (
                "c4 .. .. { bite.value: 7 cents, effects: 1/2 beat, a.b.value: -6 dB }",
                "C-4 {bite: 0.07, effects: 0.5, a.b.value: -6 dB}",
            ),
            ("off {}", "OFF"),
        ] {
            assert_eq!(respelled(written), saved);
        }
    }

    #[test]
    fn a_bad_cell_is_refused_with_the_fix() {
        for (written, cause) in [
            ("H-4", "unknown note `H-4`; did you mean `B-4`?"),
            ("A-9", "unknown note `A-9`; did you mean"),
            ("C-4 00", "`00` is not an instrument, which is hex from 01 to FF"),
            ("C-4 01 80", "`80` is not a velocity, which is hex from 00 to 7F"),
            ("C-4 01 Q80", "`Q80` is not a velocity, which is hex from 00 to 7F; an effect comes fourth"),
            ("C-4 01 7F E00", "unknown effect `E00`"),
            ("C-4 01 7F X80", "`X80` is no set effect, which is Xxxxx in hex"),
            ("C-4 01 7F A3", "`A3` is no arpeggio effect"),
            ("C-4 {a.b: 1", "a cell's locks need a `}`"),
            ("C-4 {a.b: 1} Q80", "`Q80` stands after the locks"),
            ("C-4 {a.b: 1,5}", "`5` is not a lock; write a decimal point"),
            ("C-4 {a.b = 1}", "`a.b = 1` is not a lock; write `module.input: value`"),
            ("C-4 {a.b: 1 kHz c.d: 2}", "`a.b`: `1 kHz c.d: 2` is not a number"),
            ("C-4 {a.b: }", "`a.b`: the value is missing"),
            ("C-4 {a b: 1}", "a lock names its input as `module.input`"),
            ("C-4 {a: 1, a.value: 2}", "a.value is locked twice"),
            ("OFF {a.b: 1}", "a lock lasts for its cell's note"),
        ] {
            let refusal = parse_cell(written).unwrap_err();
            assert!(refusal.starts_with(cause), "{refusal}");
        }
    }

    #[test]
    fn only_filled_cells_are_counted() {
        assert_eq!(count_cells("00 | C-4 01 | ... .. | === |\n01 | | ... 02\n02\n"), 3);
    }

    #[test]
    fn every_key_reads_back() {
        for key in (0..128).filter_map(Key::new) {
            assert_eq!(parse_key(&key.to_string()), Ok(key));
        }
    }
}
