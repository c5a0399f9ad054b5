use super::super::fields::Fields;
use super::super::to_bytes;
use super::super::write::parts::Put;
use super::examples::*;
use crate::formats::tracker::source::{Command, Entry, Family};

const PATTERNS_AT: usize = 336;

fn instrument_at(bytes: &[u8]) -> usize {
    find(bytes, b"instrument") - 4
}

fn assert_is_the_example(bytes: &[u8]) {
    let (read, written) = (load(bytes), example(Family::Xm));
    assert_eq!(format!("{:?}", (read.patterns, read.samples)), format!("{:?}", (written.patterns, written.samples)));
}

#[test]
fn old_versions_have_instruments_first_and_sound_last() {
    let bytes = bytes_of(Family::Xm);
    let (instrument, sound) = (instrument_at(&bytes), instrument_at(&bytes) + 263 + 2 * 40);
    for version in [2, 3] {
        let mut old = [&bytes[..PATTERNS_AT], &bytes[instrument..sound]].concat();
        old[58] = version;
        let mut patterns = &bytes[PATTERNS_AT..instrument];
        while let Some(pattern) = patterns.split_off(..9 + patterns.word(7)) {
            let short_header = [8, 0, 0, 0, 0, pattern[5] - 1];
            old.extend(if version == 2 { &short_header } else { &pattern[..7] });
            old.extend(&pattern[7..]);
        }
        old.extend(&bytes[sound..]);
        assert_is_the_example(&old);
    }
}

#[test]
fn headers_may_be_of_any_length() {
    let mut bytes = bytes_of(Family::Xm);
    let instrument = instrument_at(&bytes);
    bytes.put_longs(instrument, &[243]);
    bytes.drain(instrument + 243..instrument + 263);
    bytes[PATTERNS_AT] = 12;
    bytes.splice(PATTERNS_AT + 9..PATTERNS_AT + 9, [0xFF; 3]);
    bytes.put_longs(60, &[23]);
    bytes.drain(83..PATTERNS_AT);
    assert_is_the_example(&bytes);
}

#[test]
fn a_pattern_with_no_data_is_empty_and_one_that_is_not_stored_is_passed_over() {
    let mut bytes = bytes_of(Family::Xm);
    bytes.drain(PATTERNS_AT + 9..PATTERNS_AT + 9 + bytes.word(PATTERNS_AT + 7));
    bytes.put_words(PATTERNS_AT + 7, &[0]);
    bytes[81] = 9;
    let read = load(&bytes);
    assert_eq!(read.patterns[0].rows, vec![vec![]; 64]);
    assert_eq!(read.order, [Entry::Pattern(0), Entry::Skip, Entry::Pattern(0)]);
}

#[test]
fn an_instrument_may_have_more_than_16_samples() {
    let mut source = example(Family::Xm);
    source.samples.resize(32, source.samples[0].clone());
    let keys: Vec<_> = (0..120).map(|note| (note < 96).then_some((note / 3, note as u8))).collect();
    source.instruments.as_mut().unwrap()[0].keys = keys.clone();
    assert_eq!(load(&to_bytes(&source)).instruments.unwrap()[0].keys, keys);
}

#[test]
fn samples_may_be_steps_in_8_bits_or_adpcm() {
    let mut bytes = bytes_of(Family::Xm);
    let headers = instrument_at(&bytes) + 263;
    bytes.truncate(headers + 80);
    for (header, packing) in [(headers, 0xAD), (headers + 40, 0)] {
        bytes.put_longs(header, &[3]);
        bytes.put(header + 14, &[0, 0, 0, packing]);
    }
    bytes.extend((0..16).chain([0x21, 0x03]).chain([1, 2, 3]));
    for sample in load(&bytes).samples {
        assert_eq!(sample.sides, [[1.0, 3.0, 6.0].map(|step| step / 128.0)]);
    }
}

#[test]
fn openmpts_chunks_give_a_message_names_and_settings() {
    let mut bytes = bytes_of(Family::Xm);
    bytes.put(38, b"OpenMPT 1.30.00.00  ");
    bytes.extend(b"text\x05\0\0\0a\rb\x80\rPNAM\x05\0\0\0introCNAM\x04\0\0\0bassFX00\0\0\0\0");
    bytes.extend(b"STPM.MMP\x01\0\x04.APS\x01\0\x40.FSM\x01\0\x00");
    let (read, remarks) = load_with_remarks(&bytes);
    assert_eq!([&read.message, &read.patterns[0].name, &read.channels[0].name], ["a\nb€\n", "intro", "bass"]);
    assert_eq!((read.gain, read.quirks.faithful, read.quirks.even_power_pan), (0.5, false, false));
    assert_eq!(remarks, "left out: plugins (1)");
}

#[test]
fn modplug_is_known_under_fasttrackers_name() {
    let mut bytes = bytes_of(Family::Xm);
    bytes[36] = 0;
    assert!(!load(&bytes).quirks.faithful);
}

#[test]
fn an_effect_that_is_not_defined_is_counted() {
    let mut bytes = with_effects(Family::Xm, &[(Command::Tremor, 0x77)]);
    let at = find(&bytes, &[29, 0x77]);
    bytes[at] = 18;
    let (read, remarks) = load_with_remarks(&bytes);
    assert_eq!((effects(&read), remarks.as_str()), (vec![], "left out: effects that no tracker defines (1)"));
}

#[test]
fn openmpts_instrument_settings_are_counted_where_they_are_on() {
    let mut bytes = bytes_of(Family::Xm);
    let instruments = usize::from(bytes[72]);
    let field = |head: &[u8], value: &[u8]| [head, &value.repeat(instruments)].concat();
    bytes.extend(b"XTPM");
    bytes.extend([field(b"..RV\x02\0", &[0, 0]), field(b"NREV\x01\0", &[255]), field(b"..MF\x01\0", &[1])].concat());
    bytes.extend(b"STPM.APS\x01\0\x40");
    assert_eq!(load_with_remarks(&bytes).1, format!("left out: OpenMPT's high-pass filters ({instruments})"));
}

#[test]
fn a_tempo_above_255_is_named() {
    let mut bytes = bytes_of(Family::Xm);
    bytes.put_words(78, &[300]);
    let (read, remarks) = load_with_remarks(&bytes);
    assert_eq!((read.tempo, remarks.as_str()), (255, "left out: a starting tempo above 255 (1)"));
}
