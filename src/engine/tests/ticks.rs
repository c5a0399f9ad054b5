//! Songs with ticks. Their instruments put out the note's pitch or its level, to be read off tick by tick.

use super::*;

/// A semitone is 0.04.
const PITCH: &str = "pipes: [note.pitch -> out * 0.48]";

fn ticked(ticks: &str, patch: &str, grid: &str) -> Song {
    song_with(&format!("tracks: [{{ name: a, effects: 3 }}]\nticks: {ticks}"), patch, grid)
}

/// In quarters of a semitone.
fn pitches(ticks: &str, grid: &str, count: usize) -> Vec<i32> {
    at_ticks(&ticked(ticks, PITCH, grid), 0, count)
}

/// Full is 50.
fn levels(ticks: &str, grid: &str, count: usize) -> Vec<i32> {
    at_ticks(&ticked(ticks, GATE, grid), 0, count)
}

#[test]
fn a_slide_steps_on_each_tick_but_the_first_and_a_fine_one_only_there() {
    assert_eq!(pitches("6", "0 | C-4 01 .. U08; 1 | ... .. .. ED40", 8), [0, 2, 4, 6, 8, 10, 6, 6]);
    assert_eq!(pitches("6", "0 | C-4 01 .. D04; 1 | ... .. .. D00", 9), [0, -1, -2, -3, -4, -5, -5, -6, -7]);
}

#[test]
fn a_glide_stops_on_its_note_and_may_move_by_keys() {
    assert_eq!(pitches("6", "0 | C-4; 1 | D-4 .. .. G0C", 12)[6..], [0, 3, 6, 8, 8, 8]);
    assert_eq!(pitches("6", "0 | C-4 .. .. EW31; 1 | D-4 .. .. G06", 12)[6..], [0, 0, 4, 4, 8, 8]);
    assert_eq!(pitches("6", "0 | C-4; 1 | D-4 .. .. G00", 12)[6..], [0; 6]);
}

#[test]
fn slides_in_periods_are_faster_for_high_notes_and_keep_to_their_limits() {
    // 214 periods are an octave from 428, and so are 107 from 214.
    let periods = "{ slides: periods }";
    assert_eq!(pitches(periods, "0 | C-4 .. .. U6B", 3), [0, 20, 48]);
    assert_eq!(pitches(periods, "0 | C-5 .. .. U6B", 2), [48, 96]);
    assert_eq!(pitches("{ slides: periods, periods: 214 to 856 }", "0 | C-4 .. .. U6B", 5), [0, 20, 48, 48, 48]);
}

#[test]
fn an_arpeggio_counts_from_either_end_of_the_row() {
    assert_eq!(pitches("6", "0 | C-4 .. .. A37", 7), [0, 12, 28, 0, 12, 28, 0]);
    assert_eq!(pitches("{ arpeggio_from_end: true }", "0 | C-4 .. .. A37", 7), [0, 28, 12, 0, 28, 12, 0]);
}

#[test]
fn a_vibrato_holds_rests_or_moves_on_the_first_tick_and_ends_with_its_row() {
    // An eighth of a cycle a tick, and a semitone each way.
    let grid = "0 | C-4 .. .. V88; 1 | ... .. .. V00";
    assert_eq!(pitches("6", grid, 13), [0, 0, 3, 4, 3, 0, -3, -3, -4, -3, 0, 3, 0]);
    assert_eq!(pitches("{ first_tick: rest, vibrato_depth: -1 }", grid, 8), [0, 0, -3, -4, -3, 0, 0, 3]);
    assert_eq!(pitches("{ first_tick: move }", grid, 8), [3, 4, 3, 0, -3, -4, -3, 0]);
    assert_eq!(pitches("6", "0 | C-4 .. .. EW02 EV88", 6), [1, 1, 1, 1, 1, -1]);
}

#[test]
fn fades_step_to_nothing_and_a_note_with_no_instrument_keeps_the_level() {
    assert_eq!(levels("6", "0 | C-4 01 .. O20; 1 | ... .. .. EI40", 7), [50, 38, 25, 13, 0, 0, 25]);
    let kept = levels("6", "0 | C-4 01 40; 1 | D-4; 2 | E-4 01", 18);
    assert_eq!([kept[5], kept[11], kept[17]], [25, 25, 50]);
}

