//! The commands of the launcher's view. They move its cursor, or lead to the document's commands that launch.

mod keys;
mod mouse;

pub use keys::COMMANDS;
pub use mouse::launcher_mouse;
