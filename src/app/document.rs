//! Ties the editor's song to the disk while it runs: recovery of unsaved work, and reloading a file that changed.

use std::path::{Path, PathBuf};

use super::recovery::{Leftover, Recovery, Work};
use crate::editor::Editor;
use crate::files::watch::{Change, Watch};
use crate::song::Song;

pub struct Document {
    recovery: Recovery,
    /// The editor's revision and path when its work was last kept, or `None` if nothing was unsaved.
    kept: Option<(u64, Option<PathBuf>)>,
    watch: Watch,
    /// Whether to look for leftovers when there is someone to ask.
    may_have_leftovers: bool,
    offered: Option<(Leftover, Song)>,
}

impl Document {
    pub fn new(watch: Watch, recovery: Recovery) -> Self {
        Self { recovery, kept: None, watch, may_have_leftovers: true, offered: None }
    }

    /// Call after anything that may have changed the song or its path.
    pub fn follow(&mut self, editor: &Editor) {
        let path = editor.path().map(Path::to_owned);
        if self.watch.path() != editor.path() {
            self.watch = Watch::new(editor.path());
            self.may_have_leftovers = true;
        }
        let unsaved = editor.is_unsaved().then(|| (editor.revision(), path.clone()));
        if unsaved != self.kept {
            self.recovery.keep(unsaved.as_ref().map(|_| Work { song: editor.song().clone(), path }));
            self.kept = unsaved;
        }
        if editor.prompt().is_none() {
            // Put off, so it stays on disk.
            self.offered = None;
        }
    }

    /// The file on disk is the editor's own writing.
    pub fn mark_saved(&mut self) {
        self.watch = Watch::new(self.watch.path());
    }

    /// Waits until unsaved work is on disk.
    pub fn secure(&mut self, editor: &Editor) -> Result<(), String> {
        self.follow(editor);
        self.recovery.flush()
    }

    /// The user has given up whatever is unsaved.
    pub fn abandon(&self) {
        self.recovery.keep(None);
    }

    /// Returns whether the editor has something new to show.
    pub fn reload_if_changed(&mut self, editor: &mut Editor) -> bool {
        match editor.may_be_interrupted().then(|| self.watch.look()).flatten() {
            Some(Change::Written) => editor.file_changed(),
            Some(Change::Removed) => {
                editor.mark_unsaved();
                editor.warn("The song's file has gone from the disk. Save to write it again");
            }
            None => return false,
        }
        true
    }

    /// Offers the newest leftover of the song, once after it is opened. Returns whether there is something to show.
    pub fn offer_leftover_once(&mut self, editor: &mut Editor) -> bool {
        editor.prompt().is_none() && std::mem::take(&mut self.may_have_leftovers) && self.offer_leftover(editor)
    }

    pub fn offer_leftover(&mut self, editor: &mut Editor) -> bool {
        self.offered = None;
        let mut has_news = false;
        for leftover in Leftover::all_for(editor.path()).into_iter().rev() {
            match leftover.song(editor.path()) {
                Ok(song) if song == *editor.song() && !editor.is_unsaved() => leftover.discard(),
                // A crash in the midst of recovering leaves the same work twice.
                Ok(song) if self.offered.as_ref().is_some_and(|(_, offered)| *offered == song) => leftover.discard(),
                Ok(_) if self.offered.is_some() => {}
                Ok(song) => {
                    editor.offer_recovery(leftover.written);
                    self.offered = Some((leftover, song));
                    has_news = true;
                }
                Err(cause) => {
                    editor.fail(format!("Unsaved work was found, but does not load: {cause}"));
                    has_news = true;
                }
            }
        }
        has_news
    }

    pub fn answer_offer(&mut self, editor: &mut Editor, is_accepted: bool) {
        let Some((leftover, song)) = self.offered.take() else { return };
        if !is_accepted {
            leftover.discard();
            self.may_have_leftovers = true;
        } else if editor.recover(song) {
            self.follow(editor);
            self.recovery.supersede(leftover);
        }
    }
}
