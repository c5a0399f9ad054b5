//! Starts, runs and stops the sequencer: at the song's own pace or at another device's, and tells other gear of it.

use super::link::Rearrangement;
use super::resume_point::ResumePoint;
use crate::engine::events::{EventSink, Launch, NoteOwner, NullSink, PortId, Quantum};
use crate::engine::midi::{ClockFollower, ClockSender, Destinations, EventRouter, Message};
use crate::engine::sequencer::{Live, LiveInput, Performed, Play, PlayHead, PreparedSong, Sequencer};
use crate::song::Song;

pub struct Transport {
    /// The last one stays after it has ended, since it may not be freed here.
    pub sequencer: Box<Sequencer>,
    pub is_playing: bool,
    clock: Option<ClockSender>,
    pub follower: Option<Box<ClockFollower>>,
    /// Whether the follower started what is playing.
    pub is_clock_driven: bool,
    /// The engine's frame on which the song last came to its end.
    pub ended_at: Option<u64>,
    pub starts: u64,
    /// Whether each start waits to be released, and whether one does so now.
    pub holds_starts: bool,
    pub is_held: bool,
}

/// How a song takes over from another.
#[derive(Clone, Copy)]
pub enum Handover {
    Stopped,
    /// It starts as if by a command.
    Fresh,
    /// It starts on the frame on which the other has ended.
    InTime {
        was_clock_driven: bool,
    },
}

impl Transport {
    pub fn new(prepared: &PreparedSong, rate: u32) -> Self {
        let mut sequencer = Box::new(Sequencer::new(prepared, Play::ONCE, rate));
        sequencer.live = Some(Live::new());
        Self {
            sequencer,
            is_playing: false,
            clock: None,
            follower: None,
            is_clock_driven: false,
            ended_at: None,
            starts: 0,
            holds_starts: false,
            is_held: false,
        }
    }

    /// Gives back the sequencer that it replaces.
    pub fn play(&mut self, sequencer: Box<Sequencer>, router: &mut EventRouter) -> Box<Sequencer> {
        self.stop(router);
        let mut replaced = std::mem::replace(&mut self.sequencer, sequencer);
        self.sequencer.live = replaced.live.take();
        self.sequencer.report_start(&router.prepared.song);
        self.begin(router);
        self.is_held = self.holds_starts;
        replaced
    }

    /// Takes on the clocks of another song's transport. Gear that is sent one starts again with this song.
    pub fn take_over(&mut self, old: &mut Self, handover: Handover, router: &mut EventRouter) {
        (self.clock, self.follower) = (old.clock.take(), old.follower.take());
        let was_driven = matches!(handover, Handover::InTime { was_clock_driven: true });
        self.follower.iter_mut().for_each(|follower| follower.change_song(was_driven.then_some(&old.sequencer)));
        if !matches!(handover, Handover::Stopped) {
            self.sequencer.report_start(&router.prepared.song);
            self.begin(router);
        }
        let is_fresh = matches!(handover, Handover::Fresh);
        (self.starts, self.holds_starts) = (old.starts + u64::from(is_fresh), old.holds_starts);
        (self.is_held, self.is_clock_driven) = (is_fresh && self.holds_starts, was_driven);
    }

    pub fn launch(&mut self, when: Quantum, launches: &[Launch<LiveInput>], router: &mut EventRouter) {
        let song = &router.prepared.song;
        launches.iter().for_each(|launch| self.sequencer.launch(song, when, launch, router));
        if !self.is_playing {
            self.sequencer.settle_launches(song, router);
            router.tempo(0, self.resting_tempo(song, router.now()));
        }
    }

    /// The tempo while the song is stopped.
    pub fn resting_tempo(&self, song: &Song, now: u64) -> f64 {
        let live_tempo = self.sequencer.live.as_ref().and_then(|live| live.performance.song.tempo);
        self.leader_tempo(now).or(live_tempo.map(|tempo| tempo.goal)).unwrap_or(song.tempo)
    }

    /// Notes where it is at the engine's frame `now`.
    pub fn save_resume_point(&self, resume_point: &mut ResumePoint, destinations: &Destinations, now: u64) {
        (resume_point.is_playing, resume_point.is_clock_driven, resume_point.now) =
            (self.is_playing, self.is_clock_driven, now);
        resume_point.leader_state = self.follower.as_ref().map(|follower| follower.leader_state());
        if self.is_playing {
            resume_point.sequencer.copy_from(&self.sequencer, destinations.prepared.song.tracks.len());
            resume_point.is_audible.fill(false);
            for voice in destinations.mixer.voices().filter(|voice| voice.is_sustaining()) {
                if let Some(NoteOwner::Track(track)) = voice.owner {
                    resume_point.is_audible[track] = true;
                }
            }
        } else {
            resume_point.sequencer.copy_live_from(&self.sequencer, destinations.prepared.song.tracks.len());
        }
    }

    /// Goes on where another engine was. The sequencer that it replaces is left in the resume point.
    pub fn resume(&mut self, resume_point: &mut ResumePoint, router: &mut EventRouter) {
        self.follower
            .iter_mut()
            .zip(resume_point.leader_state)
            .for_each(|(follower, leader_state)| follower.resume(leader_state));
        if resume_point.is_playing {
            std::mem::swap(&mut self.sequencer, &mut resume_point.sequencer);
            self.begin(router);
            self.is_clock_driven = resume_point.is_clock_driven && self.follower.is_some();
            self.sequencer.restart_held(router.prepared, &resume_point.is_audible, router);
        } else {
            std::mem::swap(&mut self.sequencer.live, &mut resume_point.sequencer.live);
        }
    }

    /// At the user's wish.
    pub fn stop(&mut self, router: &mut EventRouter) {
        self.follower.iter_mut().for_each(|follower| follower.overrule());
        self.end(router);
    }

