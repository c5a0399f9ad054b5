//! Everything in the app that only Unix has. `portable.rs` gives the same names to other systems.

mod input;
mod job_control;
mod process;
mod registry;
mod wire;

pub use input::read_terminal;
pub use job_control::{is_raw, on_job_control};
pub use process::{Log, launch, meet_launcher, on_signals};
pub use registry::{Doorway, connect, instance_names, resume};

pub const CAN_DETACH: bool = true;
