//! All that a sequencer holds, and where in the song and in time it stands.

use std::ops::Range;

use super::automation::Curve;
use super::live::Live;
use super::part::{Repeats, TrackClock};
use super::prepared::PreparedSong;
use super::route::{NextRow, PatternRow, Play, PlayHead, Position};
use super::stable_indexes::StableIndexes;
use super::track::{RowTicks, RowTime, TrackAction, TrackContext, TrackState};
use crate::engine::events::{EventSink, NoteOwner};
use crate::modules::SongClock;
use crate::song::{EntryId, PatternId, Song, limits};

/// What the effects on the whole song have said so far. Where it is `None`, the song's own setting holds.
#[derive(Clone, Copy, Default)]
pub(super) struct SongState {
    pub(super) tempo: Option<f64>,
    pub(super) swing: f64,
    pub(super) ticks: Option<u32>,
    pub(super) level: Option<f32>,
}

/// The ticks of the row that is playing.
#[derive(Clone, Copy)]
pub(super) struct Ticking {
    pub(super) ticks: RowTicks,
    /// The next to be played, if anything needs them.
    pub(super) next: Option<u32>,
    /// By how much the song's level moves over the row.
    pub(super) fade: f32,
}

/// Where loop effects have led.
#[derive(Clone, Copy, Default)]
pub(super) struct Looping {
    /// The row that this one goes back to.
    pub(super) goal: Option<u32>,
    /// The rows that this entry has gone back over, and the jumps back after which this pass has gone on.
    pub(super) rows: u32,
    pub(super) jumps: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Automation {
    pub(super) curve: Option<Curve>,
    /// The frame from which the input should be sent its next value, if it should.
    pub(super) due: Option<u64>,
}

/// Something that a track is yet to do in this row. They are done in the order of the fields.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PendingAction {
    pub(super) due: u64,
    /// False where a track moves a control, which the notes of that frame must find in its new place.
    pub(super) is_for_notes: bool,
    /// Not its position, or moving a track would change which of two notes a mono instrument plays.
    pub(super) stable_index: usize,
    /// `None` begins its next step, where its rows are not the order's.
    pub(super) action: Option<TrackAction>,
    pub(super) track: usize,
}

/// What is needed to finish the order entry that is playing, should an edit remove it.
#[derive(Clone, Copy)]
pub(super) struct CurrentEntry {
    pub(super) pattern: PatternId,
    pub(super) rows: u32,
    pub(super) stable_index: usize,
}

/// The order entry that is playing, after an edit has removed it.
#[derive(Clone, Copy)]
pub(super) struct RemovedEntry {
    pub(super) id: EntryId,
    /// The position of its pattern, while the song still has that.
    pub(super) pattern: Option<usize>,
    pub(super) is_on_last_row: bool,
}

pub struct Sequencer {
    pub(super) play: Play,
    pub(super) rate: f64,
    pub(super) obeys_jumps: bool,
    /// The row being played, and the one after it.
    pub(super) position: Position,
    pub(super) next: Option<NextRow>,
    /// `None` until its first row has begun.
    pub(super) current: Option<CurrentEntry>,
    pub(super) removed_entry: Option<RemovedEntry>,
    /// Only the one that is heard live has this, and hands it on to the next.
    pub live: Option<Box<Live>>,
    /// Whether the launched values that wait are for the row that is about to begin.
    pub(super) has_due_values: bool,
    /// The times that a launch or its loop has chosen the next row. Chances fall anew after each.
    pub(super) launched_jumps: u32,
    pub(super) passes: u32,
    pub(super) repeats: Repeats,
    pub(super) rows_begun: u64,
    pub(super) ticks_begun: u64,
    pub(super) song_state: SongState,
    /// That where the song starts again, as it was the first time there.
    pub(super) state_at_restart: Option<SongState>,
    pub(super) ticking: Ticking,
    pub(super) looping: Looping,
    pub tempo: f64,
    /// That of a device that leads, which overrules the song's.
    pub leader_tempo: Option<f64>,
    /// A time in frames and the row that fell on it. Times count from here, so that no error adds up.
    pub(super) anchor: (f64, u64),
    pub(super) anchor_beats: f64,
    pub(super) row_frames: f64,
    pub(super) beat_frames: f64,
    /// The exact times of this row's start and end.
    pub(super) row: Range<f64>,
    /// Frames since playing began, and the song's time at that beginning.
    pub now: u64,
    pub(super) start_seconds: f64,
    /// The rest of this row, last first.
    pub(super) pending: Vec<PendingAction>,
    pub(super) tracks: Vec<TrackState>,
    pub(super) clocks: Vec<TrackClock>,
    pub(super) automation: Vec<Automation>,
    /// They name the owners of notes and seed the probability effect, so moving a track or an entry changes neither.
    pub(super) track_indexes: StableIndexes<{ limits::TRACKS }>,
    pub(super) entry_indexes: StableIndexes<{ limits::ORDER }>,
    /// Whether any automation is due, now or later.
    pub(super) is_automating: bool,
}

