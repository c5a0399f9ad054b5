//! One file in a bundle, and the paths by which it refers to the others.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::archive::{Bundle, Entry};
use crate::files::fault::{Faults, quoted};
use crate::files::limits::{MEGABYTE, TEXT_BYTES};
use crate::files::{is_yaml, paths, text};

pub(super) const SONG: &str = "song.yaml";
const NOT_THERE: &str = "it is not in the bundle";

/// A place in a bundle, whether or not a file is there.
#[derive(Clone)]
pub struct BundledFile {
    bundle: Arc<Bundle>,
    name: String,
    /// What faults call it: `tune.pintrack/song.yaml`.
    path: PathBuf,
}

impl Bundle {
    /// The `song.yaml` nearest the top, since zipping a folder puts all within that. Failing that, the only YAML file there.
    pub fn song(self: &Arc<Self>) -> Result<BundledFile, Faults> {
        let is_shown = |name: &&str| !name.split('/').any(|part| part.starts_with('.'));
        let names = self.entries().iter().map(|entry| entry.name.as_str());
        let mut names: Vec<_> = names.filter(is_shown).filter(|name| is_yaml(name.as_ref())).collect();
        let is_usual = |name: &&str| Path::new(name).file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("song"));
        if names.iter().any(is_usual) {
            names.retain(is_usual);
        }
        let depth = |name: &&str| name.matches('/').count();
        let least = names.iter().map(depth).min();
        names.retain(|name| Some(depth(name)) == least);
        let cause = match names[..] {
            [name] => return Ok(BundledFile::new(self, name)),
            [] => format!("this is a zip archive with no `{SONG}` in it"),
            [first, second, ..] => {
                format!("both {} and {} could be the song; put one `{SONG}` at the top", quoted(first), quoted(second))
            }
        };
        Err(Faults::of_file(self.path(), cause))
    }
}

impl BundledFile {
    fn new(bundle: &Arc<Bundle>, name: &str) -> Self {
        let name = bundle.find(name).map_or(name, |entry| &entry.name);
        let mut path = bundle.path().as_os_str().to_owned();
        path.push(format!("/{name}"));
        Self { bundle: Arc::clone(bundle), name: name.into(), path: path.into() }
    }

    /// From the top of the bundle.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What a path in this file means. This error and those below are causes, without the path.
    pub fn beside(&self, written: &str) -> Result<Self, String> {
        let name = paths::beside_within(&self.name, written.trim());
        Ok(Self::new(&self.bundle, &name.ok_or("it lies outside the bundle")?))
    }

    /// The names of the files in it, if it is a folder.
    pub fn files(&self) -> Result<Vec<String>, String> {
        let names = self.bundle.entries().iter().map(|entry| entry.name.as_str());
        paths::names_in(&self.name, names).ok_or_else(|| NOT_THERE.into())
    }

    pub fn entry(&self) -> Result<&Entry, String> {
        self.bundle.find(&self.name).ok_or_else(|| NOT_THERE.into())
    }

    /// Its first `length` bytes, if it is longer than that.
    pub fn start(&self, length: usize) -> Option<Vec<u8>> {
        self.bundle.read_start(self.entry().ok().filter(|entry| entry.size > length as u64)?, length)
    }

    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        self.bundle.read(self.entry()?)
    }

    pub fn text(&self) -> Result<String, String> {
        if self.entry()?.size > TEXT_BYTES as u64 {
            return Err(format!("the file is larger than the limit of {} MB", TEXT_BYTES / MEGABYTE));
        }
        text::text_of(&self.bytes()?)
    }
}

impl fmt::Debug for BundledFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

impl PartialEq for BundledFile {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl Eq for BundledFile {}

impl Hash for BundledFile {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path.hash(state);
    }
}