#[test]
fn a_tremolo_swings_both_ways_and_a_tremor_gates() {
    assert_eq!(levels("6", "0 | C-4 01 40 T88", 7), [25, 25, 43, 50, 43, 25, 25]);
    assert_eq!(levels("6", "0 | C-4 01 .. ET12", 7), [50, 50, 0, 0, 0, 50, 50]);
    let held = levels("{ tremor_holds: true }", "0 | C-4 01 .. ET12; 2 | ... .. 7F", 13);
    assert_eq!(held, [50, 50, 50, 0, 0, 0, 0, 0, 0, 0, 0, 0, 50]);
}

#[test]
fn a_cut_ends_a_note_and_a_silence_lets_it_run_on() {
    assert_eq!(levels("6", "0 | C-4 01 .. C02; 1 | ... .. 7F", 7), [50, 50, 0, 0, 0, 0, 0]);
    assert_eq!(levels("6", "0 | C-4 01 .. EC02; 1 | ... .. 7F", 7), [50, 50, 0, 0, 0, 0, 50]);
}

#[test]
fn a_retrigger_counts_ticks_from_where_it_is_told_and_changes_the_velocity() {
    let ages = |grid| at_ticks(&ticked("6", "pipes: [note.time -> out * 0.48]", grid), 0, 6);
    assert_eq!(ages("0 | C-4 01 .. R02"), [1, 2, 1, 2, 1, 2]);
    assert_eq!(ages("0 | C-4 01 .. R03 ER01"), [1, 1, 2, 3, 1, 2]);
    assert_eq!(levels("6", "0 | C-4 01 .. R72", 6), [50, 50, 25, 25, 13, 13]);
    assert_eq!(pitches("6", "0 | C-4 01 .. U04 R04 ER20", 6), [0, 1, 2, 3, 1, 2]);
}

#[test]
fn a_delay_lands_on_the_tick_that_it_is_nearest_to() {
    assert_eq!(onsets(&hear(&ticked("6", GATE, "0 | C-4 01 .. Q2A"))), [1000]);
}

#[test]
fn a_row_is_as_long_as_its_ticks_and_whole_frames_make_it_a_little_shorter() {
    let grid = "0 | C-4 01 .. C01; 1 | C-4 01 .. C01 K03; 2 | C-4 01 .. C01";
    assert_eq!(onsets(&hear(&ticked("4", GATE, grid))), [0, 4000, 7000]);
    // 857 frames, and not 857 and a seventh.
    let second_note = |ticks: &str| onsets(&hear(&Song { tempo: 140.0, ..ticked(ticks, GATE, "14 | C-4") }))[0];
    assert_eq!([second_note("6"), second_note("{ whole_frames: true }")], [72_000, 84 * 857]);
}

#[test]
fn envelopes_start_again_under_a_note_or_go_on_under_a_new_one() {
    // It falls by a twelfth each tick.
    let patch = |start: &str| {
        let points = "[{ time: 0 beats, level: 0.12 }, { time: 0.5 beats, level: 0 }]";
        let envelope = format!("{{ type: multi-envelope, motion: steps, start: {start}, points: {points} }}");
        format!("next_note: cut, modules: {{ env: {envelope} }}, pipes: [note.gate -> env.gate, env -> out]")
    };
    let second_row =
        |start, cell: &str| at_ticks(&ticked("6", &patch(start), &format!("0 | C-4; 1 | {cell}")), 0, 8)[5..].to_vec();
    assert_eq!(second_row("anew", "... .. .. EE00"), [7, 12, 11]);
    assert_eq!(second_row("anew", "... .. .. EE03"), [7, 9, 8]);
    assert_eq!(second_row("anew", "D-4"), [7, 12, 11]);
    assert_eq!(second_row("anew", "D-4 .. .. EEFF"), [7, 6, 5]);
    assert_eq!(second_row("carry", "D-4"), [7, 6, 5]);
}

#[test]
fn every_effect_plays_without_allocating() {
    for (info, ticks) in crate::song::EFFECTS.iter().flat_map(|info| [(info, ""), (info, "ticks: 3")]) {
        let effect = crate::song::Effect { kind: info.kind, value: 0x0101 & info.kind.max_value() | info.initial };
        let grid = format!("0 | C-4 01 .. {effect}; 1 | D-4 01 .. {effect}");
        let heard = Live::playing(&song_with(&format!("tracks: [a]\n{ticks}"), SINE, &grid)).run(2 * ROW);
        assert!(heard.iter().all(|sample| sample.is_finite()), "{effect}");
    }
}
