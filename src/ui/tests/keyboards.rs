//! Caps Lock and other scripts: a key does its own job whatever it is called.

use super::Harness;
use crate::editor::{Command, Event, KeyChord, Keystroke};
use crate::files::piano::{LAYOUTS, Piano};

/// The panes other than the pattern, and last the drawing of a wave.
const PANES: [&str; 5] = ["f3", "f4", "alt+o", "alt+i", "f3 alt+a a d d i t i v e enter / h a r m enter enter"];

fn foreign(name: &str, base: &str) -> Keystroke {
    Keystroke { base: base.parse().ok(), ..name.parse().unwrap() }
}

fn press<'a>(app: &'a mut Harness, name: &str, base: &str) -> &'a mut Harness {
    app.handle(Event::Key(foreign(name, base)));
    app
}

fn newest_note(app: &Harness) -> Option<u8> {
    app.view().held_keys().last().map(|(_, key)| key.number())
}

#[test]
fn no_default_key_depends_on_a_letters_case() {
    for (command, key) in Command::descriptions().flat_map(|command| command.keys.iter().map(move |key| (command, key)))
    {
        let chord: KeyChord = key.parse().unwrap();
        assert_eq!(chord, chord.lowercase(), "{}", command.name);
    }
}

#[test]
fn a_tune_in_capitals_plays_its_notes_and_changes_nothing_on_every_layout_in_every_pane() {
    for (name, rows) in LAYOUTS {
        let mut app = Harness::with(Harness::test_song(&[]), None, &format!("keyboard: {name}"));
        for pane in PANES {
            let before = app.keys(pane).document().revision();
            for (letter, number) in Piano::new(rows).letters().zip(60..) {
                app.type_text(&letter.to_uppercase().to_string());
                assert_eq!(newest_note(&app), Some(number), "{letter} of {name} after {pane}");
            }
            // What a hand that slips hits, and the number row under Shift.
            app.type_text("FKL!@#$%^&()");
            assert!(app.document().revision() == before && app.view().prompt().is_none(), "{name} after {pane}");
        }
        app.shows("Harmonic 1");
    }
}

#[test]
fn azertys_number_row_plays_the_same_notes_when_it_types_digits() {
    let mut app = Harness::with(Harness::test_song(&[]), None, "keyboard: azerty");
    app.type_text("é2à0").holds(&["00 | C#5 01", "01 | C#5 01", "02 | D#6 01", "03 | D#6 01"]);
}

#[test]
fn caps_lock_changes_no_shortcut_and_no_answer_but_a_capital_that_the_user_binds_is_theirs() {
    let mut app = Harness::new(&[]);
    assert_eq!(app.keys("alt+T").song().tracks.len(), 4);
    app.keys("?").shows("First steps").keys("Q").lacks("First steps");
    assert_eq!(app.command("song.title").answer("LOUD").song().title, "LOUD");

    let mut app = Harness::with(Harness::test_song(&[]), None, "keys: { matrix.remove: X, track.remove: alt+T }");
    assert_eq!(app.keys("alt+T").song().tracks.len(), 2);
    app.keys("f3").handle(Event::Key(Keystroke { text: Some('X'), .."x".parse().unwrap() }));
    assert_eq!(newest_note(&app), Some(62));
    app.keys("X").shows("Removed osc");
}

#[test]
fn a_cyrillic_key_is_the_command_or_note_in_its_place_and_types_its_own_letter() {
    let mut app = Harness::new(&[]);
    app.handle(Event::KeyReleases(true));
    assert_eq!(press(&mut app, "я", "z").holds(&["00 | C-4 01"]).wait(1.0).pitch(), Some(60));
    app.handle(Event::Release(foreign("ctrl+я", "ctrl+z")));
    assert_eq!(app.pitch(), None);
    press(&mut app, "ctrl+я", "ctrl+z").holds(&[]);
    assert_eq!(press(&mut app, "alt+е", "alt+t").song().tracks.len(), 4);
    press(&mut app, "Ж", ":").answer("song.title");
    assert_eq!(press(&mut app, "я", "z").keys("enter").song().title, "я");
    press(&mut app, "х", "[").shows("oct 3");
    app.keys("z alt+i delete").shows("yes");
    assert_eq!(press(&mut app, "н", "y").song().instruments.len(), 1);
}

#[test]
fn a_second_layout_keeps_the_pianos_shape_and_the_users_own_keys_come_first() {
    let mut app = Harness::with(Harness::test_song(&[]), None, "keyboard: qwertz\nkeys: { piano.octave-up: alt+е }");
    press(&mut app, "alt+е", "alt+t");
    press(&mut app, "я", "z").holds(&["00 | C-5 01"]);

    let mut app = Harness::with(Harness::test_song(&[]), None, "piano: { lower: фцыувкаепнрг }");
    press(&mut app, "ы", "s").holds(&["00 | D-4 01"]);
}

#[test]
fn a_terminal_that_hides_a_keys_place_gets_a_word_on_it() {
    Harness::new(&[]).keys("я").shows("switch to a Latin layout").holds(&[]);
}
