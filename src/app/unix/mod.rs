//! Everything in the app that only Unix has. `portable.rs` gives the same names to other systems.

mod input;
mod process;
mod registry;
mod wire;

pub use input::read_terminal;
pub use process::{Log, launch, meet_launcher, on_signals};
pub use registry::{Doorway, connect, instance_names};

pub const CAN_DETACH: bool = true;
