//! Capturing a performance.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
