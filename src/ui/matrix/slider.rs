//! A slider: its setting, the range that pipes give it, and where it is now.

use crate::editor::Rect;
use crate::files::theme::StyleRole;
use crate::modules::Input;
use crate::song::edit::Interval;
use crate::ui::canvas::Canvas;

/// A bar from the slider's zero to the value.
pub fn draw_setting(canvas: &mut Canvas, area: Rect, input: &Input, value: f64, role: StyleRole) {
    let cells = f64::from(area.width);
    let [zero, at] = [0.0, value].map(|value| input.position_of(value) * cells);
    let cell_of = |place: f64| (place as u16).min(area.width.saturating_sub(1));
    for cell in 0..area.width {
        let covered = zero.max(at).min(f64::from(cell + 1)) - zero.min(at).max(f64::from(cell));
        let (glyph, role) = match () {
            () if covered > 0.75 => ('━', role),
            () if covered > 0.25 || (covered > 0.0 && (at - zero).abs() < 1.0) => {
                (if (at > zero) == (cell_of(at) == cell) { '╸' } else { '╺' }, role)
            }
            () if zero > 0.0 && cell == cell_of(zero) && at == zero => ('┴', StyleRole::SliderTrack),
            () => ('─', StyleRole::SliderTrack),
        };
        canvas.glyph(area.x + cell, area.y, glyph, role);
    }
}

pub fn draw_movement(canvas: &mut Canvas, area: Rect, input: &Input, reach: Option<Interval>, live: Option<f64>) {
    if area.is_empty() {
        return;
    }
    let x_of = |value: f64| area.x + ((input.position_of(value) * f64::from(area.width)) as u16).min(area.width - 1);
    for x in reach.into_iter().flat_map(|reach| x_of(reach.low)..=x_of(reach.high)) {
        canvas.glyph(x, area.y, '═', StyleRole::SliderLive);
    }
    if let Some(live) = live {
        canvas.glyph(x_of(live), area.y, '◇', StyleRole::Strong);
    }
}
