//! Pipes, loops, stereo, nesting and runaways.

use super::*;
use crate::dsp::measure::{peak, strongest};
use crate::song::{GraphRef, Port, Target};

/// The modules and pipes of a chain of amplifiers from `source` to the output, listed backwards.
fn chain(source: &str, length: usize, closing: &str) -> String {
    let modules: Vec<_> = (0..length).rev().map(|index| format!("m{index}: {{ type: amplifier }}")).collect();
    let links: String = (1..length).rev().map(|index| format!("m{} -> m{index}, ", index - 1)).collect();
    format!(
        "modules: {{ {} }}, pipes: [m{} -> out, {links}{source} -> m0 * 0.5{closing}]",
        modules.join(", "),
        length - 1
    )
}

/// The same graph in a voice, in effects and in the mix, each fed a step of ½ at the start.
fn at_every_level(graph: impl Fn(&str) -> String) -> [Vec<f32>; 3] {
    let unity = "pipes: [note.gate -> out]";
    [
        song(&graph("note.gate"), "00 | C-4"),
        song(&format!("{unity}, effects: {{ {} }}", graph("voices")), "00 | C-4"),
        song_with(&format!("tracks: [a]\nmix: {{ {} }}", graph("i")), unity, "00 | C-4"),
    ]
    .map(|song| Live::playing(&song).run(200))
}

#[test]
fn a_chain_is_not_late_in_whatever_order_it_is_listed() {
    for heard in at_every_level(|source| chain(source, 9, "")) {
        assert_eq!(heard, [0.5; 200]);
    }
}

#[test]
fn a_loop_through_any_number_of_modules_is_exactly_one_sample_late() {
    let wanted: Vec<_> = (0..200).map(|frame| if frame % 2 == 0 { 0.5 } else { 0.0 }).collect();
    for length in [1, 2, 3, 7, 40] {
        for heard in at_every_level(|source| chain(source, length, &format!(", m{} -> m0 * -1", length - 1))) {
            assert_eq!(heard, wanted, "{length} modules");
        }
    }
}

#[test]
fn the_late_pipe_is_the_one_that_closes_the_loop_in_file_order() {
    let first_sample = |pipes| {
        let patch = format!(
            "modules: {{ a: {{ type: amplifier }}, b: {{ type: amplifier }} }}, pipes: [note.gate -> a * 0.5, b -> out, {pipes}]"
        );
        hear(&song(&patch, "00 | C-4"))[0]
    };
    assert_eq!([first_sample("a -> b, b -> a * 0"), first_sample("b -> a * 0, a -> b")], [0.5, 0.0]);
}

#[test]
fn every_voice_of_a_large_pool_has_its_own_loop() {
    let mut live = Live::stopped(
        &song(&format!("voices: 128, {}", chain("note.gate", 2, ", m1 -> m0 * -1")), "00 | OFF"),
        Settings::new(RATE),
    );
    (0..100).for_each(|key| live.controller.note_on(live.instrument(0), crate::song::Key::new(key).unwrap(), 1));
    let heard = live.run(200);
    assert!(heard.chunks(2).all(|pair| (pair[0] - 50.0 / 127.0).abs() < 1e-5 && pair[1] == 0.0));
}

#[test]
fn frequencies_move_in_octaves_and_a4_is_440_hz() {
    assert!((strongest(&hear(&song(SINE, "00 | A-4"))[..48_000], 48_000.0, 20.0..20_000.0) - 440.0).abs() < 0.001);
}

#[test]
fn a_pipe_to_one_side_leaves_the_other_alone() {
    let first_frame = |pipes| render_song(&song(&format!("velocity: false, pipes: [{pipes}]"), "00 | C-4"))[0];
    assert_eq!(first_frame("note.gate -> out.left"), [1.0, 0.0]);
    assert_eq!(first_frame("note.gate -> out.right"), [0.0, 1.0]);
    assert_eq!(first_frame("note.gate -> out.left, note.gate -> out.right * 0.5"), [1.0, 0.5]);
}

