//! Compiles a song to a plan, and runs its sequencer, voice pools and graphs.
//!
//! [`start`] gives the two halves: an [`Engine`] for the audio thread, and a [`Controller`] for the app.
//!
//! Each part imports only from those after it here: `offline`, `controller`, `capture`, `realtime`, `compile`, `midi`,
//! `instruments`, `sequencer`, `voices`, `graph`, `events`, `settings`.

#[cfg(test)]
#[path = "../../benches/engine.rs"]
pub mod benches;
mod capture;
mod compile;
mod controller;
mod events;
mod graph;
mod instruments;
pub mod midi;
mod offline;
mod realtime;
mod sequencer;
mod settings;
#[cfg(test)]
mod tests;
mod voices;

pub use self::capture::CapturePlace;
pub use self::compile::{MemoryEstimator, patch_latency, table_bytes};
pub use self::controller::{Controller, Level, Levels, start};
pub use self::events::{Launch, Quantum, SongPlace, TransportPlace};
pub use self::instruments::{EngineFailure, Workers};
pub use self::offline::{ListedNote, NoteList, OfflineRenderer, ShapePoint, length_within, preview};
pub use self::offline::{Stem, StemList, Stems};
pub use self::realtime::{Engine, OutputGuard};
pub use self::sequencer::{Performance, Play, Position};
pub use self::settings::{Frame, Settings};
pub use self::voices::SMOOTHING_SECONDS;
pub use crate::dsp::{BLOCK, Quality};
