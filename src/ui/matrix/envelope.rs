//! An envelope of points: small in the detail view, and over the matrix's whole pane while it is edited.

use crate::editor::view::matrix::{EnvelopeFrame, point_time_text};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::modules::{Breakpoints, PointLoop};
use crate::ui::braille::Dots;
use crate::ui::canvas::{Canvas, width};

/// The least columns from one time on the axis to the next.
const LABEL_COLUMNS: f64 = 12.0;

/// What the bottom border keeps for the key that leads to another pane.
const PANE_KEY_COLUMNS: u16 = 17;

/// Draws the editor if it is open, and tells whether it is.
pub fn draw_editor(canvas: &mut Canvas, pane: Rect, model: &ViewModel) -> bool {
    let view = model.view;
    let (Some((pen, shape)), Some(frame), Ok(row)) = (view.envelope(), view.envelope_frame(), view.row()) else {
        return false;
    };
    let unit = if shape.in_beats { "in beats" } else { "in seconds" };
    let note = if pen.window.zoom == 0 { unit.into() } else { format!("{unit}, zoom ×{}", 1_u32 << pen.window.zoom) };
    canvas.pane(pane, Pane::Matrix, model, &format!("Envelope: {}", view.row_name(&row)), &note);
    draw(canvas, &frame, shape, Some(pen.point));
    if view.panes.focus == Pane::Matrix {
        // A narrow screen's bottom line has no room for these.
        let key = |command| view.keymap.key_label(command).unwrap_or_default();
        let [sustain, repeat, curve] = ["envelope.sustain", "envelope.loop-start", "envelope.bow-up"].map(key);
        let keys = format!(" {sustain} sustain  {repeat} loop  {curve} curve ");
        if width(&keys) + PANE_KEY_COLUMNS <= pane.width {
            canvas.text(pane.x + 2, pane.bottom().saturating_sub(1), width(&keys), &keys, StyleRole::Dim);
        }
    }
    true
}

pub fn draw(canvas: &mut Canvas, frame: &EnvelopeFrame, shape: &Breakpoints, selected: Option<usize>) {
    let plot = frame.plot;
    if plot.is_empty() {
        return;
    }
    let selected = selected.and_then(|point| frame.cell_of(shape, point));
    if let Some((x, _)) = selected {
        canvas.tint(Rect { x, width: 1, ..plot }, StyleRole::CursorRow);
    }
    for (level, label) in [(0.0, "0"), (-1.0, "-1"), (1.0, "+1")].into_iter().filter(|it| it.0 >= frame.lowest) {
        let y = (frame.line_of(level).round() as u16).min(plot.bottom() - 1);
        canvas.text_right(plot.x - 1, y, 2, label, StyleRole::Dim);
    }
    draw_line(canvas, frame, shape);
    for (x, y) in (0..shape.points.len()).filter_map(|point| frame.cell_of(shape, point)) {
        canvas.glyph(x, y, '○', StyleRole::Strong);
    }
    if let Some((x, y)) = selected {
        canvas.glyph(x, y, '◆', StyleRole::Accent);
    }
    let mut below = Rect { y: plot.bottom(), height: 1, ..plot };
    for (name, marked, role) in
        [("sustain", shape.sustain, StyleRole::Good), ("loop", shape.repeat, StyleRole::PinLoop)]
    {
        let Some(PointLoop { start, end }) = marked else { continue };
        let columns = [start, end].map(|point| frame.column_of(shape.points[point].time).round());
        draw_loop(canvas, below, columns, name, role);
        below.y += 1;
    }
    if frame.has_axis {
        draw_times(canvas, below, frame, shape);
    }
}

fn draw_line(canvas: &mut Canvas, frame: &EnvelopeFrame, shape: &Breakpoints) {
    let plot = frame.plot;
    let height_of =
        |level: f64| ((f64::from(plot.bottom()) - 0.5 - frame.line_of(level)) / f64::from(plot.height)) as f32;
    if canvas.unicode() {
        let mut zero = Dots::new(plot);
        zero.rule(height_of(0.0));
        zero.show(canvas, StyleRole::Axis);
    }
    let mut line = Dots::new(plot);
    line.curve(|column| {
        let [from, to] =
            [column, column + 1].map(|edge| frame.time_at(f64::from(plot.x) + edge as f64 / 2.0 - 0.5).max(0.0));
        // A peak between two columns must not be missed.
        let passed = shape.points[shape.point_before(from) + 1..].iter().take_while(|point| point.time <= to);
        let middle = shape.level_at(from.midpoint(to));
        let (low, high) = passed.fold((middle, middle), |(low, high), it| (low.min(it.level), high.max(it.level)));
        (height_of(low), height_of(high))
    });
    line.show(canvas, StyleRole::Curve);
}

/// A bracket under the points of a loop, or an arrow under the one that is held, with its name in or beside it.
fn draw_loop(canvas: &mut Canvas, line: Rect, [start, end]: [f64; 2], name: &str, role: StyleRole) {
    let (first, last) = (f64::from(line.x), f64::from(line.right() - 1));
    if end < first || start > last {
        let x = if end < first { line.x } else { line.right().saturating_sub(width(name) + 2).max(line.x) };
        let text = if end < first { format!("‹ {name}") } else { format!("{name} ›") };
        canvas.text(x, line.y, line.width, &text, StyleRole::Dim);
        return;
    }
    let (left, right) = (start.max(first) as u16, end.min(last) as u16);
    for x in left..=right {
        let glyph = match (f64::from(x) == start, f64::from(x) == end) {
            (true, true) => '▲',
            (true, false) => '└',
            (false, true) => '┘',
            (false, false) => '─',
        };
        canvas.glyph(x, line.y, glyph, role);
    }
    let room = width(name) + 2;
    let x = match () {
        () if right - left > room + 2 => left + (right - left + 1 - room) / 2,
        () if right + room < line.right() => right + 1,
        () => left.saturating_sub(room).max(line.x),
    };
    canvas.text(x, line.y, line.right() - x, &format!(" {name} "), role);
}

fn draw_times(canvas: &mut Canvas, line: Rect, frame: &EnvelopeFrame, shape: &Breakpoints) {
    let step = frame.window.step(shape, LABEL_COLUMNS / f64::from(line.width));
    let first = (frame.window.start / step).ceil();
    for time in (0..line.width).map(|count| (first + f64::from(count)) * step) {
        let label = if time == 0.0 { "0".into() } else { format!("▏{}", point_time_text(shape, time)) };
        let x = frame.column_of(time).round();
        if x + f64::from(width(&label)) > f64::from(line.right()) {
            break;
        }
        canvas.text(x as u16, line.y, line.width, &label, StyleRole::Dim);
    }
}
