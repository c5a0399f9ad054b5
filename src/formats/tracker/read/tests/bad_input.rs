use super::super::fields::Fields;
use super::super::write::parts::Put;
use super::super::{read, to_bytes};
use super::compression::compressed;
use super::examples::*;
use super::invariants;
use super::protracker::with_15_samples;
use crate::dsp::Random;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Command, Entry, Family, Source};

#[test]
fn a_module_cut_anywhere_after_its_header_loads_and_says_so() {
    for (family, header) in FAMILIES.into_iter().zip([1084, 336, 120, 217]) {
        let bytes = bytes_of(family);
        for length in 0..header {
            refusal(&bytes[..length]);
        }
        for length in header..bytes.len() {
            let remarks = load_with_remarks(&bytes[..length]).1;
            assert!(remarks.starts_with("the file is cut short: "), "{family:?} at {length}: {remarks}");
        }
    }
}

#[test]
fn a_cut_keeps_what_comes_before_it() {
    let (bytes, whole) = (bytes_of(Family::Mod), example(Family::Mod));
    let (read, remarks) = load_with_remarks(&bytes[..bytes.len() - FRAMES - 24]);
    assert_eq!(read.samples[0].sides[0], whole.samples[0].sides[0][..40]);
    assert_eq!(read.samples[0].looping.as_ref().unwrap().frames, 16..40);
    assert_eq!(remarks, "the file is cut short: 2 samples are shortened or missing");
    let remarks = load_with_remarks(&bytes[..2500]).1;
    assert_eq!(remarks, "the file is cut short: 1 pattern and 2 samples are shortened or missing");
}

#[test]
fn a_count_that_lies_is_refused() {
    let lies = [(Family::Xm, &[64, 68, 70, 72][..]), (Family::S3m, &[32, 34, 36]), (Family::It, &[32, 34, 36, 38])];
    for (family, at) in lies.iter().flat_map(|(family, places)| places.iter().map(move |at| (*family, *at))) {
        let mut bytes = bytes_of(family);
        bytes.put_words(at, &[0xFFFF]);
        assert!(refusal(&bytes).starts_with("the header claims 65535 "), "{family:?} at {at}");
    }
    let mut bytes = bytes_of(Family::Xm);
    bytes.put_words(341, &[2000]);
    assert_eq!(refusal(&bytes), "pattern 0 claims 2000 rows, more than the limit of 1024");
}

#[test]
fn a_length_or_an_offset_that_lies_is_refused() {
    let lies = [
        (Family::Xm, "sample 1", -18, "a sample of instrument 1 claims 1 GB at byte "),
        (Family::Xm, "instrument", -4, "instrument 1 claims 1 GB at byte "),
        (Family::S3m, "sample 1", -32, "sample 1 claims 2 GB at byte "),
        (Family::It, "IMPS", 48, "sample 1 claims 2 GB at byte "),
        (Family::It, "IMPS", 72, "sample 1 claims 128 bytes at byte 1073741824, but the file ends at byte "),
    ];
    for (family, mark, offset, cause) in lies {
        let mut bytes = bytes_of(family);
        bytes.put_longs(find(&bytes, mark.as_bytes()).strict_add_signed(offset), &[1 << 30]);
        assert!(refusal(&bytes).starts_with(cause), "{}", refusal(&bytes));
    }
}

#[test]
fn sound_that_expands_past_the_limit_is_refused_before_it_is_decoded() {
    let (mut bytes, _) = compressed(10, 8, false);
    bytes.put_longs(find(&bytes, b"IMPS") + 48, &[100_000_000]);
    bytes.resize(10_000_000, 0);
    assert_eq!(refusal(&bytes), "sample 1 takes the decoded samples past the limit of 512 MB");
}

#[test]
fn patterns_that_share_their_bytes_are_counted_each_time() {
    let mut source = Source { instruments: None, samples: Vec::new(), ..example(Family::It) };
    source.patterns.resize(40, source.patterns[0].clone());
    source.order = vec![Entry::Pattern(0)];
    let mut bytes = to_bytes(&source);
    bytes.put_longs(192 + bytes.word(32), &[bytes.len(); 40]);
    bytes.put_words(bytes.len(), &[0xFFFF, 64, 0, 0]);
    bytes.extend([1; 0xFFFF]);
    assert_eq!(refusal(&bytes), "pattern 30 takes the filled cells past the limit of 2000000");
}

#[test]
fn a_module_with_no_order_still_has_a_pattern_to_show() {
    let source = Source { order: Vec::new(), patterns: Vec::new(), ..example(Family::It) };
    assert_eq!(load(&to_bytes(&source)).order, [Entry::Pattern(0)]);
}

/// Changes a few bytes, most often among the headers at the start.
pub fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let mut below = |limit: usize| random.bits() as usize % limit;
    for _ in 0..=below(8) {
        let reach = [128, 1200, bytes.len(), bytes.len()][below(4)].min(bytes.len());
        let at = below(reach);
        match below(16) {
            0 => bytes.truncate(at + 1),
            1 => bytes.insert(at, below(256) as u8),
            2 | 3 => bytes.put(at, &[[0, 0xFF][below(2)]; 4][..=below(4)]),
            4..8 => bytes[at] ^= 1 << below(8),
            _ => bytes[at] = below(256) as u8,
        }
    }
}

#[test]
fn no_damage_panics_or_breaks_what_a_source_promises() {
    let others =
        [compressed(300, 8, true).0, compressed(300, 16, false).0, with_15_samples(&[(Command::Volume, 1); 40])];
    for (seed, whole) in (0..).zip(FAMILIES.map(bytes_of).into_iter().chain(others)) {
        let (mut random, mut loaded) = (Random::new(seed), 0);
        for _ in 0..2000 {
            let mut bytes = whole.clone();
            mutate(&mut bytes, &mut random);
            loaded += read(&bytes, &mut LeftOut::default()).iter().inspect(|it| invariants::check(it)).count();
        }
        assert!(loaded > 200, "only {loaded} of {seed} reached past the header");
    }
}
