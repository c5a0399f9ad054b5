//! Takes the set list from one song to the next: loads it, cues its engine, and goes over to it once that plays.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::SongFile;
use super::history::History;
use super::message::{Job, UserMessage};
use super::set_list::{Cued, SetCall, SetStep, SongLoader, is_file_of};
use super::state::Document;
use crate::engine::{Launch, Quantum};
use crate::files::Fingerprint;
use crate::song::Song;

impl Document {
    /// It takes the place of any earlier call. [`Job::NextSong`] ends once the song is cued or, if it does not play, open.
    pub fn call_song(&mut self, call: SetCall) {
        self.set_list.call = Some(call);
        if self.is_cued() {
            self.transport.launch(call.when, &[Launch::End]);
        }
    }

    /// Whether the song that has been called waits in the engine for this one's end.
    pub fn is_cued(&self) -> bool {
        let is_called =
            |cued: &Cued| self.set_list.call.is_some() && self.set_list.index_of(cued.id) == self.set_list.next();
        self.set_list.cued.as_ref().is_some_and(|cued| is_called(cued) && !cued.is_withdrawn && !cued.is_at_once)
    }

    pub fn call_off_song(&mut self) {
        if self.set_list.call.take().is_some() {
            self.end_job(Job::NextSong, UserMessage::warning("The change of song is called off"));
        }
    }

    /// Has the song that comes next loaded, and skips those that do not load. Call it often.
    pub fn load_next_song(&mut self) {
        self.check_cue();
        self.collect_song();
        let (set_list, rate) = (&self.set_list, self.transport.engine.settings().rate);
        let is_called = set_list.call.is_some();
        let is_cued = set_list.cued.as_ref().is_some_and(|cued| !cued.is_withdrawn);
        let Some(next) = set_list.next().filter(|_| !is_cued && (is_called || !set_list.is_playlist)) else {
            if set_list.call.is_some() && !is_cued {
                self.set_list.call = None;
                self.end_job(Job::NextSong, UserMessage::error("No song is left that way that loads"));
            }
            return self.set_list.loader = None;
        };
        let song = &set_list.songs()[next];
        // Only once it is called, or each edit of a song that follows itself would have it compiled.
        let is_outdated = |loader: &SongLoader| {
            is_called && loader.unsaved.as_ref().map(Arc::as_ptr) != self.unsaved_song(&song.path).map(Arc::as_ptr)
        };
        if set_list.loader.as_ref().is_none_or(|(id, it)| *id != song.id || it.rate != rate || is_outdated(it)) {
            let unsaved = self.unsaved_song(&song.path).cloned();
            self.set_list.loader =
                Some((song.id, SongLoader::start(song.path.clone(), unsaved, self.file.import.clone(), rate)));
        }
    }

    /// Gives the audio thread the song that has been called, once that is loaded. Call it after [`Self::load_next_song`].
    pub fn cue_next_song(&mut self) {
        let set_list = &mut self.set_list;
        let Some(call) = set_list.call.filter(|_| set_list.cued.is_none()) else { return };
        let Some((id, (song, engine))) = set_list.loader.as_mut().and_then(|(id, it)| Some((*id, it.ready.take()?)))
        else {
            return;
        };
        let is_at_once = !self.transport.engine.status().playing;
        let plays = !is_at_once || set_list.is_playlist;
        self.transport.engine.cue(engine, plays.then(|| set_list.play()));
        (set_list.loader, set_list.cued) = (None, Some(Cued { id, song, is_at_once, plays, is_withdrawn: false }));
        if !is_at_once {
            self.transport.launch(call.when, &[Launch::End]);
            self.end_job(Job::NextSong, UserMessage::plain(self.cue_message()));
        }
    }

    /// Says which song waits, and for what.
    pub(super) fn cue_message(&self) -> String {
        let name = self.set_list.next().map(|next| self.set_list.songs()[next].name()).unwrap_or_default();
        let when = match self.set_list.waits_for() {
            Some(Quantum::Row) => "on the next row",
            Some(Quantum::Beat) => "on the next beat",
            Some(Quantum::Bar) => "on the next bar",
            Some(Quantum::Pattern) | None => "when this pattern ends",
        };
        format!("{name} takes over {when}")
    }

