//! The sound pane's frame and tabs.

use super::{wave, waveform, zones};
use crate::editor::view::prompt::wrap;
use crate::editor::view::sound::{SoundTab, beats_text};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::printable;
use crate::files::theme::StyleRole;
use crate::modules::{Fit, Zone};
use crate::ui::canvas::Canvas;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (view, geometry) = (model.view, model.view.sound_geometry());
    let name = view.patch().map_or(String::new(), |patch| format!("{:02X} {}", view.instrument + 1, patch.name));
    let place = format!("zone {} of {}", view.sound.cursor.zone + 1, view.zones().len());
    let note = model.document.task().map(|doing| format!("{doing}…")).or((view.zones().len() > 1).then_some(place));
    canvas.pane(area, Pane::Sound, model, format!("Sound {name}").trim_end(), &note.unwrap_or_default());
    let (line, tab) = (geometry.header, view.sound.cursor.tab);
    let mut x = line.x;
    for (word, own) in [("wave", SoundTab::Wave), ("zones", SoundTab::Zones)] {
        let (text, role) =
            if own == tab { (format!("[{word}] "), StyleRole::Accent) } else { (format!("{word} "), StyleRole::Dim) };
        x = canvas.text(x, line.y, line.width, &text, role);
    }
    x = canvas.text(
        x,
        line.y,
        line.width,
        &view.keymap.key_label("sound.next-tab").unwrap_or_default(),
        StyleRole::Key,
    ) + 2;
    if let Ok(zone) = view.zone() {
        x = canvas.text(
            x,
            line.y,
            line.right().saturating_sub(x) / 2,
            &printable(zone.sound.name()),
            StyleRole::Strong,
        ) + 2;
        canvas.text(x, line.y, line.right().saturating_sub(x), &facts(zone), StyleRole::Dim);
    }
    match (tab, view.zone(), view.audio()) {
        (SoundTab::Zones, Ok(_), _) => zones::draw(canvas, &geometry, model),
        (SoundTab::Wave, Ok(zone), Ok(audio)) => wave::draw(canvas, &geometry, model, zone, audio),
        (_, Err(cause), _) | (.., Err(cause)) => {
            for (text, y) in
                wrap(&printable(&cause), line.width - 2).iter().zip(geometry.wave.y..geometry.wave.bottom())
            {
                canvas.text(line.x + 1, y, line.width - 2, text, StyleRole::Warning);
            }
        }
    }
}

fn facts(zone: &Zone) -> String {
    let Some(audio) = zone.audio() else { return "missing".into() };
    let fitted = (zone.fit != Fit::Off).then(|| format!("{}: {}", zone.fit.name(), beats_text(zone)));
    let facts =
        [fitted, Some(waveform::summary(audio, audio.frames() as u32)), zone.is_reversed.then(|| "reversed".into())];
    facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
