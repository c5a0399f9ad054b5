//! Exporting WAV and FLAC files in the background: the song, a range, loops, stems, or one note as a sample.

use std::path::{Path, PathBuf};

use super::common::{Command, instrument, with_extension};
use super::export_settings::{self as settings, BITS, ENDING, FADE, FROM, LOOPS, QUALITY, RATE, STEMS, TO, seconds};
use super::export_settings::{DC, LOUDNESS, SENDS, TAGS};
use crate::document::command::Context::Global;
use crate::document::command::{CONFIRM, Call, Invocation, Parameter, Question, Reply, Response, Subject};
use crate::document::message::Job;
use crate::document::state::Document;
use crate::files::export::{Export, ExportTarget, SoundFormat, note_song};
use crate::files::{self, grid, paths, value};
use crate::formats;
use crate::modules::Measure;
use crate::song::{Cell, Key, Song};

const PATH: Parameter<String> = Parameter::path("path", "the .wav or .flac file, or what the stems are named after");
const NOTE: Parameter<Key> = Parameter::new("note", "such as `C-4`", |text, _| grid::parse_key(text));
const HELD: Parameter<f64> =
    Parameter::new("length", "how long the note is held, such as `2 s`", |text, _| seconds(text));

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("export.song", Global, &["alt+e"], "Export (render) to WAV or FLAC: the song, a range, stems, loops, a loudness", song)
        .takes(&[PATH.info, FROM.info, TO.info, ENDING.info, LOOPS.info, FADE.info, STEMS.info, SENDS.info, LOUDNESS.info, DC.info, TAGS.info, RATE.info, BITS.info, QUALITY.info, CONFIRM.info]),
    Command::new("export.note", Global, &[], "Export one note of the instrument as a sample", note).on(Subject::Instrument)
        .takes(&[NOTE.info, HELD.info, PATH.info, RATE.info, BITS.info, QUALITY.info, CONFIRM.info]),
    Command::new("export.cancel", Global, &["ctrl+alt+e"], "Cancel the export, and leave no file", cancel),
];

/// A terminal's settings last from one export to the next. A script's start from the defaults, so that it gives the
/// same file whatever came before.
fn chosen_settings(document: &Document, call: &Call) -> Result<Export, String> {
    if call.is_interactive { Ok(document.exporter.settings.clone()) } else { settings::from_arguments(call) }
}

fn song(document: &mut Document, call: &Call) -> Response {
    if call.is_interactive && settings::change_from_list(&mut document.exporter, call)? {
        return Ok(Reply::then(Invocation::of("export.song")));
    }
    let export = chosen_settings(document, call)?;
    let suggestion = document.suggested_file(&format!(".{}", export.format.extension()));
    start(document, call, export, Song::clone(&call.song), suggestion)
}

fn note(document: &mut Document, call: &Call) -> Response {
    let patch = &instrument(call)?.patch;
    let key = call.ask(&NOTE, || Question::text(format!("Note of {}", patch.name), call.place.key))?;
    let held = call.ask(&HELD, || Question::text("Held for", value::print(1.0, Measure::Seconds)))?;
    let song = note_song(patch, key, Cell::FULL_VELOCITY, held, Some(&call.song))?;
    let Export { format, rate, bits, quality, .. } = chosen_settings(document, call)?;
    let (stem, note) = (files::file_stem_for(&patch.name), key.to_string().replace('-', ""));
    let suggestion = format!("{}{stem}-{note}.{}", document.file.folder_text(), format.extension());
    start(document, call, Export { format, rate, bits, quality, ..Export::default() }, song, suggestion)
}

fn start(document: &mut Document, call: &Call, mut export: Export, song: Song, suggestion: String) -> Response {
    if document.exporter.progress().is_some() {
        return Err(format!("An export is running; {} cancels it", call.key_for("export.cancel")).into());
    }
    let title = if export.stems.is_some() { "Export stems, named after" } else { "Export to" };
    let extensions = SoundFormat::NAMED.map(|(extension, _)| extension);
    let path = call.ask_path(&PATH, || Question::path(title, suggestion, &extensions))?;
    export.format = SoundFormat::of(&path).unwrap_or(export.format);
    export.format.check(export.bits)?;
    let path = with_extension(path, &[export.format.extension()]);
    formats::check_not_foreign(&path).map_err(|faults| faults.summary())?;
    let in_the_way =
        if export.stems.is_some() { earlier_stem(&path) } else { Some(path.clone()).filter(|path| path.exists()) };
    if let Some(file) = in_the_way {
        call.confirm(format!("{} is there already. Replace it?", file.display()))?;
    }
    document.exporter.start(export.start(song, document.file.path().map(Path::to_owned), ExportTarget::File(path)));
    Ok(Reply { job: Some(Job::Export), ..Reply::default() })
}

fn earlier_stem(path: &Path) -> Option<PathBuf> {
    let prefix = format!("{}-", path.file_stem()?.to_str()?);
    let is_stem = |name: &str| {
        let is_numbered = name.strip_prefix(&prefix).is_some_and(|rest| rest.starts_with(char::is_numeric));
        is_numbered && SoundFormat::of(Path::new(name)) == SoundFormat::of(path)
    };
    let files = std::fs::read_dir(paths::folder_of(path)).ok()?.flatten();
    files.filter(|file| file.file_name().to_str().is_some_and(is_stem)).map(|file| file.path()).min()
}

fn cancel(document: &mut Document, _: &Call) -> Response {
    if document.exporter.cancel() { Ok(Reply::default()) } else { Err("Nothing is being exported".into()) }
}
