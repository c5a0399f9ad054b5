//! Launching positions and parts, loops, live mutes and solos, and the fill.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
