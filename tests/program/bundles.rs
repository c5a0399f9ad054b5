//! Sending a song: bundles on the command line and in a running instance, and its sounds after a kill.

use std::fs;

use crate::support::Home;

const SONG: &str = "# A comment
instruments: [{ name: tone, modules: { s: { type: sampler, file: kit/tone.wav } }, pipes: [note.gate -> s.gate, s -> out] }]
patterns: { p: { rows: 4, grid: 0 | C-4 } }";

/// With `song.yaml`, which plays `kit/tone.wav`, and its bundle `song.pintrack`.
fn home_with_bundle() -> Home {
    let home = Home::new();
    home.write("kit/sine.yaml", "modules: { o: { type: oscillator, freq: 300 } }\npipes: [o -> out * 0.5]");
    home.succeed(&["render", "kit/sine.yaml", "-o", "kit/tone.wav", "--rate", "11025", "--bits", "16"]);
    home.write("song.yaml", SONG);
    home.succeed(&["convert", "song.yaml", "song.pintrack"]);
    home
}

#[cfg(target_os = "linux")]
fn count_in(home: &Home, folder: &str) -> usize {
    fs::read_dir(home.path(folder)).unwrap().count()
}

#[test]
fn a_bundle_sounds_the_same_with_none_of_the_files_and_converts_back() {
    let home = home_with_bundle();
    let (sound, original) = (home.render("song.yaml", &[]).frames, fs::read(home.path("kit/tone.wav")).unwrap());
    fs::remove_dir_all(home.path("kit")).unwrap();
    fs::copy(home.path("song.pintrack"), home.path("attachment.dat")).unwrap();
    home.succeed(&["convert", "song.pintrack", "back.yaml"]);
    home.write("config/pintrack/songs/listed.pintrack", fs::read(home.path("song.pintrack")).unwrap());
    for song in ["song.pintrack", "attachment.dat", "back.yaml", "listed"] {
        assert!(home.render(song, &[]).frames == sound, "{song}");
    }
    let checked = home.succeed(&["check", "song.pintrack"]).stdout;
    assert_eq!(checked, "song.pintrack: ok, a bundle with a song of 1 instrument and 1 pattern\n");
    let stored = fs::read_dir(home.path("back.sounds")).unwrap().next().unwrap().unwrap().path();
    assert!(home.read("back.yaml").starts_with("# A comment\n") && fs::read(&stored).unwrap() == original);
    assert!(home.fail(&["render", "back.yaml", "-o", stored.to_str().unwrap()]).contains("is read from this file"));
    assert!(home.fail(&["render", "back.yaml", "-o", "song.pintrack"]).contains("no name for a"));
}

#[test]
fn a_song_with_a_missing_sound_and_a_patch_make_no_bundle() {
    let home = home_with_bundle();
    fs::remove_file(home.path("kit/tone.wav")).unwrap();
    assert!(home.fail(&["convert", "song.yaml", "new.pintrack"]).contains("the sound `kit/tone.wav` is missing"));
    assert!(home.fail(&["convert", "kit/sine.yaml", "new.pintrack"]).contains("a bundle holds a song"));
    assert!(!home.path("new.pintrack").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn an_instance_saves_a_bundle_in_place_follows_a_change_to_it_and_restores_it() {
    use crate::support::process::wait_until;
    let home = home_with_bundle();
    let tempo = || {
        serde_json::from_str::<serde_json::Value>(&home.succeed(&["do", "song.get"]).stdout).unwrap()["tempo"].clone()
    };
    home.succeed(&["play", "song.pintrack", "--loop", "--detach", "--host", "none"]);
    home.succeed(&["do", "song.tempo", "140"]);
    assert_eq!(home.succeed(&["do", "file.save"]).stdout, "Saved song.pintrack\n");
    home.write("other.yaml", format!("{SONG}\ntempo: 99"));
    home.succeed(&["convert", "other.yaml", "song.pintrack"]);
    wait_until("the bundle is not reloaded", || tempo() == 99.0);
    for (version, kept) in [("1", 140.0), ("2", 120.0)] {
        home.succeed(&["do", "file.restore", version]);
        assert_eq!(tempo(), kept);
    }
    assert!(home.read("state/pintrack/recent.txt").contains("song.pintrack"));
}

#[cfg(target_os = "linux")]
#[test]
fn sounds_that_only_the_instance_had_are_recovered_after_each_kill_and_go_with_the_recovery_file() {
    use crate::support::process::wait_until;
    let home = home_with_bundle();
    let sound = home.render("song.yaml", &[]).frames;
    let start = || home.succeed(&["play", "song.pintrack", "--loop", "--detach", "--host", "none"]);
    start();
    home.succeed(&["do", "song.title", "Unsaved"]);
    wait_until("the edit is not kept", || home.recovery_files().len() == 1);
    home.kill_instances();
    fs::remove_dir_all(home.path("kit")).unwrap();
    home.write("plain.yaml", "patterns: { p: { rows: 4 } }");
    home.succeed(&["convert", "plain.yaml", "song.pintrack"]);
    // What a kill leaves before an instance's first recovery file.
    home.write("state/pintrack/recovery/no-file-1-1.sounds/take-00000000.wav", "stray");
    for is_last in [false, true] {
        let left = home.recovery_files();
        start();
        home.succeed(&["do", "file.recover", "recover"]);
        wait_until("the work is not taken over", || matches!(&home.recovery_files()[..], [only] if *only != left[0]));
        if is_last {
            assert!(home.succeed(&["do", "song.get"]).stdout.contains(r#""embedded":true"#));
            home.succeed(&["do", "file.save-as", "saved.yaml"]);
        }
        home.kill_instances();
    }
    assert_eq!([count_in(&home, "state/pintrack/recovery"), count_in(&home, "saved.sounds")], [0, 1]);
    assert!(home.render("saved.yaml", &[]).frames == sound);
}
