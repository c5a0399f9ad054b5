//! The app's side of the engine: compiles edits, sends commands, frees what comes back.

mod commands;
mod playback;
mod request;
mod seek;

pub use self::commands::{Controller, start};
