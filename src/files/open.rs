//! Opens Pintrack's own songs and patches.

use std::path::{Path, PathBuf};

use super::collection::{self, Collection};
use super::fault::{Faults, Loaded};
use super::origin::Origin;
use super::read::{self, SongOrPatch};
use super::yaml::Checker;
use crate::song::Song;

/// Loads a song or a patch from its file or, if there is no such file, from the library by its name.
/// It also gives the file that was read, if any was.
pub fn open_native(path: &Path) -> Result<(Loaded<SongOrPatch>, Option<PathBuf>), Faults> {
    let in_library = || {
        let entries = [Collection::Songs.entries(), Collection::Patches.entries()].concat();
        Some(collection::find(&entries, path.to_str()?)?.origin.clone())
    };
    let origin = if path.is_file() { None } else { in_library() }.unwrap_or_else(|| Origin::File(path.into()));
    let text = origin.text().map_err(|cause| Faults::of_file(path, cause))?;
    let loaded = read::song_or_patch(Checker::open(&text, origin.path())?, &origin)?;
    Ok((loaded, if let Origin::File(file) = origin { Some(file) } else { None }))
}

#[cfg(test)]
pub fn load_song(path: &Path) -> Result<Loaded<Song>, Faults> {
    parse_song(&super::read_text(path)?, path)
}

/// Reads a song as if it stood at `path`: faults name that file, and references start from its folder.
pub fn parse_song(text: &str, path: &Path) -> Result<Loaded<Song>, Faults> {
    read::song(text, &Origin::File(path.into()))
}

/// As [`parse_song`].
#[cfg(test)]
pub fn parse_patch(text: &str, path: &Path) -> Result<Loaded<crate::song::Patch>, Faults> {
    read::patch(text, &Origin::File(path.into()))
}
