//! Launching positions and parts, loops, live mutes and solos, and the fill. None of it is an edit.

pub(super) mod arguments;
mod lights;
mod playing;
mod scene_state;
mod status;
mod table;

pub use lights::launch_state;
pub use playing::{LaunchState, quantum_name};
pub(super) use status::performance_json;
pub use table::COMMANDS;
pub(super) use table::launch_and_play;
