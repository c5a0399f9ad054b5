//! From a key to the redrawn screen, in a very large song and patch. Run it with `--release --ignored --nocapture`.

use std::sync::Arc;
use std::time::Instant;

use ratatui::backend::{Backend, CrosstermBackend};

use super::Harness;
use crate::files::{grid, library};
use crate::modules::find;
use crate::song::edit::Site;
use crate::song::{FaderInput, GraphRef, Pattern, Port, Song, Target, Track};

const TRACKS: usize = 64;
const PATTERNS: usize = 200;
const ROWS: u32 = 64;
const MODULES: usize = 200;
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

/// Layers of an oscillator, a filter and an amplifier, each with an envelope and an LFO that also moves the layer before.
fn song_with_a_large_patch() -> Song {
    let (mut song, site) = (Harness::test_song(&["00 | C-4 01"]), Site::top(GraphRef::Voice(0)));
    *site.graph_mut(&mut song).unwrap() = Default::default();
    let mut earlier = None;
    for _ in 0..MODULES / 5 {
        let kinds = ["oscillator", "filter", "amplifier", "envelope", "lfo"];
        let [osc, filter, amp, env, lfo] =
            kinds.map(|kind| song.add_source(&site, find(kind).unwrap(), "out").unwrap());
        let input = |of: &Port, name| Port::new(&of.module, name);
        let pipes = [
            (&osc, input(&filter, "in")),
            (&filter, input(&amp, "in")),
            (&env, input(&amp, "gain")),
            (&env, input(&filter, "cutoff")),
            (&lfo, input(&osc, "tune")),
            (&lfo, earlier.replace(input(&filter, "cutoff")).unwrap_or(input(&osc, "width"))),
            (&amp, Port::new("out", "in")),
        ];
        pipes.into_iter().for_each(|(from, to)| _ = song.pin(&site, from.clone(), to).unwrap());
    }
    assert_eq!((song.validate(), site.graph(&song).unwrap().modules.len()), (Ok(()), MODULES));
    song
}

/// A name, the keys that lead up to it, the keys that are timed in turn, and whether those edit the song.
type Case<'a> = (&'a str, &'a str, &'a [&'a str], bool);

/// Prints the time that each press takes to be handled, drawn, compared with the last screen and encoded.
fn time_keys(app: &mut Harness, cases: &[Case]) {
    for &(name, preparation, keys, is_edit) in cases {
        let (revision, mut shown) = (app.keys(preparation).document().revision(), app.buffer());
        let press = |key: &&str| {
            let start = Instant::now();
            let next = app.keys(key).buffer();
            CrosstermBackend::new(Vec::new()).draw(shown.diff(&next).into_iter()).unwrap();
            let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
            shown = next;
            app.wait(0.02);
            milliseconds
        };
        let mut times: Vec<_> = keys.iter().cycle().take(PRESSES).map(press).collect();
        let first = times[0];
        times.sort_by(f64::total_cmp);
        assert_eq!(app.document().revision() != revision, is_edit, "{name}\n{}", app.screen());
        let [median, high] = [PRESSES / 2, PRESSES * 99 / 100].map(|rank| times[rank]);
        println!("{name:<24} first {first:5.2} ms, median {median:5.2} ms, 99th percentile {high:5.2} ms");
    }
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_grid_and_mixer() {
    println!("{TRACKS} tracks, {PATTERNS} full patterns of {ROWS} rows, at 200x50; {PRESSES} presses each");
    let to_last_track = format!("alt+z {} alt+4", "shift+tab ".repeat(PRESSES % TRACKS + 1));
    let cases: &[Case] = &[
        ("move down", "", &["down"], false),
        ("type a note", "", &["z", "x", "b"], true),
        ("undo", "", &["ctrl+z"], true),
        ("next pattern", "", &["ctrl+right"], false),
        ("transpose the pattern", "ctrl+a ctrl+a", &["+", "_"], true),
        ("type while playing", "esc f5", &["z", "x", "b"], true),
        ("move a slider", "f3 down down", &["+", "-"], true),
        ("next track, zoomed", "f2 alt+z", &["tab"], false),
        ("draw a curve", &to_last_track, &["left", "down", "right"], true),
        ("next strip", "esc alt+2", &["down", "down", "up"], false),
        ("move a level", "home", &["+", "-"], true),
        ("move a send", "right right right right", &["+", "-"], true),
    ];
    time_keys(&mut Harness::with(large_song(), None, "").sized((200, 50)), cases);
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_arrangement() {
    let cases: &[Case] = &[
        ("open and close", "", &["alt+1", "f2"], false),
        ("move down", "alt+1", &["down"], false),
        ("move across", "home", &["ctrl+end", "ctrl+home"], false),
        ("select", "", &["shift+down"], false),
        ("mute", "home", &["\\"], true),
        ("clear and paste", "ctrl+c", &["delete", "ctrl+v"], true),
        ("undo", "", &["ctrl+z"], true),
        ("move a block", "", &["ctrl+down", "ctrl+right", "ctrl+down", "ctrl+left"], true),
        ("repeat a position", "", &["=", "backspace", "up"], true),
        ("mute while playing", "f5", &["\\", "right"], true),
    ];
    time_keys(&mut Harness::with(large_song(), None, "").sized((200, 50)), cases);
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_patch() {
    let cases: &[Case] = &[
        ("move", "", &["down", "right", "down", "left"], false),
        ("next module", "ctrl+home", &["pagedown"], false),
        ("move a slider", "ctrl+home . . .", &["+", "-"], true),
        ("change an amount", ".", &["+", "-"], true),
        ("unpin and pin", "", &["enter"], true),
        ("connect by name", "", &["alt+/", "l", "f", "o", "space", "c", "u", "t", "esc", "home"], false),
    ];
    for (view, opening) in [("matrix", "f3 alt+z f6"), ("diagram", "f3 alt+z f6 f")] {
        println!("The {view} of {MODULES} modules, playing, zoomed at 200x50");
        time_keys(Harness::with(song_with_a_large_patch(), None, "").sized((200, 50)).keys(opening), cases);
    }
}