#[test]
fn a_mono_module_that_is_fed_stereo_runs_on_both_sides() {
    let effects =
        "effects: { modules: { d: { type: delay, time: 1 ms, mix: 1, feedback: 0 } }, pipes: [voices -> d, d -> out] }";
    let heard = render_song(&song(
        &format!("pipes: [note.gate -> out.left * 0.25, note.gate -> out.right * -0.5], {effects}"),
        "00 | C-4",
    ));
    assert_eq!([heard[46], heard[50]], [[0.0; 2], [0.25, -0.5]]);
}

#[test]
fn a_nested_patch_gives_the_samples_of_the_same_graph_laid_flat() {
    let common = "note.pitch -> o.freq, note.gate -> out * 0.01";
    let flat = format!(
        "modules: {{ o: {{ type: oscillator }}, f: {{ type: filter }} }}, pipes: [{common}, o -> f, note.gate -> f.cutoff, f -> o.phase * 0.3, f -> out * 0.5]"
    );
    let inner = "type: patch, modules: { sound: { type: input }, lift: { type: input, value: 1 }, f: { type: filter }, copy: { type: output } }, \
                 pipes: [sound -> f, lift -> f.cutoff, f -> out, f -> copy]";
    let nested = format!(
        "modules: {{ o: {{ type: oscillator }}, n: {{ {inner} }} }}, pipes: [{common}, o -> n, n.copy -> o.phase * 0.3, n -> out * 0.5]"
    );
    let [flat, nested] = [flat, nested].map(|patch| Live::playing(&song(&patch, "00 | C-4")).run(4800));
    assert!(peak(&flat) > 0.3 && flat == nested);
}

#[test]
fn a_bypassed_module_passes_its_sound_on() {
    let patch = "modules: { a: { type: amplifier, gain: 0.1, bypass: true } }, pipes: [note.gate -> a * 0.5, note.gate -> a.gain, a -> out]";
    assert_eq!(hear(&song(patch, "00 | C-4"))[0], 0.5);
}

#[test]
fn a_runaway_voice_or_effect_is_named_and_the_others_play_on() {
    let blows_up =
        |source| format!("modules: {{ a: {{ type: amplifier }} }}, pipes: [{source} -> a, a -> a * 1000, a -> out]");
    let (voice, effects) = (blows_up("note.gate"), format!("{GATE}, effects: {{ {} }}", blows_up("voices")));
    for (bad, line) in [(voice, "bad: a voice ran away and was reset"), (effects, "bad: a ran away and was reset")] {
        let mut live = Live::playing(&song(&format!("{GATE} }}\n  - {{ name: bad, {bad}"), "00 | C-4 01 | C-4 02"));
        assert_eq!(live.run(1000), [0.5; 1000]);
        assert_eq!(live.controller.take_runaways(), [line]);
    }
}

#[test]
fn the_guard_holds_full_scale_and_touches_nothing_within_it() {
    let mut live = Live::playing(&song("pipes: [note.gate -> out]", "00 | C-4; 01 | ... | C-4; 02 | ... | OFF"));
    assert_eq!(live.run(ROW - 64), [1.0; ROW - 64]);
    assert_eq!(live.controller.status().guarded_frames, 0);
    assert_eq!(peak(&live.run(6 * ROW)), 1.0);
    assert_eq!(live.run(100), [1.0; 100]);
    assert!(live.controller.status().peak == 2.0 && live.controller.status().guarded_frames > 0);
}

#[test]
fn the_screen_can_probe_a_source_and_watch_an_input() {
    let target = |module, port| Target { graph: GraphRef::Voice(0), within: Vec::new(), port: Port::new(module, port) };
    let mut live = Live::playing(&song(SINE, "00 | C-4 | C-5"));
    live.controller.set_probes(vec![target("osc", "out")]);
    live.controller.watch(vec![target("osc", "freq")]);
    live.run(10_000);
    let probed = side(live.controller.probed(&target("osc", "out")).unwrap(), 0);
    assert!((peak(&probed) - 1.0).abs() < 1e-3 && (strongest(&probed, 48_000.0, 20.0..2000.0) - 523.25).abs() < 0.1);
    assert!((live.controller.watched(&target("osc", "freq")).unwrap() - 523.25).abs() < 0.01);
}
