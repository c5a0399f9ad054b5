//! Starts, runs and stops the sequencer: at the song's own pace or at another device's, and tells other gear of it.

use super::bookmark::Bookmark;
use super::desk::{Desk, Studio};
use super::midi::{ClockOut, Follower, Message, PortId};
use super::sequencer::{Play, Position, Score, Sequencer, Stage};
use super::voices::Owner;

pub struct Transport {
    /// The last one stays after it has ended, since it may not be freed here.
    pub sequencer: Box<Sequencer>,
    pub is_playing: bool,
    clock: Option<ClockOut>,
    follower: Option<Box<Follower>>,
    /// Whether the follower started what is playing.
    pub is_led: bool,
}

impl Transport {
    pub fn new(score: &Score, rate: u32) -> Self {
        let sequencer = Box::new(Sequencer::new(score, Play::ONCE, rate));
        Self { sequencer, is_playing: false, clock: None, follower: None, is_led: false }
    }

    /// Gives back the sequencer that it replaces.
    pub fn play(&mut self, sequencer: Box<Sequencer>, desk: &mut Desk) -> Box<Sequencer> {
        self.stop(desk);
        let replaced = std::mem::replace(&mut self.sequencer, sequencer);
        self.begin(desk);
        replaced
    }

    /// Notes where it is at the engine's frame `now`.
    pub fn mark(&self, bookmark: &mut Bookmark, studio: &Studio, now: u64) {
        (bookmark.is_playing, bookmark.is_led, bookmark.now) = (self.is_playing, self.is_led, now);
        bookmark.lead = self.follower.as_ref().map(|follower| follower.lead());
        if self.is_playing {
            bookmark.sequencer.copy_from(&self.sequencer, studio.score.song.tracks.len());
            bookmark.is_audible.fill(false);
            for voice in studio.rig.voices().filter(|voice| voice.is_sustaining()) {
                if let Some(Owner::Track(track)) = voice.owner {
                    bookmark.is_audible[track] = true;
                }
            }
        }
    }

    /// Goes on where another engine was. The sequencer that it replaces is left in the bookmark.
    pub fn resume(&mut self, bookmark: &mut Bookmark, desk: &mut Desk) {
        self.follower.iter_mut().zip(bookmark.lead).for_each(|(follower, lead)| follower.resume(lead));
        if bookmark.is_playing {
            std::mem::swap(&mut self.sequencer, &mut bookmark.sequencer);
            self.begin(desk);
            self.is_led = bookmark.is_led && self.follower.is_some();
            self.sequencer.strike_held(desk.score, &bookmark.is_audible, desk);
        }
    }

    /// At the user's wish.
    pub fn stop(&mut self, desk: &mut Desk) {
        self.follower.iter_mut().for_each(|follower| follower.overrule());
        self.end(desk);
    }

    pub fn send_clock(&mut self, is_on: bool, desk: &mut Desk) {
        if let Some(mut clock) = self.clock.take().filter(|_| self.is_playing) {
            clock.stop(desk);
        }
        self.clock = is_on.then(ClockOut::default);
        if let Some(clock) = self.clock.as_mut().filter(|_| self.is_playing) {
            clock.start(self.sequencer.beats(), desk);
        }
    }

    /// Gives back the follower that it replaces.
    pub fn follow(&mut self, follower: Option<Box<Follower>>, desk: &mut Desk) -> Option<Box<Follower>> {
        if self.is_led {
            self.end(desk);
        }
        std::mem::replace(&mut self.follower, follower)
    }

    pub fn hear(&mut self, port: PortId, message: Message, now: u64) {
        self.follower.iter_mut().for_each(|follower| follower.hear(port, message, now));
    }

    pub fn follow_edit(&mut self, old: &Score, new_position: impl Fn(usize) -> Option<usize>, desk: &mut Desk) {
        self.follower.iter_mut().for_each(|follower| follower.follow_edit());
        match self.is_playing {
            true => self.sequencer.follow_edit(old, desk.score, new_position, desk),
            false => desk.tempo(0, desk.score.song.tempo),
        }
    }

    /// The tempo of the clock that it follows, while that is heard.
    pub fn leader_tempo(&self, now: u64) -> Option<f64> {
        self.follower.as_ref()?.tempo(now)
    }

    /// The row that is playing, and how far through it.
    pub fn moment(&self) -> Option<(Position, f64)> {
        self.is_playing.then(|| (self.sequencer.position, self.sequencer.row_fraction()))
    }

    /// Plays the desk's stretch, which is so many frames long.
    pub fn run(&mut self, frames: usize, desk: &mut Desk) {
        let own_frames = self.keep_up(frames, desk).unwrap_or(frames);
        let (from, rate) = (self.sequencer.now, desk.rig.block.rate);
        if !self.is_playing {
            let tempo = self.leader_tempo(desk.now()).unwrap_or(desk.score.song.tempo);
            self.follower.iter().for_each(|_| desk.tempo(0, tempo));
            self.clock.iter_mut().for_each(|clock| clock.idle(frames, tempo, rate, desk));
        } else if own_frames > 0 {
            desk.stretch = frames as f64 / own_frames as f64;
            self.is_playing = self.sequencer.run(desk.score, own_frames, desk);
            if !self.is_playing {
                desk.put_back_effects((self.sequencer.now - from) as usize);
            }
            if let Some(clock) = &mut self.clock {
                clock.follow(&self.sequencer, from, desk);
                if !self.is_playing {
                    desk.send((self.sequencer.now - from) as usize, PortId::CLOCK, Message::Stop);
                }
            }
        }
    }

    /// Starts and stops with the leader, and tells how far the sequencer must run to be where the leader will be.
    fn keep_up(&mut self, frames: usize, desk: &mut Desk) -> Option<usize> {
        let follower = self.follower.as_mut()?;
        let starts = follower.prepare(desk.score, desk.now(), &mut self.sequencer);
        let (beats, tempo) = (follower.beats(desk.now() + frames as u64), follower.tempo(desk.now()));
        if starts || (self.is_led && !follower.is_following()) {
            self.end(desk);
        }
        if starts {
            self.begin(desk);
            self.is_led = true;
        }
        self.is_led.then(|| {
            self.sequencer.lead_tempo = tempo;
            if desk.start == 0 {
                desk.rig.block.clock.beats = self.sequencer.beats();
            }
            (self.sequencer.frame_of(beats).round() as u64).saturating_sub(self.sequencer.now) as usize
        })
    }

    fn begin(&mut self, desk: &mut Desk) {
        (desk.rig.block.clock, self.is_playing) = (self.sequencer.clock(), true);
        self.clock.iter_mut().for_each(|clock| clock.start(self.sequencer.beats(), desk));
    }

    fn end(&mut self, desk: &mut Desk) {
        desk.release_where(|owner| matches!(owner, Owner::Track(_)));
        desk.put_back_effects(0);
        self.clock.iter_mut().filter(|_| self.is_playing).for_each(|clock| clock.stop(desk));
        (self.is_playing, self.is_led) = (false, false);
    }
}
