//! Automation as a curve: what it reads, and how it is drawn.

use super::Harness;
use crate::dsp::Random;
use crate::editor::MouseAction;
use crate::editor::view::grid_layout;
use crate::engine::NoteList;
use crate::files::grid;
use crate::song::{FaderInput, OrderEntry, Pattern, Song, Target, TextKind};

/// Its first track moves a pan, whose slider is linear.
fn automated(lines: &[&str]) -> Song {
    let mut song = Harness::test_song(lines);
    (song.tracks[0].automates, song.tracks[0].effect_columns) = (Some(Target::of_fader(0, FaderInput::Pan)), 2);
    song
}

#[test]
fn a_track_with_a_length_of_its_own_ramps_back_to_its_first_point() {
    let mut app =
        Harness::with(automated(&["00 | ... .. .. X0000", "02 | ... .. .. ZFFFF", "09 | ... .. .. X8000"]), None, "");
    app.script("track.length 4");
    let curve = app.view().automation(0, 0).unwrap();
    assert_eq!([1, 3, 5].map(|row| curve.within(row, 0.0)), [Some(0.0), Some(0.5), None]);
}

fn random_song(seed: u32) -> Song {
    let (mut song, mut random) = (automated(&[]), Random::new(seed));
    let mut below = |count: u32| (random.bits() >> 8) % count;
    (song.tempo, song.order, song.tracks[1].effect_columns) = (6.0, OrderEntry::list([0, 1, 2, 1, 3]), 2);
    song.order.iter_mut().for_each(|entry| entry.muted = (0..1).filter(|_| below(6) == 0).collect());
    song.patterns.clear();
    for number in 0..4 {
        let mut pattern = Pattern::new(format!("p{number}"), 8);
        for _ in 0..below(3) {
            let point = format!("{}{:04X}", ["X", "Z", "Z"][below(3) as usize], below(0x10000));
            let delay = ["...", "Q40", "QC0"][below(3) as usize];
            pattern.set(below(8), 0, grid::parse_cell(&format!("... .. .. {point} {delay}")).unwrap());
        }
        let exit = ["...", "...", "B03", "J04", "J02 B05", "HL0202"][below(6) as usize];
        pattern.set(2 + below(6), 1, grid::parse_cell(&format!("... .. .. {exit}")).unwrap());
        // So that the list of notes tells when each row plays.
        (0..8).for_each(|row| pattern.set_text(row, TextKind::Marker, &format!("{number} {row}")));
        song.patterns.push(pattern.into());
    }
    song
}

#[test]
fn the_readout_is_what_the_engine_plays_across_delays_jumps_breaks_loops_and_mutes() {
    let mut moving = 0;
    for seed in 1..=80 {
        let song = random_song(seed);
        let (played, app) = (NoteList::of(&song).unwrap(), Harness::with(song, None, ""));
        let (values, mut seen) = (played.automation.get(&0).cloned().unwrap_or_default(), Vec::new());
        let rows =
            app.view().pattern.grid.route.runs.iter().flat_map(|run| run.rows.clone().map(|row| (run.position, row)));
        let rows: Vec<_> = rows.collect();
        assert!(rows.len() >= played.texts.len(), "seed {seed}");
        for ((position, row), (seconds, _, text)) in rows.into_iter().zip(&played.texts) {
            assert_eq!(*text, format!("{} {row}", app.song().order[position].pattern), "seed {seed}");
            if seen.contains(&(position, row)) {
                continue;
            }
            seen.push((position, row));
            let curve = app.view().automation(position, 0).unwrap();
            for share in [0.125, 0.5, 0.9] {
                // A row lasts 2.5 s, and the list has a value for each 10 ms.
                let time = seconds + share * 2.5;
                let heard = values.iter().rfind(|value| value.0 <= time).map_or(0.0, |value| f64::from(value.1));
                let shown = curve.input.value_at(curve.within(row, share).unwrap());
                assert!(
                    (shown - heard).abs() < 0.04,
                    "seed {seed}, position {position}, row {row}: {shown} and {heard}"
                );
            }
            moving += usize::from(curve.at(row).is_some_and(|reading| reading.is_moving));
        }
    }
    assert!(moving > 300, "{moving}");
}

#[test]
fn a_late_point_starts_its_ramp_late() {
    let app = Harness::with(automated(&["00 | ... .. .. Z0000 Q80", "02 | ... .. .. XFFFF Q80"]), None, "");
    let curve = app.view().automation(0, 0).unwrap();
    assert_eq!([0, 1, 2, 3].map(|row| curve.at(row).unwrap().position), [0.0, 0.25, 1.0, 1.0]);
    assert_eq!([curve.within(0, 0.25), curve.within(2, 0.0)], [Some(0.5), Some(0.75)]);
}

#[test]
fn a_curve_is_drawn_with_the_arrow_keys() {
    let mut app = Harness::with(automated(&[]), None, "");
    app.keys("tab alt+4").shows("two automates nothing").keys("shift+tab alt+4 shift+left shift+left");
    app.keys("down down down down shift+right shift+right shift+right shift+right left")
        .shows("A point sets sine pan to 0.937");
    app.holds(&["00 | ... .. .. Z0000", "04 | ... .. .. ZF7FF"]);
    app.keys("shift+up alt+r ctrl+up")
        .shows("to -1, and ramps to the next")
        .holds(&["00 | ... .. .. Z0000", "03 | ... .. .. XF7FF"]);
    let (grid, buffer) = (grid_layout(app.view()), app.buffer());
    let drawn =
        |row| grid.tracks[0].curve.clone().position(|x| buffer[(x, grid.body.y + row)].symbol() != " ").unwrap();
    assert!(drawn(0) == 0 && drawn(1) < drawn(2) && drawn(2) < drawn(5) && drawn(5) == drawn(9), "{}", app.screen());
    app.keys("delete ctrl+down delete").holds(&[]).keys("esc right").holds(&[]);
}

#[test]
fn a_curve_is_drawn_with_the_mouse_in_one_step() {
    let mut app = Harness::with(automated(&["02 | ... .. .. X8000"]), None, "");
    let grid = grid_layout(app.view());
    let (curve, top) = (grid.tracks[0].curve.clone(), grid.body.y);
    app.mouse(MouseAction::Press, (curve.start, top)).mouse(MouseAction::Drag, (curve.end + 5, top + 4));
    app.mouse(MouseAction::Release, (curve.end + 5, top + 4)).holds(&["00 | ... .. .. Z0000", "04 | ... .. .. ZFFFF"]);
    app.mouse(MouseAction::RightPress, (curve.start, top)).holds(&["04 | ... .. .. ZFFFF"]);
    app.keys("ctrl+z ctrl+z").holds(&["02 | ... .. .. X8000"]);
}
