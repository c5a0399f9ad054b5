//! Storing, launching and morphing scenes.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
