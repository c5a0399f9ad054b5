//! The document itself, and the gateway that every change to its song passes.

use std::path::PathBuf;
use std::sync::Arc;

use super::audio_in::AudioIn;
use super::client::{Author, Client};
use super::command::Reply;
use super::exporter::Exporter;
use super::file::SongFile;
use super::history::{History, StepRef};
use super::message::{Job, Notice, UserMessage};
use super::midi::MidiSetup;
use super::output::OutputState;
use super::set_list::SetList;
use super::tasks::Tasks;
use super::transport::Transport;
use crate::devices::OutputChoice;
use crate::devices::midi::MidiStatus;
use crate::engine::{Controller, Launch, Quantum};
use crate::files::{self, Fingerprint};
use crate::song::Song;
use crate::song::edit::Outcome;

pub struct Document {
    /// Private, so that no edit can go round the gateway.
    pub(super) history: History,
    pub file: SongFile,
    pub transport: Transport,
    pub midi: MidiSetup,
    pub set_list: SetList,
    pub exporter: Exporter,
    tasks: Tasks<Self>,
    pub output: OutputState,
    pub audio_in: AudioIn,
    /// The terminals that are attached, in the order in which they came.
    pub terminals: Vec<Client>,
    /// How many songs have taken the place of the first.
    songs_opened: u64,
    /// Keeps the revision growing when an earlier history comes back.
    revisions_before: u64,
    pub notices: Vec<Notice>,
    pub requests: Vec<Request>,
}

/// What a command asks of the program around the document.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// Any question about unsaved work has been answered.
    Quit,
    /// Look for sound devices, and then run `output.device` for this client again.
    FindDevices(Client),
    /// The same for inputs, and `audio-in.device`.
    FindInputs(Client),
    /// Play through this from now on.
    Output(OutputChoice),
    /// Put this text on the terminal's clipboard.
    Clipboard(Client, String),
    /// Let go of the terminal, and run on.
    Detach(Client),
    Redraw(Client),
}

impl Document {
    /// `engine` must have been started on `song`. `file` is the song's path, and what was there before it was read.
    pub fn new(
        song: Song,
        file: Option<(PathBuf, Fingerprint)>,
        engine: Controller,
        recent_list: Option<PathBuf>,
    ) -> Self {
        Self {
            history: History::new(song, 0),
            file: SongFile::new(file, recent_list),
            transport: Transport::new(engine),
            midi: MidiSetup::default(),
            set_list: SetList::default(),
            exporter: Exporter::default(),
            tasks: Tasks::default(),
            output: OutputState::default(),
            audio_in: AudioIn::default(),
            terminals: Vec::new(),
            songs_opened: 0,
            revisions_before: 0,
            notices: Vec::new(),
            requests: Vec::new(),
        }
    }

    pub fn song(&self) -> &Arc<Song> {
        self.history.song()
    }

    /// Grows with every change of the song, undo included.
    pub fn revision(&self) -> u64 {
        self.revisions_before + self.history.revision()
    }

    pub fn songs_opened(&self) -> u64 {
        self.songs_opened
    }

    pub fn is_unsaved(&self) -> bool {
        self.history.is_unsaved()
    }

    /// For a file that no step of the history matches any more.
    pub fn mark_unsaved(&mut self) {
        self.history.mark_unsaved();
    }

    /// The song's title, or else its file's name.
    pub fn name(&self) -> String {
        let title = Some(self.song().title.clone()).filter(|title| !title.is_empty());
        title.or_else(|| self.file.stem()).unwrap_or_else(|| "Untitled".into())
    }

    /// A name beside the song's file, and like it, for a prompt to suggest.
    pub fn suggested_file(&self, ending: &str) -> String {
        let stem = self.file.stem().unwrap_or_else(|| files::file_stem_for(&self.name()));
        format!("{}{stem}{ending}", self.file.folder_text())
    }

    /// Changes the song as one undo step. If `change` fails or leaves the song invalid, nothing happens.
    pub fn edit<T>(
        &mut self,
        author: &Author,
        label: &str,
        change: impl FnOnce(&mut Song) -> Outcome<T>,
    ) -> Outcome<T> {
        self.pass_gateway(author, label, self.midi.bindings.is_turning, change)
    }

    /// As [`Document::edit`], but a run of one client's edits with the same label is one step.
    pub fn edit_merging<T>(
        &mut self,
        author: &Author,
        label: &str,
        change: impl FnOnce(&mut Song) -> Outcome<T>,
    ) -> Outcome<T> {
        self.pass_gateway(author, label, true, change)
    }

    /// Takes in another copy of the song as one undo step. Its parts take the ids of those that they stand for.
    pub fn replace_song(&mut self, author: &Author, label: &str, mut replacement: Song) -> Outcome {
        replacement.adopt_sounds(self.song(), self.file.path().is_some_and(files::bundle::is_bundle));
        replacement.adopt_ids(self.song());
        self.edit(author, label, |song| {
            *song = replacement;
            Ok(())
        })
    }

    /// Goes over to another song, with nothing to undo and nothing unsaved.
    pub fn open_song(&mut self, song: Song, file: Option<(PathBuf, Fingerprint)>) {
        self.transport.silence();
        self.transport.end_performance();
        self.replace_history(History::new(song, self.history.revision() + 1));
        self.set_list.set_open(None);
        self.file.set(file);
        (self.transport.comparison, self.transport.soloed) = Default::default();
        self.transport.update(self.history.song());
    }

