//! The scope's pane: the waveform, the spectrum or X-Y, with the level meters in its top border.

use super::braille::Dots;
use super::canvas::{Canvas, width};
use super::plot;
use crate::editor::view::scope::{Meter, Scope, ScopeMode};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;

/// From the top of the spectrum to its bottom.
const DEPTH_DB: f32 = 90.0;
pub const HOT_DB: f32 = -9.0;
pub const CLIP_DB: f32 = -1.0;
/// About 20 ms: a whole cycle of a low note, and short enough to follow the music.
const XY_FRAMES: usize = 1024;
/// In fewer rows, two traces would blur into one band.
const ROOM_FOR_BOTH_SIDES: u16 = 7;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let scope = &model.view.scope;
    let source = scope.probe_name.as_deref().unwrap_or("out");
    let title = format!("{}: {source}{}", scope.mode.title(), if scope.is_frozen { ", frozen" } else { "" });
    let inside = canvas.pane(area, Pane::Scope, model, &title, "");
    let mut border = Rect { y: area.y, height: 1, ..inside };
    border.cut_left(width(&title) + 4);
    draw_meters(canvas, border, scope);

    // The bottom border is the axis. Its right end names the key that leads here.
    let axis = Rect { y: inside.bottom(), height: 1, ..inside };
    let level = format!("{}{}", if canvas.unicode() { "±" } else { "+-" }, (scope.height() * 1000.0).round() / 1000.0);
    let note = match scope.mode {
        ScopeMode::Spectrum => return draw_spectrum(canvas, inside, scope),
        ScopeMode::Waveform => {
            draw_waveform(canvas, inside, scope);
            let time = plot::time_text(scope.seconds());
            if scope.is_empty() { format!(" {time} ") } else { format!(" {time}  {level} ") }
        }
        ScopeMode::Xy => {
            draw_xy(canvas, inside, scope);
            if scope.is_empty() { String::new() } else { format!(" {level}  correlation {:+.2} ", scope.correlation()) }
        }
    };
    canvas.text(axis.x + 1, axis.y, axis.width.saturating_sub(7), &note, StyleRole::Dim);
}

fn draw_waveform(canvas: &mut Canvas, area: Rect, scope: &Scope) {
    if scope.is_empty() {
        let mut line = Dots::new(area);
        line.curve(|_| (0.5, 0.5));
        return line.show(canvas, StyleRole::Axis);
    }
    let mut axis = Dots::new(area);
    axis.rule(0.5);
    // In ASCII a dotted line would be as bold as the wave.
    if canvas.unicode() {
        axis.show(canvas, StyleRole::Axis);
    }
    let range = (-scope.height(), scope.height());
    let trace = |side: usize| plot::signal(area, &scope.sides[side], scope.start, scope.window(), range);
    let roles = [StyleRole::Wave, StyleRole::WaveRight];
    let mut leading = trace(scope.leading_side);
    if area.height >= ROOM_FOR_BOTH_SIDES && canvas.unicode() {
        let other = trace(1 - scope.leading_side);
        other.show(canvas, roles[1 - scope.leading_side]);
        leading.absorb(&other);
    }
    leading.show(canvas, roles[scope.leading_side]);
}

