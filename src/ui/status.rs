//! The top line: transport, song, octave and step, and the sound device.

use super::audio_in;
use super::canvas::{Canvas, width};
use super::others::badge;
use crate::editor::{Rect, ViewModel};
use crate::files::config::JackTransport;
use crate::files::theme::StyleRole;

/// A label and a value, or either alone. Where the line is too short, the least needed go first.
struct StatusPart {
    need: u8,
    spans: Vec<(String, StyleRole)>,
}

const GAP: u16 = 2;
const LONGEST_TITLE: usize = 28;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    canvas.clear(area, StyleRole::Status);
    let is_looping =
        model.document.transport.is_playing() && model.document.transport.performance().song.looped.is_some();
    let (badge, role) = match () {
        _ if model.view.is_recording() => (" ● RECORD  ", StyleRole::Recording),
        _ if model.document.transport.loops_pattern() || is_looping => (" ↺ LOOPING ", StyleRole::Playing),
        _ if model.document.transport.is_playing() => (" ▶ PLAYING ", StyleRole::Playing),
        _ => (" ■ STOPPED ", StyleRole::Stopped),
    };
    let left = canvas.text(area.x, area.y, area.width, badge, role) + 1;
    let right = area.right() - 1;
    let mut sides = [song_parts(model, area.width), device_parts(model, area.width)];
    let total = |parts: &[StatusPart]| parts.iter().map(|part| part.width() + GAP).sum::<u16>();
    for need in 0..9 {
        if total(&sides[0]).saturating_add(total(&sides[1])) > right - left + GAP {
            sides.iter_mut().for_each(|parts| parts.retain(|part| part.need > need));
        }
    }
    let device_x = (right + GAP).saturating_sub(total(&sides[1])).max(left + total(&sides[0]));
    for (parts, mut x) in sides.iter().zip([left, device_x]) {
        for part in parts {
            for (text, role) in &part.spans {
                x = canvas.text(x, area.y, right.saturating_sub(x), text, *role);
            }
            x += GAP;
        }
    }
}

impl StatusPart {
    fn new<const N: usize>(need: u8, spans: [(String, StyleRole); N]) -> Self {
        Self { need, spans: spans.into() }
    }

    fn labelled(need: u8, label: &str, value: impl ToString) -> Self {
        Self::new(need, [(format!("{label} "), StyleRole::Dim), (value.to_string(), StyleRole::Status)])
    }

    fn width(&self) -> u16 {
        self.spans.iter().map(|(text, _)| width(text).min(200)).sum()
    }
}

fn song_parts(model: &ViewModel, line_width: u16) -> Vec<StatusPart> {
    let (song, status) = (&model.view.song, model.document.transport.engine.status());
    let is_live = model.document.transport.performance().song.tempo.is_some();
    let position = model.document.transport.play_head().map_or(model.view.pattern.cursor.order, |head| head.order);
    let pattern = song.pattern_at(position).map_or("", |pattern| &pattern.name);
    let title = shortened(&model.document.name(), usize::from(line_width / 5).min(LONGEST_TITLE));
    let unsaved = if model.document.is_unsaved() { " •" } else { "" };
    let mut parts = vec![
        StatusPart::new(9, [(title, StyleRole::Heading), (unsaved.into(), StyleRole::Warning)]),
        match is_live {
            true => StatusPart::new(8, [(tempo_text(model), StyleRole::Warning), (" BPM live".into(), StyleRole::Dim)]),
            false => StatusPart::new(6, [(tempo_text(model), StyleRole::Status), (" BPM".into(), StyleRole::Dim)]),
        },
        StatusPart::labelled(0, &shortened(pattern, 16), format!("{}/{}", position + 1, song.order.len())),
        StatusPart::labelled(8, "oct", model.view.keyboard.octave),
        StatusPart::labelled(5, "step", model.view.pattern.step),
    ];
    parts.extend(next_song(model));
    let choice = model.document.midi.choice();
    if choice.jack_transport != JackTransport::Off {
        parts.insert(2, StatusPart::labelled(4, "JACK", choice.jack_transport.name()));
    }
    if choice.follows_clock && choice.jack_transport != JackTransport::Follow {
        let (text, role) = if model.document.transport.leader_tempo().is_some() {
            ("synced", StyleRole::Dim)
        } else {
            ("no clock", StyleRole::Warning)
        };
        parts.insert(2, StatusPart::new(6, [(text.into(), role)]));
    }
    if model.document.transport.is_playing() {
        let seconds = status.seconds as u64;
        parts.push(StatusPart::new(2, [(format!("{}:{:02}", seconds / 60, seconds % 60), StyleRole::Status)]));
    }
    parts
}

