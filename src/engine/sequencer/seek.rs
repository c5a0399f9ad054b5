//! Gets a sequencer to where it is to start, by going silently through all that comes before.

use super::route::Onward;
use super::track::TrackState;
use super::{Automation, Groove, MOST_ACTIONS_A_CELL, Play, Position, Score, Sequencer};
use crate::modules::Clock;
use crate::song::limits;

impl Sequencer {
    pub fn new(score: &Score, play: Play, rate: u32) -> Self {
        let from = play.from().within(&score.song);
        let chase = |obeys_jumps| {
            let mut sequencer = Self { obeys_jumps, ..Self::at_start(score, Play::ONCE, rate.into()) }.with_memory();
            while sequencer.next.is_some_and(|next| next != Onward::To(from)) {
                sequencer.skip_row(score);
            }
            sequencer
        };
        // Where jumps pass a row by, the order as it is written says what holds there.
        let mut sequencer = Some(chase(true)).filter(|chased| chased.next.is_some()).unwrap_or_else(|| chase(false));
        sequencer.groove_at_restart.take_if(|_| play.restart(&score.song) != Play::ONCE.restart(&score.song));
        let mut sequencer = Self { play, obeys_jumps: true, next: Some(Onward::To(from)), passes: 0, ..sequencer };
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
        self.started_at = Clock { tempo: self.tempo as f32, beats, seconds: self.row.end / self.rate };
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
            started_at: Clock::default(),
            agenda: Vec::new(),
            tracks: Vec::new(),
            automation: Vec::new(),
            is_automating: false,
        }
    }

    /// Allocates only what it lacks.
    fn with_memory(mut self) -> Self {
        self.agenda.clear();
        self.agenda.reserve(limits::TRACKS * MOST_ACTIONS_A_CELL);
        self.tracks.clear();
        self.tracks.resize(limits::TRACKS, TrackState::default());
        self.automation.clear();
        self.automation.resize(limits::TRACKS, Automation::default());
        self
    }
}
