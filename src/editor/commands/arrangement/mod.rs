//! The commands of the arrangement.

use super::row::ViewCommand;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::Mouse;

/// In the order in which help lists them.
pub static TABLES: &[&[ViewCommand]] = &[];

/// Selects from one position and track to another, for a script.
pub fn select_blocks(_: &mut Editor, _: (Option<usize>, Option<usize>), _: (Option<usize>, Option<usize>)) {}

pub fn arrangement_mouse(_: &mut Editor, _: Mouse) -> Outcome {
    Ok(())
}
