//! The effects on the whole song: its level, the length of its rows, and its loops.

use super::*;
use crate::engine::{Position, length_within};

fn rows_of(grid: &str) -> f64 {
    let song = song_with("tracks: [{ name: a, effects: 2 }, b]", GATE, grid);
    length_within(&song, Play::ONCE, RATE, 1 << 40).unwrap() as f64 / ROW as f64
}

#[test]
fn the_song_s_level_reaches_notes_that_their_tracks_have_left() {
    let patch = "next_note: continue, pipes: [note.gate -> out * 0.2]";
    let song =
        song(patch, "0 | C-4; 1 | D-4; 2 | | ... .. .. HV40; 3 | E-4; 4 | | ... .. .. HO20; 5 | | ... .. .. HIFF");
    let levels: Vec<_> = at_ticks(&song, 0, 36).into_iter().skip(5).step_by(6).collect();
    assert_eq!(levels, [20, 40, 20, 30, 15, 60]);
}

#[test]
fn ticks_holds_and_extra_ticks_set_the_length_of_rows() {
    assert_eq!(
        ["8 | ... .. .. K03", "3 | ... .. .. HR02", "3 | ... .. .. HK03", "3 | ... .. .. HK03 HR01"].map(rows_of),
        [12.0, 18.0, 16.5, 18.0]
    );
}

#[test]
fn a_tempo_slide_is_spread_over_its_row_and_then_holds() {
    let sliding: f64 = (0..6).map(|tick| 120.0 / (120.0 + 24.0 * f64::from(tick)) / 6.0).sum();
    assert!((rows_of("0 | ... .. .. HU78") - (sliding + 7.5)).abs() < 1e-3);
    assert!(rows_of("0 | ... .. .. HDFF") > 15.0 * 120.0);
}

#[test]
fn loops_repeat_their_rows_and_nest_across_tracks() {
    assert_eq!(rows_of("3 | ... .. .. HL0102"), 20.0);
    assert_eq!(rows_of("1 | ... .. .. HL0001; 3 | | ... .. .. HL0302"), 27.0);
    assert_eq!(rows_of("3 | ... .. .. HL0901 B00"), 8.0);
}

#[test]
fn loops_and_jumps_that_would_go_on_for_ever_come_to_an_end() {
    assert!((16_000.0..17_000.0).contains(&rows_of("1 | ... .. .. HL0101; 2 | ... .. .. HL0201")));
    assert_eq!([rows_of("1 | ... .. .. J00"), rows_of("1 | ... .. .. J00 HJ")], [2.0, 2050.0]);
}

#[test]
fn a_start_in_the_middle_has_the_levels_that_fades_have_left() {
    let song = song(GATE, "0 | ... .. .. MO20 | ... .. .. HO10; 1 | | ... .. .. HL0101; 4 | C-4");
    let play = Play::Song { from: Position { order: 0, row: 4 }, until: None, passes: Some(1) };
    assert!((render_in(&song, Settings::new(RATE), play, 4096)[100][0] - 0.5 * 0.5 * 0.75).abs() < 1e-6);
}
