//! The set list.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
