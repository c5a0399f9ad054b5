//! Edits while a note sounds. Every test here also shows that `render` does not allocate.

use super::*;
use crate::dsp::measure::{peak, roughness};
use crate::dsp::{Quality, Random};
use crate::song::{Key, Module, Pipe, Port};

/// A slow swell on a low sine: its level tells the note's age, and any click stands out.
fn swell(modules: &str, pipes: &str) -> String {
    let own = "osc: { type: oscillator }, env: { type: envelope, attack: 1 s }, amp: { type: amplifier, gain: 0 }";
    format!(
        "modules: {{ {own}, {modules} }}, pipes: [note.pitch -> osc.freq, note.gate -> env.gate, env -> amp.gain, amp -> out * 0.5, {pipes}]"
    )
}

/// Plays each song in turn for 0.2 s, checks that nothing clicks, and gives the last one's sound.
fn edit_through(songs: &[Song]) -> Vec<f32> {
    let mut live = Live::playing(&songs[0]);
    let mut last = live.run(24_100);
    for (step, song) in songs.iter().enumerate().skip(1) {
        live.reload(song);
        last = live.run(9700);
        assert!(live.controller.is_settled());
        for side in [0, 1].map(|index| side(&live.heard[live.heard.len() - 9800..], index)) {
            // A switch with no ramp would give about 0.2.
            assert!(roughness(&side) < 0.004, "edit {step} clicks: {}", roughness(&side));
        }
    }
    last
}

fn held(patch: &str) -> Song {
    song(patch, "00 | C-2")
}

#[test]
fn rewiring_under_a_held_note_neither_clicks_nor_restarts_it() {
    let filtered = |mode, pipes| held(&swell(&format!("f: {{ type: filter, mode: {mode}, cutoff: 90 }}"), pipes));
    let plain = held(&swell("", "osc -> amp"));
    let steps = [
        plain.clone(),
        filtered("lowpass", "osc -> f, f -> amp"),
        filtered("highpass", "osc -> f, f -> amp"),
        filtered("highpass", "osc -> f, f -> amp, f -> osc.phase * 0.05, osc -> out.left * 0.2"),
        plain.clone(),
    ];
    let untouched = Live::playing(&plain).run(24_100 + 4 * 9700).split_off(24_100 + 3 * 9700);
    let edited = edit_through(&steps);
    assert!(peak(&untouched) > 0.3 && edited[1000..] == untouched[1000..]);
}

#[test]
fn values_amounts_and_waves_change_without_a_click() {
    let wave = |wave: &str| {
        held(&swell("", "osc -> amp").replace("type: oscillator", &format!("type: oscillator, wave: {wave}")))
    };
    edit_through(&[wave("sine"), wave("triangle"), wave("sine, phase: 0.3"), held(&swell("", "osc -> amp * -0.4"))]);
}

#[test]
fn an_edit_is_heard_within_ten_milliseconds() {
    let mut live = Live::playing(&held(GATE));
    live.run(1000);
    live.reload(&held("pipes: [note.gate -> out * 0.25]"));
    let heard = live.run(480);
    assert!(heard[64] < 0.5 && heard[64] > 0.45 && heard[479] == 0.25);
}

#[test]
fn a_new_voice_starts_at_the_new_values() {
    let mut live = Live::stopped(&held(GATE), Settings::new(RATE));
    live.reload(&held("pipes: [note.gate -> out * 0.25]"));
    live.controller.note_on(live.instrument(0), Key::MIDDLE_C, 127);
    assert_eq!(live.run(100), [0.25; 100]);
}

#[test]
fn an_echo_outlives_the_renaming_of_its_module_and_its_instrument() {
    let echo = |name| {
        let effects = format!(
            "modules: {{ {name}: {{ type: delay, time: 0.5, mix: 1 }} }}, pipes: [voices -> {name}, {name} -> out]"
        );
        song(&format!("{GATE}, effects: {{ {effects} }}"), "00 | C-4; 01 | OFF")
    };
    let mut live = Live::playing(&echo("old"));
    live.run(12_000);
    let mut renamed = echo("new");
    std::sync::Arc::make_mut(&mut renamed.instruments[0].patch).name = "other".into();
    renamed.mix = Song::plain_mix(&renamed.instruments).into();
    live.reload(&renamed);
    assert_eq!(onsets(&live.run(18_000)), [12_000]);
}

#[test]
fn a_held_note_outlives_a_change_in_the_size_of_its_pool() {
    let sized = |voices| held(&format!("voices: {voices}, {SINE}"));
    assert!(peak(&edit_through(&[sized(2), sized(64), sized(8)])) > 0.49);
}

