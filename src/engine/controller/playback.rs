//! Starting and stopping, and going on where another engine was.

use super::Controller;
use super::seek::Seek;
use crate::engine::bookmark::Bookmark;
use crate::engine::link::{Command, Status};
use crate::engine::sequencer::{Play, Score, Sequencer};

/// The rows and cells that are gone through before a start is left to another thread: a few milliseconds' worth.
const MOST_WORK_AT_ONCE: usize = 20_000;

pub(super) enum Intent {
    Play(Play),
    Resume(Box<Bookmark>),
    Stop,
}

impl Controller {
    /// It returns at once. Far into a very large song, the sound starts at a later [`Controller::poll`].
    pub fn play(&mut self, play: Play) {
        let (score, rate, mut work) = (Score::new(&self.wanted.song), self.wanted.settings.rate, 0);
        let mut allowance = |more| {
            work += more;
            work <= MOST_WORK_AT_ONCE
        };
        if let Some(sequencer) = Sequencer::seek(&score, play, rate, &mut allowance) {
            return self.start(play, sequencer);
        }
        self.stop();
        match Seek::start(score, play, rate) {
            Ok(seek) => (self.intent, self.seek) = (Some((Intent::Play(play), u64::MAX)), Some(seek)),
            Err(_) => self.play_without_delay(play),
        }
    }

    /// Has the next frame be the first of `play`, however long that takes to find.
    pub fn play_without_delay(&mut self, play: Play) {
        self.start(play, Sequencer::new(&Score::new(&self.wanted.song), play, self.wanted.settings.rate));
    }

    /// Releases the song's notes. Their tails ring on.
    pub fn stop(&mut self) {
        self.intend(Intent::Stop, Command::Stop);
    }

    /// Stops, and fades out every voice and tail.
    pub fn silence(&mut self) {
        self.held.clear();
        self.intend(Intent::Stop, Command::Silence);
    }

    /// Goes on where another engine of the same song is, with the notes that its tracks and [`Controller::note_on`]
    /// hold. This one must not have run yet, and must have been told already whether to send and follow a clock.
    pub fn take_over(&mut self, mut old: Self) {
        old.receive();
        let intent = old.intent.map(|(intent, _)| intent);
        let mut bookmark = match &intent {
            Some(Intent::Resume(bookmark)) => Bookmark::clone(bookmark),
            _ => old.link.bookmark.read().clone(),
        };
        bookmark.is_playing &= matches!(intent, None | Some(Intent::Resume(_)));
        let bookmark = Box::new(bookmark.carried_over(self.wanted.settings.rate));
        self.intend(Intent::Resume(bookmark.clone()), Command::Resume(bookmark));
        match intent {
            Some(Intent::Play(play)) => self.play(play),
            Some(Intent::Stop) => self.stop(),
            Some(Intent::Resume(_)) | None => {}
        }
        old.held.into_iter().for_each(|(instrument, key, velocity)| self.note_on(instrument, key, velocity));
    }

    /// As of the last poll, but a start or stop shows at once.
    pub fn status(&self) -> Status {
        let status = self.snapshot.status;
        match &self.intent {
            Some((Intent::Play(play), _)) => Status {
                playing: true,
                is_led: false,
                silent: false,
                position: play.from(),
                row_fraction: 0.0,
                ..status
            },
            Some((Intent::Resume(bookmark), _)) => bookmark.applied_to(status),
            Some((Intent::Stop, _)) => Status { playing: false, is_led: false, ..status },
            None => status,
        }
    }

    pub(super) fn collect_seek(&mut self) {
        if let Some((play, sequencer)) = self.seek.as_ref().and_then(|seek| Some((seek.play, seek.take()?))) {
            self.start(play, sequencer);
        }
    }

    /// Starts a search again if an edit has moved the tracks or the instruments that its result would refer to.
    pub(super) fn renew_seek(&mut self) {
        if let Some(seek) = self.seek.take_if(|seek| !seek.fits(&self.wanted.song)) {
            self.play(seek.play);
        }
    }

    fn start(&mut self, play: Play, sequencer: Sequencer) {
        self.intend(Intent::Play(play), Command::Play(Box::new(sequencer)));
    }

    fn intend(&mut self, intent: Intent, command: Command) {
        (self.intent, self.seek) = (Some((intent, self.commands_sent + self.waiting.len() as u64 + 1)), None);
        self.send(command);
    }
}
