//! Files of every format version keep working, and the reference's examples are true.

use std::fs;
use std::path::Path;

use crate::support::{Home, Wav};

/// Of a frame and the next.
type Measure = fn(&[[f32; 2]; 2]) -> f32;

/// The level of each side and of the left side's slope, which follows pitch and brightness, every 50 ms in dB.
fn levels(wav: &Wav) -> Vec<f32> {
    let measures: [Measure; 3] = [|[now, _]| now[0], |[now, _]| now[1], |[now, next]| next[0] - now[0]];
    let level = |frames: &[[f32; 2]], measure: Measure| {
        let power = frames.array_windows().map(|pair| measure(pair).powi(2)).sum::<f32>() / frames.len() as f32;
        (10.0 * power.log10()).max(-70.0)
    };
    wav.frames.chunks_exact(2400).flat_map(|frames| measures.map(|measure| level(frames, measure))).collect()
}

#[test]
fn the_files_of_every_format_version_load_and_the_song_sounds_the_same() {
    let home = Home::new();
    let versions: Vec<_> = fs::read_dir(Home::project_file("tests/formats")).unwrap().flatten().collect();
    assert!(!versions.is_empty());
    for version in versions {
        let file = |name: &str| version.path().join(name).display().to_string();
        for kind in ["song", "patch", "theme", "config"] {
            assert!(home.succeed(&["check", &file(&format!("{kind}.yaml"))]).stdout.contains(&format!("ok, a {kind}")));
        }
        // From version 2 on, the song is also there as a save and a bundle of that release wrote it, and
        // more songs have its ticks, its effects, its order, its variation, its modules, its rates and an SFZ file's zones.
        let stored = [
            ("saved.yaml", "song"),
            ("song.pintrack", "song"),
            ("ticks.yaml", "ticks"),
            ("effects.yaml", "effects"),
            ("arranged.yaml", "arranged"),
            ("varied.yaml", "varied"),
            ("modules.yaml", "modules"),
            ("oversampled.yaml", "oversampled"),
            ("regions.yaml", "regions"),
            ("saved-regions.yaml", "regions"),
        ];
        let stored = stored.into_iter().filter(|_| version.file_name() != "1");
        for (song, like) in [("song.yaml", "song"), ("defaults.yaml", "defaults")].into_iter().chain(stored) {
            let recorded = fs::read_to_string(file(&format!("{like}.levels"))).unwrap();
            let recorded: Vec<f32> = recorded.split_whitespace().map(|level| level.parse().unwrap()).collect();
            let heard = levels(&home.render(&file(song), &[]));
            assert!(heard.len() >= recorded.len());
            for (index, (heard, recorded)) in heard.iter().zip(recorded).enumerate() {
                assert!(
                    (heard - recorded).abs() < 0.3,
                    "{song}: {heard} dB for {recorded} dB at {} ms",
                    index / 3 * 50
                );
            }
        }
    }
}

