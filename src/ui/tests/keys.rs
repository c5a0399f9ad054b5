//! The command table, the palette, help and the user's bindings.

use std::collections::{HashMap, HashSet};

use super::{Harness, SIZES};
use crate::document::command::Context;
use crate::document::command::Description;
use crate::editor::view::prompt::Prompt;
use crate::editor::{Code, Command, KeyChord};
use crate::files::piano::{LAYOUTS, Piano};

fn defaults() -> impl Iterator<Item = (&'static Description, KeyChord)> {
    Command::descriptions().flat_map(|command| command.keys.iter().map(move |key| (command, key.parse().unwrap())))
}

/// Whether every terminal sends it, and every laptop has it.
fn is_deliverable(chord: KeyChord) -> bool {
    let KeyChord { code, ctrl, alt, shift } = chord;
    match code {
        Code::Char(letter) if ctrl => letter.is_ascii_lowercase() && !"bhijm".contains(letter),
        // These begin an escape sequence.
        Code::Char(letter) => !(alt && "[]OP^_\\".contains(letter)),
        Code::Enter | Code::Backspace => !ctrl && !shift,
        Code::Tab => !ctrl && !alt,
        Code::Function(3) => !ctrl && !alt && !shift,
        Code::Insert => false,
        _ => true,
    }
}

#[test]
fn each_command_has_a_name_of_its_own_and_each_key_one_meaning() {
    let mut names = HashSet::new();
    assert_eq!(Command::descriptions().find(|command| !names.insert(command.name)).map(|command| command.name), None);
    let mut meanings = HashMap::new();
    for (command, chord) in defaults() {
        assert_eq!(meanings.insert((command.context, chord), command.name), None, "{chord} for {}", command.name);
    }
    let is_of_a_pane = |command: &'static Description| !matches!(command.context, Context::Global | Context::Prompt);
    for (command, chord) in defaults().filter(|(command, _)| is_of_a_pane(command)) {
        let hidden = meanings.get(&(Context::Global, chord));
        assert_eq!(hidden, None, "{chord} for {} hides a global key", command.name);
    }
}

#[test]
fn no_command_needs_a_key_that_terminals_cannot_send() {
    for command in Command::descriptions().filter(|command| !command.keys.is_empty()) {
        assert!(command.keys.iter().any(|key| is_deliverable(key.parse().unwrap())), "{}", command.name);
    }
}

#[test]
fn on_every_layout_each_piano_key_plays_its_note_in_every_pane() {
    for (name, rows) in LAYOUTS {
        let piano = Piano::new(rows);
        let mut app = Harness::with(Harness::test_song(&[]), None, &format!("keyboard: {name}"));
        for pane in ["f2", "f3", "f4", "alt+o", "alt+i"] {
            for (letter, number) in piano.letters().zip(60..) {
                let held: Vec<_> = app.keys(pane).type_text(&letter.to_string()).view().held_keys().collect();
                assert_eq!(held.last().map(|(_, key)| key.number()), Some(number), "{letter} of {name} after {pane}");
            }
        }
        app.keys("f2 home").type_text(&piano.off.to_string()).shows("00 │OFF");
    }
}

#[test]
fn the_palette_finds_every_command_by_its_name_and_shows_its_key() {
    let mut app = Harness::new(&[]);
    for command in Command::descriptions() {
        let Some(Prompt::Pick(pick)) = app.keys(":").type_text(command.name).view().prompt() else {
            panic!("no palette")
        };
        let item = &pick.items[pick.chosen().unwrap()];
        assert_eq!((item.label.as_str(), item.tag.is_empty()), (command.name, command.keys.is_empty()));
        app.keys("esc");
    }
    assert!(app.command("q").take_requests().contains(&crate::document::Request::Quit));
    app.command("prompt.delete").shows("works by its key").command("delete").lacks("works by its key");
    app.keys("f3 :").type_text("trk add").shows("Alt+T").keys("enter").shows("track4");
}

#[test]
fn help_lists_the_keys_and_scrolls_to_the_effects() {
    for size in SIZES {
        let mut app = Harness::new(&[]).sized(size);
        app.keys("?")
            .shows("z s x d c v g b h n j m")
            .keys("end")
            .shows("Zxxxx")
            .keys("z esc")
            .lacks("Zxxxx")
            .holds(&[]);
    }
}

#[test]
fn help_cuts_no_key_short() {
    let mut app = Harness::new(&[]).sized((200, 70));
    app.keys("?").shows("Ctrl+Left").shows("Ctrl+PgUp");
}

#[test]
fn the_config_rebinds_commands_and_the_hints_follow() {
    let config = "keys:\n  play.toggle: [enter, f11]\n  pattern.editing: esc\n  file.quit: []\n  song.tempo: ctrl+a";
    let mut app = Harness::with(Harness::test_song(&[]), None, config);
    app.shows("Enter play").keys("space").shows("STOPPED").keys("enter").shows("PLAYING").keys("f11").shows("STOPPED");
    assert!(app.keys("esc").shows("no edit").keys("ctrl+q").take_requests().is_empty());
    app.keys("ctrl+a").shows("Beats a minute");
}

#[test]
fn the_config_rebinds_the_keys_of_prompts_and_a_character_still_types() {
    let config = "keys:\n  prompt.cancel: ctrl+g\n  prompt.accept: f5\n  prompt.end: G\n  song.tempo: ctrl+u";
    let mut app = Harness::with(Harness::test_song(&[]), None, config);
    app.keys("ctrl+u").shows("F5 accept").shows("Ctrl+G cancel").keys("esc enter").shows("Beats a minute");
    assert_eq!(app.keys("end ctrl+u 9 0 f5").song().tempo, 90.0);
    assert_eq!(app.keys(":").type_text("song.title").keys("f5 G f5").song().title, "G");
    app.keys("?").lacks("Zxxxx").keys("G").shows("Zxxxx").keys("ctrl+g").lacks("Zxxxx");
}

#[test]
fn a_wrong_binding_is_reported_with_its_line_and_the_default_stays() {
    let mut app = Harness::with(Harness::test_song(&[]), None, "keys:\n  play.togle: f11\n  play.toggle: control+p\n");
    app.shows("config.yaml:2:").shows("`play.toggle`").shows("config.yaml:3:").keys("esc space").shows("PLAYING");
}
