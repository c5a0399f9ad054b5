//! Fits names into the narrow cells of the matrix.

use crate::editor::Rect;
use crate::files::theme::StyleRole;
use crate::ui::canvas::{Canvas, width};

/// A name that is too long loses its middle, since the number at its end is what tells it from its kin.
pub fn fitted(name: &str, room: u16) -> String {
    let (stem, number) = name.split_at(name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let mut shorter = stem.char_indices().rev().map(|(end, _)| format!("{}…{number}", &stem[..end]));
    if width(name) <= room { name.into() } else { shorter.find(|it| width(it) <= room).unwrap_or_else(|| name.into()) }
}

/// Writes in the middle of a column, whose first cell is the gap to its neighbour.
pub fn centred(canvas: &mut Canvas, cell: Rect, text: &str, role: StyleRole) -> u16 {
    let room = cell.width.saturating_sub(1);
    let x = cell.x + 1 + room.saturating_sub(width(text)) / 2;
    canvas.text(x, cell.y, room, text, role);
    x
}
