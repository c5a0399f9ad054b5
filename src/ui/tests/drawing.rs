//! The options that are not words: harmonics and cycles, which are drawn, and sound files.

use super::{Harness, SIZES};
use crate::editor::{MouseAction, Pane};
use crate::modules::{OptionKind, OptionSpec, OptionValue, Spec, find};
use crate::song::{GraphRef, Module, ModuleKind};

static OPTIONS: [OptionSpec; 4] = [
    OptionSpec::choice("wave", &["sine"], ""),
    OptionSpec { name: "partials", kind: OptionKind::Harmonics { default: &[1.0], most: 40 }, help: "" },
    OptionSpec { name: "table", kind: OptionKind::Cycles { most: 2, most_points: 64 }, help: "" },
    OptionSpec { name: "file", kind: OptionKind::Sound, help: "" },
];

/// The matrix on an oscillator that has been given an option of every kind.
fn app(size: (u16, u16), path: Option<&std::path::Path>) -> Harness {
    let spec = Box::leak(Box::new(Spec { name: "test", options: &OPTIONS, ..*find("oscillator").unwrap() }));
    let mut song = Harness::test_song(&[]);
    song.graph_mut(GraphRef::Voice(0)).unwrap().modules[0] = Module::new("osc", spec);
    let mut app = Harness::with(song, path, "").sized(size);
    app.keys("f3");
    app
}

fn option(app: &Harness, index: usize) -> OptionValue {
    let ModuleKind::Builtin { options, .. } = &app.song().instruments[0].patch.voice.modules[0].kind else {
        panic!("the oscillator is gone")
    };
    options[index].clone()
}

#[test]
fn harmonics_are_drawn_by_key_and_only_those_in_use_are_kept() {
    for mut app in SIZES.map(|size| app(size, None)) {
        app.go("osc.partials").shows("Enter draw").keys("enter").shows("Draw: osc.partials");
        app.keys("right right shift+up down").shows("Harmonic 3").keys("shift+right right =").answer("-25%");
        assert_eq!(option(&app, 1), OptionValue::Harmonics(vec![1.0, 0.0, 0.4, 0.4, -0.25]));
        assert_eq!(app.keys("n").pitch(), Some(69));
        app.keys(&"ctrl+right ".repeat(9)).shows("Harmonic 40").keys("alt+w").answer("square");
        let OptionValue::Harmonics(square) = option(&app, 1) else { panic!("no harmonics") };
        assert_eq!((square.len(), &square[..5]), (39, &[1.0, 0.0, 0.3333, 0.0, 0.2][..]));
        app.keys("ctrl+z esc").shows("Matrix");
        assert_eq!(option(&app, 1), OptionValue::Harmonics(vec![1.0, 0.0, 0.4, 0.4, -0.25]));
    }
}

#[test]
fn cycles_are_drawn_resampled_added_and_removed() {
    for mut app in SIZES.map(|size| app(size, None)) {
        app.go("osc.table").keys("enter").shows("cycle 1 of 1").keys("alt+r").answer("4");
        assert_eq!(option(&app, 2), OptionValue::Cycles(vec![vec![0.0, 1.0, 0.0, -1.0]]));
        app.keys("alt+a")
            .shows("cycle 2 of 2")
            .keys("shift+up right right right alt+l")
            .keys("alt+a")
            .shows("at most 2 cycles");
        assert_eq!(option(&app, 2), OptionValue::Cycles(vec![vec![0.0, 1.0, 0.0, -1.0], vec![0.5, 0.0, -0.5, -1.0]]));
        app.keys("tab alt+x alt+s").shows("cycle 1 of 1");
        assert_eq!(option(&app, 2), OptionValue::Cycles(vec![vec![0.0, 0.0, -0.5, -0.5]]));
    }
}

#[test]
fn a_drawn_harmonic_and_a_drawn_cycle_are_heard() {
    let mut app = Harness::new(&[]);
    app.keys("f3 alt+x a").answer("additive");
    assert_eq!(app.go("add.harmonics").keys("enter delete right right shift+up z").pitch(), Some(79));
    app.keys("esc alt+x a").answer("wavetable").go("wav.waves");
    assert_eq!(app.keys("enter alt+w").answer("silence").wait(0.5).keys("z").pitch(), None);
    assert_eq!(app.keys("alt+w").answer("square").keys("z").pitch(), Some(60));
}

