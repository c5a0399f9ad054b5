//! Draws the mixer: a line for each strip, and the master's loudness.

mod strip;

use super::canvas::{Canvas, width};
use super::level_meter::role_at;
use crate::document::counted;
use crate::editor::view::matrix::pipe_name;
use crate::editor::view::scope::Meter;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::files::value::decibels;

/// BS.1770 leaves out what is quieter.
const QUIETEST_LUFS: f64 = -70.0;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let mixer = &model.view.mixer;
    canvas.pane(area, Pane::Mixer, model, "Mixer", "levels in dB");
    draw_header(canvas, model);
    model.view.shown_strips().for_each(|(position, y)| strip::draw(canvas, y, model, position));
    canvas.scrollbar(mixer.geometry.body, mixer.first_strip, mixer.strips.all.len() - 1);
    draw_notice(canvas, mixer.geometry.notice, model);
    draw_loudness(canvas, mixer.geometry.loudness, model);
}

fn draw_header(canvas: &mut Canvas, model: &ViewModel) {
    let (mixer, geometry) = (&model.view.mixer, &model.view.mixer.geometry);
    let y = geometry.header.y;
    canvas.tint(geometry.header, StyleRole::Header);
    for (column, title) in [(geometry.route, "goes to"), (geometry.inserts, "inserts")] {
        canvas.text(column.x, y, column.width, title, StyleRole::Dim);
    }
    for (column, title) in
        [(geometry.peak, "peak"), (geometry.rms, "RMS"), (geometry.level, "level"), (geometry.pan, "pan")]
    {
        canvas.text_right(column.right(), y, column.width, title, StyleRole::Dim);
    }
    draw_scale(canvas, geometry.meter, y);
    for (column, bus) in geometry.sends.iter().zip(mixer.strips.buses().skip(mixer.first_bus)) {
        canvas.text_right(column.right(), y, column.width, &bus.name, StyleRole::Module);
    }
    if let Some(first) = geometry.sends.first().filter(|_| mixer.first_bus > 0) {
        canvas.glyph(first.x - 1, y, '‹', StyleRole::Accent);
    }
    let has_more = mixer.first_bus + geometry.sends.len() < mixer.strips.buses().count();
    geometry
        .sends
        .last()
        .filter(|_| has_more)
        .into_iter()
        .for_each(|last| canvas.glyph(last.right(), y, '›', StyleRole::Accent));
}

/// Each figure ends over the cell at which the meter reaches it.
fn draw_scale(canvas: &mut Canvas, meter: Rect, y: u16) {
    let mut free_until = meter.right() + 1;
    for level in [0, -6, -12, -24, -36, -48] {
        let share = 1.0 - level as f32 / Meter::FLOOR;
        let (right, text) = (meter.x + (share * f32::from(meter.width)).round() as u16, level.to_string());
        if right < free_until && right >= meter.x + width(&text) {
            free_until = canvas.text_right(right, y, 3, &text, StyleRole::Dim);
        }
    }
}

fn draw_notice(canvas: &mut Canvas, line: Rect, model: &ViewModel) {
    let (strips, mix) = (&model.view.mixer.strips, &model.view.song.mix);
    if line.is_empty() {
        return;
    }
    let counts = [(strips.other_modules.len(), "module"), (strips.other_pipes.len(), "pipe")];
    let counts: Vec<_> =
        counts.into_iter().filter(|(count, _)| *count > 0).map(|(it, noun)| counted(it, noun)).collect();
    let pipes = strips.other_pipes.iter().map(|pipe| pipe_name(&mix.pipes[*pipe]));
    let names: Vec<_> = strips.other_modules.iter().cloned().chain(pipes).take(12).collect();
    let text = format!("Only the matrix shows {}: {}", counts.join(" and "), names.join(", "));
    canvas.text(line.x + 3, line.y, line.width.saturating_sub(3), &text, StyleRole::Warning);
}

fn draw_loudness(canvas: &mut Canvas, line: Rect, model: &ViewModel) {
    let loudness = &model.view.mixer.loudness;
    let [momentary, short_term] = loudness.recent().map(|it| it.filter(|_| model.document.transport.is_sounding()));
    let true_peak = decibels(loudness.true_peak());
    let is_wide = line.width >= 90;
    let figures = [
        (["LUFS  M", "LUFS  momentary"], momentary, StyleRole::Value),
        (["S", "short-term"], short_term, StyleRole::Value),
        (["I", "integrated"], loudness.integrated, StyleRole::Strong),
        (["true peak", "true peak"], Some(true_peak), role_at(true_peak as f32)),
    ];
    let mut x = line.x + 3;
    for (names, figure, role) in figures {
        let figure = figure.filter(|it| *it > QUIETEST_LUFS).map_or("-".into(), |it| format!("{it:.1}"));
        x = canvas.text(x, line.y, line.right().saturating_sub(x), names[usize::from(is_wide)], StyleRole::Dim);
        x = canvas.text(x, line.y, line.right().saturating_sub(x), &format!(" {figure:>5}   "), role);
    }
}
