//! Ties the editor's song to the disk while it runs: recovery of unsaved work, and reloading a file that changed.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::recovery::{Leftover, Recovery, Work};
use crate::editor::Editor;
use crate::files::Fingerprint;
use crate::files::watch::{FileChange, Watch};
use crate::song::Song;

pub struct Document {
    recovery: Rc<Recovery>,
    /// The editor's revision, path and known file when its work was last kept, or `None` if nothing was unsaved.
    kept: Option<(u64, Option<PathBuf>, Fingerprint)>,
    watch: Watch,
    /// Whether to look for leftovers when there is someone to ask.
    may_have_leftovers: bool,
    offered: Option<(Leftover, Song)>,
}

impl Document {
    pub fn new(watch: Watch, recovery: Recovery, editor: &mut Editor) -> Self {
        let recovery = Rc::new(recovery);
        let kept = Rc::downgrade(&recovery);
        // However soon after a save the process is killed, the recovery file is then no older than the song's.
        editor.before_each_save(move || _ = kept.upgrade().map(|recovery| recovery.flush()));
        Self { recovery, kept: None, watch, may_have_leftovers: true, offered: None }
    }

    /// Call after anything that may have changed the song or its path.
    pub fn follow(&mut self, editor: &Editor) {
        let (path, base) = (editor.path().map(Path::to_owned), editor.known_file());
        if self.watch.path() != editor.path() {
            self.watch_afresh(editor);
        }
        let unsaved = editor.is_unsaved().then(|| (editor.revision(), path.clone(), base));
        if unsaved != self.kept {
            match unsaved {
                Some(_) => self.recovery.keep(Work { song: editor.song().clone(), path, base }),
                None => self.recovery.clear(),
            }
            self.kept = unsaved;
        }
        if editor.prompt().is_none() {
            // Put off, so it stays on disk.
            self.offered = None;
        }
    }

    /// For a file that the editor has just read or written. Another program may have written it since.
    pub fn watch_afresh(&mut self, editor: &Editor) {
        self.may_have_leftovers |= self.watch.path() != editor.path();
        self.watch = Watch::new(editor.path());
        if editor.path().is_some_and(|path| Fingerprint::of(path) != editor.known_file()) {
            self.watch.forget();
        }
    }

    /// Waits until unsaved work is on disk.
    pub fn secure(&mut self, editor: &Editor) -> Result<(), String> {
        self.follow(editor);
        self.recovery.flush()
    }

    /// The user has given up whatever is unsaved.
    pub fn abandon(&self) {
        self.recovery.clear();
    }

    /// Returns whether the editor has something new to show.
    pub fn reload_if_changed(&mut self, editor: &mut Editor) -> bool {
        match editor.may_be_interrupted().then(|| self.watch.look()).flatten() {
            Some(FileChange::Written) => editor.file_changed(),
            Some(FileChange::Removed) => {
                editor.mark_unsaved();
                editor.warn("The song's file has gone from the disk. Save to write it again");
            }
            None => return false,
        }
        true
    }

    /// Offers the newest leftover of the song, once after it is opened. Returns whether there is something to show.
    pub fn offer_leftover_once(&mut self, editor: &mut Editor) -> bool {
        editor.prompt().is_none() && std::mem::take(&mut self.may_have_leftovers) && self.look_for_work(editor, false)
    }

    /// As the user has asked for it, work that is older than the song's file is offered too.
    pub fn offer_leftover(&mut self, editor: &mut Editor) -> bool {
        self.look_for_work(editor, true)
    }

    fn look_for_work(&mut self, editor: &mut Editor, offers_older: bool) -> bool {
        self.offered = None;
        let mut has_news = false;
        let is_older = |leftover: &Leftover| editor.path().is_some_and(|path| leftover.is_older_than(path));
        let mut leftovers: Vec<_> =
            Leftover::all_for(editor.path()).into_iter().map(|it| (is_older(&it), it)).collect();
        leftovers.sort_by_key(|(is_older, leftover)| (*is_older, Reverse(leftover.written)));
        for (is_older, leftover) in leftovers {
            match leftover.song(editor.path()) {
                Ok(song) if song == *editor.song() && !editor.is_unsaved() => leftover.discard(),
                // A crash in the midst of recovering leaves the same work twice.
                Ok(song) if self.offered.as_ref().is_some_and(|(_, offered)| *offered == song) => leftover.discard(),
                Ok(_) if self.offered.is_some() => {}
                Ok(_) if is_older && !offers_older => {
                    if !std::mem::replace(&mut has_news, true) {
                        editor.mention_older_work(leftover.written);
                    }
                }
                Ok(song) => {
                    editor.offer_recovery(leftover.written, is_older);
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
