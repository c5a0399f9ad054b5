//! Drawing a wave's cycles or its harmonics, by key or with the mouse.

use std::f64::consts::TAU;

use super::values::set_option;
use crate::document::Outcome;
use crate::document::command::Context::Detail;
use crate::document::command::{Call, Item, Parameter, Question, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::Pane;
use crate::editor::view::matrix::{Drag, Drawing, Pen, RowValue, SHAPES, cycle_of, tidy};
use crate::files::value;
use crate::modules::{Measure, OptionValue};

pub(super) const LEVEL: Parameter<f64> = Parameter::new("level", "-1 to 1, or in dB or %", |text, _| {
    Some(value::parse(text, Measure::Gain)?)
        .filter(|level| level.abs() <= 1.0)
        .ok_or_else(|| format!("{} is outside -1 to 1", text.trim()))
});
const SHAPE: Parameter<String> =
    Parameter::one_of("shape", "what to start from", &["sine", "triangle", "saw", "square", "silence"]);
const COUNT: Parameter<String> = Parameter::text("points", "how many the cycle has");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("draw.left", Detail, &["left"], "Move to the point or harmonic on the left", |editor| move_pen(editor, -1)),
    plain("draw.right", Detail, &["right"], "Move to the point or harmonic on the right", |editor| move_pen(editor, 1)),
    plain("draw.far-left", Detail, &["ctrl+left"], "Move eight to the left", |editor| move_pen(editor, -8)),
    plain("draw.far-right", Detail, &["ctrl+right"], "Move eight to the right", |editor| move_pen(editor, 8)),
    plain("draw.first", Detail, &["home"], "Move to the first", |editor| move_pen(editor, isize::MIN)),
    plain("draw.raise", Detail, &["up", "+"], "Raise it", |editor| set_level(editor, |level| level + 0.1)),
    plain("draw.lower", Detail, &["down", "-"], "Lower it", |editor| set_level(editor, |level| level - 0.1)),
    plain("draw.raise-coarse", Detail, &["shift+up"], "Raise it by a half", |editor| set_level(editor, |level| level + 0.5)),
    plain("draw.lower-coarse", Detail, &["shift+down"], "Lower it by a half", |editor| set_level(editor, |level| level - 0.5)),
    plain("draw.raise-fine", Detail, &["alt+right"], "Raise it by a hundredth", |editor| set_level(editor, |level| level + 0.01)),
    plain("draw.lower-fine", Detail, &["alt+left"], "Lower it by a hundredth", |editor| set_level(editor, |level| level - 0.01)),
    plain("draw.drag-left", Detail, &["shift+left"], "Move left, taking the level along", |editor| drag_pen(editor, -1)),
    plain("draw.drag-right", Detail, &["shift+right"], "Move right, taking the level along", |editor| drag_pen(editor, 1)),
    with_call("draw.type", Detail, &["=", "enter"], "Type the level", type_level).takes(&[LEVEL.info]),
    plain("draw.zero", Detail, &["delete", "backspace"], "Set it to zero", |editor| set_level(editor, |_| 0.0)),
    plain("draw.line", Detail, &["alt+l"], "Draw a straight line to here from the point that was set before", line),
    plain("draw.smooth", Detail, &["alt+s"], "Round off the corners", smooth),
    with_call("draw.shape", Detail, &["alt+w"], "Start from a sine, triangle, saw or square", choose_shape).takes(&[SHAPE.info]),
    with_call("draw.points", Detail, &["alt+r"], "Change how many points the cycle has", ask_points).takes(&[COUNT.info]),
    plain("draw.next-cycle", Detail, &["tab", "pagedown"], "Go to the next cycle", |editor| turn_cycle(editor, 1)),
    plain("draw.previous-cycle", Detail, &["shift+tab", "pageup"], "Go to the previous cycle", |editor| turn_cycle(editor, -1)),
    plain("draw.add-cycle", Detail, &["alt+a", "insert"], "Add a copy of this cycle", add_cycle),
    plain("draw.remove-cycle", Detail, &["alt+x"], "Remove this cycle", remove_cycle),
    plain("draw.leave", Detail, &["esc"], "Go back to the matrix", leave),
];

