//! The editor as a user meets it: keystrokes in; song, screen and sound out.

mod bench;
mod blocks;
mod desk;
mod document;
mod drawing;
mod entry;
mod export;
mod keyboards;
mod keys;
mod looks;
mod matrix;
mod midi;
mod patches;
mod playing;
mod random;
mod reference;
mod scope;
mod structure;
mod tutorial;

pub use desk::{Desk, SIZES};
