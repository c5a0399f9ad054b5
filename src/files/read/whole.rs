//! Reads a whole song or patch, with all that it refers to.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::kind::{SongOrPatch, YamlKind};
use super::reader::{FileReader, References};
use crate::files::yaml::{Checker, Node};
use crate::files::{Faults, Loaded, Origin, SoundLoading, check_memory};
use crate::modules::Audio;
use crate::song::{Patch, Song};

pub fn song(text: &str, origin: &Origin, loading: SoundLoading) -> Result<Loaded<Song>, Faults> {
    outermost(Checker::open(text, origin.path())?, origin, loading, |reader, root| reader.whole_song(root))
}

pub fn patch(text: &str, origin: &Origin, loading: SoundLoading) -> Result<Loaded<Patch>, Faults> {
    outermost(Checker::open(text, origin.path())?, origin, loading, |reader, root| reader.whole_patch(root))
}

/// A patch with no sound missing, and the other files that it refers to, which are known even if it has faults.
pub fn patch_and_files(text: &str, origin: &Origin) -> (Result<Patch, Faults>, Vec<PathBuf>) {
    let mut references = References { folder: origin.folder().into(), ..References::default() };
    (references.complete_patch(text, origin), references.files)
}

/// A patch that refers to nothing but these `sounds`. No file is opened.
pub fn self_contained_patch(
    text: &str,
    origin: &Origin,
    sounds: HashMap<PathBuf, Arc<Audio>>,
) -> Result<Patch, Faults> {
    References { included: sounds, is_self_contained: true, ..References::default() }.complete_patch(text, origin)
}

/// A song or a patch, from what [`Checker::open`] has made of its text.
pub fn song_or_patch(opened: (Checker, Node), origin: &Origin) -> Result<Loaded<SongOrPatch>, Faults> {
    outermost(opened, origin, SoundLoading::default(), |reader, root| match YamlKind::of(root) {
        YamlKind::Patch => SongOrPatch::Patch(reader.whole_patch(root)),
        YamlKind::Song | YamlKind::Other => SongOrPatch::Song(reader.whole_song(root)),
    })
}

fn outermost<T>(
    opened: (Checker, Node),
    origin: &Origin,
    loading: SoundLoading,
    read: impl FnOnce(&mut FileReader, &Node) -> T,
) -> Result<Loaded<T>, Faults> {
    let mut references = References { folder: origin.folder().into(), loading, ..References::default() };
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
}

impl FileReader<'_> {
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
}
