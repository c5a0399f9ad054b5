//! Writes an IT, whose samples are not compressed.

use super::super::mixing::Mixer;
use super::parts::{Put, bits, is_ping_pong, letters, mix_volume, order, signed_sound, span};
use crate::formats::tracker::source::{
    Cell, Column, DuplicateCheck, Envelope, Instrument, Note, NoteAction, Pattern, Sample, Source, Wave,
};

pub fn write(source: &Source) -> Vec<u8> {
    let instruments = source.instruments.as_deref().unwrap_or_default();
    let mut file = header(source, instruments.len());
    let offsets_at = file.len();
    let parts = (instruments.iter().map(instrument))
        .chain(source.samples.iter().map(sample_header))
        .chain(source.patterns.iter().map(pattern))
        .collect::<Vec<_>>();
    // An empty log of edits follows the offsets.
    file.resize(offsets_at + 4 * parts.len() + 2, 0);
    let message = source.message.replace('\n', "\r");
    file.put_words(54, &[message.len()]);
    file.put_longs(56, &[file.len()]);
    file.extend(message.bytes());
    let mut offsets = Vec::new();
    for part in parts {
        offsets.push(file.len());
        file.extend(part);
    }
    file.put_longs(offsets_at, &offsets);
    for (sample, header_at) in source.samples.iter().zip(&offsets[instruments.len()..]) {
        file.put_longs(header_at + 72, &[file.len()]);
        file.extend(signed_sound(sample).flat_map(i16::to_le_bytes));
    }
    file
}

/// With the order.
fn header(source: &Source, instruments: usize) -> Vec<u8> {
    let (mut file, quirks) = (b"IMPM".to_vec(), source.quirks);
    file.put_text(4, &source.title, 25);
    file.put(30, &[4, 16]);
    file.put_words(32, &[source.order.len() + 1, instruments, source.samples.len(), source.patterns.len()]);
    file.put_words(40, if quirks.faithful { &[0x214, 0x214] } else { &[0x217, 0x200] });
    let flags = bits([true, false, instruments > 0, quirks.linear_slides, quirks.old_effects, quirks.compatible_glide]);
    file.put(44, &[flags, u8::from(quirks.wide_filter) << 4, bits([!source.message.is_empty(), true, true])]);
    let mixer = if quirks.faithful { Mixer::Usual } else { Mixer::ModPlug };
    let mix = mix_volume(source, mixer.gain(1, source.channels.len()));
    file.put(48, &[source.global_volume, mix, source.speed, source.tempo, 128]);
    // Impulse Tracker keeps the time spent on it here.
    file.put_longs(60, &[quirks.faithful.into()]);
    file.put(64, &[if quirks.faithful { 0xA0 } else { 0xFF }; 64]);
    file.put(128, &[64; 64]);
    for (index, channel) in source.channels.iter().enumerate() {
        let pan = if channel.is_surround { 100 } else { (channel.pan / 4) as u8 };
        (file[64 + index], file[128 + index]) = (pan | u8::from(channel.is_muted) << 7, channel.volume);
    }
    [file, order(source), vec![0xFF]].concat()
}

fn instrument(instrument: &Instrument) -> Vec<u8> {
    let mut bytes = vec![0; 554];
    bytes.put(0, b"IMPI");
    let (check, action) = instrument.duplicate.unzip();
    let check = number_in(
        &[None, Some(DuplicateCheck::Note), Some(DuplicateCheck::Sample), Some(DuplicateCheck::Instrument)],
        check,
    );
    let action = number_in(&[NoteAction::Cut, NoteAction::Off, NoteAction::Fade], action.unwrap_or_default());
    bytes.put(17, &[instrument.new_note as u8, check, action]);
    bytes.put_words(20, &[instrument.fade_out as usize / 32]);
    let ((spread, middle), pan) = (instrument.pitch_pan, instrument.pan.map_or(0xA0, |pan| (pan / 4) as u8));
    bytes
        .put(22, &[spread as u8, middle, instrument.global_volume, pan, instrument.volume_swing, instrument.pan_swing]);
    bytes.put_text(32, &instrument.name, 25);
    bytes.put(58, &[instrument.cutoff, instrument.resonance].map(|value| value.map_or(0, |value| value | 0x80)));
    for (note, key) in instrument.keys.iter().enumerate() {
        bytes.put(64 + 2 * note, &key.map_or([note as u8, 0], |(sample, played)| [played, sample as u8 + 1]));
    }
    let Instrument { volume_envelope, pan_envelope, pitch_envelope, filter_envelope, .. } = instrument;
    for (at, kind, stated) in
        [(304, 0, volume_envelope), (386, 0, pan_envelope), (468, 0, pitch_envelope), (468, 0x80, filter_envelope)]
    {
        stated.iter().for_each(|stated| bytes.put(at, &envelope(stated, kind)));
    }
    bytes
}

