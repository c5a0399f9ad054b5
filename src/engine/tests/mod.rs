//! The engine as a whole: songs go in as text, and the samples that come out are measured.

mod controls;
mod edits;
mod effects;
mod every_module;
mod faders;
mod graphs;
mod launching;
mod live_input;
mod locks;
mod midi_clock;
mod midi_in;
mod midi_out;
mod multi_envelope;
mod next_note;
mod optimize;
mod order_edits;
mod oversampling;
mod quantizer;
mod random_edits;
mod random_launches;
mod resuming;
mod samples;
mod seeking;
mod sequencer_module;
mod song_change;
mod song_effects;
mod synced_delay;
mod taps;
mod ticks;
mod timing;
mod track_edits;
mod track_effects;
mod variation;
mod voices;
mod workers;
mod zone_voices;

use std::path::Path;

use assert_no_alloc::{AllocDisabler, assert_no_alloc, reset_violation_count, violation_count};

use super::midi::{Incoming, Message, Outgoing, PortId};
use super::{Controller, Engine, Frame, OfflineRenderer, Play, Settings, start};
use crate::song::edit::Outcome;
use crate::song::{InstrumentId, Song};

#[global_allocator]
static WATCHED_ALLOCATOR: AllocDisabler = AllocDisabler;

const RATE: u32 = 48_000;
/// A row of [`song`], at 120 BPM.
const ROW: usize = 6000;
/// A sine at the note's pitch, at half scale, for as long as the voice lives.
const SINE: &str = "modules: { osc: { type: oscillator } }, pipes: [note.pitch -> osc.freq, osc -> out * 0.5]";
/// Half scale while the note is held.
const GATE: &str = "pipes: [note.gate -> out * 0.5]";

fn parse(text: &str) -> Song {
    crate::files::parse_song(text, Path::new("test.yaml")).unwrap_or_else(|faults| panic!("{faults}\n{text}")).value
}

/// The song as it is after saving and opening it, with fresh ids.
fn reread(song: &Song) -> Song {
    parse(&crate::files::song_text(song))
}

/// One instrument, `i`, and one pattern of 16 rows. `patch` is the inside of a flow map; `;` parts the grid's lines.
fn song(patch: &str, grid: &str) -> Song {
    song_with("tracks: [a, b, c, d]", patch, grid)
}

fn song_with(keys: &str, patch: &str, grid: &str) -> Song {
    let grid = grid.replace("; ", "\n      ");
    parse(&format!(
        "{keys}\ninstruments:\n  - {{ name: i, {patch} }}\npatterns:\n  p:\n    rows: 16\n    grid: |\n      {grid}\norder: [p]\n"
    ))
}

fn render_in(song: &Song, settings: Settings, play: Play, buffer: usize) -> Vec<Frame> {
    let (mut renderer, mut frames, mut buffer) =
        (OfflineRenderer::new(song, settings, play, 20.0), Vec::new(), vec![[0.0; 2]; buffer]);
    loop {
        let filled = renderer.render(&mut buffer);
        frames.extend(&buffer[..filled]);
        if filled < buffer.len() {
            return frames;
        }
    }
}

fn render_song(song: &Song) -> Vec<Frame> {
    render_in(song, Settings::new(RATE), Play::ONCE, 4096)
}

fn side(frames: &[Frame], side: usize) -> Vec<f32> {
    frames.iter().map(|frame| frame[side]).collect()
}

/// The left side of the whole song.
fn hear(song: &Song) -> Vec<f32> {
    side(&render_song(song), 0)
}

/// One side at the end of each of the first so many ticks, in hundredths. A row of [`song`] has six.
fn at_ticks(song: &Song, side: usize, ticks: usize) -> Vec<i32> {
    let frames = render_song(song);
    (1..=ticks).map(|tick| (100.0 * frames[tick * ROW / 6 - 1][side]).round() as i32).collect()
}

/// The frames on which sound follows silence.
fn onsets(samples: &[f32]) -> Vec<usize> {
    (0..samples.len()).filter(|&frame| samples[frame] != 0.0 && (frame == 0 || samples[frame - 1] == 0.0)).collect()
}

/// An engine that plays as a device would have it, and fails the test if it ever allocates or frees.
struct Live {
    engine: Engine,
    controller: Controller,
    heard: Vec<Frame>,
    sent: Vec<(u64, Outgoing)>,
}

impl Live {
    fn stopped(song: &Song, settings: Settings) -> Self {
        let (engine, controller) = start(song, settings);
        Self { engine, controller, heard: Vec::new(), sent: Vec::new() }
    }

    fn playing(song: &Song) -> Self {
        let mut live = Self::stopped(song, Settings::new(RATE));
        live.controller.play(Play::LOOPED);
        live
    }

    /// Takes up a song that has been parsed anew, as a reload does.
    fn reload(&mut self, song: &Song) {
        let mut song = song.clone();
        song.adopt_ids(self.controller.song());
        self.controller.update(&song);
    }

    /// Makes an edit heard, and gives the song that it has made.
    fn edit(&mut self, edit: impl FnOnce(&mut Song) -> Outcome) -> Song {
        let mut song = self.controller.song().clone();
        edit(&mut song).unwrap();
        self.controller.update(&song);
        song
    }

    fn instrument(&self, position: usize) -> InstrumentId {
        self.controller.song().instruments[position].id
    }

    /// Gives the left side.
    fn run(&mut self, frames: usize) -> Vec<f32> {
        let start = self.heard.len();
        self.heard.resize(start + frames, [0.0; 2]);
        for buffer in self.heard[start..].chunks_mut(240) {
            reset_violation_count();
            assert_no_alloc(|| self.engine.render(buffer));
            assert_eq!(violation_count(), 0, "render allocated or freed");
            self.controller.poll();
            self.sent.extend(std::iter::from_fn(|| self.engine.take_outgoing()));
        }
        side(&self.heard[start..], 0)
    }

    /// Sends a message from one keyboard, so many frames from now.
    fn midi(&mut self, frames: usize, bytes: &[u8]) -> &mut Self {
        self.receive(frames, Incoming::Midi(PortId::of("keys"), Message::parse(bytes).expect("a message")))
    }

    fn receive(&mut self, frames: usize, incoming: Incoming) -> &mut Self {
        reset_violation_count();
        assert_no_alloc(|| self.engine.receive(frames, incoming));
        assert_eq!(violation_count(), 0, "receive allocated or freed");
        self
    }

    /// What has gone out since the last call, as frames and bytes.
    fn take_sent(&mut self) -> Vec<(u64, Vec<u8>)> {
        self.sent.drain(..).map(|(frame, out)| (frame, out.message.encode(&mut [0; 3]).to_vec())).collect()
    }
}

#[test]
fn the_allocation_watch_sees_an_allocation() {
    reset_violation_count();
    assert_no_alloc(|| drop(std::hint::black_box(Box::new(1))));
    assert!(violation_count() > 0);
}
