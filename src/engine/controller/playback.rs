//! Starting and stopping, and going on where another engine was.

use super::commands::Controller;
use super::request::TransportRequest;
use super::seek::Seek;
use crate::engine::realtime::{Command, ResumePoint, Status};
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// The rows and cells that are gone through before a start is left to another thread: a few milliseconds' worth.
const MOST_WORK_AT_ONCE: usize = 20_000;

impl Controller {
    /// It returns at once. Far into a very large song, the sound starts at a later [`Controller::poll`].
    pub fn play(&mut self, play: Play) {
        let (prepared, rate, mut work) = (PreparedSong::new(&self.input.song), self.input.settings.rate, 0);
        let mut allowance = |more| {
            work += more;
            work <= MOST_WORK_AT_ONCE
        };
        if let Some(sequencer) = Sequencer::seek(&prepared, play, rate, &mut allowance) {
            return self.start(play, sequencer);
        }
        self.stop();
        match Seek::start(prepared, play, rate) {
            Ok(seek) => (self.request, self.seek) = (Some((TransportRequest::Play(play), u64::MAX)), Some(seek)),
            Err(_) => self.play_without_delay(play),
        }
    }

    /// Has the next frame be the first of `play`, however long that takes to find.
    pub fn play_without_delay(&mut self, play: Play) {
        self.start(play, Sequencer::new(&PreparedSong::new(&self.input.song), play, self.input.settings.rate));
    }

    /// Releases the song's notes. Their tails ring on.
    pub fn stop(&mut self) {
        self.request_transport(TransportRequest::Stop, Command::Stop);
    }

    /// Stops, and fades out every voice and tail.
    pub fn silence(&mut self) {
        self.held.clear();
        self.request_transport(TransportRequest::Stop, Command::Silence);
    }

    /// Goes on where another engine of the same song is, with the notes that its tracks and [`Controller::note_on`]
    /// hold. This one must not have run yet, and must have been told already whether to send and follow a clock.
    pub fn take_over(&mut self, mut old: Self) {
        old.receive();
        let request = old.request.map(|(request, _)| request);
        let mut resume_point = match &request {
            Some(TransportRequest::Resume(resume_point)) => ResumePoint::clone(resume_point),
            _ => old.link.resume_point.read().clone(),
        };
        resume_point.is_playing &= matches!(request, None | Some(TransportRequest::Resume(_)));
        let resume_point = Box::new(resume_point.at_rate(self.input.settings.rate));
        self.request_transport(TransportRequest::Resume(resume_point.clone()), Command::Resume(resume_point));
        match request {
            Some(TransportRequest::Play(play)) => self.play(play),
            Some(TransportRequest::Stop) => self.stop(),
            Some(TransportRequest::Resume(_)) | None => {}
        }
        old.held.into_iter().for_each(|(instrument, key, velocity)| self.note_on(instrument, key, velocity));
    }

    /// As of the last poll, but a start or stop shows at once.
    pub fn status(&self) -> Status {
        let status = self.snapshot.status;
        match &self.request {
            Some((TransportRequest::Play(play), _)) => Status {
                playing: true,
                is_clock_driven: false,
                silent: false,
                position: play.from(),
                row_fraction: 0.0,
                ..status
            },
            Some((TransportRequest::Resume(resume_point), _)) => resume_point.applied_to(status),
            Some((TransportRequest::Stop, _)) => Status { playing: false, is_clock_driven: false, ..status },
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
        if let Some(seek) = self.seek.take_if(|seek| !seek.fits(&self.input.song)) {
            self.play(seek.play);
        }
    }

    fn start(&mut self, play: Play, sequencer: Sequencer) {
        self.request_transport(TransportRequest::Play(play), Command::Play(Box::new(sequencer)));
    }

    fn request_transport(&mut self, request: TransportRequest, command: Command) {
        (self.request, self.seek) = (Some((request, self.commands_sent + self.queue.len() as u64 + 1)), None);
        self.send(command);
    }
}
