//! Caps Lock and other scripts: a key does its own job whatever it is called.

use super::Desk;
use crate::editor::{Chord, Command, Event, Keystroke};
use crate::files::piano::{LAYOUTS, Piano};

/// The panes other than the pattern, and last the drawing of a wave.
const PANES: [&str; 5] = ["f3", "f4", "alt+o", "alt+i", "f3 alt+a a d d i t i v e enter / h a r m enter enter"];

fn foreign(name: &str, base: &str) -> Keystroke {
    Keystroke { base: base.parse().ok(), ..name.parse().unwrap() }
}

fn press<'a>(desk: &'a mut Desk, name: &str, base: &str) -> &'a mut Desk {
    desk.editor.handle(Event::Key(foreign(name, base)));
    desk
}

fn newest_note(desk: &Desk) -> Option<u8> {
    desk.editor.held_keys().last().map(|(_, key)| key.number())
}

#[test]
fn no_default_key_depends_on_a_letters_case() {
    for (command, key) in Command::all().flat_map(|command| command.keys.iter().map(move |key| (command, key))) {
        let chord: Chord = key.parse().unwrap();
        assert_eq!(chord, chord.lowercase(), "{}", command.name);
    }
}

#[test]
fn a_tune_in_capitals_plays_its_notes_and_changes_nothing_on_every_layout_in_every_pane() {
    for (name, rows) in LAYOUTS {
        let mut desk = Desk::with(Desk::song(&[]), None, &format!("keyboard: {name}"));
        for pane in PANES {
            let before = desk.keys(pane).editor.revision();
            for (letter, number) in Piano::new(rows).letters().zip(60..) {
                desk.type_text(&letter.to_uppercase().to_string());
                assert_eq!(newest_note(&desk), Some(number), "{letter} of {name} after {pane}");
            }
            // What a hand that slips hits, and the number row under Shift.
            desk.type_text("FKL!@#$%^&()");
            assert!(desk.editor.revision() == before && desk.editor.prompt().is_none(), "{name} after {pane}");
        }
        desk.shows("Harmonic 1");
    }
}

#[test]
fn azertys_number_row_plays_the_same_notes_when_it_types_digits() {
    let mut desk = Desk::with(Desk::song(&[]), None, "keyboard: azerty");
    desk.type_text("é2à0").holds(&["00 | C#5 01", "01 | C#5 01", "02 | D#6 01", "03 | D#6 01"]);
}

#[test]
fn caps_lock_changes_no_shortcut_and_no_answer_but_a_capital_that_the_user_binds_is_theirs() {
    let mut desk = Desk::new(&[]);
    assert_eq!(desk.keys("alt+T").editor.song().tracks.len(), 4);
    desk.keys("?").shows("First steps").keys("Q").lacks("First steps");
    assert_eq!(desk.command("song.title").answer("LOUD").editor.song().title, "LOUD");

    let mut desk = Desk::with(Desk::song(&[]), None, "keys: { matrix.remove: X, track.remove: alt+T }");
    assert_eq!(desk.keys("alt+T").editor.song().tracks.len(), 2);
    desk.keys("f3").editor.handle(Event::Key(Keystroke { text: Some('X'), .."x".parse().unwrap() }));
    assert_eq!(newest_note(&desk), Some(62));
    desk.keys("X").shows("Removed osc");
}

#[test]
fn a_cyrillic_key_is_the_command_or_note_in_its_place_and_types_its_own_letter() {
    let mut desk = Desk::new(&[]);
    desk.editor.handle(Event::KeyReleases(true));
    assert_eq!(press(&mut desk, "я", "z").holds(&["00 | C-4 01"]).wait(1.0).pitch(), Some(60));
    desk.editor.handle(Event::Release(foreign("ctrl+я", "ctrl+z")));
    assert_eq!(desk.pitch(), None);
    press(&mut desk, "ctrl+я", "ctrl+z").holds(&[]);
    assert_eq!(press(&mut desk, "alt+е", "alt+t").editor.song().tracks.len(), 4);
    press(&mut desk, "Ж", ":").answer("song.title");
    assert_eq!(press(&mut desk, "я", "z").keys("enter").editor.song().title, "я");
    press(&mut desk, "х", "[").shows("oct 3");
    desk.keys("z alt+i delete").shows("yes");
    assert_eq!(press(&mut desk, "н", "y").editor.song().instruments.len(), 1);
}

#[test]
fn a_second_layout_keeps_the_pianos_shape_and_the_users_own_keys_come_first() {
    let mut desk = Desk::with(Desk::song(&[]), None, "keyboard: qwertz\nkeys: { piano.octave-up: alt+е }");
    press(&mut desk, "alt+е", "alt+t");
    press(&mut desk, "я", "z").holds(&["00 | C-5 01"]);

    let mut desk = Desk::with(Desk::song(&[]), None, "piano: { lower: фцыувкаепнрг }");
    press(&mut desk, "ы", "s").holds(&["00 | D-4 01"]);
}

#[test]
fn a_terminal_that_hides_a_keys_place_gets_a_word_on_it() {
    Desk::new(&[]).keys("я").shows("switch to a Latin layout").holds(&[]);
}
