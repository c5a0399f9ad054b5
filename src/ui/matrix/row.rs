//! One row of the matrix: its module, its input, its value and slider, and its pins.

use super::text::{centred, fitted};
use crate::editor::view::matrix::{MatrixView, Pin, RowPart, RowValue, automating_track};
use crate::editor::view::value_text;
use crate::editor::{Rect, Scene};
use crate::files::theme::StyleRole;
use crate::modules::{Input, OptionValue};
use crate::song::Graph;
use crate::song::edit::Site;
use crate::ui::canvas::{Canvas, width};

pub fn draw(canvas: &mut Canvas, scene: &Scene, site: &Site, graph: &Graph, index: usize) {
    let matrix = &scene.view.matrix;
    let (geometry, row) = (&matrix.geometry, &matrix.grid.rows[index]);
    let line = (index - matrix.first_row) as u16;
    let y = geometry.body.y + line;
    let module = graph.module(&row.module);
    let is_bypassed = module.is_some_and(|module| module.bypassed);
    let role = |usual| if is_bypassed { StyleRole::Bypassed } else { usual };

    let is_marked = matrix.marked.contains(&row.module);
    // A module whose first row has scrolled away is still named on the top line.
    if matrix.grid.starts_module(index) || line == 0 {
        let sign = match module {
            _ if is_marked => Some(('•', StyleRole::Accent)),
            _ if is_bypassed => Some(('×', StyleRole::Warning)),
            _ if matrix.grid.unheard.contains(&row.module) => Some(('!', StyleRole::Warning)),
            Some(module) if module.nested().is_some() => Some(('◆', StyleRole::Accent)),
            _ => matrix.is_folded(site, &row.module).then_some(('▸', StyleRole::Dim)),
        };
        sign.into_iter().for_each(|(sign, role)| canvas.glyph(geometry.names.x, y, sign, role));
        let name_ink = if module.is_some() { StyleRole::Module } else { StyleRole::Source };
        let room = geometry.names.width.saturating_sub(2);
        canvas.text(geometry.names.x + 1, y, room, &fitted(row.heading(), room), role(name_ink));
    }
    if is_marked {
        canvas.tint(geometry.names.line(line), StyleRole::Selection);
    }

    let (labels, values, sliders) = (geometry.labels, geometry.values, geometry.sliders);
    let field = row.value(&scene.view.song, site);
    let (label_room, label_ink) = match row.part {
        RowPart::Whole => (sliders.right() - labels.x, StyleRole::Dim),
        _ if matches!(field, RowValue::Number { .. }) && !field.has_slider() => {
            (values.right() - labels.x, StyleRole::Input)
        }
        _ => (labels.width.saturating_sub(1), StyleRole::Input),
    };
    canvas.text(labels.x, y, label_room, row.label(graph), role(label_ink));
    match &field {
        RowValue::Number { spec, value } if field.has_slider() => {
            let is_automated = row.port().is_some_and(|port| automating_track(&scene.view.song, site, &port).is_some());
            let value_ink = if is_automated { StyleRole::Automated } else { StyleRole::Value };
            canvas.text_right(
                values.right(),
                y,
                values.width,
                &value_text(spec.measure, *value, values.width.into()),
                role(value_ink),
            );
            if is_automated {
                canvas.glyph(values.right(), y, '~', StyleRole::Automated);
            }
            draw_slider(
                canvas,
                sliders.line(line),
                spec,
                *value,
                scene.view.live_value(index, &scene.document.transport.engine),
                role(StyleRole::Slider),
            );
        }
        RowValue::Choice { words, chosen, .. } => {
            draw_word(canvas, values.line(line), sliders, words[*chosen], role(StyleRole::Value))
        }
        RowValue::Data { value, .. } => {
            draw_word(canvas, values.line(line), sliders, &data_text(value), role(StyleRole::Value))
        }
        RowValue::Number { .. } | RowValue::Nothing => {}
    }
    draw_pins(canvas, matrix, index, y);
}

/// A word stands where a value would, and runs on into the slider's place if it must.
fn draw_word(canvas: &mut Canvas, cell: Rect, sliders: Rect, word: &str, role: StyleRole) {
    let x = cell.right() - width(word).min(cell.width);
    canvas.text(x, cell.y, sliders.right() - x, word, role);
}

fn data_text(value: &OptionValue) -> String {
    match value {
        OptionValue::Sound(Some(file)) => {
            let name = file.path.rsplit(std::path::is_separator).next().unwrap_or_default();
            format!("{}{name}", if file.audio.is_none() { "! " } else { "" })
        }
        OptionValue::Zones(zones) if zones.is_empty() => "add…".into(),
        OptionValue::Zones(zones) => {
            let mark = if zones.iter().any(|zone| zone.audio().is_none()) { "! " } else { "" };
            format!("{mark}{}", crate::document::counted(zones.len(), "zone"))
        }
        OptionValue::Sound(None) => "choose…".into(),
        OptionValue::Breakpoints(shape) => crate::document::counted(shape.points.len(), "point"),
        OptionValue::Cycles(cycles) if cycles.len() > 1 => format!("{} cycles", cycles.len()),
        _ => "draw…".into(),
    }
}

/// A bar from the slider's zero to the value, and a mark where pipes or automation have taken it.
fn draw_slider(canvas: &mut Canvas, area: Rect, input: &Input, value: f64, live: Option<f64>, role: StyleRole) {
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
    if let Some(live) = live.filter(|_| !area.is_empty()) {
        canvas.glyph(area.x + cell_of(input.position_of(live) * cells), area.y, '◇', StyleRole::SliderLive);
    }
}

fn draw_pins(canvas: &mut Canvas, matrix: &MatrixView, index: usize, y: u16) {
    let (grid, geometry) = (&matrix.grid, &matrix.geometry);
    let takes_pins = matches!(grid.rows[index].part, RowPart::Input(_) | RowPart::Whole);
    for &(column, area) in geometry.columns.iter().filter(|_| takes_pins) {
        let cell = Rect { y, ..area };
        let Some(pin) = grid.pin(index, column) else {
            centred(canvas, cell, "·", StyleRole::PinEmpty);
            continue;
        };
        let role = match pin {
            Pin { closes_loop: true, .. } => StyleRole::PinLoop,
            Pin { amount: ..0.0, .. } => StyleRole::PinNegative,
            _ => StyleRole::Pin,
        };
        let x = centred(canvas, cell, &pin.text, role);
        if pin.closes_loop && pin.text != "↺" {
            canvas.glyph(x - 1, y, '↺', role);
        }
    }
    let shown = |end: Option<&(usize, Rect)>| end.map_or(0, |(column, _)| *column);
    if grid.pinned_columns(index).next().is_some_and(|first| first < shown(geometry.columns.first())) {
        canvas.glyph(geometry.pins.x, y, '‹', StyleRole::Pin);
    }
    if grid.pinned_columns(index).next_back().is_some_and(|last| last > shown(geometry.columns.last())) {
        canvas.glyph(geometry.pins.right() - 1, y, '›', StyleRole::Pin);
    }
}
