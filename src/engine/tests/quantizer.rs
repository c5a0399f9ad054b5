//! The quantizer in a song's tuning.

use super::*;

/// It gives half of its pitch, in octaves from C-4.
fn tuned(tuning: &str, settings: &str, level: &str) -> Song {
    let graph = format!("modules: {{ q: {{ type: quantizer, {settings} }} }}, pipes: [q -> out * 0.5]");
    match level {
        "voice" => song_with(&format!("tuning: {tuning}"), &graph, "0 | C-4"),
        "effects" => song_with(&format!("tuning: {tuning}"), &format!("{GATE}, effects: {{ {graph} }}"), "0 | C-4"),
        _ => song_with(&format!("tuning: {tuning}\nmix: {{ {graph} }}"), GATE, "0 | C-4"),
    }
}

fn cents(sample: f32) -> f64 {
    2400.0 * f64::from(sample)
}

#[test]
fn it_gives_the_degrees_of_any_tuning() {
    let just = "{ scale: [9/8, 5/4, 4/3, 3/2, 5/3, 15/8, 2/1], \
                keymap: { period: 7, degrees: [0, x, 1, x, 2, 3, x, 4, x, 5, x, 6] } }";
    let cases = [
        ("{ divisions: 19 }", "in: 0.1", 2.0 * 1200.0 / 19.0),
        ("{ divisions: 19 }", "in: 0.1, scale: major", 3.0 * 1200.0 / 19.0),
        ("{ divisions: 31 }", "in: -0.68, scale: major", 10.0 * 1200.0 / 31.0 - 1200.0),
        ("{ divisions: 31 }", "in: 0.7, scale: custom, root: C#4, note2: 25", 26.0 * 1200.0 / 31.0),
        ("{ divisions: 13, period: 3/1 }", "in: 1.6", 1901.955),
        ("{ divisions: 12, reference: 432 Hz }", "in: 0.75", 900.0 - 31.767),
        (just, "in: 0.34", 386.314),
        (just, "in: 0.7, scale: custom, root: D-4, note2: 2, note3: 4", 884.359),
        (just, "in: 0.6, scale: custom, root: F#4", 498.045),
        // A scale may be in any order, may fall, and may have one pitch only.
        ("{ scale: [700.0, 1500.0, 1200.0] }", "in: 0.2", 300.0),
        ("{ scale: [-500.0, -1200.0] }", "in: 0.5", 700.0),
        ("{ scale: [1/1] }", "in: 0.9, scale: blues", 0.0),
    ];
    for (tuning, settings, wanted) in cases {
        let heard = cents(Live::playing(&tuned(tuning, settings, "voice")).run(500)[499]);
        assert!((heard - wanted).abs() < 0.01, "{settings} in {tuning}: {heard} cents");
    }
}

#[test]
fn a_new_tuning_reaches_it_while_it_plays() {
    for level in ["voice", "effects", "mix"] {
        let mut live = Live::playing(&tuned("{ divisions: 12 }", "in: 0.41", level));
        assert!((cents(live.run(1000)[999]) - 500.0).abs() < 0.01, "{level}");
        live.edit(|song| {
            song.tuning = crate::song::Tuning::equal(5).into();
            Ok(())
        });
        let heard = live.run(3000);
        assert!(heard.iter().all(|sample| (479.9..500.1).contains(&cents(*sample))), "{level}");
        assert!((cents(heard[2999]) - 480.0).abs() < 0.01, "{level}");
    }
}
