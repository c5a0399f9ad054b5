//! The bounds of a valid song, set well above real use.

use std::ops::RangeInclusive;

pub const TEMPO: RangeInclusive<f64> = 1.0..=2000.0;
pub const ROWS_PER_BEAT: RangeInclusive<u32> = 1..=96;
pub const TICKS_PER_ROW: RangeInclusive<u32> = 1..=255;
pub const PERIOD: RangeInclusive<f64> = 1.0..=65_535.0;
/// Of the vibrato and the tremolo of a song with ticks.
pub const DEPTH_FACTOR: RangeInclusive<f64> = -4.0..=4.0;
/// Characters of a song's message.
pub const MESSAGE_LENGTH: usize = 65_536;
/// Markers and lyrics in a song, and the characters of one.
pub const TEXTS: usize = 50_000;
pub const TEXT_LENGTH: usize = 256;
pub const PAN: RangeInclusive<f64> = -1.0..=1.0;
pub const TRACK_LEVEL: RangeInclusive<f64> = 0.0..=1.0;
pub const ROWS: RangeInclusive<u32> = 1..=4096;
pub const VOICES: RangeInclusive<u32> = 1..=256;
pub const GLIDE_SECONDS: RangeInclusive<f64> = 0.0..=30.0;
pub const FADE_OUT_SECONDS: RangeInclusive<f64> = 0.0..=60.0;
pub const BEND_SEMITONES: RangeInclusive<f64> = 0.0..=96.0;
pub const PIPE_AMOUNT: RangeInclusive<f64> = -100_000.0..=100_000.0;
/// A cell numbers its instrument with two hex digits, from 01.
pub const INSTRUMENTS: usize = 255;
pub const TRACKS: usize = 256;
pub const EFFECT_COLUMNS: usize = 8;
pub const KNOBS: usize = 1024;
/// In a cell, and in a song.
pub const CELL_LOCKS: usize = 64;
pub const LOCKS: usize = 100_000;
/// The rows for which a track may count as having played already.
pub const TRACK_OFFSET: RangeInclusive<u32> = 0..=100_000_000;
pub const SCENES: usize = 256;
/// In all of a song's scenes.
pub const SCENE_MACROS: usize = 16_384;
/// From here on, MIDI's controller numbers are orders to a channel.
pub const CONTROLLERS: u8 = 120;
pub const PATTERNS: usize = 10_000;
pub const ORDER: usize = 10_000;
/// In one graph, with its nested patches opened.
pub const MODULES: usize = 4096;
pub const PIPES: usize = 32_768;
/// Patches within patches.
pub const NESTING: usize = 16;
/// In all of a song's graphs, with their nested patches opened.
pub const SONG_MODULES: usize = 16_384;
pub const SONG_PIPES: usize = 65_536;
/// Each instrument's modules times its voices, summed.
pub const VOICE_MODULES: usize = 262_144;
/// Of an instrument, a pattern or a module.
pub const NAME_LENGTH: usize = 128;
/// In a scale or a keymap.
pub const SCALE_DEGREES: usize = 4096;
pub const DEGREE: RangeInclusive<i32> = -100_000..=100_000;
pub const CENTS: RangeInclusive<f64> = -100_000.0..=100_000.0;
pub const REFERENCE_HERTZ: RangeInclusive<f64> = 0.001..=100_000.0;
