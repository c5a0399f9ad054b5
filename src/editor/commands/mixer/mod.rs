//! The commands of the mixer.

mod inserts;
mod mouse;
mod navigate;
mod routing;
mod values;

pub use mouse::mixer_mouse;
pub use navigate::go_to_named;

/// In the order in which help lists them.
pub static TABLES: &[&[super::row::ViewCommand]] =
    &[navigate::COMMANDS, values::COMMANDS, routing::COMMANDS, inserts::COMMANDS];
