//! Reads songs and patches from their YAML trees, noting every fault on the way.

mod graph;
mod midi;
mod nest;
mod patch;
mod pattern;
mod pipe;
mod song;
mod tuning;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use nest::nested_graph;

use super::fault::{Fault, Faults, Loaded};
use super::limits::check_memory;
use super::yaml::{Checker, Node};
use super::{SongOrPatch, YamlKind};
use crate::modules::Audio;
use crate::song::{Patch, Song};

/// Where text comes from, which decides what its references mean.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// Embedded in the program, at this path. It refers only to what is embedded too.
    BuiltIn(&'static str),
}

impl Origin {
    pub fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::BuiltIn(path) => Path::new(path),
        }
    }

    /// The same however the file was reached.
    fn identity(&self) -> Self {
        match self {
            Self::File(path) => Self::File(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::BuiltIn(_) => self.clone(),
        }
    }

    fn folder(&self) -> &Path {
        self.path().parent().unwrap_or(Path::new(""))
    }

    fn stem(&self) -> String {
        super::names::clean(&self.path().file_stem().unwrap_or_default().to_string_lossy()).into()
    }
}

/// Reads one file.
struct Reader<'a> {
    check: Checker,
    origin: &'a Origin,
    references: &'a mut References,
}

/// What a file and all the files that it refers to have in common.
#[derive(Default)]
struct References {
    /// The outermost file's, from which the paths of sounds are given.
    folder: PathBuf,
    /// The files being read, outermost first.
    chain: Vec<Origin>,
    /// `None` for one that has faults.
    patches: HashMap<Origin, Option<Patch>>,
    sounds: HashMap<PathBuf, Arc<Audio>>,
    sound_bytes: usize,
    warnings: Vec<Fault>,
    /// Every file that was asked for, whether or not it could be read.
    files: Vec<PathBuf>,
    /// Whether no file may be opened. `sounds` then holds all that there are, by their paths as written.
    is_sealed: bool,
}

pub fn song(text: &str, origin: &Origin) -> Result<Loaded<Song>, Faults> {
    outermost(Checker::open(text, origin.path())?, origin, |reader, root| reader.whole_song(root))
}

pub fn patch(text: &str, origin: &Origin) -> Result<Loaded<Patch>, Faults> {
    outermost(Checker::open(text, origin.path())?, origin, |reader, root| reader.whole_patch(root))
}

/// A patch with no sound missing, and the other files that it refers to, which are known even if it has faults.
pub fn patch_and_files(text: &str, origin: &Origin) -> (Result<Patch, Faults>, Vec<PathBuf>) {
    let mut references = References { folder: origin.folder().into(), ..References::default() };
    (references.complete_patch(text, origin), references.files)
}

/// A patch that refers to nothing but these `sounds`. No file is opened.
pub fn sealed_patch(text: &str, origin: &Origin, sounds: HashMap<PathBuf, Arc<Audio>>) -> Result<Patch, Faults> {
    References { sounds, is_sealed: true, ..References::default() }.complete_patch(text, origin)
}

/// A song or a patch, from what [`Checker::open`] has made of its text.
pub fn song_or_patch(opened: (Checker, Node), origin: &Origin) -> Result<Loaded<SongOrPatch>, Faults> {
    outermost(opened, origin, |reader, root| match YamlKind::of(root) {
        YamlKind::Patch => SongOrPatch::Patch(reader.whole_patch(root)),
        YamlKind::Song | YamlKind::Other => SongOrPatch::Song(reader.whole_song(root)),
    })
}

fn outermost<T>(
    opened: (Checker, Node),
    origin: &Origin,
    read: impl FnOnce(&mut Reader, &Node) -> T,
) -> Result<Loaded<T>, Faults> {
    let mut references = References { folder: origin.folder().into(), ..References::default() };
    match references.read(opened, origin, read) {
        Ok(value) => Ok(Loaded { value, warnings: references.warnings }),
        Err(faults) => Err(Faults([faults.0, references.warnings].concat())),
    }
}

impl References {
    fn complete_patch(&mut self, text: &str, origin: &Origin) -> Result<Patch, Faults> {
        let value = self.read(Checker::open(text, origin.path())?, origin, |reader, root| reader.whole_patch(root))?;
        Loaded { value, warnings: std::mem::take(&mut self.warnings) }.complete()
    }

    fn read<T>(
        &mut self,
        (check, root): (Checker, Node),
        origin: &Origin,
        read: impl FnOnce(&mut Reader, &Node) -> T,
    ) -> Result<T, Faults> {
        if root.is_blank() {
            return Err(Faults(vec![check.fault_at(1, "the file is empty")]));
        }
        self.chain.push(origin.identity());
        let mut reader = Reader { check, origin, references: self };
        let value = read(&mut reader, &root);
        let result = reader.check.finish(value);
        self.chain.pop();
        result
    }
}

impl Reader<'_> {
    fn whole_song(&mut self, root: &Node) -> Song {
        let song = self.song(root);
        self.check_sums(&song, root.get("instruments").unwrap_or(root));
        song
    }

    fn whole_patch(&mut self, root: &Node) -> Patch {
        let patch = self.patch_file(root);
        self.check_sums(&Song::new(vec![patch.clone()], 1, 1), root);
        patch
    }

    /// Once every part is right, what remains are the limits on what the parts add up to.
    fn check_sums(&mut self, song: &Song, node: &Node) {
        if self.check.count() == 0 {
            self.check.take(node.line, song.validate().and_then(|()| check_memory(song)));
        }
    }

    /// The file that a path in this file means. Either kind of slash will do.
    fn beside(&self, written: &str) -> PathBuf {
        super::paths::resolve(self.origin.folder(), written)
    }
}
