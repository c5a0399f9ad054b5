//! Level meters that several panes draw.

use super::canvas::Canvas;
use super::scope::{CLIP_DB, HOT_DB};
use crate::editor::Rect;
use crate::editor::view::SourceMeter;
use crate::editor::view::scope::Meter;
use crate::files::theme::StyleRole;

pub fn role_at(decibels: f32) -> StyleRole {
    match decibels {
        CLIP_DB.. => StyleRole::MeterClip,
        HOT_DB.. => StyleRole::MeterHot,
        _ => StyleRole::Meter,
    }
}

/// A meter in one cell. At rest it leaves what is there.
pub fn draw_upright(canvas: &mut Canvas, x: u16, y: u16, meter: Meter) {
    const HEIGHTS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    const STEP_DB: f32 = 5.0;
    if meter.level > Meter::FLOOR {
        let height = (HEIGHTS.len() as f32 + meter.level / STEP_DB) as usize;
        canvas.glyph(x, y, HEIGHTS[height.min(HEIGHTS.len() - 1)], role_at(meter.level));
    }
}

/// The louder side: thick as far as its RMS level, thin as far as its peak, and a mark where the peak is held.
pub fn draw_bar(canvas: &mut Canvas, line: Rect, meter: &SourceMeter) {
    let (rms, [left, right]) = (meter.rms().into_iter().fold(Meter::FLOOR, f32::max), meter.peaks);
    let (peak, held, step) =
        (left.level.max(right.level), left.held.max(right.held), -Meter::FLOOR / f32::from(line.width));
    for cell in 0..line.width {
        let from = Meter::FLOOR + f32::from(cell) * step;
        let role = role_at(held.min(from + step));
        let (glyph, role) = match () {
            () if rms > from => ('▮', role),
            () if peak > from => ('━', role),
            () if held > from && (held <= from + step || cell + 1 == line.width) => ('│', role),
            () => ('·', StyleRole::Faint),
        };
        canvas.glyph(line.x + cell, line.y, glyph, role);
    }
}
