//! Writes a MOD. Patterns are filled up to 64 rows, and samples are mono in 8 bits.

use super::parts::{Put, digits, full_row, in_16_bits, order, span};
use crate::formats::tracker::source::{Cell, Entry, Note, Source};

pub fn write(source: &Source) -> Vec<u8> {
    let (mut file, channels) = (vec![0; 1084], source.channels.len());
    file.put_text(0, &source.title, 20);
    file.put(950, &[source.order.len() as u8, source.restart as u8]);
    file.put(952, &order(source));
    // The table alone says how many patterns there are.
    let last = source.patterns.len() - 1;
    if !source.order.contains(&Entry::Pattern(last)) {
        file[952 + source.order.len()] = last as u8;
    }
    let tag = match channels {
        4 if source.quirks.faithful || source.quirks.amiga => "M.K.".into(),
        ..10 => format!("{channels}CHN"),
        _ => format!("{channels}CH"),
    };
    file.put_text(1080, &tag, 4);
    for pattern in &source.patterns {
        let end = file.len() + 64 * channels * 4;
        file.extend(pattern.rows.iter().flat_map(|row| full_row(row, channels)).flat_map(cell));
        file.resize(end, 0);
    }
    for (index, sample) in source.samples.iter().enumerate() {
        let (at, [start, end]) = (20 + 30 * index, span(&sample.looping));
        let words = |frames: usize| (frames.div_ceil(2) as u16).to_be_bytes();
        let no_loop = if source.quirks.faithful { 2 } else { 0 };
        let settings = [sample.finetune as u8 >> 4, sample.volume];
        file.put_text(at, &sample.name, 22);
        file.put(
            at + 22,
            [words(sample.frames()), settings, words(start), words(no_loop.max(end - start))].as_flattened(),
        );
        file.extend(sample.sides.iter().take(1).flat_map(|side| in_16_bits(side)).map(|value| (value >> 8) as u8));
        file.resize(file.len().next_multiple_of(2), 0);
    }
    file
}

fn cell(cell: Cell) -> [u8; 4] {
    let period = match cell.note {
        None => 0,
        Some(Note::On(note)) => (428.0 * ((48.0 - f32::from(note)) / 12.0).exp2()).round() as u16,
        Some(note) => panic!("a MOD has no {note:?}"),
    };
    let ([high, low], [digit, value]) = (period.to_be_bytes(), digits(cell.effect));
    assert!(digit < 16 && cell.column.is_none(), "a MOD has no {cell:?}");
    [cell.instrument & 0xF0 | high, low, cell.instrument << 4 | digit, value]
}
