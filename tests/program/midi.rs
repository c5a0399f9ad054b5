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
