//! What a file held before each of its last saves, kept in the user's data folder.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::bundle::{self, Bundle};
use super::fault::{Faults, Loaded};
use super::fingerprint::stable_hash;
use super::limits::TEXT_BYTES;
use super::{
    SoundLoading, file_stem_for, folders, is_yaml, kept_bundles, open, paths, read_bytes, read_text, replace_file,
};
use crate::song::Song;

/// For each file.
const KEPT: usize = 20;
/// For the versions of one bundle together, in which each sound counts once.
const KEPT_BUNDLE_BYTES: u64 = 1 << 30;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Version {
    /// The kept copy.
    pub path: PathBuf,
    /// When this content was written.
    pub saved: SystemTime,
    number: u64,
}

impl Version {
    /// The song as it was. Its references are followed from `original`, where it stood.
    pub fn song(&self, original: &Path, loading: SoundLoading) -> Result<Loaded<Song>, Faults> {
        if kept_bundles::is_list(&self.path) {
            return open::bundled_song(kept_bundles::open(&self.path, original)?, loading);
        }
        open::parse_song_with(&read_text(&self.path)?, original, loading)
    }

    /// Whether it takes more than a moment to open, however few of its sounds are decoded.
    pub fn is_large_bundle(&self) -> bool {
        kept_bundles::is_list(&self.path) && kept_bundles::is_large(&self.path)
    }
}

/// The kept versions of a file, newest first.
pub fn list(original: &Path) -> Vec<Version> {
    let is_kept = |path: &Path| is_yaml(path) || kept_bundles::is_list(path);
    let version = |path: PathBuf| {
        let (number, seconds) = path.file_stem()?.to_str().filter(|_| is_kept(&path))?.split_once('-')?;
        let saved = SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(seconds.parse().ok()?))?;
        Some(Version { number: number.parse().ok()?, saved, path })
    };
    let files = folder(original).and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let mut versions: Vec<_> = files.filter_map(|file| version(file.path())).collect();
    versions.sort_by_key(|version| std::cmp::Reverse(version.number));
    versions
}

/// Keeps what a file holds now, and forgets the oldest beyond [`KEPT`].
pub(super) fn keep(original: &Path) -> io::Result<()> {
    let bundle = bundle::is_bundle(original).then(|| Bundle::open(original).ok()).flatten();
    let (content, extension) = match &bundle {
        Some(bundle) => (kept_bundles::list_of(bundle), kept_bundles::LIST_EXTENSION),
        None => (read_bytes(original, TEXT_BYTES).map_err(io::Error::other)?, "yaml"),
    };
    let versions = list(original);
    if versions.first().is_some_and(|newest| fs::read(&newest.path).is_ok_and(|kept| kept == content)) {
        return Ok(());
    }
    let folder = folder(original).ok_or(io::ErrorKind::NotFound)?;
    folders::create_private(&folder)?;
    let number = versions.first().map_or(1, |newest| newest.number + 1);
    let seconds =
        fs::metadata(original)?.modified()?.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs();
    bundle.iter().try_for_each(|bundle| kept_bundles::keep_entries(bundle, &folder))?;
    let newest = folder.join(format!("{number}-{seconds}.{extension}"));
    replace_file(&newest, &content)?;
    versions.iter().skip(KEPT - 1).try_for_each(|old| fs::remove_file(&old.path))?;
    let kept = std::iter::once(&newest).chain(versions.iter().take(KEPT - 1).map(|version| &version.path));
    kept_bundles::trim(&folder, kept.filter(|path| kept_bundles::is_list(path)), KEPT_BUNDLE_BYTES)
}

fn folder(original: &Path) -> Option<PathBuf> {
    Some(folders::data()?.join("versions").join(key_of(original)))
}

/// A file name that stands for a path, the same in every run: the file's own name, then a hash of where it is.
pub fn key_of(original: &Path) -> String {
    let name = original.file_name().unwrap_or_default();
    let real =
        original.canonicalize().or_else(|_| paths::folder_of(original).canonicalize().map(|folder| folder.join(name)));
    let real = real.unwrap_or_else(|_| original.into());
    let hash = stable_hash(real.as_os_str().as_encoded_bytes());
    format!("{}-{hash:016x}", file_stem_for(&real.file_stem().unwrap_or_default().to_string_lossy()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::save_song;

    #[test]
    fn the_last_versions_are_kept_newest_first_and_load() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song.yaml");
        let mut song = Song::new(Vec::new(), 1, 4);
        for tempo in (100..=125).chain([125]) {
            song.tempo = tempo.into();
            save_song(&path, &song).unwrap();
        }
        let tempos: Vec<_> = list(&path)
            .iter()
            .map(|version| version.song(&path, SoundLoading::default()).unwrap().value.tempo)
            .collect();
        assert_eq!(tempos, (105..125).rev().map(f64::from).collect::<Vec<_>>());
        assert_eq!(list(&folder.path().join("other.yaml")), []);
    }
}
