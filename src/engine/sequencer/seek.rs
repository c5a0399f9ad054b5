//! Gets a sequencer to where it is to start, with all that holds there.

use super::chase::{Allowance, Chase};
use super::route::Onward;
use super::track::TrackState;
use super::{Automation, Groove, MOST_ACTIONS_A_CELL, Play, Position, Score, Sequencer};
use crate::song::limits;

impl Sequencer {
    /// It takes as long as it needs, which in a very large song is too long for the event loop.
    pub fn new(score: &Score, play: Play, rate: u32) -> Self {
        Self::seek(score, play, rate, &mut |_| true).expect("it may do any amount of work")
    }

    /// `None` if the allowance ran out.
    pub fn seek(score: &Score, play: Play, rate: u32, allowance: &mut Allowance) -> Option<Self> {
        let mut sequencer = Self::at_start(score, Play::ONCE, rate.into()).with_memory();
        Chase::new(score, &mut |work| allowance(work)).run(&mut sequencer, play.from().within(&score.song))?;
        Some(sequencer.cued_for(score, play))
    }

    /// Turns one that has been through all that comes before the start of `play` into one that plays it.
    pub(super) fn cued_for(mut self, score: &Score, play: Play) -> Self {
        self.groove_at_restart.take_if(|_| play.restart(&score.song) != Play::ONCE.restart(&score.song));
        let next = Some(Onward::To(play.from().within(&score.song)));
        let mut sequencer = Self { play, obeys_jumps: true, next, passes: 0, ..self };
        sequencer.begin_here(score);
        sequencer
    }

    /// Goes back to the start of a song that loops. It neither allocates nor frees.
    pub fn rewind(&mut self, score: &Score) {
        let mut fresh = Self::at_start(score, Play::LOOPED, self.rate);
        std::mem::swap(&mut fresh.agenda, &mut self.agenda);
        std::mem::swap(&mut fresh.tracks, &mut self.tracks);
        std::mem::swap(&mut fresh.automation, &mut self.automation);
        *self = fresh.with_memory();
    }

    /// Skips up to `most_rows` of the rows that begin before a beat, and tells whether that was all of them.
    pub fn skip_towards(&mut self, score: &Score, beats: f64, most_rows: usize) -> bool {
        let rows = (beats * f64::from(score.song.rows_per_beat) - 1e-6).ceil() as u64;
        for _ in (self.rows_begun..rows).take(most_rows) {
            self.skip_row(score);
        }
        self.rows_begun >= rows
    }

    /// Makes the next row the first that is heard, at frame 0.
    pub fn begin_here(&mut self, score: &Score) {
        let beats = self.rows_begun as f64 / f64::from(score.song.rows_per_beat);
        self.start_seconds = self.row.end / self.rate;
        for (track, automation) in self.tracks.iter_mut().zip(&mut self.automation) {
            (track.sounding, track.is_held, automation.due) = (None, false, Some(0));
        }
        if let Some(Onward::To(next) | Onward::Back(next) | Onward::Again(next)) = self.next {
            self.position = next;
        }
        (self.anchor, self.anchor_beats) = ((0.0, self.rows_begun), beats);
        (self.row, self.now, self.is_automating) = (0.0..0.0, 0, true);
    }

    /// It cannot run until it has its memory.
    fn at_start(score: &Score, play: Play, rate: f64) -> Self {
        Self {
            play,
            rate,
            obeys_jumps: true,
            position: Position::default(),
            next: Some(Onward::To(Position::default())),
            passes: 0,
            rows_begun: 0,
            groove: Groove::default(),
            groove_at_restart: None,
            tempo: score.song.tempo,
            lead_tempo: None,
            anchor: (0.0, 0),
            anchor_beats: 0.0,
            row_frames: 0.0,
            beat_frames: 60.0 * rate / score.song.tempo,
            row: 0.0..0.0,
            now: 0,
            start_seconds: 0.0,
            agenda: Vec::new(),
            tracks: Vec::new(),
            automation: Vec::new(),
            is_automating: false,
        }
    }

    /// Allocates only what it lacks.
    pub(super) fn with_memory(mut self) -> Self {
        self.agenda.clear();
        self.agenda.reserve(limits::TRACKS * MOST_ACTIONS_A_CELL);
        self.tracks.clear();
        self.tracks.resize(limits::TRACKS, TrackState::default());
        self.automation.clear();
        self.automation.resize(limits::TRACKS, Automation::default());
        self
    }
}
