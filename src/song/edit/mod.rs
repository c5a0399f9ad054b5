//! Edits of a song's graphs, instruments, tracks and order. Each keeps pipes, the mix, cells and automation consistent.
//!
//! An edit that is refused may leave the song half changed, so make it on a clone.

pub mod arrange;
mod audio;
mod cells;
mod chain;
mod group;
mod instruments;
mod interval;
mod locks;
pub mod mixer;
mod modules;
mod names;
mod offsets;
mod order;
mod path;
mod pins;
mod scenes;
mod signal;
mod site;
mod slices;
mod targets;
#[cfg(test)]
mod tests;
mod tracks;
mod ungroup;
#[cfg(test)]
mod variation_tests;
mod zones;

pub use audio::{AudioEdit, excerpt, snapped, zero_crossing};
pub use chain::Chain;
pub use interval::{Interval, Intervals};
pub use names::numbered;
pub use path::reaches_output;
pub use signal::{Signal, final_input, is_envelope, is_sound_input, is_usual_source, sets_pitch};
pub use site::{Outcome, Site};
pub use slices::{BreakPlace, equal_slices, guess_beats, slices_as_zones, transient_slices};
pub use zones::{SamplerSite, ZoneLayout, move_zone, set_file, with_sound};
