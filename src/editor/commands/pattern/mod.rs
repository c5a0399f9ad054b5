//! The commands of the pattern grid.

pub mod clipboard;
pub mod entry;
pub mod mouse;
pub mod navigate;
pub mod selection;
pub mod transform;
pub mod typing;
pub mod values;
