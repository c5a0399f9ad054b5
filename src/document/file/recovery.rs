//! Keeps unsaved work in a recovery file, and finds the files that ended instances left.
//!
//! A file's name starts with a key made from the song's path, and is otherwise the instance's own. The instance holds
//! a lock beside it for as long as it lives, however it ends, so a file whose lock is free was left behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant, SystemTime};

use crate::files::{self, Fingerprint};
use crate::song::Song;

/// The time between two writes. With the write itself, an edit is safe well within two seconds.
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_millis(1200);
/// Within those, the pause is this many times as long as the write, so that a large song takes little of a core.
const PAUSE_FACTOR: u32 = 50;
const RETRY_AFTER: Duration = Duration::from_secs(5);
/// The first line of a recovery file is this comment, and then the fingerprint of the work's base.
const BASE: &str = "# Unsaved edits to a file whose fingerprint was ";

/// Unsaved work, and the file that it belongs in.
#[derive(Clone)]
pub struct Work {
    pub song: Arc<Song>,
    pub path: Option<PathBuf>,
    /// What that file held when the work set out from it.
    pub base: Fingerprint,
}

enum Instruction {
    /// `None` when there is nothing unsaved.
    Keep(Option<Work>),
    /// Remove this once what is kept now is on disk.
    Supersede(LockedFile),
    Flush(Sender<Result<(), String>>),
}

/// Writes on a thread of its own. Dropping it, even in a panic, waits for the last write.
pub struct Recovery {
    instructions: Option<Sender<Instruction>>,
    writer: Option<JoinHandle<()>>,
}

impl Recovery {
    /// `complain` is told why, when writing begins to fail.
    pub fn start(complain: impl Fn(String) + Send + 'static) -> Self {
        let (instructions, queue) = mpsc::channel();
        let writer = thread::spawn(move || Writer::default().run(&queue, complain));
        Self { instructions: Some(instructions), writer: Some(writer) }
    }

    pub fn keep(&self, work: Work) {
        self.send(Instruction::Keep(Some(work)));
    }

    /// Nothing is unsaved. It waits until the file is gone, so that no kill can bring back what was given up.
    pub fn clear(&self) {
        self.send(Instruction::Keep(None));
        // Only writing can fail.
        _ = self.flush();
    }

    /// For a recovery file whose song has been passed to [`Recovery::keep`].
    pub fn supersede(&self, recovery_file: RecoveryFile) {
        self.send(Instruction::Supersede(recovery_file.claim));
    }

    /// Waits until the disk is up to date.
    pub fn flush(&self) -> Result<(), String> {
        let (reply, outcome) = mpsc::channel();
        self.send(Instruction::Flush(reply));
        outcome.recv().unwrap_or_else(|_| Err("Unsaved work cannot be kept for recovery".to_owned()))
    }

    fn send(&self, instruction: Instruction) {
        self.instructions.as_ref().and_then(|instructions| instructions.send(instruction).ok());
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.instructions = None;
        self.writer.take().and_then(|writer| writer.join().ok());
    }
}

#[derive(Default)]
struct Writer {
    work: Option<Work>,
    /// The file in use, and the song's path from which it has its name.
    own: Option<(LockedFile, Option<PathBuf>)>,
    superseded: Vec<LockedFile>,
    /// It formats only what has changed since the last write.
    song_writer: files::SongWriter,
}

impl Writer {
    fn run(mut self, queue: &Receiver<Instruction>, complain: impl Fn(String)) {
        let (mut is_behind, mut is_failing, mut next_write) = (false, false, Instant::now());
        loop {
            let wait = if is_behind { next_write.saturating_duration_since(Instant::now()) } else { Duration::MAX };
            let instruction = queue.recv_timeout(wait);
            let is_last = matches!(instruction, Err(mpsc::RecvTimeoutError::Disconnected));
            let is_urgent = is_last || matches!(instruction, Ok(Instruction::Supersede(_) | Instruction::Flush(_)));
            let mut reply = None;
            is_behind |= matches!(instruction, Ok(Instruction::Keep(_) | Instruction::Supersede(_)));
            match instruction {
                Ok(Instruction::Keep(work)) => self.work = work,
                Ok(Instruction::Supersede(claim)) => self.superseded.push(claim),
                Ok(Instruction::Flush(sender)) => reply = Some(sender),
                Err(_) => {}
            }
            let is_due = is_urgent || Instant::now() >= next_write;
            let mut outcome = Ok(());
            if is_behind && is_due {
                let started = Instant::now();
                outcome = self.write().map_err(|error| format!("Unsaved work cannot be kept for recovery: {error}"));
                outcome.iter().for_each(|()| is_behind = false);
                if let (Err(cause), false) = (&outcome, std::mem::replace(&mut is_failing, is_behind)) {
                    complain(cause.clone());
                }
                let pause = (started.elapsed() * PAUSE_FACTOR).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
                next_write = Instant::now() + if is_failing { RETRY_AFTER } else { pause };
            }
            reply.and_then(|reply| reply.send(outcome).ok());
            if is_last {
                return;
            }
        }
    }

    fn write(&mut self) -> io::Result<()> {
        let is_for_other =
            |(_, path): &mut (LockedFile, Option<PathBuf>)| self.work.as_ref().is_none_or(|work| work.path != *path);
        self.superseded.extend(self.own.take_if(is_for_other).map(|(claim, _)| claim));
        if let Some(work) = &self.work {
            let (claim, _) = match &mut self.own {
                Some(own) => own,
                none => none.insert((LockedFile::new(work.path.as_deref())?, work.path.clone())),
            };
            let text = format!("{BASE}{}\n{}", work.base, self.song_writer.text(&work.song));
            files::check_text(&text).map_err(io::Error::other)?;
            files::replace_file(&claim.file, text.as_bytes())?;
        }
        self.superseded.drain(..).for_each(LockedFile::remove);
        Ok(())
    }
}

/// The sole right to a recovery file.
struct LockedFile {
    file: PathBuf,
    _lock: File,
}

impl LockedFile {
    fn new(song: Option<&Path>) -> io::Result<Self> {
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

    fn remove(self) {
        fs::remove_file(&self.file).ok();
        fs::remove_file(self.file.with_extension("lock")).ok();
    }
}

/// A recovery file that no running instance owns. No other instance offers it while this is held.
pub struct RecoveryFile {
    claim: LockedFile,
    pub written: SystemTime,
}

impl RecoveryFile {
    /// Those of a song, or of songs that never had a file.
    pub fn all_for(song: Option<&Path>) -> Vec<Self> {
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
    pub fn song(&self, original: Option<&Path>) -> Result<Song, String> {
        let text = files::read_text(&self.claim.file);
        let loaded = text.and_then(|text| files::parse_song(&text, original.unwrap_or(Path::new("untitled"))));
        loaded
            .map(|loaded| loaded.value)
            .map_err(|faults| format!("{} ({})", self.claim.file.display(), faults.summary()))
    }

    pub fn discard(self) {
        self.claim.remove();
    }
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
        assert_eq!(LockedFile::take(file).err().map(|error| error.kind()), Some(io::ErrorKind::WouldBlock));
        owner.remove();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
