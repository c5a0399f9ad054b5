//! The commands for a track's own length and speed, and timings, locks and scenes as scripts see them.

use serde_json::json;

use super::Harness;
use super::arranging::support::{editing, played};
use crate::engine::{Launch, NoteList, Quantum};
use crate::files::export::{Excerpt, render_excerpt};
use crate::files::target;
use crate::song::Scene;

#[test]
fn keys_give_a_track_five_rows_against_four_and_undo_takes_that_back() {
    let mut app = Harness::new(&["00 | C-4 01", "09 | D-4"]);
    app.keys("ctrl+alt+l").shows("Rows of one in verse, up to 16").answer("5");
    app.shows("one in verse: 5 rows; 1 cell past its end will not play");
    app.keys("ctrl+alt+t").answer("5/4").shows("one in verse: 5 rows at speed 5/4");
    let starts: Vec<_> = NoteList::of(app.song()).unwrap().notes.iter().map(|note| note.start).collect();
    assert_eq!(starts, [0.0, 0.5, 1.0, 1.5]);
    app.keys("ctrl+z ctrl+z");
    assert_eq!((played(&app).as_str(), app.document().is_unsaved()), ("C-4/1 D-4/1", false));
}

#[test]
fn a_script_sets_and_reads_timings_and_the_usual_one_is_none() {
    let mut app = editing(&[(16, ""), (12, "")], "ab");
    app.script("track.length 7 position=1 track=two\ntrack.speed 0.5\ntrack.offset 3");
    let timings = json!([{ "track": 2, "rows": 7, "speed": "1/2", "offset": 3 }]);
    assert_eq!(
        (&app.query("song.get")["patterns"][1]["timings"], &app.query("cells.get")["timings"]),
        (&timings, &timings)
    );
    for (line, cause) in [
        ("track.length 13", "cannot be longer than its pattern, and b has 12 rows"),
        ("track.length 0", "not a whole number from 1"),
        ("track.speed 17/16", "a speed is a ratio of whole numbers from 1 to 16"),
        ("track.speed 0", "a speed is a ratio"),
    ] {
        assert!(app.try_script(line).unwrap_err().contains(cause), "{line}");
    }
    app.script("pattern.length 4");
    assert_eq!(app.song().patterns[1].timing_of(1).rows, 4);
    app.script("track.speed 1\ntrack.offset 0");
    assert!(app.song().patterns.iter().all(|pattern| pattern.timings.is_empty()));
}

#[test]
fn a_script_writes_and_reads_locks_and_is_told_of_one_that_does_nothing() {
    let mut app = Harness::new(&[]);
    assert_eq!(app.try_script("cells.set 'C-4 01 {env.decay: 0.25, amp.gain: 50 %}'").unwrap(), "");
    let cell = &app.query("cells.get")["cells"][0];
    assert_eq!(cell["text"], "C-4 01 {env.decay: 250 ms, amp.gain: 0.5}");
    assert_eq!(cell["locks"], json!({ "env.decay": 0.25, "amp.gain": 0.5 }));
    let told = app.try_script("cells.set '1 | C-4 {env.decai: 1}'").unwrap();
    assert!(
        told.contains("Row 01: the lock on `env.decai` does nothing") && told.contains("did you mean `decay`"),
        "{told}"
    );
    assert!(app.try_script("cells.set 'C-4 {env.decay: 1 kHz}'").unwrap_err().contains("`kHz` is no unit"));
}

#[test]
fn a_script_reads_scenes() {
    let mut song = Harness::test_song(&[]);
    let macros = vec![(target::parse("high.osc.tune", &song).unwrap(), 7.0)];
    song.scenes.push(Scene { name: "drop".into(), parts: [(1, 0)].into(), muted: [2].into_iter().collect(), macros });
    let wanted =
        json!([{ "name": "drop", "parts": [null, "verse", null], "muted": [3], "macros": { "high.osc.tune": 7.0 } }]);
    assert_eq!(Harness::with(song, None, "").query("song.get")["scenes"], wanted);
}

#[test]
fn muting_a_track_starts_from_what_is_heard_and_ends_the_performers_mute() {
    let mut app = Harness::new(&[]);
    let (id, state) = (app.song().tracks[0].id, |app: &Harness| {
        (app.song().tracks[0].muted, app.document().transport.performance().tracks[0].mute.coming())
    });
    app.change(|document| document.transport.launch(Quantum::Row, &[Launch::Mute(id, Some(true))]));
    app.script("track.mute");
    assert_eq!((state(&app), app.document().is_unsaved()), ((false, None), false));
    app.script("track.mute");
    assert_eq!(state(&app), (true, None));
}

#[test]
fn a_rendered_selection_has_a_track_where_it_has_run_on_to() {
    // Five rows go on through the repeat, so the second position has its first note on row 4.
    let mut app = editing(&[(16, "0 | C-4 01; 1 | OFF")], "aa");
    app.script("track.length 5");
    let sound = render_excerpt(app.song(), &Excerpt { position: 1, rows: 2..=7, tracks: 0..=0 }, 8000).unwrap();
    let first = sound.audio.channels[0].iter().position(|sample| sample.abs() > 0.01).unwrap();
    assert!((2000..2010).contains(&first), "{first}");
}
