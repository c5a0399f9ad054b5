//! Saves songs and patches: with their comments, over nothing unexpected, and only if they will open again.

use std::io::{self, Write};
use std::path::Path;

use super::fingerprint::{Fingerprint, stable_hash};
use super::limits::{MEGABYTE, TEXT_BYTES, YAML_NODES};
use super::{Faults, Replacement, comments, io_cause, patch_text, paths, song_text, text, versions, yaml};
use crate::song::{Patch, Song};

/// Saves a song over whatever its file holds.
#[cfg(test)]
pub fn save_song(path: &Path, song: &Song) -> Result<(), Faults> {
    save_song_as(Some(path), path, song, Fingerprint::of(path)).map(drop)
}

/// Saves a song with the comments of the file that it came `from`, and with the paths of its sounds as they are from
/// the new place. It fails if the file there is no longer `old`, whose content is kept among the [`versions`].
pub fn save_song_as(from: Option<&Path>, to: &Path, song: &Song, old: Fingerprint) -> Result<Fingerprint, Faults> {
    let mut song = song.clone();
    paths::relocate_song(&mut song, from.map_or(Path::new("."), paths::folder_of), paths::folder_of(to));
    save(from, to, song_text(&song), old)
}

/// Saves a patch whose sounds' paths start from `folder`, keeping the comments of the file that it replaces.
pub fn save_patch(path: &Path, patch: &Patch, folder: &Path) -> Result<(), Faults> {
    save(Some(path), path, moved_patch_text(patch, folder, path), Fingerprint::of(path)).map(drop)
}

/// As [`save_song_as`].
pub fn save_patch_as(from: &Path, to: &Path, patch: &Patch, old: Fingerprint) -> Result<(), Faults> {
    save(Some(from), to, moved_patch_text(patch, paths::folder_of(from), to), old).map(drop)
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

fn moved_patch_text(patch: &Patch, folder: &Path, to: &Path) -> String {
    let mut patch = patch.clone();
    paths::relocate_patch(&mut patch, folder, paths::folder_of(to));
    patch_text(&patch)
}

fn save(commented: Option<&Path>, path: &Path, text: String, old: Fingerprint) -> Result<Fingerprint, Faults> {
    let text = match commented.map(text::read_text) {
        Some(Ok(old)) => comments::carry_over(&old, text),
        _ => text,
    };
    let failure = |cause: String| Faults::of_file(path, format!("not saved: {cause}"));
    check_text(&text).map_err(failure)?;
    if let Some(old) = text::read_bytes(path, TEXT_BYTES).ok().filter(|old| old != text.as_bytes()) {
        // A data folder that is full or missing must not stand in the way of the save itself.
        _ = versions::keep(path, &old);
    }
    replace(path, text.as_bytes(), old).map_err(|error| failure(io_cause(&error)))?;
    Ok(Fingerprint::Content(stable_hash(text.as_bytes())))
}

fn replace(path: &Path, content: &[u8], old: Fingerprint) -> io::Result<()> {
    let mut replacement = Replacement::new(path)?;
    replacement.write_all(content)?;
    replacement.sync()?;
    // As late as can be, since syncing may take a second.
    if ![old, Fingerprint::NoFile].contains(&Fingerprint::of(path)) {
        return Err(io::Error::other("another program has just changed the file; try again"));
    }
    replacement.commit()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changes_during_a_save_is_left_as_the_other_program_wrote_it() {
        let folder = tempfile::tempdir().unwrap();
        let (path, song) = (folder.path().join("song.yaml"), Song::new(Vec::new(), 1, 1));
        let ours = save_song_as(None, &path, &song, Fingerprint::NoFile).unwrap();
        assert_eq!(ours, Fingerprint::of(&path));
        std::fs::write(&path, "theirs").unwrap();
        assert!(save_song_as(None, &path, &song, ours).unwrap_err().to_string().contains("has just changed"));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");
    }

    #[test]
    fn a_text_that_would_not_open_is_refused() {
        assert!(check_text(&"- a\n".repeat(YAML_NODES + 1)).unwrap_err().contains("keys and values"));
        assert_eq!(check_text(&format!("a: '{}'", ",".repeat(YAML_NODES))), Ok(()));
    }
}