pub fn drawing_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let (_, mut drawing) = editor.view.pen()?;
    let (area, _) = drawing.areas(editor.view.layout().pane(Pane::Matrix));
    let across = (f64::from(mouse.x) - f64::from(area.x) + 0.5) / f64::from(area.width.max(1));
    let point = ((across * drawing.levels.len() as f64) as usize).min(drawing.levels.len() - 1);
    let from = match (mouse.action, editor.view.matrix.drag) {
        (MouseAction::Press, _) if area.contains(mouse.x, mouse.y) => point,
        (MouseAction::Drag, Some(Drag::Pen(last))) => last.min(drawing.levels.len() - 1),
        (MouseAction::ScrollUp, _) => return set_level(editor, |level| level + 0.01),
        (MouseAction::ScrollDown, _) => return set_level(editor, |level| level - 0.01),
        _ => {
            editor.view.matrix.drag = None;
            return Ok(());
        }
    };
    let down = (f64::from(mouse.y) - f64::from(area.y)) / f64::from(area.height.max(2) - 1);
    drawing.levels[point] = 1.0 - 2.0 * down.clamp(0.0, 1.0);
    straighten(&mut drawing.levels, from, point);
    editor.view.matrix.drag = Some(Drag::Pen(point));
    editor.view.matrix.pen.iter_mut().for_each(|pen| pen.point = point);
    store(editor, drawing.levels)
}

/// Makes these the harmonics, or the cycle under the pen.
fn store(editor: &mut Editor, levels: Vec<f64>) -> Outcome {
    let mut levels: Vec<f64> = levels.into_iter().map(tidy).collect();
    if editor.view.pen()?.1.cycles.is_some() {
        return change_cycles(editor, |cycles, index| cycles[index] = levels);
    }
    levels.truncate(levels.iter().rposition(|level| *level != 0.0).unwrap_or(0) + 1);
    set_option(editor, &editor.view.row()?, OptionValue::Harmonics(levels))
}

fn change_cycles(editor: &mut Editor, change: impl FnOnce(&mut Vec<Vec<f64>>, usize)) -> Outcome {
    let ((pen, drawing), row) = (editor.view.pen()?, editor.view.row()?);
    let RowValue::Data { value: OptionValue::Cycles(cycles), .. } = row.value(&editor.view.song, &editor.view.site())
    else {
        return Err("Harmonics have no cycles".into());
    };
    let mut cycles = if cycles.is_empty() { vec![drawing.levels] } else { cycles.clone() };
    change(&mut cycles, pen.cycle);
    set_option(editor, &row, OptionValue::Cycles(cycles))
}

/// Puts the levels between two points on a straight line.
fn straighten(levels: &mut [f64], one: usize, other: usize) {
    let (first, last) = (one.min(other), one.max(other));
    for point in first + 1..last {
        levels[point] = levels[first] + (levels[last] - levels[first]) * (point - first) as f64 / (last - first) as f64;
    }
}

fn move_pen(editor: &mut Editor, by: isize) -> Outcome {
    let (pen, drawing) = editor.view.pen()?;
    let count = if drawing.cycles.is_some() { drawing.levels.len() } else { drawing.most_levels };
    editor.view.matrix.pen = Some(Pen { point: pen.point.saturating_add_signed(by).min(count - 1), ..pen });
    Ok(())
}

fn set_level(editor: &mut Editor, change: impl FnOnce(f64) -> f64) -> Outcome {
    let (pen, mut drawing) = editor.view.pen()?;
    drawing.levels[pen.point] = change(drawing.levels[pen.point]);
    if pen.point != pen.latest {
        editor.close_step();
        editor.view.matrix.pen = Some(Pen { anchor: pen.latest, latest: pen.point, ..pen });
    }
    store(editor, drawing.levels)
}

fn drag_pen(editor: &mut Editor, by: isize) -> Outcome {
    let (pen, drawing) = editor.view.pen()?;
    move_pen(editor, by)?;
    set_level(editor, |_| drawing.levels[pen.point])
}

