//! The running program: an instance that holds the song and plays it, and the clients that come and go.
//!
//! The instance reads events from a channel, and sends each attached terminal its own frames. On Unix it is a process
//! of its own, so that it outlives a terminal or a connection.

mod audio;
mod audio_in;
mod client;
#[cfg(any(windows, test))]
mod console;
mod environment;
mod event;
mod failures;
mod instance;
mod listeners;
mod overload;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod platform;
mod playlist;
mod protocol;
mod remembered;
mod screen;
mod serve;
mod terminal;
mod terminal_input;

pub use audio::remembered as remembered_choice;
pub use client::{InstanceClient, instances, instances_for, require_detaching};
pub use environment::{INSTANCE_SUBCOMMAND, resolved};
pub use platform::{CAN_DETACH, Log};
pub use protocol::{ExitMessage, InputFlags, Launch, LaunchTask, ScriptCall, ScriptOutput};
pub use serve::{run_here, run_launched};
