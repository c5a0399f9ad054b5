//! What all clients share: the song, its file, its history and the transport, and the commands on them.
//!
//! Nothing here knows of cursors, panes or terminals. A command is told its place, and says where a cursor should go.

mod audio_in;
mod client;
pub mod command;
pub mod commands;
mod comparison;
mod exporter;
mod file;
mod history;
mod message;
pub mod midi;
mod morph;
mod output;
mod performing;
mod recording;
mod set_list;
mod song_change;
mod state;
mod tap_tempo;
mod tasks;
mod transport;

pub use audio_in::{AudioIn, TakeState};
pub use client::{Author, Client};
pub use comparison::Compared;
pub use file::Recovery;
pub use message::{Job, Notice, Tone, UserMessage, counted};
pub use output::DeviceLine;
pub use recording::{CLIPPING, set_beats};
pub use set_list::{SetCall, SetList, SetStep};
pub use state::{Document, Request};
pub use transport::Transport;

pub use crate::song::edit::Outcome;
