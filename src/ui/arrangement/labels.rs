//! The names and meters of the tracks above the blocks, and what stands to the left of each position.

use crate::editor::view::arrangement::{heading_at, time_text};
use crate::editor::view::scope::Meter;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::ui::canvas::{Canvas, width};

/// In dB below full scale.
const HOT: f32 = -6.0;

pub fn draw_tracks(canvas: &mut Canvas, model: &ViewModel) {
    let (song, geometry) = (&model.view.song, &model.view.arrangement.geometry);
    let (names, tracks) = (geometry.names, geometry.tracks(song));
    canvas.tint(names, StyleRole::Header);
    for index in tracks.clone() {
        let (track, column) = (&song.tracks[index], geometry.block(geometry.first_position, index));
        let role = match track.automates {
            _ if model.document.transport.is_track_silenced(song, index) => StyleRole::Dim,
            Some(_) => StyleRole::Automated,
            None => StyleRole::hue(index),
        };
        let end = canvas.text(column.x, names.y, column.width, &shortened(&track.name, column.width), role);
        if index == model.view.pattern.cursor.track {
            canvas.tint(Rect::new(column.x, names.y, end - column.x, 1), StyleRole::Strong);
        }
        draw_state(canvas, Rect { y: geometry.meters.y, ..column }, model, index);
    }
    if model.view.panes.front == Pane::Launcher {
        let mut line = Rect { width: geometry.blocks.x - names.x, ..geometry.meters };
        let label = line.cut_left(5);
        canvas.text(label.x + 1, label.y, 3, "out", StyleRole::Dim);
        let [left, right] = model.view.scope.meters;
        let louder = if left.level > right.level { left } else { right };
        draw_meter(canvas, line.cut_left(line.width.saturating_sub(2)), louder);
    }
    if tracks.start > 0 {
        canvas.text_right(geometry.blocks.x - 1, names.y, 4, &format!("‹{}", tracks.start), StyleRole::Dim);
    }
    if tracks.end < song.tracks.len() {
        canvas.glyph(names.right(), names.y, '›', StyleRole::Accent);
    }
}

/// A track's meter, unless it is muted or its mute or its solo is about to change.
fn draw_state(canvas: &mut Canvas, mut line: Rect, model: &ViewModel, track: usize) {
    let (song, transport) = (&model.view.song, &model.document.transport);
    let solo = transport.performance().tracks[track].solo;
    let word = match (transport.is_track_muted(song, track), transport.will_mute_track(song, track)) {
        _ if solo.now != solo.coming() => {
            if solo.now {
                "›unsolo"
            } else {
                "›solo"
            }
        }
        (false, true) => "›mute",
        (true, false) => "›unmute",
        (true, true) if !solo.now => "muted",
        _ => "",
    };
    if !word.is_empty() {
        canvas.text(line.x, line.y, line.width, &shortened(word, line.width), StyleRole::Warning);
        return;
    }
    if solo.now {
        let mark = line.cut_left(1);
        canvas.glyph(mark.x, mark.y, 'S', StyleRole::Good);
        canvas.highlight(mark, StyleRole::Good);
    }
    if song.tracks[track].automates.is_none() {
        draw_meter(canvas, line, model.view.levels.of_track(track));
    }
}

/// It moves by whole cells, so that a slow link is sent little.
fn draw_meter(canvas: &mut Canvas, line: Rect, meter: Meter) {
    let lit = ((1.0 - meter.level / Meter::FLOOR) * f32::from(line.width)).round() as u16;
    let lit = lit.max((meter.level > Meter::FLOOR / 1.5).into());
    for cell in 0..line.width {
        let (glyph, role) = match cell + 1 == line.width {
            _ if cell >= lit => ('─', StyleRole::SliderTrack),
            true if meter.level >= 0.0 => ('━', StyleRole::MeterClip),
            true if meter.level > HOT => ('━', StyleRole::MeterHot),
            _ => ('━', StyleRole::Meter),
        };
        canvas.glyph(line.x + cell, line.y, glyph, role);
    }
}

/// The start of a name, with the number at its end, which is often all that tells two tracks apart.
fn shortened(name: &str, room: u16) -> String {
    let (stem, number) = name.split_at(name.trim_end_matches(|last: char| last.is_ascii_digit()).len());
    let number = &number[number.len().saturating_sub(room.into())..];
    let mut text = String::new();
    for letter in stem.chars() {
        text.push(letter);
        if width(&text) + width(number) > room {
            text.pop();
            break;
        }
    }
    text + number
}

pub fn draw_position(canvas: &mut Canvas, model: &ViewModel, position: usize) {
    let (song, transport) = (&model.view.song, &model.document.transport);
    let (geometry, overview) = (&model.view.arrangement.geometry, &model.view.arrangement.overview);
    let line = (position - geometry.first_position) as u16;
    let [numbers, times, sections, patterns] =
        [geometry.numbers, geometry.times, geometry.sections, geometry.patterns].map(|column| column.line(line));
    let (y, labels) = (numbers.y, Rect { width: geometry.blocks.x - numbers.x, ..numbers });
    let is_playing = transport.play_head().is_some_and(|head| head.order == position);
    let is_at_cursor = position == model.view.pattern.cursor.order;
    if is_playing {
        // The launcher marks the blocks that play, which may lie elsewhere.
        let width = if model.view.panes.front == Pane::Launcher { labels.width } else { geometry.names.width };
        canvas.tint(Rect { width, ..labels }, StyleRole::PlayRow);
        canvas.glyph(numbers.x, y, '▶', StyleRole::Good);
    } else if is_at_cursor {
        canvas.tint(labels, StyleRole::CursorRow);
    }
    if transport.queued(song) == Some(position) {
        canvas.glyph(numbers.x, y, '›', StyleRole::Warning);
    }
    if transport.looped_positions(song).is_some_and(|looped| looped.contains(&position)) {
        canvas.glyph(numbers.right() - 1, y, '┃', StyleRole::Accent);
    }
    let role = if is_at_cursor { StyleRole::Accent } else { StyleRole::Dim };
    canvas.text_right(numbers.right() - 1, y, numbers.width, &format!("{position:02X}"), role);
    let time = overview.starts.get(position).copied().flatten().map_or("-".into(), time_text);
    canvas.text_right(times.right() - 1, y, times.width.saturating_sub(1), &time, StyleRole::Dim);
    if let Some((text, is_section)) = heading_at(song, position) {
        let role = if is_section { StyleRole::Heading } else { StyleRole::Dim };
        canvas.text(sections.x, y, sections.width.saturating_sub(1), text, role);
    }
    let (pattern, mut right) = (song.order[position].pattern, patterns.right().saturating_sub(2));
    if position == song.loop_to {
        canvas.glyph(right, y, '↺', StyleRole::Accent);
    }
    if let Some(uses @ 2..) = overview.uses.get(pattern) {
        right = canvas.text_right(right - 1, y, patterns.width, &format!("×{uses}"), StyleRole::Dim);
    }
    canvas.text(
        patterns.x,
        y,
        right.saturating_sub(patterns.x + 1),
        &song.patterns[pattern].name,
        StyleRole::hue(pattern),
    );
}
