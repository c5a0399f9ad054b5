//! A track's level, place and note actions, which work with ticks and without.

use super::*;

fn one_track(track: &str, patch: &str, grid: &str) -> Song {
    song_with(&format!("tracks: [{{ name: a, effects: 2, {track} }}]"), patch, grid)
}

/// One side at the end of each row. Full is 50.
fn rows(song: &Song, side: usize, count: usize) -> Vec<i32> {
    at_ticks(song, side, 6 * count).into_iter().skip(5).step_by(6).collect()
}

#[test]
fn the_track_s_level_holds_for_its_later_notes_and_fades_over_a_row() {
    let song =
        one_track("level: 0.8", GATE, "0 | C-4; 1 | ... .. .. MV40; 2 | D-4; 3 | ... .. .. MO20; 4 | ... .. .. MIFF");
    assert_eq!(rows(&song, 0, 5), [40, 25, 25, 13, 50]);
}

#[test]
fn the_track_s_pan_holds_until_an_effect_moves_it() {
    let song = one_track("pan: -1", GATE, "0 | C-4; 1 | ... .. .. MR80; 2 | D-4 .. .. MR00; 3 | E-4 .. .. P80");
    assert_eq!([rows(&song, 0, 4), rows(&song, 1, 4)], [[71, 50, 0, 50], [0, 50, 71, 50]]);
}

#[test]
fn surround_inverts_the_right_side_until_a_pan() {
    let song = one_track("pan: surround", GATE, "0 | C-4; 1 | ... .. .. P80; 2 | ... .. .. MS01; 3 | D-4");
    assert_eq!([rows(&song, 0, 4), rows(&song, 1, 4)], [[50; 4], [-50, 50, -50, -50]]);
}

#[test]
fn a_panbrello_swings_and_comes_back() {
    let song = one_track("", "pipes: [note.pan -> out]", "0 | C-4 .. .. MPF8");
    let heard = at_ticks(&song, 0, 8);
    assert_eq!((&heard[..6], heard[7]), (&[0, 18, 34, 45, 50, 48][..], 0));
}

#[test]
fn a_voice_that_reads_its_pan_is_not_panned_again() {
    let patch =
        "modules: { pan: { type: pan, law: linear } }, pipes: [note.gate -> pan, note.pan -> pan.position, pan -> out]";
    let song = one_track("pan: -0.5", patch, "0 | C-4");
    assert_eq!([rows(&song, 0, 1), rows(&song, 1, 1)], [[75], [25]]);
}

#[test]
fn cutoff_and_resonance_reach_this_note_and_later_ones() {
    let patch = "pipes: [note.cutoff -> out.left * 0.5, note.resonance -> out.right * 0.5]";
    let song = one_track("", patch, "0 | C-4; 1 | ... .. .. MF40 MQ7F; 2 | D-4");
    assert_eq!([rows(&song, 0, 3), rows(&song, 1, 3)], [[50, 25, 25], [0, 50, 50]]);
}

#[test]
fn note_actions_reach_this_note_the_earlier_ones_or_what_the_next_does() {
    let sounding = |settings: &str, grid| {
        rows(&one_track("", &format!("{settings}, pipes: [note.gate -> out * 0.1]"), grid), 0, 3)
    };
    assert_eq!(sounding("next_note: continue", "0 | C-4; 1 | D-4; 2 | ... .. .. EN10"), [10, 20, 10]);
    assert_eq!(sounding("next_note: cut", "0 | C-4 .. .. EN23; 1 | D-4; 2 | E-4"), [10, 20, 20]);
    assert_eq!(sounding("fade_out: 250 ms", "0 | C-4; 1 | ... .. .. EN02"), [10, 5, 0]);
    assert_eq!(sounding("next_note: continue, duplicates: same-key", "0 | C-4; 1 | D-4; 2 | C-4"), [10, 20, 20]);
    assert_eq!(sounding("next_note: continue, duplicates: all", "0 | C-4; 1 | D-4; 2 | C-4"), [10, 10, 10]);
}

#[test]
fn a_restrike_starts_anew_at_the_pitch_that_a_slide_has_reached() {
    let patch = "pipes: [note.pitch -> out.left * 0.12, note.time -> out.right * 0.8]";
    let song = one_track("", patch, "0 | C-4 .. .. U30 EU40; 1 | ... .. .. EG");
    assert_eq!([rows(&song, 0, 2), rows(&song, 1, 2)], [[4, 4], [10, 10]]);
}

#[test]
fn the_envelopes_effect_restarts_a_plain_envelope_too() {
    let patch = "modules: { env: { type: envelope, attack: 0, decay: 250 ms, sustain: 0 } }, pipes: [note.gate -> env.gate, env -> out]";
    assert_eq!(rows(&one_track("", patch, "0 | C-4; 2 | ... .. .. EE00"), 0, 4), [50, 0, 50, 0]);
}
