//! Walks the song on a frame counter, and lands each event on the frame nearest its exact time.

mod automation;
mod chase;
mod resume;
mod route;
mod score;
mod seek;
mod track;

use std::ops::Range;

use self::automation::Curve;
use self::route::Onward;
pub use self::route::{Play, Position};
pub use self::score::Score;
use self::track::{Action, RowTime, TrackState};
use super::voices::{NoteEvent, Owner};
use crate::dsp::mix_seed;
use crate::modules::Clock;
use crate::song::{EffectKind, GraphRef, limits};

/// How long an automated input takes to reach a new point.
const SMOOTHING_SECONDS: f64 = 0.003;
const BEATS_A_BAR: u32 = 4;
/// A cue, two steps of an arpeggio, twelve retriggers, a cut and a release.
const MOST_ACTIONS_A_CELL: usize = 17;

/// What the sequencer plays on. Frames count from the start of the stretch being run.
pub trait Stage {
    fn note(&mut self, _frame: usize, _instrument: usize, _owner: Owner, _event: NoteEvent) {}
    /// Moves a track's automated input over `frames`: to a value, or with `None` to its setting.
    fn automate(&mut self, _frame: usize, _graph: GraphRef, _track: usize, _value: Option<f32>, _frames: u32) {}
    fn tempo(&mut self, _frame: usize, _tempo: f64) {}
    fn beat(&mut self, _frame: usize, _starts_bar: bool) {}
}

/// A stage for runs that only want to know where they end up.
struct Nowhere;
impl Stage for Nowhere {}

/// What the last tempo and swing effects said.
#[derive(Clone, Copy, Default)]
struct Groove {
    tempo: Option<f64>,
    swing: f64,
}

#[derive(Clone, Copy, Default)]
struct Automation {
    curve: Option<Curve>,
    /// The frame from which the input should be aimed anew, if it should.
    due: Option<u64>,
}

pub struct Sequencer {
    play: Play,
    rate: f64,
    obeys_jumps: bool,
    /// The row being played, and the one after it.
    pub position: Position,
    next: Option<Onward>,
    passes: u32,
    rows_begun: u64,
    groove: Groove,
    /// The groove where the song starts again, as it was the first time there.
    groove_at_restart: Option<Groove>,
    pub tempo: f64,
    /// That of a device that leads, which overrules the song's.
    pub lead_tempo: Option<f64>,
    /// A time in frames and the row that fell on it. Times count from here, so that no error adds up.
    anchor: (f64, u64),
    anchor_beats: f64,
    row_frames: f64,
    beat_frames: f64,
    /// The exact times of this row's start and end.
    row: Range<f64>,
    /// Frames since playing began, and the song's time at that beginning.
    pub now: u64,
    start_seconds: f64,
    /// The rest of this row, last first.
    agenda: Vec<(u64, usize, Action)>,
    tracks: Vec<TrackState>,
    automation: Vec<Automation>,
    /// Whether any automation is due, now or later.
    is_automating: bool,
}

impl Sequencer {
    /// The frames until it ends, or `None` if it never does.
    pub fn length(mut self, score: &Score) -> Option<u64> {
        self.play.passes()?;
        while self.next.is_some() {
            self.skip_row(score);
        }
        Some(self.end_frame())
    }

