//! Exporting from the editor.

use std::path::Path;
use std::time::{Duration, Instant};

use super::Desk;
use crate::dsp::measure;
use crate::editor::Request;

/// A pattern of the test song lasts two seconds.
const PATTERN_FRAMES: usize = 96_000;

fn desk_in(folder: &Path) -> Desk {
    Desk::with(Desk::song(&["00 | A-4 01 | A-4 02", "08 | OFF"]), Some(&folder.join("tune.yaml")), "")
}

pub fn finish(desk: &mut Desk) -> &mut Desk {
    let deadline = Instant::now() + Duration::from_secs(120);
    while desk.editor.export_progress().is_some() {
        assert!(desk.shows("export ").editor.next_tick().is_some());
        desk.wait(0.005);
        assert!(Instant::now() < deadline, "the export does not end");
        std::thread::yield_now();
    }
    desk
}

/// The left side, of a 24-bit file.
pub fn samples(path: &Path) -> Vec<f32> {
    let samples = hound::WavReader::open(path).unwrap().into_samples::<i32>().step_by(2);
    samples.map(|sample| sample.unwrap() as f32 / 8_388_608.0).collect()
}

fn pitch(samples: &[f32]) -> f64 {
    measure::strongest(&samples[1000..20_000], 48_000.0, 20.0..5000.0).round()
}

#[test]
fn the_song_is_exported_beside_its_file_and_replaced_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let (mut desk, wav) = (desk_in(folder.path()), folder.path().join("tune.wav"));
    finish(desk.keys("alt+e enter enter")).shows("tune.wav");
    assert!(samples(&wav).len() >= PATTERN_FRAMES && measure::peak(&samples(&wav)) > 0.3);
    desk.keys("alt+e").answer("bits").keys("enter").shows("16").answer("rate").answer("22.05 kHz");
    desk.keys("enter enter").shows("Replace it?").keys("y");
    finish(&mut desk);
    let spec = hound::WavReader::open(&wav).unwrap().spec();
    assert_eq!((spec.sample_rate, spec.bits_per_sample), (22_050, 16));
}

#[test]
fn a_range_is_exported_as_a_seamless_loop_or_as_loops_with_a_fade() {
    let folder = tempfile::tempdir().unwrap();
    let (mut desk, wav) = (desk_in(folder.path()), folder.path().join("tune.wav"));
    desk.keys("alt+o + enter z alt+o = = alt+e").answer("range").answer("01").answer("02").shows("positions 01 to 02");
    finish(desk.answer("ending").answer("seamless").keys("enter enter"));
    assert_eq!((samples(&wav).len(), pitch(&samples(&wav))), (2 * PATTERN_FRAMES, 262.0));
    finish(desk.keys("alt+e").answer("ending").answer("fade").answer("3").answer("1").keys("enter enter y"));
    assert_eq!(samples(&wav).len(), 6 * PATTERN_FRAMES + 48_000);
}

#[test]
fn stems_hold_one_instrument_each_and_are_equally_long() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = desk_in(folder.path());
    finish(desk.keys("alt+e").answer("stems").answer("export").keys("enter"));
    let [sine, high] = ["tune-01-sine.wav", "tune-02-high.wav"].map(|name| samples(&folder.path().join(name)));
    assert_eq!((sine.len(), pitch(&sine), pitch(&high)), (high.len(), 440.0, 880.0));
    desk.keys("alt+e enter enter").shows("Replace it?");
}

#[test]
fn one_note_of_the_selected_instrument_becomes_a_sample() {
    let folder = tempfile::tempdir().unwrap();
    finish(desk_in(folder.path()).keys(">").command("export.note").answer("a3").answer("500 ms").keys("enter"));
    let sample = samples(&folder.path().join("high-A3.wav"));
    assert!(pitch(&sample) == 440.0 && (24_000..48_000).contains(&sample.len()), "{} frames", sample.len());
}

#[test]
fn editing_goes_on_during_an_export_and_cancelling_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = desk_in(folder.path());
    desk.command("song.tempo")
        .answer("20")
        .keys("alt+e")
        .answer("ending")
        .answer("tails")
        .answer("999")
        .keys("enter enter");
    desk.keys("x").shows("D-4 01").shows("cancel export").keys("alt+e enter").shows("An export is running");
    assert!(!desk.keys("ctrl+q").shows("export").keys("n").editor.take_requests().contains(&Request::Quit));
    finish(desk.keys("ctrl+alt+e")).shows("cancel");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}