    pub fn send_clock(&mut self, is_on: bool, router: &mut EventRouter) {
        if let Some(mut clock) = self.clock.take().filter(|_| self.is_playing) {
            clock.stop(router);
        }
        self.clock = is_on.then(ClockSender::default);
        if let Some(clock) = self.clock.as_mut().filter(|_| self.is_playing) {
            clock.start(self.sequencer.beats(), router);
        }
    }

    /// Gives back the follower that it replaces.
    pub fn follow(
        &mut self,
        follower: Option<Box<ClockFollower>>,
        router: &mut EventRouter,
    ) -> Option<Box<ClockFollower>> {
        if self.is_clock_driven {
            self.end(router);
        }
        std::mem::replace(&mut self.follower, follower)
    }

    pub fn receive(&mut self, port: PortId, message: Message, now: u64) {
        self.follower.iter_mut().for_each(|follower| follower.receive(port, message, now));
    }

    pub fn follow_edit(&mut self, rearrangement: Option<&mut Rearrangement>, router: &mut EventRouter) {
        self.follower.iter_mut().for_each(|follower| follower.follow_edit());
        let (prepared, map) = (router.prepared, rearrangement.as_ref().map(|rearrangement| &rearrangement.map));
        if !self.is_playing {
            // Its notes have been released, but the place where it stopped is still reported.
            self.sequencer.follow_edit(&prepared.song, map, &mut NullSink);
            return router.tempo(0, self.resting_tempo(&prepared.song, router.now()));
        }
        self.sequencer.report(Performed::Edit { share: self.sequencer.row_fraction() });
        self.sequencer.follow_edit(&prepared.song, map, router);
        if let Some(Rearrangement { map, chased: Some(chased) }) = rearrangement {
            self.sequencer.adopt_chased(chased, prepared, map);
        }
    }

    /// The tempo of the clock that it follows, while that is heard.
    pub fn leader_tempo(&self, now: u64) -> Option<f64> {
        self.follower.as_ref()?.tempo(now)
    }

    /// The row that is playing, and how far through it.
    pub fn play_head(&self) -> Option<(PlayHead, f64)> {
        self.is_playing.then(|| (self.sequencer.play_head(), self.sequencer.row_fraction()))
    }

    /// Plays the router's segment, which is so many frames long.
    pub fn run(&mut self, frames: usize, router: &mut EventRouter) {
        let own_frames = self.sync_to_leader(frames, router).unwrap_or(frames);
        let (from, rate) = (self.sequencer.now, router.mixer.block.rate);
        if !self.is_playing {
            let tempo = self.resting_tempo(&router.prepared.song, router.now());
            self.follower.iter().for_each(|_| router.tempo(0, tempo));
            self.clock.iter_mut().for_each(|clock| clock.idle(frames, tempo, rate, router));
        } else if own_frames > 0 && !self.is_held {
            router.time_scale = frames as f64 / own_frames as f64;
            self.is_playing = self.sequencer.run(router.prepared, own_frames, router);
            if !self.is_playing {
                self.ended_at = Some(router.now() + ((self.sequencer.now - from) as f64 * router.time_scale) as u64);
                self.follower.iter_mut().for_each(|follower| follower.overrule());
                self.is_clock_driven = false;
                self.end_performance(router);
                router.mixer.has_song_ended = true;
                router.restore_effects((self.sequencer.now - from) as usize);
            }
            if let Some(clock) = &mut self.clock {
                clock.follow(&self.sequencer, from, router);
                if !self.is_playing {
                    router.send((self.sequencer.now - from) as usize, PortId::CLOCK, Message::Stop);
                }
            }
        }
    }

    /// Starts and stops with the leader, and tells how far the sequencer must run to be where the leader will be.
    fn sync_to_leader(&mut self, frames: usize, router: &mut EventRouter) -> Option<usize> {
        let follower = self.follower.as_mut()?;
        let live = self.sequencer.live.take();
        let starts = follower.prepare(router.prepared, router.now(), &mut self.sequencer);
        self.sequencer.live = live;
        let (due, tempo) =
            (follower.frames_due(&self.sequencer, router.now() + frames as u64), follower.tempo(router.now()));
        if starts || (self.is_clock_driven && !follower.is_following()) {
            self.end(router);
        }
        if starts {
            self.sequencer.report_start(&router.prepared.song);
            self.begin(router);
            self.is_clock_driven = true;
        }
        self.is_clock_driven.then(|| {
            self.sequencer.leader_tempo = tempo;
            if router.start == 0 {
                router.mixer.block.clock.beats = self.sequencer.beats();
            }
            due
        })
    }

    fn begin(&mut self, router: &mut EventRouter) {
        (router.mixer.block.clock, self.is_playing) = (self.sequencer.clock(), true);
        self.starts += 1;
        self.clock.iter_mut().for_each(|clock| clock.start(self.sequencer.beats(), router));
    }

    fn end(&mut self, router: &mut EventRouter) {
        router.release_where(|owner| matches!(owner, NoteOwner::Track(_)));
        router.mixer.release_controls(router.start);
        router.restore_effects(0);
        self.clock.iter_mut().filter(|_| self.is_playing).for_each(|clock| clock.stop(router));
        if self.is_playing {
            self.end_performance(router);
        }
        (self.is_playing, self.is_clock_driven, self.is_held) = (false, false, false);
    }

    /// What has waited is called off, so that nothing changes under the tails.
    fn end_performance(&mut self, router: &mut EventRouter) {
        self.sequencer.live.iter_mut().for_each(|live| live.performance.stop());
        self.sequencer.launch(&router.prepared.song, Quantum::Row, &Launch::Cancel, &mut NullSink);
    }
}
