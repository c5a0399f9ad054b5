//! The transport, recording and play mode.

use super::{Harness, SIZES};
use crate::editor::Event;

/// At 120 beats a minute, four rows to a beat.
const ROW: f64 = 0.125;
const SCALE: [&str; 3] = ["00 | C-4 01", "04 | E-4", "08 | G-4"];

fn with_releases(lines: &[&str]) -> Harness {
    let mut app = Harness::new(lines);
    app.handle(Event::KeyReleases(true));
    app
}

/// How many times a note of an instrument that dies away at once is struck, while `play` has its way.
fn strikes(play: impl Fn(&mut dyn FnMut(&str, f64))) -> usize {
    let mut song = Harness::test_song(&[]);
    let envelope = song.graph_mut(crate::song::GraphRef::Voice(0)).unwrap().module_mut("env").unwrap();
    *envelope.value_mut("sustain").unwrap() = 0.0;
    let (mut app, mut heard) = (Harness::with(song, None, ""), vec![0.0; 160]);
    play(&mut |keys, seconds| heard.extend(app.keys(keys).listen(seconds)));
    let sounding: Vec<_> = heard.chunks(80).map(|chunk| crate::dsp::measure::peak(chunk) > 0.005).collect();
    sounding.windows(2).filter(|pair| pair == &[false, true]).count()
}

#[test]
fn space_plays_and_stops_and_the_grid_follows() {
    for size in SIZES {
        let mut app = Harness::new(&SCALE).sized(size);
        assert_eq!(app.shows("STOPPED").keys("space").shows("PLAYING").pitch(), Some(60));
        app.wait(4.0 * ROW).shows("▶04 │E-4");
        assert_eq!((app.view().pattern.cursor.row, app.pitch()), (4, Some(64)));
        assert_eq!(app.keys("space").shows("STOPPED").pitch(), None);
    }
}

#[test]
fn the_function_keys_play_the_song_the_pattern_and_from_the_cursor() {
    let mut app = Harness::new(&SCALE);
    app.keys("alt+o + enter n down down down m").wait(0.5);
    assert_eq!(app.keys("up f7").pitch(), Some(71));
    assert_eq!(app.keys("f6").shows("LOOPING").wait(16.0 * ROW).pitch(), Some(69));
    assert_eq!(app.keys("f5").shows("Pattern: part2").pitch(), Some(60));
    assert_eq!(app.shows("Pattern: verse").keys("f8").pitch(), None);
}

#[test]
fn moving_the_cursor_takes_it_off_the_play_head_until_follow_is_asked_for() {
    let mut app = Harness::new(&SCALE);
    app.keys("space down").wait(6.5 * ROW).shows("▶06");
    assert_eq!(app.view().pattern.cursor.row, 1);
    assert_eq!(app.keys("ctrl+f").wait(ROW).view().pattern.cursor.row, 7);
}

#[test]
fn playing_leaves_a_selection_as_it_is() {
    Harness::new(&SCALE).keys("shift+down f6").wait(6.0 * ROW).shows("Selected: 2 rows");
}

#[test]
fn a_repeat_that_comes_as_a_press_is_not_recorded_again() {
    let mut app = with_releases(&[]);
    app.keys("ctrl+r z").wait(2.0 * ROW).keys("z").wait(2.0 * ROW).release("z");
    app.keys("space").holds(&["00 | C-4 01", "04 | OFF"]);
}

#[test]
fn an_edit_is_heard_while_the_song_plays() {
    let mut app = Harness::new(&SCALE);
    assert_eq!(app.keys("space down down down down *").wait(4.0 * ROW).pitch(), Some(76));
}

#[test]
fn an_idle_editor_asks_for_no_ticks() {
    let mut app = Harness::new(&SCALE);
    assert!(app.keys("z space").workspace.next_tick().is_some());
    assert_eq!(app.wait(0.5).keys("space").wait(5.0).workspace.next_tick(), None);
    assert!(!app.workspace.tick(std::time::Instant::now()));
}

#[test]
fn a_quantized_take_lands_on_the_nearest_rows_and_is_one_undo_step() {
    let mut app = with_releases(&[]);
    app.keys("ctrl+r").shows("RECORD").wait(1.8 * ROW).keys("z").wait(2.4 * ROW).release("z");
    app.wait(2.0 * ROW).keys("right left tab c").wait(0.02).release("c").wait(9.5 * ROW).keys("b space");
    let take = ["00 | | G-4 01", "02 | C-4 01", "04 | OFF", "06 | | E-4 01", "07 | | OFF"];
    app.holds(&take).keys("home ctrl+r z space ctrl+z").holds(&take).keys("ctrl+z").holds(&[]);
}

