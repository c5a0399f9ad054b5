//! Probes and watched inputs.

use super::*;
use crate::dsp::measure::{peak, strongest};
use crate::engine::Controller;
use crate::song::{GraphRef, Port, Target};

/// Five oscillators at 100 Hz, 200 Hz and so on, of which only the first is heard.
fn five_tones() -> Song {
    let modules = (1..=5).map(|number| format!("o{number}: {{ type: oscillator, freq: {number}00 Hz }}"));
    let modules = modules.collect::<Vec<_>>().join(", ");
    song(&format!("modules: {{ {modules} }}, pipes: [o1 -> out * 0.5]"), "00 | C-4")
}

fn port(oscillator: usize, port: &str) -> Target {
    Target { graph: GraphRef::Voice(0), within: Vec::new(), port: Port::new(format!("o{oscillator}"), port) }
}

fn probe(controller: &mut Controller, oscillators: &[usize]) {
    controller.set_probes(oscillators.iter().map(|&number| port(number, "out")).collect());
}

fn probed(controller: &Controller, oscillator: usize) -> Option<Vec<f32>> {
    controller.probed(&port(oscillator, "out")).map(|frames| side(frames, 0))
}

fn hertz(samples: &[f32]) -> f64 {
    strongest(samples, 48_000.0, 20.0..2000.0).round()
}

#[test]
fn four_sources_are_probed_at_once_and_the_scope_keeps_the_output() {
    let mut live = Live::playing(&five_tones());
    probe(&mut live.controller, &[2, 2, 3, 4, 5, 1]);
    let output = live.run(192 * 64);
    let found = [1, 2, 3, 4, 5].map(|number| probed(&live.controller, number).map(|samples| hertz(&samples)));
    assert_eq!(found, [None, Some(200.0), Some(300.0), Some(400.0), Some(500.0)]);
    assert!(output.ends_with(&side(live.controller.scope(), 0)) && peak(&output) > 0.1);
}

#[test]
fn a_probe_that_moves_shows_nothing_of_its_last_source_and_leaves_the_others_alone() {
    let mut live = Live::playing(&five_tones());
    probe(&mut live.controller, &[2, 3]);
    live.run(160 * 64);
    let before = probed(&live.controller, 3).unwrap();
    probe(&mut live.controller, &[3, 4]);
    live.controller.poll();
    assert_eq!(probed(&live.controller, 4).map(|samples| peak(&samples)), Some(0.0));
    live.run(640);
    let [kept, moved] = [3, 4].map(|number| probed(&live.controller, number).unwrap());
    assert!(kept.starts_with(&before[640..]) && hertz(&kept) == 300.0);
    let (earlier, since) = moved.split_at(moved.len() - 640);
    assert!(peak(earlier) == 0.0 && peak(since) > 0.9);
    assert_eq!(probed(&live.controller, 2), None);
}

#[test]
fn inputs_are_watched_up_to_the_limit() {
    let mut live = Live::playing(&five_tones());
    let mut inputs = vec![port(1, "width"); 255];
    inputs.extend([port(1, "freq"), port(1, "tune")]);
    live.controller.watch(inputs);
    live.run(1000);
    let values = ["width", "freq", "tune"].map(|input| live.controller.watched(&port(1, input)));
    assert_eq!(values, [Some(0.5), Some(100.0), None]);
}
