//! A patch at a higher rate loses its aliases and keeps all else.

use super::every_module::{add, variants};
use super::*;
use crate::dsp::measure::{amplitude_at, decibels, peak, rms, roughness, spectrum, strongest, worst_alias};
use crate::song::edit::Site;
use crate::song::{GraphRef, Oversample};

const C7: f64 = 2_093.004_522;
const FACTORS: [usize; 3] = [2, 4, 8];

const SYNC: &str = "modules: { master: oscillator, slave: { type: oscillator, wave: saw, tune: 17 } }, pipes: \
    [note.pitch -> master.freq, note.pitch -> slave.freq, master -> slave.sync, slave -> out * 0.5]";
const FM: &str = "modules: { by: { type: oscillator, tune: 12 }, osc: oscillator }, pipes: \
    [note.pitch -> by.freq, note.pitch -> osc.freq, by -> osc.phase * 0.8, osc -> out * 0.5]";
const LADDER: &str = "modules: { osc: { type: oscillator, wave: saw }, lpf: { type: ladder, cutoff: 12 kHz, drive: 8 } }, \
    pipes: [note.pitch -> osc.freq, osc -> lpf, lpf -> out * 0.5]";
const RING: &str = "modules: { a: { type: oscillator, wave: saw }, b: { type: oscillator, wave: saw, tune: 12 }, \
    ring: multiply }, pipes: [note.pitch -> a.freq, note.pitch -> b.freq, a -> ring.a, b -> ring.b, ring -> out * 0.5]";
/// A tone with no harmonics to speak of, in which every time shows.
const PLUCK: &str = "modules: { osc: oscillator, lfo: { type: lfo, rate: 6 Hz }, lpf: { type: filter, cutoff: 900 Hz }, \
    env: { type: envelope, attack: 10 ms, decay: 80 ms, sustain: 0.4, release: 60 ms }, amp: { type: amplifier, gain: 0 } }, \
    pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> lpf, lfo -> lpf.cutoff * 0.5, lpf -> amp, \
    env -> amp.gain, amp -> out * 0.5]";

fn at(factor: usize, patch: &str) -> String {
    format!("oversample: {factor}, {patch}")
}

/// A voice that holds nothing but `patch`.
fn nested(factor: usize, patch: &str) -> String {
    format!("modules: {{ inner: {{ type: patch, {} }} }}, pipes: [inner -> out]", at(factor, patch))
}

/// How far two sounds differ, in dB from the first.
fn difference(wanted: &[f32], heard: &[f32]) -> f64 {
    let rest: Vec<_> = wanted.iter().zip(heard).map(|(wanted, heard)| wanted - heard).collect();
    decibels(rms(&rest) / rms(&wanted[..rest.len()]))
}

#[test]
fn sync_fm_drive_and_ring_modulation_alias_below_80_db_at_eight_times_the_rate() {
    let aliases = |patch: &str| worst_alias(&hear(&song(patch, "00 | C-7; 04 | OFF"))[4000..20_384], C7, 48_000.0);
    for patch in [SYNC, FM, LADDER, RING] {
        let (plain, whole, inner) = (aliases(patch), aliases(&at(8, patch)), aliases(&nested(8, patch)));
        println!("{plain:.0} dB, and at 2, 4 and 8: {:.0?}", FACTORS.map(|factor| aliases(&at(factor, patch))));
        assert!(plain > -75.0 && whole < -80.0 && inner < -80.0, "{plain}, {whole} and {inner} dB from {patch}");
    }
}

#[test]
fn pitches_levels_and_times_stay_as_they_were() {
    let grid = "00 | C-4; 01 | ... | G-4; 02 | OFF; 03 | E-3 .. 40 | OFF; 05 | OFF";
    let wanted = hear(&song(PLUCK, grid));
    for patch in FACTORS.into_iter().flat_map(|factor| [at(factor, PLUCK), nested(factor, PLUCK)]) {
        let apart = difference(&wanted, &hear(&song(&patch, grid)));
        assert!(apart < -40.0, "{apart} dB with {patch}");
    }
}

#[test]
fn the_top_of_the_band_keeps_its_level() {
    let tone = "modules: { osc: { type: oscillator, freq: 19 kHz } }, pipes: [osc -> out * 0.5]";
    for factor in FACTORS {
        let heard = hear(&song(&at(factor, tone), "00 | C-4; 02 | OFF"));
        assert!(decibels(amplitude_at(&heard[2000..10_000], 19_000.0, 48_000.0) / 0.5).abs() < 0.01);
    }
}

#[test]
fn a_note_lands_on_its_frame_beside_instruments_at_any_other_rate() {
    let rates = [1, 2, 8, 4].map(|factor| format!("{{ name: i{factor}, {} }}", at(factor, GATE))).join(", ");
    let echo = "effects: { modules: { amp: amplifier }, pipes: [voices -> amp, amp -> out] }";
    let tone = "modules: { osc: { type: oscillator, freq: 0.001 Hz, phase: 0.25 } }, pipes: [osc -> out * 0.5]";
    let others = format!("{{ name: e, {}, {echo} }}, {{ name: n, {} }}", at(4, tone), nested(8, tone));
    let grid = (0..6).map(|row| format!("{:02} | C-4 0{}\\n{:02} | OFF", 2 * row + 1, row + 1, 2 * row + 2));
    let grid = grid.collect::<Vec<_>>().join("\\n");
    let heard = hear(&parse(&format!(
        "instruments: [{rates}, {others}]\ntracks: [a]\npatterns: {{ p: {{ rows: 16, grid: \"{grid}\" }} }}"
    )));
    let rises: Vec<_> = (1..heard.len()).filter(|&frame| heard[frame - 1] < 0.25 && heard[frame] >= 0.25).collect();
    assert_eq!(rises, [1, 3, 5, 7, 9, 11].map(|row| row * ROW));
}

