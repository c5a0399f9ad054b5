//! Saving, opening and reloading songs with embedded sounds, short and long.

use std::fs;
use std::sync::Arc;

use serde_json::json;

use super::harness::Harness;
use super::sound_files::quoted;
use crate::document::Client;
use crate::files::tests::embedded_sounds::{audio, audios, song_of};
use crate::files::watch::FileChange;
use crate::files::{self, sound};
use crate::modules::{Audio, SoundFile};
use crate::song::Song;

const NAMES: [&str; 2] = ["tune.yaml", "tune.pintrack"];

/// Too long to be read or written on the event loop.
fn long_song(level: f32) -> Song {
    song_of([SoundFile::embedded("take.flac", Arc::new(Audio::new(16_000, vec![vec![level; 2_000_000]])))])
}

fn after_tasks(app: &mut Harness) -> &mut Harness {
    while app.document().task().is_some() {
        std::thread::sleep(std::time::Duration::from_millis(2));
        app.wait(0.005);
    }
    app
}

#[test]
fn a_reload_after_a_save_is_no_change_and_holds_no_sound_twice() {
    for name in NAMES {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("own.wav"), sound::encode(&audio(2)).0).unwrap();
        let song = song_of([
            SoundFile::embedded("edited?.mp3", audio(1)),
            SoundFile::new("own.wav", Some(audio(2))),
            SoundFile::embedded("copy.wav", audio(1)),
        ]);
        for song in [song, long_song(0.5)] {
            let mut app = Harness::with(song, Some(&folder.path().join(name)), "");
            let (before, revision) = (audios(app.song()), app.document().revision());
            after_tasks(after_tasks(app.script("file.save overwrite=yes")).script("file.reload")).shows("kit");
            assert_eq!((app.document().revision(), app.document().is_unsaved()), (revision, false), "{name}");
            assert!(before.iter().zip(audios(app.song())).all(|(before, now)| Arc::ptr_eq(before, &now)));
        }
    }
}

#[test]
fn a_slow_save_holds_the_song_as_it_was_and_a_later_one_never_overtakes_it() {
    for name in NAMES {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let saved = || files::load_song(&path).unwrap().value;
        let mut app = Harness::with(long_song(0.5), Some(&path), "");
        after_tasks(app.script("song.tempo 100\nfile.save\nfile.save\nsong.tempo 101"));
        assert_eq!((saved().tempo, app.document().is_unsaved()), (100.0, true));
        assert!(!app.script("edit.undo").document().is_unsaved());
        after_tasks(app.script("song.tempo 102\nfile.save\nsong.tempo 103\nfile.save\nfile.new"));
        assert_eq!((saved().tempo, audios(&saved())), (103.0, audios(&long_song(0.5))));
    }
}

#[test]
fn long_sounds_are_opened_and_restored_whole() {
    for name in NAMES {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        [0.25, 0.5].into_iter().for_each(|level| files::save_song(&path, &long_song(level)).unwrap());
        let mut app = Harness::new(&[]);
        after_tasks(app.script(&format!("file.open {}", quoted(&path))));
        assert_eq!((audios(app.song()), app.document().is_unsaved()), (audios(&long_song(0.5)), false));
        assert_eq!(audios(after_tasks(app.script("file.restore 1")).song()), audios(&long_song(0.25)));
        assert_eq!(audios(app.script("edit.undo").song()), audios(&long_song(0.5)));
    }
}

/// If the reading ends at once, the edit is made to the new song.
#[test]
fn an_edit_that_is_made_while_a_song_opens_or_reloads_is_not_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.pintrack");
    files::save_song(&path, &long_song(0.25)).unwrap();
    let mut opening = Harness::new(&[]);
    opening.script(&format!("file.open {}", quoted(&path)));
    let mut reloading = Harness::with(long_song(0.5), Some(&path), "");
    reloading.workspace.file_changed(Client::Terminal(1), FileChange::Written);
    for app in [&mut opening, &mut reloading] {
        let is_late = app.document().task().is_some();
        assert_eq!(after_tasks(app.script("song.tempo 99")).song().tempo, 99.0);
        assert_eq!(audios(app.song()) != audios(&long_song(0.25)), is_late);
        assert_eq!(app.view().message.as_ref().is_some_and(|message| message.text.contains("meanwhile")), is_late);
    }
}

#[test]
fn a_module_that_is_pasted_into_another_song_keeps_its_sounds() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other/song.yaml");
    fs::write(folder.path().join("own.wav"), sound::encode(&audio(2)).0).unwrap();
    fs::create_dir(folder.path().join("other")).unwrap();
    files::save_song(&other, &Harness::test_song(&[])).unwrap();
    let song = song_of([SoundFile::embedded("take.wav", audio(1)), SoundFile::new("own.wav", Some(audio(2)))]);
    let mut app = Harness::with(song, Some(&folder.path().join("first.yaml")), "");
    app.script(&format!("matrix.copy module=kit.sampler\nfile.open {}\nmatrix.paste\nfile.save", quoted(&other)));
    assert_eq!(audios(&files::load_song(&other).unwrap().value), [audio(1), audio(2)]);
}

#[test]
fn queries_list_each_sound_once() {
    let take = SoundFile::embedded("take.wav", audio(1));
    let mut app = Harness::with(song_of([take.clone(), take, SoundFile::new("kit/gone.wav", None)]), None, "");
    let sounds = json!([
        { "name": "take.wav", "path": null, "embedded": true, "missing": false, "rate": 22_050, "channels": 2, "frames": 1000 },
        { "name": "gone.wav", "path": "kit/gone.wav", "embedded": false, "missing": true, "rate": null, "channels": null, "frames": null },
    ]);
    assert_eq!(app.query("song.get")["sounds"], sounds);
    assert_eq!(app.query("graph.get kit")["modules"][0]["sounds"], sounds);
}
