//! Keeps unsaved work in a recovery file, on a thread of its own.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{fs, io};

use super::recovery_file::{BASE, LockedFile, RecoveryFile};
use crate::files::sound_folder::SoundFolder;
use crate::files::{self, Fingerprint};
use crate::modules::SoundFile;
use crate::song::Song;

/// The time between two writes. With the write itself, an edit is safe well within two seconds.
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_millis(1200);
/// Within those, the pause is this many times as long as the write, so that a large song takes little of a core.
const PAUSE_FACTOR: u32 = 50;
const RETRY_AFTER: Duration = Duration::from_secs(5);
/// How often one who waits for the writer looks whether it is held up by a long sound.
const LOOK_EVERY: Duration = Duration::from_millis(10);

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
    outdated: Outdated,
}

/// While the writer stores sounds, the files that its next text will replace. Whoever takes them calls that text off.
#[derive(Clone, Default)]
struct Outdated(Arc<Mutex<Option<Vec<PathBuf>>>>);

impl Outdated {
    fn files(&self) -> MutexGuard<'_, Option<Vec<PathBuf>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Tells when the disk is up to date.
pub struct Flush(Receiver<Result<(), String>>);

impl Flush {
    pub fn wait(self) -> Result<(), String> {
        self.0.recv().unwrap_or_else(|_| Err("Unsaved work cannot be kept for recovery".to_owned()))
    }
}

impl Recovery {
    /// `complain` is told why, when writing begins to fail.
    pub fn start(complain: impl Fn(String) + Send + 'static) -> Self {
        let (instructions, queue) = mpsc::channel();
        let outdated = Outdated::default();
        let writer = Writer { outdated: outdated.clone(), ..Writer::default() };
        let writer = thread::spawn(move || writer.run(&queue, complain));
        Self { instructions: Some(instructions), writer: Some(writer), outdated }
    }

    pub fn keep(&self, work: Work) {
        self.send(Instruction::Keep(Some(work)));
    }

    /// Nothing is unsaved. It waits until the file is gone, so that no kill can bring back what was given up.
    pub fn clear(&self) {
        self.send(Instruction::Keep(None));
        let Flush(done) = self.flush();
        while done.recv_timeout(LOOK_EVERY) == Err(RecvTimeoutError::Timeout) {
            // The undo of an edit must not wait until its long sound is written.
            if let Some(files) = self.outdated.files().take() {
                return files.iter().for_each(|file| _ = fs::remove_file(file));
            }
        }
    }

    /// For a recovery file whose song has been passed to [`Recovery::keep`].
    pub fn supersede(&self, recovery_file: RecoveryFile) {
        self.send(Instruction::Supersede(recovery_file.claim));
    }

    /// Has the disk brought up to date at once.
    pub fn flush(&self) -> Flush {
        let (reply, outcome) = mpsc::channel();
        self.send(Instruction::Flush(reply));
        Flush(outcome)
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
    outdated: Outdated,
}

impl Writer {
    fn run(mut self, queue: &Receiver<Instruction>, complain: impl Fn(String)) {
        let (mut is_behind, mut is_failing, mut next_write) = (false, false, Instant::now());
        loop {
            let wait = if is_behind { next_write.saturating_duration_since(Instant::now()) } else { Duration::MAX };
            let instruction = queue.recv_timeout(wait);
            let is_last = matches!(instruction, Err(RecvTimeoutError::Disconnected));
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
            *self.outdated.files() = Some(self.superseded.iter().chain([&*claim]).map(|it| it.file.clone()).collect());
            let mut sounds = SoundFolder::beside(&claim.file);
            let stored = store_sounds(work, &mut sounds);
            if self.outdated.files().take().is_none() {
                return Ok(());
            }
            let (song, used) = stored.map_err(io::Error::other)?;
            let text = format!("{BASE}{}\n{}", work.base, self.song_writer.text(&song));
            files::check_text(&text).map_err(io::Error::other)?;
            files::replace_file(&claim.file, text.as_bytes())?;
            sounds.remove_all_but(&used);
        }
        self.superseded.drain(..).for_each(LockedFile::remove);
        Ok(())
    }
}

/// Stores the embedded sounds that no save has put beside the song. Gives the song as it refers to them all, and the
/// paths of those in `folder`.
fn store_sounds(work: &Work, folder: &mut SoundFolder) -> Result<(Song, HashSet<String>), String> {
    let (mut song, mut used) = (Song::clone(&work.song), HashSet::new());
    let mut saved = work.path.as_deref().map(SoundFolder::beside);
    folder.store_all(|store| {
        let keep = |sound: &mut SoundFile| match saved.as_mut().and_then(|saved| saved.find(sound)) {
            Some(path) => sound.path = path,
            None => {
                store(sound);
                used.insert(sound.path.clone());
            }
        };
        song.change_sounds(|sound| sound.is_embedded, keep);
    })?;
    Ok((song, used))
}
