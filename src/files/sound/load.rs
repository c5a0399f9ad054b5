//! The ways in: a path, or a file in memory.

use std::path::Path;

use super::cache::FileVersion;
use super::container::{self, Container};
use super::extent::{Decoded, Extent};
use super::source::Source;
use super::{aiff, flac, mp3, ogg, wav};
use crate::files::extension::has_extension;
use crate::files::text;

/// Of the files that are read, in lower case.
pub const EXTENSIONS: &[&str] = &["wav", "flac", "aif", "aiff", "aifc", "ogg", "oga", "mp3", "wave", "rf64", "bwf"];

/// Whether a file is meant as a sound, by its name or else by its first bytes.
pub fn is_sound(path: &Path) -> bool {
    has_extension(path, EXTENSIONS) && !path.is_dir() || Container::of(&text::read_start(path)).is_some()
}

/// A whole file that is still in memory is given again, and not held twice. The error is a cause, without the path.
pub fn read(path: &Path, extent: Extent) -> Result<Decoded, String> {
    let (file, length) = text::open_regular(path)?;
    let decode = || decode_source(Source::of_file(&file, length, extent.is_cancelled), extent);
    match FileVersion::of(path, &file).filter(|_| extent.seconds.is_none()) {
        Some(version) => version.shared(extent.most_bytes, decode),
        None => decode(),
    }
}

/// As [`read`], for a file in memory.
pub fn decode(bytes: &[u8], extent: Extent) -> Result<Decoded, String> {
    decode_source(Source::of_bytes(bytes, extent.is_cancelled), extent)
}

/// Refuses what is no sound by its first 128 kB, for a file that is costly to get whole.
pub fn check_start(start: &[u8]) -> Result<(), String> {
    // A tag may be longer than that.
    if Container::of(start).is_some() { Ok(()) } else { container::find(Source::of_bytes(start, None)).map(drop) }
}

fn decode_source(whole: Source, extent: Extent) -> Result<Decoded, String> {
    let decoded = container::find(whole).and_then(|(container, source)| match container {
        Container::Wav => wav::read(source, extent),
        Container::Aiff => aiff::read(source, extent),
        Container::Flac => flac::read(source, extent),
        Container::Ogg => ogg::read(source, extent),
        Container::Mp3 => mp3::read(source, extent),
    });
    // To a decoder, a cancelled read looks like a damaged file.
    whole.check_cancelled()?;
    decoded?.finish()
}
