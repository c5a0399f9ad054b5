//! Rendering the selection, or a note of an instrument, to a new sound and instrument.

use super::row::{ViewCommand, with_call};
use crate::document::command::Context::Global;
use crate::document::command::{Call, Parameter, Response, Subject};
use crate::document::{Outcome, set_beats};
use crate::editor::access::Editor;
use crate::files::export::{Excerpt, RenderedSound, render_excerpt, render_note};
use crate::files::value;
use crate::modules::Measure;
use crate::song::Key;

const USUAL_SECONDS: f64 = 2.0;

const KEY: Parameter<Key> =
    Parameter::new("key", "such as `A-3`; the C of the piano's octave by default", |text, _| {
        let number = value::parse_within(text, "the key", Measure::Key, 0.0..=127.0)?;
        Key::new(number.round() as i32).ok_or_else(|| "that is no key".into())
    })
    .by_name();
const LENGTH: Parameter<f64> = Parameter::new("length", "how long the note is held; 2 s by default", |text, _| {
    value::parse_within(text, "the length", Measure::Seconds, 0.01..=60.0)
})
.by_name();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("sound.render-selection", Global, &["ctrl+alt+p"], "Render the selection, or the pattern, to a new instrument", selection).on(Subject::Cell),
    with_call("sound.render-instrument", Global, &["ctrl+alt+n"], "Render a note of the instrument to a new instrument", instrument).on(Subject::Instrument).takes(&[KEY.info, LENGTH.info]),
];

fn selection(editor: &mut Editor, call: &Call) -> Response {
    let (song, pattern) = (call.song.clone(), editor.view.shown_pattern());
    let (rows, tracks) = match editor.view.selection() {
        Some(block) => (block.rows(), block.tracks()),
        None => (0..=pattern.rows - 1, 0..=song.tracks.len().saturating_sub(1)),
    };
    let is_one_track = tracks.start() == tracks.end();
    let name =
        song.tracks.get(*tracks.start()).filter(|_| is_one_track).map_or(&pattern.name, |track| &track.name).clone();
    let excerpt = Excerpt { position: call.place.position, rows, tracks };
    render(editor, call, &name, None, move |rate| render_excerpt(&song, &excerpt, rate))
}

fn instrument(editor: &mut Editor, call: &Call) -> Response {
    let (song, index) = (call.song.clone(), call.place.instrument);
    let (key, seconds) = (call.get(&KEY)?.unwrap_or(call.place.key), call.get(&LENGTH)?.unwrap_or(USUAL_SECONDS));
    let name = &call.song.instruments.get(index).ok_or("The song has no instruments")?.patch.name;
    render(editor, call, name, Some(key), move |rate| render_note(&song, index, key, seconds, rate))
}

/// The sound has the output's rate, so that it plays back with no resampling.
fn render(
    editor: &mut Editor,
    call: &Call,
    source: &str,
    root: Option<Key>,
    work: impl FnOnce(u32) -> Outcome<RenderedSound> + Send + 'static,
) -> Response {
    let rate = editor.document.transport.engine.settings().rate;
    let plain = |letter: char| if letter.is_alphanumeric() || letter == '_' { letter } else { '-' };
    let name = format!("{}-sample", source.chars().map(plain).take(64).collect::<String>());
    let work = move || work(rate).map_err(|cause| format!("Not rendered: {cause}"));
    Ok(editor.document.run_task(
        &call.author,
        format!("Rendering {source}"),
        work,
        move |document, author, sound| {
            document.add_sound(author, "render a sound", &name, sound.audio, &sound.remarks, |zone| {
                zone.root = root.map(|key| key.number().into());
                set_beats(zone, sound.beats);
            })
        },
    )?)
}