/// Each example that starts with `# NAME.yaml` is a whole file. The others are parts of a song.
#[test]
fn every_example_in_the_format_reference_loads() {
    let home = Home::new();
    let page = fs::read_to_string(Home::project_file("docs/format.md")).unwrap();
    let examples: Vec<_> = page.split("```yaml\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    home.write("rast.scl", "Rast\n7\n9/8\n27/22\n4/3\n3/2\n27/16\n81/44\n2/1\n");
    home.write("rast.kbm", "0\n0\n127\n60\n60\n260.0\n0\n");
    let save = |(index, example): (usize, &&str)| match example.lines().next().unwrap().strip_prefix("# ") {
        Some(name) if name.ends_with(".yaml") => home.write(name, example),
        _ => home.write(&format!("part{index}.yaml"), format!("{example}patterns: {{ p: {{ rows: 1 }} }}")),
    };
    let files: Vec<_> = examples.iter().enumerate().map(save).collect();
    assert!(files.len() >= 8);
    for file in files.iter().map(|file| file.to_str().unwrap()) {
        home.succeed(&["check", file]);
    }
}

#[test]
fn a_scene_that_names_something_missing_is_told_with_its_line_and_stops_nothing() {
    let home = Home::new();
    home.write(
        "song.yaml",
        "instruments: [bass]\npatterns: { p: { rows: 1, grid: 0 | C-4 } }\nscenes:\n  a: { pattern: q }",
    );
    for command in
        [&["check", "song.yaml"][..], &["render", "song.yaml", "-o", "a.wav"], &["convert", "song.yaml", "a.yaml"]]
    {
        let told = home.succeed(command).stderr;
        assert!(told.starts_with("song.yaml:4: scene `a` leaves out `q`, and so will a save"), "{told}");
    }
}

#[test]
fn convert_puts_patches_in_place_keeps_comments_and_then_changes_nothing() {
    let (home, original) = (Home::new(), Home::project_file("tests/formats/1/song.yaml"));
    home.succeed(&["convert", &original, "once.yml"]);
    home.succeed(&["convert", "once.yml", "twice.yaml"]);
    let saved = home.read("once.yml");
    assert_eq!(saved, home.read("twice.yaml"));
    assert!(saved.contains("- osc -> osc.phase * 0.1  # a loop") && !saved.contains("patch.yaml"));
    assert!(home.render("once.yml", &[]).frames == home.render(&original, &[]).frames);
}

#[test]
fn convert_writes_over_its_input_only_when_told_and_keeps_the_old_version() {
    let (home, written) = (Home::new(), "patterns: {p: {rows: 1}}");
    home.write("song.yaml", written);
    assert!(home.fail(&["convert", "song.yaml", "./song.yaml"]).contains("this is the input"));
    assert_eq!(home.read("song.yaml"), written);
    home.succeed(&["convert", "song.yaml", "song.yaml", "--in-place"]);
    assert!(home.read("song.yaml").starts_with("format: 1\n"));
    let only = |folder: &Path| fs::read_dir(folder).unwrap().next().unwrap().unwrap().path();
    assert_eq!(fs::read_to_string(only(&only(&home.path("data/pintrack/versions")))).unwrap(), written);
}

#[cfg(unix)]
#[test]
fn a_save_that_runs_out_of_room_leaves_the_old_file_whole() {
    let home = Home::new();
    home.write("songs/old.yaml", "the old song");
    let limited = "trap '' XFSZ; ulimit -f 1; exec \"$0\" convert night-drive songs/old.yaml";
    let output = home.command("sh").args(["-c", limited, Home::PROGRAM]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "songs/old.yaml: not saved: file too large\n");
    assert_eq!(
        (home.read("songs/old.yaml").as_str(), fs::read_dir(home.path("songs")).unwrap().count()),
        ("the old song", 1)
    );
}

#[test]
fn a_users_patch_is_found_by_name_before_a_built_in_one() {
    let home = Home::new();
    home.write(
        "config/pintrack/patches/mine/bass.yml",
        "modules: { c: { type: constant, value: 0.5 } }\npipes: [c -> out]",
    );
    home.write("song.yaml", "instruments: [bass]\npatterns: { p: { rows: 4, grid: 0 | C-4 } }");
    assert_eq!(home.render("song.yaml", &[]).frames[100], [0.5; 2]);
}

#[test]
fn a_sound_follows_its_song_into_another_folder_and_a_missing_one_is_named_and_kept() {
    let home = Home::new();
    home.write(
        "kit/sampled.yaml",
        "modules: { s: { type: sampler, file: tone.wav } }\npipes: [note.gate -> s.gate, s -> out]",
    );
    home.write("kit/sine.yaml", "modules: { o: { type: oscillator, freq: 300 } }\npipes: [o -> out * 0.5]");
    home.succeed(&["render", "kit/sine.yaml", "-o", "kit/tone.wav", "--rate", "11025", "--bits", "16"]);
    home.write("song.yaml", "instruments: [kit/sampled.yaml]\npatterns: { p: { rows: 4, grid: 0 | C-4 } }");
    fs::create_dir(home.path("saved")).unwrap();
    home.succeed(&["convert", "song.yaml", "saved/song.yaml"]);
    assert!(home.read("saved/song.yaml").contains("../kit/tone.wav"));
    assert!((home.render("saved/song.yaml", &[]).hertz(0.1, 0.4) - 300.0).abs() < 0.1);
    assert!(home.fail(&["render", "song.yaml", "-o", "kit/tone.wav"]).contains("the song is read from this file"));

    fs::remove_file(home.path("kit/tone.wav")).unwrap();
    let missing = "kit/sampled.yaml:1: cannot read the sound `tone.wav`: no such file or directory\n";
    assert_eq!(home.fail(&["check", "song.yaml"]), missing);
    assert_eq!(home.fail(&["render", "song.yaml", "-o", "out.wav"]), missing);
    assert_eq!(home.succeed(&["convert", "song.yaml", "kept.yaml"]).stderr, missing);
    assert!(home.read("kept.yaml").contains("file: kit/tone.wav"));
}
