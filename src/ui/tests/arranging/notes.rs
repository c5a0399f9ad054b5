//! Finding, replacing and transposing.

use super::support::*;
use crate::editor::view::pattern::Field;
use crate::ui::tests::Harness;

const PATTERNS: [(u32, &str); 3] =
    [(16, "0 | C-4 01 | C-2 02 .. V44; 4 | E-4 .. .. V21"), (16, "2 | C-5 | C-2"), (16, "0 | C-4")];

fn cursor(app: &Harness) -> (usize, u32, usize) {
    let cursor = app.view().pattern.cursor;
    (cursor.order, cursor.row, cursor.track)
}

#[test]
fn finding_goes_on_and_back_along_the_order_and_round_its_end() {
    let mut app = editing(&PATTERNS, "aba");
    app.keys("alt+0").shows("Nothing has been searched for");
    app.keys("down alt+'").answer("c* high").keys("enter").shows("Found any C with instrument high in 3 cells");
    let stops = ["", "alt+0", "alt+0", "alt+9", "alt+9"].map(|keys| cursor(app.keys(keys)));
    assert_eq!(stops, [(1, 2, 1), (2, 0, 1), (0, 0, 1), (2, 0, 1), (1, 2, 1)]);
    app.keys("left left left left alt+'").answer("v").answer("track");
    assert_eq!((cursor(&app), app.view().pattern.cursor.field), ((2, 4, 0), Field::Effect(0)));
    assert_eq!(cursor(app.keys("alt+0").shows("Went round")), (0, 4, 0));
}

#[test]
fn finding_keeps_to_its_scope_and_says_what_it_understood() {
    let mut app = editing(&PATTERNS, "aba");
    for (line, found) in
        [("C-4", 2), ("c4 in=pattern", 1), ("01", 5), ("V44", 2), ("'C-2 02 .. V'", 2), ("V row=1 to-row=9 track=1", 1)]
    {
        assert_eq!(app.query(&format!("notes.find {line}"))["found"], found, "{line}");
    }
    for (line, cause) in [
        ("Db4", "Found no note C#4"),
        ("DB4", "Found no effect DB4"),
        ("C40", "Found no effect C40"),
        ("03", "no instrument 03"),
        ("hihg", "did you mean `high`"),
        ("'C-4 D-4'", "`D-4` is a second note"),
        ("''", "Give a note"),
        ("C-4 in=selection", "Select some cells first"),
    ] {
        let error = app.try_script(&format!("notes.find {line}")).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn replacing_changes_a_shared_pattern_once_and_is_one_step() {
    let mut app = editing(&PATTERNS, "aba");
    let first = app.song().clone();
    app.keys("ctrl+alt+w").answer("C-*").answer("B-*").answer("song").shows("Replaced any C in 5 cells of the song");
    assert_eq!(played(&app), "B-3/1 B-1/2 E-4/1 B-4/1 B-1/2 B-3/1 B-1/2 E-4/1");
    assert!(*app.keys("ctrl+z").song() == first);
}

#[test]
fn each_kind_of_thing_is_replaced_added_and_removed() {
    for (line, block) in [
        ("V T", "0 C-4 01; 4 E-4 .. .. T21"),
        ("V21 Q80", "0 C-4 01; 4 E-4 .. .. Q80"),
        ("V none", "0 C-4 01; 4 E-4"),
        ("E-4 none", "0 C-4 01; 4 ... .. .. V21"),
        ("E-4 Q10", "0 C-4 01; 4 E-4 .. .. V21 Q10"),
        ("C-4 OFF", "0 OFF; 4 E-4 .. .. V21"),
        ("sine high", "0 C-4 02; 4 E-4 .. .. V21"),
        ("C-4 high", "0 C-4 02; 4 E-4 01 .. V21"),
        ("E-4 'G-4 02'", "0 C-4 01; 4 G-4 02 .. V21"),
        ("V T track=1 to-row=15 column=velocity", "0 C-4 01; 4 E-4 .. .. V21"),
    ] {
        let mut app = editing(&PATTERNS, "ab");
        assert_eq!(track(app.script(&format!("notes.replace {line}")), 0)[0], block, "{line}");
        assert!(played(&app).ends_with("C-5/1 C-2/2"), "{line}");
    }
    let error = editing(&PATTERNS, "a").try_script("notes.replace V X").unwrap_err();
    assert!(error.contains("On row 00 of two in a, X needs its digits"), "{error}");
}

#[test]
fn transposing_keeps_to_its_scope_and_its_instruments() {
    for (line, said, notes) in [
        ("2", "3 notes of a by +2", "D-4/1 D-2/2 F#4/1 C-5/1 C-2/2"),
        ("-12 in=track track=two", "2 notes of track two by -12", "C-4/1 C-1/2 E-4/1 C-5/1 C-1/2"),
        ("1 in=song only=-high", "4 notes of the song", "C#4/1 C-2/2 F-4/1 C#5/1 C-2/2"),
        ("1 in=song only=2", "2 notes", "C-4/1 C#2/2 E-4/1 C-5/1 C#2/2"),
        ("1 row=1 to-row=4", "1 note of the selection", "C-4/1 C-2/2 F-4/1 C-5/1 C-2/2"),
    ] {
        let mut app = editing(&PATTERNS, "ab");
        let printed = app.try_script(&format!("notes.transpose {line}")).unwrap();
        assert!(printed.contains(said) && played(&app) == notes, "{printed}: {}", played(&app));
    }
}

#[test]
fn a_note_that_would_leave_the_keyboard_stops_the_whole_transposition() {
    let mut app = editing(&PATTERNS, "ab");
    let first = app.song().clone();
    app.keys("alt+;").answer("60").answer("song").keys("enter").shows("On row 02 of one in b, C-5 would go beyond");
    assert!(*app.song() == first);
}

#[test]
fn in_the_arrangement_only_the_selected_positions_are_transposed() {
    let mut app = arranging(&PATTERNS, "aa");
    app.keys("end ctrl+a alt+;").answer("2").answer("sine").shows("Transposed 2 notes");
    assert_eq!((order(&app).as_str(), played(&app).as_str()), ("a a2", "C-4/1 C-2/2 E-4/1 D-4/1 C-2/2 F#4/1"));
}
