//! The scope: its views, its trigger, the probe and the meters.

use super::{Desk, SIZES};
use crate::editor::Pane;

/// A note that is sounding, with the scope in focus.
fn playing(size: (u16, u16)) -> Desk {
    let mut desk = Desk::new(&["00 | A-3 01"]).sized(size);
    desk.keys("f5 f4").wait(0.7);
    desk
}

/// The braille dots of each cell inside the scope.
fn dots(desk: &Desk) -> Vec<u8> {
    let (area, buffer) = (desk.editor.layout().pane(Pane::Scope).inner(), desk.buffer());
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
    for mut desk in SIZES.map(playing) {
        let sine = dots(&desk);
        desk.keys("f3 a").answer("oscillator").go("osc2.tune").keys("=").answer("24");
        desk.go_to_pin("osc2", "amp.in").keys("shift+up").wait(0.6);
        let rich = dots(&desk);
        assert!(change(&sine, &rich) > 0.5);
        for _ in 0..10 {
            assert!(change(&rich, &dots(desk.wait(0.035))) < 0.15, "\n{}", desk.screen());
        }
    }
}

#[test]
fn the_meters_show_the_level_and_the_editor_idles_once_they_have_fallen() {
    for mut desk in SIZES.map(playing) {
        assert!(desk.shows("▮▮").editor.scope().meters.iter().all(|meter| (meter.held + 13.98).abs() < 0.1));
        desk.keys("f8").wait(3.5).lacks("▮");
        assert_eq!(desk.editor.next_tick(), None);
    }
}

#[test]
fn the_meters_say_when_the_output_is_over_full_scale() {
    let mut desk = playing(SIZES[1]);
    desk.lacks("OVER").keys("f3").go_to_pin("amp", "out.both").keys("=").answer("+6 dB").wait(0.1).shows("OVER");
}

#[test]
fn the_spectrum_names_the_strongest_partial_and_xy_the_correlation() {
    for mut desk in SIZES.map(playing) {
        desk.keys("tab").wait(0.1).shows("Spectrum: out").shows("strongest at 220.0 Hz, -14.0 dB").shows("1k");
        desk.keys("tab").shows("X-Y: out").shows("correlation +1.00");
        desk.keys("f3").go_to_pin("amp", "out.right").keys("=").answer("-0.4").wait(0.6).shows("correlation -1.00");
    }
}

#[test]
fn a_frozen_picture_outlasts_the_sound_and_can_be_zoomed() {
    for mut desk in SIZES.map(playing) {
        let frozen = dots(desk.keys("enter").shows("frozen").shows("20 ms"));
        assert_eq!(dots(desk.keys("f8").wait(1.0)), frozen);
        assert!(change(&frozen, &dots(desk.keys("+ +").shows("5 ms"))) > 0.5);
        assert!(desk.keys("enter").wait(0.05).lacks("frozen").editor.scope().is_empty());
    }
}

#[test]
fn the_probe_follows_the_source_under_the_cursor() {
    for mut desk in SIZES.map(playing) {
        let newest = |desk: &mut Desk| {
            let samples = desk.wait(0.1).editor.scope().sides[0].iter().rev().take(400);
            samples.fold((f32::MAX, f32::MIN), |(low, high), &it| (low.min(it), high.max(it)))
        };
        let (low, high) = newest(desk.keys("f3 |").shows("Scope: osc"));
        assert!(low < -0.99 && high > 0.99, "{low} {high}");
        assert_eq!(newest(desk.go_to_pin("env", "amp.gain").shows("Scope: env").shows("2 s")), (1.0, 1.0));
        assert!((newest(desk.keys("|").shows("Scope: out")).1 - 0.2).abs() < 0.01);
    }
}
