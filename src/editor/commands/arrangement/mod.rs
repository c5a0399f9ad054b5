//! The commands of the arrangement. Those of the order list work there too.

mod blocks;
mod cursor;
mod mouse;
mod moving;
mod whole;

pub use cursor::select_blocks;
pub(super) use cursor::{go_to, leave, mark, page, select_positions, step, stretch, stretch_to, widen};
pub use mouse::arrangement_mouse;

/// In the order in which help lists them.
pub static TABLES: &[&[super::row::ViewCommand]] =
    &[cursor::COMMANDS, blocks::COMMANDS, moving::COMMANDS, whole::COMMANDS];
