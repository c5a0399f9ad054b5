//! Setting and clearing the locks of a note.

use super::row::ViewCommand;

pub static COMMANDS: &[ViewCommand] = &[];
