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