    /// For another song. It gives back the history of the last.
    pub(super) fn replace_history(&mut self, history: History) -> History {
        self.revisions_before = (self.revision() + 1).saturating_sub(history.revision());
        self.songs_opened += 1;
        self.tasks.abandon("another song was opened");
        std::mem::replace(&mut self.history, history)
    }

    /// Makes the client's next edit a step of its own.
    pub fn close_step(&mut self, client: Client) {
        self.history.close_step(client);
    }

    /// Lets the client's latest step take in more edits with its label after all.
    pub fn reopen_step(&mut self, client: Client) {
        self.history.reopen_step(client);
    }

    /// Has the engine play the real song again, if the client was trying out another. Returns whether it was.
    pub fn end_preview(&mut self, client: Client) -> bool {
        let had_one = self.transport.end_preview(client);
        if had_one {
            self.transport.update(self.history.song());
        }
        had_one
    }

    /// Goes over to an engine that was started on the present song and has not run yet. It plays on from the very place.
    pub fn replace_engine(&mut self, engine: Controller) {
        let old = self.transport.replace_engine(engine);
        self.midi.restate(&mut self.transport.engine);
        let had_cue = old.has_cue();
        self.transport.engine.take_over(old);
        if had_cue {
            // The next song's engine has gone with the old one, so this song must not end until there is another.
            self.transport.launch(Quantum::Row, &[Launch::Cancel]);
        }
        if self.transport.comparison.heard.is_some() || !self.transport.soloed.is_empty() {
            self.transport.update(self.history.song());
        }
    }

    /// Tells of the ports that have come and gone, and gives a sentence for each.
    pub fn set_midi_status(&mut self, status: MidiStatus) -> Vec<String> {
        let (news, message) = self.midi.set_status(status, &mut self.transport);
        message.into_iter().for_each(|message| self.announce(message));
        news
    }

    /// Call after anything that may have changed the song or its path.
    pub fn keep_work(&mut self) {
        self.file.keep_work(&self.history);
    }

    /// Waits until unsaved work is on disk, with that on earlier songs of the set.
    pub fn flush_work(&mut self) -> Outcome {
        self.file.flush_work(&self.history).and(self.set_list.flush_work())
    }

    /// Does `work` on another thread, and then `finish` here with its result. Work that takes only a moment is finished
    /// before this returns. Otherwise the reply says what is going on, such as `Loading a.wav`, and a script waits.
    /// The song may change meanwhile, so `finish` must find its place by ids and names.
    pub fn run_task<T: Send + 'static>(
        &mut self,
        author: &Author,
        doing: String,
        work: impl FnOnce() -> Outcome<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, &Author, T) -> Outcome<Reply> + 'static,
    ) -> Outcome<Reply> {
        let job = self.tasks.start(author, doing.clone(), work, finish)?;
        match self.tasks.take_if_quick(job) {
            Some(task) => task.finish(self),
            None => Ok(Reply { job: Some(job), ..Reply::say(format!("{doing}…")) }),
        }
    }

    /// What the oldest task that is still at work is doing.
    pub fn task(&self) -> Option<&str> {
        self.tasks.doing()
    }

    /// Finishes a task whose work is done, if there is one, and gives its job, its client and its reply.
    pub fn finish_task(&mut self) -> Option<(Job, Client, Outcome<Reply>)> {
        let task = self.tasks.take_done()?;
        Some((task.job, task.author.client, task.finish(self)))
    }

    /// The save that is at work on another thread, with the revision and the path that it is for.
    pub(super) fn running_save(&self) -> Option<&(Job, u64, PathBuf)> {
        self.file.saving.as_ref().filter(|(job, ..)| self.tasks.is_running(*job))
    }

    /// Waits for that save and finishes it, so that nothing overtakes it.
    pub(super) fn finish_save(&mut self) {
        let Some(task) = self.file.saving.take().and_then(|(job, ..)| self.tasks.take_when_done(job)) else { return };
        let (job, reply) = (task.job, task.finish(self));
        let message = reply.map_or_else(|cause| Some(UserMessage::error(cause)), |reply| reply.message);
        self.end_job(job, message.unwrap_or_else(|| UserMessage::plain("Saved")));
    }

    /// Tells every client.
    pub fn announce(&mut self, message: UserMessage) {
        self.notices.push(Notice { message, except: None, ends: None });
    }

    pub fn tell_others(&mut self, client: Client, message: UserMessage) {
        self.notices.push(Notice { message, except: Some(client), ends: None });
    }

    pub fn end_job(&mut self, job: Job, message: UserMessage) {
        self.notices.push(Notice { message, except: None, ends: Some(job) });
    }

    pub(super) fn reverse(&mut self, step: StepRef, client: Client) -> Outcome {
        let old = Arc::clone(self.song());
        self.history.reverse(step, client)?;
        self.transport.comparison.follow_edit(&old, self.history.song());
        self.transport.update(self.history.song());
        Ok(())
    }

    fn pass_gateway<T>(
        &mut self,
        author: &Author,
        label: &str,
        is_merging: bool,
        change: impl FnOnce(&mut Song) -> Outcome<T>,
    ) -> Outcome<T> {
        let (old, mut song) = (Arc::clone(self.song()), Song::clone(self.song()));
        let given = change(&mut song)?;
        if self.history.record(author, label, song, is_merging)? {
            self.transport.comparison.follow_edit(&old, self.history.song());
            // The edit may be the very thing that was tried out.
            self.transport.end_preview(author.client);
            self.transport.update(self.history.song());
        }
        Ok(given)
    }
}
