//! The pattern grid.

mod header;
mod track_status;

use self::track_status::TrackStatus;
use super::canvas::Canvas;
use super::cell::{LOCK_MARK, draw_cell};
use crate::editor::view::grid_layout;
use crate::editor::view::pattern::Field;
use crate::editor::view::{GridLayout, TrackLayout};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::Pattern;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (grid, pattern) = (grid_layout(model.view), model.view.shown_pattern());
    let shared =
        if model.view.pattern_uses() > 1 { format!(" ×{}", model.view.pattern_uses()) } else { String::new() };
    let signature = Some(model.view.song.time_signature_of(pattern)).filter(|it| *it != Default::default());
    let signature = signature.map(|signature| format!(" · {signature}")).unwrap_or_default();
    canvas.pane(area, Pane::Pattern, model, &format!("Pattern: {}{shared}{signature}", pattern.name), &modes(model));
    let rows = Rect { width: grid.body.width + grid.texts.width, ..grid.body };
    let statuses = TrackStatus::of_shown(model, &grid);
    header::draw(canvas, &grid, model, &statuses);

    let own_rows = (pattern.rows - grid.first_row).min(grid.body.height.into()) as u16;
    for line in 0..own_rows {
        draw_row_start(canvas, &grid, rows.line(line), model, &statuses, grid.first_row + u32::from(line));
    }
    draw_rules(canvas, &grid);
    for (track, status) in grid.tracks.iter().zip(&statuses) {
        draw_track(canvas, &grid, model, track, status, own_rows);
    }
    draw_what_follows(canvas, &grid, model, own_rows);
    for track in &grid.tracks {
        super::level_meter::draw_upright(canvas, track.x, grid.header.y, model.view.levels.of_track(track.track));
    }
    super::texts::draw_column(canvas, &grid, model);
    super::texts::draw_sung_line(canvas, area, model);
    super::others::draw_in_grid(canvas, &grid, model);
    draw_selection_and_cursor(canvas, &grid, model);
    canvas.scrollbar(rows, grid.first_row as usize, pattern.rows as usize);
}

fn modes(model: &ViewModel) -> String {
    let writes = model.view.pattern.editing && !model.view.in_play_mode();
    let scale = model.view.arrangement.scale.map(|scale| scale.to_string()).unwrap_or_default();
    let modes = [
        (!scale.is_empty(), scale.as_str()),
        (model.view.is_recording(), if model.view.recorder.quantizes { "quantized" } else { "free timing" }),
        (model.document.transport.has_metronome(), "click"),
        (model.view.pattern.chords, "chords"),
        (model.view.pattern.is_drawing, "curve"),
        (model.view.is_following(), "follow"),
        (!model.view.is_recording(), if writes { "EDIT" } else { "no edit" }),
    ];
    modes.iter().filter(|(on, _)| *on).map(|(_, name)| *name).collect::<Vec<_>>().join(" · ")
}

/// Its cells on the first so many lines, with their marks on the rule at its left, which even a collapsed track has.
fn draw_track(
    canvas: &mut Canvas,
    grid: &GridLayout,
    model: &ViewModel,
    track: &TrackLayout,
    status: &TrackStatus,
    lines: u16,
) {
    let (pattern, is_unheard) = (model.view.shown_pattern(), status.is_muted || status.is_replaced);
    for line in 0..lines {
        let (row, line) = (grid.first_row + u32::from(line), grid.body.line(line));
        let (cell, is_beyond) = (pattern.cell(row, track.track), row >= status.timing.rows);
        let plain = if is_beyond { Some(StyleRole::Faint) } else { is_unheard.then_some(StyleRole::Bypassed) };
        if cell.is_some() || !is_beyond {
            draw_cell(canvas, line, track, cell, plain);
        }
        if status.own_row == Some(row) {
            canvas
                .tint(Rect { x: track.x, width: track.width.min(line.right() - track.x), ..line }, StyleRole::PlayRow);
            canvas.glyph(track.x, line.y, '▶', StyleRole::Good);
        } else if cell.is_some_and(|cell| !cell.locks.is_empty()) {
            canvas.glyph(track.x, line.y, LOCK_MARK, plain.unwrap_or(StyleRole::Warning));
        }
    }
    if let Some(curve) = model.view.automation(model.view.pattern.cursor.order, track.track) {
        let played = status.timing.rows.saturating_sub(grid.first_row).min(lines.into()) as u16;
        super::curve::draw(canvas, grid, track, &curve, played, is_unheard);
    }
}

