//! How much decoding the reading of a song may do, and which sounds it need not decode again.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::limits::QUICK_SOUND_BYTES;
use super::sound_sources::{self, Stamped};
use crate::modules::{Audio, SoundFile};
use crate::song::Song;

/// By default, every sound is decoded.
#[derive(Clone, Default)]
pub struct SoundLoading {
    /// Sounds beyond this many decoded bytes are skipped.
    pub(super) budget: Option<usize>,
    by_file: HashMap<Stamped, Arc<Audio>>,
    /// A folder that the text refers to by its name alone, though it does not lie beside the song.
    folder: Option<PathBuf>,
}

impl SoundLoading {
    /// Takes the embedded sounds of `song` for the files that they were saved in, so that they are held only once.
    pub fn sharing_with(song: &Song) -> Self {
        let embedded = song.sounds().into_iter().filter(|sound| sound.is_embedded).flat_map(|sound| &sound.audio);
        let files = embedded.flat_map(|audio| sound_sources::files_of(audio).into_iter().map(|it| (it, audio.clone())));
        Self { by_file: files.collect(), ..Self::default() }
    }

    /// Decodes only as much as takes a moment. [`has_skipped_sounds`] tells whether that was enough.
    pub fn quick(self) -> Self {
        Self { budget: Some(QUICK_SOUND_BYTES), ..self }
    }

    /// Decodes nothing.
    pub fn none(self) -> Self {
        Self { budget: Some(0), ..self }
    }

    pub fn with_folder(self, folder: PathBuf) -> Self {
        Self { folder: Some(folder), ..self }
    }

    /// The file that a path means, if it lies in the folder of [`SoundLoading::with_folder`].
    pub(super) fn in_folder(&self, written: &str) -> Option<PathBuf> {
        let (folder, (first, rest)) = (self.folder.as_ref()?, written.split_once('/')?);
        (folder.file_name()? == first).then(|| folder.join(rest))
    }

    pub(super) fn known_file(&self, path: &Path) -> Option<Arc<Audio>> {
        (!self.by_file.is_empty()).then(|| self.by_file.get(&sound_sources::stamped(path)?).cloned())?
    }
}

/// What stands for a sound that was skipped. No other embedded sound lacks its audio.
pub(super) fn skipped_sound(path: &str) -> SoundFile {
    SoundFile { is_embedded: true, ..SoundFile::new(path, None) }
}

/// Whether a song was read with too small a budget, and so must be read again before it is used.
pub fn has_skipped_sounds(song: &Song) -> bool {
    song.sounds().iter().any(|sound| sound.is_embedded && sound.audio.is_none())
}
