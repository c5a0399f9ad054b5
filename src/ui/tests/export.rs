//! Exporting from the editor.

use std::path::Path;
use std::time::{Duration, Instant};

use super::Harness;
use crate::document::Request;
use crate::dsp::{LoudnessMeter, measure};
use crate::files::sound::{Extent, decode};

/// A pattern of the test song lasts two seconds.
const PATTERN_FRAMES: usize = 96_000;

fn desk_in(folder: &Path) -> Harness {
    Harness::with(Harness::test_song(&["00 | A-4 01 | A-4 02", "08 | OFF"]), Some(&folder.join("tune.yaml")), "")
}

pub fn finish(app: &mut Harness) -> &mut Harness {
    let deadline = Instant::now() + Duration::from_secs(120);
    while app.document().exporter.progress().is_some() {
        assert!(app.shows("export ").workspace.next_tick().is_some());
        app.wait(0.005);
        assert!(Instant::now() < deadline, "the export does not end");
        std::thread::yield_now();
    }
    app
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
    let (mut app, wav) = (desk_in(folder.path()), folder.path().join("tune.wav"));
    finish(app.keys("alt+e enter enter")).shows("tune.wav");
    assert!(samples(&wav).len() >= PATTERN_FRAMES && measure::peak(&samples(&wav)) > 0.3);
    app.keys("alt+e").answer("bits").keys("enter").shows("16").answer("rate").answer("22.05 kHz");
    app.keys("enter enter").shows("Replace it?").keys("y");
    finish(&mut app);
    let spec = hound::WavReader::open(&wav).unwrap().spec();
    assert_eq!((spec.sample_rate, spec.bits_per_sample), (22_050, 16));
}

#[test]
fn a_range_is_exported_as_a_seamless_loop_or_as_loops_with_a_fade() {
    let folder = tempfile::tempdir().unwrap();
    let (mut app, wav) = (desk_in(folder.path()), folder.path().join("tune.wav"));
    app.keys("alt+o + enter z alt+o = = alt+e").answer("range").answer("01").answer("02").shows("positions 01 to 02");
    finish(app.answer("ending").answer("seamless").keys("enter enter"));
    assert_eq!((samples(&wav).len(), pitch(&samples(&wav))), (2 * PATTERN_FRAMES, 262.0));
    finish(app.keys("alt+e").answer("ending").answer("fade").answer("3").answer("1").keys("enter enter y"));
    assert_eq!(samples(&wav).len(), 6 * PATTERN_FRAMES + 48_000);
}

#[test]
fn stems_hold_one_instrument_each_and_are_equally_long() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = desk_in(folder.path());
    finish(app.keys("alt+e").answer("stems").answer("export").keys("enter"));
    let [sine, high] = ["tune-01-sine.wav", "tune-02-high.wav"].map(|name| samples(&folder.path().join(name)));
    assert_eq!((sine.len(), pitch(&sine), pitch(&high)), (high.len(), 440.0, 880.0));
    app.keys("alt+e enter enter").shows("Replace it?");
}

/// Of a file in any format.
fn loudness(path: &Path) -> f64 {
    let audio = decode(&std::fs::read(path).unwrap(), Extent::whole()).unwrap().audio;
    let (mut meter, sides) = (LoudnessMeter::new(audio.rate), &audio.channels);
    sides[0].iter().zip(&sides[sides.len() - 1]).for_each(|(left, right)| meter.add([*left, *right]));
    meter.integrated().unwrap()
}

fn holds_text(path: &Path, text: &str) -> bool {
    std::fs::read(path).unwrap().windows(text.len()).any(|bytes| bytes == text.as_bytes())
}

#[test]
fn a_flac_file_is_exported_with_its_tags_at_a_loudness() {
    let folder = tempfile::tempdir().unwrap();
    let (mut app, flac) = (desk_in(folder.path()).sized((300, 40)), folder.path().join("tune.flac"));
    app.keys("alt+e").lacks("Artist").answer("loudness").keys("enter").shows("-14 LUFS");
    app.answer("format").shows("Export to FLAC").answer("artist").answer("Zoë").shows("Zoë");
    finish(app.answer("export").keys("enter"));
    app.shows("-14.0 LUFS").shows("no limiting");
    assert!(holds_text(&flac, "ARTIST=Zoë") && (loudness(&flac) + 14.0).abs() < 0.1);
    app.keys("alt+e").answer("loudness").answer("off").shows("as mixed");
    app.answer("bits").shows("16").lacks("float");
}

#[test]
fn a_script_gives_the_finishing_as_arguments() {
    let folder = tempfile::tempdir().unwrap();
    let (mut app, flac) = (desk_in(folder.path()), folder.path().join("a.flac"));
    let export = format!("export.song '{}'", flac.display());
    finish(app.script(&format!("{export} loudness=-20 dc=remove 'tags=album=First; track=2'")));
    assert!(holds_text(&flac, "TRACKNUMBER=2") && (loudness(&flac) + 20.0).abs() < 0.1);
    assert!(app.try_script(&format!("{export} bits=32")).unwrap_err().contains("FLAC holds no floats"));
    assert!(app.try_script(&format!("{export} sends=apart")).unwrap_err().contains("needs `stems`"));
}

#[test]
fn the_list_removes_a_dc_offset_and_takes_the_returns_apart() {
    let folder = tempfile::tempdir().unwrap();
    let text = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/narrow-pulse.yaml")).unwrap();
    let mix = "mix: { modules: { echo: { type: delay, mix: 1 } }, pipes: [a -> out, a -> echo * 0.1, echo -> out] }";
    let song = crate::files::parse_song(&format!("{text}{mix}"), Path::new("tune.yaml")).unwrap().value;
    let mut app = Harness::with(song, Some(&folder.path().join("tune.yaml")), "").sized((300, 40));
    finish(app.keys("alt+e").lacks("Sends").keys("enter enter")).shows("DC offset of -13.0 %");
    app.keys("alt+e").answer("dc").answer("stems").answer("sends").answer("export").keys("enter");
    finish(&mut app).shows("DC 0.00 %").lacks("DC offset");
    assert!(measure::peak(&samples(&folder.path().join("tune-02-echo-return.wav"))) > 0.01);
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
    let mut app = desk_in(folder.path());
    app.command("song.tempo")
        .answer("20")
        .keys("alt+e")
        .answer("ending")
        .answer("tails")
        .answer("999")
        .keys("enter enter");
    app.keys("x").shows("D-4 01").shows("cancel export").keys("alt+e enter").shows("An export is running");
    assert!(!app.keys("ctrl+q").shows("export").keys("n").take_requests().contains(&Request::Quit));
    finish(app.keys("ctrl+alt+e")).shows("cancel");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}
