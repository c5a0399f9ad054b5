//! What a `Source` promises, whatever its file held.

use super::super::loading::{MOST_INSTRUMENTS, MOST_ROWS};
use crate::formats::tracker::source::{Column, Command, Entry, Envelope, Instrument, NOTES, Note, Sample, Source};

pub fn check(source: &Source) {
    assert!(source.speed >= 1 && source.tempo >= 31 && source.global_volume <= 128 && source.gain >= 0.0);
    assert!(source.restart < source.order.len() && !source.channels.is_empty());
    assert!(source.order.iter().any(|entry| matches!(entry, Entry::Pattern(_))));
    assert!(source.order.iter().all(|entry| !matches!(entry, Entry::Pattern(it) if *it >= source.patterns.len())));
    assert!(source.channels.iter().all(|channel| channel.pan <= 256 && channel.volume <= 64));
    assert!(source.instruments.as_ref().map_or(source.samples.len(), Vec::len) <= MOST_INSTRUMENTS);
    assert!(source.message.is_empty() || source.message.ends_with('\n'));
    source.message.lines().chain([source.title.as_str()]).for_each(check_name);
    assert!(source.patterns.iter().all(|pattern| (1..=MOST_ROWS).contains(&pattern.rows.len())));
    for row in source.patterns.iter().flat_map(|pattern| &pattern.rows) {
        assert!(row.is_sorted_by(|before, after| before.0 < after.0));
        for (channel, cell) in row {
            assert!(*channel < source.channels.len() && *cell != Default::default());
            assert!(!matches!(cell.note, Some(Note::On(note)) if usize::from(note) >= NOTES));
            assert!(!matches!(cell.column, Some(Column::Volume(65..) | Column::Pan(257..))));
            assert!(!matches!(cell.effect, Some((Command::Speed, 0) | (Command::Cutoff | Command::Resonance, 0x80..))));
        }
    }
    source.samples.iter().for_each(check_sample);
    source.instruments.iter().flatten().for_each(|instrument| check_instrument(instrument, source.samples.len()));
}

fn check_name(name: &str) {
    assert!(!name.contains(char::is_control) && !name.ends_with(' '), "{name:?}");
}

fn check_sample(sample: &Sample) {
    check_name(&sample.name);
    assert!(sample.sides.len() <= 2 && sample.rate > 0);
    assert!(sample.sides.iter().all(|side| !side.is_empty() && side.len() == sample.frames()));
    assert!(sample.sides.iter().flatten().all(|level| level.abs() <= 1.0));
    assert!(sample.volume <= 64 && sample.global_volume <= 64 && sample.pan <= Some(256));
    for looping in sample.looping.iter().chain(&sample.sustain) {
        assert!(looping.frames.len() >= 2 && looping.frames.end as usize <= sample.frames());
    }
}

fn check_instrument(instrument: &Instrument, samples: usize) {
    check_name(&instrument.name);
    assert_eq!(instrument.keys.len(), NOTES);
    assert!(instrument.keys.iter().flatten().all(|(sample, note)| *sample < samples && usize::from(*note) < NOTES));
    assert!(instrument.global_volume <= 128 && instrument.pan <= Some(256));
    assert!(instrument.pitch_pan.0.abs() <= 32 && usize::from(instrument.pitch_pan.1) < NOTES);
    assert!(instrument.volume_swing <= 100 && instrument.pan_swing <= 64);
    assert!(instrument.cutoff <= Some(127) && instrument.resonance <= Some(127));
    instrument.volume_envelope.iter().for_each(|envelope| check_envelope(envelope, 0));
    let others = [&instrument.pan_envelope, &instrument.pitch_envelope, &instrument.filter_envelope];
    others.into_iter().flatten().for_each(|envelope| check_envelope(envelope, -32));
}

fn check_envelope(envelope: &Envelope, lowest: i8) {
    assert!(envelope.points[0].0 == 0 && envelope.points.is_sorted_by_key(|(tick, _)| tick));
    assert!(envelope.points.iter().all(|(_, level)| (lowest..=lowest + 64).contains(level)));
    let mut loops = envelope.sustain.iter().chain(&envelope.repeat);
    assert!(loops.all(|(first, last)| first <= last && *last < envelope.points.len()));
}
