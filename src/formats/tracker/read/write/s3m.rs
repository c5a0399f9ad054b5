//! Writes an S3M. Patterns are filled up to 64 rows.

use super::parts::{Put, bits, letters, mix_volume, order, signed_sound, span, to_decimal};
use crate::formats::tracker::source::{Cell, Column, Command, Note, Pattern, Sample, Source};

pub fn write(source: &Source) -> Vec<u8> {
    let (mut file, mut order, quirks) = (vec![0; 96], order(source), source.quirks);
    order.resize((order.len() + 1).next_multiple_of(16), 0xFF);
    file.put_text(0, &source.title, 27);
    file.put(28, &[0x1A, 16]);
    let flags = bits([quirks.amiga_limits, false, quirks.fast_volume_slides]) << 4;
    file.put_words(32, &[order.len(), source.samples.len(), source.patterns.len(), flags.into(), 0x1320, 2]);
    file.put(44, b"SCRM");
    // ModPlug Tracker leaves the number of voices for click removal at 0.
    let (mix, voices) = (0x80 | mix_volume(source, 1.0 / 128.0), if quirks.faithful { 16 } else { 0 });
    file.put(48, &[source.global_volume / 2, source.speed, source.tempo, mix, voices, 0xFC]);
    file.put(64, &[0xFF; 32]);
    file.extend(order);
    let mut offsets = (file.len()..).step_by(2);
    let pans_at = file.len() + 2 * (source.samples.len() + source.patterns.len());
    file.resize(pans_at + 32, 0);
    for (index, channel) in source.channels.iter().enumerate() {
        file[64 + index] = (index % 16) as u8 | u8::from(channel.is_muted) << 7;
        file[pans_at + index] = 0x20 | ((channel.pan * 15 + 128) / 256) as u8;
    }
    let headers: Vec<_> = source.samples.iter().map(|sample| append(&mut file, &sample_header(sample))).collect();
    let patterns: Vec<_> = source.patterns.iter().map(|it| append(&mut file, &pattern(it))).collect();
    for (paragraph, at) in headers.iter().chain(&patterns).zip(&mut offsets) {
        file.put_words(at, &[*paragraph]);
    }
    for (sample, header) in source.samples.iter().zip(headers) {
        let sound: Vec<_> = signed_sound(sample).flat_map(|value| (value ^ i16::MIN).to_le_bytes()).collect();
        let paragraph = append(&mut file, &sound);
        file.put(header * 16 + 13, &[(paragraph >> 16) as u8, paragraph as u8, (paragraph >> 8) as u8]);
    }
    file
}

/// Gives its offset, in paragraphs of 16 bytes.
fn append(file: &mut Vec<u8>, bytes: &[u8]) -> usize {
    let paragraph = file.len().div_ceil(16);
    file.put(paragraph * 16, bytes);
    paragraph
}

fn sample_header(sample: &Sample) -> Vec<u8> {
    let (mut header, [start, end]) = (vec![u8::from(sample.frames() > 0)], span(&sample.looping));
    header.put_longs(16, &[sample.frames(), start, end]);
    header.put(28, &[sample.volume, 0, 0, bits([sample.looping.is_some(), sample.sides.len() == 2, true])]);
    // The last is its address as on a Sound Blaster.
    header.put_longs(32, &[sample.rate as usize, 0, 1]);
    header.put_text(48, &sample.name, 27);
    header.put(76, b"SCRS");
    header
}

fn pattern(pattern: &Pattern) -> Vec<u8> {
    let mut bytes = vec![0, 0];
    for row in 0..64 {
        bytes.extend(pattern.rows.get(row).into_iter().flatten().flat_map(|(channel, it)| cell(*channel, it)));
        bytes.push(0);
    }
    bytes.put_words(0, &[bytes.len()]);
    bytes
}

fn cell(channel: usize, cell: &Cell) -> Vec<u8> {
    let has_note = cell.note.is_some() || cell.instrument != 0;
    let mut bytes = vec![channel as u8 | bits([has_note, cell.column.is_some(), cell.effect.is_some()]) << 5];
    let note = match cell.note {
        None => 0xFF,
        Some(Note::On(note)) => ((note / 12) << 4) | (note % 12),
        Some(Note::Cut) => 0xFE,
        Some(note) => panic!("an S3M has no {note:?}"),
    };
    bytes.extend([note, cell.instrument].iter().filter(|_| has_note));
    bytes.extend(cell.column.map(|column| match column {
        Column::Volume(volume) => volume,
        Column::Pan(pan) => 128 + (pan / 4) as u8,
        _ => panic!("an S3M has no {column:?}"),
    }));
    bytes.extend(cell.effect.into_iter().flat_map(|(command, value)| match command {
        Command::Break => letters((command, to_decimal(value))),
        Command::Pan => letters((command, value.div_ceil(2))),
        _ => letters((command, value)),
    }));
    bytes
}
