//! The launcher.

use super::row::ViewCommand;

pub static COMMANDS: &[ViewCommand] = &[];
