//! Timings, locks and scenes as blocks and patterns are edited.

use super::support::*;
use crate::engine::NoteList;
use crate::song::{Scene, Song};
use crate::ui::tests::Harness;

fn lengths(app: &Harness, track: usize) -> Vec<Option<u32>> {
    let length = |position| Some(app.song().pattern_at(position)?.timings.get(&track)?.rows);
    (0..app.song().order.len()).map(length).collect()
}

fn starts(song: &Song) -> Vec<f64> {
    NoteList::of(song).unwrap().notes.iter().map(|note| note.start).collect()
}

#[test]
fn a_block_takes_its_timing_and_its_locks_along() {
    let mut app = arranging(&[(16, "0 | C-4 01 {osc.tune: 7}"), (16, ""), (4, "")], "abc");
    app.script("track.length 5 position=0\narrangement.copy position=0\narrangement.paste position=1 to-position=2");
    assert_eq!(
        (lengths(&app, 0), track(&app, 0)),
        (vec![Some(5), Some(5), None], vec!["0 C-4 01 {osc.tune: 7}".into(); 3])
    );
    app.script("arrangement.clear position=1");
    assert_eq!(lengths(&app, 0), [Some(5), None, None]);
    app.keys("alt+1 ctrl+right");
    assert_eq!([0, 1].map(|track| lengths(&app, track)), [[None; 3], [Some(5), None, None]]);
}

#[test]
fn blocks_that_differ_in_a_timing_or_a_lock_get_different_letters() {
    let [plain, locked] = ["0 | C-4 01", "0 | C-4 01 {osc.tune: 7}"].map(|line| (16, line));
    let mut app = arranging(&[plain, plain, plain, locked, locked], "abcde");
    app.script("track.speed 2 position=1\ntrack.speed 2 position=2");
    assert_eq!(letters(&app, 0), "ABBCC");
}

#[test]
fn a_cell_past_a_tracks_end_hands_on_no_instrument() {
    let mut app = editing(&[(16, "0 | C-4 02; 8 | D-4 01"), (16, "0 | E-4")], "ab");
    app.script("track.length 8 position=0");
    assert_eq!(played(&app), "C-4/2 C-4/2 E-4/2");
    app.script("notes.transpose 1 in=song only=high");
    assert_eq!(played(&app), "C#4/2 C#4/2 F-4/2");
    app.script("arrangement.clear position=0");
    assert_eq!(played(&app), "F-4/2");
}

#[test]
fn a_split_or_a_join_that_would_move_a_track_or_count_other_passes_is_refused() {
    for (order, preparation, line, cause) in [
        ("ab", "track.length 5", "pattern.split row=8", "a cannot be split: track one has a length, speed or offset"),
        (
            "ab",
            "track.speed 2 position=1",
            "pattern.join position=0",
            "track one has a length, speed or offset of its own in b",
        ),
        ("aab", "cells.set 'C-4 01 .. EP12'", "pattern.split row=8", "row 00 of track one would count other passes"),
        ("aab", "cells.set 'C-4 01 .. EF01'", "pattern.join position=1", "would count other passes"),
        ("abab", "cells.set 'C-4 01 .. EF00'", "pattern.join position=0", "would count other passes"),
    ] {
        let error = editing(&[(16, ""), (16, "")], order).script(preparation).try_script(line).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    let mut app = editing(&[(16, "0 | C-4 01 .. EP12; 9 | D-4 .. .. EF04"), (16, "")], "ab");
    let before = starts(app.song());
    app.script("pattern.split row=8");
    assert_eq!((starts(app.song()), before.len()), (before, 2));
}

#[test]
fn a_scene_keeps_its_patterns_through_splitting_joining_and_deleting() {
    let mut song = song(&[(16, ""), (16, "12 | C-4 01"), (8, ""), (4, "")], "bc");
    song.scenes.push(Scene { name: "drop".into(), parts: [(0, 1), (1, 3), (2, 2)].into(), ..Scene::default() });
    let parts = |song: &Song| song.scenes[0].parts.values().map(|at| song.patterns[*at].clone()).collect::<Vec<_>>();
    let (before, mut app) = (parts(&song), Harness::with(song, None, ""));
    for (line, wanted) in
        [("pattern.split row=8", "b2 b3 c"), ("pattern.join position=1", "b2 b3"), ("order.delete-unused", "b2 b3")]
    {
        app.script(line);
        assert_eq!((order(&app).as_str(), &parts(app.song())), (wanted, &before));
    }
    assert_eq!(app.song().patterns.len(), 5);
}

#[test]
fn the_empty_tracks_that_a_chord_takes_get_the_timing_of_its_first() {
    let mut song = editing(&[(16, "")], "a").script("track.length 5").song().clone();
    song.write_chord((0, 0, 0), &[60, 64].map(|key| crate::song::Key::new(key).unwrap()), Some(0)).unwrap();
    assert_eq!([0, 1, 2].map(|track| song.patterns[0].timing_of(track).rows), [5, 5, 16]);
}
