//! Connecting by name.

use super::library::opened;
use crate::dsp::measure;
use crate::editor::Pane;
use crate::editor::view::prompt::Prompt;
use crate::ui::tests::Harness;

/// The ratio of the highest spectral centroid to the lowest, over a second of a note that has settled.
fn brightness_swing(app: &mut Harness) -> f64 {
    let centroid = |samples: &[f32]| {
        let bins = measure::spectrum(samples, 16_000.0);
        bins.iter().map(|(hertz, level)| hertz * level).sum::<f64>() / bins.iter().map(|(_, level)| level).sum::<f64>()
    };
    let centroids: Vec<f64> = app.keys("f12 f5").wait(0.9).listen(1.0).chunks(1000).map(centroid).collect();
    centroids.iter().copied().fold(0.0, f64::max) / centroids.iter().copied().fold(f64::MAX, f64::min)
}

#[test]
fn from_the_pattern_an_lfo_is_on_a_cutoff_in_nine_keys_and_the_brightness_moves() {
    const KEYS: [&str; 9] = ["alt+/", "l", "f", "o", "space", "c", "u", "t", "enter"];
    let mut app = opened("bass");
    let before = app.song().clone();
    assert!(before.instruments[0].patch.voice.modules.iter().all(|module| module.type_name() != "lfo"));
    assert_eq!(app.view().panes.focus, Pane::Pattern);
    let still = brightness_swing(&mut app);
    KEYS.iter().for_each(|key| _ = app.keys(key));
    app.shows("Added lfo: lfo moves lpf.cutoff by up to 1 octave").has_pipe("lfo lpf.cutoff 1.000");
    let moving = brightness_swing(&mut app);
    println!("the centroid swings by a factor of {still:.2} before and {moving:.2} after");
    assert!(moving > 2.0 * still, "{still} {moving}");
    app.keys("+").has_pipe("lfo lpf.cutoff 1.250");
    assert_eq!(*app.keys("ctrl+z ctrl+z").song(), before);
    assert_eq!(app.view().panes.focus, Pane::Pattern);
}

fn first_guess(app: &Harness) -> &str {
    let Some(Prompt::Pick(pick)) = app.view().prompt() else { panic!("no list:\n{}", app.screen()) };
    &pick.items[pick.chosen().unwrap()].value
}

#[test]
fn the_best_guess_comes_first_and_the_others_are_in_sight() {
    let mut app = opened("oboe");
    assert_eq!(first_guess(app.keys("alt+/").type_text("lfo").shows("sway").shows("add a new one")), "lfo");
    assert_eq!(first_guess(app.keys("enter")), "lpf.cutoff", "the lowpass, though the highpass is listed first");
    assert_eq!(first_guess(app.shows("hpf.cutoff").type_text("hp cut")), "hpf.cutoff");
    assert_eq!(first_guess(app.keys("esc alt+/").type_text("vel")), "note.velocity");
    assert_eq!(first_guess(app.keys("esc alt+/").type_text("en")), "env");
    assert_eq!(first_guess(app.keys("esc f3").go("reed.width").keys("alt+/").type_text("sw ")), "reed.width");
    assert_eq!(first_guess(app.keys("esc alt+/").type_text("reed ")), "hpf.in");
    assert!(!app.keys("esc").document().is_unsaved());
}

#[test]
fn it_reaches_the_effects_the_mix_and_a_nested_patch_from_any_pane() {
    let mut app = Harness::new(&[]);
    app.script("matrix.add delay graph=effects:sine\nmatrix.add reverb graph=mix:");
    app.keys("f4 alt+/").answer("wheel feedb").shows("Matrix: 01 sine effects").has_pipe("note.wheel delay.feedback");
    app.keys("alt+i alt+/").answer("lfo size").shows("Matrix: mix").has_pipe("lfo reverb.size");
    // The mix's LFO cannot reach the voice, which gets its own.
    app.keys("f2 alt+/").answer("lfo osc.tune").shows("[voice]").has_pipe("lfo osc.tune");
    app.keys("alt+/").type_text("lfo").keys("down space").answer("amp.gain").has_pipe("lfo2 amp.gain");
    app.go("osc.tune").keys("ctrl+alt+g").answer("core").keys("ctrl+e alt+/").answer("envelope width");
    app.shows("sine/core").has_pipe("env osc.width").has_pipe("note.gate env.gate");
}

#[test]
fn a_pipe_that_is_there_is_only_gone_to_and_one_that_cannot_be_heard_says_why() {
    let mut app = Harness::new(&[]);
    assert!(!app.keys("alt+/").answer("env gain").shows("Already connected").document().is_unsaved());
    app.keys("-").has_pipe("env amp.gain 0.95");
    app.script("matrix.add lfo module=sine.osc");
    let mut app = app.sized((200, 50));
    app.keys("alt+/").answer("env lfo.rate").shows("No pipe leads from lfo to the output");
    app.keys("alt+/").answer("lfo tune").keys("alt+/").answer("vel fade").shows("raise it from 0");
}

#[test]
fn a_script_names_both_ends_exactly_and_may_give_the_amount() {
    let mut app = Harness::new(&[]);
    let said = app.try_script("matrix.connect lfo osc.freq '7 st'").unwrap();
    assert_eq!(said, "Added lfo: lfo moves osc.freq by up to 7 semitones");
    app.script("matrix.connect new:lfo osc.tune\nmatrix.connect lfo2 osc.tune 3\nmatrix.connect sine mix:out.left");
    app.keys("f3").has_pipe("lfo2 osc.tune 3").keys("shift+tab").has_pipe("sine out.left");
    app.script("matrix.connect env high.osc.tune\nmatrix.connect note.velocity osc.width instrument=high");
    app.keys("tab >").has_pipe("env osc.tune").has_pipe("note.velocity osc.width");
    let before = app.song().clone();
    for (line, cause) in [
        ("evn osc.tune", "did you mean `env`?"),
        ("lfo osc.tun", "did you mean `osc.tune`?"),
        ("env mix:out", "env cannot reach mix:out"),
        ("envelope mix:out", "cannot reach"),
        ("lfo osc.tune loud", "not a number"),
        ("lfo", "it needs `to`"),
    ] {
        let error = app.try_script(&format!("matrix.connect {line}")).unwrap_err();
        assert!(error.contains(cause), "{line}: {error}");
    }
    assert_eq!(*app.song(), before);
}
