//! Saves songs and patches: with their comments, over nothing unexpected, and only if they will open again.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::bundle::{self, Bundle};
use super::fingerprint::{Fingerprint, stable_hash};
use super::limits::{MEGABYTE, QUICK_SOUND_BYTES, TEXT_BYTES, YAML_NODES};
use super::sound_folder::SoundFolder;
use super::{
    Faults, Replacement, comments, has_extension, io_cause, is_same_file, patch_text, paths, song_text, text, versions,
    yaml,
};
use crate::modules::SoundFile;
use crate::song::{Patch, Song};

/// Writing and syncing one more file takes about as long as this many bytes do.
const BYTES_FOR_A_FILE: usize = MEGABYTE / 8;

/// A save whose slow part is done, on whichever thread. Dropped, it leaves the song's file as it was.
pub struct PreparedSave {
    replacement: Replacement,
    path: PathBuf,
    old: Fingerprint,
    new: Fingerprint,
}

/// Saves a song over whatever its file holds.
#[cfg(test)]
pub fn save_song(path: &Path, song: &Song) -> Result<(), Faults> {
    prepare_song(Some(path), path, song, Fingerprint::of(path))?.commit().map(drop)
}

/// Prepares to save a song with the comments of the file that it came `from`, and with the paths of its sounds as they
/// are from the new place. The file there must still be `old`, whose content is kept among the [`versions`].
pub fn prepare_song(from: Option<&Path>, to: &Path, song: &Song, old: Fingerprint) -> Result<PreparedSave, Faults> {
    let folder = from.map_or(Path::new("."), paths::folder_of);
    PreparedSave::new(to, old, |file| {
        if saves_as_bundle(from, to) {
            let earlier = from.filter(|from| bundle::is_bundle(from)).and_then(|from| Bundle::open(from).ok());
            let text_of = |song: &Song| finished_text(from, song_text(song));
            let mut file = BufWriter::new(file);
            let entries = bundle::write_song(&mut file, song, folder, earlier.as_ref(), text_of)?;
            return file.flush().map(|()| Fingerprint::of_bundle(&entries)).map_err(|error| io_cause(&error));
        }
        let mut song = song.clone();
        paths::relocate_song(&mut song, folder, paths::folder_of(to));
        SoundFolder::beside(to).store_all(|store| song.change_sounds(|sound| sound.is_embedded, store))?;
        write_text(file, &finished_text(from, song_text(&song))?)
    })
}

/// Whether a song's sounds make its save take more than a moment.
pub fn is_slow_to_save_song(from: Option<&Path>, to: &Path, song: &Song) -> bool {
    let is_large =
        |path: &Path| bundle::is_bundle(path) && path.metadata().is_ok_and(|it| it.len() > QUICK_SOUND_BYTES as u64);
    let has_long_sounds = match saves_as_bundle(from, to) {
        true => song.sound_bytes() > QUICK_SOUND_BYTES || from.is_some_and(is_large),
        false => is_slow_to_store(to, song.sounds()),
    };
    has_long_sounds || is_large(to)
}

/// Whether it takes more than a moment to write those `sounds` that are embedded beside the file at `path`.
pub fn is_slow_to_store(path: &Path, sounds: Vec<&SoundFile>) -> bool {
    let (mut folder, mut seen) = (SoundFolder::beside(path), HashSet::new());
    let unstored = sounds.into_iter().filter(|sound| sound.is_embedded && folder.find(sound).is_none());
    let unstored = unstored.flat_map(|sound| &sound.audio).filter(|audio| seen.insert(Arc::as_ptr(audio)));
    unstored.map(|audio| audio.bytes() + BYTES_FOR_A_FILE).sum::<usize>() > QUICK_SOUND_BYTES
}

/// A bundle that is saved in place stays one, whatever it is called.
fn saves_as_bundle(from: Option<&Path>, to: &Path) -> bool {
    has_extension(to, &[bundle::EXTENSION]) || from.is_some_and(|from| is_same_file(from, to) && bundle::is_bundle(to))
}

/// Saves a patch whose sounds' paths start from `folder`, keeping the comments of the file that it replaces.
pub fn save_patch(path: &Path, patch: &Patch, folder: &Path) -> Result<(), Faults> {
    save_patch_from(path, folder, path, patch, Fingerprint::of(path))
}

/// As [`prepare_song`], and then the save is made.
pub fn save_patch_as(from: &Path, to: &Path, patch: &Patch, old: Fingerprint) -> Result<(), Faults> {
    save_patch_from(from, paths::folder_of(from), to, patch, old)
}

