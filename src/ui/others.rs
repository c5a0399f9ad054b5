//! The cursors of other terminals. Each is underlined in the colour of its terminal, whose number stands beside it.

use super::canvas::Canvas;
use crate::editor::view::GridLayout;
use crate::editor::view::pattern::{Field, GridCursor};
use crate::editor::{Pane, Rect, Scene, View};
use crate::files::theme::StyleRole;

/// A terminal's number, and its colour.
pub fn badge(view: &View) -> (char, StyleRole) {
    let number = view.client.number().unwrap_or(0);
    (char::from_digit(number, 10).unwrap_or('+'), StyleRole::hue(number as usize))
}

fn draw_badge(canvas: &mut Canvas, x: u16, y: u16, view: &View) {
    let (digit, role) = badge(view);
    canvas.glyph(x, y, digit, role);
    canvas.highlight(Rect::new(x, y, 1, 1), role);
}

pub fn draw_in_grid(canvas: &mut Canvas, grid: &GridLayout, scene: &Scene) {
    for other in scene.others.iter().filter(|other| other.pattern_index() == scene.view.pattern_index()) {
        let GridCursor { row, track, field, .. } = other.pattern.cursor;
        let line = row.checked_sub(grid.first_row).filter(|line| *line < u32::from(grid.body.height));
        let Some((line, track)) = line.zip(grid.tracks.iter().find(|shown| shown.track == track)) else { continue };
        let y = grid.body.y + line as u16;
        let on = |(shown, x, width): &&(Field, u16, u16)| *shown == field && x + width <= grid.body.right();
        if let Some(&(_, x, width)) = track.fields.iter().find(on) {
            canvas.underline(Rect::new(x, y, width, 1), badge(other).1);
        }
        // On the rule at the track's left, where it hides nothing.
        draw_badge(canvas, track.x, y, other);
    }
}

pub fn draw_in_matrix(canvas: &mut Canvas, scene: &Scene) {
    let (matrix, geometry) = (&scene.view.matrix, &scene.view.matrix.geometry);
    for other in scene.others.iter().filter(|other| other.site() == scene.view.site()) {
        let (cursor, rows) = (&other.matrix.cursor, &matrix.grid.rows);
        // Its row may be folded away here.
        let of_module = || rows.iter().position(|row| cursor.row.as_ref().is_some_and(|its| its.module == row.module));
        let row = rows.iter().position(|row| cursor.row.as_ref() == Some(row)).or_else(of_module);
        let line = row
            .and_then(|row| row.checked_sub(matrix.first_row))
            .filter(|line| *line < usize::from(geometry.body.height));
        let Some(line) = line.map(|line| line as u16) else { continue };
        let column =
            geometry.columns.iter().find(|(index, _)| cursor.column.as_ref() == Some(&matrix.grid.columns[*index]));
        let label = Rect { width: geometry.labels.width.saturating_sub(1), ..geometry.labels };
        canvas.underline(column.map_or(label, |(_, area)| *area).line(line), badge(other).1);
        draw_badge(canvas, geometry.labels.x.saturating_sub(1), geometry.body.y + line, other);
    }
}

/// At the right end of the entries of the order list or the instrument list that other terminals are on.
pub fn draw_in_list(canvas: &mut Canvas, list: Rect, pane: Pane, scene: &Scene) {
    for other in &scene.others {
        let entry = if pane == Pane::Order { other.pattern.cursor.order } else { other.instrument };
        let line =
            entry.checked_sub(scene.view.panes.first_in_list(pane)).filter(|line| *line < usize::from(list.height));
        line.into_iter()
            .for_each(|line| draw_badge(canvas, list.right().saturating_sub(1), list.y + line as u16, other));
    }
}
