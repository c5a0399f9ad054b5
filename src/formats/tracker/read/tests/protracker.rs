use super::super::to_bytes;
use super::super::write::parts::Put;
use super::examples::*;
use crate::formats::tracker::source::Command::*;
use crate::formats::tracker::source::{Cell, Command, Entry, Family, Source};

const TAG_AT: usize = 1080;
const SOUND_AT: usize = 1084 + 2 * 1024;

fn with_channels(count: usize) -> Source {
    let mut source = example(Family::Mod);
    source.channels.resize(count, source.channels[0].clone());
    source.patterns[1].rows[4] = vec![(count - 1, note(40))];
    source
}

/// Without the last 16 samples and the tag.
pub fn with_15_samples(effects: &[(Command, u8)]) -> Vec<u8> {
    let mut bytes = with_effects(Family::Mod, effects);
    (bytes[44], bytes[74], bytes[951]) = (0, 0, 120);
    [&bytes[..470], &bytes[950..TAG_AT], &bytes[TAG_AT + 4..]].concat()
}

fn effects_read(written: &[(Command, u8)]) -> Vec<(Command, u8)> {
    effects(&load(&with_effects(Family::Mod, written)))
}

#[test]
fn each_tag_gives_its_channels() {
    let tags = [
        ("M.K. M!K! M&K! N.T. FEST FLT4 EXO4 PATT NSMS LARD 4CHN", 4),
        ("1CHN TDZ1", 1),
        ("6CHN CD61 FA06", 6),
        ("8CHN CD81 OKTA OCTA FA08 08CH", 8),
        ("32CH 32CN", 32),
    ];
    for (tag, count) in tags.iter().flat_map(|(tags, count)| tags.split(' ').map(move |tag| (tag, *count))) {
        let source = with_channels(count);
        let mut bytes = to_bytes(&source);
        bytes
            .splice(TAG_AT..TAG_AT + 4, tag.bytes().chain([0, 64, 0, 0].into_iter().filter(|_| tag.starts_with("FA"))));
        let read = load(&bytes);
        assert_eq!((read.channels.len(), &read.patterns[1].rows), (count, &source.patterns[1].rows), "{tag}");
        assert_eq!(read.samples[1].sides, source.samples[1].sides, "{tag}");
        assert_eq!(read.quirks.faithful, ["M.K.", "M!K!", "PATT"].contains(&tag), "{tag}");
    }
}

#[test]
fn startrekker_pairs_its_patterns_for_eight_channels() {
    let mut bytes = bytes_of(Family::Mod);
    bytes.put(TAG_AT, b"FLT8");
    let read = load(&bytes);
    assert_eq!((read.patterns.len(), &read.order[..]), (1, &[Entry::Pattern(0); 3][..]));
    assert_eq!(read.patterns[0].rows[4].iter().map(|(channel, _)| *channel).collect::<Vec<_>>(), [0, 5, 7]);
}

#[test]
fn a_wow_has_eight_channels_under_the_tag_for_four() {
    let mut source = Source { restart: 0, ..with_channels(8) };
    source.samples.iter_mut().for_each(|sample| (sample.volume, sample.finetune) = (64, 0));
    let mut bytes = to_bytes(&source);
    bytes.put(TAG_AT, b"M.K.");
    assert_eq!(load(&bytes).patterns[1].rows, source.patterns[1].rows);
}

#[test]
fn the_table_past_the_orders_end_may_name_a_pattern_or_hold_garbage() {
    let source = Source { order: vec![Entry::Pattern(0)], ..example(Family::Mod) };
    let mut bytes = to_bytes(&source);
    assert_eq!(load(&bytes).patterns.len(), 2);
    bytes = bytes_of(Family::Mod);
    bytes[1000] = 77;
    assert_eq!(load(&bytes).samples[0].sides, source.samples[0].sides);
}

#[test]
fn a_note_outside_three_octaves_is_kept_and_is_not_protrackers() {
    let mut source = example(Family::Mod);
    source.patterns[0] = pattern([12, 35, 72, 95].map(note));
    let read = load(&to_bytes(&source));
    assert_eq!(read.patterns[0].rows, source.patterns[0].rows);
    assert!(!read.quirks.amiga && !read.quirks.amiga_limits && !read.quirks.faithful);
}

