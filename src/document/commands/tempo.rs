//! The tempo as a performer sets it: typed, tapped, glided or nudged.

use super::common::Command;

pub static COMMANDS: &[Command] = &[];
