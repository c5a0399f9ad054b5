//! A track's own length and speed in a pattern.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
