//! The patches, songs and themes that are built in, and those that the user's folders add.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use super::fault::{Faults, Loaded};
use super::read::{self, Origin};
use super::{file_stem_for, folders, is_yaml, paths, printable, text};
use crate::song::{Patch, Song};

/// Every YAML file in the project's `patches`, `songs` and `themes`, as its path and its text. See build.rs.
static EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

const DEMO_SONG: &str = "night-drive";
const STARTER_PATCHES: [&str; 6] = ["bass", "lead", "pad", "e-piano", "pluck", "kit"];
const STARTER_TRACKS: usize = 8;
const STARTER_ROWS: u32 = 64;
/// How far below a user's folder files are looked for. It also ends a loop of links.
const DEEPEST_FOLDER: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Patches,
    Songs,
    Themes,
}

/// One file of a collection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryEntry {
    /// The file's name without its extension.
    pub name: String,
    /// The sub-folder that it lies in, such as `drums`, or nothing.
    pub group: String,
    pub origin: Origin,
}

impl Collection {
    fn name(self) -> &'static str {
        match self {
            Self::Patches => "patches",
            Self::Songs => "songs",
            Self::Themes => "themes",
        }
    }

    /// Where the user's own go. It may not exist yet.
    pub fn user_folder(self) -> Option<PathBuf> {
        Some(folders::config()?.join(self.name()))
    }

    /// The user's, then the built-in ones that no file of the user's is named after. Each part is sorted.
    pub fn entries(self) -> Vec<LibraryEntry> {
        let mut entries = Vec::new();
        if let Some(folder) = self.user_folder() {
            collect(&folder, Path::new(""), &mut entries);
        }
        entries.sort_by(|a, b| (&a.group, &a.name).cmp(&(&b.group, &b.name)));
        let mut built_in = self.built_in();
        built_in.retain(|entry| entries.iter().all(|users| users.name != entry.name));
        [entries, built_in].concat()
    }

    pub fn built_in(self) -> Vec<LibraryEntry> {
        let entry = |&(path, _): &(&'static str, _)| {
            Some(LibraryEntry::new(Path::new(path).strip_prefix(self.name()).ok()?, Origin::BuiltIn(path)))
        };
        EMBEDDED.iter().filter_map(entry).collect()
    }
}

impl LibraryEntry {
    fn new(within_collection: &Path, origin: Origin) -> Self {
        let name = printable(&within_collection.file_stem().unwrap_or_default().to_string_lossy());
        let group = printable(&paths::with_slashes(within_collection.parent().unwrap_or(Path::new(""))));
        Self { name, group, origin }
    }

    pub fn text(&self) -> Result<Cow<'static, str>, Faults> {
        text_of(&self.origin).map_err(|cause| Faults::of_file(self.origin.path(), cause))
    }

    /// The patch, with its sounds' paths as a song in `folder` would write them.
    pub fn patch(&self, folder: &Path) -> Result<Loaded<Patch>, Faults> {
        let mut loaded = read::patch(&self.text()?, &self.origin)?;
        paths::relocate_patch(&mut loaded.value, paths::folder_of(self.origin.path()), folder);
        Ok(loaded)
    }

    /// The patch with no sound missing, and the other files that it refers to, even if it has faults.
    pub fn patch_and_files(&self) -> (Result<Patch, Faults>, Vec<PathBuf>) {
        match self.text() {
            Ok(text) => read::patch_and_files(&text, &self.origin),
            Err(faults) => (Err(faults), Vec::new()),
        }
    }

    pub fn song(&self) -> Result<Loaded<Song>, Faults> {
        read::song(&self.text()?, &self.origin)
    }
}

/// By `name` or `group/name`, in any letter case.
pub fn find<'a>(entries: &'a [LibraryEntry], reference: &str) -> Option<&'a LibraryEntry> {
    let reference = reference.replace('\\', "/");
    let (group, name) = reference.rsplit_once('/').map_or((None, &*reference), |(group, name)| (Some(group), name));
    let in_group = || entries.iter().filter(|entry| group.is_none_or(|group| entry.group.eq_ignore_ascii_case(group)));
    in_group()
        .find(|entry| entry.name == name)
        .or_else(|| in_group().find(|entry| entry.name.eq_ignore_ascii_case(name)))
}

/// The song that opens when none is named.
pub fn demo_song() -> Song {
    let song = find(&Collection::Songs.built_in(), DEMO_SONG).and_then(|entry| entry.song().ok());
    song.map_or_else(new_song, |loaded| loaded.value)
}

/// An empty song with a few instruments to start from.
pub fn new_song() -> Song {
    let patches = STARTER_PATCHES.iter().filter_map(|name| built_in_patch(name));
    Song::new(patches.collect(), STARTER_TRACKS, STARTER_ROWS)
}

pub fn built_in_patch(name: &str) -> Option<Patch> {
    Some(find(&Collection::Patches.built_in(), name)?.patch(Path::new(".")).ok()?.value)
}

/// Where a patch of this name goes among the user's. The folder is made if it is not there.
pub fn user_patch_path(name: &str) -> Result<PathBuf, Faults> {
    let folder =
        Collection::Patches.user_folder().ok_or_else(|| Faults::of_file(Path::new(name), "there is no home folder"))?;
    fs::create_dir_all(&folder).map_err(|error| Faults::of_io(&folder, &error))?;
    Ok(folder.join(file_stem_for(name) + ".yaml"))
}

/// The error is a cause, without the path.
pub(super) fn text_of(origin: &Origin) -> Result<Cow<'static, str>, String> {
    match origin {
        Origin::File(path) => text::read_referenced(path).map(Cow::Owned),
        Origin::BuiltIn(path) => {
            let found = EMBEDDED.iter().find(|(known, _)| known == path);
            found.map(|(_, text)| Cow::Borrowed(*text)).ok_or_else(|| "it is not built in".into())
        }
    }
}

fn collect(folder: &Path, within: &Path, entries: &mut Vec<LibraryEntry>) {
    for file in fs::read_dir(folder.join(within)).into_iter().flatten().flatten() {
        let (path, within) = (file.path(), within.join(file.file_name()));
        if file.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if is_yaml(&path) {
            entries.push(LibraryEntry::new(&within, Origin::File(path)));
        } else if path.is_dir() && within.components().count() <= DEEPEST_FOLDER {
            collect(folder, &within, entries);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_patch_and_song_loads_and_has_a_name_of_its_own() {
        let (patches, songs) = (Collection::Patches.built_in(), Collection::Songs.built_in());
        assert!(find(&songs, DEMO_SONG).is_some());
        for entry in &patches {
            entry.patch(Path::new(".")).and_then(Loaded::complete).unwrap_or_else(|faults| panic!("{faults}"));
            assert_eq!(find(&patches, &entry.name), Some(entry));
        }
        for entry in &songs {
            entry.song().and_then(Loaded::complete).unwrap_or_else(|faults| panic!("{faults}"));
        }
    }

    #[test]
    fn a_new_song_is_valid_and_has_instruments() {
        let song = new_song();
        assert_eq!(song.validate(), Ok(()));
        assert!(song.instruments.len() >= 3);
    }
}
