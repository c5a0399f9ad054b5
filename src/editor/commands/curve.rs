//! Editing a track's automation as a curve. Its points are the track's `X` and `Z` effects.

use super::row::{ViewCommand, plain};
use crate::document::Outcome;
use crate::document::command::Context::{Curve, Pattern};
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::pattern::{Field, GridCursor, set_effect};
use crate::editor::view::{TrackForm, View, grid_layout};
use crate::song::{Cell, Effect, EffectKind};

/// Into how many steps each kind of key divides the slider.
const STEPS: f64 = 32.0;
const COARSE_STEPS: f64 = 4.0;
const FINE_STEPS: f64 = 256.0;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("curve.edit", Pattern, &["alt+4"], "Draw this track's automation as a curve, with the arrow keys", begin),
    plain("curve.less", Curve, &["left"], "Move this row's point to the left, adding one if there is none", |editor| step(editor, -1.0, STEPS)),
    plain("curve.more", Curve, &["right"], "Move it to the right", |editor| step(editor, 1.0, STEPS)),
    plain("curve.less-coarse", Curve, &["shift+left"], "Move it to the left by a quarter of the slider", |editor| step(editor, -1.0, COARSE_STEPS)),
    plain("curve.more-coarse", Curve, &["shift+right"], "Move it to the right by a quarter", |editor| step(editor, 1.0, COARSE_STEPS)),
    plain("curve.less-fine", Curve, &["alt+left"], "Move it to the left by a fine step", |editor| step(editor, -1.0, FINE_STEPS)),
    plain("curve.more-fine", Curve, &["alt+right"], "Move it to the right by a fine step", |editor| step(editor, 1.0, FINE_STEPS)),
    plain("curve.previous", Curve, &["ctrl+up"], "Go to the point above", |editor| go_to_point(editor, false)),
    plain("curve.next", Curve, &["ctrl+down"], "Go to the point below", |editor| go_to_point(editor, true)),
    plain("curve.earlier", Curve, &["shift+up"], "Move the point up a row", |editor| move_point(editor, -1)),
    plain("curve.later", Curve, &["shift+down"], "Move the point down a row", |editor| move_point(editor, 1)),
    plain("curve.ramp", Curve, &["alt+r"], "Have the point ramp to the next one, or hold its value", toggle_ramp),
    plain("curve.leave", Curve, &["esc", "alt+4"], "Go back to typing in the track", leave),
];

fn point_in(cell: &Cell) -> Option<(usize, Effect)> {
    let effects = cell.effects.iter().enumerate().filter_map(|(column, effect)| Some((column, (*effect)?)));
    effects.rev().find(|(_, effect)| effect.kind.is_point())
}

fn remove_point(cell: &mut Cell) {
    cell.effects.iter_mut().for_each(|effect| _ = effect.take_if(|effect| effect.kind.is_point()));
}

/// Over the cell's point, or else in its first free column.
fn put_point(cell: &mut Cell, point: Effect) {
    let free = || cell.effects.iter().take_while(|effect| effect.is_some()).count();
    set_effect(cell, point_in(cell).map_or_else(free, |(column, _)| column), Some(point));
}

/// A new point ramps, and one that is there keeps its kind.
fn set_point(cell: &mut Cell, position: f64) {
    let kind = point_in(cell).map_or(EffectKind::Ramp, |(_, point)| point.kind);
    put_point(cell, Effect { kind, value: (position.clamp(0.0, 1.0) * f64::from(kind.max_value())).round() as u32 });
}

fn check_automates(view: &View) -> Outcome {
    let (track, key) = (&view.song.tracks[view.pattern.cursor.track], view.key_for("matrix.automate"));
    let refusal = || {
        format!("{} automates nothing: {key} on an input in the matrix or the mixer adds a track that does", track.name)
    };
    track.automates.as_ref().map(drop).ok_or_else(refusal)
}

/// Changes the cursor's track in the pattern on the screen. A run of changes with one label is one undo step.
fn edit(editor: &mut Editor, what: &str, change: impl FnOnce(&mut crate::song::Pattern, usize) -> Outcome) -> Outcome {
    check_automates(editor.view)?;
    editor.leave_play_head();
    let (index, track) = (editor.view.pattern_index(), editor.view.pattern.cursor.track);
    let label = format!("{what} in {}", editor.view.song.tracks[track].name);
    editor.edit_merging(&label, |song| song.change_pattern(index, |pattern| change(pattern, track)))?;
    if let Some((column, _)) = point_in(&editor.view.cell_at_cursor()) {
        editor.view.pattern.cursor.field = Field::Effect(column);
    }
    Ok(())
}

fn begin(editor: &mut Editor) -> Outcome {
    check_automates(editor.view)?;
    editor.view.show_track(editor.view.pattern.cursor.track);
    editor.view.pattern.is_drawing = true;
    Ok(())
}

