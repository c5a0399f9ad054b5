//! The detail view: what the module under the cursor is, and a picture of what it does.

use super::envelope;
use crate::editor::view::matrix::pipe_words;
use crate::editor::view::matrix::{EnvelopeFrame, MatrixView, Plot, TimeWindow};
use crate::editor::view::prompt::wrap;
use crate::editor::view::scope::Spectrum;
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::{Graph, VOICES};
use crate::ui::braille::Dots;
use crate::ui::canvas::{Canvas, width};
use crate::ui::plot;

/// The gains at the bottom and the top of a filter's response, in dB.
const RESPONSE_DB: (f32, f32) = (-48.0, 24.0);
const LEAST_PLOT_ROWS: u16 = 7;

pub fn draw(canvas: &mut Canvas, model: &ViewModel, graph: &Graph) {
    let MatrixView { geometry, detail, grid, row, .. } = &model.view.matrix;
    let mut area = geometry.detail;
    let is_beside = geometry.is_detail_beside;
    if is_beside {
        let edge = area.cut_left(2);
        (edge.y..edge.bottom()).for_each(|y| canvas.glyph(edge.x, y, '│', StyleRole::Border));
    }
    let top = area.cut_top(1);
    if !is_beside {
        canvas.rule(top, ['─', '─'], StyleRole::Border);
        area.cut_left(1);
    }
    area.width = area.width.saturating_sub(1);
    let Some(row) = grid.rows.get(*row) else { return };
    let title = detail.as_ref().map_or(row.heading(), |detail| &detail.title);
    canvas.text(
        area.x,
        top.y,
        area.width,
        &if is_beside { title.into() } else { format!(" {title} ") },
        StyleRole::Heading,
    );

    let about = detail.as_ref().map_or(Vec::new(), |detail| wrap(&detail.about, area.width));
    let Some(plot) = detail.as_ref().and_then(|detail| detail.plot.as_ref()) else {
        // With no picture, the room goes to the module's pipes in words.
        canvas.lines(&mut area, &about, StyleRole::Dim);
        let pipes = graph.pipes.iter().filter(|pipe| pipe.to.module == row.module || pipe.from.module == row.module);
        for pipe in pipes.filter(|_| row.module != VOICES).take(area.height.into()) {
            let lines = wrap(&pipe_words(graph, pipe), area.width);
            canvas.lines(&mut area, &lines, StyleRole::Text);
        }
        return;
    };
    if about.len() <= usize::from(area.height.saturating_sub(LEAST_PLOT_ROWS).min(2)) {
        canvas.lines(&mut area, &about, StyleRole::Dim);
    }
    let whole = area;
    let axis = area.cut_bottom(1);
    match plot {
        Plot::Signal { samples, seconds, release } => {
            draw_signal(canvas, area, axis, samples, &plot::time_text(*seconds), *release);
        }
        Plot::Wave(samples, caption) => draw_signal(canvas, area, axis, samples, caption, None),
        Plot::Points(shape) => {
            envelope::draw(canvas, &EnvelopeFrame::new(whole, shape, TimeWindow::whole(shape)), shape, None)
        }
        Plot::Response(response) => draw_response(canvas, area, axis, response),
    }
}

/// Writes as many lines as fit, and takes them off the top of `area`.
fn draw_signal(canvas: &mut Canvas, area: Rect, axis: Rect, samples: &[f32], end: &str, release: Option<f32>) {
    let (least, most) = samples.iter().fold((0.0_f32, 0.0_f32), |(least, most), &it| (least.min(it), most.max(it)));
    let high = most.max(-least).max(1.0);
    let low = if least < -0.01 || most <= 0.0 { -high } else { 0.0 };
    let mut guides = Dots::new(area);
    guides.rule(low / (low - high));
    let end_x = canvas.text_right(axis.right(), axis.y, axis.width, end, StyleRole::Dim);
    if let Some(release) = release {
        guides.upright(release);
        canvas.text(axis.x, axis.y, axis.width, "key down", StyleRole::Dim);
        let x = axis.x + (release * f32::from(axis.width)) as u16;
        let x = x.saturating_sub(3).min(end_x.saturating_sub(width("key up") + 3));
        if x > axis.x + width("key down") {
            canvas.text(x, axis.y, axis.width, "key up", StyleRole::Dim);
        }
    }
    if canvas.unicode() {
        guides.show(canvas, StyleRole::Axis);
    }
    plot::signal(area, samples, 0.0, samples.len(), (low, high)).show(canvas, StyleRole::Curve);
}

fn draw_response(canvas: &mut Canvas, mut area: Rect, mut axis: Rect, response: &Spectrum) {
    let scale = area.cut_left(4);
    axis.cut_left(scale.width);
    let height_of = |level: f32| (level - RESPONSE_DB.0) / (RESPONSE_DB.1 - RESPONSE_DB.0);
    let mut guides = Dots::new(area);
    plot::frequency_labels(canvas, axis, (0.0, 1.0)).into_iter().for_each(|place| guides.upright(place));
    guides.rule(height_of(0.0));
    for (level, label) in [(18.0, "+18"), (-24.0, "-24"), (0.0, "0dB")] {
        let row = ((1.0 - height_of(level)) * f32::from(area.height)) as u16;
        canvas.text(scale.x, scale.y + row, scale.width * u16::from(row < area.height), label, StyleRole::Dim);
    }
    if canvas.unicode() {
        guides.show(canvas, StyleRole::Axis);
    }
    let mut curve = Dots::new(area);
    let bands = response.bands(curve.columns(), (0.0, 1.0));
    curve.curve(|column| (height_of(bands[column]), height_of(bands[column])));
    curve.show(canvas, StyleRole::Curve);
}
