//! Nothing that is heard or shown depends on the threads.

use super::*;
use crate::dsp::Random;
use crate::dsp::measure::peak;
use crate::engine::{Launch, Quantum};
use crate::files::library::{Collection, find};
use crate::song::{GraphRef, Key, Port, Target};

/// Asserts that two and four threads give the samples and the result that no workers give, and returns that result.
fn compare<T: PartialEq + std::fmt::Debug>(song: &Song, play: impl Fn(&mut Threaded) -> T) -> T {
    let mut alone = Threaded::new(song, 1, |_| {});
    let result = play(&mut alone);
    assert!(peak(&side(&alone.live.heard, 0)) > 0.01);
    for threads in [2, 4] {
        let mut threaded = Threaded::new(song, threads, |_| {}).strained();
        assert_eq!(play(&mut threaded), result, "{threads} threads");
        let bits = |frames: &[Frame]| frames.iter().map(|frame| frame.map(f32::to_bits)).collect::<Vec<_>>();
        assert!(bits(&threaded.live.heard) == bits(&alone.live.heard), "{threads} threads");
        assert!(threaded.worker_jobs() > 0, "{threads} threads");
    }
    result
}

/// Some bars from its middle, at a tempo that packs many events into few blocks.
fn shipped(name: &str) -> Song {
    let mut song = find(&Collection::Songs.built_in(), name).unwrap().song().unwrap().value;
    song.order = song.order[song.order.len() / 2..][..2].to_vec();
    (song.loop_to, song.tempo) = (0, 4.0 * song.tempo);
    song
}

fn edit_or_play(live: &mut Live, step: usize, random: &mut Random) {
    let count = live.controller.song().instruments.len();
    let mut any = || random.bits() as usize % count;
    let (at, other, key) = (any(), any(), Key::MIDDLE_C);
    match step % 8 {
        0 => live.controller.note_on(live.instrument(at), key, 100),
        1 => _ = live.edit(|song| song.move_instrument(at, other)),
        2 => _ = live.midi(37, &[0x90, 64, 90]).midi(70, &[0xE0, 0, 80]).midi(99, &[0xB0, 1, 70]),
        3 => _ = live.edit(|song| song.duplicate_instrument(at).map(drop)),
        4 => _ = live.edit(|song| song.patch_mut(at).map(|patch| patch.voices = 3)),
        5 => _ = live.edit(|song| song.remove_instrument(at)),
        6 => _ = live.midi(11, &[0x90, 67, 90]).midi(30, &[0xB0, 120, 0]),
        _ => live.controller.set_voice_limit((step < 8).then_some(6)),
    }
}

#[test]
fn shipped_songs_give_the_same_samples_through_edits_and_playing() {
    for name in ["night-drive", "offcuts", "escapement"] {
        compare(&shipped(name), |threaded| {
            let mut random = Random::new(19);
            for step in 0..16 {
                threaded.run(10);
                edit_or_play(&mut threaded.live, step, &mut random);
            }
            threaded.live.controller.stop();
            threaded.run(10);
        });
    }
}

#[test]
fn a_flood_of_events_and_a_change_of_tempo_within_a_block_give_the_same_samples() {
    let voice = "modules: { lfo: { type: lfo, beats: 0.05 }, amp: { type: amplifier, gain: 0 } }, \
                 pipes: [lfo -> amp, note.gate -> amp.gain, amp -> out * 0.001]";
    let tracks: Vec<_> = (0..200).map(|track| format!("t{track}")).collect();
    let row = |row: usize| {
        let cells = (0..200).map(|track| format!("| C-4 0{} 40 F{:02X} ", 1 + track % 2, 0xF0 + row));
        format!("{row:02} {}", cells.collect::<String>())
    };
    let keys = format!("tempo: 250\nrows_per_beat: 96\ntracks: [{}]", tracks.join(", "));
    let grid = (0..8).map(row).collect::<Vec<_>>().join("; ");
    compare(&song_with(&keys, &format!("{voice} }}\n  - {{ name: j, {voice}"), &grid), |threaded| {
        for _ in 0..30 {
            (0..1100).for_each(|count| _ = threaded.live.midi(count % 50, &[0xE0, 0, (count % 128) as u8]));
            threaded.run(1);
        }
    });
}

#[test]
fn the_next_song_of_a_set_takes_over_and_the_last_rings_out_on_the_same_workers() {
    let ringing = "modules: { osc: { type: oscillator }, env: { type: envelope, release: 200 ms }, \
                   amp: { type: amplifier, gain: 0 } }, \
                   pipes: [note.pitch -> osc.freq, note.gate -> env.gate, env -> amp.gain, osc -> amp, amp -> out * 0.1]";
    compare(&quartet(ringing), |threaded| {
        threaded.run(5);
        let controller = &mut threaded.live.controller;
        controller.cue(start(&quiet_sines(), controller.settings()), Some(Play::LOOPED));
        controller.launch(Quantum::Row, &[Launch::End]);
        threaded.run(30);
        threaded.live.controller = threaded.live.controller.take_successor().unwrap();
        threaded.run(100);
    });
}

#[test]
fn probes_meters_and_watched_inputs_show_the_same() {
    let port = |at, port| Target { graph: GraphRef::Voice(at), within: Vec::new(), port: Port::new("osc", port) };
    let shown = compare(&quiet_sines(), |threaded| {
        let (outputs, inputs) = ([0, 1, 2, 3].map(|at| port(at, "out")), [0, 1, 2, 3].map(|at| port(at, "freq")));
        let controller = &mut threaded.live.controller;
        controller.set_probes(outputs.to_vec());
        controller.meter(outputs.iter().cloned());
        controller.watch(inputs.to_vec());
        threaded.run(8);
        threaded.live.controller.take_levels();
        // All Sound Off has the audio thread compute the first part of a block, and a worker may do the rest.
        for _ in 0..40 {
            threaded.live.midi(21, &[0xB0, 120, 0]);
            threaded.run(1);
        }
        let controller = &mut threaded.live.controller;
        let levels = controller.take_levels().sources;
        let of = |at: usize| {
            let probed = side(controller.probed(&outputs[at]).unwrap(), 0);
            (probed, levels[&outputs[at]], controller.watched(&inputs[at]))
        };
        [0, 1, 2, 3].map(of)
    });
    for (probed, level, watched) in shown {
        assert!(peak(&probed) > 0.9 && level.peaks[0] > 0.9 && level.mean_squares[0] > 0.4 && watched > Some(200.0));
    }
}

#[test]
fn a_runaway_on_any_thread_is_named() {
    let mut song = quartet("modules: { a: { type: amplifier } }, pipes: [note.gate -> a, a -> a * 1000, a -> out]");
    song.replace_instrument(0, quiet_sines().instruments[0].patch.as_ref().clone()).unwrap();
    let named = compare(&song, |threaded| {
        // By then, the blocks are shared.
        threaded.run(3);
        threaded.live.controller.take_runaways();
        threaded.live.controller.play(Play::LOOPED);
        threaded.run(20);
        threaded.live.controller.take_runaways()
    });
    assert_eq!(named, ["j", "k", "l"].map(|name| format!("{name}: a voice ran away and was reset")));
}