fn leave(editor: &mut Editor) -> Outcome {
    editor.view.pattern.is_drawing = false;
    Ok(())
}

fn step(editor: &mut Editor, way: f64, steps: f64) -> Outcome {
    let GridCursor { order, row, track, .. } = editor.view.pattern.cursor;
    let curve = editor.view.automation(order, track);
    let now = curve.map_or(0.0, |curve| curve.at(row).map_or(curve.resting, |reading| reading.position));
    // A point's digits are a little off the step that they were rounded from.
    let next = ((now * steps * way + 0.01).floor() + 1.0) * way / steps;
    edit(editor, "move a point", |pattern, track| {
        pattern.change_cell(row, track, |cell| set_point(cell, next));
        Ok(())
    })
}

fn go_to_point(editor: &mut Editor, is_below: bool) -> Outcome {
    let (GridCursor { row, track, .. }, pattern) = (editor.view.pattern.cursor, editor.view.shown_pattern());
    let has_point = |row: &u32| pattern.cell(*row, track).and_then(point_in).is_some();
    let found = if is_below { (row + 1..pattern.rows).find(has_point) } else { (0..row).rfind(has_point) };
    editor.view.pattern.cursor.row = found.unwrap_or(row);
    editor.leave_play_head();
    editor.close_step();
    Ok(())
}

fn point_at_cursor(view: &View) -> Outcome<Effect> {
    let refusal = "This row has no point: Left or Right adds one";
    point_in(&view.cell_at_cursor()).map(|(_, point)| point).ok_or_else(|| refusal.into())
}

fn move_point(editor: &mut Editor, by: i32) -> Outcome {
    let (point, row, pattern) =
        (point_at_cursor(editor.view)?, editor.view.pattern.cursor.row, editor.view.shown_pattern());
    let is_free = |row: &u32| pattern.cell(*row, editor.view.pattern.cursor.track).and_then(point_in).is_none();
    let Some(to) = row.checked_add_signed(by).filter(|to| *to < pattern.rows && is_free(to)) else { return Ok(()) };
    edit(editor, "move a point", |pattern, track| {
        pattern.change_cell(row, track, remove_point);
        pattern.change_cell(to, track, |cell| put_point(cell, point));
        Ok(())
    })?;
    editor.view.pattern.cursor.row = to;
    Ok(())
}

fn toggle_ramp(editor: &mut Editor) -> Outcome {
    let (point, row) = (point_at_cursor(editor.view)?, editor.view.pattern.cursor.row);
    let kind = if point.kind == EffectKind::Ramp { EffectKind::Set } else { EffectKind::Ramp };
    editor.as_one_step(|editor| {
        edit(editor, "change a point", |pattern, track| {
            pattern.change_cell(row, track, |cell| put_point(cell, Effect { kind, ..point }));
            Ok(())
        })
    })
}

/// A click on a curve sets a point, a drag draws, and a right click removes a point. `None` if the mouse is elsewhere.
pub fn curve_mouse(editor: &mut Editor, mouse: Mouse) -> Option<Outcome> {
    let (grid, last) = (grid_layout(editor.view), editor.view.pattern.grid.drawn.take());
    let track = match mouse.action {
        MouseAction::Press | MouseAction::RightPress if grid.body.contains(mouse.x, mouse.y) => {
            grid.tracks.iter().find(|it| it.form == TrackForm::Open && it.curve.contains(&mouse.x))?
        }
        MouseAction::Drag => grid.tracks.iter().find(|it| last.is_some_and(|(track, ..)| track == it.track))?,
        _ => return None,
    };
    let row = grid.first_row.saturating_add_signed(i32::from(mouse.y) - i32::from(grid.body.y));
    let row = row.min(editor.view.shown_pattern().rows - 1);
    let position = (f64::from(mouse.x) - f64::from(track.curve.start)) / (track.curve.len() as f64 - 1.0);
    // Going to a track may move the columns, so the first click on another one does only that.
    if editor.view.pattern.cursor.track != track.track {
        editor.view.show_track(track.track);
        editor.view.pattern.cursor.row = row;
        return Some(Ok(()));
    }
    (editor.view.pattern.cursor.row, editor.view.pattern.anchor) = (row, None);
    let removes = mouse.action == MouseAction::RightPress;
    editor.view.pattern.grid.drawn = (!removes).then_some((track.track, row, position));
    let from = last.filter(|_| mouse.action == MouseAction::Drag).map_or(row, |(_, row, _)| row);
    Some(edit(editor, "draw", |pattern, track| {
        // A quick drag skips rows, whose old points would stand out of the new line.
        (from.min(row) + 1..from.max(row)).for_each(|row| pattern.change_cell(row, track, remove_point));
        pattern.change_cell(row, track, |cell| if removes { remove_point(cell) } else { set_point(cell, position) });
        Ok(())
    }))
}
