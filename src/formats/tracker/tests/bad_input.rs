//! Damaged modules, all the way to their sound.

use super::support::*;
use crate::dsp::Random;
use crate::formats::tracker::read::{mutate, to_bytes};
use crate::formats::tracker::source::{AutoVibrato, Envelope, Family};

/// With an envelope and an auto-vibrato where the format has them, and most effects.
fn busy(family: Family) -> Vec<u8> {
    let rows = match family {
        Family::Mod | Family::Xm => "C-4 01 E60;D-4 03 904|02 104;E93|E-4 308;ED2|446;E61|A02;EE1|C-4 02 E54;D00",
        Family::S3m | Family::It => "C-4 01 SB0;D-4 03 O04|02 F04;Q43|E-4 G08;SD2|H46;SB1|D02;SE1|C-4 02 T12;C00",
    };
    let mut source = module(family, rows);
    source.samples.iter_mut().for_each(|sample| sample.sides[0].truncate(32));
    source.samples.iter_mut().flat_map(|sample| &mut sample.looping).for_each(|looping| looping.frames.end = 32);
    source.samples[0].vibrato = AutoVibrato { speed: 8, depth: 8, sweep: 8, ..AutoVibrato::default() };
    let envelope =
        Envelope { points: vec![(0, 0), (4, 32), (9, 8)], sustain: Some((1, 1)), repeat: Some((0, 2)), carries: false };
    for instrument in source.instruments.iter_mut().flatten() {
        (instrument.volume_envelope, instrument.pan_envelope) = (Some(envelope.clone()), Some(envelope.clone()));
    }
    to_bytes(&source)
}

/// `PINTRACK_FUZZ_CASES` makes it a long run.
#[test]
fn whatever_the_loader_takes_becomes_a_valid_song_that_plays_and_ends() {
    let cases = std::env::var("PINTRACK_FUZZ_CASES").map_or(150, |cases| cases.parse().unwrap());
    for (seed, family) in (1..).zip(FAMILIES) {
        let (whole, mut random, mut opened) = (busy(family), Random::new(seed), 0);
        for case in 0..cases {
            let mut bytes = whole.clone();
            (0..3).for_each(|_| mutate(&mut bytes, &mut random));
            let is_read = crate::formats::tracker::read::read(&bytes, &mut Default::default()).is_ok();
            match open_bytes(&bytes, 0) {
                Ok((song, _)) => {
                    assert!(ticks(&song) > 0.0 && render(&song, 12).as_flattened().iter().all(|it| it.is_finite()));
                    opened += 1;
                }
                Err(cause) => assert!(!is_read, "{family:?} {case}: {cause}"),
            }
        }
        assert!(opened > cases / 10, "only {opened} of {family:?} opened");
    }
}

#[test]
fn a_module_that_is_cut_short_plays_what_it_holds_and_says_so() {
    for family in FAMILIES {
        let whole = to_bytes(&module(family, "C-4 01"));
        let (song, said) = open_bytes(&whole[..whole.len() - 1000], 0).unwrap();
        assert!(said.contains("cut short"), "{said}");
        assert_eq!(render(&song, 6), render(&open_bytes(&whole, 0).unwrap().0, 6), "{family:?}");
    }
}
