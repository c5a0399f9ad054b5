//! Saving, opening and quitting.

use std::path::Path;

use proptest::prelude::*;

use super::Harness;
use crate::document::UserMessage;
use crate::document::{DeviceLine, Request};
use crate::editor::Event;
use crate::editor::Workspace;
use crate::files::tests::{any_text, seeded};
use crate::files::watch::FileChange;
use crate::files::{self, Config};

fn quits(app: &mut Harness) -> bool {
    app.take_requests().contains(&Request::Quit)
}

fn text_of(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn saving_writes_the_song_and_clears_the_mark_until_the_next_change() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.yaml");
    let mut app = Harness::with(Harness::test_song(&[]), Some(&path), "");
    app.keys("z").shows("Test •").keys("ctrl+s").shows("Saved").lacks("Test •");
    assert_eq!(files::load_song(&path).unwrap().value, *app.song());
    app.keys("ctrl+z").shows("Test •").keys("ctrl+y").lacks("Test •");
}

#[test]
fn quitting_asks_only_about_unsaved_work() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = Harness::new(&[]);
    assert!(quits(app.keys("ctrl+q")));
    assert!(!quits(app.keys("z ctrl+q").shows("unsaved changes").keys("z enter esc")));
    assert!(quits(app.keys("ctrl+q n")));
    assert!(!quits(app.keys("ctrl+q y").shows("Save the song as")));
    assert!(quits(app.answer(text_of(&folder.path().join("v1.2")))));
    assert!(folder.path().join("v1.2.yaml").is_file());
}

#[test]
fn a_save_that_fails_says_why_and_does_not_quit() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = Harness::with(Harness::test_song(&[]), Some(&folder.path().join("gone/song.yaml")), "");
    assert!(!quits(app.keys("z ctrl+q y").shows("not saved").shows("Test •")));
}

#[test]
fn another_song_is_replaced_only_on_request_and_a_broken_one_never() {
    let folder = tempfile::tempdir().unwrap();
    let (other, broken) = (folder.path().join("other.yaml"), folder.path().join("broken.yaml"));
    files::save_song(&other, &Harness::test_song(&[])).unwrap();
    std::fs::write(&broken, "tempo: [").unwrap();
    let mut app = Harness::new(&["00 | C-4"]);
    app.command("file.save-as").answer(text_of(&broken)).shows("left alone").keys("esc");
    app.keys("ctrl+o").answer(text_of(&broken)).shows("broken.yaml:").keys("esc").holds(&["00 | C-4"]);
    assert_eq!(std::fs::read_to_string(&broken).unwrap(), "tempo: [");
    for (answer, saved) in [("n", Harness::test_song(&[])), ("y", Harness::test_song(&["00 | C-4"]))] {
        app.command("file.save-as").answer(text_of(&other)).shows("Replace it?").keys(answer);
        assert_eq!(files::load_song(&other).unwrap().value, saved);
    }
}

#[test]
fn a_song_is_opened_by_completing_its_name_and_again_from_the_recent_list() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("album")).unwrap();
    std::fs::write(folder.path().join("album/nocturne.wav"), "").unwrap();
    for (name, line) in [("nocturne", "00 | A-4"), ("november", "00 | B-4")] {
        files::save_song(&folder.path().join(format!("album/{name}.yaml")), &Harness::test_song(&[line])).unwrap();
    }
    let config = Config { recent_file: Some(folder.path().join("state/recent.txt")), ..Config::default() };
    let mut app = Harness::configured(Harness::test_song(&[]), None, config);
    app.keys("z ctrl+o").type_text(text_of(&folder.path().join("al"))).keys("tab").shows("november.yaml").lacks(".wav");
    app.keys("tab c tab enter").shows("unsaved changes").keys("n").holds(&["00 | A-4"]);
    app.keys("ctrl+z").shows("Nothing to undo").keys("ctrl+o down down enter").holds(&["00 | B-4"]);
    app.keys("ctrl+n").shows("Untitled").holds(&[]).command("file.recent").keys("down enter").holds(&["00 | A-4"]);
    assert_eq!(app.wait(0.1).keys("f5").pitch(), Some(69));
}

/// Changes a file's tempo as another program might, and leaves its size and its time as they were.
fn change_unseen(path: &Path, from: u32, to: u32) {
    let (text, time) = (std::fs::read_to_string(path).unwrap(), path.metadata().unwrap().modified().unwrap());
    std::fs::write(path, text.replace(&format!("tempo: {from}"), &format!("tempo: {to}"))).unwrap();
    std::fs::File::options().write(true).open(path).unwrap().set_modified(time).unwrap();
}

fn tempo_in(path: &Path) -> f64 {
    files::load_song(path).unwrap().value.tempo
}

