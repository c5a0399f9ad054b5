//! `render`: what it writes, and what it never writes.

use std::fs;

use crate::support::{Home, Wav};

/// Two patterns of one second each: A-4 on `low`, then A-5 on `../high`, which rings 300 ms past the end.
const SONG: &str = "
tempo: 60
instruments:
  - name: low
    modules: &sine
      osc: { type: oscillator }
      env: { type: envelope, attack: 1 ms, sustain: 1, release: 300 ms }
      amp: { type: amplifier, gain: 0 }
    pipes: &pipes [note.pitch -> osc.freq, note.gate -> env.gate, osc -> amp, env -> amp.gain, amp -> out * 0.25]
  - { name: ../high, modules: *sine, pipes: *pipes }
  - { name: unused, modules: *sine, pipes: *pipes }
tracks: [one, two]
patterns:
  a:
    rows: 4
    grid: |
      00 | A-4 01 | OFF
      02 | OFF
  b:
    rows: 4
    grid: |
      00 |        | A-5 02
order: [a, b]
";

fn home() -> Home {
    let home = Home::new();
    home.write("song.yaml", SONG);
    home
}

fn files_in(home: &Home, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(home.path(folder)).unwrap().flatten().filter(|entry| entry.path().is_file());
    let mut names: Vec<_> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[track_caller]
fn assert_hertz(wav: &Wav, from: f64, expected: f64) {
    let heard = wav.hertz(from, from + 0.3);
    assert!((heard / expected - 1.0).abs() < 1e-4, "{heard} Hz, not {expected}");
}

#[test]
fn a_render_is_24_bit_stereo_at_48_khz_with_its_tail_and_a_report() {
    let home = home();
    let ran = home.succeed(&["render", "song.yaml", "-o", "out.wav"]);
    let wav = home.wav("out.wav");
    assert_eq!((wav.spec.sample_rate, wav.spec.bits_per_sample), (48_000, 24));
    assert_hertz(&wav, 0.1, 440.0);
    assert_hertz(&wav, 1.1, 880.0);
    assert!(wav.peak(2.0, 2.05) > 0.1 && wav.frames.len() < 3 * 48_000);
    assert!(wav.frames.last().unwrap()[0].abs() < 1e-4);
    assert!(ran.stderr.ends_with("peak -12.0 dBFS, the output guard did not act\n"), "{}", ran.stderr);
}

#[test]
fn a_song_that_is_too_loud_is_held_within_full_scale_and_reported() {
    let home = home();
    home.write("song.yaml", SONG.replace("* 0.25", "* 2"));
    let ran = home.succeed(&["render", "song.yaml", "-o", "out.wav", "--bits", "32"]);
    assert!(ran.stderr.contains("peak 6.0 dBFS, the output guard acted"), "{}", ran.stderr);
    assert!(home.wav("out.wav").peak(0.0, 2.0) <= 1.0);
}

#[test]
fn the_file_is_the_same_for_any_block_and_on_standard_output() {
    let home = home();
    for bits in ["16", "24", "32"] {
        let args = ["render", "song.yaml", "--rate", "22050", "--bits", bits];
        let piped = home.pintrack(&args).args(["-o", "-"]).output().unwrap().stdout;
        let piped = Wav::parse_stream(piped);
        assert_eq!(piped.spec.bits_per_sample.to_string(), bits);
        for block in ["1", "37", "100000"] {
            home.succeed(&[&args[..], &["-o", "out.wav", "--block", block]].concat());
            let wav = home.wav("out.wav");
            assert!((wav.spec, &wav.frames) == (piped.spec, &piped.frames), "{bits} bits, block {block}");
        }
    }
}

#[test]
fn a_range_renders_only_its_positions() {
    let home = home();
    let (first, second) = (home.render("song.yaml", &["--to", "0"]), home.render("song.yaml", &["--from", "1"]));
    assert_hertz(&first, 0.1, 440.0);
    assert_hertz(&second, 0.1, 880.0);
    assert!(first.frames.len() < 50_000 && second.frames.len() < 2 * 48_000);
    assert!(home.fail(&["render", "song.yaml", "-o", "x.wav", "--from", "2"]).contains("no position 2"));
}

#[test]
fn stems_are_equally_long_add_up_to_the_song_and_stay_in_their_folder() {
    let home = home();
    let whole = home.render("song.yaml", &[]);
    home.succeed(&["render", "song.yaml", "-o", "stems", "--stems", "--bits", "32"]);
    assert_eq!(files_in(&home, "stems"), ["01-low.wav", "02-high.wav"]);
    let (low, high) = (home.wav("stems/01-low.wav"), home.wav("stems/02-high.wav"));
    assert_eq!((low.frames.len(), high.frames.len()), (whole.frames.len(), whole.frames.len()));
    assert_eq!((low.peak(1.5, 2.0), high.peak(0.0, 1.0)), (0.0, 0.0));
    let sums = low.frames.iter().zip(&high.frames).map(|(low, high)| low[0] + high[0]);
    assert!(sums.zip(&whole.frames).all(|(sum, whole)| (sum - whole[0]).abs() < 1e-6));
    home.succeed(&["render", "song.yaml", "-o", "stems/by.wav", "--stems=tracks"]);
    assert_eq!(files_in(&home, "stems")[2..], ["by-01-one.wav", "by-02-two.wav"]);
}

#[test]
fn loops_go_back_to_the_loop_point_and_the_fade_follows_them() {
    let home = home();
    home.write("song.yaml", format!("{SONG}loop_to: 1"));
    let wav = home.render("song.yaml", &["--loops", "2", "--fade", "3"]);
    assert_eq!(wav.frames.len(), (3 + 3) * 48_000);
    assert_hertz(&wav, 2.6, 880.0);
    for (seconds, level) in [(2.9, 0.25), (4.5, 0.125), (5.99, 0.0)] {
        assert!((wav.peak(seconds, seconds + 0.005) - level).abs() < 0.005, "at {seconds} s");
    }
}

#[test]
fn a_seamless_loop_has_its_exact_length_and_its_tail_in_its_start() {
    let home = home();
    let (plain, seamless) = (home.render("song.yaml", &[]), home.render("song.yaml", &["--seamless"]));
    let (body, tail) = plain.frames.split_at(2 * 48_000);
    let folded = body.iter().enumerate().map(|(at, frame)| frame[0] + tail.get(at).map_or(0.0, |frame| frame[0]));
    assert!(tail.len() > 4800 && folded.eq(seamless.frames.iter().map(|frame| frame[0])));
}

#[test]
fn one_note_of_an_instrument_is_held_as_long_and_as_hard_as_asked() {
    let home = home();
    let wav =
        home.render("song.yaml", &["--instrument", "low", "--note", "a3", "--length", "700ms", "--velocity", "40"]);
    assert_hertz(&wav, 0.1, 220.0);
    assert!((wav.peak(0.69, 0.7) - 0.25 * 64.0 / 127.0).abs() < 0.002);
    assert!(wav.peak(0.75, 0.76) < 0.11);
}

#[test]
fn a_built_in_patch_renders_by_its_name() {
    assert!(home().render("bass", &["--note", "C-2"]).peak(0.0, 1.0) > 0.01);
}

#[test]
fn a_tuning_moves_the_pitches() {
    let home = home();
    home.write("fifths.scl", "! fifths\nTwo notes\n2\n3/2\n2/1\n");
    home.write("a.kbm", "0\n0\n127\n69\n69\n100.0\n0\n");
    for (tuning, first, second) in [
        ("{ reference: 432 Hz }", 432.0, 864.0),
        ("{ divisions: 24, reference: { note: A-4, freq: 400 } }", 400.0, 400.0 * 2_f64.sqrt()),
        ("{ divisions: 12, period: 3/1, reference: 300 }", 300.0, 900.0),
        ("{ scale: fifths.scl, keymap: a.kbm }", 100.0, 6400.0),
    ] {
        home.write("song.yaml", format!("{SONG}tuning: {tuning}"));
        let wav = home.render("song.yaml", &[]);
        assert_hertz(&wav, 0.1, first);
        assert_hertz(&wav, 1.1, second);
    }
}

#[test]
fn a_refused_render_leaves_every_file_as_it_was() {
    let home = home();
    home.write("out.wav", "old");
    home.write("song.txt", SONG);
    home.write("long.yaml", SONG.replace("tempo: 60", "tempo: 1").replace("rows: 4", "rows: 4096"));
    home.write("bad.yaml", SONG.replace("A-5", "X-5"));
    let before = files_in(&home, "");
    for (song, output, cause) in [
        ("song.txt", "./song.txt", "the song is read from this file"),
        ("song.yaml", "bad.yaml", "no name for a WAV file"),
        ("long.yaml", "out.wav", "a WAV file ends at 4 GB"),
        ("bad.yaml", "out.wav", "bad.yaml:22: unknown note"),
        ("song.yaml", "absent/out.wav", "absent/out.wav: no such file or directory"),
    ] {
        let said = home.fail(&["render", song, "-o", output]);
        assert!(said.contains(cause), "{said}");
    }
    assert_eq!((files_in(&home, ""), home.read("out.wav"), home.read("song.txt")), (before, "old".into(), SONG.into()));
}

#[cfg(unix)]
#[test]
fn an_interrupted_render_leaves_no_file() {
    use std::process::Stdio;
    use std::time::{Duration, Instant};
    let home = home();
    let mut render = home.pintrack(&["render", "song.yaml", "-o", "out.wav", "--loops", "999", "--block", "1"]);
    let child = render.stderr(Stdio::piped()).spawn().unwrap();
    let deadline = Instant::now() + Duration::from_secs(60);
    while files_in(&home, "").len() == 1 {
        assert!(Instant::now() < deadline, "the render never began");
        std::thread::sleep(Duration::from_millis(2));
    }
    rustix::process::kill_process(rustix::process::Pid::from_child(&child), rustix::process::Signal::INT).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), files_in(&home, "")), (Some(1), vec!["song.yaml".into()]));
    assert_eq!(String::from_utf8_lossy(&ended.stderr), "out.wav: cancelled; nothing was written\n");
}

#[test]
#[ignore = "reads the shared files"]
fn the_first_example_renders_the_same_after_it_is_saved() {
    let (home, example) = (Home::new(), Home::shared_file("examples/first.yaml"));
    home.succeed(&["convert", &example, "saved.yaml"]);
    let wav = home.render(&example, &[]);
    assert!(wav.peak(0.0, 4.0) > 0.1);
    assert!(wav.frames == home.render("saved.yaml", &[]).frames);
}