fn save_patch_from(commented: &Path, folder: &Path, to: &Path, patch: &Patch, old: Fingerprint) -> Result<(), Faults> {
    let prepared = PreparedSave::new(to, old, |file| {
        if has_extension(to, &[bundle::EXTENSION]) {
            return Err("a bundle holds a song, and this is a patch; give a name that ends in .yaml".into());
        }
        let mut patch = patch.clone();
        paths::relocate_patch(&mut patch, folder, paths::folder_of(to));
        SoundFolder::beside(to).store_all(|mut store| patch.change_sounds(&mut store))?;
        write_text(file, &finished_text(Some(commented), patch_text(&patch))?)
    });
    prepared?.commit().map(drop)
}

/// Refuses a text that is too large to be read again.
pub fn check_text(text: &str) -> Result<(), String> {
    if text.len() > TEXT_BYTES {
        return Err(format!("it would pass the limit of {} MB", TEXT_BYTES / MEGABYTE));
    }
    // Each of these marks starts at most two keys or values, so parsing is seldom needed.
    let marks =
        text.as_bytes().array_windows().filter(|pair| matches!(pair, [b':' | b',' | b'[', _] | [b'-', b' '])).count();
    if 2 * marks < YAML_NODES {
        return Ok(());
    }
    let opened = yaml::Checker::open(text, Path::new(""));
    opened.map(drop).map_err(|faults| faults.0.into_iter().take(1).map(|fault| fault.cause).collect())
}

/// The text with the comments of a YAML file or a bundle, if it will open again.
fn finished_text(commented: Option<&Path>, text: String) -> Result<String, String> {
    let old = commented.and_then(|path| match bundle::is_bundle(path) {
        true => Bundle::open(path).ok()?.song().ok()?.text().ok(),
        false => text::read_text(path).ok(),
    });
    let text = match old {
        Some(old) => comments::carry_over(&old, text),
        None => text,
    };
    check_text(&text).map(|()| text)
}

fn write_text(file: &mut Replacement, text: &str) -> Result<Fingerprint, String> {
    file.write_all(text.as_bytes()).map_err(|error| io_cause(&error))?;
    Ok(Fingerprint::Content(stable_hash(text.as_bytes())))
}

impl PreparedSave {
    /// `write` is called only if the file can be replaced, so that a refused save leaves no sounds behind.
    fn new(
        path: &Path,
        old: Fingerprint,
        write: impl FnOnce(&mut Replacement) -> Result<Fingerprint, String>,
    ) -> Result<Self, Faults> {
        let failure = |cause: String| not_saved(path, &cause);
        let mut replacement = Replacement::new(path).map_err(|error| failure(io_cause(&error)))?;
        let new = write(&mut replacement).map_err(failure)?;
        replacement.sync().map_err(|error| failure(io_cause(&error)))?;
        if Fingerprint::of(path) != new {
            // A data folder that is full or missing must not stand in the way of the save itself.
            _ = versions::keep(path);
        }
        Ok(Self { replacement, path: path.into(), old, new })
    }

    /// Renames the new file into place, and gives its fingerprint.
    pub fn commit(self) -> Result<Fingerprint, Faults> {
        // As late as can be, since writing and syncing may take seconds.
        let outcome = match [self.old, Fingerprint::NoFile].contains(&Fingerprint::of(&self.path)) {
            true => self.replacement.commit(),
            false => Err(io::Error::other("another program has just changed the file; try again")),
        };
        outcome.map(|()| self.new).map_err(|error| not_saved(&self.path, &io_cause(&error)))
    }
}

fn not_saved(path: &Path, cause: &str) -> Faults {
    Faults::of_file(path, format!("not saved: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changes_during_a_save_is_left_as_the_other_program_wrote_it() {
        let folder = tempfile::tempdir().unwrap();
        let (path, song) = (folder.path().join("song.yaml"), Song::new(Vec::new(), 1, 1));
        let save = |old| prepare_song(None, &path, &song, old)?.commit();
        let ours = save(Fingerprint::NoFile).unwrap();
        assert_eq!(ours, Fingerprint::of(&path));
        std::fs::write(&path, "theirs").unwrap();
        assert!(save(ours).unwrap_err().to_string().contains("has just changed"));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");
    }

    #[test]
    fn a_text_that_would_not_open_is_refused() {
        assert!(check_text(&"- a\n".repeat(YAML_NODES + 1)).unwrap_err().contains("keys and values"));
        assert_eq!(check_text(&format!("a: '{}'", ",".repeat(YAML_NODES))), Ok(()));
    }
}
