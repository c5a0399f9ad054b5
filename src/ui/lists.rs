//! The order list and the instrument list.

use super::canvas::{Canvas, width};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::edit::mixer::StripId;
use crate::song::{Pattern, TrackSet};

/// In a zoomed list, the columns that the number and the name keep.
const NAME_COLUMNS: u16 = 32;

pub fn draw_order(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (song, cursor) = (&model.view.song, model.view.pattern.cursor.order);
    let list = canvas.pane(area, Pane::Order, model, "Order", &format!("{}/{}", cursor + 1, song.order.len()));
    let (first, queued) = (model.view.panes.first_in_list(Pane::Order), model.document.transport.queued(song));
    let looped = model.document.transport.looped_positions(song);
    let is_silenced = |track: &usize| model.document.transport.is_track_silenced(song, *track);
    let silenced: TrackSet = (0..song.tracks.len()).filter(is_silenced).collect();
    for (position, row) in (first..song.order.len()).zip(0..list.height) {
        let Some(pattern) = song.pattern_at(position) else { continue };
        let mut rest = list.line(row);
        let line = rest.cut_left(NAME_COLUMNS);
        let x = draw_number(canvas, list.line(row), model, Pane::Order, (position, position == cursor), StyleRole::Dim);
        if model.document.transport.play_head().is_some_and(|head| head.order == position) {
            canvas.glyph(line.x, line.y, '▶', StyleRole::Good);
        }
        if queued == Some(position) {
            canvas.glyph(line.x, line.y, '›', StyleRole::Warning);
        }
        if looped.as_ref().is_some_and(|looped| looped.contains(&position)) {
            canvas.glyph(x - 1, line.y, '┃', StyleRole::Accent);
        }
        let mut right = line.right() - 1;
        if line.width >= 24 {
            right = canvas.text_right(right, line.y, 4, &pattern.rows.to_string(), StyleRole::Dim).min(right - 3) - 1;
        }
        if position == song.loop_to {
            right = canvas.text_right(right, line.y, 1, "↺", StyleRole::Accent);
        }
        if let Some(section) = &song.order[position].section {
            // It takes half of the room, and what the pattern's name leaves of the rest.
            let room = right.saturating_sub(x + 1);
            let room = room.div_ceil(2).max(room.saturating_sub(width(&pattern.name)));
            right = canvas.text_right(right, line.y, room, section, StyleRole::Heading).saturating_sub(1);
        }
        canvas.text(x, line.y, right.saturating_sub(x), &pattern.name, StyleRole::hue(song.order[position].pattern));
        if !rest.is_empty() {
            draw_track_map(canvas, rest, pattern, song.tracks.len(), [song.order[position].muted, silenced]);
        }
    }
    super::others::draw_in_list(canvas, list, Pane::Order, model);
    canvas.scrollbar(list, first, song.order.len());
}

/// Shows which tracks a pattern uses.
fn draw_track_map(canvas: &mut Canvas, line: Rect, pattern: &Pattern, tracks: usize, [muted, silenced]: [TrackSet; 2]) {
    let mut used = vec![false; tracks];
    pattern.cells().for_each(|(_, track, _)| used[track] = true);
    for ((track, used), x) in used.into_iter().enumerate().zip((line.x + 1..line.right()).step_by(2)) {
        let (glyph, role) = match used {
            _ if muted.contains(track) => ('×', StyleRole::Warning),
            true if silenced.contains(track) => ('×', StyleRole::Dim),
            true => ('■', StyleRole::hue(track)),
            false => ('·', StyleRole::Faint),
        };
        canvas.glyph(x, line.y, glyph, role);
    }
}

pub fn draw_instruments(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let instruments = &model.view.song.instruments;
    let list = canvas.pane(area, Pane::Instruments, model, "Instruments", "");
    let first = model.view.panes.first_in_list(Pane::Instruments);
    if instruments.is_empty() {
        canvas.text(list.x + 1, list.y, list.width - 1, "None yet", StyleRole::Dim);
    }
    for ((index, instrument), row) in instruments.iter().enumerate().skip(first).zip(0..list.height) {
        let mut rest = list.line(row);
        let line = rest.cut_left(NAME_COLUMNS);
        let entry = (index + 1, index == model.view.instrument);
        let x = draw_number(canvas, list.line(row), model, Pane::Instruments, entry, StyleRole::hue(index));
        let is_soloed = model.document.transport.soloed.contains(&StripId::Instrument(instrument.id));
        let (state, state_ink, name_ink) = match instrument.muted {
            true => ("muted".to_owned(), StyleRole::Warning, StyleRole::Dim),
            false if is_soloed => ("solo".to_owned(), StyleRole::Good, StyleRole::Title),
            false => (
                "•".repeat(model.document.transport.engine.voices(index).min(4) as usize),
                StyleRole::hue(index),
                StyleRole::Title,
            ),
        };
        let right = canvas.text_right(line.right() - 1, line.y, 5, &state, state_ink);
        canvas.text(
            x,
            line.y,
            right.saturating_sub(x + u16::from(!state.is_empty())),
            &instrument.patch.name,
            name_ink,
        );
        canvas.text(rest.x, rest.y, rest.width, &instrument.patch.about, StyleRole::Dim);
    }
    super::others::draw_in_list(canvas, list, Pane::Instruments, model);
    canvas.scrollbar(list, first, instruments.len());
}

/// Begins a list's line with its number, which carries the cursor. Returns where its name goes.
fn draw_number(
    canvas: &mut Canvas,
    line: Rect,
    model: &ViewModel,
    pane: Pane,
    entry: (usize, bool),
    role: StyleRole,
) -> u16 {
    let (number, is_selected) = entry;
    if is_selected {
        canvas.tint(line, StyleRole::CursorRow);
    }
    let end = canvas.text(line.x + 1, line.y, 4, &format!("{number:02X}"), role);
    if is_selected {
        let cursor = if model.view.panes.focus == pane { StyleRole::Cursor } else { StyleRole::CursorIdle };
        canvas.tint(Rect::new(line.x + 1, line.y, end - line.x - 1, 1), cursor);
    }
    end + 1
}
