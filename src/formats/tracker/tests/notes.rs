//! What notes and instrument numbers do in each tracker.

use super::support::*;
use crate::formats::tracker::source::Family::{It, Mod, S3m, Xm};
use crate::formats::tracker::source::{Envelope, Family, Source};

/// Instrument 1 has a volume envelope that holds its second point.
fn enveloped(family: Family, rows: &str) -> Source {
    let mut source = module(family, rows);
    let envelope = Envelope { points: vec![(0, 64), (4, 32), (8, 0)], sustain: Some((1, 1)), ..Envelope::default() };
    source.instruments.as_mut().unwrap()[0].volume_envelope = Some(envelope);
    source
}

#[test]
fn a_number_gives_the_sample_s_volume_and_a_note_without_one_keeps_the_level() {
    for family in FAMILIES {
        translates(family, "C-4 01|D-4 02|E-4|02", "C-4 01|D-4 02 v40|E-4|02 v40");
    }
}

#[test]
fn an_xm_s_number_sets_the_pan_and_an_it_s_holds_for_its_note_alone() {
    for (family, wanted) in
        [(Xm, "C-4 02 v40 P20|D-4 02 v40|PC0|E-4 01 P80"), (It, "C-4 02 v40 P20|D-4 02 v40|PC0|E-4 01")]
    {
        let mut source = module(family, "C-4 02|D-4 02|pC0|E-4 01");
        source.samples[1].pan = Some(32);
        assert_eq!(grid(&source), wanted);
    }
    let mut source = module(It, "C-4 02|E-4 01");
    source.samples[1].pan = Some(32);
    assert_eq!(grid(&source), "C-4 02 v40 P20|E-4 01 P80");
    source.quirks.faithful = false;
    assert_eq!(grid(&source), "C-4 02 v40 P20|E-4 01");
}

#[test]
fn a_lone_number_in_an_xm_restarts_the_playing_instrument_whichever_it_names() {
    assert_eq!(grid(&enveloped(Xm, "C-4 01 v10|02")), "C-4 01 v20|02 v7F EE00");
    translates(Xm, "02|v10|C-4", "02|v20|C-4 v40");
}

#[test]
fn a_note_with_no_number_in_an_xm_takes_up_the_envelopes() {
    assert_eq!(grid(&enveloped(Xm, "C-4 01|D-4|===|E-4")), "C-4 01|D-4 EEFF|OFF|E-4 EEFF L00");
    assert_eq!(grid(&enveloped(It, "C-4 01|D-4")), "C-4 01|D-4");
}

#[test]
fn a_lone_number_in_an_it_strikes_the_last_note_if_that_changes_anything() {
    translates(It, "E-5 01|01|02|^^^|01", "E-5 01|01 v7F|E-5 02 v40|C00|01 v7F");
}

#[test]
fn protracker_swaps_the_sample_where_its_loop_ends() {
    // The loop is half a row long, and sample 3 has none.
    translates(Mod, "C-4 01|02", "C-4 01|02 v40 EG");
    translates(Mod, "C-4 03|01", "C-4 03|01 v7F|EG Q0F");
    translates(Mod, "C-4 04|01", "C-4 04|01 v7F EG");
    translates(Mod, "C-4 03||||01", "C-4 03||||01 v7F");
}

#[test]
fn scream_tracker_swaps_it_at_once() {
    translates(S3m, "C-4 03|01", "C-4 03|01 v7F EG S04");
}

#[test]
fn a_glide_to_another_instrument_takes_it_only_in_an_it() {
    translates(Xm, "C-4 01|E-4 02 308|G-4", "C-4 01|E-4 01 v7F G08|G-4");
    let mut source = module(It, "C-5 01|E-5 02 G08");
    assert_eq!(grid(&source), "C-5 01|E-5 02 v40 G08 EG");
    source.quirks.compatible_glide = true;
    assert_eq!(grid(&source), "C-5 01|E-5 02 v40 G08");
}

#[test]
fn a_glide_with_nothing_playing_is_silent_in_an_xm_and_a_plain_note_in_an_it() {
    translates(Xm, "C-4 01 308", "01 G08");
    translates(It, "C-5 03|||E-5 G08", "C-5 03|||E-5");
    translates(It, "C-5 03|E-5 G08", "C-5 03|E-5 G08");
}

