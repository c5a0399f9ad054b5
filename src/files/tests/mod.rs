//! Tests of loading and saving as a whole.

mod bad_bundles;
mod bars_and_texts;
mod bench;
mod breakpoints;
pub mod bundles;
mod comments;
pub mod embedded_sounds;
mod memory;
mod midi_ties;
mod names;
mod next_note;
mod order;
mod oversample;
mod properties;
mod random_song;
mod random_variation;
mod references;
mod scala;
mod spelling;
mod variation;
mod zones;

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::parse_song;
use crate::song::Song;

const SONG: &str = include_str!("../../../tests/formats/1/song.yaml");
const PATCH: &str = include_str!("../../../tests/formats/1/patch.yaml");

/// A property test that tries the same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Text made of any characters, and often of those that mean something to YAML, to a pipe or to a terminal.
pub fn any_text() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "b", "1", " ", ".", ":", ": ", "#", " #", "-", "->", "→", "*", "|", ",", "'", "\"", "\\", "[", "}", "&", "!",
        "~", "null", "out", "mix:", "\t", "\n", "\0", "\x1B", "\u{85}", "\u{A0}", "\u{AD}", "\u{301}", "\u{200B}",
        "\u{200D}", "\u{200F}", "\u{2028}", "\u{202A}", "\u{202E}", "\u{2069}", "\u{3000}", "\u{FEFF}", "\u{FFFF}", "🎹",
    ];
    let piece = prop_oneof![4 => prop::sample::select(PIECES).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..7).prop_map(|pieces| pieces.concat())
}

/// Where [`SONG`] lies.
fn song_path() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/1/song.yaml"))
}

#[track_caller]
fn song(text: &str) -> Song {
    parse_song(text, song_path()).unwrap_or_else(|faults| panic!("{faults}\n{text}")).value
}

/// The faults of a text, each as `line: cause`.
#[track_caller]
fn refusal(text: &str) -> String {
    let faults = parse_song(text, song_path()).expect_err("the song was accepted");
    faults.to_string().replace(&format!("{}:", song_path().display()), "")
}

/// A good file with a few stretches replaced, or plain noise.
pub fn damaged(good: impl Into<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let good = good.into();
    let marks = prop::sample::select(&b"\n\t -:,#|>*&![]{}'\"./0179eEx\\\0\xFF\xC3"[..]);
    let damage =
        (any::<prop::sample::Index>(), 0..4_usize, prop::collection::vec(prop_oneof![marks, any::<u8>()], 0..4));
    let edited = prop::collection::vec(damage, 1..4).prop_map(move |damages| {
        let mut bytes = good.clone();
        for (at, length, new) in damages {
            let at = at.index(bytes.len());
            bytes.splice(at..(at + length).min(bytes.len()), new);
        }
        bytes
    });
    prop_oneof![9 => edited, 1 => any::<Vec<u8>>()]
}
