//! The cursors of other terminals. Each is underlined in the colour of its terminal, whose number stands beside it.

use super::canvas::Canvas;
use crate::editor::view::GridLayout;
use crate::editor::view::pattern::{Field, GridCursor};
use crate::editor::{Pane, Rect, View, ViewModel};
use crate::files::theme::StyleRole;

/// A terminal's number, and its colour.
pub fn badge(view: &View) -> (char, StyleRole) {
    let number = view.client.number().unwrap_or(0);
    (char::from_digit(number, 10).unwrap_or('+'), StyleRole::hue(number as usize))
}

pub fn draw_badge(canvas: &mut Canvas, x: u16, y: u16, view: &View) {
    let (digit, role) = badge(view);
    canvas.glyph(x, y, digit, role);
    canvas.highlight(Rect::new(x, y, 1, 1), role);
}

pub fn draw_in_grid(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel) {
    for other in model.others.iter().filter(|other| other.pattern_index() == model.view.pattern_index()) {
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

/// At the right end of the entries of the order list or the instrument list that other terminals are on.
pub fn draw_in_list(canvas: &mut Canvas, list: Rect, pane: Pane, model: &ViewModel) {
    for other in &model.others {
        let entry = if pane == Pane::Order { other.pattern.cursor.order } else { other.instrument };
        let line =
            entry.checked_sub(model.view.panes.first_in_list(pane)).filter(|line| *line < usize::from(list.height));
        line.into_iter()
            .for_each(|line| draw_badge(canvas, list.right().saturating_sub(1), list.y + line as u16, other));
    }
}
