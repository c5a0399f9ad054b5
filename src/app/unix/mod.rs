//! Everything in the app that only Unix has. `windows.rs` gives the same names to other systems.

mod connection;
mod input;
mod job_control;
mod process;
mod registry;

pub use input::read_terminal;
pub use job_control::{is_raw, on_job_control};
pub use process::{Log, accept_launcher, launch, on_signals};
pub use registry::{InstanceSocket, connect, instance_names, resume};

pub const CAN_DETACH: bool = true;
