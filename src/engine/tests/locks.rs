//! Locks: a note's own values for the inputs of its instrument.

use super::every_module::{add, variants};
use super::*;
use crate::dsp::Random;
use crate::dsp::measure::{peak, roughness};
use crate::engine::Stems;
use crate::song::{GraphRef, Instrument, Key, Lock, LockedInput, Locks, Patch, Port, Target};

/// It gives the value of its macro `m` for as long as a note is held, so each sample tells the locks.
const LEVEL: &str = "modules: { m: { type: input, value: 0.125 }, amp: { type: amplifier, gain: 0 } }, \
                     pipes: [m -> amp, note.gate -> amp.gain, amp -> out]";
/// A low sine, in which any click stands out.
const TONE: &str = "modules: { osc: { type: oscillator }, amp: { type: amplifier, gain: 0.25 } }, \
                    pipes: [note.pitch -> osc.freq, osc -> amp, amp -> out]";
const EFFECTS: &str = "effects: { modules: { fx: { type: amplifier, gain: 0.5 } }, pipes: [voices -> fx, fx -> out] }";

/// Such as `m.value` or `effects:fx.gain`, in the first instrument.
fn target(song: &Song, name: &str) -> Target {
    let (graph, path) = name.split_once(':').map_or(("", name), |(_, path)| ("effects:", path));
    crate::files::target::parse(&format!("{graph}i.{path}"), song).unwrap()
}

fn set_locks(song: &mut Song, (row, track): (u32, usize), locks: Locks) -> Outcome {
    song.change_pattern(0, |pattern| {
        pattern.change_cell(row, track, |cell| cell.locks = locks);
        Ok(())
    })
}

fn locks_of(song: &Song, values: &[(&str, f64)]) -> Locks {
    values.iter().map(|&(name, value)| Lock { input: LockedInput::of(&target(song, name)).unwrap(), value }).collect()
}

fn locked(mut song: Song, place: (u32, usize), values: &[(&str, f64)]) -> Song {
    let locks = locks_of(&song, values);
    set_locks(&mut song, place, locks).unwrap();
    song
}

/// In the middle of each of the first so many rows, in thousandths.
fn by_row(samples: &[f32], rows: usize) -> Vec<i32> {
    (0..rows).map(|row| (1000.0 * samples[row * ROW + ROW / 2]).round() as i32).collect()
}

fn start_of(song: &Song, frames: usize) -> Vec<Frame> {
    let mut live = Live::playing(song);
    live.run(frames);
    live.heard
}

#[test]
fn a_lock_on_any_input_of_any_module_gives_the_samples_of_that_setting() {
    let (mut compared, mut audible) = (0, 0);
    let mut modules = variants();
    modules.reverse();
    modules.dedup_by_key(|module| module.type_name());
    for (module, graph) in modules.iter().flat_map(|it| [(it, GraphRef::Voice(0)), (it, GraphRef::Effects(0))]) {
        let mut plain = song_with("tempo: 960\ntracks: [a]", &format!("voices: 2, {SINE}"), "00 | C-4; 01 | OFF");
        add(module, &mut plain, graph);
        let unlocked = start_of(&plain, 1200);
        for input in module.inputs() {
            let target = Target { graph, within: Vec::new(), port: Port::new(&module.name, input.name) };
            let (mut set, mut locked, value) = (plain.clone(), plain.clone(), input.spec.value_at(0.37));
            *target.setting_mut(&mut set).unwrap() = value;
            let lock = Lock { input: LockedInput::of(&target).unwrap(), value };
            set_locks(&mut locked, (0, 0), [lock].into_iter().collect()).unwrap();
            let wanted = start_of(&set, 1200);
            assert!(start_of(&locked, 1200) == wanted, "{}.{} in {graph:?}", module.name, input.name);
            (compared, audible) = (compared + 1, audible + usize::from(wanted != unlocked));
        }
    }
    assert!(2 * audible > compared, "only {audible} of {compared} changed the sound");
}

#[test]
fn macros_nested_patches_loops_and_the_fader_take_locks_and_pipes_still_add() {
    let inner = "{ type: patch, modules: { tone: { type: input, value: 1 }, sound: input, f: { type: filter, cutoff: 300 } }, \
                 pipes: [sound -> f, tone -> f.cutoff, f -> out] }";
    let patch = format!(
        "modules: {{ m: input, osc: {{ type: oscillator, wave: saw }}, lfo: lfo, box: {inner}, amp: amplifier }}, \
         pipes: [note.pitch -> osc.freq, m -> osc.tune * 12, lfo -> box.tone, osc -> box.sound, box -> amp, \
         amp -> amp * 0.3, amp -> out * 0.1]"
    );
    let plain = song(&patch, "00 | C-4");
    let inputs = [
        ("m.value", 0.5),
        ("osc.freq", 100.0),
        ("box.tone", 2.0),
        ("box.tone.value", 2.0),
        ("box.f.cutoff", 90.0),
        ("amp.in", 0.25),
        ("amp.gain", 0.5),
        ("level", 0.5),
        ("pan", -0.5),
    ];
    for (name, value) in inputs {
        let mut set = plain.clone();
        *target(&plain, name).setting_mut(&mut set).unwrap() = value;
        let wanted = start_of(&set, 3000);
        assert!(wanted != start_of(&plain, 3000), "{name} changes nothing");
        assert!(start_of(&locked(plain.clone(), (0, 0), &[(name, value)]), 3000) == wanted, "{name}");
    }
}

