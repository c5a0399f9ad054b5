//! The mouse in the matrix: a click selects and a second one acts, a drag moves a slider or a pin's amount.

use super::field::Field;
use super::steps::{Stride, value_on_slider};
use crate::editor::{Editor, Mouse, MouseAction, Outcome};

/// What a held button is doing.
#[derive(Clone, Copy, Debug)]
pub enum Drag {
    /// On the slider: the value follows the pointer.
    Slider,
    /// On a value or a pin: each column moved is a step. If it `acts`, letting go unmoved is as Enter.
    Steps { x: u16, acts: bool },
    /// In a drawing, last at this point.
    Pen(usize),
}

const WHEEL_ROWS: isize = 3;

impl Editor {
    pub(in crate::editor) fn matrix_mouse(&mut self, mouse: Mouse) -> Outcome {
        if self.matrix.sketch.is_some() {
            return self.sketch_mouse(mouse);
        }
        match (mouse.action, self.matrix.drag) {
            (MouseAction::Press | MouseAction::RightPress, _) => self.press_in_matrix(mouse),
            (MouseAction::Drag, Some(Drag::Slider)) => self.drag_slider(mouse),
            (MouseAction::Drag, Some(Drag::Steps { x, .. })) if x != mouse.x => {
                self.matrix.drag = Some(Drag::Steps { x: mouse.x, acts: false });
                let stride = if mouse.fine { Stride::Fine } else { Stride::Normal };
                (0..x.abs_diff(mouse.x).min(100)).try_for_each(|_| self.step_and_settle(mouse.x > x, stride))
            }
            (MouseAction::Drag, _) => Ok(()),
            (MouseAction::Release, drag) => {
                self.matrix.drag = None;
                if matches!(drag, Some(Drag::Steps { acts: true, .. })) { self.act_on_cell() } else { Ok(()) }
            }
            (MouseAction::ScrollLeft, _) => self.move_in_matrix(0, -1),
            (MouseAction::ScrollRight, _) => self.move_in_matrix(0, 1),
            (MouseAction::ScrollUp | MouseAction::ScrollDown, _) => {
                let rows = mouse.action.scroll().unwrap_or(0);
                match () {
                    () if mouse.fine => self.step_and_settle(rows < 0, Stride::Normal),
                    () if self.matrix.geometry.header.contains(mouse.x, mouse.y) => self.move_in_matrix(0, rows),
                    () => self.move_in_matrix(rows * WHEEL_ROWS, 0),
                }
            }
        }
    }

    fn step_and_settle(&mut self, up: bool, stride: Stride) -> Outcome {
        self.step(if up { 1.0 } else { -1.0 }, stride)?;
        self.settle_matrix();
        Ok(())
    }

    fn press_in_matrix(&mut self, mouse: Mouse) -> Outcome {
        let matrix = &mut self.matrix;
        let geometry = &matrix.geometry;
        let Mouse { x, y, .. } = mouse;
        matrix.drag = None;
        if let Some((level, _)) = geometry.tabs().into_iter().find(|(_, tab)| tab.contains(x, y)) {
            return self.show_level(level);
        }
        let column = geometry.columns.iter().find(|(_, area)| area.contains(x, area.y)).map(|(column, _)| *column);
        if geometry.header.contains(x, y) {
            matrix.go(matrix.row, column.or(matrix.column));
            return Ok(());
        }
        let row = matrix.first_row + usize::from(y.saturating_sub(geometry.body.y));
        if !geometry.body.contains(x, y) || row >= matrix.grid.rows.len() || (x >= geometry.pins.x && column.is_none())
        {
            return Ok(());
        }
        let (on_name, on_slider) = (geometry.names.contains(x, y), geometry.sliders.contains(x, y));
        let acts = (row, column) == (matrix.row, matrix.column) || mouse.action == MouseAction::RightPress;
        matrix.go(row, column);
        if on_name && acts {
            return self.toggle_fold();
        }
        if mouse.action == MouseAction::RightPress {
            return self.act_on_cell();
        }
        if on_slider && !mouse.fine && self.row()?.field(&self.song, &self.site()).has_slider() {
            self.matrix.drag = Some(Drag::Slider);
            return self.drag_slider(mouse);
        }
        self.matrix.drag = Some(Drag::Steps { x, acts });
        Ok(())
    }

    fn drag_slider(&mut self, mouse: Mouse) -> Outcome {
        let (row, area) = (self.row()?, self.matrix.geometry.sliders);
        let Field::Number { spec, .. } = row.field(&self.song, &self.site()) else { return Ok(()) };
        let position = (f64::from(mouse.x) - f64::from(area.x)) / f64::from(area.width.max(2) - 1);
        self.set_value(&row, value_on_slider(spec, position))
    }
}
