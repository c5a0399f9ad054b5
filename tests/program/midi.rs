//! MIDI files on the command line.

use std::fs;

use crate::support::Home;

#[test]
fn a_song_goes_out_to_midi_and_comes_back_as_a_song_that_sounds() {
    let home = Home::new();
    let said = home.succeed(&["convert", &Home::project_file("tests/formats/1/song.yaml"), "tune.MID"]).stderr;
    assert!(said.contains("tune.MID: left out: the tuning"), "{said}");
    let exported = fs::read(home.path("tune.MID")).unwrap();
    assert!(exported.starts_with(b"MThd\0\0\0\x06\0\x01"));
    home.succeed(&["convert", "tune.MID", "tune.yaml"]);
    assert!(home.read("tune.yaml").contains("title: Café study"));
    let direct = home.render("tune.MID", &[]);
    assert!(direct.peak(0.0, 1.0) > 0.05 && direct.frames == home.render("tune.yaml", &[]).frames);
    home.fail(&["render", "tune.MID", "-o", "tune.MID"]);
    home.fail(&["convert", "tune.MID", "tune.MID"]);
    assert_eq!(fs::read(home.path("tune.MID")).unwrap(), exported);
}

#[test]
fn a_midi_file_under_another_name_is_read_as_one_and_never_written_over() {
    let home = Home::new();
    let bytes = fs::read(Home::project_file("tests/cases/formats/example.mid")).unwrap();
    for name in ["tune.dat", "tune.yaml", "tune.wav"] {
        home.write(name, &bytes);
        assert!(home.succeed(&["check", name]).stdout.contains("ok, a MIDI file"));
        home.succeed(&["convert", name, "imported.yaml"]);
    }
    assert!(home.render("tune.yaml", &["--rate", "8000"]).peak(0.0, 1.0) > 0.05);
    home.write("song.yaml", "instruments: [tune.yaml]\npatterns: { p: { rows: 1 } }");
    for args in [
        &["convert", "tune.yaml", "tune.yaml", "--in-place"][..],
        &["convert", "bass", "tune.yaml"],
        &["render", "bass", "-o", "tune.wav"],
        &["check", "song.yaml"],
    ] {
        let said = home.fail(args);
        assert!(said.contains("a MIDI file") && said.lines().count() == 1, "{args:?}: {said}");
    }
    assert!(["tune.yaml", "tune.wav"].iter().all(|name| fs::read(home.path(name)).unwrap() == bytes));
}
