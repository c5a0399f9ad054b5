//! Fits names into the narrow cells of the matrix, and gives modules their signs.

use crate::editor::Rect;
use crate::editor::view::matrix::MatrixView;
use crate::files::theme::StyleRole;
use crate::song::Module;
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

/// As [`fitted`], where no cell can be spared for the dots. If `others` has a name that starts alike, it keeps its end too.
pub fn abbreviated<'a>(name: &str, room: u16, mut others: impl Iterator<Item = &'a str>) -> String {
    let cut = |name: &str, kept: usize| {
        let mut letters: Vec<char> = name.chars().collect();
        let kept = letters.iter().rev().take_while(|letter| letter.is_ascii_digit()).count().max(kept);
        while width(&String::from_iter(&letters)) > room {
            letters.remove(letters.len().saturating_sub(kept + 1));
        }
        String::from_iter(letters)
    };
    let short = cut(name, 0);
    let last_word = name.chars().rev().position(|letter| matches!(letter, '-' | '_')).map(|length| length + 1);
    let end = last_word.filter(|length| *length < room.into()).unwrap_or(2);
    if short != name && others.any(|other| other != name && cut(other, 0) == short) { cut(name, end) } else { short }
}

/// What there is to know of a module before anything else.
pub fn module_sign(matrix: &MatrixView, module: &Module) -> Option<(char, StyleRole)> {
    match () {
        () if matrix.marked.contains(&module.name) => Some(('•', StyleRole::Accent)),
        () if module.bypassed => Some(('×', StyleRole::Warning)),
        () if matrix.grid.unheard.contains(&module.name) => Some(('!', StyleRole::Warning)),
        () => module.nested().map(|_| ('◆', StyleRole::Accent)),
    }
}
