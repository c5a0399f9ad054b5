//! Opens a file of any format, Pintrack's own included.

use std::path::{Path, PathBuf};

use super::table::format_of;
use crate::files::{self, Faults, Loaded, SongOrPatch, SoundLoading};
use crate::song::Song;

/// Loads a song, or imports another program's file as one.
pub fn load_song(path: &Path) -> Result<Loaded<Song>, Faults> {
    load_song_with(path, SoundLoading::default())
}

pub fn load_song_with(path: &Path, loading: SoundLoading) -> Result<Loaded<Song>, Faults> {
    match format_of(path) {
        Some(format) => format.import(path),
        None => files::load_song_with(path, loading),
    }
}

/// As [`load_song`], but a patch will do too, and so will the name of a song or a patch in the library.
/// It also gives the file that was read, if any was.
pub fn open(path: &Path) -> Result<(Loaded<SongOrPatch>, Option<PathBuf>), Faults> {
    let Some(format) = format_of(path) else { return files::open_native(path) };
    let Loaded { value, warnings } = format.import(path)?;
    Ok((Loaded { value: SongOrPatch::Song(value), warnings }, Some(path.into())))
}
