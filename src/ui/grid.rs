//! The pattern grid.

use super::canvas::Canvas;
use super::cell::draw_cell;
use crate::editor::view::grid_layout;
use crate::editor::view::pattern::Field;
use crate::editor::view::{GridLayout, TrackForm};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::Pattern;

/// A name in less room than this is abbreviated.
const SHORT_NAME: u16 = 8;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (grid, pattern) = (grid_layout(model.view), model.view.shown_pattern());
    let shared =
        if model.view.pattern_uses() > 1 { format!(" ×{}", model.view.pattern_uses()) } else { String::new() };
    let signature = Some(model.view.song.time_signature_of(pattern)).filter(|it| *it != Default::default());
    let signature = signature.map(|signature| format!(" · {signature}")).unwrap_or_default();
    canvas.pane(area, Pane::Pattern, model, &format!("Pattern: {}{shared}{signature}", pattern.name), &modes(model));
    let rows = Rect { width: grid.body.width + grid.texts.width, ..grid.body };
    draw_header(canvas, &grid, model);

    let own_rows = (pattern.rows - grid.first_row).min(grid.body.height.into()) as u16;
    for line in 0..own_rows {
        draw_row_start(canvas, &grid, rows.line(line), model, grid.first_row + u32::from(line));
    }
    for track in &grid.tracks {
        let muted = is_muted(model, track.track);
        for line in 0..own_rows {
            let (row, line) = (grid.first_row + u32::from(line), grid.body.line(line));
            draw_cell(canvas, line, track, pattern.cell(row, track.track), muted.then_some(StyleRole::Bypassed));
        }
        if let Some(curve) = model.view.automation(model.view.pattern.cursor.order, track.track) {
            super::curve::draw(canvas, &grid, track, &curve, own_rows, muted);
        }
    }
    draw_what_follows(canvas, &grid, model, own_rows);
    draw_rules(canvas, &grid);
    for track in &grid.tracks {
        super::level_meter::draw_upright(canvas, track.x, grid.header.y, model.view.levels.of_track(track.track));
    }
    super::texts::draw_column(canvas, &grid, model);
    super::texts::draw_sung_line(canvas, area, model);
    super::others::draw_in_grid(canvas, &grid, model);
    draw_selection_and_cursor(canvas, &grid, model);
    canvas.scrollbar(rows, grid.first_row as usize, pattern.rows as usize);
}

/// As a whole, or at this position.
fn is_muted(model: &ViewModel, track: usize) -> bool {
    model.view.song.tracks[track].muted || model.view.song.is_block_muted(model.view.pattern.cursor.order, track)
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

fn draw_header(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel) {
    let (header, tracks) = (grid.header, &model.view.song.tracks);
    canvas.tint(Rect { width: header.width + grid.texts.width, ..header }, StyleRole::Header);
    for layout in &grid.tracks {
        let track = &tracks[layout.track];
        let mut right = (layout.x + layout.width).min(header.right());
        let is_muted = is_muted(model, layout.track);
        if is_muted && right > layout.x + 8 {
            right = canvas.text_right(right, header.y, 6, " muted", StyleRole::Warning);
        }
        let (name, role) = match &track.automates {
            Some(_) if layout.form != TrackForm::Open => (track.name.clone(), StyleRole::Automated),
            Some(target) => (target.label(&model.view.song), StyleRole::Automated),
            None => (track.name.clone(), StyleRole::hue(layout.track)),
        };
        let room = right.saturating_sub(layout.x + 1);
        let name = if room < SHORT_NAME { abbreviated(&name, room.into()) } else { name };
        let end = canvas.text(layout.x + 1, header.y, room, &name, if is_muted { StyleRole::Dim } else { role });
        if layout.track == model.view.pattern.cursor.track {
            canvas.tint(Rect::new(layout.x + 1, header.y, end - layout.x - 1, 1), StyleRole::Strong);
        }
    }
    if let Some(first) = grid.tracks.first().filter(|first| first.track > 0) {
        canvas.text(header.x, header.y, grid.digits + 2, &format!("‹{}", first.track), StyleRole::Dim);
    }
    if grid.tracks.last().is_some_and(|last| last.track + 1 < tracks.len() || last.x + last.width > header.right()) {
        canvas.glyph(header.right(), header.y, '›', StyleRole::Accent);
    }
}

/// Without an ellipsis, which would take the place of a letter. A number at its end stays, since that tells tracks apart.
fn abbreviated(name: &str, room: usize) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let number = &name[stem.len().max(name.len().saturating_sub(room))..];
    stem.chars().take(room - number.len()).chain(number.chars()).collect()
}

/// A row's background, its number and the play head.
fn draw_row_start(canvas: &mut Canvas, grid: &GridLayout, line: Rect, model: &ViewModel, row: u32) {
    let (song, cursor) = (&model.view.song, model.view.pattern.cursor);
    let signature = song.time_signature_of(model.view.shown_pattern());
    let on_beat = signature.starts_pulse(row, song.rows_per_beat);
    let playing = model
        .document
        .transport
        .play_head()
        .is_some_and(|head| head.row == row && song.order.get(head.order) == song.order.get(cursor.order));
    let backgrounds = [
        (playing, StyleRole::PlayRow),
        (row == cursor.row, StyleRole::CursorRow),
        (signature.starts_bar(row, song.rows_per_beat), StyleRole::BarRow),
        (on_beat, StyleRole::BeatRow),
    ];
    if let Some((_, role)) = backgrounds.into_iter().find(|(applies, _)| *applies) {
        canvas.tint(line, role);
    }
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
