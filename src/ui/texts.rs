//! Markers and lyrics: their column in the grid, and the line that is being sung.

use super::canvas::{Canvas, width};
use crate::editor::view::GridLayout;
use crate::editor::{Rect, ViewModel};
use crate::engine::Position;
use crate::files::theme::StyleRole;
use crate::song::{Song, Syllable, TextKind};

/// How many positions of the order the sung line is looked for in, each way.
const REACH: usize = 4;
/// More than any screen shows.
const MOST_SYLLABLES: usize = 100;
/// What the pane's lower border keeps for its key.
const KEY_COLUMNS: u16 = 16;

pub fn draw_column(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel) {
    let (column, pattern) = (grid.texts, model.view.shown_pattern());
    if column.is_empty() {
        return;
    }
    for (row, y) in (grid.first_row..).zip(column.y..column.bottom()) {
        canvas.glyph(column.x, y, '│', StyleRole::Border);
        let mut x = column.x + 1;
        if let Some(marker) = pattern.text(row, TextKind::Marker) {
            x = canvas.text(x, y, column.right() - x, &format!("◆{marker}"), StyleRole::Heading) + 1;
        }
        if let Some(lyric) = pattern.text(row, TextKind::Lyric) {
            canvas.text(x, y, column.right().saturating_sub(x), lyric, StyleRole::Text);
        }
    }
}

/// On the lower border of the pattern's pane: the line at the play head, or else at the cursor, and what follows it.
pub fn draw_sung_line(canvas: &mut Canvas, pane: Rect, model: &ViewModel) {
    let cursor = model.view.pattern.cursor;
    let at = model.document.transport.play_head().unwrap_or(Position { order: cursor.order, row: cursor.row });
    let (mut sung, to_come) = line_at(&model.view.song, at);
    if sung.is_empty() && to_come.is_empty() {
        return;
    }
    let (left, y) = (pane.x + 2, pane.bottom() - 1);
    let room = pane.width.saturating_sub(KEY_COLUMNS + 2);
    while width(&sung) > room * 2 / 3 {
        sung.remove(0);
    }
    let x = canvas.text(left, y, room, &format!(" {sung}"), StyleRole::Heading);
    canvas.text(x, y, (left + room).saturating_sub(x), &format!("{} ", to_come.trim_end()), StyleRole::Text);
}

/// What has been sung of the present line, and what is to come, with a slash between lines.
fn line_at(song: &Song, at: Position) -> (String, String) {
    let lyrics_at = |order: usize| {
        let lyrics = song.pattern_at(order).into_iter().flat_map(|pattern| pattern.texts_of(TextKind::Lyric));
        lyrics.map(move |(row, lyric)| ((order, row) <= (at.order, at.row), Syllable::of(lyric)))
    };
    let earlier = (at.order.saturating_sub(REACH)..=at.order).flat_map(lyrics_at).rev().filter(|it| it.0);
    let mut line: Vec<_> = earlier.take(MOST_SYLLABLES).collect();
    line.truncate(line.iter().position(|(_, syllable)| syllable.starts_line).map_or(line.len(), |start| start + 1));
    line.reverse();
    line.extend((at.order..=at.order + REACH).flat_map(lyrics_at).filter(|it| !it.0).take(MOST_SYLLABLES));
    let (mut sung, mut to_come, mut last) = (String::new(), String::new(), None::<Syllable>);
    for (is_sung, syllable) in line {
        let gap = match last.replace(syllable) {
            Some(_) if syllable.starts_line => " / ",
            Some(last) if !last.joins_next => " ",
            _ => "",
        };
        if is_sung { &mut sung } else { &mut to_come }.extend([gap, syllable.text]);
    }
    (sung, to_come)
}
