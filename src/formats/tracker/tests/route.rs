//! Patterns, the order, jumps, loops and subsongs.

use super::support::*;
use crate::dsp::Random;
use crate::formats::tracker::read::{read, to_bytes};
use crate::formats::tracker::route::subsongs;
use crate::formats::tracker::source::Family::{It, Mod, S3m, Xm};
use crate::formats::tracker::source::{Entry, Source};
use crate::song::Song;

fn order(song: &Song) -> Vec<&str> {
    song.order.iter().map(|entry| song.patterns[entry.pattern].name.as_str()).collect()
}

fn rows(source: &Source) -> f64 {
    ticks(&open(source)) / 6.0
}

#[test]
fn patterns_and_the_order_stay_as_they_were_with_those_that_never_play() {
    let song = open(&Source { restart: 1, ..arranged(Xm, &["C-4 01", "D-4 01 104|100", "E-4 01"], &[2, 0, 2]) });
    assert_eq!((order(&song), song.loop_to, song.tracks.len()), (vec!["02", "00", "02"], 1, 4));
    assert_eq!(rows_of(&song, 1), "D-4 01 U04|U00");
}

#[test]
fn a_jump_follows_its_entry_when_marks_leave_the_order() {
    let order = vec![Entry::Pattern(0), Entry::Skip, Entry::Pattern(1), Entry::Pattern(2)];
    let song = open(&Source { order, ..arranged(It, &["B03", "C-5 01", "C04"], &[]) });
    assert_eq!((rows_of(&song, 0).as_str(), ticks(&song)), ("J02", 12.0));
}

#[test]
fn a_memory_that_differs_from_place_to_place_needs_no_copy_if_00_will_do() {
    let source = arranged(Xm, &["C-4 01 104", "100", "C-4 01 108"], &[0, 1, 2, 1]);
    assert_eq!((order(&open(&source)), remarks(&source)), (vec!["00", "01", "02", "01"], String::new()));
}

#[test]
fn a_pattern_that_means_two_things_is_copied_and_that_is_said() {
    let source = arranged(It, &["C-5 01 D04", "D00", "C-5 01 D40"], &[0, 1, 2, 1, 0, 1]);
    let song = open(&source);
    assert_eq!(order(&song), ["00", "01", "02", "01-2", "00", "01"]);
    assert_eq!([rows_of(&song, 1), rows_of(&song, 3)], ["O00", "I00"]);
    assert!(remarks(&source).ends_with("were copied (1)"));
}

#[test]
fn a_loop_says_how_far_back_it_goes() {
    translates(Mod, "|E60||E62", "|||HL0202");
    assert_eq!(rows(&module(Mod, "|E60||E62")), 70.0);
}

#[test]
fn a_lettered_loop_starts_after_the_last_one() {
    translates(It, "|SB1||SB1", "|HL0101||HL0101");
    assert_eq!(rows(&module(S3m, "SB0;|;SB1")), 66.0);
}

#[test]
fn fasttracker_starts_the_next_pattern_where_the_loop_did() {
    assert_eq!(rows(&arranged(Xm, &["||E60|E61", ""], &[0, 1])), 66.0 + 62.0);
}

#[test]
fn a_break_after_a_jump_gives_the_row_and_one_before_it_is_forgotten_in_a_mod() {
    // With no E effect a MOD is taken for NoiseTracker's, whose breaks all go to the first row.
    let rows_with = |family, first| rows(&arranged(family, &[first, "E30", ""], &[0, 1, 2]));
    assert_eq!([rows_with(Mod, "B02;D0A"), rows_with(Mod, "D0A;B02"), rows_with(It, "C0A;B02")], [55.0, 65.0, 55.0]);
}

#[test]
fn protracker_passes_over_the_row_that_a_held_one_breaks_to() {
    assert_eq!(rows(&arranged(Mod, &["EE1;D00", ""], &[0, 1])), 2.0 + 63.0);
}

#[test]
fn the_first_hold_counts_in_an_it_and_the_last_in_an_xm() {
    assert_eq!([rows(&module(It, "SE1;SE3;S63")), rows(&module(Xm, "EE1;EE3"))], [66.0, 67.0]);
}

#[test]
fn a_jump_back_to_what_has_not_played_goes_on_and_one_to_what_has_ends_the_song() {
    let song = open(&arranged(Mod, &["B02", "|B00", "||B01"], &[0, 1, 2]));
    assert_eq!((ticks(&song), rows_of(&song, 2), rows_of(&song, 1)), (36.0, "||J01 HJ".into(), "|J00".into()));
}

#[test]
fn subsongs_are_listed_and_each_can_be_opened() {
    let entries = vec![Entry::Pattern(0), Entry::End, Entry::Pattern(1), Entry::Pattern(2)];
    let bytes = to_bytes(&Source { order: entries, ..arranged(It, &["C-5 01", "D-5 01", "B02"], &[]) });
    let ((first, said), (second, _)) = (open_bytes(&bytes, 0).unwrap(), open_bytes(&bytes, 1).unwrap());
    assert!(said.ends_with("0 (0:08 from position 0), 1 (0:08 from position 2)"), "{said}");
    assert_eq!((order(&first), order(&second), rows_of(&second, 2)), (vec!["00"], vec!["01", "02"], "J00".into()));
    assert_eq!(open_bytes(&bytes, 2).unwrap_err(), "there is no subsong 2: it has 2, counted from 0");
}

#[test]
fn loops_that_multiply_still_come_to_an_end() {
    let source = module(It, "SB0;SB0;SB0;SB0||||||||||SBF|;SBF|;;SBF|;;;SBF");
    assert!(ticks(&open(&source)) < 200_000.0);
}

#[test]
fn a_song_is_as_long_as_the_tracker_s_route_whatever_its_jumps() {
    let mut random = Random::new(15);
    let mut below = |limit: usize| (random.bits() >> 8) as usize % limit;
    for case in 0..400 {
        let family = FAMILIES[case % 4];
        let effects = match family {
            Mod | Xm => ["B00", "B02", "B04", "D00", "D03", "D09", "F03", "F64", "EE1", "D00"],
            S3m | It => ["B00", "B02", "B04", "C00", "C03", "C09", "A03", "T64", "SE1", "S62"],
        };
        let [start, end] = if matches!(family, Mod | Xm) { ["E60", "E62"] } else { ["SB0", "SB2"] };
        let mut pattern = || {
            let mut rows = vec![String::new(); 16];
            (0..3).for_each(|_| {
                rows[below(16)] = format!(";{};{}", effects[below(10)], ["", effects[below(10)]][below(2)])
            });
            if below(2) == 0 {
                rows.splice(0..0, [start.into(), String::new(), end.into()]);
            }
            rows.join("|")
        };
        let patterns = [pattern(), pattern(), pattern()];
        let entries: Vec<_> = (0..5).map(|_| below(3)).collect();
        let bytes = to_bytes(&arranged(family, &patterns.each_ref().map(String::as_str), &entries));
        for (number, subsong) in subsongs(&read(&bytes, &mut Default::default()).unwrap()).iter().enumerate() {
            let seconds = ticks(&open_bytes(&bytes, number).unwrap().0) / 50.0;
            assert!(
                (seconds - subsong.seconds()).abs() < 1e-3,
                "{family:?} {patterns:?} {entries:?} {number}: {seconds}"
            );
        }
    }
}
