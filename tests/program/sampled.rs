//! Sound files and folders as instruments.

use crate::support::Home;

fn home_with(files: &[(&str, &str)]) -> Home {
    let home = Home::new();
    for (name, case) in files {
        home.write(name, std::fs::read(Home::project_file(&format!("tests/cases/sounds/{case}"))).unwrap());
    }
    home
}

fn song(patch: &str, grid: &str) -> String {
    format!("instruments: [{{ name: one, patch: {patch} }}]\npatterns: {{ p: {{ rows: 32, grid: \"{grid}\" }} }}")
}

#[test]
fn a_file_plays_at_the_root_and_with_the_loop_that_it_states_also_once_it_is_saved() {
    let home = home_with(&[("a.wav", "root-and-loop.wav")]);
    home.write("song.yaml", song("a.wav", r"00 | A-4\n24 | OFF"));
    home.succeed(&["convert", "song.yaml", "saved.yaml"]);
    let heard = home.render("song.yaml", &[]);
    for from in [0.1, 1.0, 2.5] {
        assert!((heard.hertz(from, from + 0.4) - 440.0).abs() < 0.1, "at {from} s");
        assert!((heard.peak(from, from + 0.4) / heard.peak(0.1, 0.2) - 1.0).abs() < 0.01, "at {from} s");
    }
    assert!(heard.peak(3.01, 3.5) == 0.0 && home.render("saved.yaml", &[]).frames == heard.frames);
}

#[test]
fn a_folder_is_a_kit_whose_sounds_keep_their_own_speed() {
    let home =
        home_with(&[("kit/b.wav", "root-and-loop.wav"), ("kit/A.flac", "tone.flac"), ("kit/.a.wav", "rf64.wav")]);
    home.write("kit/notes.txt", "no sound");
    home.write("song.yaml", song("kit/", r"00 | C#4\n08 | D-4"));
    let heard = home.render("song.yaml", &[]);
    assert!((heard.hertz(0.1, 0.9) - 440.0).abs() < 0.1 && heard.peak(1.01, 2.0) == 0.0);
}

#[test]
fn the_command_line_takes_a_sound_or_a_folder_as_a_patch() {
    let home = home_with(&[("kit/a.wav", "root-and-loop.wav")]);
    assert!((home.render("kit/a.wav", &["--note", "A-3"]).hertz(0.1, 0.4) - 220.0).abs() < 0.1);
    home.succeed(&["convert", "kit/", "kit.yaml"]);
    assert!(home.read("kit.yaml").contains("- { file: kit/a.wav, keys: C-4, root: C-4 }"), "{}", home.read("kit.yaml"));
    home.write("text.wav", "no sound");
    assert!(home.fail(&["render", "text.wav", "-o", "out.wav"]).contains("text.wav: cannot read the sound"));
}
