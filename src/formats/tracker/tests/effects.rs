//! Each tracker's effects, and its memory for them.

use super::support::*;
use crate::formats::tracker::source::Family::{It, Mod, S3m, Xm};

#[test]
fn the_plain_effects_keep_their_digits() {
    translates(
        Mod,
        "C-4 01 037|104|208|E-4 310|446|746|C20|F03|F8C",
        "C-4 01 A37|U04|D08|E-4 G10|V46|T46|v40|K03|F08C00",
    );
    translates(
        It,
        "C-5 01 J37|F04|E-5 G10|H46|U48|Y84|M20|V40|A03",
        "C-5 01 A37|U04|E-5 G10|V46|EV48|MP84|MV40|HV40|K03",
    );
}

#[test]
fn a_combined_effect_becomes_two_and_the_volume_column_another() {
    translates(Mod, "C-4 01 446|602|E-4 308|530", "C-4 01 V46|V00 O04|E-4 G08|G00 I06");
    translates(Xm, "C-4 01 d02 104|d02 A03|a04|u04|h06", "C-4 01 U04 O04|O0A|EI08||V46");
}

#[test]
fn protracker_remembers_glides_waves_and_offsets_but_no_slides() {
    translates(Mod, "C-4 01 104|100|A02|A00|E12|E10", "C-4 01 U04||O04||EU08");
    translates(Mod, "C-4 01 446|402|400|C-4 03 902|C-4 03 900", "C-4 01 V46|V42|V00|C-4 03 S02|C-4 03 S02");
}

#[test]
fn fasttracker_remembers_each_slide_apart() {
    translates(Xm, "C-4 01 104|208|100|A02|A00|E12|X13|E10", "C-4 01 U04|D08|U00|O04|O00|EU08|EU03|EU08");
}

#[test]
fn scream_tracker_has_one_memory_for_most_effects() {
    translates(S3m, "C-4 01 D04|E00|H46|D00|J00", "C-4 01 O08|D04|V46|O0C|A46");
}

#[test]
fn impulse_tracker_s_glide_shares_the_slides_memory_unless_it_is_compatible() {
    let mut source = module(It, "C-5 01|C-6 G08|F02|E00|G00");
    assert_eq!(grid(&source), "C-5 01|C-6 G08|U02|D02|G02");
    source.quirks.compatible_glide = true;
    assert_eq!(grid(&source), "C-5 01|C-6 G08|U02|D02|G00");
}

#[test]
fn lettered_slides_are_fine_where_a_digit_says_so() {
    translates(It, "C-5 01 DF4|D4F|D0F|D23|EF2|FE2", "C-5 01 EO08|EI08|O1E EO1E||ED08|EU02");
    translates(S3m, "C-4 01 D23", "C-4 01 O06");
}

#[test]
fn scream_tracker_s_fast_slides_act_on_the_first_tick_too() {
    let mut source = module(S3m, "C-4 01 D02");
    source.quirks.fast_volume_slides = true;
    assert_eq!(grid(&source), "C-4 01 O04 EO04");
}

#[test]
fn slides_of_the_channel_the_song_the_pan_and_the_tempo_count_the_whole_row() {
    translates(It, "C-5 01 N02|NF2|W20|P01|P1F|T12|T00|T01", "C-5 01 MO14|MO04|HI0A|MR14|ML04|HU0A|HU0A|HD05");
    translates(Xm, "C-4 01 H02|P02|l03|l00|G20", "C-4 01 HO14|ML0A|ML0F|P00|HV40");
}

#[test]
fn modplug_slides_an_xm_s_pan_four_times_as_far() {
    let mut source = module(Xm, "C-4 01 P02");
    source.quirks.faithful = false;
    assert_eq!(grid(&source), "C-4 01 ML28");
}

#[test]
fn the_song_starts_at_its_global_volume() {
    let quiet = |rows| crate::formats::tracker::source::Source { global_volume: 64, ..module(It, rows) };
    assert_eq!(grid(&quiet("C-5 01|V80")), "C-5 01 HV40|HV80");
    assert_near(&[peaks(&quiet("C-5 01"), 0, 1)[0], peaks(&module(It, "C-5 01"), 0, 1)[0]], &[9, 19], 0);
}

#[test]
fn only_impulse_tracker_counts_a_tremor_from_one() {
    translates(It, "C-5 01 I23|I00", "C-5 01 ET12|ET12");
    translates(S3m, "C-4 01 I23", "C-4 01 ET23");
}

#[test]
fn each_tracker_counts_its_way_to_a_retrigger() {
    translates(Mod, "C-4 01 E93|E93", "C-4 01 R03|R03");
    translates(Xm, "C-4 01 E93|E93", "C-4 01 R03|R03 ER03");
    translates(Xm, "C-4 01 R44|R00", "C-4 01 R44 ER03|R44 ER01");
    translates(Xm, "C-4 01 v20 R44", "C-4 01 v40 R04");
    translates(It, "C-5 01 Q44|Q00|Q00", "C-5 01 R44|R44 ER02|R44");
    translates(S3m, "C-4 01|Q44|Q00", "C-4 01|R44 ER04|R44 ER02");
}

