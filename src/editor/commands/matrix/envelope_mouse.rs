//! The mouse in an envelope: a press takes a point or adds one, a drag moves it, and the wheel bows a line.

use super::envelope::{FINE, add_at, bow, change, move_alone, open_envelope, remove, select, tidy_time, zoom};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::matrix::{Drag, EnvelopeFrame, tidy};
use crate::modules::{Breakpoint, Breakpoints};

/// How many columns beside a point a press still takes it. A line counts as two.
const REACH: u16 = 3;

pub fn envelope_mouse(editor: &mut Editor, mouse: Mouse, frame: EnvelopeFrame) -> Outcome {
    let (pen, shape) = open_envelope(editor)?;
    if let (MouseAction::Drag, Some(Drag::Point { from, cell, .. })) = (mouse.action, editor.view.matrix.drag) {
        return change(editor, |shape, at| drag(shape, at, &frame, from, cell, mouse));
    }
    editor.view.matrix.drag = None;
    let time = frame.time_at(mouse.x.into());
    match (mouse.action, point_near(&shape, &frame, pen.point, mouse)) {
        (MouseAction::Press, near) if near.is_some() || frame.plot.contains(mouse.x, mouse.y) => {
            editor.close_step();
            match near {
                Some(point) => select(editor, point),
                None => {
                    add_at(editor, snap(&shape, &frame, time, 4.0 * FINE), snap_level(frame.level_at(mouse.y.into())))?
                }
            }
            let (pen, shape) = open_envelope(editor)?;
            editor.view.matrix.drag =
                Some(Drag::Point { from: shape.points[pen.point], cell: (mouse.x, mouse.y), frame });
            Ok(())
        }
        (MouseAction::RightPress, Some(point)) => {
            select(editor, point);
            remove(editor)
        }
        (MouseAction::ScrollUp | MouseAction::ScrollDown, _) => {
            let way = if mouse.action == MouseAction::ScrollUp { 1 } else { -1 };
            if mouse.fine {
                return zoom(editor, way);
            }
            select(editor, (shape.point_before(time) + 1).min(shape.points.len() - 1));
            bow(editor, 0.05 * f64::from(way))
        }
        _ => Ok(()),
    }
}

/// Of points in one cell, the selected one, or else the last, which is free to be dragged away.
fn point_near(shape: &Breakpoints, frame: &EnvelopeFrame, selected: usize, mouse: Mouse) -> Option<usize> {
    let distance = |point: usize| {
        let (x, y) = frame.cell_of(shape, point)?;
        Some((x.abs_diff(mouse.x).saturating_add(y.abs_diff(mouse.y).saturating_mul(2)), point))
    };
    let near = (0..shape.points.len()).rev().filter_map(distance).filter(|(distance, _)| *distance <= REACH);
    near.min_by_key(|&(distance, point)| (distance, point != selected)).map(|(_, point)| point)
}

/// A drag straight up leaves the time exactly as it was, and one sideways the level.
fn drag(
    shape: &mut Breakpoints,
    at: usize,
    frame: &EnvelopeFrame,
    from: Breakpoint,
    (x, y): (u16, u16),
    mouse: Mouse,
) -> Outcome {
    let (mut time, mut level) = (from.time, from.level);
    let share = if mouse.fine { 0.1 } else { 1.0 };
    let moved = |from: u16, to: u16| share * (f64::from(to) - f64::from(from));
    if mouse.x != x {
        time = snap(shape, frame, frame.time_at(frame.column_of(time) + moved(x, mouse.x)), 4.0 * FINE * share);
    }
    if mouse.y != y {
        let line = if mouse.fine { frame.line_of(level) + moved(y, mouse.y) } else { mouse.y.into() };
        level = snap_level(frame.level_at(line));
    }
    shape.points[at].level = level;
    if at > 0 { move_alone(shape, at, time) } else { Ok(()) }
}

/// To a round step of about this share of the time on show.
fn snap(shape: &Breakpoints, frame: &EnvelopeFrame, time: f64, share: f64) -> f64 {
    let step = frame.window.step(shape, share);
    tidy_time((time / step).round() * step)
}

fn snap_level(level: f64) -> f64 {
    tidy((level * 100.0).round() / 100.0)
}
