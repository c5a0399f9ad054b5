//! The table of formats, and how a file's format is found in it.

use std::path::Path;

use super::format::Format;
use super::midi;
use crate::files::{MEGABYTE, YAML_EXTENSIONS, bundle, has_extension, read_start};

/// Content is tested in this order, so a format with a weak signature goes last.
pub static FORMATS: &[Format] = &[Format {
    name: "a MIDI file",
    extensions: &["mid", "midi", "kar", "rmi", "smf"],
    is_start: midi::is_start,
    // About as many notes as a song can hold.
    most_bytes: 8 * MEGABYTE,
    read: midi::read,
    write: Some(midi::write),
}];

/// The format that a file's content shows or, failing that, its name. `None` for one of Pintrack's own.
pub fn format_of(path: &Path) -> Option<&'static Format> {
    if bundle::is_bundle(path) {
        return None;
    }
    let start = read_start(path);
    FORMATS.iter().find(|format| (format.is_start)(&start)).or_else(|| format_named_by(path))
}

/// By the extension alone, as for a file that is yet to be written.
pub fn format_named_by(path: &Path) -> Option<&'static Format> {
    FORMATS.iter().find(|format| has_extension(path, format.extensions))
}

/// Of the files that a song is saved in, the usual one first.
pub fn native_extensions() -> &'static [&'static str] {
    const { &[YAML_EXTENSIONS[0], YAML_EXTENSIONS[1], bundle::EXTENSION] }
}

/// Of every file that opens as a song, Pintrack's own first.
pub fn song_extensions() -> Vec<&'static str> {
    native_extensions().iter().chain(FORMATS.iter().flat_map(|format| format.extensions)).copied().collect()
}

/// The usual extension of each format that can be written, Pintrack's own first.
pub fn written_extensions() -> Vec<&'static str> {
    let exported = FORMATS.iter().filter(|format| format.can_export()).map(|format| format.extensions[0]);
    [YAML_EXTENSIONS[0], bundle::EXTENSION].into_iter().chain(exported).collect()
}
