//! Pintrack's own files, sound files and Scala's tunings; safe saving.

mod binary;
mod comments;
pub mod config;
pub mod export;
mod fault;
mod fingerprint;
pub mod folders;
pub mod grid;
pub mod library;
pub mod limits;
mod names;
pub mod packed;
pub mod paths;
pub mod piano;
mod read;
pub mod recent;
mod replace;
mod save;
pub mod scala;
pub mod synthesizer;
mod target;
mod text;
pub mod theme;
pub mod value;
pub mod versions;
pub mod watch;
pub mod wav;
mod windows_names;
mod write;
pub mod yaml;

use std::path::{Path, PathBuf};

pub use config::Config;
pub use fault::{Fault, Faults, Loaded, io_cause, quoted, unknown};
pub use fingerprint::Fingerprint;
pub use limits::{ChangeChecker, MEGABYTE, check_memory};
pub use names::{clean_names, is_invisible};
pub use read::{Origin, nested_graph, song_or_patch as read_song_or_patch};
pub use replace::{Replacement, is_same_file, replace_file};
#[cfg(test)]
pub use save::save_song;
pub use save::{check_text, save_patch, save_patch_as, save_song_as};
pub use synthesizer::synthesizer;
pub use text::{decode_narrow, file_stem_for, is_legacy_text, normalize, printable, read_bytes, read_start, read_text};
pub use write::{patch_text, song_text};

use crate::song::{Patch, Song};

/// The version of the file format that is written, and the newest that is read.
pub const FORMAT: u32 = 1;

/// What a YAML file holds, to judge by its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YamlKind {
    Song,
    Patch,
    Other,
}

impl YamlKind {
    pub fn of(root: &yaml::Node) -> Self {
        let has_any = |keys: &[&str]| keys.iter().any(|key| root.get(key).is_some());
        if has_any(&["instruments", "patterns", "order", "tracks", "tempo"]) {
            Self::Song
        } else if has_any(&["modules", "pipes", "effects", "patch", "voices"]) {
            Self::Patch
        } else {
            Self::Other
        }
    }
}

/// What a file that makes sound holds.
pub enum SongOrPatch {
    Song(Song),
    Patch(Patch),
}

/// Loads a song or a patch from its file or, if there is no such file, from the library by its name.
/// It also gives the file that was read, if any was.
pub fn open_native(path: &Path) -> Result<(Loaded<SongOrPatch>, Option<PathBuf>), Faults> {
    let in_library = || {
        let entries = [library::Collection::Songs.entries(), library::Collection::Patches.entries()].concat();
        Some(library::find(&entries, path.to_str()?)?.origin.clone())
    };
    let origin = if path.is_file() { None } else { in_library() }.unwrap_or_else(|| Origin::File(path.into()));
    let text = library::text_of(&origin).map_err(|cause| Faults::of_file(path, cause))?;
    let loaded = read_song_or_patch(yaml::Checker::open(&text, origin.path())?, &origin)?;
    Ok((loaded, if let Origin::File(file) = origin { Some(file) } else { None }))
}

/// The usual one first.
pub const YAML_EXTENSIONS: &[&str] = &["yaml", "yml"];

pub fn is_yaml(path: &Path) -> bool {
    has_extension(path, YAML_EXTENSIONS)
}

/// In any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

#[cfg(test)]
pub fn load_song(path: &Path) -> Result<Loaded<Song>, Faults> {
    parse_song(&read_text(path)?, path)
}

/// Reads a song as if it stood at `path`: faults name that file, and references start from its folder.
pub fn parse_song(text: &str, path: &Path) -> Result<Loaded<Song>, Faults> {
    read::song(text, &Origin::File(path.into()))
}

/// As [`parse_song`].
#[cfg(test)]
pub fn parse_patch(text: &str, path: &Path) -> Result<Loaded<Patch>, Faults> {
    read::patch(text, &Origin::File(path.into()))
}

#[cfg(test)]
pub mod tests;
