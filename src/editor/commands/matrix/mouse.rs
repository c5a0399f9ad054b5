//! The mouse in the matrix: a click selects and a second one acts, a drag moves a slider or a pin's amount.

use super::diagram_mouse::diagram_mouse;
use super::drawing::drawing_mouse;
use super::envelope_mouse::envelope_mouse;
use super::navigate::{move_in_matrix, show_level, toggle_fold, within_module};
use super::values::{set_value, step};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::matrix::{Drag, LineKind, RowValue, StepSize, value_on_slider};
use crate::editor::view::settle_matrix;

const WHEEL_ROWS: isize = 3;

pub fn matrix_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    if let Some(frame) = editor.view.envelope_frame() {
        return envelope_mouse(editor, mouse, frame);
    }
    if editor.view.matrix.pen.is_some() {
        return drawing_mouse(editor, mouse);
    }
    let matrix = &editor.view.matrix;
    let is_in_diagram = match (mouse.action, matrix.drag) {
        (MouseAction::Drag | MouseAction::Release, drag) => matches!(drag, Some(Drag::Wire(..))),
        (action, _) => matrix.geometry.diagram.contains(mouse.x, mouse.y) && !(mouse.fine && action.scroll().is_some()),
    };
    match (mouse.action, matrix.drag) {
        _ if is_in_diagram => diagram_mouse(editor, mouse),
        (MouseAction::Press | MouseAction::RightPress, _) => press_in_matrix(editor, mouse),
        (MouseAction::Drag, Some(Drag::Slider)) => drag_slider(editor, mouse),
        (MouseAction::Drag, Some(Drag::Steps { x, .. })) if x != mouse.x => {
            editor.view.matrix.drag = Some(Drag::Steps { x: mouse.x, acts: false });
            let size = if mouse.fine { StepSize::Fine } else { StepSize::Normal };
            (0..x.abs_diff(mouse.x).min(100)).try_for_each(|_| step_and_settle(editor, mouse.x > x, size))
        }
        (MouseAction::Drag, _) => Ok(()),
        (MouseAction::Release, drag) => {
            editor.view.matrix.drag = None;
            editor.clicked = matches!(drag, Some(Drag::Steps { acts: true, .. })).then_some("matrix.pin");
            Ok(())
        }
        (MouseAction::ScrollLeft, _) => move_in_matrix(editor, 0, -1),
        (MouseAction::ScrollRight, _) => move_in_matrix(editor, 0, 1),
        (MouseAction::ScrollUp | MouseAction::ScrollDown, _) => {
            let rows = mouse.action.scroll().unwrap_or(0);
            match () {
                () if mouse.fine => step_and_settle(editor, rows < 0, StepSize::Normal),
                () if editor.view.matrix.shows_diagram => within_module(editor, rows > 0),
                () if editor.view.matrix.geometry.header.contains(mouse.x, mouse.y) => move_in_matrix(editor, 0, rows),
                () => move_in_matrix(editor, rows * WHEEL_ROWS, 0),
            }
        }
    }
}

fn step_and_settle(editor: &mut Editor, up: bool, size: StepSize) -> Outcome {
    step(editor, if up { 1.0 } else { -1.0 }, size)?;
    settle_matrix(editor.view, &editor.document.transport.engine);
    Ok(())
}

fn press_in_matrix(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let matrix = &mut editor.view.matrix;
    let geometry = &matrix.geometry;
    let Mouse { x, y, .. } = mouse;
    matrix.drag = None;
    if let Some((level, _)) = geometry.tabs().into_iter().find(|(_, tab)| tab.contains(x, y)) {
        return show_level(editor, level);
    }
    if y < geometry.body.y {
        matrix.go(matrix.row, matrix.column_at(x, y).or(matrix.column));
        return Ok(());
    }
    let Some((line, (row, column))) = matrix.line_at(x, y).zip(matrix.cell_at(x, y)) else { return Ok(()) };
    let is_named = matches!(line.kind, LineKind::Title { .. } | LineKind::Folded(_));
    let on_name = is_named && geometry.names.contains(x, y);
    let row = if on_name { matrix.grid.rows_around(row).start } else { row };
    let has_slider = line.rows().len() == 1 && !matches!(line.kind, LineKind::Pipe { is_first: false, .. });
    let on_slider = has_slider && geometry.sliders.contains(x, y);
    if line.rows().is_empty() && !on_name {
        matrix.go(row, column);
        return Ok(());
    }
    let acts = (row, column) == (matrix.row, matrix.column) || mouse.action == MouseAction::RightPress;
    matrix.go(row, column);
    if on_name && acts {
        return toggle_fold(editor);
    }
    if mouse.action == MouseAction::RightPress {
        editor.clicked = Some("matrix.pin");
        return Ok(());
    }
    if on_slider && !mouse.fine && editor.view.value_of(&editor.view.row()?).has_slider() {
        editor.view.matrix.drag = Some(Drag::Slider);
        return drag_slider(editor, mouse);
    }
    editor.view.matrix.drag = Some(Drag::Steps { x, acts });
    Ok(())
}

fn drag_slider(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let (row, area) = (editor.view.row()?, editor.view.matrix.geometry.sliders);
    let RowValue::Number { spec, .. } = row.value(&editor.view.song, &editor.view.site()) else { return Ok(()) };
    let position = (f64::from(mouse.x) - f64::from(area.x)) / f64::from(area.width.max(2) - 1);
    set_value(editor, &row, value_on_slider(spec, position))
}
