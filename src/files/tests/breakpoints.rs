//! The points of an envelope in a file.

use super::*;
use crate::files::song_text;

fn with_points(points: &str) -> String {
    let points = points.replace("; ", " }\n          - { ");
    format!(
        "instruments:\n  - name: i\n    modules:\n      env:\n        type: multi-envelope\n        points:\n          \
         - {{ {points} }}\npatterns: {{ p: {{ rows: 1 }} }}\n"
    )
}

#[test]
fn they_are_saved_as_they_are_written_one_to_a_line_in_format_2() {
    for points in [
        "time: 0 s, level: 0, loop: start; time: 5 ms, level: -1, curve: 0.5, sustain: hold, loop: end",
        "time: 0 beats, level: 1; time: 1/3 beat, level: 0.25, sustain: start; time: 2 beats, level: 0, sustain: end",
    ] {
        let saved = song_text(&song(&with_points(points)));
        assert!(saved.starts_with("format: 2"), "{saved}");
        assert!(points.split("; ").all(|point| saved.contains(&format!("- {{ {point} }}\n"))), "{saved}");
    }
}

#[test]
fn each_fault_is_named_once_on_its_points_line() {
    for (second, cause) in [
        ("time: 1", "needs a `time` and a `level`"),
        ("time: 1, levl: 1", "level"),
        ("time: 1, level: 2", "out of range"),
        ("time: -1, level: 1", "out of range"),
        ("time: 3, level: 1; time: 2, level: 1", "point 3 is earlier"),
        ("time: 1 beat, level: 1", "which are in seconds"),
        ("time: 1, level: 1, sustain: hold", "already marked on line 7"),
        ("time: 1, level: 1, loop: end", "needs its `start` on an earlier point"),
        ("time: 1, level: 1, loop: end; time: 2, level: 1, loop: start", "needs its `end` on a later point"),
    ] {
        let text = with_points(&format!("time: 0 ms, level: 0, sustain: hold; {second}"));
        let faults = parse_song(&text, song_path()).err().unwrap().0;
        let line = 8 + second.matches("; ").count() as u32;
        assert!(faults.len() == 1 && faults[0].line == Some(line) && faults[0].cause.contains(cause), "{faults:?}");
    }
}