    pub fn clock(&self) -> Clock {
        Clock { tempo: self.tempo as f32, beats: self.beats(), seconds: self.seconds() }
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
    pub fn run(&mut self, score: &Score, frames: usize, stage: &mut impl Stage) -> bool {
        let (start, end) = (self.now, self.now + frames as u64);
        let mut is_aimed = false;
        loop {
            let due = self.agenda.last().map_or(self.end_frame(), |action| action.0);
            // After the events of the first frame, so that playing starts on a row's own values.
            if due > start && !std::mem::replace(&mut is_aimed, true) {
                self.aim_automation(score, stage);
            }
            if due >= end {
                self.now = end;
                return true;
            }
            self.now = due.max(self.now);
            let frame = (self.now - start) as usize;
            match (self.agenda.pop(), self.next) {
                (Some((_, track, action)), _) => self.act(score, track, action, frame, stage),
                (None, Some(next)) => self.begin_row(score, next, frame, stage),
                (None, None) => {
                    self.release_where(frame, stage, |_| true);
                    return false;
                }
            }
        }
    }

    /// Takes up an edited song. `new_position` tells where each instrument has gone.
    pub fn follow_edit(
        &mut self,
        old: &Score,
        new: &Score,
        new_position: impl Fn(usize) -> Option<usize>,
        stage: &mut impl Stage,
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
        self.release_where(0, stage, |track| !stays(track));
    }

    pub fn release_where(&mut self, frame: usize, stage: &mut impl Stage, chosen: impl Fn(usize) -> bool) {
        for (index, track) in
            self.tracks.iter_mut().enumerate().filter(|(index, track)| track.is_held && chosen(*index))
        {
            track.release(&mut |instrument, event| stage.note(frame, instrument, Owner::Track(index), event));
        }
    }

    fn end_frame(&self) -> u64 {
        self.row.end.round() as u64
    }

    fn fraction_at(&self, frame: u64) -> f64 {
        (frame as f64 - self.row.start) / (self.row.end - self.row.start).max(f64::MIN_POSITIVE)
    }

    fn row_time(&self) -> RowTime {
        RowTime {
            length: (self.row.end - self.row.start).max(1.0) as f32,
            left: self.end_frame().saturating_sub(self.now) as f32,
        }
    }

    fn skip_row(&mut self, score: &Score) {
        let Some(next) = self.next else { return };
        self.begin_row(score, next, 0, &mut Nowhere);
        while let Some((due, track, action)) = self.agenda.pop() {
            self.now = due;
            self.act(score, track, action, 0, &mut Nowhere);
        }
    }

    /// Moves on to a row, and finds when it ends and what follows it.
    fn enter_row(&mut self, score: &Score, onward: Onward, frame: usize, stage: &mut impl Stage) {
        let song = &score.song;
        let (Onward::To(position) | Onward::Back(position) | Onward::Again(position)) = onward;
        self.position = position.within(song);
        self.passes += u32::from(!matches!(onward, Onward::To(_)));
        if self.position == self.play.restart(song) {
            match onward {
                Onward::Again(_) => self.groove = self.groove_at_restart.unwrap_or(self.groove),
                _ => self.groove_at_restart = Some(self.groove),
            }
        }
        let Some(pattern) = song.pattern_at(self.position.order) else {
            self.next = None;
            return;
        };
        let next = self.play.onward(song, self.position, self.obeys_jumps);
        let is_last_pass = self.play.passes().is_some_and(|passes| self.passes + 1 >= passes);
        self.next = Some(next).filter(|next| matches!(next, Onward::To(_)) || !is_last_pass);
        for effect in pattern.row(self.position.row).flat_map(|(_, cell)| cell.effects()) {
            let value = f64::from(effect.value) / 256.0;
            match effect.kind {
                EffectKind::Tempo if limits::TEMPO.contains(&value) => self.groove.tempo = Some(value),
                EffectKind::Swing => self.groove.swing = value,
                _ => {}
            }
        }
        self.time_row(score, frame, stage);
        if self.position.row.is_multiple_of(song.rows_per_beat) {
            stage.beat(frame, self.position.row.is_multiple_of(song.rows_per_beat * BEATS_A_BAR));
        }
    }

    fn begin_row(&mut self, score: &Score, onward: Onward, frame: usize, stage: &mut impl Stage) {
        self.enter_row(score, onward, frame, stage);
        let song = &score.song;
        let Some(pattern) = song.pattern_at(self.position.order) else { return };
        let mut cells = pattern.row(self.position.row).peekable();
        for (index, (state, track)) in self.tracks.iter_mut().zip(&song.tracks).enumerate() {
            let cell = cells.next_if(|(track, _)| *track == index).map(|(_, cell)| cell);
            if cell.is_none() && !state.has_lasting_effect() {
                continue;
            }
            state.prepare(cell);
            let dice =
                mix_seed(mix_seed(self.position.order as u32, self.position.row), mix_seed(index as u32, self.passes))
                    % 255;
            if track.muted || state.cue.effect(EffectKind::Probability).is_some_and(|chance| dice >= chance) {
                state.cue.note = None;
            }
            let Range { start, end } = self.row;
            state.cue.actions(|share, action| {
                self.agenda.push(((start + share * (end - start)).round() as u64, index, action))
            });
        }
        self.agenda.sort_unstable_by(|a, b| b.cmp(a));
    }

    fn time_row(&mut self, score: &Score, frame: usize, stage: &mut impl Stage) {
        self.tempo = self.lead_tempo.or(self.groove.tempo).unwrap_or(score.song.tempo);
        stage.tempo(frame, self.tempo);
        let row_frames = 60.0 * self.rate / (self.tempo * f64::from(score.song.rows_per_beat));
        let beat_frames = 60.0 * self.rate / self.tempo;
        if (row_frames, beat_frames) != (self.row_frames, self.beat_frames) {
            let passed = (self.rows_begun - self.anchor.1) as f64 * self.row_frames;
            self.anchor = (self.anchor.0 + passed, self.rows_begun);
            self.anchor_beats += passed / self.beat_frames;
            (self.row_frames, self.beat_frames) = (row_frames, beat_frames);
        }
        self.rows_begun += 1;
        let is_next_late = matches!(self.next, Some(Onward::To(next)) if next.row % 2 == 1);
        let rows = (self.rows_begun - self.anchor.1) as f64 + if is_next_late { self.groove.swing } else { 0.0 };
        self.row = self.row.end..(self.anchor.0 + rows * row_frames).max(self.row.end);
    }

    fn act(&mut self, score: &Score, track: usize, action: Action, frame: usize, stage: &mut impl Stage) {
        let time = self.row_time();
        let state = &mut self.tracks[track];
        state.act(action, score, time, &mut |instrument, event| {
            stage.note(frame, instrument, Owner::Track(track), event)
        });
        if action == Action::Cue && score.automation(track).is_some() && !score.song.tracks[track].muted {
            let last_row = Position { row: u32::MAX - 1, ..self.position };
            let (Onward::To(following) | Onward::Back(following) | Onward::Again(following)) =
                self.play.onward(&score.song, last_row, false);
            let row_time = (self.rows_begun - 1) as f64;
            if let Some(curve) = Curve::of(&state.cue, &score.song, track, self.position, following.order, row_time) {
                self.automation[track].curve = Some(curve);
                self.aim(score, track, frame, stage);
            }
        }
    }

    fn aim_automation(&mut self, score: &Score, stage: &mut impl Stage) {
        if std::mem::take(&mut self.is_automating) {
            for track in 0..score.song.tracks.len().min(limits::TRACKS) {
                match self.automation[track].due {
                    Some(due) if due <= self.now => self.aim(score, track, 0, stage),
                    due => self.is_automating |= due.is_some(),
                }
            }
        }
    }

    /// Sends an automated input towards where its curve will be a moment from now.
    fn aim(&mut self, score: &Score, track: usize, frame: usize, stage: &mut impl Stage) {
        let smoothing = (SMOOTHING_SECONDS * self.rate) as u64;
        let time = self.rows_begun as f64 - 1.0 + self.fraction_at(self.now + smoothing);
        let automation = &mut self.automation[track];
        // Aimed again halfway, so that it never arrives and waits.
        automation.due = automation.curve.filter(|curve| !curve.has_ended(time)).map(|_| self.now + smoothing / 2);
        self.is_automating |= automation.due.is_some();
        if let Some((graph, input)) = score.automation(track) {
            stage.automate(
                frame,
                graph,
                track,
                automation.curve.map(|curve| input.value_at(curve.at(time)) as f32),
                smoothing as u32,
            );
        }
    }
}
