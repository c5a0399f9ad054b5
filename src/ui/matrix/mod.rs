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
use crate::editor::view::matrix::{GraphKind, LineKind};
use crate::editor::{Pane, Rect, Scene};
use crate::files::theme::StyleRole;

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

    draw_bands(canvas, scene);
    header::draw_tabs(canvas, scene);
    if matrix.shows_diagram {
        diagram::draw(canvas, scene, graph);
    } else {
        header::draw(canvas, scene, graph);
        pins::draw_guides(canvas, matrix);
    }
    for index in matrix.lines_in_view() {
        row::draw(canvas, scene, &site, graph, index);
        pins::draw(canvas, scene, graph, index);
    }
    draw_other_cursors(canvas, scene);
    if let Some(cell) = matrix.place_of(matrix.row, matrix.column) {
        canvas.tint(cell, if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle });
    }
    canvas.scrollbar(Rect { width: area.inner().width, ..geometry.body }, matrix.first_line, matrix.lines.len());
    if is_focused {
        draw_foot(canvas, area, scene);
    }
    if !geometry.detail.is_empty() {
        detail::draw(canvas, scene, graph);
    }
}

/// Every other module lies on a band, and a cross through the cursor leads the eye to both of its headings.
fn draw_bands(canvas: &mut Canvas, scene: &Scene) {
    let matrix = &scene.view.matrix;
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
fn draw_other_cursors(canvas: &mut Canvas, scene: &Scene) {
    let matrix = &scene.view.matrix;
    for other in scene.others.iter().filter(|other| other.site() == scene.view.site()) {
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

fn draw_foot(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let keys: String = scene.view.config.piano.letters().take(5).flat_map(|letter| [letter, ' ']).collect();
    let y = area.bottom() - 1;
    let end = canvas.text(area.x + 2, y, area.width / 2, &format!(" {keys}… play notes "), StyleRole::Dim);
    if let Some(key) = scene.view.keymap.key_label("matrix.diagram") {
        let end = canvas.text(end + 1, y, 8, &format!(" {key}"), StyleRole::Key);
        canvas.text(end, y, 9, if scene.view.matrix.shows_diagram { " matrix " } else { " diagram " }, StyleRole::Dim);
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
    let (seen, pipes) = (matrix.pipes_in_view(), scene.view.graph().map_or(0, |graph| graph.pipes.len()));
    let notes = [
        (seen < pipes && !matrix.shows_diagram).then(|| format!("{seen} of {pipes} pipes")),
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
