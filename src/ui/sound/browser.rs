//! The sound browser's list, and the picture of the sound under its cursor.

use std::collections::HashMap;

use super::waveform;
use crate::document::counted;
use crate::editor::view::prompt::{Entry, PatchPreview, SoundBrowser, SoundPreview, folder_text, wrap};
use crate::editor::{Rect, ViewModel};
use crate::files::sound::Decoded;
use crate::files::theme::StyleRole;
use crate::files::zone_fields::{key_text, root_text};
use crate::files::{Loaded, MEGABYTE, printable};
use crate::ui::canvas::{Canvas, width};

/// All of the box that lies below its line of text.
pub fn draw(canvas: &mut Canvas, area: Rect, browser: &SoundBrowser, model: &ViewModel) {
    let (pick, (list, mut picture)) = (&browser.pick, SoundBrowser::parts(area));
    // The end of a long path says the most.
    let (folder, room) = (folder_text(&browser.folder), area.width.saturating_sub(8));
    let fitting = folder.char_indices().map(|(start, _)| &folder[start..]).find(|end| width(end) <= room).unwrap_or("");
    let cut = if fitting.len() < folder.len() { "…" } else { "" };
    canvas.text(area.x + 2, area.y + 2, area.width - 4, &format!(" {cut}{fitting} "), StyleRole::Heading);
    if pick.matches.is_empty() {
        canvas.text(list.x + 3, list.y, list.width.saturating_sub(4), "Nothing matches", StyleRole::Dim);
    }
    for ((position, index), y) in pick.matches.iter().enumerate().skip(pick.first).zip(list.y..list.bottom()) {
        let item = &pick.items[*index];
        let role = match browser.entry(*index) {
            Entry::ThisFolder => StyleRole::Accent,
            Entry::Folder(_) => StyleRole::Source,
            Entry::Sound(_) | Entry::Instrument(_) => StyleRole::Popup,
        };
        let tag_x = canvas.text_right(list.right() - 1, y, list.width / 3, &item.tag, StyleRole::Dim);
        canvas.text(
            list.x + 2,
            y,
            tag_x.saturating_sub(list.x + 2 + u16::from(!item.tag.is_empty())),
            &item.label,
            role,
        );
        if position == pick.cursor {
            canvas.glyph(list.x, y, '▸', StyleRole::Accent);
            canvas.tint(Rect::new(list.x, y, list.width, 1), StyleRole::Selection);
        }
    }
    (list.y..list.bottom()).for_each(|y| canvas.glyph(list.right(), y, '│', StyleRole::Border));
    canvas.scrollbar(list, pick.first, pick.matches.len());
    picture.cut_left(2);
    picture.width = picture.width.saturating_sub(1);
    browser.fault.iter().for_each(|fault| write(canvas, &mut picture, fault, StyleRole::Error));
    match (&browser.preview, browser.chosen()) {
        (Some(preview), _) => draw_preview(canvas, picture, preview, model),
        (None, Some(Entry::Folder(folder))) => write(canvas, &mut picture, &folder_text(folder), StyleRole::Dim),
        (None, Some(Entry::Instrument(_))) => draw_patch(canvas, picture, &browser.patch_preview),
        _ => {}
    }
}

fn draw_patch(canvas: &mut Canvas, mut area: Rect, preview: &PatchPreview) {
    let Loaded { value: patch, warnings } = match &preview.loaded {
        None => return write(canvas, &mut area, "Loading…", StyleRole::Dim),
        Some(Err(cause)) => return write(canvas, &mut area, cause, StyleRole::Error),
        Some(Ok(loaded)) => loaded,
    };
    let zones = patch.zones();
    let audio = zones.iter().filter_map(|zone| zone.audio());
    let sounds: HashMap<_, _> = audio.map(|audio| (std::ptr::from_ref(audio), audio.bytes())).collect();
    let megabytes = sounds.values().sum::<usize>() as f64 / MEGABYTE as f64;
    let summary = format!("{}, {}, {megabytes:.1} MB", counted(zones.len(), "zone"), counted(sounds.len(), "sound"));
    write(canvas, &mut area, &summary, StyleRole::Strong);
    let keys = zones.iter().flat_map(|zone| [*zone.keys.start(), *zone.keys.end()]);
    let span =
        keys.clone().min().zip(keys.max()).map(|(low, high)| format!("Keys {} to {}", key_text(low), key_text(high)));
    span.iter().chain([&patch.about]).for_each(|line| write(canvas, &mut area, line, StyleRole::Dim));
    warnings.iter().for_each(|warning| write(canvas, &mut area, &warning.cause, StyleRole::Warning));
}

fn write(canvas: &mut Canvas, area: &mut Rect, text: &str, role: StyleRole) {
    canvas.lines(area, &wrap(&printable(text), area.width), role);
}

fn draw_preview(canvas: &mut Canvas, mut area: Rect, preview: &SoundPreview, model: &ViewModel) {
    preview.fault.iter().for_each(|fault| write(canvas, &mut area, fault, StyleRole::Error));
    let Some(Decoded { audio, whole_frames, encoding, remarks }) = &preview.decoded else { return };
    let (frames, marks) = (0..audio.frames() as u32, &audio.marks);
    let more = if whole_frames.is_none() { "over " } else { "" };
    let summary =
        waveform::summary(audio, whole_frames.map_or(frames.end, |frames| frames.min(u32::MAX.into()) as u32));
    write(canvas, &mut area, &format!("{more}{summary}"), StyleRole::Strong);
    let stated = [
        Some(encoding.clone()),
        marks.root.map(|root| format!("root {}", root_text(root.round()))),
        marks.looping.or(marks.sustain).map(|_| "loops".into()),
        (!marks.cues.is_empty()).then(|| counted(marks.cues.len(), "cue point")),
        (!preview.is_whole()).then(|| "its start".into()),
    ];
    write(canvas, &mut area, &stated.into_iter().flatten().collect::<Vec<_>>().join(", "), StyleRole::Dim);
    remarks.iter().for_each(|remark| write(canvas, &mut area, remark, StyleRole::Warning));
    let ruler = area.cut_bottom(1);
    waveform::draw(canvas, area, audio, &frames, &frames);
    waveform::draw_ruler(canvas, ruler, audio.rate, &frames);
    if let Some(frame) = model.document.transport.engine.frames_playing(audio).last() {
        let x = area.x + (u64::from(frame) * u64::from(area.width) / u64::from(frames.end.max(1))) as u16;
        canvas.highlight(Rect::new(x, area.y, 1, area.height), StyleRole::Good);
    }
}
