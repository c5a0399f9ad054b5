//! The sound pane, and the sound browser.

pub mod browser;
mod pane;
mod wave;
mod waveform;
mod zones;

pub use pane::draw;