#[test]
fn loops_are_mended() {
    let frames = |start: u8, length: u8| {
        let mut bytes = bytes_of(Family::Mod);
        bytes.put(46, &[0, start, 0, length]);
        load(&bytes).samples[0].looping.clone().map(|looping| looping.frames)
    };
    assert_eq!(frames(32, 16), Some(32..64), "a start in bytes");
    assert_eq!(frames(0, 4), None, "a tiny loop");
    assert_eq!(frames(0, 40), Some(0..80), "it runs on into the next sample");
}

#[test]
fn modplugs_adpcm_is_decoded() {
    let mut bytes = bytes_of(Family::Mod);
    let table: Vec<u8> = (0..16).collect();
    bytes.splice(SOUND_AT..SOUND_AT + FRAMES, [b"ADPCM", &table[..], &[0x21; FRAMES / 2]].concat());
    let read = load(&bytes);
    assert_eq!(read.samples[0].sides[0][..3], [1.0, 3.0, 4.0].map(|step| step / 128.0));
    assert_eq!(read.samples[1].sides, example(Family::Mod).samples[1].sides);
}

#[test]
fn pans_may_be_of_eight_bits_of_seven_or_only_marks() {
    assert_eq!(effects_read(&[(Pan, 0x10), (Pan, 0xF0)]), [(Pan, 0x10), (Pan, 0xF0)]);
    assert_eq!(effects_read(&[(Pan, 0x10), (Pan, 0x80), (Pan, 0xA4)]), [(Pan, 0x20), (Pan, 0xFF), (ExtendedS, 0x91)]);
    assert_eq!(effects_read(&[(Pan, 1), (ExtendedE, 0x82), (Speed, 0), (Arpeggio, 0)]), []);
}

#[test]
fn a_slow_tempo_that_drags_a_song_out_is_a_speed() {
    assert_eq!(effects_read(&[(Tempo, 0x30), (Speed, 6)]), [(Tempo, 0x30), (Speed, 6)]);
    let mut long = with_effects(Family::Mod, &[(Tempo, 0x30), (Speed, 6)]);
    long[950] = 30;
    assert_eq!(effects(&load(&long)), [(Speed, 0x30), (Speed, 6)]);
}

#[test]
fn ultimate_soundtracker_has_its_own_effects_and_tempo() {
    let mut bytes = with_15_samples(&[(SlideUp, 0x37), (SlideDown, 0x03), (SlideDown, 0x20)]);
    bytes[471] = 140;
    let read = load(&bytes);
    assert_eq!(effects(&read), [(Arpeggio, 0x37), (SlideUp, 3), (SlideDown, 2)]);
    assert_eq!((read.samples.len(), read.tempo, read.restart), (15, 145, 0));
    // The loop's start counts bytes, and the sample starts there.
    assert_eq!(read.samples[0].sides[0], example(Family::Mod).samples[0].sides[0][8..]);
    assert_eq!(read.samples[0].looping.as_ref().unwrap().frames, 0..32);
}

#[test]
fn later_soundtrackers_have_the_usual_effects() {
    let written = [(SlideUp, 0x02), (Volume, 0x20), (Speed, 3), (Break, 0)];
    assert_eq!(effects(&load(&with_15_samples(&written))), written);
    assert_eq!(effects(&load(&with_15_samples(&[(Break, 2); 60]))), [(VolumeSlide, 2); 60]);
}

#[test]
fn a_cell_may_name_a_sample_above_15() {
    let mut source = example(Family::Mod);
    source.patterns[0] = pattern([Cell { instrument: 31, ..note(48) }]);
    assert_eq!(load(&to_bytes(&source)).patterns[0].rows, source.patterns[0].rows);
}

#[test]
fn startrekker_s_synthesized_instruments_are_counted() {
    let mut source = example(Family::Mod);
    source.patterns[1].rows[4] = vec![(0, Cell { instrument: 5, ..note(40) })];
    let mut bytes = to_bytes(&source);
    // The volumes of samples 5 and 6, which have no sound. Nothing plays the second.
    (bytes[165], bytes[195]) = (64, 64);
    assert_eq!(load_with_remarks(&bytes).1, "");
    bytes.put(TAG_AT, b"FLT4");
    let wanted = "left out: Startrekker's macros (1)\nleft out: Startrekker's synthesized instruments (1)";
    assert_eq!(load_with_remarks(&bytes).1, wanted);
}