impl Sequencer {
    /// How long an automated input takes to reach a new point.
    pub(super) const AUTOMATION_RAMP_SECONDS: f64 = 0.003;

    /// The number by which the notes of the track at a position know it.
    pub fn stable_index_of_track(&self, position: usize) -> usize {
        self.track_indexes.get(position)
    }

    pub fn play_head(&self) -> PlayHead {
        PlayHead { position: self.position, removed_entry: self.removed_entry.map(|removed| removed.id) }
    }

    pub fn clock(&self) -> SongClock {
        SongClock { tempo: self.tempo as f32, beats: self.beats(), seconds: self.seconds() }
    }

    pub fn seconds(&self) -> f64 {
        self.start_seconds + self.now as f64 / self.rate
    }

    /// Since the song's start, without swing.
    pub fn beats(&self) -> f64 {
        self.anchor_beats + (self.now as f64 - self.anchor.0) / self.beat_frames
    }

    /// When a beat falls, at the present tempo.
    pub fn frame_of(&self, beats: f64) -> f64 {
        self.anchor.0 + (beats - self.anchor_beats) * self.beat_frames
    }

    /// How far the present frame is through its row.
    pub fn row_fraction(&self) -> f64 {
        self.fraction_at(self.now).clamp(0.0, 1.0)
    }

    pub(super) fn end_frame(&self) -> u64 {
        self.row.end.round() as u64
    }

    pub(super) fn fraction_at(&self, frame: u64) -> f64 {
        (frame as f64 - self.row.start) / (self.row.end - self.row.start).max(f64::MIN_POSITIVE)
    }

    pub(super) fn row_time(&self) -> RowTime {
        RowTime {
            length: (self.row.end - self.row.start).max(1.0) as f32,
            left: self.end_frame().saturating_sub(self.now) as f32,
            ticks: self.ticking.ticks,
            beats: self.beats(),
        }
    }

    /// As [`Self::row_time`], for the step that a track is on.
    fn step_time(&self, track: usize) -> RowTime {
        let (step, time) = (self.clocks[track].step, self.row_time());
        if step.length == 1.0 {
            return time;
        }
        let end = self.row.start + (step.start + step.length) * (self.row.end - self.row.start);
        let length = (f64::from(time.length) * step.length).max(1.0) as f32;
        RowTime { length, left: (end.round() as u64).saturating_sub(self.now) as f32, ..time }
    }

    pub(super) fn song_level(&self) -> f32 {
        self.song_state.level.unwrap_or(1.0)
    }

    /// Lets the track at `position` act, with its events at `frame`.
    pub(super) fn with_track(
        &mut self,
        prepared: &PreparedSong,
        position: usize,
        frame: usize,
        sink: &mut impl EventSink,
        act: impl FnOnce(&mut TrackState, &mut TrackContext),
    ) {
        let Some(track) = prepared.song.tracks.get(position) else { return };
        let owner = NoteOwner::Track(self.track_indexes.get(position));
        let send = &mut |instrument, event| sink.note(frame, instrument, owner, event);
        let mut context =
            TrackContext { prepared, track, time: self.step_time(position), song_level: self.song_level(), send };
        act(&mut self.tracks[position], &mut context);
    }

    /// Releases the note of the track at a position, and those that it has left to sound.
    pub(super) fn release_track(&mut self, position: usize, frame: usize, sink: &mut impl EventSink) {
        let owner = NoteOwner::Track(self.track_indexes.get(position));
        self.tracks[position].release_all(&mut |instrument, event| sink.note(frame, instrument, owner, event));
    }

    /// The position of the pattern that the order plays.
    pub(super) fn ordered_position(&self, song: &Song) -> Option<usize> {
        match self.removed_entry {
            Some(removed) => removed.pattern,
            None => Some(song.order.get(self.position.order)?.pattern),
        }
    }

    pub(super) fn current_row<'a>(&self, song: &'a Song) -> PatternRow<'a> {
        let (Some(removed), Some(current)) = (self.removed_entry, self.current) else {
            return PatternRow::at(song, self.position);
        };
        let pattern = removed.pattern.and_then(|pattern| song.patterns.get(pattern)).map(|pattern| &**pattern);
        PatternRow { at: self.position, pattern, rows: pattern.map_or(current.rows, |it| it.rows), is_removed: true }
    }
}