#[test]
fn removing_or_muting_an_instrument_fades_it() {
    let playing = held(SINE);
    let (mut muted, mut removed) = (playing.clone(), playing.clone());
    muted.instruments[0].muted = true;
    (removed.instruments, removed.mix) = (Vec::new(), Song::plain_mix(&[]).into());
    for after in [muted, removed] {
        assert_eq!(peak(&edit_through(&[playing.clone(), after])[1000..]), 0.0);
    }
}

#[test]
fn a_change_of_quality_does_not_click() {
    let mut live = Live::playing(&held(&SINE.replace("type: oscillator", "type: oscillator, wave: triangle")));
    live.run(5000);
    live.controller.set_quality(Quality::Draft);
    let heard = live.run(5000);
    assert!(peak(&heard) > 0.49 && roughness(&heard) < 0.008);
}

#[test]
fn commands_wait_while_the_engine_is_stalled_and_none_is_lost() {
    let mut live = Live::stopped(&held(GATE), Settings::new(RATE));
    for step in 1..=500 {
        live.reload(&held(&format!("pipes: [note.gate -> out * {}]", f64::from(step) / 2000.0)));
        live.controller.note_off(live.instrument(0), Key::MIDDLE_C);
    }
    live.controller.note_on(live.instrument(0), Key::MIDDLE_C, 127);
    assert_eq!(live.run(96_000).last(), Some(&0.25));
    assert!(live.controller.is_settled());
}

#[test]
fn silence_ends_every_voice_and_tail() {
    let mut live = Live::playing(&held(&format!(
        "{SINE}, effects: {{ modules: {{ d: {{ type: delay, feedback: 1 }} }}, pipes: [voices -> d, d -> out * 0.5] }}"
    )));
    live.run(30_000);
    live.controller.silence();
    let heard = live.run(30_000);
    assert!(roughness(&heard) < 0.004 && peak(&heard[600..]) == 0.0 && live.controller.status().silent);
}

#[test]
fn any_wiring_plays_and_stays_within_full_scale() {
    let mut random = Random::new(3);
    let mut below = |count: usize| random.bits() as usize % count;
    let mut song = song(SINE, "00 | C-3 | E-4; 01 | G-3; 02 | OFF | A-2");
    let mut live = Live::playing(&song);
    for step in 0..600 {
        let level =
            [crate::song::GraphRef::Voice(0), crate::song::GraphRef::Effects(0), crate::song::GraphRef::Mix][below(3)];
        let sources = song.graph(level).unwrap().sources(song.place(level));
        let source = &sources[below(sources.len())];
        let from = Port::new(source.name, source.outputs[below(source.outputs.len())]);
        let graph = song.graph_mut(level).unwrap();
        let inputs = graph
            .modules
            .iter()
            .flat_map(|module| module.inputs().into_iter().map(|input| Port::new(&module.name, input.name)));
        let inputs: Vec<_> = inputs.chain(crate::song::OUT_INPUTS.map(|side| Port::new("out", side))).collect();
        match below(8) {
            0 if graph.modules.len() < 5 => graph
                .modules
                .push(Module::new(format!("m{step}"), crate::modules::REGISTRY[below(crate::modules::REGISTRY.len())])),
            1 if graph.modules.len() > 3 => {
                let gone = graph.modules.remove(below(graph.modules.len())).name;
                graph.pipes.retain(|pipe| pipe.from.module != gone && pipe.to.module != gone);
            }
            2 if graph.pipes.len() > 4 => drop(graph.pipes.remove(below(graph.pipes.len()))),
            _ => graph.pipes.push(Pipe {
                from,
                to: inputs[below(inputs.len())].clone(),
                amount: below(200) as f64 / 100.0 - 1.0,
            }),
        }
        live.controller.update(&song);
        assert!(peak(&live.run(below(600))) <= 1.0);
    }
    assert!(peak(&side(&live.heard, 0)) > 0.1);
}

#[test]
fn edits_with_notes_between_them_do_not_pile_up_while_no_device_runs() {
    let (first, last) = (song(GATE, ""), song("pipes: [note.gate -> out * 0.25]", ""));
    let mut live = Live::stopped(&first, Settings::new(RATE));
    let (copies, key) = (|| std::sync::Arc::strong_count(&first.patterns[0]), crate::song::Key::MIDDLE_C);
    for _ in 0..1000 {
        live.controller.update(&first);
        live.controller.note_on(live.instrument(0), key, 127);
        live.controller.note_off(live.instrument(0), key);
    }
    assert!(copies() < 20, "{} songs are held", copies());
    live.reload(&last);
    live.controller.note_on(live.instrument(0), key, 127);
    assert_eq!(live.run(2 * ROW).last(), Some(&0.25));
}