#[test]
fn each_voice_has_its_own_through_retriggers_and_its_tail() {
    let chord = song(LEVEL, "00 | C-4 | E-4; 01 | ... .. .. R04; 02 | ... | OFF; 03 | C-4; 04 | OFF");
    assert_eq!(by_row(&hear(&locked(chord, (0, 0), &[("m.value", 0.5)])), 5), [625, 625, 500, 125, 0]);

    let ringing = "modules: { m: { type: input, value: 0.125 }, env: { type: envelope, release: 2 s }, \
                   amp: { type: amplifier, gain: 0 } }, pipes: [note.gate -> env.gate, m -> amp, env -> amp.gain, amp -> out]";
    let (first, both) = (song(ringing, "00 | C-4; 02 | OFF"), song(ringing, "00 | C-4; 02 | E-4"));
    let louder = hear(&locked(both.clone(), (0, 0), &[("m.value", 0.25)]));
    let (first, both) = (hear(&first), hear(&both));
    assert!(first[3 * ROW] > 0.01 && (0..4 * ROW).all(|at| (louder[at] - both[at] - first[at]).abs() < 1e-6));
}

#[test]
fn a_stolen_voice_keeps_its_lock_while_it_fades() {
    let mono = locked(song(&format!("mode: mono, {LEVEL}"), "00 | C-4; 01 | E-4"), (0, 0), &[("m.value", 0.5)]);
    let heard = hear(&mono);
    assert!(by_row(&heard, 2) == [500, 125] && (heard[ROW + 2] - 0.625).abs() < 0.01);
}

#[test]
fn it_overrules_automation_and_knobs_for_its_own_note() {
    let keys = "tracks: [a, b, { name: m, automates: i.m.value }]\nknobs: [{ cc: 20, sets: i.m.value }]";
    let song = song_with(keys, LEVEL, "00 | C-4 | E-4 | ... .. .. X0000; 01 | ... | ... | ... .. .. X4000");
    let mut live = Live::playing(&locked(song, (0, 0), &[("m.value", 0.375)]));
    assert_eq!(by_row(&live.run(2 * ROW), 2), [375, 625]);
    assert_eq!(by_row(&live.midi(0, &[0xB0, 20, 64]).run(ROW), 1), [875]);
}

#[test]
fn legato_and_glides_move_to_the_next_notes_locks_without_a_click() {
    for (mode, glide) in [("legato", ""), ("poly", " .. .. GFF")] {
        let grid = format!("00 | C-2; 01 | C-2{glide}; 02 | C-2{glide}; 03 | C-2{glide}");
        let song = locked(song(&format!("mode: {mode}, {TONE}"), &grid), (1, 0), &[("amp.gain", 0.75)]);
        let heard = hear(&locked(song, (2, 0), &[("amp.gain", 0.5)]));
        let peaks: Vec<_> = (0..4).map(|row| (100.0 * peak(&heard[row * ROW + 300..][..5000])).round()).collect();
        assert_eq!(peaks, [25.0, 75.0, 50.0, 25.0], "{mode}");
        assert!(roughness(&heard[100..4 * ROW]) < 0.004, "{mode}");
    }
}

#[test]
fn a_single_voice_goes_back_to_the_locks_of_a_note_that_is_still_down() {
    for mode in ["mono", "legato"] {
        let song = song(&format!("mode: {mode}, {LEVEL}"), "00 | C-4; 01 | ... | E-4; 02 | ... | OFF");
        assert_eq!(by_row(&hear(&locked(song, (0, 0), &[("m.value", 0.5)])), 3), [500, 125, 500], "{mode}");
    }
}

#[test]
fn in_the_effects_it_holds_until_the_next_note_and_then_automation_is_back() {
    let keys = "tracks: [a, b, { name: fx, automates: \"effects:i.fx.gain\" }]";
    let grid = "01 | C-4 | E-4; 02 | ... | OFF | ... .. .. X4000; 04 | C-4";
    let plain = song_with(keys, &format!("{LEVEL}, {EFFECTS}"), grid);
    let (heard, automated) = (hear(&locked(plain.clone(), (1, 0), &[("effects:fx.gain", 2.0)])), hear(&plain));
    // The other note of the chord does not count as the next.
    assert_eq!((heard[ROW], &by_row(&heard, 4)[..]), (0.5, &[0, 500, 250, 250][..]));
    assert!(heard[4 * ROW + 240..] == automated[4 * ROW + 240..] && heard[4 * ROW + 120] != automated[4 * ROW + 120]);
}

