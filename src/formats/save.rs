//! Keeps a save from replacing another program's file.

use std::path::Path;

use super::table::{format_of, native_extensions};
use crate::files::{self, Faults, Fingerprint};
use crate::song::Song;

/// Whether a file holds another program's format, or is named as if it did. A save must never write there.
pub fn is_foreign(path: &Path) -> bool {
    format_of(path).is_some()
}

/// Refuses a path that [`is_foreign`], for a song or a patch that is about to be saved.
pub fn check_not_foreign(path: &Path) -> Result<(), Faults> {
    let Some(format) = format_of(path) else { return Ok(()) };
    let advice = format!("give another name, which ends in .{}", native_extensions()[0]);
    Err(Faults::of_file(path, format!("not saved: this is the name of {}; {advice}", format.name)))
}

/// As [`files::save_song_as`], but never over a file that [`is_foreign`].
pub fn save_song_as(from: Option<&Path>, to: &Path, song: &Song, old: Fingerprint) -> Result<Fingerprint, Faults> {
    check_not_foreign(to)?;
    files::save_song_as(from, to, song, old)
}
