//! The matrix's pane: headers that stay put, a line for each input and the pins, or else the diagram.

mod detail;
mod diagram;
mod drawing;
mod envelope;
mod header;
mod level;
mod pins;
mod row;
mod slider;
mod text;
mod wires;

use super::canvas::Canvas;
use super::others::{badge, draw_badge};
use crate::document::counted;
use crate::editor::view::matrix::{GraphKind, LineKind};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    if envelope::draw_editor(canvas, area, model) {
        return;
    }
    if let Some(drawing) = model.view.drawing() {
        return drawing::draw(canvas, area, model, &drawing);
    }
    let (matrix, site) = (&model.view.matrix, model.view.site());
    canvas.pane(area, Pane::Matrix, model, &title(model), &note(model));
    if model.view.is_locking() {
        draw_locking_frame(canvas, area);
    }
    let Ok(graph) = site.graph(&model.view.song) else { return };
    let geometry = &matrix.geometry;
    let is_focused = model.view.panes.focus == Pane::Matrix;

    draw_bands(canvas, model);
    header::draw_tabs(canvas, model);
    if matrix.shows_diagram {
        diagram::draw(canvas, model, graph);
    } else {
        header::draw(canvas, model, graph);
        pins::draw_guides(canvas, matrix);
    }
    for index in matrix.lines_in_view() {
        row::draw(canvas, model, &site, graph, index);
        pins::draw(canvas, model, graph, index);
    }
    draw_other_cursors(canvas, model);
    if let Some(cell) = matrix.place_of(matrix.row, matrix.column) {
        canvas.tint(cell, if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle });
    }
    canvas.scrollbar(Rect { width: area.inner().width, ..geometry.body }, matrix.first_line, matrix.lines.len());
    if is_focused {
        draw_foot(canvas, area, model);
    }
    if !geometry.detail.is_empty() {
        detail::draw(canvas, model, graph);
    }
}

/// Every other module lies on a band, and a cross through the cursor leads the eye to both of its headings.
fn draw_bands(canvas: &mut Canvas, model: &ViewModel) {
    let matrix = &model.view.matrix;
    let (geometry, lines) = (&matrix.geometry, &matrix.lines[matrix.lines_in_view()]);
    for (line, y) in lines.iter().zip(0..).filter(|_| !matrix.shows_diagram) {
        match line.kind {
            LineKind::Title { .. } => canvas.tint(geometry.body.line(y), StyleRole::BarRow),
            LineKind::Folded(_) if line.group % 2 == 1 => canvas.tint(geometry.body.line(y), StyleRole::BeatRow),
            _ => {}
        }
    }
    if let Some((_, column)) = geometry.columns.iter().find(|(index, _)| Some(*index) == matrix.column) {
        let header = if geometry.narrow.is_some() { 0 } else { geometry.header.height };
        canvas
            .tint(Rect { y: column.y - header, height: header + lines.len() as u16, ..*column }, StyleRole::CursorRow);
    }
    if let Some(cell) = matrix.place_of(matrix.row, matrix.column) {
        canvas.tint(Rect { y: cell.y, height: 1, ..geometry.body }, StyleRole::CursorRow);
    }
}

/// Each is underlined in the colour of its terminal, whose number stands before its line.
fn draw_other_cursors(canvas: &mut Canvas, model: &ViewModel) {
    let matrix = &model.view.matrix;
    for other in model.others.iter().filter(|other| other.site() == model.view.site()) {
        let (Some(its_row), rows) = (&other.matrix.cursor.row, &matrix.grid.rows) else { continue };
        // Its row may be folded away here.
        let of_module = || rows.iter().position(|row| row.module == its_row.module);
        let row = rows.iter().position(|row| row == its_row).or_else(of_module);
        let column = matrix.grid.columns.iter().position(|port| other.matrix.cursor.column.as_ref() == Some(port));
        let Some((cell, own)) = row.and_then(|row| matrix.place_of(row, column).zip(matrix.place_of(row, None))) else {
            continue;
        };
        let label = Rect { width: own.width.min(matrix.geometry.labels.width), ..own };
        canvas.underline(if cell == own { label } else { cell }, badge(other).1);
        draw_badge(canvas, own.x - 1, own.y, other);
    }
}

fn draw_foot(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let keys: String = model.view.config.piano.letters().take(5).flat_map(|letter| [letter, ' ']).collect();
    let y = area.bottom() - 1;
    let end = canvas.text(area.x + 2, y, area.width / 2, &format!(" {keys}… play notes "), StyleRole::Dim);
    if let Some(key) = model.view.keymap.key_label("matrix.diagram") {
        let end = canvas.text(end + 1, y, 8, &format!(" {key}"), StyleRole::Key);
        canvas.text(end, y, 9, if model.view.matrix.shows_diagram { " matrix " } else { " diagram " }, StyleRole::Dim);
    }
}

/// As striking as recording, since the same keys do something else meanwhile.
fn draw_locking_frame(canvas: &mut Canvas, area: Rect) {
    let sides = [area.x, area.right() - 1].map(|x| Rect { x, width: 1, ..area });
    sides.into_iter().for_each(|side| canvas.tint(side, StyleRole::Warning));
    canvas.highlight(area.line(0), StyleRole::Warning);
}

fn title(model: &ViewModel) -> String {
    let (view, cursor) = (model.view, model.view.pattern.cursor);
    if let Some(key) = view.cell_at_cursor().key().filter(|_| view.is_locking()) {
        let track = &view.song.tracks[cursor.track].name;
        return format!("LOCKING {key} on row {:02} of {track}: {}", cursor.row, view.site_name());
    }
    let number = if model.view.matrix.level() == GraphKind::Mix {
        String::new()
    } else {
        format!("{:02X} ", model.view.instrument + 1)
    };
    format!("Matrix: {number}{}", model.view.site_name())
}

fn note(model: &ViewModel) -> String {
    let matrix = &model.view.matrix;
    let instrument =
        model.view.song.instruments.get(model.view.instrument).filter(|_| matrix.level() != GraphKind::Mix);
    let (seen, pipes) = (matrix.pipes_in_view(), model.view.graph().map_or(0, |graph| graph.pipes.len()));
    if let Some((_, locks)) = model.view.edited_locks() {
        return counted(locks.iter().count(), "lock");
    }
    let notes = [
        (seen < pipes && !matrix.shows_diagram).then(|| format!("{seen} of {pipes} pipes")),
        (!matrix.marked.is_empty()).then(|| format!("{} marked", matrix.marked.len())),
        matrix.hides_unused.then(|| "unused hidden".into()),
        instrument.filter(|instrument| instrument.muted).map(|_| "muted".into()),
        instrument.map(|instrument| {
            format!(
                "{}/{} voices",
                model.document.transport.engine.voices(model.view.instrument),
                instrument.patch.voices
            )
        }),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
