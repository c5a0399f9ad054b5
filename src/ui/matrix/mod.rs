//! The matrix's pane: headers that stay put, a row for each input, and the pins.

mod detail;
mod drawing;
mod row;

use super::canvas::{Canvas, width};
use crate::editor::matrix::{Level, Matrix, Part, column_heading};
use crate::editor::{Editor, Pane, Rect};
use crate::files::theme::StyleRole;
use crate::song::Graph;

pub fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    if let Some(drawing) = editor.drawing() {
        return drawing::draw(canvas, area, editor, &drawing);
    }
    let (matrix, site) = (editor.matrix(), editor.site());
    canvas.pane(area, Pane::Matrix, editor, &title(editor), &note(editor));
    let Ok(graph) = site.graph(editor.song()) else { return };
    let geometry = &matrix.geometry;
    let is_focused = editor.focus() == Pane::Matrix;
    let rows = matrix.first_row..matrix.grid.rows.len().min(matrix.first_row + usize::from(geometry.body.height));

    for row in rows.clone().filter(|row| matrix.grid.starts_module(*row) && matrix.grid.rows[*row].part != Part::Whole)
    {
        canvas.tint(geometry.body.line((row - matrix.first_row) as u16), StyleRole::BeatRow);
    }
    // A cross through the cursor leads the eye to both of its headings.
    let cursor_line = rows.contains(&matrix.row).then(|| (matrix.row - matrix.first_row) as u16);
    let cursor_column = geometry.columns.iter().find(|(index, _)| Some(*index) == matrix.column).map(|(_, area)| *area);
    if let Some(column) = cursor_column {
        canvas.tint(
            Rect { y: geometry.header.y, height: geometry.header.height + rows.len() as u16, ..column },
            StyleRole::CursorRow,
        );
    }
    if let Some(line) = cursor_line {
        canvas.tint(geometry.body.line(line), StyleRole::CursorRow);
    }

    draw_corner(canvas, editor);
    draw_header(canvas, matrix, graph);
    for index in rows {
        row::draw(canvas, editor, &site, graph, index);
    }
    if let Some(line) = cursor_line {
        let own = Rect { width: geometry.values.right() - geometry.labels.x, ..geometry.labels };
        canvas.tint(
            cursor_column.unwrap_or(own).line(line),
            if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle },
        );
    }
    canvas.scrollbar(Rect { width: area.inner().width, ..geometry.body }, matrix.first_row, matrix.grid.rows.len());
    if is_focused {
        let keys: String = editor.config().piano.letters().take(5).flat_map(|letter| [letter, ' ']).collect();
        canvas.text(area.x + 2, area.bottom() - 1, area.width / 2, &format!(" {keys}… play notes "), StyleRole::Dim);
    }
    if !geometry.detail.is_empty() {
        detail::draw(canvas, editor, graph);
    }
}

fn title(editor: &Editor) -> String {
    let number =
        if editor.matrix().level() == Level::Mix { String::new() } else { format!("{:02X} ", editor.instrument() + 1) };
    format!("Matrix: {number}{}", editor.site_name())
}

fn note(editor: &Editor) -> String {
    let matrix = editor.matrix();
    let instrument = editor.song().instruments.get(editor.instrument()).filter(|_| matrix.level() != Level::Mix);
    let notes = [
        (!matrix.marked.is_empty()).then(|| format!("{} marked", matrix.marked.len())),
        matrix.hides_unused.then(|| "unused hidden".into()),
        instrument.filter(|instrument| instrument.muted).map(|_| "muted".into()),
        instrument.map(|instrument| {
            format!("{}/{} voices", editor.engine().voices(editor.instrument()), instrument.patch.voices)
        }),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn draw_corner(canvas: &mut Canvas, editor: &Editor) {
    let matrix = editor.matrix();
    let geometry = &matrix.geometry;
    for (level, tab) in geometry.tabs() {
        let (text, ink) = match level == matrix.level() {
            true => (format!("[{}]", level.name()), StyleRole::Accent),
            false => (format!(" {} ", level.name()), StyleRole::Dim),
        };
        canvas.text(tab.x, tab.y, tab.width, &text, ink);
    }
    let (after, key) = (geometry.tabs()[2].1.right(), editor.key_label("matrix.next-level").unwrap_or_default());
    if editor.focus() == Pane::Matrix && after + width(&key) < geometry.corner.right() {
        canvas.text(after, geometry.corner.y, width(&key), &key, StyleRole::Key);
    }
    let line = geometry.corner.line(1);
    let end = canvas.text(line.x + 1, line.y, line.width.saturating_sub(1), "↓ inputs", StyleRole::Dim);
    canvas.text_right(line.right(), line.y, line.right().saturating_sub(end), "sources →", StyleRole::Dim);
}

fn draw_header(canvas: &mut Canvas, matrix: &Matrix, graph: &Graph) {
    let geometry = &matrix.geometry;
    let header = geometry.header;
    for &(index, area) in &geometry.columns {
        let port = &matrix.grid.columns[index];
        let ink = match graph.module(&port.module) {
            _ if matrix.column == Some(index) => StyleRole::Accent,
            Some(module) if module.bypassed => StyleRole::Bypassed,
            Some(_) => StyleRole::Module,
            None => StyleRole::Source,
        };
        let [module, output] = column_heading(port);
        // A name alone stands on the lower line, next to its pins.
        let lines = if output.is_empty() { ["", module] } else { [module, output] };
        for (line, text) in (0..).zip(lines) {
            centred(canvas, Rect { y: header.y + line, ..area }, &fitted(text, area.width.saturating_sub(1)), ink);
        }
    }
    if matrix.first_column > 0 {
        canvas.glyph(header.x, header.y, '‹', StyleRole::Accent);
    }
    if geometry.columns.last().is_some_and(|(last, _)| last + 1 < matrix.grid.columns.len()) {
        canvas.glyph(header.right() - 1, header.y, '›', StyleRole::Accent);
    }
}

/// A name that is too long loses its middle, since the number at its end is what tells it from its kin.
fn fitted(name: &str, room: u16) -> String {
    let (stem, number) = name.split_at(name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let mut shorter = stem.char_indices().rev().map(|(end, _)| format!("{}…{number}", &stem[..end]));
    if width(name) <= room { name.into() } else { shorter.find(|it| width(it) <= room).unwrap_or_else(|| name.into()) }
}

/// Writes in the middle of a column, whose first cell is the gap to its neighbour.
fn centred(canvas: &mut Canvas, cell: Rect, text: &str, ink: StyleRole) -> u16 {
    let room = cell.width.saturating_sub(1);
    let x = cell.x + 1 + room.saturating_sub(width(text)) / 2;
    canvas.text(x, cell.y, room, text, ink);
    x
}
