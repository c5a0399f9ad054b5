//! A recovery file with the folder of its sounds, and how those that ended instances left are found.
//!
//! A file's name starts with a key made from the song's path, and is otherwise the instance's own. The instance holds
//! a lock beside it for as long as it lives, however it ends, so a file whose lock is free was left behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::files::sound_folder::SoundFolder;
use crate::files::{self, Fingerprint, SoundLoading};
use crate::song::Song;

/// The first line of a recovery file is this comment, and then the fingerprint of the work's base.
pub const BASE: &str = "# Unsaved edits to a file whose fingerprint was ";

/// The sole right to a recovery file.
pub struct LockedFile {
    pub file: PathBuf,
    _lock: File,
}

impl LockedFile {
    pub fn new(song: Option<&Path>) -> io::Result<Self> {
        let folder = folder()?;
        files::folders::create_private(&folder)?;
        let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        Self::take(folder.join(format!("{}{time}-{}.yaml", key(song), std::process::id())))
    }

    fn take(file: PathBuf) -> io::Result<Self> {
        // Windows cannot lock a file that is open only for appending.
        let lock = File::options().create(true).read(true).append(true).open(file.with_extension("lock"))?;
        match lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => Err(io::ErrorKind::WouldBlock.into()),
            // On a file system with no locks, an offer too many is better than no recovery.
            _ => Ok(Self { file, _lock: lock }),
        }
    }

    fn sounds(&self) -> PathBuf {
        SoundFolder::beside(&self.file).path().into()
    }

    pub fn remove(self) {
        fs::remove_file(&self.file).ok();
        fs::remove_dir_all(self.sounds()).ok();
        fs::remove_file(self.file.with_extension("lock")).ok();
    }
}

/// A recovery file that no running instance owns. No other instance offers it while this is held.
pub struct RecoveryFile {
    pub(super) claim: LockedFile,
    pub written: SystemTime,
}

impl RecoveryFile {
    /// Those of a song, or of songs that never had a file.
    pub fn all_for(song: Option<&Path>) -> Vec<Self> {
        remove_stray_sounds();
        let key = key(song);
        let entries = folder().and_then(fs::read_dir).into_iter().flatten().flatten();
        let is_ours = |name: &str| name.starts_with(&key) && name.ends_with(".yaml");
        entries
            .filter(|entry| entry.file_name().to_str().is_some_and(is_ours))
            .filter_map(|entry| LockedFile::take(entry.path()).ok())
            .filter_map(|claim| Some(Self { written: fs::metadata(&claim.file).ok()?.modified().ok()?, claim }))
            .collect()
    }

    /// Whether the song's `file` has been given other content since this work was kept.
    pub fn is_older_than(&self, file: &Path) -> bool {
        let Ok(file_written) = fs::metadata(file).and_then(|about| about.modified()) else { return false };
        let text = files::read_text(&self.claim.file).unwrap_or_default();
        match text.lines().next().and_then(|line| line.strip_prefix(BASE)) {
            Some(base) => base != Fingerprint::of(file).to_string(),
            // Version 0.1 wrote no base. Times are second best: clocks differ, and a copy renews them.
            None => self.written < file_written,
        }
    }

    /// Its references are followed from `original`, where it belongs.
    pub fn song(&self, original: Option<&Path>, loading: SoundLoading) -> Result<Song, String> {
        let (text, loading) = (files::read_text(&self.claim.file), loading.with_folder(self.claim.sounds()));
        let loaded =
            text.and_then(|text| files::parse_song_with(&text, original.unwrap_or(Path::new("untitled")), loading));
        loaded
            .map(|loaded| loaded.value)
            .map_err(|faults| format!("{} ({})", self.claim.file.display(), faults.summary()))
    }

    pub fn discard(self) {
        self.claim.remove();
    }
}

/// An instance that is killed while it stores its first sounds leaves them with no recovery file.
fn remove_stray_sounds() {
    let folders = folder().and_then(fs::read_dir).into_iter().flatten().flatten().map(|entry| entry.path());
    let files =
        folders.filter(|path| SoundFolder::beside(path).path() == path).map(|sounds| sounds.with_extension("yaml"));
    let claims = files.filter(|file| !file.exists()).filter_map(|file| LockedFile::take(file).ok());
    claims.filter(|claim| !claim.file.exists()).for_each(LockedFile::remove);
}

fn folder() -> io::Result<PathBuf> {
    Ok(files::folders::state().ok_or_else(|| io::Error::other("there is no home folder"))?.join("recovery"))
}

fn key(song: Option<&Path>) -> String {
    song.map_or_else(|| "no-file".to_owned(), files::versions::key_of) + "-"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recovery_file_has_one_owner_at_a_time_and_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("work.yaml");
        let owner = LockedFile::take(file.clone()).unwrap();
        fs::write(&file, "work").unwrap();
        fs::create_dir(owner.sounds()).and_then(|()| fs::write(owner.sounds().join("take.wav"), "sound")).unwrap();
        assert_eq!(LockedFile::take(file).err().map(|error| error.kind()), Some(io::ErrorKind::WouldBlock));
        owner.remove();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
