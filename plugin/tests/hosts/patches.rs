//! Choosing patches, and editing them from outside.

use std::sync::atomic::Ordering;

use clack_extensions::params::ParamRescanFlags;
use clack_extensions::render::RenderMode;

use crate::daw::{Daw, HostEvent, MACRO, PATCH, off, on};
use crate::home::{self, STEADY};
use crate::sound::{Frame, RATE, assert_key, hertz, peak, steepest};

fn steady_at(level: &str) -> String {
    STEADY.replace("0.25", level)
}

/// Plays on until the sound stands at `level`, and gives all of it.
#[track_caller]
fn play_until(daw: &mut Daw, level: f32) -> Vec<Frame> {
    let mut frames = Vec::new();
    daw.wait_until(|daw| {
        frames.extend(daw.play(&[], 2048));
        frames[frames.len() - 1024..].iter().all(|frame| *frame == [level; 2])
    });
    frames
}

#[test]
fn saving_the_chosen_patch_changes_a_held_note_with_no_click_and_marks_the_project() {
    home::write_patch("edited", STEADY);
    let mut daw = Daw::new();
    daw.choose("edited").play(&[(0, on(60))], 1000);
    home::write("draft.yaml", steady_at("0.5"));
    home::pintrack(&["convert", "draft.yaml", "config/pintrack/patches/edited.yaml"]);
    assert!(steepest(&play_until(&mut daw, 0.5)) < 0.001);
    daw.wait_until(|daw| daw.heard().is_dirty.load(Ordering::Acquire));
    assert!(daw.heard().rescans.lock().unwrap().contains(&ParamRescanFlags::TEXT));
    assert_eq!(daw.shown(MACRO), "level 0.500");
}

#[test]
fn a_turned_macro_stays_turned_through_an_edit() {
    home::write_patch("turned", STEADY);
    let mut daw = Daw::new();
    daw.choose("turned").play(&[(0, on(60)), (0, HostEvent::Set(MACRO, -0.5))], 1000);
    home::write_patch("turned", &steady_at("0.75"));
    play_until(&mut daw, 0.375);
    // Now it is the second macro, whose knob is at rest.
    home::write_patch("turned", &steady_at("0.75").replace("{ level:", "{ first: input, level:"));
    play_until(&mut daw, 0.75);
}

#[test]
fn edits_that_are_saved_while_the_host_makes_no_sound_are_all_caught_up_with() {
    home::write_patch("waiting", STEADY);
    let mut daw = Daw::new();
    daw.choose("waiting").play(&[(0, on(60)), (0, HostEvent::Set(MACRO, -0.5))], 1000);
    for eighths in 3..=8_u8 {
        let level = f32::from(eighths) / 8.0;
        home::write_patch("waiting", &steady_at(&level.to_string()));
        daw.wait_until(|daw| daw.text(MACRO, 0.0) == format!("level {level:.3}"));
    }
    play_until(&mut daw, 0.5);
}

#[test]
fn saving_a_patch_or_a_sound_within_the_chosen_one_reloads_it_even_if_that_was_missing() {
    home::write_patch("outer", "modules: { inner: { patch: ../../../parts/inner.yaml } }\npipes: [inner -> out]");
    let mut daw = Daw::new();
    assert_eq!(daw.choose("outer").shown(PATCH), "outer (not loaded)");
    home::write(
        "parts/inner.yaml",
        "modules: { s: { type: sampler, file: tone.wav } }\npipes: [note.gate -> s.gate, s -> out]",
    );
    daw.wait_until(|daw| daw.log().contains("cannot read the sound `tone.wav`"));
    for pitch in [300.0, 500.0] {
        home::write_tone("parts/tone.wav", pitch as f32);
        daw.wait_until(|daw| (hertz(&daw.note()[1000..], RATE.into()) - pitch).abs() < 0.1);
    }
    assert_eq!(daw.shown(PATCH), "outer");
}

