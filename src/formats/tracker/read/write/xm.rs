//! Writes an XM. A sample's `rate` is not stored, and a source with no instruments gets one for each sample.

use std::collections::BTreeSet;

use super::parts::{Put, bits, digits, full_row, in_16_bits, is_ping_pong, order, span};
use crate::formats::tracker::source::{Cell, Column, Envelope, Instrument, NOTES, Note, Sample, Source, Wave};

pub fn write(source: &Source) -> Vec<u8> {
    let plain =
        |index| Instrument { keys: (0..NOTES as u8).map(|note| Some((index, note))).collect(), ..Default::default() };
    let instruments = source.instruments.clone().unwrap_or_else(|| (0..source.samples.len()).map(plain).collect());
    let tracker = match (source.quirks.faithful, source.quirks.even_power_pan) {
        (true, true) => "FastTracker v2.00",
        (true, false) => "Pintrack",
        (false, _) => "FastTracker v 2.00",
    };
    let mut file = format!("Extended Module: {:20.20}\x1A{tracker:20}", source.title).into_bytes();
    let channels = source.channels.len();
    file.put_words(58, &[0x104, 276, 0, source.order.len(), source.restart, channels, source.patterns.len()]);
    file.put_words(
        72,
        &[instruments.len(), source.quirks.linear_slides.into(), source.speed.into(), source.tempo.into()],
    );
    file.put(80, &order(source));
    file.resize(336, 0);
    for pattern in &source.patterns {
        let data: Vec<_> = pattern.rows.iter().flat_map(|row| full_row(row, channels)).flat_map(cell).collect();
        file.extend([9, 0, 0, 0, 0]);
        file.put_words(file.len(), &[pattern.rows.len(), data.len()]);
        file.extend(data);
    }
    file.extend(instruments.iter().flat_map(|it| instrument(it, &source.samples)));
    file
}

fn cell(cell: Cell) -> Vec<u8> {
    let note = match cell.note {
        None => 0,
        Some(Note::On(note @ ..96)) => note + 1,
        Some(Note::Off) => 97,
        Some(note) => panic!("an XM has no {note:?}"),
    };
    let [letter, value] = digits(cell.effect);
    let fields = [note, cell.instrument, cell.column.map_or(0, column), letter, value];
    let mask = Some(0x80 | bits(fields.map(|field| field != 0))).filter(|mask| *mask != 0x9F);
    mask.into_iter().chain(fields.into_iter().filter(|field| *field != 0)).collect()
}

fn column(column: Column) -> u8 {
    match column {
        Column::Volume(volume) => 0x10 + volume,
        Column::VolumeDown(digit) => 0x60 + digit,
        Column::VolumeUp(digit) => 0x70 + digit,
        Column::FineVolumeDown(digit) => 0x80 + digit,
        Column::FineVolumeUp(digit) => 0x90 + digit,
        Column::VibratoSpeed(digit) => 0xA0 + digit,
        Column::VibratoDepth(digit) => 0xB0 + digit,
        Column::Pan(pan) => 0xC0 + (pan / 16).min(15) as u8,
        Column::PanLeft(digit) => 0xD0 + digit,
        Column::PanRight(digit) => 0xE0 + digit,
        Column::Glide(speed) => 0xF0 + speed / 16,
        Column::SlideUp(_) | Column::SlideDown(_) => panic!("an XM has no {column:?}"),
    }
}

/// With the samples that its keys name.
fn instrument(instrument: &Instrument, samples: &[Sample]) -> Vec<u8> {
    let own: BTreeSet<_> = instrument.keys.iter().flatten().map(|(sample, _)| *sample).collect();
    let length = if own.is_empty() { 33 } else { 263 };
    let mut bytes = vec![0; length];
    bytes.put_longs(0, &[length]);
    bytes.put_text(4, &instrument.name, 22);
    bytes.put_words(27, &[own.len(), 40]);
    let Some(first) = own.first() else { return bytes };
    for (note, key) in instrument.keys.iter().take(96).enumerate() {
        bytes[33 + note] = key.map_or(own.len(), |(sample, _)| own.range(..sample).count()) as u8;
    }
    for (index, (stated, middle)) in
        [(&instrument.volume_envelope, 0), (&instrument.pan_envelope, 32)].iter().enumerate()
    {
        stated.iter().for_each(|it| envelope(&mut bytes, it, index, *middle));
    }
    let vibrato = samples[*first].vibrato;
    let waves = [Wave::Sine, Wave::Square, Wave::RampDown, Wave::RampUp, Wave::Random];
    let wave = waves.iter().position(|wave| *wave == vibrato.wave).unwrap_or(0);
    bytes.put(235, &[wave as u8, vibrato.sweep, vibrato.depth, vibrato.speed]);
    bytes.put_words(239, &[instrument.fade_out as usize]);
    bytes.extend(own.iter().flat_map(|index| sample_header(&samples[*index])));
    for side in own.iter().flat_map(|index| &samples[*index].sides) {
        let steps =
            in_16_bits(side).scan(0, |before, value| Some(value.wrapping_sub(std::mem::replace(before, value))));
        bytes.extend(steps.flat_map(i16::to_le_bytes));
    }
    bytes
}

fn envelope(bytes: &mut Vec<u8>, envelope: &Envelope, index: usize, middle: i8) {
    let points = envelope.points.iter().flat_map(|(tick, level)| [usize::from(*tick), (level + middle) as usize]);
    bytes.put_words(129 + 48 * index, &points.collect::<Vec<_>>());
    bytes[225 + index] = envelope.points.len() as u8;
    let ((sustain, _), (start, end)) = (envelope.sustain.unwrap_or_default(), envelope.repeat.unwrap_or_default());
    bytes.put(227 + 3 * index, &[sustain, start, end].map(|point| point as u8));
    bytes[233 + index] = bits([true, envelope.sustain.is_some(), envelope.repeat.is_some()]);
}

fn sample_header(sample: &Sample) -> Vec<u8> {
    let (mut header, [start, end]) = (vec![0; 40], span(&sample.looping));
    header.put_longs(0, &[sample.frames(), start, end - start].map(|frames| frames * 2 * sample.sides.len()));
    let turns = is_ping_pong(&sample.looping);
    let flags = bits([sample.looping.is_some() && !turns, turns, false, false, true, sample.sides.len() == 2]);
    let pan = sample.pan.unwrap_or(128).min(255) as u8;
    header.put(12, &[sample.volume, sample.finetune as u8, flags, pan, sample.transpose as u8]);
    header.put_text(18, &sample.name, 22);
    header
}
