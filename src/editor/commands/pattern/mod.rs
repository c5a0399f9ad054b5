//! The commands of the pattern grid.

pub mod clipboard;
mod conditions;
pub mod entry;
mod fills;
pub mod mouse;
pub mod navigate;
pub mod notes;
mod query;
pub mod scope;
pub mod selection;
pub mod transform;
pub mod typing;
pub mod values;

/// In the order in which help lists them.
pub static TABLES: &[&[super::row::ViewCommand]] = &[
    navigate::COMMANDS,
    entry::COMMANDS,
    conditions::COMMANDS,
    selection::COMMANDS,
    clipboard::COMMANDS,
    transform::COMMANDS,
    notes::COMMANDS,
    fills::COMMANDS,
];
