//! Writes the song's file, on another thread if its sounds make that slow.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::document::client::Author;
use crate::document::command::Reply;
use crate::document::file::Flush;
use crate::document::message::UserMessage;
use crate::document::state::Document;
use crate::files::{self, Fingerprint, PreparedSave, paths};
use crate::formats;
use crate::song::edit::Outcome;

#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// The song is about to be left, so the save must have ended when the command goes on.
    AtOnce,
    /// A slow save goes on while the song is edited. It holds the song as it was when it began.
    MayGoOn,
}

/// Writes over nothing but `old`.
pub fn write(document: &mut Document, author: &Author, path: PathBuf, old: Fingerprint, pace: Pace) -> Outcome<Reply> {
    let (from, to, song) = (document.file.path().map(Path::to_owned), path.clone(), Arc::clone(document.song()));
    let is_slow = pace == Pace::MayGoOn && files::is_slow_to_save_song(from.as_deref(), &to, &song);
    let (flush, snapshot) = (document.file.start_flush(&document.history), document.history.snapshot());
    let prepare = move || {
        // However soon after a save the process is killed, the recovery file is then no older than the song's.
        _ = flush.map(Flush::wait);
        formats::prepare_song(from.as_deref(), &to, &song, old).map_err(|faults| faults.summary())
    };
    let (doing, revision, to) = (format!("Saving {}", path.display()), document.revision(), path.clone());
    // The file is replaced here and not on the other thread, so that the document never takes it for another program's.
    let finish = move |document: &mut Document, author: &Author, prepared: PreparedSave| {
        let written = prepared.commit().map_err(|faults| faults.summary())?;
        document.history.mark_saved_at(snapshot);
        Ok(follow_save(document, author, to, written))
    };
    if !is_slow {
        return finish(document, author, prepare()?);
    }
    let reply = document.run_task(author, doing, prepare, finish)?;
    document.file.saving = reply.job.map(|job| (job, revision, path));
    Ok(reply)
}

fn follow_save(document: &mut Document, author: &Author, path: PathBuf, written: Fingerprint) -> Reply {
    if document.file.path() != Some(&path) {
        document.history.relocate(document.file.folder(), paths::folder_of(&path));
    }
    let name = path.display().to_string();
    document.file.set(Some((path, written)));
    // Edits that were made during the save now start from the new file.
    document.file.start_flush(&document.history);
    document.tell_others(author.client, UserMessage::plain(format!("Saved by {}: {name}", author.client)));
    match document.is_unsaved() {
        true => Reply::say(format!("Saved {name}, without the edits made since")),
        false => Reply::say(format!("Saved {name}")),
    }
}
