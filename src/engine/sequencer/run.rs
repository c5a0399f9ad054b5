//! Walks the song on a frame counter, and lands each event on the frame nearest its exact time.

use std::ops::Range;

use super::automation::Curve;
use super::prepared::PreparedSong;
use super::route::{NextRow, Play, Position};
use super::track::{Action, RowTime, TrackState};
use crate::dsp::mix_seed;
use crate::engine::events::{EventSink, NullSink, Owner};
use crate::modules::SongClock;
use crate::song::{EffectKind, limits};

/// How long an automated input takes to reach a new point.
const AUTOMATION_RAMP_SECONDS: f64 = 0.003;
const BEATS_A_BAR: u32 = 4;
/// Its start, two steps of an arpeggio, twelve retriggers, a cut and a release.
pub(super) const MOST_ACTIONS_A_CELL: usize = 17;

/// What the last tempo and swing effects said.
#[derive(Clone, Copy, Default)]
pub(super) struct TempoAndSwing {
    pub(super) tempo: Option<f64>,
    pub(super) swing: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Automation {
    pub(super) curve: Option<Curve>,
    /// The frame from which the input should be sent its next value, if it should.
    pub(super) due: Option<u64>,
}

pub struct Sequencer {
    pub(super) play: Play,
    pub(super) rate: f64,
    pub(super) obeys_jumps: bool,
    /// The row being played, and the one after it.
    pub position: Position,
    pub(super) next: Option<NextRow>,
    pub(super) passes: u32,
    pub(super) rows_begun: u64,
    pub(super) timing: TempoAndSwing,
    /// The tempo and swing where the song starts again, as they were the first time there.
    pub(super) timing_at_restart: Option<TempoAndSwing>,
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
    pub(super) pending: Vec<(u64, usize, Action)>,
    pub(super) tracks: Vec<TrackState>,
    pub(super) automation: Vec<Automation>,
    /// Whether any automation is due, now or later.
    pub(super) is_automating: bool,
}

impl Sequencer {
    /// The frames until it ends, or `None` if it never does.
    pub fn length(mut self, prepared: &PreparedSong) -> Option<u64> {
        self.play.passes()?;
        while self.next.is_some() {
            self.skip_row(prepared);
        }
        Some(self.end_frame())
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

    /// Plays the next `frames`. Returns false once the song is over and its notes are released.
    pub fn run(&mut self, prepared: &PreparedSong, frames: usize, sink: &mut impl EventSink) -> bool {
        let (start, end) = (self.now, self.now + frames as u64);
        let mut has_automated = false;
        loop {
            let due = self.pending.last().map_or(self.end_frame(), |action| action.0);
            // After the events of the first frame, so that playing starts on a row's own values.
            if due > start && !std::mem::replace(&mut has_automated, true) {
                self.update_automation(prepared, sink);
            }
            if due >= end {
                self.now = end;
                return true;
            }
            self.now = due.max(self.now);
            let frame = (self.now - start) as usize;
            match (self.pending.pop(), self.next) {
                (Some((_, track, action)), _) => self.run_action(prepared, track, action, frame, sink),
                (None, Some(next)) => self.begin_row(prepared, next, frame, sink),
                (None, None) => {
                    self.release_where(frame, sink, |_| true);
                    return false;
                }
            }
        }
    }

    /// Takes up an edited song. `new_position` tells where each instrument has gone.
    pub fn follow_edit(
        &mut self,
        old: &PreparedSong,
        new: &PreparedSong,
        new_position: impl Fn(usize) -> Option<usize>,
        sink: &mut impl EventSink,
    ) {
        let (before, after) = (&old.song.tracks, &new.song.tracks);
        for track in &mut self.tracks[..before.len().min(limits::TRACKS)] {
            track.instrument = new_position(track.instrument).unwrap_or(track.instrument);
            track.sounding = track.sounding.and_then(|(instrument, note)| Some((new_position(instrument)?, note)));
        }
        // A track that has moved or gone would never get its note's end.
        let stays = |track: usize| {
            after.get(track).zip(before.get(track)).is_some_and(|(is, was)| is.name == was.name && !is.muted)
        };
        self.release_where(0, sink, |track| !stays(track));
    }

    pub fn release_where(&mut self, frame: usize, sink: &mut impl EventSink, chosen: impl Fn(usize) -> bool) {
        for (index, track) in
            self.tracks.iter_mut().enumerate().filter(|(index, track)| track.is_held && chosen(*index))
        {
            track.release(&mut |instrument, event| sink.note(frame, instrument, Owner::Track(index), event));
        }
    }

    fn end_frame(&self) -> u64 {
        self.row.end.round() as u64
    }

    fn fraction_at(&self, frame: u64) -> f64 {
        (frame as f64 - self.row.start) / (self.row.end - self.row.start).max(f64::MIN_POSITIVE)
    }

    pub(super) fn row_time(&self) -> RowTime {
        RowTime {
            length: (self.row.end - self.row.start).max(1.0) as f32,
            left: self.end_frame().saturating_sub(self.now) as f32,
        }
    }

    pub(super) fn skip_row(&mut self, prepared: &PreparedSong) {
        let Some(next) = self.next else { return };
        self.begin_row(prepared, next, 0, &mut NullSink);
        while let Some((due, track, action)) = self.pending.pop() {
            self.now = due;
            self.run_action(prepared, track, action, 0, &mut NullSink);
        }
    }

    /// Moves on to a row, and finds when it ends and what follows it.
    pub(super) fn enter_row(
        &mut self,
        prepared: &PreparedSong,
        next_row: NextRow,
        frame: usize,
        sink: &mut impl EventSink,
    ) {
        let song = &prepared.song;
        let (NextRow::Forward(position) | NextRow::JumpBack(position) | NextRow::Restart(position)) = next_row;
        self.position = position.within(song);
        self.passes += u32::from(!matches!(next_row, NextRow::Forward(_)));
        if self.position == self.play.restart(song) {
            match next_row {
                NextRow::Restart(_) => self.timing = self.timing_at_restart.unwrap_or(self.timing),
                _ => self.timing_at_restart = Some(self.timing),
            }
        }
        let Some(pattern) = song.pattern_at(self.position.order) else {
            self.next = None;
            return;
        };
        let next = self.play.next_row(song, self.position, self.obeys_jumps);
        let is_last_pass = self.play.passes().is_some_and(|passes| self.passes + 1 >= passes);
        self.next = Some(next).filter(|next| matches!(next, NextRow::Forward(_)) || !is_last_pass);
        for effect in pattern.row(self.position.row).flat_map(|(_, cell)| cell.effects()) {
            let value = f64::from(effect.value) / 256.0;
            match effect.kind {
                EffectKind::Tempo if limits::TEMPO.contains(&value) => self.timing.tempo = Some(value),
                EffectKind::Swing => self.timing.swing = value,
                _ => {}
            }
        }
        self.time_row(prepared, frame, sink);
        if self.position.row.is_multiple_of(song.rows_per_beat) {
            sink.beat(frame, self.position.row.is_multiple_of(song.rows_per_beat * BEATS_A_BAR));
        }
    }

    fn begin_row(&mut self, prepared: &PreparedSong, next_row: NextRow, frame: usize, sink: &mut impl EventSink) {
        self.enter_row(prepared, next_row, frame, sink);
        let song = &prepared.song;
        let Some(pattern) = song.pattern_at(self.position.order) else { return };
        let mut cells = pattern.row(self.position.row).peekable();
        for (index, (state, track)) in self.tracks.iter_mut().zip(&song.tracks).enumerate() {
            let cell = cells.next_if(|(track, _)| *track == index).map(|(_, cell)| cell);
            if cell.is_none() && !state.has_modulation() {
                continue;
            }
            state.prepare(cell);
            let draw =
                mix_seed(mix_seed(self.position.order as u32, self.position.row), mix_seed(index as u32, self.passes))
                    % 255;
            if track.muted || state.cell.effect(EffectKind::Probability).is_some_and(|chance| draw >= chance) {
                state.cell.note = None;
            }
            let Range { start, end } = self.row;
            state.cell.actions(|share, action| {
                self.pending.push(((start + share * (end - start)).round() as u64, index, action))
            });
        }
        self.pending.sort_unstable_by(|a, b| b.cmp(a));
    }

    fn time_row(&mut self, prepared: &PreparedSong, frame: usize, sink: &mut impl EventSink) {
        self.tempo = self.leader_tempo.or(self.timing.tempo).unwrap_or(prepared.song.tempo);
        sink.tempo(frame, self.tempo);
        let row_frames = 60.0 * self.rate / (self.tempo * f64::from(prepared.song.rows_per_beat));
        let beat_frames = 60.0 * self.rate / self.tempo;
        if (row_frames, beat_frames) != (self.row_frames, self.beat_frames) {
            let passed = (self.rows_begun - self.anchor.1) as f64 * self.row_frames;
            self.anchor = (self.anchor.0 + passed, self.rows_begun);
            self.anchor_beats += passed / self.beat_frames;
            (self.row_frames, self.beat_frames) = (row_frames, beat_frames);
        }
        self.rows_begun += 1;
        let is_next_late = matches!(self.next, Some(NextRow::Forward(next)) if next.row % 2 == 1);
        let rows = (self.rows_begun - self.anchor.1) as f64 + if is_next_late { self.timing.swing } else { 0.0 };
        self.row = self.row.end..(self.anchor.0 + rows * row_frames).max(self.row.end);
    }

    fn run_action(
        &mut self,
        prepared: &PreparedSong,
        track: usize,
        action: Action,
        frame: usize,
        sink: &mut impl EventSink,
    ) {
        let time = self.row_time();
        let state = &mut self.tracks[track];
        state.run_action(action, prepared, time, &mut |instrument, event| {
            sink.note(frame, instrument, Owner::Track(track), event)
        });
        if action == Action::Start && prepared.automation(track).is_some() && !prepared.song.tracks[track].muted {
            let last_row = Position { row: u32::MAX - 1, ..self.position };
            let (NextRow::Forward(following) | NextRow::JumpBack(following) | NextRow::Restart(following)) =
                self.play.next_row(&prepared.song, last_row, false);
            let row_time = (self.rows_begun - 1) as f64;
            if let Some(curve) = Curve::of(&state.cell, &prepared.song, track, self.position, following.order, row_time)
            {
                self.automation[track].curve = Some(curve);
                self.send_automation(prepared, track, frame, sink);
            }
        }
    }

    fn update_automation(&mut self, prepared: &PreparedSong, sink: &mut impl EventSink) {
        if std::mem::take(&mut self.is_automating) {
            for track in 0..prepared.song.tracks.len().min(limits::TRACKS) {
                match self.automation[track].due {
                    Some(due) if due <= self.now => self.send_automation(prepared, track, 0, sink),
                    due => self.is_automating |= due.is_some(),
                }
            }
        }
    }

    /// Sends an automated input towards where its curve will be a moment from now.
    fn send_automation(&mut self, prepared: &PreparedSong, track: usize, frame: usize, sink: &mut impl EventSink) {
        let smoothing = (AUTOMATION_RAMP_SECONDS * self.rate) as u64;
        let time = self.rows_begun as f64 - 1.0 + self.fraction_at(self.now + smoothing);
        let automation = &mut self.automation[track];
        // Sent again halfway, so that it never arrives and waits.
        automation.due = automation.curve.filter(|curve| !curve.has_ended(time)).map(|_| self.now + smoothing / 2);
        self.is_automating |= automation.due.is_some();
        if let Some((graph, input)) = prepared.automation(track) {
            sink.automate(
                frame,
                graph,
                track,
                automation.curve.map(|curve| input.value_at(curve.at(time)) as f32),
                smoothing as u32,
            );
        }
    }
}
