//! Turns a song into a plan for the audio thread, reusing all that an edit left alone.

mod analysis;
mod compiler;
mod components;
mod emit;
mod graph_compiler;
mod input;
mod locks;
mod memory;
mod names;
mod netlist;
mod optimize;
mod progress;
mod rates;
mod share;
mod slots;
mod tables;
mod zones;

pub use self::compiler::{Compiler, compile_alone, compile_shares};
pub use self::input::{CompileInput, Probe};
pub use self::memory::MemoryEstimator;
pub use self::progress::PlanProgress;
pub use self::rates::patch_latency;
pub use self::share::{Share, shared_non_linear_modules};
pub use self::tables::table_bytes;
