//! The grid's top line: each track's name, and tags for all that is unusual about it.

use super::track_status::TrackStatus;
use crate::editor::view::{GridLayout, TrackForm};
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::{PatternId, Speed, TrackTiming};
use crate::ui::canvas::{Canvas, width};

/// A name in less room than this is abbreviated.
const SHORT_NAME: u16 = 8;
/// Tags leave a name so much room.
const SHORTEST_NAME: u16 = 2;
/// Of a pattern's name in a tag.
const LONGEST_PART: usize = 8;
const WAITING: &str = "→";

struct Tag {
    text: String,
    /// What is left of it where room is short.
    sign: &'static str,
    role: StyleRole,
}

pub fn draw(canvas: &mut Canvas, grid: &GridLayout, model: &ViewModel, statuses: &[TrackStatus]) {
    let (header, tracks) = (grid.header, &model.view.song.tracks);
    canvas.tint(Rect { width: header.width + grid.texts.width, ..header }, StyleRole::Header);
    for (layout, status) in grid.tracks.iter().zip(statuses) {
        let track = &tracks[layout.track];
        let room = (layout.x + layout.width).min(header.right()).saturating_sub(layout.x + 1);
        let room = draw_tags(canvas, Rect::new(layout.x + 1, header.y, room, 1), &tags(model, layout.track, status));
        let (name, role) = match &track.automates {
            Some(_) if layout.form != TrackForm::Open => (track.name.clone(), StyleRole::Automated),
            Some(target) => (target.label(&model.view.song), StyleRole::Automated),
            None => (track.name.clone(), StyleRole::hue(layout.track)),
        };
        let name = if room < SHORT_NAME { abbreviated(&name, room.into()) } else { name };
        let end = canvas.text(layout.x + 1, header.y, room, &name, if status.is_muted { StyleRole::Dim } else { role });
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

/// The most pressing comes first.
fn tags(model: &ViewModel, track: usize, status: &TrackStatus) -> Vec<Tag> {
    let (song, own) = (&model.view.song, model.document.transport.performance().tracks[track]);
    let part_name = |part: Option<PatternId>| match part.and_then(|id| song.position_of(id)) {
        Some(pattern) => song.patterns[pattern].name.chars().take(LONGEST_PART).collect(),
        None => "order".to_owned(),
    };
    let is_muted = |mute: Option<bool>| mute.unwrap_or(song.tracks[track].muted);
    let waiting = [
        own.mute.waiting.map(|(_, mute)| if is_muted(mute) { "mute" } else { "unmute" }.into()),
        own.solo.waiting.map(|(_, solo)| if solo { "solo" } else { "unsolo" }.into()),
        own.part.waiting.map(|(_, part)| part_name(part)),
    ];
    let waiting: Vec<String> = waiting.into_iter().flatten().collect();
    let tag = |text: String, sign, role| Tag { text, sign, role };
    let timing = timing_text(status.timing, model.view.shown_pattern().rows);
    let tags = [
        (!waiting.is_empty()).then(|| tag(format!("{WAITING}{}", waiting.join(",")), WAITING, StyleRole::Accent)),
        own.part.now.map(|_| tag(format!("▶{}", part_name(own.part.now)), "▶", StyleRole::Good)),
        own.solo.now.then(|| tag("solo".into(), "", StyleRole::Good)),
        status.is_muted.then(|| tag("muted".into(), "", StyleRole::Warning)),
        (!timing.is_empty()).then(|| tag(timing, "↺", StyleRole::EffectTime)),
    ];
    tags.into_iter().flatten().collect()
}

/// Such as `↺5×3/2`. It leaves out what is as usual.
fn timing_text(TrackTiming { rows, speed, offset }: TrackTiming, usual_rows: u32) -> String {
    let parts = [
        (rows != usual_rows).then(|| format!("↺{rows}")),
        (speed != Speed::USUAL).then(|| format!("×{speed}")),
        (offset != 0).then(|| format!("+{offset}")),
    ];
    parts.into_iter().flatten().collect()
}

/// Draws them from the right, and gives the room that is left for the name.
fn draw_tags(canvas: &mut Canvas, area: Rect, tags: &[Tag]) -> u16 {
    let mut room = area.width;
    for (index, tag) in tags.iter().enumerate() {
        let later_signs: u16 = tags[index + 1..].iter().map(|tag| width(tag.sign)).sum();
        let whole = format!(" {}", tag.text);
        let text = if width(&whole) + later_signs + SHORTEST_NAME <= room { &whole } else { tag.sign };
        // The first sign is worth even the last letter of a name.
        if width(text) + if index == 0 { 0 } else { SHORTEST_NAME } <= room {
            room -= width(text);
            canvas.text(area.x + room, area.y, width(text), text, tag.role);
            // Without colour, and in ASCII, what waits would look like a part that plays.
            if tag.sign == WAITING {
                let shown = width(text.trim_start());
                canvas.highlight(Rect::new(area.x + room + width(text) - shown, area.y, shown, 1), tag.role);
            }
        }
    }
    room
}

/// Without an ellipsis, which would take the place of a letter. A number at its end stays, since that tells tracks apart.
fn abbreviated(name: &str, room: usize) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let number = &name[stem.len().max(name.len().saturating_sub(room))..];
    stem.chars().take(room - number.len()).chain(number.chars()).collect()
}
