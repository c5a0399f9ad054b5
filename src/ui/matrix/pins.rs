//! The right part of a line of the matrix: its pins or, beneath the diagram, one pipe by name.

use super::level::level_of;
use super::text::{centred, fitted};
use crate::editor::view::matrix::{Line, LineKind, MatrixView, Pin, RowPart, marker_x, port_name};
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::Graph;
use crate::ui::canvas::{Canvas, width};

/// A dot in each empty cell. A narrow column has a line instead, from its heading down to its last pin.
pub fn draw_guides(canvas: &mut Canvas, matrix: &MatrixView) {
    let (grid, geometry) = (&matrix.grid, &matrix.geometry);
    let lines = &matrix.lines[matrix.lines_in_view()];
    let takes_pins = |row: &usize| matches!(grid.rows[*row].part, RowPart::Input(_) | RowPart::Whole);
    for &(column, area) in &geometry.columns {
        let last_pin = lines.iter().rposition(|line| pin_on(matrix, line, column).is_some());
        for (index, line) in lines.iter().enumerate() {
            let (cell, has_dot) = (area.line(index as u16), line.rows().iter().any(takes_pins));
            match geometry.narrow {
                Some(_) if Some(index) < last_pin => canvas.glyph(marker_x(cell), cell.y, '│', StyleRole::PinEmpty),
                Some(_) if has_dot => canvas.glyph(marker_x(cell), cell.y, '·', StyleRole::PinEmpty),
                None if has_dot => _ = centred(canvas, cell, "·", StyleRole::PinEmpty),
                _ => {}
            }
        }
    }
}

pub fn draw(canvas: &mut Canvas, model: &ViewModel, graph: &Graph, index: usize) {
    let matrix = &model.view.matrix;
    let (grid, geometry, line) = (&matrix.grid, &matrix.geometry, &matrix.lines[index]);
    let area = geometry.pins.line((index - matrix.first_line) as u16);
    if let LineKind::Pipe { row, column, .. } = line.kind {
        return draw_named(canvas, model, area, row, column);
    }
    let in_view =
        geometry.columns.iter().map(|&(column, cell)| (Rect { y: area.y, ..cell }, pin_on(matrix, line, column)));
    let pins: Vec<(Rect, usize, &Pin)> = in_view.filter_map(|(cell, pin)| Some((cell, pin?.0, pin?.1))).collect();
    // The first cell that no pin or amount has taken yet.
    let mut free = area.x;
    for (position, &(cell, row, pin)) in pins.iter().enumerate() {
        let (role, x) = (role_of(pin), marker_x(cell));
        let initial = grid.rows[row].label(graph).chars().next().filter(|_| line.rows().len() > 1);
        if geometry.narrow.is_none() {
            let x = centred(canvas, cell, &initial.map_or_else(|| pin.text.clone(), String::from), role);
            if pin.closes_loop && pin.text != "↺" {
                canvas.glyph(x - 1, area.y, '↺', role);
            }
            continue;
        }
        canvas.glyph(x, area.y, initial.unwrap_or(if pin.closes_loop { '↺' } else { '●' }), role);
        // The amount stands beside its pin where the next pin leaves room.
        let amount = if initial.is_some() { "" } else { pin.text.trim_start_matches(['●', '↺']) };
        let next = pins.get(position + 1).map_or(area.right(), |(cell, ..)| marker_x(*cell));
        if x + 1 + width(amount) < next {
            free = canvas.text(x + 1, area.y, width(amount), amount, StyleRole::Value).max(x + 1);
        } else if free + width(amount) < x {
            canvas.text_right(x, area.y, width(amount), amount, StyleRole::Value);
        }
        free = free.max(x + 1);
    }
    let pinned = || line.rows().iter().flat_map(|row| grid.pinned_columns(*row));
    let shown = |end: Option<&(usize, Rect)>| end.map_or(0, |(column, _)| *column);
    if pinned().any(|column| column < shown(geometry.columns.first())) {
        canvas.glyph(area.x, area.y, '‹', StyleRole::Pin);
    }
    if pinned().any(|column| column > shown(geometry.columns.last())) {
        canvas.glyph(area.right() - 1, area.y, '›', StyleRole::Pin);
    }
}

/// With its row.
fn pin_on<'a>(matrix: &'a MatrixView, line: &Line, column: usize) -> Option<(usize, &'a Pin)> {
    line.rows().iter().find_map(|&row| Some((row, matrix.grid.pin(row, column)?)))
}

fn role_of(pin: &Pin) -> StyleRole {
    match pin {
        Pin { closes_loop: true, .. } => StyleRole::PinLoop,
        Pin { amount: ..0.0, .. } => StyleRole::PinNegative,
        _ => StyleRole::Pin,
    }
}

/// Such as `+2 ← env`.
fn draw_named(canvas: &mut Canvas, model: &ViewModel, mut area: Rect, row: usize, column: usize) {
    let grid = &model.view.matrix.grid;
    let (source, pin) = (&grid.columns[column], grid.pin(row, column));
    let (text, role) = match pin {
        Some(pin) if pin.closes_loop && pin.text != "↺" => (format!("↺{}", pin.text), role_of(pin)),
        Some(pin) => (pin.text.clone(), role_of(pin)),
        None => ("·".into(), StyleRole::PinEmpty),
    };
    let amount = area.cut_left(7);
    canvas.text_right(amount.right(), area.y, amount.width, &text, role);
    let arrow = area.cut_left(3);
    canvas.text(arrow.x, area.y, arrow.width, " ← ", StyleRole::Dim);
    let room = area.width.saturating_sub(1);
    let end = canvas.text(area.x, area.y, room, &fitted(&port_name(source), room), StyleRole::Source);
    if let Some((glyph, role)) = level_of(model.view, source).filter(|_| room > 0) {
        canvas.glyph(end, area.y, glyph, role);
    }
}