#[test]
fn a_glide_s_goal_outlasts_a_note_in_a_mod_until_it_is_reached() {
    translates(Mod, "C-4 01|C-5 302|C-4 01|300", "C-4 01|C-5 G02|C-4 01|C-5 G00");
    translates(Mod, "C-4 01|D-4 3FF|210|300", "C-4 01|D-4 GFF|D10");
    translates(Xm, "C-4 01|D-4 3FF|210|300", "C-4 01|D-4 GFF|D10|G00");
}

#[test]
fn fasttracker_doubles_a_glide_in_the_volume_column_that_has_another_beside_it() {
    translates(Xm, "C-4 01|C-6 g10 304", "C-4 01|C-6 G20");
}

#[test]
fn a_key_off_silences_an_xm_s_note_that_has_no_envelope() {
    translates(Xm, "C-4 01|===|C-4 01|K03|C-4 01|D-4 K00", "C-4 01|OFF v00|C-4 01|L80 EC03|C-4 01|OFF v00");
    assert_near(&peaks(&module(Xm, "C-4 01|===|v40"), 0, 13)[11..], &[0, 26], 0);
}

#[test]
fn fasttracker_s_delay_strikes_the_last_note_again_and_undoes_a_key_off() {
    assert_eq!(grid(&enveloped(Xm, "E-4 01|ED3|=== ED3")), "E-4 01|E-4 Q80|Q80 EE00");
}

#[test]
fn notes_that_a_tracker_ignores_are_left_out() {
    let mut source = module(Xm, "C-4 01|B-7 01");
    source.samples[0].transpose = 36;
    assert_eq!(grid(&source), "C-4 01|01 v7F");
    translates(S3m, "C-4 01|D-4 04", "C-4 01|04");
    let mut source = module(It, "C-5 01|D-5 01");
    source.instruments.as_mut().unwrap()[0].keys[62] = None;
    assert_eq!(grid(&source), "C-5 01|01");
}

#[test]
fn an_offset_past_the_end_does_what_each_tracker_does() {
    translates(Mod, "C-4 01 910", "C-4 01");
    translates(Xm, "C-4 01 910", "C-4 01 C00");
    translates(It, "C-5 03 O10", "C-5 03");
    translates(S3m, "C-4 01 O10", "C-4 01 S10");
    let mut source = module(S3m, "C-4 03 O10");
    source.quirks.faithful = false;
    assert_eq!(grid(&source), "C-4 03");
}

#[test]
fn an_offset_outlasts_its_note_in_a_mod_and_an_s3m() {
    translates(Mod, "C-4 03 902|D-4|E-4 03", "C-4 03 S02|D-4 S04|E-4 03");
    translates(S3m, "C-4 03 O02|D-4|E-4 03", "C-4 03 S02|D-4 S02|E-4 03");
    translates(Xm, "C-4 03 902|D-4 g10 904|E-4 03 900", "C-4 03 S02|D-4 G10|E-4 03 S02");
}

#[test]
fn an_offset_counts_256_frames_and_a_high_offset_65536() {
    // 2048 frames last 12.2 ticks, and the last 512 of them 3.1.
    assert_eq!(peaks(&module(Xm, "C-4 03 906"), 0, 5).iter().filter(|peak| **peak > 9).count(), 3);
    let mut source = module(It, "SA1|C-5 03 O02");
    source.samples[2].sides[0].resize(70_000, 0.0);
    assert_eq!(grid(&source), "|C-5 03 S02 ES01");
}

#[test]
fn a_note_fade_needs_instruments() {
    let mut source = module(It, "C-5 01|~~~");
    assert_eq!(grid(&source), "C-5 01|EN02");
    source.instruments = None;
    assert_eq!(grid(&source), "C-5 01");
}

#[test]
fn an_envelope_is_not_carried_over_from_a_note_that_has_begun_to_fade() {
    let mut source = module(It, "C-5 01|D-5 01|E-5 01|F-5 01");
    let envelope = Envelope { points: vec![(0, 64), (10, 32)], carries: true, ..Envelope::default() };
    source.instruments.as_mut().unwrap()[0].volume_envelope = Some(envelope);
    assert_eq!(grid(&source), "C-5 01|D-5 01|E-5 01 EE00|F-5 01");
}
