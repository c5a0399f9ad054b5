//! The hints of the sound pane.

use super::hint::Hint;
use crate::editor::view::View;
use crate::editor::view::sound::{Marker, SoundTab, position_text};
use crate::files::zone_fields::{FIELDS, key_text};
use crate::modules::{Audio, Fit, Zone};

pub fn sound_hint(view: &View) -> Hint {
    match (view.sound.cursor.tab, view.zone(), view.audio()) {
        (_, Err(_), _) if view.sampler().is_ok() => {
            Hint::new("", &[("zone.add", "add a sound"), ("sound.leave", "back")])
        }
        (_, Err(_), _) => Hint::new(
            "",
            &[
                ("sound.browse", "load a sound"),
                ("instrument.previous instrument.next", "instrument"),
                ("sound.leave", "back"),
            ],
        ),
        (SoundTab::Zones, Ok(zone), _) => zones_hint(view, zone),
        (SoundTab::Wave, Ok(zone), Ok(audio)) => wave_hint(view, zone, audio),
        (SoundTab::Wave, Ok(_), Err(_)) => Hint::new("", &[("zone.load", "find it"), ("sound.leave", "back")]),
    }
}

fn wave_hint(view: &View, zone: &Zone, audio: &Audio) -> Hint {
    let (cursor, time) = (&view.sound.cursor, |frames| position_text(frames, audio.rate));
    let play = ("wave.play", if view.sound.audition.is_some() { "stop" } else { "play" });
    let zoom = ("wave.zoom-in wave.zoom-out", "zoom");
    if let Some(frames) = cursor.selection() {
        let peak = 20.0 * audio.peak(frames.start as usize..frames.end as usize).log10();
        let text = format!(
            "{} selected, frames {}..{}, peak {peak:.1} dB",
            time(frames.len() as u32),
            frames.start,
            frames.end
        );
        let edits =
            [("sound.loop", "loop"), ("wave.trim", "trim"), ("wave.delete", "delete"), ("sound.process", "edit")];
        return Hint::new(
            text,
            &[&[play][..], &edits, &[("wave.cut wave.copy wave.paste", "cut, copy, paste"), zoom]].concat(),
        );
    }
    let marker = view.nearest_marker().filter(|(frame, _)| *frame == cursor.frame).map(|(_, marker)| marker);
    let on = match marker {
        Some(slice @ Marker::Slice(index)) => {
            format!(
                ": {}{}",
                slice.name(),
                zone.key_of_slice(index).map_or(String::new(), |key| format!(", on {}", key_text(key)))
            )
        }
        Some(marker) => format!(": {}", marker.name()),
        None => String::new(),
    };
    let moving = ("wave.marker-left wave.marker-right", "move");
    let mut keys = vec![play];
    if marker.is_some_and(Marker::is_loop_point) {
        let snap = if view.sound.is_free_of_zeros { "snap" } else { "no snap" };
        keys.extend([moving, zoom, ("sound.crossfade", "cross-fade"), ("wave.snap", snap), ("sound.loop", "kind")]);
    } else if zone.slices().is_empty() {
        keys.extend([
            ("sound.slice", "slice"),
            ("sound.fit", "fit"),
            ("sound.loop", "loop"),
            ("sound.process", "edit"),
            zoom,
        ]);
        keys.extend([
            ("wave.select-right", "select"),
            ("sound.find-root", "find root"),
            ("wave.toggle-slice", "slice here"),
        ]);
    } else {
        keys.extend((zone.fit == Fit::Off).then_some(("sound.fit", "fit")));
        keys.extend([("sound.write", "to pattern"), ("wave.previous-marker wave.next-marker", "slices"), moving]);
        keys.extend([
            ("wave.toggle-slice", "add or remove"),
            ("sound.slice", "slice"),
            zoom,
            ("sound.process", "edit"),
        ]);
    }
    Hint::new(format!("At {}, frame {}{on}", time(cursor.frame), cursor.frame), &keys)
}

fn zones_hint(view: &View, zone: &Zone) -> Hint {
    let (text, mut keys) = match view.sound.cursor.column.checked_sub(1).and_then(|index| FIELDS.get(index)) {
        Some(field) => {
            let value = (field.stated)(zone).unwrap_or_else(|| field.default.into());
            let text = format!("{} is {value}: {}", field.name, field.help.replace('`', ""));
            (text, vec![("zones.more zones.less", "change"), ("zones.type", "type"), ("zones.reset", "default")])
        }
        None if zone.audio().is_none() => (format!("{} is missing", zone.sound.path), vec![("zones.type", "find it")]),
        None if zone.sound.is_embedded => {
            (format!("{}, which is saved with the song", zone.sound.path), vec![("zones.type", "replace")])
        }
        None => (zone.sound.path.clone(), vec![("zones.type", "replace")]),
    };
    keys.extend([
        ("zone.add", "add"),
        ("zones.remove", "remove"),
        ("zones.arrange", "lay out"),
        ("zones.move-left zones.move-right", "move"),
        ("zones.low-key-down zones.low-key-up", "low key"),
        ("zones.high-key-down zones.high-key-up", "high key"),
        ("zones.duplicate", "duplicate"),
    ]);
    Hint::new(crate::files::printable(&text), &keys)
}
