//! When things happen.

use super::*;
use crate::dsp::SimdLevel;
use crate::engine::Position;
use crate::engine::offline::length;
use crate::engine::{Launch, Quantum};
use crate::files::library::demo_song;

#[test]
fn for_ten_minutes_each_note_starts_on_its_nearest_frame() {
    let grid: Vec<_> =
        (0..16).map(|row| format!("{row:02} | {}", ["C-4 01", "OFF", "C-4 .. .. Q55", "OFF"][row % 4])).collect();
    let mut song = song_with("tempo: 172\ntracks: [a]", GATE, &grid.join("; "));
    song.order = crate::song::OrderEntry::list([0; 430]);
    let starts = onsets(&side(&render_in(&song, Settings::new(44_100), Play::ONCE, 4096), 0));
    // In whole numbers, so that the expectation has no rounding of its own: a row is 44,100 × 60 / 688 frames.
    let nearest = |note: usize| ((note * 512 + note % 2 * 0x55) * 44_100 * 60 + 688 * 128) / (688 * 256);
    assert_eq!(starts, (0..430 * 8).map(nearest).collect::<Vec<_>>());
    assert!(starts[starts.len() - 1] > 599 * 44_100);
}

fn opening_of_the_demo() -> Song {
    let mut song = demo_song();
    song.order = song.order[song.order.len() / 2..][..1].to_vec();
    song.loop_to = 0;
    song
}

#[test]
fn the_samples_are_the_same_for_any_length_of_buffer() {
    let song = opening_of_the_demo();
    let reference = render_song(&song);
    assert!(crate::dsp::measure::peak(&side(&reference, 0)) > 0.1);
    for buffer in [1, 37, 64, 100_000] {
        assert!(render_in(&song, Settings::new(RATE), Play::ONCE, buffer) == reference, "{buffer}");
    }
}

#[test]
fn the_samples_are_the_same_on_any_number_of_threads() {
    let song = opening_of_the_demo();
    let reference = render_song(&song);
    for (threads, buffer) in [(2, 4096), (7, 37)] {
        assert!(
            render_in(&song, Settings { threads, ..Settings::new(RATE) }, Play::ONCE, buffer) == reference,
            "{threads}"
        );
    }
}

#[test]
fn every_instruction_set_gives_the_same_sound() {
    let modules = "saw: { type: oscillator, wave: saw }, osc: { type: oscillator }, hiss: { type: noise }, lpf: { type: filter, q: 3 }, \
                   env: { type: envelope, curve: 0.5 }, amp: { type: amplifier, gain: 0 }, echo: { type: delay, time: 20 ms }";
    let pipes = "note.pitch -> osc.freq, note.gate -> env.gate, saw -> lpf, osc -> lpf, hiss -> lpf * 0.1, lpf -> osc.phase * 0.02, \
                 env -> lpf.cutoff * 2, lpf -> amp, env -> amp.gain, amp -> echo, echo -> out * 0.05";
    let render = |voices, simd| {
        let song = song(
            &format!("voices: {voices}, modules: {{ {modules} }}, pipes: [{pipes}]"),
            "00 | C-3 | E-4 | G-5; 02 | OFF | OFF | OFF",
        );
        side(&render_in(&song, Settings { simd, ..Settings::new(RATE) }, Play::ONCE, 4096), 0)
    };
    let reference = render(4, SimdLevel::available()[0]);
    assert!(crate::dsp::measure::peak(&reference) > 0.1);
    for (simd, voices) in SimdLevel::available().into_iter().flat_map(|simd| [4, 16, 64].map(|voices| (simd, voices))) {
        let worst = render(voices, simd).iter().zip(&reference).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        assert!(worst < 1e-3, "{} with {voices} voices differs by {worst}", simd.name());
    }
}

