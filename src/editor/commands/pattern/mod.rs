//! The commands of the pattern grid.

pub mod clipboard;
pub mod entry;
pub mod mouse;
pub mod navigate;
pub mod selection;
pub mod transform;
pub mod typing;
pub mod values;

/// In the order in which help lists them.
pub static TABLES: &[&[super::row::ViewCommand]] =
    &[navigate::COMMANDS, entry::COMMANDS, selection::COMMANDS, clipboard::COMMANDS, transform::COMMANDS];