#[test]
fn a_broken_or_removed_patch_keeps_the_last_good_sound_until_it_is_mended() {
    let file = home::write_patch("fragile", STEADY);
    let mut daw = Daw::new();
    daw.choose("fragile").play(&[(0, on(60))], 1000);
    home::write_patch("fragile", "modules:\n  a: { type: oscilator }");
    daw.wait_until(|daw| daw.shown(PATCH) == "fragile (not loaded)");
    assert!(daw.log().contains("fragile.yaml:2: unknown module type `oscilator`"), "{}", daw.log());
    assert!(daw.play(&[], 2000).iter().all(|frame| *frame == [0.25; 2]));

    let mut other = Daw::new();
    let slot = other.parse(PATCH, "fragile").unwrap();
    assert_key(&other.choose("fragile").note()[1000..], RATE, 60.0);
    other.choose("plain");
    std::fs::remove_file(file).unwrap();
    other.wait_until(|other| other.text(PATCH, slot) == "fragile (missing)");
    assert!(daw.play(&[], 2000).iter().all(|frame| *frame == [0.25; 2]));
    home::write_patch("fragile", &steady_at("0.5"));
    play_until(&mut daw, 0.5);
    assert_eq!(daw.shown(PATCH), "fragile");
}

#[test]
fn a_new_patch_joins_the_menu_and_moves_no_other() {
    home::write_patch("m-early", STEADY);
    let mut daw = Daw::new();
    let slots = |daw: &mut Daw| ["plain", "acid", "oboe", "m-early"].map(|name| daw.parse(PATCH, name).unwrap());
    let before = slots(&mut daw);
    home::write_patch("a-late", &steady_at("0.5"));
    home::write_patch("more/m-early", &steady_at("0.75"));
    daw.wait_until(|daw| daw.parse(PATCH, "more/m-early").is_some());
    assert_eq!(slots(&mut daw), before);
    assert_eq!(["a-late", "m-early", "more/m-early"].map(|name| daw.choose(name).note()[9000][0]), [0.5, 0.25, 0.75]);
    daw.set(PATCH, 255.0);
    assert_eq!(daw.note()[9000], [0.75; 2]);
}

#[test]
fn in_real_time_a_new_patch_takes_over_the_keys_the_bend_and_the_pedal() {
    home::write_patch("flat", STEADY);
    let mut daw = Daw::new();
    daw.choose("flat").set_mode(RenderMode::Realtime);
    let hands = [[0xB0, 101, 0], [0xB0, 100, 0], [0xB0, 6, 7], [0xB0, 101, 127], [0xE0, 0, 0], [0xB0, 64, 127]];
    let host_events: Vec<_> = hands
        .map(HostEvent::Midi)
        .into_iter()
        .chain([on(60), on(72), off(72)])
        .map(|host_event| (0, host_event))
        .collect();
    daw.play(&host_events, 1000);
    daw.choose("plain").wait_until(|daw| daw.play(&[], 1000).iter().any(|frame| frame[0] < 0.0));
    assert_key(&daw.play(&[(0, off(60))], 20_000)[2000..], RATE, 53.0);
    assert_eq!(peak(&daw.play(&[(0, HostEvent::Midi([0xB0, 64, 0]))], 8000)[5000..]), 0.0);
}

#[test]
fn the_patch_before_fades_out_even_if_another_is_chosen_meanwhile() {
    home::write_patch("fading", STEADY);
    home::write_patch("mute", "modules: { o: oscillator }");
    let mut daw = Daw::new();
    daw.choose("fading").play(&[(0, on(60))], 1000);
    let mut frames = daw.choose("mute").play(&[], 100);
    daw.set_mode(RenderMode::Realtime);
    let state = daw.save();
    assert!(daw.load(&state));
    frames.extend(daw.play(&[], 900));
    assert!(frames[0] == [0.25; 2] && steepest(&frames) < 0.001 && frames[999] == [0.0; 2]);
}
