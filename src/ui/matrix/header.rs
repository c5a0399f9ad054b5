//! The top of the matrix: the levels to choose from, and each source's name with its level.

use super::level::level_of;
use super::text::{abbreviated, centred, fitted};
use crate::editor::view::matrix::{column_heading, marker_x, source_word};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::Graph;
use crate::ui::canvas::{Canvas, width};

pub fn draw_tabs(canvas: &mut Canvas, model: &ViewModel) {
    let matrix = &model.view.matrix;
    let geometry = &matrix.geometry;
    for (level, tab) in geometry.tabs() {
        let (text, role) = match level == matrix.level() {
            true => (format!("[{}]", level.name()), StyleRole::Accent),
            false => (format!(" {} ", level.name()), StyleRole::Dim),
        };
        canvas.text(tab.x, tab.y, tab.width, &text, role);
    }
    let (after, key) =
        (geometry.tabs()[2].1.right(), model.view.keymap.key_label("matrix.next-level").unwrap_or_default());
    if model.view.panes.focus == Pane::Matrix && after + width(&key) < corner_end(model, geometry.corner.y) {
        canvas.text(after, geometry.corner.y, width(&key), &key, StyleRole::Key);
    }
}

/// The headings of narrow columns reach into the corner.
fn corner_end(model: &ViewModel, y: u16) -> u16 {
    let geometry = &model.view.matrix.geometry;
    let headings = (0..geometry.columns.len()).filter(|_| geometry.narrow.is_some()).map(|it| geometry.heading(it));
    headings.filter(|heading| heading.y == y).map(|heading| heading.x).fold(geometry.corner.right(), u16::min)
}

pub fn draw(canvas: &mut Canvas, model: &ViewModel, graph: &Graph) {
    let matrix = &model.view.matrix;
    let (geometry, columns) = (&matrix.geometry, &matrix.grid.columns);
    let (header, line) = (geometry.header, geometry.corner.line(1));
    let end = canvas.text(line.x + 1, line.y, line.width.saturating_sub(1), "↓ inputs", StyleRole::Dim);
    let right = corner_end(model, line.y).saturating_sub(1);
    if end + width("sources →") < right {
        canvas.text_right(right, line.y, right - end, "sources →", StyleRole::Dim);
    }
    for (position, &(_, area)) in geometry.columns.iter().enumerate().filter(|_| geometry.narrow.is_some()) {
        let below = geometry.heading(position).y + 1..header.bottom();
        below.for_each(|y| canvas.glyph(marker_x(area), y, '│', StyleRole::PinEmpty));
    }
    for (position, &(index, area)) in geometry.columns.iter().enumerate() {
        let port = &columns[index];
        let role = match graph.module(&port.module) {
            _ if matrix.column == Some(index) => StyleRole::Accent,
            Some(module) if module.bypassed => StyleRole::Bypassed,
            Some(_) => StyleRole::Module,
            None => StyleRole::Source,
        };
        let level = level_of(model.view, port);
        if geometry.narrow.is_some() {
            let heading = geometry.heading(position);
            let name = abbreviated(source_word(port), heading.width, columns.iter().map(source_word));
            canvas.text_right(heading.right(), heading.y, heading.width, &name, role);
            let (glyph, role) = level.unwrap_or(('╮', StyleRole::Dim));
            canvas.glyph(heading.right(), heading.y, glyph, role);
            continue;
        }
        // A name alone stands on the lower line, next to its pins.
        let [module, output] = column_heading(port);
        let [upper, lower] = if output.is_empty() { ["", module] } else { [module, output] };
        let (room, y) = (area.width.saturating_sub(2), header.y + 1);
        centred(canvas, Rect { y: header.y, ..area }, &format!("{} ", fitted(upper, room)), role);
        let lower = fitted(lower, room);
        let x = centred(canvas, Rect { y, ..area }, &format!("{lower} "), role);
        level.into_iter().for_each(|(glyph, role)| canvas.glyph(x + width(&lower).min(room), y, glyph, role));
    }
    if matrix.first_column > 0 {
        canvas.glyph(header.x, header.y, '‹', StyleRole::Accent);
    }
    if geometry.columns.last().is_some_and(|(last, _)| last + 1 < columns.len()) {
        canvas.glyph(header.right() - 1, header.y, '›', StyleRole::Accent);
    }
}