#[test]
fn every_way_to_save_asks_before_it_replaces_what_another_program_wrote() {
    const QUESTION: &str = "Another program has changed";
    let ways: [fn(&mut Harness, &Path); 4] = [
        |app, _| _ = app.keys("ctrl+s"),
        |app, _| _ = app.keys("ctrl+q y"),
        |app, _| _ = app.keys("ctrl+n y"),
        |app, path| _ = app.command("file.save-as").answer(text_of(path)),
    ];
    for save in ways {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song.yaml");
        let mut app = Harness::with(Harness::test_song(&[]), Some(&path), "");
        app.keys("ctrl+s z");
        change_unseen(&path, 120, 121);
        save(&mut app, &path);
        assert!(!quits(app.shows(QUESTION).keys("enter n")) && tempo_in(&path) == 121.0);
        save(&mut app, &path);
        change_unseen(&path, 121, 122);
        assert_eq!((app.keys("y").shows(QUESTION), tempo_in(&path)).1, 122.0);
        assert_eq!((app.keys("y").lacks(QUESTION), tempo_in(&path)).1, 120.0);
        assert_eq!(files::versions::list(&path)[0].song(&path, Default::default()).unwrap().value.tempo, 122.0);
    }
}

#[test]
fn only_loading_a_changed_file_or_keeping_ones_own_lets_a_save_go_ahead() {
    for (answer, asks) in [("esc", true), ("k", false), ("l", false)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song.yaml");
        let mut app = Harness::with(Harness::test_song(&[]), Some(&path), "");
        app.keys("ctrl+s z").workspace.file_changed(Workspace::FIRST, FileChange::Written);
        app.lacks("changed on disk");
        change_unseen(&path, 120, 121);
        app.workspace.file_changed(Workspace::FIRST, FileChange::Written);
        app.shows("changed on disk").keys(answer).keys("ctrl+s").shows(if asks { "Save over it?" } else { "Saved" });
    }
}

#[test]
fn a_file_that_changes_while_its_opening_waits_for_an_answer_is_opened_as_it_is_then() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.yaml");
    files::save_song(&path, &Harness::test_song(&[])).unwrap();
    let mut app = Harness::new(&[]);
    app.keys("z ctrl+o").answer(text_of(&path));
    change_unseen(&path, 120, 121);
    app.keys("n").shows("121 BPM").keys("z ctrl+s");
    assert_eq!(files::load_song(&path).unwrap().value.tempo, 121.0);
}

#[test]
fn trouble_with_the_sound_does_not_hide_the_word_on_older_work() {
    let mut app = Harness::new(&[]);
    let line = |trouble: Option<&str>| DeviceLine { trouble: trouble.map(Into::into), ..DeviceLine::default() };
    app.change(|document| document.announce(UserMessage::warning("Edits that are older than this file are kept")));
    app.change(|document| document.output.line = line(Some("Unplugged")));
    app.shows("older than this file").shows("Unplugged").change(|document| document.output.line = line(None));
    app.shows("older than this file").lacks("Unplugged");
}

#[test]
fn a_pasted_name_loses_its_invisible_marks() {
    let mut app = Harness::new(&[]);
    app.run("instrument.rename");
    app.handle(Event::Paste("\u{202A}my\u{200B}bass\u{202C} 👩\u{200D}🎤".into()));
    assert_eq!(app.keys("enter").song().instruments[0].patch.name, "mybass 👩\u{200D}🎤");
}

/// Each command that takes text for the song, or makes a name from another, after the one that shows its pane.
const NAMING: [(&str, &str); 9] = [
    ("view.pattern", "song.title"),
    ("view.pattern", "track.rename"),
    ("view.order", "order.rename-pattern"),
    ("view.order", "order.clone"),
    ("view.instruments", "instrument.rename"),
    ("view.instruments", "instrument.describe"),
    ("view.instruments", "instrument.duplicate"),
    ("view.matrix", "matrix.rename"),
    ("view.matrix", "matrix.group"),
];

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whatever_is_pasted_or_typed_wherever_is_saved_and_read_back(
        edits in prop::collection::vec((prop::sample::select(&NAMING[..]), any_text(), any::<bool>()), 12),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song.yaml");
        // The mix and a track then refer to the first instrument by its name.
        let text = files::song_text(&Harness::test_song(&[])).replace("[one,", "[{ automates: sine.osc.tune },");
        let text = text + "mix: { pipes: [sine -> out * 0.5] }";
        let first = files::parse_song(&text, &path).unwrap().value;
        let mut app = Harness::with(first.clone(), Some(&path), "");
        for ((view, command), text, is_typed) in edits {
            [view, command].into_iter().for_each(|name| _ = app.run(name));
            if app.view().prompt().is_some() {
                if is_typed { _ = app.type_text(&text) } else { app.handle(Event::Paste(text)) }
                app.keys("enter esc");
            }
        }
        app.keys("ctrl+s").shows("Saved");
        prop_assert!(first.automated_inputs().count() == 1 && *app.song() != first);
        prop_assert_eq!(&files::load_song(&path).unwrap().value, app.song());
    }
}