fn type_level(editor: &mut Editor, call: &Call) -> Response {
    let (pen, drawing) = editor.view.pen()?;
    let level = call.ask(&LEVEL, || Question::text("Level: -1 to 1, or in dB or %", drawing.levels[pen.point]))?;
    Ok(set_level(editor, |_| level)?.into())
}

/// Changes the whole drawing, as an undo step of its own.
fn redraw(editor: &mut Editor, levels: Vec<f64>) -> Outcome {
    editor.as_one_step(|editor| store(editor, levels))
}

fn line(editor: &mut Editor) -> Outcome {
    let (pen, mut drawing) = editor.view.pen()?;
    let from = if pen.point == pen.latest { pen.anchor } else { pen.latest };
    straighten(&mut drawing.levels, from, pen.point);
    redraw(editor, drawing.levels)
}

fn smooth(editor: &mut Editor) -> Outcome {
    let Drawing { levels, cycles, .. } = editor.view.pen()?.1;
    let count = levels.len();
    let smoothed = |at: usize| match cycles {
        Some(_) => (levels[(at + count - 1) % count] + 2.0 * levels[at] + levels[(at + 1) % count]) / 4.0,
        // The same thing, seen in the harmonics: the higher ones fade.
        None => levels[at] * (TAU / 4.0 * at as f64 / count as f64).cos().powi(2),
    };
    redraw(editor, (0..count).map(smoothed).collect())
}

fn choose_shape(editor: &mut Editor, call: &Call) -> Response {
    let drawing = editor.view.pen()?.1;
    let name = call.ask(&SHAPE, || Question::list("Start from", SHAPES.iter().map(|shape| Item::new(shape.0, ""))))?;
    let ((_, of_phase, of_harmonic), count) =
        (read::named("shape", &name, &SHAPES.map(|it| (it.0, it)))?, drawing.levels.len());
    let harmonics = || (1..=count).map(|number| of_harmonic(number as f64)).collect();
    Ok(redraw(editor, if drawing.cycles.is_some() { cycle_of(of_phase, count) } else { harmonics() })?.into())
}

fn ask_points(editor: &mut Editor, call: &Call) -> Response {
    let Drawing { levels, cycles, most_levels, .. } = editor.view.pen()?.1;
    cycles.ok_or("Move right for more harmonics")?;
    let text =
        call.ask(&COUNT, || Question::text(format!("Points in this cycle: 2 to {most_levels}"), levels.len()))?;
    let count = read::number_within(&text, 2..=most_levels as u32)? as usize;
    let level_at = |phase: f64| {
        let place = phase * levels.len() as f64;
        levels[place as usize] * (1.0 - place.fract()) + levels[(place as usize + 1) % levels.len()] * place.fract()
    };
    Ok(redraw(editor, cycle_of(level_at, count))?.into())
}

fn turn_cycle(editor: &mut Editor, by: isize) -> Outcome {
    let (pen, drawing) = editor.view.pen()?;
    let cycle = (pen.cycle as isize + by).rem_euclid(drawing.cycles.unwrap_or(1) as isize) as usize;
    editor.close_step();
    editor.view.matrix.pen = Some(Pen { cycle, ..pen });
    Ok(())
}

fn add_cycle(editor: &mut Editor) -> Outcome {
    let drawing = editor.view.pen()?.1;
    if drawing.cycles.is_some_and(|count| count >= drawing.most_cycles) {
        return Err(format!("This module holds at most {} cycles", drawing.most_cycles));
    }
    editor.as_one_step(|editor| change_cycles(editor, |cycles, index| cycles.insert(index, drawing.levels)))?;
    turn_cycle(editor, 1)
}

fn remove_cycle(editor: &mut Editor) -> Outcome {
    editor.as_one_step(|editor| change_cycles(editor, |cycles, index| drop(cycles.remove(index))))
}

pub(super) fn leave(editor: &mut Editor) -> Outcome {
    editor.view.matrix.pen = None;
    Ok(())
}