#[test]
fn a_note_that_is_quantized_forwards_is_heard_once_and_then_in_every_pass() {
    for (rows, expected) in [(3.0, 1), (19.0, 2)] {
        let heard = strikes(|press| {
            press("ctrl+r", 1.6 * ROW);
            press("z", rows * ROW);
        });
        assert_eq!(heard, expected);
    }
}

#[test]
fn a_free_take_keeps_its_timing_in_delay_effects() {
    let mut app = Harness::new(&[]);
    app.keys("alt+q ctrl+r").wait(2.6 * ROW).keys("z");
    let delay = app.view().shown_pattern().cell(2, 0).unwrap().effects[0].unwrap();
    assert!(delay.to_string().starts_with('Q') && delay.value.abs_diff(0x9A) < 12, "{delay}");
}

#[test]
fn the_metronome_clicks_only_while_it_is_on() {
    let mut app = Harness::new(&[]);
    assert!(app.keys("space").pitch().is_none());
    assert!(app.keys("ctrl+t").shows("click").listen(0.6).iter().any(|sample| sample.abs() > 0.01));
}

#[test]
fn play_mode_shows_a_keyboard_and_writes_nothing() {
    for size in SIZES {
        let mut app = Harness::new(&[]).sized(size);
        app.keys("f9").shows("Play mode: 01 sine").shows(" z │x │c │v │b │n │m │q │w ");
        assert_eq!(app.keys("f3 h").shows("G#4").pitch(), Some(68));
        assert_eq!(app.wait(0.7).pitch(), None);
        app.holds(&[]).keys("f9").lacks("Play mode");
    }
}

#[test]
fn a_held_key_strikes_once_and_a_tapped_key_each_time() {
    for delay in [0.25, 0.5, 0.66] {
        let held = strikes(|press| {
            press("f9 z", delay);
            (0..30).for_each(|_| press("z", 0.035));
            press("", 0.5);
        });
        assert_eq!(held, 1, "repeating after {delay} s");
    }
    for gap in [0.12, 0.3, 1.0] {
        assert_eq!(
            strikes(|press| ["f9 z", "z", "z", "z"].iter().for_each(|keys| press(keys, gap))),
            4,
            "every {gap} s"
        );
    }
}

#[test]
fn the_gate_is_the_configs_in_every_pane_and_outlasts_the_repeat_delay() {
    for pane in ["f2", "f2 ctrl+e", "f3", "f4", "alt+o", "alt+i"] {
        let mut app = Harness::with(Harness::test_song(&[]), None, "gate: 1.5 s");
        assert_eq!((app.keys(pane).keys("z").wait(1.3).pitch(), app.wait(0.15).pitch()), (Some(60), None), "{pane}");
        let held = strikes(|press| {
            press(&format!("{pane} z"), 0.66);
            (0..10).for_each(|_| press("z", 0.035));
        });
        let tapped = strikes(|press| [&format!("{pane} z"), "z", "z"].iter().for_each(|keys| press(keys, 0.3)));
        assert_eq!((held, tapped), (1, 3), "{pane}");
    }
}

#[test]
fn repeats_hold_a_timed_gate_open() {
    let mut app = Harness::new(&[]);
    app.keys("f9 z").wait(0.5);
    (0..60).for_each(|_| drop(app.keys("z").listen(0.035)));
    assert_eq!((app.pitch(), app.wait(0.1).pitch()), (Some(60), None));
}

#[test]
fn a_note_lasts_until_its_release_and_never_hangs() {
    for between in ["", "]", ">", "f3", "alt+o", "ctrl+z"] {
        let mut app = with_releases(&[]);
        assert_eq!(app.keys("f9 z").wait(2.0).keys(between).pitch(), Some(60), "{between}");
        assert_eq!(app.release("Z").pitch(), None, "{between}");
    }
    for ending in [
        Event::FocusLost,
        Event::Key(":".parse().unwrap()),
        Event::Key("f9".parse().unwrap()),
        Event::Release("@".parse().unwrap()),
    ] {
        let mut app = with_releases(&[]);
        app.keys("f9 2").handle(ending.clone());
        assert_eq!(app.pitch(), None, "{ending:?}");
    }
}

#[test]
fn one_key_silences_everything_even_under_a_prompt() {
    let mut app = with_releases(&SCALE);
    assert_eq!(app.keys("space f9 n").wait(0.1).keys("? f12").wait(0.1).pitch(), None);
}
