//! Gets a sequencer to where it is to start, with all that holds there.

use super::chase::{Chase, WorkBudget};
use super::part::{Repeats, TrackClock};
use super::prepared::PreparedSong;
use super::route::{NextRow, Play, Position};
use super::stable_indexes::StableIndexes;
use super::state::{Automation, Looping, Sequencer, SongState, Ticking};
use super::track::{MOST_ACTIONS_A_CELL, RowTicks, TrackState};
use crate::engine::events::NullSink;
use crate::song::{Song, limits};

impl Play {
    /// The second at which each position is first reached, and the song's length. It looks at no more than so many
    /// rows, and has no times for what lies beyond them.
    pub fn start_times(song: &Song, most_rows: usize) -> (Vec<Option<f64>>, Option<f64>) {
        let (prepared, mut starts) = (PreparedSong::new(song), vec![None; song.order.len()]);
        // At one frame a second, its times are seconds.
        let mut sequencer = Sequencer::new(&prepared, Self::ONCE, 1);
        for _ in 0..most_rows {
            let Some(next) = sequencer.next else { break };
            starts[next.position().order].get_or_insert(sequencer.row.end);
            sequencer.enter_row(&prepared, next, 0, &mut NullSink);
        }
        (starts, sequencer.next.is_none().then_some(sequencer.row.end))
    }
}

impl Sequencer {
    /// It takes as long as it needs, which in a very large song is too long for the event loop.
    pub fn new(prepared: &PreparedSong, play: Play, rate: u32) -> Self {
        Self::seek(prepared, play, rate, &mut |_| true).expect("it may do any amount of work")
    }

    /// `None` if the budget ran out.
    pub fn seek(prepared: &PreparedSong, play: Play, rate: u32, budget: &mut WorkBudget) -> Option<Self> {
        let mut sequencer = Self::at_start(prepared, Play::ONCE, rate.into()).with_memory();
        Chase::new(prepared, &mut |work| budget(work)).run(&mut sequencer, play.from().within(&prepared.song))?;
        Some(sequencer.positioned_for(prepared, play))
    }

    /// Turns one that has been through all that comes before the start of `play` into one that plays it.
    pub(super) fn positioned_for(mut self, prepared: &PreparedSong, play: Play) -> Self {
        self.state_at_restart.take_if(|_| play.restart(&prepared.song) != Play::ONCE.restart(&prepared.song));
        let next = Some(NextRow::Forward(play.from().within(&prepared.song)));
        let mut sequencer = Self { play, obeys_jumps: true, next, passes: 0, ..self };
        sequencer.begin_here(prepared);
        sequencer
    }

    /// Goes back to the start of a song that loops. It neither allocates nor frees.
    pub fn rewind(&mut self, prepared: &PreparedSong) {
        let mut fresh = Self::at_start(prepared, Play::LOOPED, self.rate);
        std::mem::swap(&mut fresh.pending, &mut self.pending);
        std::mem::swap(&mut fresh.tracks, &mut self.tracks);
        std::mem::swap(&mut fresh.clocks, &mut self.clocks);
        std::mem::swap(&mut fresh.automation, &mut self.automation);
        std::mem::swap(&mut fresh.track_indexes, &mut self.track_indexes);
        std::mem::swap(&mut fresh.entry_indexes, &mut self.entry_indexes);
        *self = fresh.with_memory();
    }

    /// Skips up to `most_rows` of the rows that begin before a beat, and tells whether that was all of them.
    pub fn skip_towards(&mut self, prepared: &PreparedSong, beats: f64, most_rows: usize) -> bool {
        let ticks = (beats * f64::from(prepared.song.ticks_per_beat()) - 1e-5).ceil() as u64;
        for _ in 0..most_rows {
            if self.ticks_begun < ticks {
                self.skip_row(prepared);
            }
        }
        self.ticks_begun >= ticks
    }

    /// As [`Sequencer::skip_towards`], to a second of the song's own time.
    pub fn skip_towards_second(&mut self, prepared: &PreparedSong, second: f64, most_rows: usize) -> bool {
        for _ in 0..most_rows {
            if self.row.end < second * self.rate {
                self.skip_row(prepared);
            }
        }
        self.row.end >= second * self.rate
    }

    /// Makes the next row the first that is heard, at frame 0.
    pub fn begin_here(&mut self, prepared: &PreparedSong) {
        let beats = self.ticks_begun as f64 / f64::from(prepared.song.ticks_per_beat());
        self.start_seconds = self.row.end / self.rate;
        for (track, automation) in self.tracks.iter_mut().zip(&mut self.automation) {
            track.forget_note();
            automation.due = Some(0);
        }
        (self.position, self.current) = (self.next.map_or(self.position, NextRow::position), None);
        (self.anchor, self.anchor_beats) = ((0.0, self.rows_begun), beats);
        (self.row, self.now, self.is_automating) = (0.0..0.0, 0, true);
    }

    /// It cannot run until it has its memory.
    fn at_start(prepared: &PreparedSong, play: Play, rate: f64) -> Self {
        Self {
            play,
            rate,
            obeys_jumps: true,
            position: Position::default(),
            next: Some(NextRow::Forward(Position::default())),
            current: None,
            removed_entry: None,
            live: None,
            has_due_values: false,
            launched_jumps: 0,
            repeats: Repeats::default(),
            passes: 0,
            rows_begun: 0,
            ticks_begun: 0,
            song_state: SongState::default(),
            state_at_restart: None,
            ticking: Ticking { ticks: RowTicks::USUAL, next: None, fade: 0.0 },
            looping: Looping::default(),
            tempo: prepared.song.tempo,
            leader_tempo: None,
            anchor: (0.0, 0),
            anchor_beats: 0.0,
            row_frames: 0.0,
            beat_frames: 60.0 * rate / prepared.song.tempo,
            row: 0.0..0.0,
            now: 0,
            start_seconds: 0.0,
            pending: Vec::new(),
            tracks: Vec::new(),
            clocks: Vec::new(),
            automation: Vec::new(),
            track_indexes: StableIndexes::default(),
            entry_indexes: StableIndexes::default(),
            is_automating: false,
        }
    }

    /// Allocates only what it lacks.
    pub(super) fn with_memory(mut self) -> Self {
        self.pending.clear();
        // And each track's next step.
        self.pending.reserve(limits::TRACKS * (MOST_ACTIONS_A_CELL + 1));
        self.clocks.clear();
        self.clocks.resize(limits::TRACKS, TrackClock::default());
        self.tracks.clear();
        self.tracks.resize(limits::TRACKS, TrackState::default());
        self.automation.clear();
        self.automation.resize(limits::TRACKS, Automation::default());
        self.track_indexes.reset();
        self.entry_indexes.reset();
        self
    }
}
