//! The left part of a line of the matrix: a module's name, its inputs, a value and its slider.

use super::slider;
use super::text::{fitted, module_sign};
use crate::editor::view::matrix::{LineKind, RowPart, RowValue, automating_track};
use crate::editor::view::value_text;
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::modules::OptionValue;
use crate::song::edit::Site;
use crate::song::{Graph, Module};
use crate::ui::canvas::{Canvas, width};
use crate::ui::cell::LOCK_MARK;

struct LinePainter<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    model: &'a ViewModel<'a>,
    site: &'a Site,
    graph: &'a Graph,
    module: Option<&'a Module>,
    /// Counted from the top of the body.
    line: u16,
}

pub fn draw(canvas: &mut Canvas, model: &ViewModel, site: &Site, graph: &Graph, index: usize) {
    let matrix = &model.view.matrix;
    let (line, geometry) = (&matrix.lines[index], &matrix.geometry);
    let first_row = matrix.grid.groups[line.group].start;
    let module = graph.module(&matrix.grid.rows[first_row].module);
    let mut painter = LinePainter { canvas, model, site, graph, module, line: (index - matrix.first_line) as u16 };
    let type_name = module.map_or("", Module::type_name);
    match &line.kind {
        LineKind::Title { left_out } => {
            painter.name(first_row, true);
            let more = if *left_out > 0 { format!("{left_out} more") } else { type_name.into() };
            painter.text(geometry.legend(), &more, StyleRole::Dim);
        }
        LineKind::Folded(rows) => {
            // A module whose first line has scrolled away is still named on the top one.
            if painter.line == 0 || matrix.lines[index - 1].group != line.group {
                painter.name(first_row, false);
            }
            match rows[..] {
                [row] if matrix.grid.rows[row].part != RowPart::Whole => painter.folded_input(row),
                [] | [_] => painter.text(geometry.legend(), type_name, StyleRole::Dim),
                _ => painter.legend(rows),
            }
        }
        LineKind::Value(row) | LineKind::Pipe { row, is_first: true, .. } => painter.value(*row),
        LineKind::Pipe { .. } => {}
    }
}

impl LinePainter<'_, '_> {
    fn role(&self, usual: StyleRole) -> StyleRole {
        if self.module.is_some_and(|module| module.bypassed) { StyleRole::Bypassed } else { usual }
    }

    fn text(&mut self, area: Rect, text: &str, role: StyleRole) {
        self.canvas.text(area.x, area.y + self.line, area.width, text, self.role(role));
    }

    fn name(&mut self, row: usize, is_unfolded: bool) {
        let matrix = &self.model.view.matrix;
        let hides_lock = matrix.grid.locked.contains(&row) && matrix.grid.rows[row].part == RowPart::Whole;
        let (row, names) = (&matrix.grid.rows[row], matrix.geometry.names);
        let usual = match () {
            () if hides_lock => Some((LOCK_MARK, StyleRole::Warning)),
            () if matrix.is_folded(self.site, &row.module) => Some(('▸', StyleRole::Dim)),
            () => is_unfolded.then_some(('▾', StyleRole::Dim)),
        };
        if let Some((sign, role)) = self.module.and_then(|module| module_sign(matrix, module)).or(usual) {
            self.canvas.glyph(names.x, names.y + self.line, sign, role);
        }
        let area = Rect { x: names.x + 1, width: names.width.saturating_sub(2), ..names };
        let role = if self.module.is_some() { StyleRole::Module } else { StyleRole::Source };
        self.text(area, &fitted(row.heading(), area.width), role);
        if matrix.marked.contains(&row.module) {
            self.canvas.tint(names.line(self.line), StyleRole::Selection);
        }
    }

    /// The inputs that share a line, each with its initial in the colour of the pins that show it.
    fn legend(&mut self, rows: &[usize]) {
        let matrix = &self.model.view.matrix;
        let mut area = matrix.geometry.legend();
        for &row in rows {
            let label = matrix.grid.rows[row].label(self.graph);
            let place = area.cut_left(width(label) + 1);
            self.text(place, label, StyleRole::Input);
            self.text(place, &label.chars().take(1).collect::<String>(), StyleRole::Pin);
        }
    }

    fn folded_input(&mut self, row: usize) {
        let matrix = &self.model.view.matrix;
        let (geometry, label) = (&matrix.geometry, matrix.grid.rows[row].label(self.graph));
        let field = self.model.view.value_of(&matrix.grid.rows[row]);
        self.text(geometry.legend(), label, StyleRole::Input);
        let end = geometry.legend().x + width(label);
        if end <= geometry.sliders.x {
            self.number(row, &field, end + 1);
        }
    }

    fn value(&mut self, index: usize) {
        let matrix = &self.model.view.matrix;
        let (geometry, row) = (&matrix.geometry, &matrix.grid.rows[index]);
        let (field, values) = (self.model.view.value_of(row), geometry.values.line(self.line));
        let word = match &field {
            RowValue::Choice { words, chosen, .. } => words[*chosen].to_owned(),
            RowValue::Data { value, .. } => data_text(value),
            RowValue::Number { spec, value } if field.has_slider() => {
                value_text(spec.measure, *value, values.width.into())
            }
            RowValue::Number { .. } | RowValue::Nothing => String::new(),
        };
        // A long label runs on into the room that its value leaves, and pushes a word into the slider's place.
        let label = row.label(self.graph);
        let is_number = matches!(field, RowValue::Number { .. });
        let start = values.right().saturating_sub(width(&word).min(values.width));
        let start = if is_number { start } else { start.max(geometry.labels.x + width(label) + 1) };
        self.text(
            Rect { width: start.saturating_sub(geometry.labels.x + 1), ..geometry.labels },
            label,
            StyleRole::Input,
        );
        if is_number {
            self.number(index, &field, values.x);
        } else {
            self.text(
                Rect { x: start, width: geometry.sliders.right().saturating_sub(start), ..geometry.body },
                &word,
                StyleRole::Value,
            );
        }
    }

    /// Its slider, and its value if that fits from `first_free_x` on.
    fn number(&mut self, row: usize, field: &RowValue, first_free_x: u16) {
        let (view, RowValue::Number { spec, value }) = (self.model.view, field) else { return };
        if !field.has_slider() && !view.matrix.grid.locked.contains(&row) {
            return;
        }
        let (grid, geometry) = (&view.matrix.grid, &view.matrix.geometry);
        let (values, port) = (geometry.values.line(self.line), grid.rows[row].port());
        let is_automated = port.is_some_and(|port| automating_track(&view.song, self.site, &port).is_some());
        let text = value_text(spec.measure, *value, values.width.into());
        let mark = match () {
            () if grid.locked.contains(&row) => Some((LOCK_MARK, StyleRole::Warning)),
            () => is_automated.then_some(('~', StyleRole::Automated)),
        };
        if first_free_x + width(&text).min(values.width) <= values.right() {
            let role = self.role(mark.map_or(StyleRole::Value, |(_, role)| role));
            self.canvas.text_right(values.right(), values.y, values.width, &text, role);
        }
        mark.into_iter().for_each(|(glyph, role)| self.canvas.glyph(values.right(), values.y, glyph, role));
        let role = if grid.locked.contains(&row) { StyleRole::Warning } else { StyleRole::Slider };
        let (area, role) = (geometry.sliders.line(self.line), self.role(role));
        slider::draw_setting(self.canvas, area, spec, *value, role);
        let live = view.live_value(row, &self.model.document.transport.engine);
        slider::draw_movement(self.canvas, area, spec, grid.moved.get(&row).copied().flatten(), live);
    }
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
