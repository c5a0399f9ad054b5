//! Lists the library's patches, songs and themes: those that are built in, and those that the user's folders add.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use super::embedded::EMBEDDED;
use super::fault::Faults;
use super::origin::Origin;
use super::{bundle, folders, has_extension, is_yaml, paths, printable};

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
            let is_listed =
                |path: &Path| is_yaml(path) || (self == Self::Songs && has_extension(path, &[bundle::EXTENSION]));
            collect(&folder, Path::new(""), &is_listed, &mut entries);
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
    /// The name by which [`find`] gives it and no other.
    pub fn reference(&self) -> String {
        format!("{}/{}", self.group, self.name)
    }

    fn new(within_collection: &Path, origin: Origin) -> Self {
        let name = printable(&within_collection.file_stem().unwrap_or_default().to_string_lossy());
        let group = printable(&paths::with_slashes(within_collection.parent().unwrap_or(Path::new(""))));
        Self { name, group, origin }
    }

    pub fn text(&self) -> Result<Cow<'static, str>, Faults> {
        self.origin.text().map_err(|cause| Faults::of_file(self.origin.path(), cause))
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

fn collect(folder: &Path, within: &Path, is_listed: &impl Fn(&Path) -> bool, entries: &mut Vec<LibraryEntry>) {
    for file in fs::read_dir(folder.join(within)).into_iter().flatten().flatten() {
        let (path, within) = (file.path(), within.join(file.file_name()));
        if file.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if is_listed(&path) {
            entries.push(LibraryEntry::new(&within, Origin::File(path)));
        } else if path.is_dir() && within.components().count() <= DEEPEST_FOLDER {
            collect(folder, &within, is_listed, entries);
        }
    }
}