fn envelope(envelope: &Envelope, kind: u8) -> Vec<u8> {
    let flags = kind | bits([true, envelope.repeat.is_some(), envelope.sustain.is_some(), envelope.carries]);
    let loops = [envelope.repeat, envelope.sustain].map(Option::unwrap_or_default);
    let mut bytes = vec![flags, envelope.points.len() as u8];
    bytes.extend(loops.iter().flat_map(|(first, last)| [*first as u8, *last as u8]));
    bytes.extend(envelope.points.iter().flat_map(|(tick, level)| [*level as u8, *tick as u8, (tick >> 8) as u8]));
    bytes
}

fn sample_header(sample: &Sample) -> Vec<u8> {
    let (mut header, Sample { looping, sustain, vibrato, .. }) = (b"IMPS".to_vec(), sample);
    let sound = bits([sample.frames() > 0, true, sample.sides.len() == 2]);
    let loops = bits([looping.is_some(), sustain.is_some(), is_ping_pong(looping), is_ping_pong(sustain)]);
    header.put(17, &[sample.global_volume, sound | loops << 4, sample.volume]);
    header.put_text(20, &sample.name, 25);
    header.put(46, &[1, sample.pan.map_or(32, |pan| 0x80 | (pan / 4) as u8)]);
    header.put_longs(48, &[&[sample.frames()][..], &span(looping), &[sample.rate as usize], &span(sustain)].concat());
    let wave = number_in(&[Wave::Sine, Wave::RampDown, Wave::Square, Wave::Random, Wave::RampUp], vibrato.wave);
    header.put(76, &[vibrato.speed, vibrato.depth, vibrato.sweep, wave]);
    header
}

fn pattern(pattern: &Pattern) -> Vec<u8> {
    let mut bytes = vec![0; 8];
    for row in &pattern.rows {
        bytes.extend(row.iter().flat_map(|(channel, it)| cell(*channel, it)));
        bytes.push(0);
    }
    bytes.put_words(0, &[bytes.len() - 8, pattern.rows.len()]);
    bytes
}

fn cell(channel: usize, cell: &Cell) -> Vec<u8> {
    let mask = bits([cell.note.is_some(), cell.instrument != 0, cell.column.is_some(), cell.effect.is_some()]);
    let mut bytes = vec![0x81 + channel as u8, mask];
    bytes.extend(cell.note.map(|note| match note {
        Note::On(note) => note,
        Note::Fade => 246,
        Note::Cut => 254,
        Note::Off => 255,
    }));
    bytes.extend(Some(cell.instrument).filter(|number| *number != 0));
    bytes.extend(cell.column.map(column));
    bytes.extend(cell.effect.into_iter().flat_map(letters));
    bytes
}

fn column(column: Column) -> u8 {
    match column {
        Column::Volume(volume) => volume,
        Column::FineVolumeUp(digit) => 65 + digit,
        Column::FineVolumeDown(digit) => 75 + digit,
        Column::VolumeUp(digit) => 85 + digit,
        Column::VolumeDown(digit) => 95 + digit,
        Column::SlideDown(speed) => 105 + speed / 4,
        Column::SlideUp(speed) => 115 + speed / 4,
        Column::Pan(pan) => 128 + (pan / 4) as u8,
        Column::Glide(speed) => 193 + number_in(&[0, 1, 4, 8, 16, 32, 64, 96, 128, 255], speed),
        Column::VibratoDepth(digit) => 203 + digit,
        _ => panic!("an IT has no {column:?}"),
    }
}

fn number_in<T: PartialEq + std::fmt::Debug>(choices: &[T], chosen: T) -> u8 {
    choices.iter().position(|choice| *choice == chosen).unwrap_or_else(|| panic!("an IT has no {chosen:?}")) as u8
}
