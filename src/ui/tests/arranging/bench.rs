//! The arrangement of a very large song. Run it with `--release --ignored --nocapture`.

use std::sync::Arc;
use std::time::Instant;

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;

use crate::files::{grid, library};
use crate::song::{OrderEntry, Pattern, Song, Track};
use crate::ui::tests::Harness;

const TRACKS: usize = 64;
const PATTERNS: usize = 200;
const ROWS: u32 = 64;
const PRESSES: usize = 200;

/// The demo's instruments, and a note with an effect on every so many rows of every track.
fn large_song(every: usize) -> Song {
    let mut song = library::demo_song();
    let cells = ["C-3", "D#3", "G-3", "A#3", "C-4"].map(|note| grid::parse_cell(&format!("{note} 01 40 V44")).unwrap());
    let pattern = |number: usize| {
        let mut pattern = Pattern::new(format!("part{number}"), ROWS);
        let places = (0..ROWS as usize).flat_map(|row| (0..TRACKS).map(move |track| (row, track)));
        for (row, track) in places.filter(|(row, track)| (row + track) % every == 0) {
            pattern.set(row as u32, track, cells[(row + track + number) % 5].clone());
        }
        Arc::new(pattern)
    };
    song.tracks = (1..=TRACKS).map(|number| Track::new(format!("track{number}"))).collect();
    song.patterns = (0..PATTERNS).map(pattern).collect();
    (song.order, song.loop_to) = (OrderEntry::list(0..PATTERNS), 0);
    assert_eq!(song.validate(), Ok(()));
    song
}

/// Draws the screen, and gives the bytes that take a terminal there from the one that it shows.
fn redraw(app: &Harness, shown: &mut Buffer) -> usize {
    let (next, mut bytes) = (app.buffer(), Vec::new());
    CrosstermBackend::new(&mut bytes).draw(shown.diff(&next).into_iter()).unwrap();
    *shown = next;
    bytes.len()
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_arrangement() {
    let mut app = Harness::with(large_song(1), None, "").sized((200, 50));
    let (mut shown, start) = (app.buffer(), Instant::now());
    redraw(app.keys("alt+1"), &mut shown);
    println!("{TRACKS} tracks, {PATTERNS} full patterns of {ROWS} rows, at 200x50; {PRESSES} presses each");
    println!("{:<24} {:5.2} ms", "open it the first time", start.elapsed().as_secs_f64() * 1000.0);
    let cases: [(&str, &str, &[&str], bool); 9] = [
        ("move down", "", &["down"], false),
        ("move across", "home", &["ctrl+end", "ctrl+home"], false),
        ("select", "", &["shift+down"], false),
        ("mute", "home", &["\\"], true),
        ("clear and paste", "ctrl+c", &["delete", "ctrl+v"], true),
        ("undo", "", &["ctrl+z"], true),
        ("move a block", "", &["ctrl+down", "ctrl+right", "ctrl+down", "ctrl+left"], true),
        ("repeat a position", "", &["=", "backspace", "up"], true),
        ("mute while playing", "f5", &["\\", "right"], true),
    ];
    for (name, preparation, keys, is_edit) in cases {
        let revision = app.keys(preparation).document().revision();
        let press = |key: &&str| {
            let start = Instant::now();
            redraw(app.keys(key), &mut shown);
            let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
            app.wait(0.02);
            milliseconds
        };
        let mut times: Vec<_> = keys.iter().cycle().take(PRESSES).map(press).collect();
        times.sort_by(f64::total_cmp);
        assert_eq!(app.document().revision() != revision, is_edit, "{name}\n{}", app.screen());
        let [fastest, median, high] = [0, PRESSES / 2, PRESSES * 99 / 100].map(|rank| times[rank]);
        println!("{name:<24} fastest {fastest:5.2} ms, median {median:5.2} ms, 99th percentile {high:5.2} ms");
    }
}

#[test]
#[ignore = "a benchmark"]
fn bench_bytes_of_a_playing_arrangement() {
    const SECONDS: usize = 10;
    for (name, song) in [("the demo", library::demo_song()), ("64 tracks", large_song(4))] {
        let mut app = Harness::with(song, None, "").sized((200, 50));
        // Zoomed, so that the scope is not counted.
        let mut shown = app.keys("alt+1 alt+z f5").buffer();
        let bytes: usize = (0..SECONDS * 200 / 7).map(|_| redraw(app.wait(0.035), &mut shown)).sum();
        println!("{name:<12} {:5.1} kB/s at 200x50", bytes as f64 / 1000.0 / SECONDS as f64);
    }
}
