//! The wave of one zone, with its markers, the selection, the cursor and the play heads.

use super::waveform;
use crate::editor::view::sound::{Marker, SoundGeometry, markers};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::files::zone_fields::key_text;
use crate::modules::{Audio, Zone};
use crate::ui::canvas::{Canvas, width};

pub fn draw(canvas: &mut Canvas, geometry: &SoundGeometry, model: &ViewModel, zone: &Zone, audio: &Audio) {
    let (view, shown, SoundGeometry { labels, wave, ruler, .. }) = (model.view, model.view.shown_frames(), *geometry);
    let column = |frame: u32| geometry.column_of(frame, &shown);
    let upright = |x: u16| Rect::new(x, wave.y, 1, wave.height);
    let span = |start: u32, end: u32| {
        let [left, right] = [start, end].map(|frame| column(frame.clamp(shown.start, shown.end)).unwrap_or(wave.x));
        (start < shown.end && end > shown.start).then(|| left..(right + u16::from(end >= shown.end)).max(left + 1))
    };
    for (looped, role) in [(zone.sustain(), StyleRole::Hue5), (zone.looping(), StyleRole::Accent)] {
        for x in looped.and_then(|looped| span(looped.start, looped.end)).into_iter().flatten() {
            canvas.glyph(x, labels.y, '─', role);
        }
    }
    let mut on_show: Vec<_> =
        markers(zone).into_iter().filter_map(|(frame, marker)| Some((column(frame)?, frame, marker))).collect();
    // The ends of the sound itself need no line, and a loop's points are drawn over any other.
    on_show.retain(|(_, frame, marker)| {
        !matches!(marker, Marker::Start | Marker::End) || (1..audio.frames() as u32).contains(frame)
    });
    on_show.sort_by_key(|(.., marker)| marker.is_loop_point());
    for &(x, _, marker) in &on_show {
        let (glyph, label, role) = look(marker, zone);
        (wave.y..wave.bottom()).for_each(|y| canvas.glyph(x, y, '┆', role));
        canvas.glyph(x, labels.y, glyph, role);
        let room =
            on_show.iter().map(|(other, ..)| *other).filter(|other| *other > x).min().unwrap_or(labels.right()) - x - 1;
        label
            .iter()
            .filter(|label| width(label) <= room)
            .for_each(|label| _ = canvas.text(x + 1, labels.y, room, label, role));
    }
    waveform::draw(canvas, wave, audio, &shown, &zone.region());
    on_show.iter().for_each(|(x, _, marker)| canvas.tint(upright(*x), look(*marker, zone).2));
    waveform::draw_ruler(canvas, ruler, audio.rate, &shown);
    for x in view.sound.cursor.selection().and_then(|it| span(it.start, it.end)).into_iter().flatten() {
        canvas.tint(upright(x), StyleRole::Selection);
    }
    let mut heads: Vec<_> = model.document.transport.engine.frames_playing(audio).filter_map(column).collect();
    heads.sort_unstable();
    heads.dedup();
    heads.into_iter().for_each(|x| canvas.highlight(upright(x), StyleRole::Good));
    let role = if view.panes.focus == Pane::Sound { StyleRole::Cursor } else { StyleRole::CursorIdle };
    column(view.sound.cursor.frame).into_iter().for_each(|x| canvas.tint(upright(x), role));
}

/// Its glyph, the label beside that, and their style.
fn look(marker: Marker, zone: &Zone) -> (char, Option<String>, StyleRole) {
    match marker {
        Marker::Start => ('▶', None, StyleRole::Strong),
        Marker::End => ('◀', None, StyleRole::Strong),
        Marker::Slice(index) => {
            let label = zone.key_of_slice(index).map_or_else(|| format!("N{:02X}", index + 1), key_text);
            ('▾', Some(label), StyleRole::Hue3)
        }
        Marker::LoopStart => ('[', zone.looping().map(|it| it.mode.name().into()), StyleRole::Accent),
        Marker::LoopEnd => (']', None, StyleRole::Accent),
        Marker::SustainStart => ('{', zone.sustain().map(|it| format!("sustain {}", it.mode.name())), StyleRole::Hue5),
        Marker::SustainEnd => ('}', None, StyleRole::Hue5),
    }
}
