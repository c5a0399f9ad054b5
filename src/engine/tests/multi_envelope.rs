//! The envelope of points, in a voice.

use super::*;

/// Up over a row, down to a half over the next, and to nothing over two more.
const POINTS: [&str; 4] =
    ["time: 0, level: 0", "time: 0.125, level: 1", "time: 0.25, level: 0.5", "time: 0.5, level: 0"];

/// A patch whose output is its envelope. `marks` go to the points in turn.
fn patch(points: &[&str], marks: &[&str], settings: &str) -> String {
    let point = |(at, point)| format!("{{ {point}, {} }}", marks.get(at).unwrap_or(&""));
    let points = points.iter().enumerate().map(point).collect::<Vec<_>>().join(", ");
    format!(
        "modules: {{ env: {{ type: multi-envelope, points: [{points}], {settings} }} }}, \
         pipes: [note.gate -> env.gate, env -> out]"
    )
}

fn play(marks: &[&str], settings: &str, grid: &str) -> Vec<f32> {
    hear(&song(&patch(&POINTS, marks, settings), grid))
}

#[track_caller]
fn assert_levels(heard: &[f32], by_row: &[(f64, f32)]) {
    for &(row, wanted) in by_row {
        let level = heard[(row * ROW as f64) as usize];
        assert!((level - wanted).abs() < 1e-4, "{level} on row {row}");
    }
}

fn largest_step(heard: &[f32]) -> f32 {
    heard.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max)
}

const SUSTAIN: [&str; 3] = ["", "", "sustain: hold"];

#[test]
fn it_passes_each_point_on_time_and_waits_on_the_sustain() {
    let levels = [(0.0, 0.0), (0.5, 0.5), (1.0, 1.0), (1.5, 0.75), (2.0, 0.5), (8.0, 0.5), (9.0, 0.25), (10.0, 0.0)];
    assert_levels(&play(&SUSTAIN, "", "00 | C-4; 08 | OFF"), &levels);
    assert_levels(&play(&SUSTAIN, "speed: 2", "00 | C-4; 04 | OFF"), &levels.map(|(row, level)| (row / 2.0, level)));
}

#[test]
fn a_curve_bends_either_way_and_the_first_level_is_there_at_once() {
    for (curve, halfway) in [("curve: 1", -0.9375), ("curve: -1", 0.9375)] {
        let heard = hear(&song(&patch(&["time: 0, level: 1", "time: 0.25, level: -1"], &["", curve], ""), "00 | C-4"));
        assert_levels(&heard, &[(0.0, 1.0), (1.0, halfway), (2.0, -1.0), (9.0, -1.0)]);
    }
}

#[test]
fn an_early_release_skips_ahead_from_its_level_or_runs_on() {
    let grid = "00 | C-4 .. .. L40";
    let skipped = play(&SUSTAIN, "", grid);
    assert_levels(&skipped, &[(1.25, 0.125), (2.25, 0.0)]);
    assert!(largest_step(&skipped) < 2e-4);
    assert_eq!(play(&SUSTAIN, "release: run-on", grid)[..5 * ROW], play(&[], "", "00 | C-4")[..5 * ROW]);
}

#[test]
fn a_sustain_loop_gives_way_to_the_loop_which_keeps_a_voice_for_one_round() {
    let marks = ["sustain: start", "sustain: end", "loop: start", "loop: end"];
    let heard = play(&marks, "release: run-on", "00 | C-4; 05 | OFF .. .. Q80");
    assert_levels(&heard, &[(0.5, 0.5), (1.25, 0.25), (5.5, 0.5), (6.0, 1.0), (8.0, 0.25), (9.1, 0.0), (12.0, 0.0)]);
    assert!(largest_step(&heard) < 0.01, "the jump at a loop's end is smoothed");
}

#[test]
fn a_loop_of_no_whole_number_of_frames_does_not_drift() {
    let points = ["time: 0, level: 0", "time: 1/14 beat, level: 1", "time: 1/7 beat, level: 0"];
    let heard = hear(&song(&patch(&points, &["loop: start", "", "loop: end"], ""), "00 | C-4"));
    assert_levels(&heard, &[(12.0, 0.0), (14.0, 1.0), (15.0, 0.5)]);
}

#[test]
fn beats_follow_a_change_of_tempo() {
    let heard =
        hear(&song(&patch(&["time: 0, level: 0", "time: 2 beats, level: 1"], &[], ""), "00 | C-4; 04 | ... .. .. F3C"));
    assert_levels(&heard, &[(4.0, 0.5), (8.0, 0.75), (12.0, 1.0)]);
}

#[test]
fn a_retrigger_and_a_vertical_line_do_not_click() {
    let points = [
        "time: 0, level: 1",
        "time: 0.05, level: 1",
        "time: 0.05, level: -1",
        "time: 0.1, level: -1",
        "time: 0.1, level: 0",
    ];
    let gated = patch(&points, &["", "", "", "sustain: hold"], "")
        .replace("note.gate", "lfo")
        .replace("modules: {", "modules: { lfo: { type: lfo, shape: square, rate: 3 Hz },");
    let heard = hear(&song(&gated, "00 | C-4"));
    assert!(largest_step(&heard[1..]) < 0.015 && heard[ROW * 8..].contains(&1.0) && heard[ROW * 8..].contains(&-1.0));
    assert!(heard.len() < 18 * ROW, "a gate that keeps opening does not keep the voice");
}

#[test]
fn a_released_voice_lasts_until_the_last_point() {
    let mut live = Live::playing(&song(&patch(&POINTS, &SUSTAIN, ""), "00 | C-4; 04 | OFF"));
    live.run(6 * ROW - 300);
    assert_eq!(live.controller.voices(0), 1);
    live.run(1000);
    assert_eq!(live.controller.voices(0), 0);
}

#[test]
fn an_edit_keeps_its_place_and_a_held_note_stays_on_the_sustain() {
    let mut live = Live::playing(&song(&patch(&POINTS, &SUSTAIN, ""), "00 | C-4"));
    live.run(ROW / 2);
    // The same in beats, with a point more on its first line.
    let mut points =
        ["time: 0, level: 0", "time: 0.05 beats, level: 0.2", "time: 0.25, level: 1", "time: 0.5, level: 0.5"];
    let marks = ["", "", "", "sustain: hold"];
    live.reload(&song(&patch(&points, &marks, ""), "00 | C-4"));
    live.run(3 * ROW);
    points[3] = "time: 8, level: 0.3";
    live.reload(&song(&patch(&points, &marks, ""), "00 | C-4"));
    live.run(2 * ROW);
    live.reload(&song(&patch(&[&points[..], &["time: 9, level: 0"]].concat(), &[], ""), "00 | C-4"));
    live.run(3 * ROW);
    let heard = side(&live.heard, 0);
    assert!((heard[heard.len() - ROW] - 0.15).abs() < 0.002, "with no sustain it goes on");
    assert_levels(&heard, &[(0.75, 0.75), (1.5, 0.75), (3.0, 0.5), (4.0, 0.3)]);
    assert!(largest_step(&heard) < 0.001);
}