#[test]
fn a_dry_path_beside_an_oversampled_effect_cancels_it() {
    let effects = |factor, amount| {
        format!(
            "{SINE}, effects: {{ modules: {{ wet: {{ type: patch, oversample: {factor}, modules: {{ in: input, amp: amplifier }}, \
             pipes: [in -> amp, amp -> out] }} }}, pipes: [voices -> wet, wet -> out, voices -> out * {amount}] }}"
        )
    };
    for factor in FACTORS {
        let heard = |amount| hear(&song(&effects(factor, amount), "00 | C-8; 02 | OFF"))[500..ROW].to_vec();
        assert!((peak(&heard(1)) - 1.0).abs() < 1e-3 && peak(&heard(-1)) < 1e-4, "{}", peak(&heard(-1)));
    }
}

#[test]
fn a_loop_keeps_its_pitch() {
    let string = "modules: { strike: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 1 ms }, \
        line: { type: delay, time: 1 ms, mix: 1, feedback: 0 }, keep: { type: envelope, release: 100 ms } }, \
        pipes: [note.gate -> strike.gate, note.gate -> keep.gate, strike -> line, line -> line * 0.995, line -> out * 0.5]";
    let pitch = |patch: &str| strongest(&hear(&song(patch, "00 | C-4; 03 | OFF"))[1000..9192], 48_000.0, 800.0..1200.0);
    for factor in FACTORS {
        let cents = 1200.0 * (pitch(&at(factor, string)) / pitch(string)).log2();
        assert!(cents.abs() < 1.0, "{cents} cents at {factor}");
    }
}

#[test]
fn every_module_keeps_its_level_and_allocates_nothing() {
    for module in variants() {
        let level = |place, oversample| {
            let mut song = song_with("tempo: 480\ntracks: [a, b]", &format!("voices: 2, {SINE}"), "00 | C-4 | E-3");
            add(&module, &mut song, place);
            let graph = song.graph_mut(place).unwrap();
            graph.pipes.retain(|pipe| pipe.to.module != "out" || pipe.from.module == module.name);
            song.patch_mut(0).unwrap().oversample = oversample;
            let mut live = Live::playing(&song);
            let latency = live.engine.latency();
            let bins = spectrum(&live.run(4096 + latency)[latency..], 48_000.0);
            let power: f64 = bins.iter().filter(|(hertz, _)| *hertz < 19_000.0).map(|(_, level)| level * level).sum();
            decibels(power.sqrt().max(2e-3))
        };
        for place in [GraphRef::Voice(0), GraphRef::Effects(0)] {
            let (plain, faster) = (level(place, Oversample::None), level(place, Oversample::FourTimes));
            assert!((plain - faster).abs() < 1.0, "{plain} and {faster} dB in {place:?} from {}", module.name);
        }
    }
}

#[test]
fn the_samples_do_not_depend_on_the_buffer() {
    let song = song(&format!("voices: 8, {}", at(4, PLUCK)), "00 | C-4 | E-4 | G-4 .. .. D03 | B-4; 01 | OFF | A-3");
    assert!(render_in(&song, Settings::new(RATE), Play::ONCE, 37) == render_song(&song));
}

#[test]
fn a_held_note_goes_on_through_a_change_of_rate_and_a_slider_makes_no_click() {
    let mut live = Live::playing(&song(PLUCK, "00 | C-3"));
    let before = rms(&live.run(16_000)[8000..]);
    for oversample in [Oversample::EightTimes, Oversample::Twice, Oversample::None, Oversample::FourTimes] {
        live.edit(|song| song.patch_mut(0).map(|patch| patch.oversample = oversample));
        let heard = live.run(16_000);
        let after = rms(&heard[8000..]);
        assert!(roughness(&heard) < 2e-3, "{} at {oversample:?}", roughness(&heard));
        assert!(decibels(after / before).abs() < 0.2, "{before} and {after} at {oversample:?}");
    }
    live.edit(|song| {
        Site::top(GraphRef::Voice(0)).module_mut(song, "amp").map(|amp| *amp.value_mut("gain").unwrap() = 0.5)
    });
    let heard = live.run(4000);
    assert!(roughness(&heard) < 1e-3 && rms(&heard[2000..]) > 2.0 * before, "{}", roughness(&heard));
}

#[test]
fn an_instrument_that_must_now_wait_for_another_makes_no_click() {
    let mut live = Live::playing(&parse(&format!(
        "instruments: [{{ name: a, {SINE} }}, {{ name: b, {PLUCK} }}]\ntracks: [a]\npatterns: {{ p: {{ rows: 16, grid: 0 | C-2 }} }}"
    )));
    live.run(3000);
    for oversample in [Oversample::FourTimes, Oversample::None, Oversample::Twice] {
        live.edit(|song| song.patch_mut(1).map(|patch| patch.oversample = oversample));
        let heard = live.run(3100);
        assert!(roughness(&heard) < 2e-3 && peak(&heard) > 0.49, "{} at {oversample:?}", roughness(&heard));
    }
}
