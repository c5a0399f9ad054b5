//! Starting and stopping, and going on where another engine was.

use std::sync::Arc;

use super::launch_request::LaunchRequest;
use super::seek::Seek;
use super::state::{Controller, TransportCommand, TransportRequest};
use crate::engine::events::{Launch, Quantum};
use crate::engine::realtime::{EngineCommand, ResumePoint};
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// The rows and cells that are gone through before a start is left to another thread: a few milliseconds' worth.
const MOST_WORK_AT_ONCE: usize = 20_000;

impl Controller {
    /// It returns at once. Far into a very large song, the sound starts at a later [`Controller::poll`].
    pub fn play(&mut self, play: Play) {
        let (prepared, rate, mut work) = (PreparedSong::new(&self.input.song), self.input.settings.rate, 0);
        let mut budget = |more| {
            work += more;
            work <= MOST_WORK_AT_ONCE
        };
        if let Some(sequencer) = Sequencer::seek(&prepared, play, rate, &mut budget) {
            return self.start(play, sequencer);
        }
        self.stop();
        match Seek::start(prepared, play, rate) {
            Ok(seek) => {
                let (command, ids) = (TransportCommand::Play(play), Arc::clone(&self.ids));
                (self.request, self.seek) = (Some(TransportRequest { command, ids, done_at: u64::MAX }), Some(seek));
            }
            Err(_) => self.play_without_delay(play),
        }
    }

    /// Has the next frame be the first of `play`, however long that takes to find.
    pub fn play_without_delay(&mut self, play: Play) {
        self.start(play, Sequencer::new(&PreparedSong::new(&self.input.song), play, self.input.settings.rate));
    }

    /// Releases the song's notes. Their tails ring on.
    pub fn stop(&mut self) {
        self.request_transport(TransportCommand::Stop, EngineCommand::Stop);
    }

    /// Stops, and fades out every voice and tail.
    pub fn silence(&mut self) {
        self.held.clear();
        self.request_transport(TransportCommand::Stop, EngineCommand::Silence);
    }

    /// Goes on where another engine is, with the notes that its tracks and [`Controller::note_on`] hold, through any
    /// edits that never reached it. This one must not have run yet, and must have been told already whether to send and
    /// follow a clock.
    pub fn take_over(&mut self, mut old: Self) {
        old.receive();
        let (mut resume_point, ids) = match &old.request {
            Some(TransportRequest { command: TransportCommand::Resume(resume_point), ids, .. }) => {
                (ResumePoint::clone(resume_point), ids)
            }
            _ => {
                let mut resume_point = old.link.resume_point.read().clone();
                if resume_point.is_playing && old.request.is_some() {
                    resume_point.is_playing = false;
                    resume_point.sequencer.live.iter_mut().for_each(|live| live.performance.stop());
                }
                let ids = old.sender.ids_in(resume_point.serial);
                (resume_point, ids)
            }
        };
        let rate = self.settings().rate;
        resume_point.follow_edit(&PreparedSong::new(self.song()), self.map_from(ids).as_ref(), rate);
        let resume_point = Box::new(resume_point.at_rate(rate));
        resume_point.sequencer.live.iter().for_each(|live| self.snapshot.performance.clone_from(&live.performance));
        self.request_transport(TransportCommand::Resume(resume_point.clone()), EngineCommand::Resume(resume_point));
        old.inputs.follow_edit(&old.input.song, &self.input.song);
        (self.inputs, self.log) = (old.inputs, old.log);
        let values = self.live_values().iter().map(|(target, value)| Launch::Value(target.clone(), Some(*value)));
        self.launch(Quantum::Row, &values.collect::<Vec<_>>());
        match old.request {
            Some(TransportRequest { command: TransportCommand::Play(play), ids, .. }) => {
                self.play(self.map_from(&ids).map_or(play, |map| map.play(play)))
            }
            Some(TransportRequest { command: TransportCommand::Stop, .. }) => self.stop(),
            _ => {}
        }
        old.launch_requests.into_iter().flat_map(|it| it.launches).for_each(|(when, it)| self.launch(when, &it));
        old.held.into_iter().for_each(|(instrument, key, velocity)| self.note_on(instrument, key, velocity));
    }

    pub(super) fn collect_seek(&mut self) {
        if let Some((play, sequencer)) = self.seek.as_ref().and_then(|seek| Some((seek.play, seek.take()?))) {
            let held: Vec<_> = self.launch_requests.extract_if(.., |request| request.done_at.is_none()).collect();
            // The engine has stopped meanwhile, so this start ends nothing that was launched before it.
            self.request = None;
            self.snapshot.status.playing = false;
            self.start(play, sequencer);
            held.into_iter().flat_map(|it| it.launches).for_each(|(when, launches)| self.launch(when, &launches));
        }
    }

    fn start(&mut self, play: Play, sequencer: Sequencer) {
        self.request_transport(TransportCommand::Play(play), EngineCommand::Play(Box::new(sequencer)));
    }

    fn request_transport(&mut self, command: TransportCommand, to_engine: EngineCommand) {
        let ends_performance = self.status().playing && !matches!(command, TransportCommand::Resume(_));
        self.send(to_engine);
        self.launch_requests.retain(|request| request.done_at.is_some());
        if ends_performance {
            let done_at = Some(self.sender.commands());
            self.add_launch_request(LaunchRequest { launches: None, is_playing: false, done_at });
        }
        let request = TransportRequest { command, ids: Arc::clone(&self.ids), done_at: self.sender.commands() };
        (self.request, self.seek) = (Some(request), None);
    }
}
