//! From a key to the redrawn screen, on a very large song. Run it with `--release --ignored --nocapture`.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::backend::{Backend, CrosstermBackend};

use super::Harness;
use crate::files::{grid, library};
use crate::song::{FaderInput, Pattern, Song, Target, Track};

const TRACKS: usize = 64;
const PATTERNS: usize = 200;
const ROWS: u32 = 64;
const PRESSES: usize = 200;

/// The demo's instruments, and a note with an effect in every cell. The last track also automates a level.
fn large_song() -> Song {
    let mut song = library::demo_song();
    let pattern = |number: usize| {
        let mut pattern = Pattern::new(format!("part{number}"), ROWS);
        for (row, track) in (0..ROWS).flat_map(|row| (0..TRACKS).map(move |track| (row, track))) {
            let note = ["C-3", "D#3", "G-3", "A#3", "C-4"][(row as usize + track + number) % 5];
            pattern.set(row, track, grid::parse_cell(&format!("{note} 01 40 V44")).unwrap());
        }
        pattern.set(0, TRACKS - 1, grid::parse_cell(&format!("... .. .. Z{:04X}", 300 * number)).unwrap());
        Arc::new(pattern)
    };
    song.tracks = (1..=TRACKS).map(|number| Track::new(format!("track{number}"))).collect();
    song.tracks[TRACKS - 1].automates = Some(Target::of_fader(0, FaderInput::Level));
    song.patterns = (0..PATTERNS).map(pattern).collect();
    (song.order, song.loop_to) = (crate::song::OrderEntry::list(0..PATTERNS), 0);
    assert_eq!(song.validate(), Ok(()));
    song
}

/// The time that each press takes to be handled, drawn, compared with the last screen and encoded.
fn times(app: &mut Harness, keys: &[&str]) -> Vec<Duration> {
    let mut shown = app.buffer();
    let press = |key: &&str| {
        let start = Instant::now();
        let next = app.keys(key).buffer();
        CrosstermBackend::new(Vec::new()).draw(shown.diff(&next).into_iter()).unwrap();
        let time = start.elapsed();
        shown = next;
        app.wait(0.02);
        time
    };
    let mut times: Vec<_> = keys.iter().cycle().take(PRESSES).map(press).collect();
    times.sort();
    times
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_screen() {
    let mut app = Harness::with(large_song(), None, "").sized((200, 50));
    println!("{TRACKS} tracks, {PATTERNS} full patterns of {ROWS} rows, at 200x50; {PRESSES} presses each");
    let to_last_track = format!("alt+z {} alt+4", "shift+tab ".repeat(PRESSES % TRACKS + 1));
    let cases: [(&str, &str, &[&str]); 12] = [
        ("move down", "", &["down"]),
        ("type a note", "", &["z", "x", "b"]),
        ("undo", "", &["ctrl+z"]),
        ("next pattern", "", &["ctrl+right"]),
        ("transpose the pattern", "ctrl+a ctrl+a", &["+", "_"]),
        ("type while playing", "esc f5", &["z", "x", "b"]),
        ("move a slider", "f3 down down", &["+", "-"]),
        ("next track, zoomed", "f2 alt+z", &["tab"]),
        ("draw a curve", &to_last_track, &["left", "down", "right"]),
        ("next strip", "esc alt+2", &["down", "down", "up"]),
        ("move a level", "home", &["+", "-"]),
        ("move a send", "right right right right", &["+", "-"]),
    ];
    for (name, preparation, keys) in cases {
        let revision = app.keys(preparation).document().revision();
        let times = times(&mut app, keys);
        let moves_only = name == "move down" || name.starts_with("next");
        assert_eq!(app.document().revision() == revision, moves_only, "{name}\n{}", app.screen());
        let [fastest, median, high] =
            [0, PRESSES / 2, PRESSES * 99 / 100].map(|rank| times[rank].as_secs_f64() * 1000.0);
        println!("{name:<24} fastest {fastest:5.2} ms, median {median:5.2} ms, 99th percentile {high:5.2} ms");
    }
}
