//! The song's file: where it is, what it held, whether it has changed, and the copy of unsaved work beside it.

mod recovery;
mod recovery_file;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use self::recovery::Work;
pub use self::recovery::{Flush, Recovery};
use self::recovery_file::RecoveryFile;
use super::history::History;
use super::message::Job;
use crate::files::watch::{FileChange, Watch};
use crate::files::{Fingerprint, SoundLoading, paths, recent};
use crate::formats::ImportChoices;
use crate::song::Song;
use crate::song::edit::Outcome;

pub struct SongFile {
    path: Option<PathBuf>,
    /// What the file held when it was last read or written, or when the user chose to keep their own.
    pub known: Fingerprint,
    /// How it was read, if it is another program's, so that it is read the same way again.
    pub import: ImportChoices,
    /// Where the recent files are listed.
    pub recent_list: Option<PathBuf>,
    watch: Watch,
    recovery: Option<Recovery>,
    /// The revision, path and known content of the work that was last kept, or `None` if nothing was unsaved.
    kept: Option<(u64, Option<PathBuf>, Fingerprint)>,
    /// Whether to look for unsaved work when there is someone to ask.
    pub may_have_recovery_files: bool,
    /// Held while a client is asked about it, so that no other instance offers it too.
    pub offer: Option<Offer>,
    /// The save that is at work on another thread, with the revision and the path that it is for.
    pub saving: Option<(Job, u64, PathBuf)>,
    /// How many songs have begun to open on another thread. Only the last is wanted.
    pub openings: u64,
}

/// Unsaved work that an earlier run left.
pub struct Offer {
    recovery_file: RecoveryFile,
    /// Its long sounds are skipped, until [`Offer::read_whole`].
    pub song: Song,
    pub is_older_than_file: bool,
}

/// What a search for unsaved work found besides an [`Offer`].
#[derive(Default)]
pub struct Findings {
    /// When work was kept that is older than the song's file.
    pub older: Option<SystemTime>,
    pub fault: Option<String>,
}

impl SongFile {
    /// `file` is the path and what was there just before the song was read from it.
    pub fn new(file: Option<(PathBuf, Fingerprint)>, recent_list: Option<PathBuf>) -> Self {
        let mut new = Self {
            path: None,
            known: Fingerprint::default(),
            import: ImportChoices::default(),
            recent_list,
            watch: Watch::new(None),
            recovery: None,
            kept: None,
            may_have_recovery_files: true,
            offer: None,
            saving: None,
            openings: 0,
        };
        new.set(file);
        new
    }

    /// From now on, unsaved work is kept on disk.
    pub fn start_recovery(&mut self, recovery: Recovery) {
        self.recovery = Some(recovery);
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What the paths of sound files start from.
    pub fn folder(&self) -> &Path {
        self.path().map_or(Path::new("."), paths::folder_of)
    }

    /// The song's folder as a prompt begins with it: nothing for the current one.
    pub fn folder_text(&self) -> String {
        let folder = self.path().and_then(Path::parent).filter(|folder| !folder.as_os_str().is_empty());
        folder.map(|folder| folder.join("").display().to_string()).unwrap_or_default()
    }

    pub fn stem(&self) -> Option<String> {
        self.path()?.file_stem().map(|stem| stem.to_string_lossy().into_owned())
    }

    /// For a file that has just been read or written. Another program may have written it since.
    pub fn set(&mut self, file: Option<(PathBuf, Fingerprint)>) {
        let (path, known) = file.unzip();
        self.may_have_recovery_files |= self.path != path;
        (self.path, self.known) = (path, known.unwrap_or_default());
        self.watch = Watch::new(self.path());
        if let Some(path) = &self.path {
            if Fingerprint::of(path) != self.known {
                self.watch.forget();
            }
            self.recent_list.iter().for_each(|list| recent::add(list, path));
        }
    }

    /// Tells each change that another program makes, once.
    pub fn poll(&mut self) -> Option<FileChange> {
        self.watch.look()
    }

    /// Has [`SongFile::poll`] tell of the file's last change again.
    pub fn forget_change(&mut self) {
        self.watch.forget();
    }

    /// Has the recovery file follow the song. It returns at once, unless the file is to be removed.
    pub fn keep_work(&mut self, history: &History) {
        let Some(recovery) = &self.recovery else { return };
        let unsaved = history.is_unsaved().then(|| (history.revision(), self.path.clone(), self.known));
        if unsaved != self.kept {
            match &unsaved {
                Some((_, path, base)) => {
                    recovery.keep(Work { song: Arc::clone(history.song()), path: path.clone(), base: *base })
                }
                None => recovery.clear(),
            }
            self.kept = unsaved;
        }
    }

    /// Has unsaved work written at once.
    pub fn start_flush(&mut self, history: &History) -> Option<Flush> {
        self.keep_work(history);
        self.recovery.as_ref().map(Recovery::flush)
    }

    /// Waits until unsaved work is on disk.
    pub fn flush_work(&mut self, history: &History) -> Outcome {
        self.start_flush(history).map_or(Ok(()), Flush::wait)
    }

    /// The user has given up whatever is unsaved, and the instance ends.
    pub fn abandon_work(&mut self) {
        self.recovery.take().inspect(Recovery::clear);
    }

    /// Makes the newest unsaved work on this song the offer.
    pub fn find_work(&mut self, history: &History, offers_older: bool) -> Findings {
        let mut findings = Findings::default();
        (self.offer, self.may_have_recovery_files) = (None, false);
        if self.recovery.is_none() {
            return findings;
        }
        let path = self.path.as_deref();
        let is_older = |recovery_file: &RecoveryFile| path.is_some_and(|path| recovery_file.is_older_than(path));
        let mut recovery_files: Vec<_> =
            RecoveryFile::all_for(path).into_iter().map(|it| (is_older(&it), it)).collect();
        recovery_files.sort_by_key(|(is_older, recovery_file)| (*is_older, Reverse(recovery_file.written)));
        for (is_older_than_file, recovery_file) in recovery_files {
            match recovery_file.song(path, SoundLoading::sharing_with(history.song()).quick()) {
                Ok(song) if song == **history.song() && !history.is_unsaved() => recovery_file.discard(),
                // A crash in the midst of recovering leaves the same work twice.
                Ok(song) if self.offer.as_ref().is_some_and(|offer| offer.song == song) => recovery_file.discard(),
                Ok(_) if self.offer.is_some() => {}
                Ok(_) if is_older_than_file && !offers_older => _ = findings.older.get_or_insert(recovery_file.written),
                Ok(song) => self.offer = Some(Offer { recovery_file, song, is_older_than_file }),
                Err(cause) => findings.fault = Some(format!("Unsaved work was found, but does not load: {cause}")),
            }
        }
        findings
    }

    /// For an offer whose song is now the present one. Its file goes once that is kept under this instance's name.
    pub fn adopt(&mut self, offer: Offer, history: &History) {
        self.keep_work(history);
        self.recovery.as_ref().inspect(|recovery| recovery.supersede(offer.recovery_file));
    }

    pub fn discard(&mut self, offer: Offer) {
        offer.recovery_file.discard();
        self.may_have_recovery_files = true;
    }
}

impl Offer {
    /// `path` is the song's file.
    pub fn read_whole(self, path: Option<&Path>, loading: SoundLoading) -> Outcome<Self> {
        Ok(Self { song: self.recovery_file.song(path, loading)?, ..self })
    }

    pub fn written(&self) -> SystemTime {
        self.recovery_file.written
    }
}
