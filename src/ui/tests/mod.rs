//! The editor as a user meets it: keystrokes in; song, screen and sound out.

mod arranging;
mod banks;
mod bars_and_texts;
mod bench;
mod bindings;
mod blocks;
mod capture;
mod curve;
mod document;
mod drawing;
mod entry;
mod envelope;
mod export;
mod harness;
mod keyboards;
mod keys;
mod launcher;
mod locks;
mod looks;
mod matrix;
mod midi;
mod mixer;
mod patches;
mod playing;
mod random;
mod recording;
mod reference;
mod routing;
mod scope;
mod script_reference;
mod scripts;
#[path = "../../../benches/set.rs"]
mod set_bench;
mod set_list;
mod sound_browser;
mod sound_files;
mod sound_pane;
mod stored_sounds;
mod structure;
mod takes;
mod terminals;
mod timing;
mod track_widths;
mod tutorial;

pub use harness::{Harness, SIZES};
