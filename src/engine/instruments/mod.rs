//! The instruments and the mix as they run, and the plans that change them.

mod action;
mod active;
mod instrument;
mod metronome;
mod mixer;
mod plan;
mod rendered;
mod sink;
mod spread;
mod turned_locks;
mod workers;

pub use self::instrument::{Runaway, RunningInstrument, VoicePlan};
pub use self::mixer::Mixer;
pub use self::plan::{InstrumentPlan, Plan, PlanSerial};
pub use self::rendered::RenderedBlocks;
pub use self::workers::{EngineFailure, Workers};