#[test]
fn a_lock_that_names_nothing_or_a_bypassed_module_changes_no_sample() {
    let mut plain = song(TONE, "00 | C-4");
    let mut stray = locked(song(LEVEL, "00 | C-4"), (0, 0), &[("m.value", 0.5)]);
    stray.instruments.clone_from(&plain.instruments);
    assert!(hear(&stray) == hear(&plain));
    plain.graph_mut(GraphRef::Voice(0)).unwrap().module_mut("amp").unwrap().bypassed = true;
    let mut automated = plain.clone();
    automated.tracks[1].automates = Some(target(&plain, "amp.gain"));
    automated.patterns.clone_from(&song(TONE, "00 | C-4 | ... .. .. X4000").patterns);
    assert!(hear(&locked(plain.clone(), (0, 0), &[("amp.gain", 0.5)])) == hear(&plain));
    assert!(hear(&automated) == hear(&plain));
}

#[test]
fn adding_changing_and_removing_locks_while_it_plays_neither_clicks_nor_allocates() {
    let grid: Vec<_> = (0..16).map(|row| format!("{row:02} | C-2")).collect();
    let plain = song(&format!("mode: legato, {TONE}, {EFFECTS}"), &grid.join("; "));
    let (mut live, mut random) = (Live::playing(&plain), Random::new(5));
    for _ in 0..150 {
        let values = ["amp.gain", "osc.phase", "effects:fx.gain", "level"].map(|name| (name, random.bipolar()));
        let values = values.iter().filter(|it| it.1 > 0.0).map(|&(name, value)| (name, 0.25 + f64::from(value) / 2.0));
        let locks = locks_of(&plain, &Vec::from_iter(values));
        live.edit(|song| (0..16).try_for_each(|row| set_locks(song, (row, 0), locks.clone())));
        live.run(100 + random.bits() as usize % 3000);
    }
    let heard = side(&live.heard[100..], 0);
    assert!(peak(&heard) > 0.2 && roughness(&heard) < 0.01, "{} {}", peak(&heard), roughness(&heard));
}

#[test]
fn a_held_note_keeps_its_lock_through_edits_and_in_a_new_engine() {
    let song = locked(song(LEVEL, "00 | C-4; 02 | ... .. .. R04"), (0, 0), &[("m.value", 0.5)]);
    let mut live = Live::playing(&song);
    live.run(ROW);
    let changed = locks_of(&song, &[("m.value", 0.25)]);
    live.edit(|song| set_locks(song, (0, 0), changed));
    assert_eq!(by_row(&live.run(3 * ROW), 3), [500; 3]);
    assert_eq!(by_row(&live.run(13 * ROW), 13)[12], 250);
    let song = live.controller.song().clone();
    assert_eq!(by_row(&live.replaced(&song, RATE, |_| {}).run(ROW), 1), [250]);
}

#[test]
fn stems_and_threads_keep_locks() {
    let song = song(&format!("{LEVEL}, {EFFECTS}"), "00 | C-4 | E-4");
    let song = locked(song, (0, 1), &[("m.value", 0.5), ("effects:fx.gain", 0.25), ("level", 0.5)]);
    // Only a song with several instruments is spread over threads.
    let mut wider = song.clone();
    wider.instruments.push(Instrument::new(Patch { name: "j".into(), ..Patch::clone(&song.instruments[0].patch) }));
    let threads = render_in(&wider, Settings { threads: 2, ..Settings::new(RATE) }, Play::ONCE, 500);
    assert!(threads == render_song(&song) && threads[100][0] == 0.625 / 8.0);
    let mut outputs = vec![Vec::new(); 3];
    OfflineRenderer::with_stems(&song, Settings::new(RATE), Play::ONCE, 1.0, Stems::Tracks, false)
        .0
        .render_unguarded(640, &mut outputs);
    assert_eq!(outputs.iter().map(|frames| 8.0 * frames[100][0]).collect::<Vec<_>>(), [0.625, 0.125, 0.5]);
}

#[test]
fn live_notes_have_the_locks_that_are_being_edited_and_knobs_leave_the_setting_alone() {
    let keys = "tracks: [a]\nknobs: [{ cc: 20, sets: i.m.value }]";
    let song = locked(song_with(keys, LEVEL, "00 | C-4; 01 | C-4"), (0, 0), &[("m.value", 0.5)]);
    let mut live = Live::stopped(&locked(song.clone(), (1, 0), &[("m.value", 0.25)]), Settings::new(RATE));
    let instrument = live.instrument(0);
    live.controller.set_edited_locks(Some((instrument, locks_of(&song, &[("m.value", 0.5)]))));
    live.controller.note_on(instrument, Key::MIDDLE_C, 127);
    assert_eq!(live.midi(0, &[0xB0, 20, 127]).run(4 * ROW)[0], 0.5);
    live.controller.set_edited_locks(Some((instrument, locks_of(&song, &[("m.value", 0.25)]))));
    assert_eq!(by_row(&live.run(ROW), 1), [250]);
    live.controller.set_edited_locks(None);
    live.controller.note_on(instrument, Key::MIDDLE_C, 127);
    assert_eq!(by_row(&live.run(ROW), 1), [125]);
}