#[test]
fn a_render_lasts_as_long_as_the_song_or_its_tails() {
    assert_eq!(render_song(&song(GATE, "00 | C-4; 01 | OFF")).len(), 16 * ROW);
    let echo = "mix: { modules: { e: { type: delay, time: 1 s, feedback: 0, mix: 1 } }, pipes: [i -> e, e -> out] }\ntracks: [a]";
    let heard = hear(&song_with(echo, GATE, "15 | C-4"));
    assert_eq!(onsets(&heard), [15 * ROW + 48_000]);
    assert!(heard.len() < 16 * ROW + 2 * 48_000 + 4800 && heard[heard.len() - 1] == 0.0);
}

#[test]
fn a_sound_that_never_ends_is_faded_at_the_cap() {
    let drone = song_with(
        "mix: { modules: { o: { type: oscillator } }, pipes: [o -> out * 0.5] }\ntracks: [a]",
        GATE,
        "00 | C-4",
    );
    let (mut renderer, mut frames) =
        (OfflineRenderer::new(&drone, Settings::new(RATE), Play::ONCE, 1.0), vec![[0.0; 2]; 200_000]);
    assert_eq!(renderer.render(&mut frames), 16 * ROW + 48_000);
    assert!(renderer.report().tail_cut && frames[16 * ROW + 47_999][0].abs() < 1e-3);
}

#[test]
fn playing_from_the_middle_starts_with_what_holds_there() {
    let two = format!("{GATE} }}\n  - {{ name: j, modules: {{ c: {{ type: constant, value: 0 }} }}, pipes: [c -> out]");
    let song = song_with(
        "tracks: [a, { name: b, automates: j.c.value }]",
        &two,
        "00 | ... 02 .. F0F000 | ... .. .. XC000; 09 | C-4",
    );
    let play = Play::Song { from: Position { order: 0, row: 8 }, until: None, passes: Some(1) };
    let heard = side(&render_in(&song, Settings::new(RATE), play, 4096), 0);
    assert_eq!((onsets(&heard), length(&song, play, RATE)), (vec![ROW / 2], Some(4 * ROW as u64)));
    assert!((heard[ROW / 2] - 0.5).abs() < 1e-3);
}

#[test]
fn a_looping_song_starts_again_at_its_loop_point_and_first_tempo() {
    let mut song = song(GATE, "00 | C-4; 01 | OFF; 08 | ... .. .. F0F000");
    let twice = Play::Song { from: Position::default(), until: None, passes: Some(2) };
    assert_eq!(onsets(&side(&render_in(&song, Settings::new(RATE), twice, 4096), 0)), [0, 12 * ROW]);
    assert_eq!(length(&song, twice, RATE), Some(24 * ROW as u64));
    (song.order, song.loop_to) = (crate::song::OrderEntry::list([0, 0]), 1);
    assert_eq!(length(&song, twice, RATE), Some(28 * ROW as u64));
}

#[test]
fn a_pattern_that_loops_from_its_middle_keeps_the_tempo_that_holds_there() {
    let mut song = song(GATE, "00 | C-4; 01 | OFF; 12 | ... .. .. F0F000");
    song.order = crate::song::OrderEntry::list([0, 0]);
    let mut live = Live::stopped(&song, Settings::new(RATE));
    live.controller.play(Play::Pattern { from: Position { order: 1, row: 8 } });
    assert_eq!(onsets(&live.run(13 * ROW)), [4 * ROW, 12 * ROW]);
}

#[test]
fn a_queued_entry_starts_on_the_frame_after_the_pattern_even_past_the_songs_end() {
    let song = song(GATE, "00 | C-4; 01 | OFF");
    let mut live = Live::stopped(&song, Settings::new(RATE));
    live.controller.play(Play::ONCE);
    live.controller.launch(Quantum::Pattern, &[Launch::Position(song.order[0].id)]);
    assert_eq!(onsets(&live.run(40 * ROW)), [0, 16 * ROW]);
}

#[test]
fn the_metronome_clicks_on_each_beat() {
    let mut live = Live::playing(&song(GATE, "00 | OFF"));
    live.controller.set_metronome(true);
    let heard = live.run(8 * ROW);
    assert!(heard[4 * ROW - 1] == 0.0 && heard[4 * ROW + 1] > 0.01 && heard[1] > heard[4 * ROW + 1]);
}
