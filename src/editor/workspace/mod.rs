//! The document with all of its views. Events, commands and time go in, and each terminal's view model comes out.

mod bindings;
mod clients;
mod state;
mod time;

pub use state::{Workspace, config_faults};