/// A row's background, its number and the play head.
fn draw_row_start(
    canvas: &mut Canvas,
    grid: &GridLayout,
    line: Rect,
    model: &ViewModel,
    statuses: &[TrackStatus],
    row: u32,
) {
    let (song, cursor) = (&model.view.song, model.view.pattern.cursor);
    let signature = song.time_signature_of(model.view.shown_pattern());
    let on_beat = signature.starts_pulse(row, song.rows_per_beat);
    let playing = model
        .document
        .transport
        .play_head()
        .is_some_and(|head| head.row == row && song.order.get(head.order) == song.order.get(cursor.order));
    let backgrounds = [
        (row == cursor.row, StyleRole::CursorRow),
        (signature.starts_bar(row, song.rows_per_beat), StyleRole::BarRow),
        (on_beat, StyleRole::BeatRow),
    ];
    let usual = backgrounds.into_iter().find(|(applies, _)| *applies).map(|(_, role)| role);
    let mut tint = |from: u16, to: u16, role: Option<StyleRole>| {
        role.into_iter().for_each(|role| canvas.tint(Rect { x: from, width: to - from, ..line }, role))
    };
    let (mut x, shared) = (line.x, if playing { Some(StyleRole::PlayRow) } else { usual });
    // The play head passes over a track that has its own.
    for (track, _) in grid.tracks.iter().zip(statuses).filter(|(_, status)| playing && !status.follows_order) {
        let end = (track.x + track.width).min(grid.body.right());
        tint(std::mem::replace(&mut x, end), track.x, shared);
        tint(track.x, end, usual);
    }
    tint(x, line.right(), shared);
    let role = if row == cursor.row {
        StyleRole::Accent
    } else if on_beat {
        StyleRole::Strong
    } else {
        StyleRole::Dim
    };
    draw_row_number(canvas, grid, line, row, role);
    if playing {
        canvas.glyph(line.x, line.y, '▶', StyleRole::Good);
    }
}

fn draw_row_number(canvas: &mut Canvas, grid: &GridLayout, line: Rect, row: u32, role: StyleRole) {
    canvas.text(line.x + 1, line.y, grid.digits + 1, &format!("{row:00$}", usize::from(grid.digits)), role);
}

/// Below a short pattern, the start of the next one, faintly.
fn draw_what_follows(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel, from_line: u16) {
    let following = (model.view.pattern.cursor.order + 1..).map_while(|position| model.view.song.pattern_at(position));
    let rows = following.flat_map(|pattern: &Pattern| (0..pattern.rows).map(move |row| (pattern, row)));
    for (line, (pattern, row)) in (from_line..grid.body.height).zip(rows) {
        let line = grid.body.line(line);
        draw_row_number(canvas, grid, line, row, StyleRole::Faint);
        for track in &grid.tracks {
            if let Some(cell) = pattern.cell(row, track.track) {
                draw_cell(canvas, line, track, Some(cell), Some(StyleRole::Faint));
            }
        }
    }
}

fn draw_rules(canvas: &mut Canvas, grid: &GridLayout) {
    let last = grid.tracks.last().map(|track| track.x + track.width).filter(|x| *x < grid.body.right());
    for x in grid.tracks.iter().map(|track| track.x).chain(last) {
        (grid.header.y..grid.body.bottom()).for_each(|y| canvas.glyph(x, y, '│', StyleRole::Border));
    }
}

fn draw_selection_and_cursor(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel) {
    let fields = || {
        grid.tracks
            .iter()
            .flat_map(|track| track.fields.iter().map(|&(field, x, width)| (track.track, field, x, width)))
    };
    let mut tint = |(left, right): (u16, u16), (top, bottom): (u32, u32), role| {
        let y = |row: u32| grid.body.y + row.saturating_sub(grid.first_row).min(grid.body.height.into()) as u16;
        let width = right.min(grid.body.right()).saturating_sub(left);
        canvas.tint(Rect::new(left, y(top), width, y(bottom + 1) - y(top)), role);
    };
    if let Some(block) = model.view.selection() {
        let spans =
            fields().filter(|(track, field, ..)| block.holds(*track, *field)).map(|(.., x, width)| (x, x + width));
        if let Some(span) = spans.reduce(|(left, _), (_, right)| (left, right)) {
            tint(span, (block.top, block.bottom), StyleRole::Selection);
        }
    }
    let cursor = model.view.pattern.cursor;
    if let Some((.., x, width)) = fields().find(|(track, field, ..)| (*track, *field) == (cursor.track, cursor.field)) {
        let digit = x + cursor.digit as u16;
        let span = if cursor.field == Field::Note { (x, x + width) } else { (digit, digit + 1) };
        tint(
            span,
            (cursor.row, cursor.row),
            if model.view.panes.focus == Pane::Pattern { StyleRole::Cursor } else { StyleRole::CursorIdle },
        );
    }
}
