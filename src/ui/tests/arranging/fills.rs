//! Euclidean rhythms, chords and scales.

use super::support::*;
use crate::ui::tests::Harness;

#[test]
fn a_rhythm_repeats_the_first_note_over_the_track_and_keeps_effects() {
    let mut app = Harness::new(&["00 | D-2 02 40", "01 | E-4 01 .. V44"]);
    app.keys("alt+7").shows("x..x..x.").answer("5/16").answer("2").shows("Wrote 5 notes: ..x..x..x..x..x.");
    let hits = [2, 5, 8, 11, 14].map(|row| format!("{row} D-2 02 40")).join("; ");
    assert_eq!(track(&app, 0), [format!("1 ... .. .. V44; {hits}")]);
    assert_eq!(track(app.keys("ctrl+z"), 0), ["0 D-2 02 40; 1 E-4 01 .. V44"]);
    app.script("fill.euclid 2/3 note=G-3 every=2 track=2 row=4 to-row=13");
    assert_eq!(track(&app, 1), ["4 G-3 01; 8 G-3 01; 10 G-3 01"]);
    assert!(app.try_script("fill.euclid 9/8").unwrap_err().contains("the hits: `9` is not a whole number from 1 to 8"));
}

#[test]
fn a_rhythm_is_heard_while_it_is_chosen_and_gone_if_it_is_not() {
    let mut app = Harness::new(&[]);
    app.keys("f6 ctrl+f home alt+7").type_text("4/4").wait(0.2);
    assert_eq!(app.pitch(), Some(60));
    app.keys("esc f12 f6").holds(&[]).wait(0.2);
    assert_eq!(app.pitch(), None);
}

#[test]
fn a_chord_is_written_by_its_name_and_inverted() {
    let mut app = Harness::new(&[]);
    app.keys("alt+6").type_text("bbm7");
    assert_eq!(app.view().keyboard.held.len(), 4);
    app.keys("enter enter").shows("A#m7: A#4 C#5 F-5 G#5; added 1 track");
    app.keys("alt+6").answer("f").answer("2");
    app.holds(&["00 | A#4 01 | C#5 01 | F-5 01 | G#5 01", "01 | C-4 01 | F-4 01 | A-4 01 | OFF"]);
    assert_eq!(app.keys("ctrl+z ctrl+z").holds(&[]).song().tracks.len(), 3);
    assert_eq!(app.try_script("fill.chord Cadd9 1 octave=2").unwrap(), "Cadd9: E-2 G-2 C-3 D-3; added 1 track");
    for (line, cause) in
        [("Cmj7", "did you mean `maj7`"), ("C 3", "inversions 0 to 2"), ("H", "does not begin with a note")]
    {
        let error = app.try_script(&format!("fill.chord {line}")).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_chord_passes_over_automation() {
    let mut app = Harness::with(with_automation(song(&[(16, "")], "a")), None, "");
    app.script("fill.chord Em track=two");
    assert_eq!([1, 2, 3, 4].map(|at| track(&app, at).concat()), ["0 E-4 01", "", "0 G-4 01", "0 B-4 01"]);
}

#[test]
fn typed_notes_and_steps_keep_to_the_scale() {
    let mut app = Harness::new(&[]);
    app.keys("alt+8").answer("c minor pent").shows("C D# F G A#").keys("x c");
    assert_eq!(app.pitch(), Some(63));
    assert_eq!(played(app.keys("up + + *")), "D#4/1 G-5/1");
    assert_eq!(played(app.keys("alt+8 enter _ down c")), "D#4/1 F#5/1 E-4/1");
}

#[test]
fn notes_are_fitted_to_a_scale_and_drums_can_stay() {
    let mut app = Harness::new(&["00 | C#4 01 | C#2 02", "01 | E-4", "02 | G-4"]);
    let said = app.try_script("notes.fit-scale 'C minor' only=sine").unwrap();
    assert_eq!(
        (said.as_str(), played(&app).as_str()),
        ("Moved 2 notes of verse into C minor", "C-4/1 C#2/2 D#4/1 G-4/1")
    );
    assert!(app.try_script("pattern.scale 'Eb dorain'").unwrap_err().contains("did you mean `dorian`"));
}
