//! Turns a song into a plan for the audio thread, reusing all that an edit left alone.

mod analysis;
mod compiler;
mod emit;
mod graph_compiler;
mod identity;
mod memory;
mod netlist;
mod optimize;
mod slots;
mod tables;

pub use self::compiler::{CompileInput, Compiler, compile_alone};
pub use self::identity::{PlanProgress, PlanSerial};
pub use self::memory::memory_needed;
pub use self::tables::table_bytes;
