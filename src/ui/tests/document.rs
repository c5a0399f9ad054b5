//! Saving, opening and quitting.

use std::path::Path;

use super::Desk;
use crate::editor::Request;
use crate::files::{self, Config};

fn quits(desk: &mut Desk) -> bool {
    desk.editor.take_requests().contains(&Request::Quit)
}

fn text_of(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn saving_writes_the_song_and_clears_the_mark_until_the_next_change() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.yaml");
    let mut desk = Desk::with(Desk::song(&[]), Some(&path), "");
    desk.keys("z").shows("Test •").keys("ctrl+s").shows("Saved").lacks("Test •");
    assert_eq!(files::load_song(&path).unwrap().value, *desk.editor.song());
    desk.keys("ctrl+z").shows("Test •").keys("ctrl+y").lacks("Test •");
}

#[test]
fn quitting_asks_only_about_unsaved_work() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = Desk::new(&[]);
    assert!(quits(desk.keys("ctrl+q")));
    assert!(!quits(desk.keys("z ctrl+q").shows("unsaved changes").keys("z enter esc")));
    assert!(quits(desk.keys("ctrl+q n")));
    assert!(!quits(desk.keys("ctrl+q y").shows("Save the song as")));
    assert!(quits(desk.answer(text_of(&folder.path().join("v1.2")))));
    assert!(folder.path().join("v1.2.yaml").is_file());
}

#[test]
fn a_save_that_fails_says_why_and_does_not_quit() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = Desk::with(Desk::song(&[]), Some(&folder.path().join("gone/song.yaml")), "");
    assert!(!quits(desk.keys("z ctrl+q y").shows("not saved").shows("Test •")));
}

#[test]
fn another_song_is_replaced_only_on_request_and_a_broken_one_never() {
    let folder = tempfile::tempdir().unwrap();
    let (other, broken) = (folder.path().join("other.yaml"), folder.path().join("broken.yaml"));
    files::save_song(&other, &Desk::song(&[])).unwrap();
    std::fs::write(&broken, "tempo: [").unwrap();
    let mut desk = Desk::new(&["00 | C-4"]);
    desk.command("file.save-as").answer(text_of(&broken)).shows("left alone").keys("esc");
    desk.keys("ctrl+o").answer(text_of(&broken)).shows("broken.yaml:").keys("esc").holds(&["00 | C-4"]);
    assert_eq!(std::fs::read_to_string(&broken).unwrap(), "tempo: [");
    for (answer, saved) in [("n", Desk::song(&[])), ("y", Desk::song(&["00 | C-4"]))] {
        desk.command("file.save-as").answer(text_of(&other)).shows("Replace it?").keys(answer);
        assert_eq!(files::load_song(&other).unwrap().value, saved);
    }
}

#[test]
fn a_song_is_opened_by_completing_its_name_and_again_from_the_recent_list() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("album")).unwrap();
    std::fs::write(folder.path().join("album/nocturne.wav"), "").unwrap();
    for (name, line) in [("nocturne", "00 | A-4"), ("november", "00 | B-4")] {
        files::save_song(&folder.path().join(format!("album/{name}.yaml")), &Desk::song(&[line])).unwrap();
    }
    let config = Config { recent_file: Some(folder.path().join("state/recent.txt")), ..Config::default() };
    let mut desk = Desk::configured(Desk::song(&[]), None, config);
    desk.keys("z ctrl+o")
        .type_text(text_of(&folder.path().join("al")))
        .keys("tab")
        .shows("november.yaml")
        .lacks(".wav");
    desk.keys("tab c tab enter").shows("unsaved changes").keys("n").holds(&["00 | A-4"]);
    desk.keys("ctrl+z").shows("Nothing to undo").keys("ctrl+o down down enter").holds(&["00 | B-4"]);
    desk.keys("ctrl+n").shows("Untitled").holds(&[]).command("file.recent").keys("down enter").holds(&["00 | A-4"]);
    assert_eq!(desk.wait(0.1).keys("f5").pitch(), Some(69));
}
