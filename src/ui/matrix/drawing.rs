//! The editor in which a cycle or a set of harmonics is drawn. It takes the matrix's whole pane.

use std::f32::consts::TAU;

use crate::editor::view::matrix::Drawing;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::ui::braille::Dots;
use crate::ui::canvas::Canvas;
use crate::ui::plot;

pub fn draw(canvas: &mut Canvas, pane: Rect, model: &ViewModel, drawing: &Drawing) {
    let pen = model.view.matrix.pen.unwrap_or_default();
    let note = drawing.cycles.map(|count| format!("cycle {} of {count}", pen.cycle + 1)).unwrap_or_default();
    canvas.pane(pane, Pane::Matrix, model, &format!("Draw: {}", drawing.name), &note);
    let (area, wave) = drawing.areas(pane);
    if area.is_empty() {
        return;
    }
    for (row, label) in [(0, "+1"), (area.height / 2, "0"), (area.height - 1, "-1")] {
        canvas.text_right(area.x - 1, area.y + row, 2, label, StyleRole::Dim);
    }

    let count = drawing.levels.len();
    let cell_of = |point: usize| area.x + (point * usize::from(area.width) / count) as u16;
    let pen_area = Rect { x: cell_of(pen.point), width: (cell_of(pen.point + 1) - cell_of(pen.point)).max(1), ..area };
    canvas.tint(pen_area, StyleRole::CursorRow);
    let (mut bars, mut held) = (Dots::new(area), Dots::new(area));
    let columns = bars.columns();
    for (point, level) in drawing.levels.iter().enumerate() {
        // Bars keep to whole cells where there is one for each, so that the pen's has a colour of its own.
        let edge = |point: usize| {
            if columns >= 2 * count { usize::from(cell_of(point) - area.x) * 2 } else { point * columns / count }
        };
        let (from, to) = (edge(point), edge(point + 1));
        let dots = if point == pen.point { &mut held } else { &mut bars };
        (from..to.saturating_sub(1).max(from + 1))
            .for_each(|column| dots.stroke(column, 0.5, 0.5 + *level as f32 / 2.0));
    }
    bars.show(canvas, StyleRole::Curve);
    held.absorb(&bars);
    held.show(canvas, StyleRole::Accent);

    let every = (count * 6).div_ceil(area.width.into()).next_power_of_two();
    for number in (every..=count).step_by(every) {
        let x = cell_of(number - 1);
        if x.abs_diff(pen_area.x) > 4 {
            canvas.text(x, area.bottom(), area.right() - x, &number.to_string(), StyleRole::Dim);
        }
    }
    let label = format!("▲{}", pen.point + 1);
    canvas.text(
        pen_area.x.min(area.right().saturating_sub(label.chars().count() as u16)),
        area.bottom(),
        area.width,
        &label,
        StyleRole::Accent,
    );
    draw_sum(canvas, wave, &drawing.levels);
}

/// Two cycles of the wave that harmonics add up to.
fn draw_sum(canvas: &mut Canvas, area: Rect, harmonics: &[f64]) {
    let count = usize::from(area.width) * 4 * usize::from(!area.is_empty());
    let sum_at = |index: usize| {
        let angle = 2.0 * TAU * index as f32 / count as f32;
        let sounding = harmonics.iter().zip(1_u16..).filter(|(level, _)| **level != 0.0);
        sounding.map(|(level, number)| *level as f32 * (angle * f32::from(number)).sin()).sum::<f32>()
    };
    let samples: Vec<f32> = (0..count).map(sum_at).collect();
    let peak = samples.iter().fold(f32::EPSILON, |peak, sample| peak.max(sample.abs()));
    plot::signal(area, &samples, 0.0, count, (-peak, peak)).show(canvas, StyleRole::Wave);
}
