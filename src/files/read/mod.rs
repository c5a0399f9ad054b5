//! Reads songs and patches from their YAML trees, noting every fault on the way.

mod bank;
mod breakpoints;
mod graph;
mod kind;
mod midi;
mod nested_graph;
mod order;
mod patch;
mod pattern;
mod pipe;
mod preset;
mod reader;
mod resources;
mod sampled;
mod scenes;
mod song;
mod sound;
mod track_names;
mod tuning;
mod variation;
mod whole;
mod zones;

pub use kind::{SongOrPatch, YamlKind};
pub use nested_graph::nested_graph;
pub use whole::{patch, patch_and_files, self_contained_patch, song, song_or_patch};
