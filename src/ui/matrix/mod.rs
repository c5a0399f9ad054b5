//! The matrix's pane: headers that stay put, a row for each input, and the pins.

mod detail;
mod drawing;
mod envelope;
mod row;
mod text;

use self::text::{centred, fitted};
use super::canvas::{Canvas, width};
use crate::editor::view::matrix::{GraphKind, MatrixView, RowPart, column_heading};
use crate::editor::{Pane, Rect, Scene};
use crate::files::theme::StyleRole;
use crate::song::Graph;

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    if envelope::draw_editor(canvas, area, scene) {
        return;
    }
    if let Some(drawing) = scene.view.drawing() {
        return drawing::draw(canvas, area, scene, &drawing);
    }
    let (matrix, site) = (&scene.view.matrix, scene.view.site());
    canvas.pane(area, Pane::Matrix, scene, &title(scene), &note(scene));
    let Ok(graph) = site.graph(&scene.view.song) else { return };
    let geometry = &matrix.geometry;
    let is_focused = scene.view.panes.focus == Pane::Matrix;
    let rows = matrix.first_row..matrix.grid.rows.len().min(matrix.first_row + usize::from(geometry.body.height));

    for row in
        rows.clone().filter(|row| matrix.grid.starts_module(*row) && matrix.grid.rows[*row].part != RowPart::Whole)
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

    draw_corner(canvas, scene);
    draw_header(canvas, matrix, graph);
    for index in rows {
        row::draw(canvas, scene, &site, graph, index);
    }
    super::others::draw_in_matrix(canvas, scene);
    if let Some(line) = cursor_line {
        let own = Rect { width: geometry.values.right() - geometry.labels.x, ..geometry.labels };
        canvas.tint(
            cursor_column.unwrap_or(own).line(line),
            if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle },
        );
    }
    canvas.scrollbar(Rect { width: area.inner().width, ..geometry.body }, matrix.first_row, matrix.grid.rows.len());
    if is_focused {
        let keys: String = scene.view.config.piano.letters().take(5).flat_map(|letter| [letter, ' ']).collect();
        canvas.text(area.x + 2, area.bottom() - 1, area.width / 2, &format!(" {keys}… play notes "), StyleRole::Dim);
    }
    if !geometry.detail.is_empty() {
        detail::draw(canvas, scene, graph);
    }
}

fn title(scene: &Scene) -> String {
    let number = if scene.view.matrix.level() == GraphKind::Mix {
        String::new()
    } else {
        format!("{:02X} ", scene.view.instrument + 1)
    };
    format!("Matrix: {number}{}", scene.view.site_name())
}

fn note(scene: &Scene) -> String {
    let matrix = &scene.view.matrix;
    let instrument =
        scene.view.song.instruments.get(scene.view.instrument).filter(|_| matrix.level() != GraphKind::Mix);
    let notes = [
        (!matrix.marked.is_empty()).then(|| format!("{} marked", matrix.marked.len())),
        matrix.hides_unused.then(|| "unused hidden".into()),
        instrument.filter(|instrument| instrument.muted).map(|_| "muted".into()),
        instrument.map(|instrument| {
            format!(
                "{}/{} voices",
                scene.document.transport.engine.voices(scene.view.instrument),
                instrument.patch.voices
            )
        }),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn draw_corner(canvas: &mut Canvas, scene: &Scene) {
    let matrix = &scene.view.matrix;
    let geometry = &matrix.geometry;
    for (level, tab) in geometry.tabs() {
        let (text, role) = match level == matrix.level() {
            true => (format!("[{}]", level.name()), StyleRole::Accent),
            false => (format!(" {} ", level.name()), StyleRole::Dim),
        };
        canvas.text(tab.x, tab.y, tab.width, &text, role);
    }
    let (after, key) =
        (geometry.tabs()[2].1.right(), scene.view.keymap.key_label("matrix.next-level").unwrap_or_default());
    if scene.view.panes.focus == Pane::Matrix && after + width(&key) < geometry.corner.right() {
        canvas.text(after, geometry.corner.y, width(&key), &key, StyleRole::Key);
    }
    let line = geometry.corner.line(1);
    let end = canvas.text(line.x + 1, line.y, line.width.saturating_sub(1), "↓ inputs", StyleRole::Dim);
    canvas.text_right(line.right(), line.y, line.right().saturating_sub(end), "sources →", StyleRole::Dim);
}

fn draw_header(canvas: &mut Canvas, matrix: &MatrixView, graph: &Graph) {
    let geometry = &matrix.geometry;
    let header = geometry.header;
    for &(index, area) in &geometry.columns {
        let port = &matrix.grid.columns[index];
        let role = match graph.module(&port.module) {
            _ if matrix.column == Some(index) => StyleRole::Accent,
            Some(module) if module.bypassed => StyleRole::Bypassed,
            Some(_) => StyleRole::Module,
            None => StyleRole::Source,
        };
        let [module, output] = column_heading(port);
        // A name alone stands on the lower line, next to its pins.
        let lines = if output.is_empty() { ["", module] } else { [module, output] };
        for (line, text) in (0..).zip(lines) {
            centred(canvas, Rect { y: header.y + line, ..area }, &fitted(text, area.width.saturating_sub(1)), role);
        }
    }
    if matrix.first_column > 0 {
        canvas.glyph(header.x, header.y, '‹', StyleRole::Accent);
    }
    if geometry.columns.last().is_some_and(|(last, _)| last + 1 < matrix.grid.columns.len()) {
        canvas.glyph(header.right() - 1, header.y, '›', StyleRole::Accent);
    }
}
