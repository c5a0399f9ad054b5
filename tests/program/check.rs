//! `check` and `modules`, and how the program ends.

use crate::support::Home;

const FAULTY: &str = "\
tempo: 9000
instruments:
  - name: bass
    modules:
      osc: { type: oscilator }
      lpf: { type: filter, cutof: 800, q: 0,7 }
    pipes:
      - osc -> lpf
      - lfp -> out
      - note.pich -> lpf.cutoff
tracks: [one]
patterns:
  verse:
    rows: 4
    grid: |
      00 | H-4

      01 | C-4 02
      01 | C-4 | D-4
      04 | OFF
order: [vers]
";

#[test]
fn check_reports_every_fault_with_its_line_and_fix_in_one_run() {
    let home = Home::new();
    home.write("song.yaml", FAULTY);
    let expected = "\
song.yaml:1: tempo: `9000` is out of range; it goes from 1 to 2000
song.yaml:5: unknown module type `oscilator`; did you mean `oscillator`?
song.yaml:6: a decimal comma splits `0,7`; write `0.7`
song.yaml:6: unknown key `cutof`; did you mean `cutoff`?
song.yaml:9: unknown module `lfp`; did you mean `lpf`?
song.yaml:10: unknown output of `note`, `pich`; did you mean `pitch`?
song.yaml:16: unknown note `H-4`; did you mean `B-4`?
song.yaml:18: there is no instrument 02; the last is 01, in hex
song.yaml:19: duplicate row 1; it is already on line 18
song.yaml:19: more cells than tracks: this is cell 2, and `tracks` lists 1
song.yaml:20: row 4 lies past the pattern's end; its 4 rows go from 0 to 3
song.yaml:21: unknown pattern `vers`; did you mean `verse`?
absent.yaml: no such file or directory
";
    assert_eq!(home.fail(&["check", "song.yaml", "absent.yaml"]), expected);
}

#[test]
fn bad_arguments_end_with_status_2() {
    let home = Home::new();
    for args in [&["check"][..], &["convert", "a.yaml", "b.txt"], &["modules", "flanjer"]] {
        assert_eq!(home.run(args).status, Some(2), "{args:?}");
    }
}

#[test]
fn modules_lists_the_types_and_describes_one() {
    let home = Home::new();
    assert!(home.succeed(&["modules"]).stdout.contains("wave: sine|triangle|saw|square"));
    let filter = home.succeed(&["modules", "filter"]).stdout;
    assert!(filter.lines().any(|line| line.contains("cutoff") && line.contains("1 kHz")), "{filter}");
}

#[test]
fn the_completions_and_the_man_page_know_the_flags() {
    let home = Home::new();
    for shell in ["bash", "zsh", "fish"] {
        assert!(home.succeed(&["completions", shell]).stdout.contains("seamless"), "{shell}");
    }
    let page = home.succeed(&["man"]).stdout;
    assert!(page.contains(".TH pintrack 1") && page.contains(r"\-\-seamless"));
}

#[test]
fn a_file_that_is_not_text_is_named_for_what_it_is_once_wherever_text_is_read() {
    let home = Home::new();
    home.succeed(&["render", "pluck", "-o", "sound.wav", "--rate", "8000", "--tail", "0"]);
    let noise: Vec<u8> = (1..9000_u64).map(|n| (n * n).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes()[0]).collect();
    let read = |name| std::fs::read(home.path(name)).unwrap();
    let pattern = "patterns: { p: { rows: 1 } }";
    home.write("instrument.yaml", format!("instruments: [x.yaml]\n{pattern}"));
    home.write("scale.yaml", format!("tuning: {{ scale: x.scl }}\n{pattern}"));
    home.write("theme.yaml", "inherits: x\npalette: {}");
    for (content, what) in [
        (read("sound.wav"), "a WAV sound"),
        ([read("sound.wav"), vec![0; 33 << 20]].concat(), "a WAV sound"),
        (noise.clone(), "a binary file"),
        ([b"a\0", &noise[..]].concat(), "a binary file"),
        (vec![0; 512], "nothing but zeros"),
        (br"{\rtf1\ansi tempo: 120}".to_vec(), "rich text"),
        (b"\n<!DOCTYPE html>\n<html>".to_vec(), "a web page"),
    ] {
        let direct = ["x.yaml", "x.scl", "x.ascl", "x.kbm", "config.yaml"];
        direct.iter().for_each(|name| _ = home.write(name, &content));
        let checks =
            direct.iter().chain(&["instrument.yaml", "scale.yaml", "theme.yaml"]).map(|name| vec!["check", name]);
        for args in checks.chain([vec!["render", "x.yaml", "-o", "x.wav"], vec!["convert", "x.yaml", "y.yaml"]]) {
            let said = home.fail(&args);
            assert!(said.contains(what) && said.lines().count() == 1, "{args:?}: {said}");
        }
    }
}

#[test]
fn a_sound_is_described_with_its_marks_and_its_faults() {
    let home = Home::new();
    let case = |name| std::fs::read(Home::project_file(&format!("tests/cases/sounds/{name}"))).unwrap();
    home.write("a.wav", case("root-and-loop.wav"));
    home.write("b", case("tone.mp3"));
    home.write("c.wav", &case("rf64.wav")[..8900]);
    home.write("d.flac", "title: x");
    let expected = "\
a.wav: ok, a sound of 0.500 s (WAV, 16 bits, 48000 Hz, mono); root A-4; a forward loop from frame 9600 to 14400
b: ok, a sound of 0.500 s (MP3, 44100 Hz, stereo)
c.wav: ok, a sound of 0.100 s (WAV, 16 bits, 44100 Hz, mono); it is cut off: it holds 100.0 ms of its 500.0 ms
";
    assert_eq!(home.succeed(&["check", "a.wav", "b", "c.wav"]).stdout, expected);
    assert_eq!(home.fail(&["check", "d.flac"]), "d.flac: this is not a sound: it seems to be text\n");
}

#[test]
fn a_scale_is_checked_whatever_its_kind_and_however_its_text_begins_or_ends() {
    let home = Home::new();
    home.write("padded.scl", [&b"MThd in C\n1\n2/1\n\x1A"[..], &[0; 100]].concat());
    let said = home.succeed(&["check", &Home::project_file("tests/cases/scala/five.ascl"), "padded.scl"]).stdout;
    assert!(said.contains("ok, a scale of 5 notes; its reference pitch puts C-4 at 300 Hz\n"), "{said}");
}

#[cfg(target_os = "linux")]
#[test]
fn forty_equal_wavetables_play_in_less_memory_than_they_would_take_apart() {
    let home = Home::new();
    let table = format!("{{ type: wavetable, waves: [{}] }}", "'0 1 0 -1',".repeat(256));
    let instruments = format!("[&a {{ modules: {{ w: {table} }}, pipes: [w -> out] }}{}]", ", *a".repeat(39));
    home.write("song.yaml", format!("instruments: {instruments}\npatterns: {{ p: {{ rows: 1, grid: 0 | C-4 }} }}"));
    let script = r#"ulimit -v 1000000 && "$0" render song.yaml -o song.wav --threads 1"#;
    assert!(home.command("sh").args(["-c", script, Home::PROGRAM]).output().unwrap().status.success());
    assert!(home.wav("song.wav").frames.iter().any(|[left, _]| *left > 0.5));
}
