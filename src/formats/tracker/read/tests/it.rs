use super::super::fields::Fields;
use super::super::to_bytes;
use super::super::write::parts::Put;
use super::examples::*;
use crate::formats::tracker::source::Command::*;
use crate::formats::tracker::source::{Cell, Column, DuplicateCheck, Family, NoteAction};

/// Where the example lists its instrument, its two samples and its two patterns.
const OFFSETS_AT: usize = 197;
const EXTRAS_AT: usize = OFFSETS_AT + 5 * 4 + 2;

#[test]
fn a_cell_may_repeat_its_channels_mask_and_values() {
    let mut bytes = bytes_of(Family::It);
    let data = [0x81, 0x0F, 60, 1, 32, 4, 2, 0, 0x81, 0xF0, 0, 0x01, 0];
    bytes.put_longs(OFFSETS_AT + 3 * 4, &[bytes.len()]);
    bytes.put_words(bytes.len(), &[data.len(), 3, 0, 0]);
    bytes.extend(data);
    let cell = Cell { column: Some(Column::Volume(32)), effect: Some((VolumeSlide, 2)), ..note(60) };
    assert_eq!(load(&bytes).patterns[0].rows, [[(0, cell)]; 3]);
}

#[test]
fn an_instrument_from_before_version_2_is_read() {
    let mut bytes = bytes_of(Family::It);
    let at = find(&bytes, b"IMPI");
    bytes.put_words(42, &[0x100]);
    bytes.put(at + 17, &[5, 0, 0, 1, 1, 0, 0, 4, 0, 2, 1]);
    bytes.put(at + 504, &[0, 64, 20, 10, 0xFF, 0xFF]);
    let instrument = &load(&bytes).instruments.unwrap()[0];
    let envelope = instrument.volume_envelope.as_ref().unwrap();
    assert_eq!(
        (&envelope.points[..], envelope.sustain, envelope.repeat),
        (&[(0, 64), (20, 10)][..], Some((1, 1)), None)
    );
    assert_eq!((instrument.fade_out, instrument.new_note), (256, NoteAction::Off));
    assert_eq!(instrument.duplicate, Some((DuplicateCheck::Note, NoteAction::Cut)));
}

#[test]
fn without_its_switch_instruments_are_ignored() {
    let mut bytes = bytes_of(Family::It);
    bytes[44] &= !4;
    assert!(load(&bytes).instruments.is_none());
}

#[test]
fn samples_may_be_unsigned_steps_or_big_endian() {
    let start = |flags: u8, conversion: u8| {
        let mut bytes = bytes_of(Family::It);
        let at = find(&bytes, b"IMPS");
        (bytes[at + 18], bytes[at + 46]) = (flags, conversion);
        bytes.put(bytes.long(at + 72), &[0x40, 0, 0x20, 0]);
        load(&bytes).samples[0].sides[0][..2].to_vec()
    };
    assert_eq!(start(1, 0), [-0.5, -1.0]);
    assert_eq!(start(1, 5), [0.5, 0.5]);
    assert_eq!(start(3, 3), [0.5, 0.25]);
}

#[test]
fn what_cannot_be_played_is_counted() {
    let mut bytes = bytes_of(Family::It);
    bytes.put(find(&bytes, b"IMPI") + 60, &[1]);
    bytes.put(find(&bytes, b"IMPS") + 46, &[0x80]);
    let remarks = load_with_remarks(&bytes).1;
    assert_eq!(remarks, "left out: MIDI instruments (1)\nleft out: samples that are kept in other files (1)");
}

#[test]
fn a_macro_is_followed_where_it_sets_the_filter() {
    let written = [(Cutoff, 1), (ExtendedS, 0xF1), (Cutoff, 2), (ExtendedS, 0xF2), (Cutoff, 3), (Resonance, 0)];
    let mut bytes = with_effects(Family::It, &written);
    let mut macros = vec![0; 153 * 32];
    for (index, text) in [(9, "F0F000z"), (10, "F0 F0 01 z"), (11, "B0 07 z"), (25, "F0F00055")] {
        macros.put(index * 32, text.as_bytes());
    }
    macros.extend(b"CNAM\x04\0\0\0bass");
    let samples = [1, 2].map(|index| bytes.long(OFFSETS_AT + 4 * index) + 72);
    for at in (OFFSETS_AT..).step_by(4).take(5).chain(samples) {
        bytes.put_longs(at, &[bytes.long(at) + macros.len()]);
    }
    bytes.splice(EXTRAS_AT..EXTRAS_AT, macros);
    bytes[46] |= 8;
    let (read, remarks) = load_with_remarks(&bytes);
    assert_eq!(effects(&read), [(Cutoff, 1), (Resonance, 2), (Cutoff, 0x55)]);
    assert_eq!((read.channels[0].name.as_str(), remarks.as_str()), ("bass", "left out: MIDI macros (1)"));
}

#[test]
fn separation_narrows_every_pan_and_mono_leaves_none() {
    let mut bytes = with_effects(Family::It, &[(Pan, 0), (ExtendedS, 0x8F)]);
    bytes[52] = 64;
    let read = load(&bytes);
    assert_eq!((read.channels[0].pan, read.samples[0].pan), (64, Some(80)));
    assert_eq!(effects(&read), [(Pan, 64), (Pan, 191)]);
    bytes[44] &= !1;
    assert!(load(&bytes).channels.iter().all(|channel| channel.pan == 128));
}

#[test]
fn a_channel_may_be_muted_or_in_surround() {
    let mut source = example(Family::It);
    (source.channels[1].is_muted, source.channels[2].is_surround, source.channels[3].volume) = (true, true, 9);
    assert_eq!(format!("{:?}", load(&to_bytes(&source)).channels), format!("{:?}", source.channels));
}

#[test]
fn modplugs_slide_with_two_digits_goes_down() {
    let mut source = load(&with_effects(Family::It, &[(VolumeSlide, 0x53), (VolumeSlide, 0x5F)]));
    assert_eq!(effects(&source)[0], (VolumeSlide, 0x53));
    source.quirks.faithful = false;
    assert_eq!(effects(&load(&to_bytes(&source))), [(VolumeSlide, 0x03), (VolumeSlide, 0x5F)]);
}

#[test]
fn an_mptm_s_own_data_and_a_tempo_above_255_are_named() {
    let mut bytes = bytes_of(Family::It);
    bytes.extend(b"STPM..TD\x02\0\x2C\x01");
    let at = bytes.len();
    bytes.extend(b"228\x04mptm");
    bytes.put_longs(bytes.len(), &[at]);
    let remarks = load_with_remarks(&bytes).1;
    assert!(remarks.contains("what this MPTM adds") && remarks.contains("a starting tempo above 255 (1)"), "{remarks}");
}