#[test]
fn a_quick_stroke_of_the_mouse_leaves_no_gap() {
    for mut app in SIZES.map(|size| app(size, None)) {
        let editor = app.go("osc.table").keys("enter alt+r").answer("5").view();
        let (area, _) = editor.drawing().unwrap().areas(editor.layout().pane(Pane::Matrix));
        app.mouse(MouseAction::Press, (area.x, area.y)).mouse(MouseAction::Drag, (area.right(), area.bottom()));
        assert_eq!(option(&app, 2), OptionValue::Cycles(vec![vec![1.0, 0.5, 0.0, -0.5, -1.0]]));
    }
}

#[test]
fn a_sound_file_is_chosen_with_completion_and_named_from_the_songs_folder() {
    let folder = tempfile::tempdir().unwrap();
    let format =
        hound::WavSpec { channels: 1, sample_rate: 8000, bits_per_sample: 16, sample_format: hound::SampleFormat::Int };
    let mut wav = hound::WavWriter::create(folder.path().join("snare.wav"), format).unwrap();
    (0..800).for_each(|frame: i16| wav.write_sample(frame * 40).unwrap());
    wav.finalize().unwrap();
    std::fs::write(folder.path().join("broken.wav"), "no sound").unwrap();
    for mut app in SIZES.map(|size| app(size, Some(&folder.path().join("song.yaml")))) {
        app.go("osc.file").keys("enter").shows("snare.wav").answer("broken.wav");
        assert!(app.view().prompt().is_some() && !app.document().is_unsaved());
        app.keys("esc enter").type_text("sn").keys("tab enter").shows("osc.file is snare.wav");
        assert_eq!(option(&app, 3).as_audio().map(|audio| audio.channels[0].len()), Some(800));
        assert_eq!(option(app.keys("backspace"), 3), OptionValue::Sound(None));
    }
}

#[test]
fn a_guessed_length_of_wave_is_told_until_it_is_set() {
    let folder = tempfile::tempdir().unwrap();
    let bank = crate::modules::Audio::new(44_100, vec![crate::dsp::measure::noise(1, 16_384)]);
    std::fs::write(folder.path().join("bank.wav"), crate::files::sound::encode(&bank).0).unwrap();
    let text =
        "instruments: [{ name: w, modules: { osc: wavetable }, pipes: [osc -> out] }]\npatterns: { p: { rows: 1 } }";
    let path = folder.path().join("song.yaml");
    let mut app = Harness::with(crate::files::parse_song(text, &path).unwrap().value, Some(&path), "").sized((160, 50));
    app.keys("f3").go("osc.file").keys("enter").answer("bank.wav");
    app.shows("64 waves of 256 frames is a guess");
    app.keys("up down").shows("osc.file is bank.wav: 64 waves of 256 frames is a guess");
    app.script("input.set w.osc.frames 512")
        .keys("up down")
        .shows("osc.file is bank.wav: 32 waves of 512 frames")
        .lacks("a guess");
}

#[test]
fn every_view_of_the_matrix_and_the_scope_fits_any_size_and_has_ascii_likenesses() {
    let views = [
        "alt+s z",
        "alt+m alt+f",
        "\\ |",
        "alt+f down enter",
        "esc down enter",
        "esc tab",
        "f4 tab",
        "tab",
        "tab enter - - - - - -",
    ];
    let mut app = app(SIZES[0], None);
    for keys in views {
        app.keys(keys).wait(0.05);
        for size in [(60, 16), (61, 40), (80, 24), (100, 16), (130, 33), (400, 90)] {
            app = app.sized(size);
            for _ in 0..2 {
                app.keys("alt+z").terminal_style.unicode = true;
                let questions = app.screen().matches('?').count();
                app.terminal_style.unicode = false;
                assert_eq!(app.screen().matches('?').count(), questions, "after {keys}:\n{}", app.screen());
            }
        }
    }
}