fn draw_spectrum(canvas: &mut Canvas, inside: Rect, scope: &Scope) {
    let mut area = inside;
    let scale = area.cut_left(5);
    let line = if area.height >= 8 { area.cut_bottom(1) } else { Rect { y: area.bottom(), height: 1, ..area } };
    let top = 20.0 * scope.height().log10();
    let height_of = |level: f32| 1.0 + (level - top) / DEPTH_DB;

    let mut grid = Dots::new(area);
    plot::frequency_labels(canvas, line, scope.band()).into_iter().for_each(|place| grid.upright(place));
    let step = [10, 20, 30, 60]
        .into_iter()
        .find(|step| *step * i32::from(area.height) >= if area.height < 8 { 120 } else { 270 })
        .unwrap_or(90);
    for level in (-180..=60).step_by(step as usize).filter(|level| (0.01..=1.0).contains(&height_of(*level as f32))) {
        let row = ((1.0 - height_of(level as f32)) * f32::from(area.height)) as u16;
        let label = if level == 0 { "0dB".into() } else { level.to_string() };
        canvas.text_right(scale.right() - 1, area.y + row, scale.width - 1, &label, StyleRole::Dim);
    }
    if canvas.unicode() {
        grid.show(canvas, StyleRole::Axis);
    }

    let mut bars = Dots::new(area);
    for (column, level) in scope.spectrum.bands(bars.columns(), scope.band()).into_iter().enumerate() {
        if height_of(level) > 0.0 {
            bars.stroke(column, 0.0, height_of(level));
        }
    }
    bars.show(canvas, StyleRole::Spectrum);
}

fn draw_xy(canvas: &mut Canvas, inside: Rect, scope: &Scope) {
    // A cell is about twice as tall as it is wide.
    let side = inside.height.min(inside.width / 2);
    let square =
        Rect::new(inside.x + (inside.width - 2 * side) / 2, inside.y + (inside.height - side) / 2, 2 * side, side);
    let mut axes = Dots::new(square);
    axes.rule(0.5);
    axes.upright(0.5);
    axes.show(canvas, StyleRole::Axis);
    if square.right() + 2 <= inside.right() {
        canvas.glyph(square.right() + 1, square.y + side / 2, 'L', StyleRole::Dim);
        canvas.glyph(square.x + side - side.min(2), square.y, 'R', StyleRole::Dim);
    }
    let mut dots = Dots::new(square);
    let place = |sample: &f32| 0.5 + 0.5 * sample / scope.height();
    for (left, right) in scope.sides[0].iter().zip(&scope.sides[1]).rev().take(XY_FRAMES) {
        dots.dot(place(left), place(right));
    }
    dots.show(canvas, StyleRole::Wave);
}

/// Draws both meters at the right end of `line`, as long as it has room for.
fn draw_meters(canvas: &mut Canvas, line: Rect, scope: &Scope) {
    let peak = scope.meters[0].held.max(scope.meters[1].held);
    let (figure, role) = match () {
        () if scope.guard_shown > 0.0 => ("    OVER ".into(), StyleRole::MeterClip),
        () if peak <= Meter::FLOOR => ("       - ".into(), StyleRole::Dim),
        () => (format!("{peak:>5.1} dB "), StyleRole::Dim),
    };
    let figure_width = if line.width >= 32 { width(&figure) } else { 0 };
    let length = (line.width.saturating_sub(figure_width + 8) / 2).min(18);
    if length < 2 {
        return;
    }
    let mut x = line.right() - 1 - (2 * length + 7 + figure_width);
    for (name, meter) in [" L ", " R "].into_iter().zip(&scope.meters) {
        let is_over = figure_width == 0 && scope.guard_shown > 0.0;
        x = canvas.text(
            x,
            line.y,
            3,
            if is_over { " ! " } else { name },
            if is_over { StyleRole::MeterClip } else { StyleRole::Dim },
        );
        let segment_db = -Meter::FLOOR / f32::from(length);
        for segment in 0..length {
            let from = Meter::FLOOR + f32::from(segment) * segment_db;
            let is_lit = meter.level > from || (meter.held > from && meter.held <= from + segment_db);
            let role = match meter.held.min(from + segment_db) {
                _ if !is_lit => StyleRole::Faint,
                CLIP_DB.. => StyleRole::MeterClip,
                HOT_DB.. => StyleRole::MeterHot,
                _ => StyleRole::Meter,
            };
            canvas.glyph(x + segment, line.y, if is_lit { '▮' } else { '·' }, role);
        }
        x += length;
    }
    x = canvas.text(x, line.y, 1, " ", StyleRole::Dim);
    canvas.text(x, line.y, figure_width, &figure, role);
}
