//! The scope: its views, its trigger, the probe and the meters.

use super::{Harness, SIZES};
use crate::editor::Pane;

/// A note that is sounding, with the scope in focus.
fn playing(size: (u16, u16)) -> Harness {
    let mut app = Harness::new(&["00 | A-3 01"]).sized(size);
    app.keys("f5 f4").wait(0.7);
    app
}

/// The braille dots of each cell inside the scope.
fn dots(app: &Harness) -> Vec<u8> {
    let (area, buffer) = (app.view().layout().pane(Pane::Scope).inner(), app.buffer());
    let cells = (area.y..area.bottom()).flat_map(|y| (area.x..area.right()).map(move |x| (x, y)));
    let glyphs = cells.map(|place| buffer[place].symbol().chars().next().unwrap());
    glyphs.map(|glyph| if ('\u{2800}'..='\u{28FF}').contains(&glyph) { glyph as u8 } else { 0 }).collect()
}

/// The share of a picture's dots that differ in another.
fn change(before: &[u8], after: &[u8]) -> f64 {
    let differing: u32 = before.iter().zip(after).map(|(one, other)| (one ^ other).count_ones()).sum();
    f64::from(differing) / f64::from(before.iter().map(|dots| dots.count_ones()).sum::<u32>())
}

#[test]
fn a_held_note_stands_still_even_with_many_crossings_in_a_cycle() {
    for mut app in SIZES.map(playing) {
        let sine = dots(&app);
        app.keys("f3 a").answer("oscillator").go("osc2.tune").keys("=").answer("24");
        app.go_to_pin("osc2", "amp.in").keys("shift+up").wait(0.6);
        let rich = dots(&app);
        assert!(change(&sine, &rich) > 0.5);
        for _ in 0..10 {
            assert!(change(&rich, &dots(app.wait(0.035))) < 0.15, "\n{}", app.screen());
        }
    }
}

#[test]
fn the_meters_show_the_level_and_the_editor_idles_once_they_have_fallen() {
    for mut app in SIZES.map(playing) {
        assert!(app.shows("▮▮").view().scope.meters.iter().all(|meter| (meter.held + 13.98).abs() < 0.1));
        app.keys("f8").wait(3.5).lacks("▮");
        assert_eq!(app.workspace.next_tick(), None);
    }
}

#[test]
fn the_meters_say_when_the_output_is_over_full_scale() {
    let mut app = playing(SIZES[1]);
    app.lacks("OVER").keys("f3").go_to_pin("amp", "out.both").keys("=").answer("+6 dB").wait(0.1).shows("OVER");
}

#[test]
fn the_spectrum_names_the_strongest_partial_and_xy_the_correlation() {
    for mut app in SIZES.map(playing) {
        app.keys("tab").wait(0.1).shows("Spectrum: out").shows("strongest at 220.0 Hz, -14.0 dB").shows("1k");
        app.keys("tab").shows("X-Y: out").shows("correlation +1.00");
        app.keys("f3").go_to_pin("amp", "out.right").keys("=").answer("-0.4").wait(0.6).shows("correlation -1.00");
    }
}

#[test]
fn a_frozen_picture_outlasts_the_sound_and_can_be_zoomed() {
    for mut app in SIZES.map(playing) {
        let frozen = dots(app.keys("enter").shows("frozen").shows("20 ms"));
        assert_eq!(dots(app.keys("f8").wait(1.0)), frozen);
        assert!(change(&frozen, &dots(app.keys("+ +").shows("5 ms"))) > 0.5);
        assert!(app.keys("enter").wait(0.05).lacks("frozen").view().scope.is_empty());
    }
}

#[test]
fn the_probe_follows_the_source_under_the_cursor() {
    for mut app in SIZES.map(playing) {
        let newest = |app: &mut Harness| {
            let samples = app.wait(0.1).view().scope.sides[0].iter().rev().take(400);
            samples.fold((f32::MAX, f32::MIN), |(low, high), &it| (low.min(it), high.max(it)))
        };
        let (low, high) = newest(app.keys("f3 |").shows("Scope: osc"));
        assert!(low < -0.99 && high > 0.99, "{low} {high}");
        assert_eq!(newest(app.go_to_pin("env", "amp.gain").shows("Scope: env").shows("2 s")), (1.0, 1.0));
        assert!((newest(app.keys("|").shows("Scope: out")).1 - 0.2).abs() < 0.01);
    }
}
