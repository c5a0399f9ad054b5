//! A track's automation beside it: its value in the input's unit, and a curve with time downwards.

use super::braille::Dots;
use super::canvas::Canvas;
use crate::editor::Rect;
use crate::editor::view::pattern::{AutomationCurve, Reading};
use crate::editor::view::{GridLayout, TrackForm, TrackLayout, VALUE_WIDTH};
use crate::files::theme::StyleRole;

/// A braille cell has so many dots from top to bottom.
const DOTS_A_ROW: u16 = 4;

/// For the first `lines` lines of the grid.
pub fn draw(
    canvas: &mut Canvas,
    grid: &GridLayout,
    track: &TrackLayout,
    curve: &AutomationCurve,
    lines: u16,
    is_muted: bool,
) {
    let area = Rect::new(track.curve.start, grid.body.y, track.curve.len() as u16, lines);
    if area.is_empty() || area.right() > grid.body.right() {
        return;
    }
    let (mut dots, mut before) = (Dots::new(area), None);
    for dot_row in 0..lines * DOTS_A_ROW {
        let share = f64::from(dot_row % DOTS_A_ROW) / f64::from(DOTS_A_ROW);
        let position = curve.within(grid.first_row + u32::from(dot_row / DOTS_A_ROW), share);
        let column = position.map(|position| dots.column_at(position as f32));
        column.into_iter().for_each(|column| dots.across(dot_row.into(), before.unwrap_or(column), column));
        before = column;
    }
    dots.show(canvas, if is_muted { StyleRole::Bypassed } else { StyleRole::Automated });
    for line in 0..lines {
        let Some(Reading { position, is_point, is_moving }) = curve.at(grid.first_row + u32::from(line)) else {
            continue;
        };
        if track.form == TrackForm::Open && (is_point || is_moving) {
            let role = if is_point { StyleRole::Value } else { StyleRole::Dim };
            canvas.text_right(area.x - 1, area.y + line, VALUE_WIDTH - 1, &curve.text(position), role);
        }
        if is_point {
            canvas.glyph(area.x + dots.column_at(position as f32) as u16 / 2, area.y + line, '●', StyleRole::Value);
        }
    }
}
