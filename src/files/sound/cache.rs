//! Remembers which files are in memory, so that each is held once however often it is loaded.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, SystemTime};

use super::extent::Decoded;
use crate::modules::Audio;

/// The coarsest step of any file system's times. A file that is younger can change and keep its time.
const TIME_STEP: Duration = Duration::from_secs(2);
/// The sounds that are no longer held are forgotten whenever the entries are a multiple of this.
const SWEEP_ENTRIES: usize = 64;

/// By canonical path. It keeps no sound alive.
static ENTRIES: Mutex<BTreeMap<PathBuf, Entry>> = Mutex::new(BTreeMap::new());

struct Entry {
    /// `None` if the file was too young for it to be trusted.
    stamp: Option<Stamp>,
    audio: Weak<Audio>,
    encoding: String,
    remarks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    bytes: u64,
    modified: SystemTime,
    /// Tells a file from another that has taken its name. Files from one archive often have the same size and time.
    inode: u64,
}

/// A file as it is now.
pub struct FileVersion {
    path: PathBuf,
    stamp: Stamp,
}

impl FileVersion {
    pub fn of(path: &Path, file: &File) -> Option<Self> {
        let metadata = file.metadata().ok()?;
        #[cfg(unix)]
        let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
        #[cfg(not(unix))]
        let inode = 0;
        let stamp = Stamp { bytes: metadata.len(), modified: metadata.modified().ok()?, inode };
        Some(Self { path: path.canonicalize().ok()?, stamp })
    }

    /// The sound that is in memory if there is one that fits, or else what `decode` gives.
    pub fn shared(
        self,
        most_bytes: usize,
        decode: impl FnOnce() -> Result<Decoded, String>,
    ) -> Result<Decoded, String> {
        if let Some(known) = self.known().filter(|known| known.audio.bytes() <= most_bytes) {
            return Ok(known);
        }
        let is_settled = self.stamp.modified.elapsed().is_ok_and(|age| age > TIME_STEP);
        let mut decoded = decode()?;
        let mut entries = entries();
        // The file was only touched, or was too young to trust, or another thread has read it meanwhile.
        if let Some(same) = entries.get(&self.path).and_then(|it| it.audio.upgrade()).filter(|it| *it == decoded.audio)
        {
            decoded.audio = same;
        }
        if entries.len().is_multiple_of(SWEEP_ENTRIES) {
            entries.retain(|_, entry| entry.audio.strong_count() > 0);
        }
        let Decoded { audio, encoding, remarks, .. } = decoded.clone();
        let stamp = is_settled.then_some(self.stamp);
        entries.insert(self.path, Entry { stamp, audio: Arc::downgrade(&audio), encoding, remarks });
        Ok(decoded)
    }

    fn known(&self) -> Option<Decoded> {
        let entries = entries();
        let Entry { audio, encoding, remarks, .. } =
            entries.get(&self.path).filter(|it| it.stamp == Some(self.stamp))?;
        let audio = audio.upgrade()?;
        let whole_frames = Some(audio.frames() as u64);
        Some(Decoded { audio, whole_frames, encoding: encoding.clone(), remarks: remarks.clone() })
    }
}

fn entries() -> MutexGuard<'static, BTreeMap<PathBuf, Entry>> {
    ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
}
