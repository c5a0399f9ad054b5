//! Tracker modules on the command line and in the editor.

use std::fs;

use crate::support::Home;

fn home_with(name: &str, extension: &str) -> Home {
    let home = Home::new();
    home.write(name, fs::read(Home::project_file(&format!("tests/cases/formats/example.{extension}"))).unwrap());
    home
}

#[test]
fn a_converted_module_sounds_just_as_it_did_and_has_its_samples_beside_it() {
    for extension in ["mod", "xm", "s3m", "it", "mdz"] {
        let home = home_with("MOD.TITLE", extension);
        let direct = home.render("MOD.TITLE", &[]);
        assert!(direct.peak(0.0, 0.5) > 0.1, "{extension}");
        home.succeed(&["convert", "MOD.TITLE", "tune.yaml"]);
        home.succeed(&["convert", "MOD.TITLE", "tune.pintrack"]);
        fs::remove_file(home.path("MOD.TITLE")).unwrap();
        assert!(fs::read_dir(home.path("tune.sounds")).unwrap().count() > 1);
        for saved in ["tune.yaml", "tune.pintrack"] {
            assert!(home.render(saved, &[]).frames == direct.frames, "{extension} as {saved}");
        }
    }
}

#[test]
fn a_module_is_never_written_over() {
    let home = home_with("tune.yaml", "xm");
    let before = fs::read(home.path("tune.yaml")).unwrap();
    assert!(home.fail(&["convert", "tune.yaml", "tune.yaml", "--in-place"]).contains("an XM module"));
    assert!(home.fail(&["render", "tune.yaml", "-o", "tune.yaml"]).contains("an XM module"));
    assert_eq!(fs::read(home.path("tune.yaml")).unwrap(), before);
}

#[test]
fn check_lists_the_subsongs_and_a_flag_chooses_one() {
    let home = home_with("tune.it", "it");
    let checked = home.succeed(&["check", "tune.it"]);
    assert!(checked.stdout.contains("ok, an IT module of 4 instruments"), "{}", checked.stdout);
    assert!(checked.stderr.contains("subsong 0 of 2"), "{}", checked.stderr);
    let [first, second] = ["0", "1"].map(|number| home.render("tune.it", &["--subsong", number]).hertz(0.02, 0.1));
    assert!((second / first - 2.0).abs() < 0.02, "{first} and {second} Hz");
    assert!(home.fail(&["render", "tune.it", "--subsong", "2", "-o", "a.wav"]).contains("there is no subsong 2"));
    home.succeed(&["convert", "tune.it", "tune.yaml"]);
    assert!(home.fail(&["convert", "tune.yaml", "a.yaml", "--subsong", "1"]).contains("only a tracker module"));
}

#[cfg(target_os = "linux")]
#[test]
fn in_the_editor_a_subsong_is_chosen_and_a_save_asks_for_a_name_of_its_own() {
    let home = home_with("tune.it", "it");
    let before = fs::read(home.path("tune.it")).unwrap();
    let terminal = crate::support::tmux::Terminal::pintrack(&home, &["tune.it", "--host", "none"]);
    terminal.wait_for("C-5 01");
    terminal.run("file.subsong");
    terminal.wait_for("from position 2");
    terminal.press(&["Down", "Enter"]);
    terminal.wait_for("C-6 01");
    terminal.press(&["C-s"]);
    terminal.wait_for("Save the song as");
    terminal.press(&["Enter"]);
    terminal.wait_for("Saved");
    assert!(home.read("tune.yaml").contains("order: [\"01\"]"));
    assert_eq!(fs::read(home.path("tune.it")).unwrap(), before);
}

#[test]
#[ignore = "needs the public player tests"]
fn every_player_test_opens_and_sounds() {
    let (home, files) = (Home::new(), fs::read_dir(Home::shared_file("data/modules")).unwrap());
    let paths: Vec<_> = files.flatten().map(|file| file.path().display().to_string()).collect();
    assert!(paths.len() >= 28);
    for path in paths {
        let heard = home.render(&path, &["--rate", "16000"]);
        assert!(heard.frames.as_flattened().iter().any(|sample| sample.abs() > 0.01), "{path}");
    }
}
