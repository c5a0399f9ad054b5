//! What each track plays and waits for: marks on its blocks, and its progress above them.

use crate::editor::{Rect, ViewModel};
use crate::engine::Quantum;
use crate::files::theme::StyleRole;
use crate::song::Song;
use crate::ui::canvas::{Canvas, width};

pub fn draw(canvas: &mut Canvas, model: &ViewModel) {
    let (song, geometry) = (&model.view.song, &model.view.arrangement.geometry);
    for track in geometry.tracks(song) {
        draw_progress(canvas, model, track);
        geometry.positions(song).for_each(|position| mark_block(canvas, model, position, track));
    }
}

/// A launched part is marked at every position that has its pattern.
fn mark_block(canvas: &mut Canvas, model: &ViewModel, position: usize, track: usize) {
    let (song, transport) = (&model.view.song, &model.document.transport);
    let (block, pattern) = (model.view.arrangement.geometry.block(position, track), song.order[position].pattern);
    let is_at_head = transport.play_head().is_some_and(|head| head.order == position);
    if transport.launched_part(song, track).map_or(is_at_head, |part| part == pattern) {
        canvas.tint(block, StyleRole::PlayRow);
        let role = if transport.is_track_silenced(song, track) { StyleRole::Dim } else { StyleRole::Good };
        canvas.glyph(block.x - 1, block.y, '▶', role);
    }
    let queued = transport.performance().song.queued.filter(|_| transport.queued(song) == Some(position));
    let when = match transport.waiting_part(song, track) {
        Some((when, Some(part))) => (part == pattern).then_some(when),
        _ => queued.map(|(when, _)| when),
    };
    if let Some(when) = when {
        canvas.glyph(block.x - 1, block.y, '›', StyleRole::Warning);
        draw_countdown(canvas, model, block, when);
    }
}

/// The beats that are left, at the right of `area`.
fn draw_countdown(canvas: &mut Canvas, model: &ViewModel, area: Rect, when: Quantum) {
    let beats = format!(" {}", model.document.transport.clicks_until(when, &model.view.song).0);
    if width(&beats) < area.width {
        canvas.text_right(area.right(), area.y, area.width, &beats, StyleRole::Warning);
    }
}

/// A launched part has the number of its position before the bar.
fn draw_progress(canvas: &mut Canvas, model: &ViewModel, track: usize) {
    let (song, transport, geometry) = (&model.view.song, &model.document.transport, &model.view.arrangement.geometry);
    let mut line = Rect { y: geometry.parts.y, ..geometry.block(geometry.first_position, track) };
    if let Some((when, part)) = transport.waiting_part(song, track) {
        canvas.glyph(line.x - 1, line.y, '›', StyleRole::Warning);
        let label = part_label(song, part);
        let counted = format!("{label} {}", transport.clicks_until(when, song).0);
        let text = if width(&counted) <= line.width { counted } else { label };
        canvas.text(line.x, line.y, line.width, &text, StyleRole::Warning);
        return;
    }
    let launched = transport.launched_part(song, track);
    if launched.is_some() && line.width > 3 {
        let end = canvas.text(line.x, line.y, line.width, &part_label(song, launched), StyleRole::hue(track));
        line.cut_left(end - line.x);
    }
    let playing = transport.play_head().map(|head| &song.patterns[launched.unwrap_or(song.order[head.order].pattern)]);
    let lit = playing.map_or(0, |pattern| {
        let rows = pattern.timings.get(&track).map_or(pattern.rows, |timing| timing.rows);
        1 + transport.performance().tracks[track].row * u32::from(line.width) / rows.max(1)
    });
    let role = if launched.is_some() { StyleRole::hue(track) } else { StyleRole::Dim };
    for cell in 0..line.width {
        let (glyph, role) = if u32::from(cell) < lit { ('▮', role) } else { ('·', StyleRole::Faint) };
        canvas.glyph(line.x + cell, line.y, glyph, role);
    }
}

/// The first position that has a pattern. Dashes stand for the order itself, and dots for a pattern outside it.
fn part_label(song: &Song, pattern: Option<usize>) -> String {
    let position = pattern.map(|pattern| song.order.iter().position(|entry| entry.pattern == pattern));
    position.map_or("--".into(), |position| position.map_or("··".into(), |position| format!("{position:02X}")))
}
