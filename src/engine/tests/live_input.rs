//! The audio input in the graphs, and the bars that a take is lined up with.

use super::*;
use crate::dsp::BLOCK;
use crate::dsp::measure::noise;
use crate::files::{parse_song, song_text};
use crate::modules;
use crate::song::{GraphRef, Module, Pipe};

/// With nothing in one graph but a `live` module that is piped to its output.
fn with_live(mut song: Song, level: GraphRef) -> Song {
    let graph = song.graph_mut(level).unwrap();
    graph.modules = vec![Module::new("mic", modules::find("live").unwrap())];
    graph.pipes = vec![Pipe::to_out("mic")];
    song
}

/// Plays a song with a quiet noise at each side of its input, after `silent` frames of none. Gives both.
fn through(song: &Song, silent: usize, frames: usize) -> (Vec<Frame>, Vec<Frame>) {
    let (mut engine, mut controller) = start(song, Settings::new(RATE));
    controller.play(Play::ONCE);
    let noises = noise(1, frames).into_iter().zip(noise(2, frames)).map(|(left, right)| [left * 0.1, right * 0.1]);
    let input: Vec<_> = std::iter::repeat_n([0.0; 2], silent).chain(noises).collect();
    let (mut output, mut coming) = (vec![[0.0; 2]; input.len()], input.iter());
    for buffer in output.chunks_mut(100) {
        let read_input = |[left, right]: &mut [[f32; BLOCK]; 2]| {
            for (at, frame) in coming.by_ref().take(BLOCK).enumerate() {
                [left[at], right[at]] = *frame;
            }
        };
        engine.render_live(buffer, read_input, None);
    }
    (input, output)
}

#[test]
fn the_input_passes_the_mix_and_an_instruments_effects_unchanged_even_after_a_long_silence() {
    for level in [GraphRef::Mix, GraphRef::Effects(0)] {
        // The odd tempo puts notes in the middle of blocks.
        let song = song_with("tempo: 133\ntracks: [a]", SINE, "01 | C-4; 02 | OFF");
        let song = with_live(song, level);
        for silent in [0, 3 * RATE as usize] {
            let (input, output) = through(&song, silent, 12_800);
            assert!(input == output, "{level:?} after {silent} frames");
        }
    }
}

#[test]
fn a_voice_hears_the_input_from_the_frame_of_its_note() {
    let song = song_with("tempo: 133\ntracks: [a]", &format!("voices: 8, {SINE}"), "01 | C-4");
    let (input, output) = through(&with_live(song, GraphRef::Voice(0)), 0, 12_800);
    let first = output.iter().position(|frame| *frame != [0.0; 2]).unwrap();
    assert_eq!(first, (f64::from(RATE) * 60.0 / 133.0 / 4.0).round() as usize);
    let gain = output[first + 500][0] / input[first + 500][0];
    let is_input = |at: usize| (0..2).all(|side| (output[at][side] - gain * input[at][side]).abs() < 1e-5);
    assert!(gain > 0.1 && (first..first + 2000).all(is_input));
}

#[test]
fn a_song_needs_the_input_and_format_2_only_with_a_live_module() {
    let plain = song_with("tracks: [a]", SINE, "00 | C-4");
    let mut song = with_live(plain.clone(), GraphRef::Effects(0));
    assert!(song.has_live_input() && !plain.has_live_input());
    assert!(song_text(&song).contains("format: 2") && song_text(&plain).contains("format: 1"));
    assert!(parse_song(&song_text(&song), "song.yaml".as_ref()).unwrap().value.has_live_input());
    song.instruments[0].muted = true;
    assert!(!song.has_live_input());
    let mut unpiped = with_live(plain, GraphRef::Mix);
    unpiped.graph_mut(GraphRef::Mix).unwrap().pipes.clear();
    assert!(!unpiped.has_live_input());
}

#[test]
fn each_bar_is_told_once_with_its_frame() {
    for (signature, beats) in [("4/4", 4.0), ("6/8", 3.0), ("7/8", 3.5)] {
        let mut song = song_with(&format!("tempo: 1333\ntime_signature: {signature}\ntracks: [a]"), SINE, "00 | C-4");
        std::sync::Arc::make_mut(&mut song.patterns[0]).rows = (8.0 * beats) as u32;
        let (mut engine, mut controller) = start(&song, Settings::new(RATE));
        controller.play(Play::LOOPED);
        let bar_frames = f64::from(RATE) * 60.0 * beats / 1333.0;
        let mut bars = Vec::new();
        while (engine.now() as f64) < 2.5 * bar_frames {
            engine.render(&mut [[0.0; 2]; 100]);
            bars.extend(engine.take_bar().map(|bar| (bar.frame, bar.beats)));
        }
        assert_eq!(bars, [0, 1, 2].map(|bar| ((bar as f64 * bar_frames).round() as u64, bar as f64 * beats)));
    }
}