/// The song of the set that comes next, and whether it has been called.
fn next_song(model: &ViewModel) -> Option<StatusPart> {
    let set_list = &model.document.set_list;
    let next = set_list.next().filter(|next| set_list.open() != Some(*next) || set_list.waits_for().is_some())?;
    let name = shortened(&set_list.songs()[next].name(), 16);
    Some(match set_list.waits_for() {
        Some(_) if set_list.is_loading() => StatusPart::new(9, [(format!("›{name} loads"), StyleRole::Warning)]),
        Some(_) => StatusPart::new(9, [(format!("›{name} waits"), StyleRole::Warning)]),
        None => StatusPart::labelled(5, "next", name),
    })
}

/// With the goal of a glide.
pub fn tempo_text(model: &ViewModel) -> String {
    let (transport, rounded) = (&model.document.transport, |tempo: f64| (tempo * 100.0).round() / 100.0);
    let tempo = transport.tempo(&model.view.song);
    match transport.performance().song.tempo.filter(|live| live.now != live.goal && live.beats_left > 0.0) {
        Some(live) => format!("{tempo:.0}→{}", rounded(live.goal)),
        None => rounded(tempo).to_string(),
    }
}

/// All that makes the song sound other than it is written.
fn performance_parts(model: &ViewModel) -> impl Iterator<Item = StatusPart> {
    let (song, transport) = (&model.view.song, &model.document.transport);
    let (performance, tracks) = (transport.performance(), &transport.performance().tracks[..song.tracks.len()]);
    let looped = transport.looped_positions(song).map(|range| match range.into_inner() {
        (first, last) if first == last => format!("↺{first:02X}"),
        (first, last) => format!("↺{first:02X}-{last:02X}"),
    });
    let word = |applies: bool, word: &str| applies.then(|| word.to_owned());
    let has_parts = tracks.iter().any(|track| track.part.now.is_some());
    let texts = [
        (7, looped),
        (7, transport.queued(song).map(|position| format!("›{position:02X}"))),
        (7, word(has_parts, "PARTS")),
        (7, word(tracks.iter().any(|track| track.mute.now.is_some()), "MUTES")),
        (6, word(!has_parts && !transport.engine.live_values().is_empty(), "MACROS")),
        (9, word(performance.song.is_fill, "FILL")),
        (9, word(transport.comparison.heard.is_some(), "BEFORE")),
        (9, word(!transport.soloed.is_empty() || performance.has_solo(song), "SOLO")),
    ];
    texts.into_iter().filter_map(|(need, text)| Some(StatusPart::new(need, [(text?, StyleRole::Warning)])))
}

fn device_parts(model: &ViewModel, line_width: u16) -> Vec<StatusPart> {
    let device = &model.document.output.line;
    let mut parts = Vec::new();
    let (spans, is_armed) = (audio_in::spans(model, line_width), model.document.audio_in.take_state().is_some());
    parts.extend((!spans.is_empty()).then_some(StatusPart { need: if is_armed { 9 } else { 7 }, spans }));
    if !model.others.is_empty() {
        let span = |view| (badge(view).0.to_string(), badge(view).1);
        let mut spans = vec![("terminal ".into(), StyleRole::Dim), span(model.view), (" with".into(), StyleRole::Dim)];
        spans.extend(model.others.iter().flat_map(|other| [(" ".into(), StyleRole::Dim), span(other)]));
        parts.push(StatusPart { need: 6, spans });
    }
    parts.extend(performance_parts(model));
    parts.extend(
        model.document.transport.runaway().map(|text| StatusPart::new(9, [(format!("! {text}"), StyleRole::Error)])),
    );
    parts.extend(
        model.document.exporter.progress().map(|percent| StatusPart::labelled(9, "export", format!("{percent}%"))),
    );
    if model.document.midi.is_lit() || model.document.midi.status().is_some_and(|gear| gear.has_input_device()) {
        parts.push(StatusPart::new(
            4,
            [("MIDI".into(), if model.document.midi.is_lit() { StyleRole::Heading } else { StyleRole::Dim })],
        ));
    }
    parts.push(match &device.trouble {
        Some(_) if device.text.is_empty() => StatusPart::new(7, [("no sound".into(), StyleRole::Warning)]),
        Some(_) => StatusPart::new(7, [(device.text.clone(), StyleRole::Warning)]),
        None => StatusPart::new(3, [(device.text.clone(), StyleRole::Dim)]),
    });
    parts.extend(device.load.map(|load| match load {
        ..0.8 => StatusPart::labelled(1, "DSP", format!("{:.0}%", load * 100.0)),
        _ => StatusPart::new(7, [(format!("DSP {:.0}%!", load * 100.0), StyleRole::Error)]),
    }));
    parts
}

fn shortened(text: &str, most: usize) -> String {
    if usize::from(width(text)) <= most {
        return text.to_owned();
    }
    let ends = text.char_indices().map(|(end, _)| end);
    let end = ends.take_while(|end| usize::from(width(&text[..*end])) < most).last().unwrap_or(0);
    format!("{}…", text[..end].trim_end())
}
