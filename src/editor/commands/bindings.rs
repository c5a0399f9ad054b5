//! Binding commands to MIDI messages.

use super::row::ViewCommand;

pub static COMMANDS: &[ViewCommand] = &[];