    /// Goes over to the cued song, if its engine has taken over. Unsaved work is set aside, and comes back with its song.
    pub fn change_song(&mut self) {
        let Some(engine) = self.transport.engine.take_successor() else { return };
        let Some(Cued { id, song: loaded, plays, is_at_once, is_withdrawn }) = self.set_list.cued.take() else {
            return;
        };
        self.finish_save();
        self.keep_work();
        let call = self.set_list.call.take_if(|_| !is_withdrawn);
        let keeps_work = self.is_unsaved() && call.is_none_or(|call| call.discards != Some(self.revision()));
        let (left, is_same_file) = (self.name(), is_file_of(&self.file, &loaded.file.0));
        self.transport.change_song(engine);
        if keeps_work && is_same_file {
            self.transport.update(self.history.song());
        } else {
            self.open_loaded(loaded.song, loaded.file, keeps_work);
        }
        // A question would take the keys away from a performer. `file.recover` still finds such work.
        self.file.may_have_recovery_files &= !plays || self.set_list.is_playlist;
        self.set_list.set_open(self.set_list.index_of(id));
        let news = format!("{} {}", if plays { "Playing" } else { "Opened" }, self.name());
        let message = match keeps_work && !is_same_file {
            true => UserMessage::warning(format!("{news}. The unsaved work on {left} is kept")),
            false => UserMessage::plain(news),
        };
        if is_at_once && !is_withdrawn {
            self.end_job(Job::NextSong, UserMessage::plain(message.text.clone()));
        }
        self.announce(message);
    }

    fn open_loaded(&mut self, song: Song, file: (PathBuf, Fingerprint), keeps_work: bool) {
        let set_aside = self.set_list.set_aside_at(&file.0).map(|index| self.set_list.set_aside.remove(index));
        let is_set_aside = set_aside.is_some();
        let (history, file) = set_aside.unwrap_or_else(|| {
            let mut file = SongFile::new(Some(file), self.file.recent_list.clone());
            file.import = self.file.import.clone();
            self.set_list.start_recovery.iter().for_each(|start| file.start_recovery(start()));
            (History::new(song, 0), file)
        });
        let mut old = (self.replace_history(history), std::mem::replace(&mut self.file, file));
        if keeps_work {
            self.set_list.set_aside.push(old);
        } else {
            old.1.abandon_work();
        }
        if is_set_aside {
            // It may have been edited since it was compiled.
            self.transport.update(self.history.song());
        }
    }

    /// The song as it is in memory, if that is to play in place of the file.
    fn unsaved_song(&self, path: &Path) -> Option<&Arc<Song>> {
        let is_kept = self.is_unsaved() && self.set_list.call.is_none_or(|call| call.discards.is_none());
        let set_aside = || Some(self.set_list.set_aside[self.set_list.set_aside_at(path)?].0.song());
        (is_kept && is_file_of(&self.file, path)).then(|| self.song()).or_else(set_aside)
    }

    /// Withdraws a cue that is wanted no more, and forgets one that has gone.
    fn check_cue(&mut self) {
        self.set_list.cued.take_if(|_| !self.transport.engine.has_cue());
        let Some(&Cued { id, is_at_once, is_withdrawn: false, .. }) = self.set_list.cued.as_ref() else { return };
        let is_ending = self.transport.performance().song.end.is_some();
        let is_wanted = self.set_list.call.is_some()
            && self.set_list.index_of(id).is_some_and(|it| Some(it) == self.set_list.next());
        if is_wanted && if is_at_once { !self.transport.engine.status().playing } else { is_ending } {
            return;
        }
        if is_ending {
            self.transport.launch(Quantum::Row, &[Launch::Cancel]);
        } else if is_wanted && !is_at_once {
            // A stop, a start or `launch.cancel` has called the end off.
            self.call_off_song();
        }
        self.transport.engine.withdraw_cue();
        self.set_list.cued.iter_mut().for_each(|cued| cued.is_withdrawn = true);
    }

    fn collect_song(&mut self) {
        let Some((id, outcome)) = self.set_list.loader.as_mut().and_then(|(id, loader)| Some((*id, loader.poll()?)))
        else {
            return;
        };
        self.set_list.loader.take_if(|_| outcome.is_err());
        let Some(index) = self.set_list.index_of(id) else { return };
        self.set_list.set_fault(index, outcome.as_ref().err().cloned());
        outcome.into_iter().flatten().rev().for_each(|warning| self.announce(UserMessage::warning(warning)));
        let Some(message) = self.set_list.songs()[index].skip_message().map(UserMessage::error) else { return };
        let has_no_other = self.set_list.next().is_none();
        match self.set_list.call.take_if(|call| has_no_other || call.step == SetStep::To(id)) {
            Some(_) => self.end_job(Job::NextSong, message),
            None => self.announce(message),
        }
    }
}
