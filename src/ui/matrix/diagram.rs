//! The flow diagram: a box for each module, and the heading of the values beneath it.

use unicode_width::UnicodeWidthChar;

use super::level::level_of;
use super::text::{fitted, module_sign};
use super::wires::{self, role_of, strokes};
use crate::editor::view::matrix::diagram::{Frame, Node, NodeKind, WireKind};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::Graph;
use crate::ui::canvas::{Canvas, width};

/// Draws in the diagram's own cells, and only what is in view.
struct Window<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    area: Rect,
    origin: (usize, usize),
}

pub fn draw(canvas: &mut Canvas, model: &ViewModel, graph: &Graph) {
    let matrix = &model.view.matrix;
    wires::draw(canvas, matrix, model.view.pin().map_or(&[], |pin| &pin.pipes));
    let (area, origin) = (matrix.diagram_window(), matrix.diagram_origin);
    let mut window = Window { canvas, area, origin };
    for (node, frame) in matrix.diagram.nodes() {
        match node.kind {
            _ if window.clipped(frame).is_empty() => {}
            NodeKind::Module => draw_box(&mut window, model, graph, node, frame),
            _ => draw_name(&mut window, model, node, frame),
        }
    }
    draw_edges(canvas, model);
    draw_key(canvas, model);
    let rule = matrix.geometry.header;
    if let Some(row) = matrix.cursor.row.as_ref().filter(|_| !rule.is_empty()) {
        let type_name = graph.module(&row.module).map_or(String::new(), |module| format!(": {}", module.type_name()));
        canvas.rule(rule, ['─', '─'], StyleRole::Border);
        let title = format!(" {}{type_name} ", row.heading());
        canvas.text(rule.x + 1, rule.y, rule.width.saturating_sub(2), &title, StyleRole::Heading);
    }
}

fn draw_box(window: &mut Window, model: &ViewModel, graph: &Graph, node: &Node, frame: Frame) {
    let (matrix, module) = (&model.view.matrix, graph.module(&node.name));
    let is_chosen = matrix.cursor.row.as_ref().is_some_and(|row| row.module == node.name);
    let role = |usual| if module.is_some_and(|module| module.bypassed) { StyleRole::Bypassed } else { usual };
    let border = if is_chosen { StyleRole::BorderFocus } else { StyleRole::Dim };
    let (inside, right) = (frame.width - 2, frame.right() - 1);
    let rule = "─".repeat(inside);
    window.text(frame.x, frame.y, &format!("╭{rule}╮"), border);
    window.text(frame.x, frame.bottom() - 1, &format!("╰{rule}╯"), border);
    let name = fitted(&node.name, inside as u16 - 1);
    window.text(
        frame.x + 1,
        frame.y,
        &name,
        role(if module.is_some() { StyleRole::Module } else { StyleRole::Source }),
    );
    if let Some((sign, role)) = module.and_then(|module| module_sign(matrix, module)) {
        window.glyph(right - 1, frame.y, sign, role);
    }
    for (index, y) in (frame.y + 1..frame.bottom() - 1).enumerate() {
        let (has_input, output) = (index < node.inputs.len(), node.outputs.get(index));
        window.glyph(frame.x, y, if has_input { '▸' } else { '│' }, if has_input { StyleRole::Text } else { border });
        let label = fitted(node.input_label(index), inside as u16);
        window.text(frame.x + 1, y, &label, role(if has_input { StyleRole::Input } else { StyleRole::Dim }));
        window.glyph(right, y, if output.is_some() { '├' } else { '│' }, border);
        let Some(output) = output else { continue };
        let label = fitted(node.output_label(index), inside as u16 - 1);
        window.text(right - 1 - usize::from(width(&label)), y, &label, role(StyleRole::Source));
        level_of(model.view, output).into_iter().for_each(|(glyph, role)| window.glyph(right - 1, y, glyph, role));
    }
    if is_chosen {
        let title = window.clipped(Frame { x: frame.x + 1, width: width(&name).into(), height: 1, ..frame });
        let is_focused = model.view.panes.focus == Pane::Matrix;
        window.canvas.tint(title, if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle });
    }
}

fn draw_name(window: &mut Window, model: &ViewModel, node: &Node, frame: Frame) {
    let name = fitted(&node.name, frame.width as u16 - 1);
    let role = if node.kind == NodeKind::Source { StyleRole::Source } else { StyleRole::PinLoop };
    let Some(output) = node.outputs.first() else {
        window.glyph(frame.x, frame.y, '▸', StyleRole::Text);
        return window.text(frame.x + 1, frame.y, &name, role);
    };
    window.text(frame.x, frame.y, &name, role);
    let (glyph, role) = level_of(model.view, output).unwrap_or((' ', role));
    window.glyph(frame.right() - 1, frame.y, glyph, role);
}

/// Signs where the diagram goes on.
fn draw_edges(canvas: &mut Canvas, model: &ViewModel) {
    let matrix = &model.view.matrix;
    let (area, (left, top), size) = (matrix.geometry.diagram, matrix.diagram_origin, matrix.diagram.size);
    if area.is_empty() {
        return;
    }
    for y in (area.y..area.bottom()).take(size.1).skip(1).step_by(4) {
        if left > 0 {
            canvas.glyph(area.x, y, '‹', StyleRole::Accent);
        }
        if left + usize::from(matrix.diagram_window().width) < size.0 {
            canvas.glyph(area.right() - 1, y, '›', StyleRole::Accent);
        }
    }
    canvas.scrollbar(area, top, size.1);
}

/// What the wires mean, at the right of the top line.
fn draw_key(canvas: &mut Canvas, model: &ViewModel) {
    let geometry = &model.view.matrix.geometry;
    let stroke = |kind| strokes(kind, canvas.unicode())[0].to_string().repeat(2);
    let entries = [
        (WireKind::Loop, "↺ loop".to_owned()),
        (WireKind::Control, format!("{} control", stroke(WireKind::Control))),
        (WireKind::Sound, format!("{} sound", stroke(WireKind::Sound))),
    ];
    let mut right = geometry.corner.right().saturating_sub(1);
    for (kind, text) in entries {
        if right > geometry.tabs()[2].1.right() + width(&text) + 4 {
            right = canvas.text_right(right, geometry.corner.y, width(&text), &text, role_of(kind)) - 2;
        }
    }
}

impl Window<'_, '_> {
    /// The part of a frame that is in view, on the screen.
    fn clipped(&self, frame: Frame) -> Rect {
        let x = |x: usize| x.saturating_sub(self.origin.0).min(self.area.width.into()) as u16;
        let y = |y: usize| y.saturating_sub(self.origin.1).min(self.area.height.into()) as u16;
        let (left, top) = (x(frame.x), y(frame.y));
        Rect::new(self.area.x + left, self.area.y + top, x(frame.right()) - left, y(frame.bottom()) - top)
    }

    fn glyph(&mut self, x: usize, y: usize, glyph: char, role: StyleRole) {
        let width = glyph.width().unwrap_or(0);
        let cell = self.clipped(Frame { x, y, width, height: 1 });
        if !cell.is_empty() && usize::from(cell.width) == width {
            self.canvas.text(cell.x, cell.y, cell.width, glyph.encode_utf8(&mut [0; 4]), role);
        }
    }

    fn text(&mut self, mut x: usize, y: usize, text: &str, role: StyleRole) {
        for glyph in text.chars() {
            self.glyph(x, y, glyph, role);
            x += glyph.width().unwrap_or(0);
        }
    }
}