#[test]
fn a_numbered_retrigger_undoes_slides() {
    translates(Mod, "C-4 01 104|E93", "C-4 01 U04|R03 ER20");
}

#[test]
fn a_delay_becomes_a_share_of_the_row_and_one_past_it_plays_nothing() {
    translates(Mod, "C-4 01 ED3|D-4 02 ED6|E-4", "C-4 01 Q80|02|E-4");
    translates(It, "C-5 01 SD0", "C-5 01 Q2A");
}

#[test]
fn a_numbered_cut_only_silences_and_a_lettered_one_ends_the_note() {
    translates(Mod, "C-4 01 EC2", "C-4 01 EC02");
    translates(It, "C-5 01 SC0|C-5 01|^^^", "C-5 01 C01|C-5 01|C00");
    translates(S3m, "C-4 01 SC0|SC2", "C-4 01|C02");
}

#[test]
fn wave_shapes_note_actions_and_surround_have_their_effects() {
    translates(It, "C-5 01 S31|S42|S11|S70|S74|S91|X40", "C-5 01 EW01|EW16|EW31|EN10|EN23|MS01|P40");
    translates(Xm, "C-4 01 E42|E8F|L06", "C-4 01 EW02|PFF|EE06");
}

#[test]
fn a_fine_tuning_effect_becomes_a_fine_slide() {
    translates(Xm, "C-4 01 E5C", "C-4 01 EU20");
    assert_near(&cents(&module(Mod, "C-4 01 E5C"), 1), &[-50], 2);
}

#[test]
fn slides_are_linear_or_in_periods_as_the_module_says() {
    assert_near(&cents(&module(Xm, "C-4 01 110"), 4), &[0, 100, 200, 300], 1);
    // The periods 428, 412, 396 and 380.
    assert_near(&cents(&module(Mod, "C-4 01 110"), 4), &[0, 66, 135, 206], 2);
    // An octave higher the same slide goes twice as far.
    let mut source = module(It, "C-6 01 F10");
    source.quirks.linear_slides = false;
    assert_near(&cents(&source, 3), &[1200, 1335, 1481], 2);
}

#[test]
fn protracker_stops_at_its_highest_note_and_scream_tracker_ends_one_that_slides_too_far() {
    // The periods 226 and 113.
    assert_near(&cents(&module(Mod, "B-4 01 1FF"), 3), &[1106, 2306, 2306], 3);
    translates(S3m, "C-4 01 F80", "C-4 01 U80 C04");
}

#[test]
fn a_vibrato_goes_down_first_except_in_impulse_tracker_where_it_is_half_as_deep() {
    assert_near(&cents(&module(Xm, "C-4 01 488"), 4), &[0, 0, -71, -100], 1);
    assert_near(&cents(&module(It, "C-5 01 H88"), 4), &[35, 50, 35, 0], 1);
}

#[test]
fn fasttracker_s_arpeggio_runs_backwards() {
    assert_near(&cents(&module(Xm, "C-4 01 037"), 3), &[0, 700, 300], 1);
    assert_near(&cents(&module(It, "C-5 01 J37"), 3), &[0, 300, 700], 1);
}

#[test]
fn scream_tracker_s_high_notes_are_as_sharp_as_their_whole_periods() {
    // 907 quarters over 8 are 113.4, and it plays 113.
    assert_near(&cents(&module(S3m, "B-7 01"), 1), &[4706], 3);
}

#[test]
fn what_has_no_effect_here_is_counted_once_for_each_cell() {
    let source = arranged(It, &["C-5 01 S77|S78|S9F"], &[0, 0]);
    let wanted = "left out: ModPlug's own S9x effects, such as playing backwards (1)\n\
        left out: effects that switch an envelope on or off (2)";
    assert_eq!(remarks(&source), wanted);
    assert_eq!(remarks(&module(Mod, "C-4 01 EF2")), "left out: effects that invert a loop (1)");
}

#[test]
fn a_mod_s_notes_have_the_amiga_s_periods() {
    // 508, 269 and 143, against 428.
    let heard = cents(&module(Mod, "A-3 01|G#4 01|G-5 01"), 18);
    assert_near(&[heard[5], heard[11], heard[17]], &[-297, 804, 1898], 1);
}

#[test]
fn modplug_has_one_memory_for_both_slides_and_none_for_all_effects() {
    for (family, rows, wanted) in
        [(Xm, "C-4 01 104|200", "C-4 01 U04|D04"), (S3m, "C-4 01 D04|E00|F02|E00", "C-4 01 O08|D00|U02|D02")]
    {
        let mut source = module(family, rows);
        source.quirks.faithful = false;
        assert_eq!(grid(&source), wanted);
    }
}
