//! Walks the song on a frame counter, and lands each event on the frame nearest its exact time.

use std::ops::Range;

use super::automation::Curve;
use super::prepared::PreparedSong;
use super::route::{NextRow, PatternRow, Play, Position};
use super::state::{CurrentEntry, PendingAction, Sequencer};
use super::track::TrackAction;
use crate::dsp::mix_seed;
use crate::engine::events::{EventSink, NoteOwner, NullSink};
use crate::engine::voices::{FADE_SECONDS, SMOOTHING_SECONDS};
use crate::song::{Control, EffectKind, Song, limits};

/// How long an automated input takes to reach a new point.
const AUTOMATION_RAMP_SECONDS: f64 = 0.003;

impl Sequencer {
    /// The frames until it ends, or `None` if it never does.
    pub fn length(mut self, prepared: &PreparedSong) -> Option<u64> {
        self.play.passes()?;
        while self.next.is_some() {
            self.skip_row(prepared);
        }
        Some(self.end_frame())
    }

    /// Plays the next `frames`. Returns false once the song is over and its notes are released.
    pub fn run(&mut self, prepared: &PreparedSong, frames: usize, sink: &mut impl EventSink) -> bool {
        let (start, end) = (self.now, self.now + frames as u64);
        let mut has_automated = false;
        self.send_chased_controls(prepared, sink);
        loop {
            let in_row = self.next_in_row();
            let due = in_row.unwrap_or(self.end_frame());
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
            if in_row.is_none() {
                self.take_queued(&prepared.song);
            }
            match (in_row, self.next) {
                (Some(_), _) => self.run_next_in_row(prepared, frame, sink),
                (None, Some(next)) => self.begin_row(prepared, next, frame, sink),
                (None, None) => {
                    self.release_where(frame, sink, |_| true);
                    return false;
                }
            }
        }
    }

    /// Makes the queued entry the next, if the row that has just ended was the last of its pattern.
    fn take_queued(&mut self, song: &Song) {
        if self.queued.is_none() || self.current.is_none() || self.current_row(song).exit(self.obeys_jumps).is_none() {
            return;
        }
        let Some(order) = self.queued.take().and_then(|entry| song.position_of(entry)) else { return };
        let start = Position { order, row: 0 };
        (self.next, self.looping.goal) = (Some(NextRow::Forward(start)), None);
        if let Play::Pattern { from } = &mut self.play {
            *from = start;
        }
    }

    /// Releases the notes of the tracks at the chosen positions.
    pub(super) fn release_where(&mut self, frame: usize, sink: &mut impl EventSink, chosen: impl Fn(usize) -> bool) {
        for (position, track) in self.tracks.iter_mut().enumerate() {
            if (track.is_held || track.has_detached) && chosen(position) {
                let owner = NoteOwner::Track(self.track_indexes.get(position));
                let mut send = |instrument, event| sink.note(frame, instrument, owner, event);
                track.release_all(&mut send);
            }
        }
    }

    /// Ends the notes of the tracks whose blocks are muted here. An entry that has been removed keeps the mutes it had.
    pub(super) fn mute_blocks(&mut self, song: &Song, frame: usize, sink: &mut impl EventSink) {
        let Some(entry) = song.order.get(self.position.order).filter(|_| self.removed_entry.is_none()) else { return };
        for (position, track) in self.tracks.iter_mut().take(song.tracks.len()).enumerate() {
            track.is_block_muted = entry.muted.contains(position);
        }
        if !entry.muted.is_empty() {
            self.release_where(frame, sink, |track| entry.muted.contains(track));
        }
    }

    pub(super) fn skip_row(&mut self, prepared: &PreparedSong) {
        let Some(next) = self.next else { return };
        self.begin_row(prepared, next, 0, &mut NullSink);
        while let Some(due) = self.next_in_row() {
            self.now = due;
            self.run_next_in_row(prepared, 0, &mut NullSink);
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
        let (song, level_before, has_looped) = (&prepared.song, self.song_level(), self.looping.goal.is_some());
        if !matches!(next_row, NextRow::Forward(_)) {
            (self.passes, self.looping.jumps) = (self.passes + 1, 0);
        }
        let has_left = !has_looped && next_row.position() != Position { row: self.position.row + 1, ..self.position };
        self.removed_entry.take_if(|removed| removed.is_on_last_row);
        self.position = next_row.position();
        if self.removed_entry.is_none() {
            self.position = self.position.within(song);
            if self.position == self.play.restart(song) && !has_looped {
                match next_row {
                    NextRow::Restart(_) => self.song_state = self.state_at_restart.unwrap_or(self.song_state),
                    _ => self.state_at_restart = Some(self.song_state),
                }
            }
            let Some(pattern) = song.pattern_at(self.position.order) else {
                self.next = None;
                return;
            };
            let stable_index = self.entry_indexes.get(self.position.order);
            self.current = Some(CurrentEntry { pattern: pattern.id, rows: pattern.rows, stable_index });
        }
        self.count_loops(song, has_left);
        self.find_next_row(song);
        let acceleration = self.read_song_effects(song);
        self.time_row(prepared, acceleration, frame, sink);
        if self.song_level() != level_before {
            self.send_song_level(0, frame, sink);
        }
        self.fade_song(0, frame, sink);
        let (row, pattern) = (self.position.row, self.current_row(song).pattern);
        sink.row(frame, self.position.order, row);
        let signature = pattern.map_or(song.time_signature, |pattern| song.time_signature_of(pattern));
        if signature.starts_pulse(row, song.rows_per_beat) {
            let beats =
                f64::from(signature.rows_to_next_pulse(row, song.rows_per_beat)) / f64::from(song.rows_per_beat);
            sink.beat(frame, signature.starts_bar(row, song.rows_per_beat), beats);
        }
    }

    pub(super) fn find_next_row(&mut self, song: &Song) {
        let row = self.current_row(song);
        let next = self.with_loops(song, self.play.next_row(song, row, self.obeys_jumps));
        let is_last_pass = self.play.passes().is_some_and(|passes| self.passes + 1 >= passes);
        self.next = Some(next).filter(|next| matches!(next, NextRow::Forward(_)) || !is_last_pass);
        if let Some(removed) = &mut self.removed_entry {
            removed.is_on_last_row = row.exit(self.obeys_jumps).is_some() && self.looping.goal.is_none();
        }
    }

    fn begin_row(&mut self, prepared: &PreparedSong, next_row: NextRow, frame: usize, sink: &mut impl EventSink) {
        self.enter_row(prepared, next_row, frame, sink);
        let song = &prepared.song;
        self.mute_blocks(song, frame, sink);
        let (Some(current), PatternRow { at, pattern, .. }) = (self.current, self.current_row(song)) else { return };
        let mut cells = pattern.into_iter().flat_map(|pattern| pattern.row(at.row)).peekable();
        let row_seed = mix_seed(current.stable_index as u32, at.row);
        let (ticks, mut needs_ticks) = (self.ticking.ticks, self.ticking.fade != 0.0);
        for (index, (state, track)) in self.tracks.iter_mut().zip(&song.tracks).enumerate() {
            let cell = cells.next_if(|(track, _)| *track == index).map(|(_, cell)| cell);
            if cell.is_none() && !state.has_modulation() {
                continue;
            }
            needs_ticks |= state.prepare(cell, song.ticks.is_some());
            let stable_index = self.track_indexes.get(index);
            let draw = mix_seed(row_seed, mix_seed(stable_index as u32, self.passes)) % 255;
            if track.muted || state.cell.effect(EffectKind::Probability).is_some_and(|chance| draw >= chance) {
                state.cell.note = None;
            }
            let Range { start, end } = self.row;
            let length = (end - start) * (f64::from(ticks.once) / f64::from(ticks.all));
            state.cell.actions(song.ticks.is_some(), ticks, |share, action| {
                let due = (start + share * length).round() as u64;
                let pending = PendingAction { due, is_for_notes: true, stable_index, action, track: index };
                self.pending.push(pending);
                if action == TrackAction::Start && prepared.track_control(index).is_some() {
                    self.pending.push(PendingAction { is_for_notes: false, ..pending });
                }
            });
        }
        self.pending.sort_unstable_by(|a, b| b.cmp(a));
        self.ticking.next = (needs_ticks && ticks.all > 1).then_some(1);
    }

    /// The frame of the row's next action or tick. A tick comes after the actions of its frame.
    fn next_in_row(&self) -> Option<u64> {
        self.pending.last().map(|pending| pending.due).into_iter().chain(self.tick_due()).min()
    }

    fn run_next_in_row(&mut self, prepared: &PreparedSong, frame: usize, sink: &mut impl EventSink) {
        let tick = self.tick_due();
        match self.pending.pop_if(|pending| tick.is_none_or(|tick| pending.due <= tick)) {
            Some(pending) => self.run_action(prepared, pending, frame, sink),
            None => self.run_tick(prepared, frame, sink),
        }
    }

    fn run_action(&mut self, prepared: &PreparedSong, pending: PendingAction, frame: usize, sink: &mut impl EventSink) {
        let (PendingAction { action, track, is_for_notes, .. }, song) = (pending, &prepared.song);
        if is_for_notes {
            self.with_track(prepared, track, frame, sink, |state, context| state.run_action(action, context));
        }
        let automates = || prepared.track_input(track).is_some_and(|input| input.control.is_none() == is_for_notes);
        if action == TrackAction::Start && automates() && !song.tracks[track].muted {
            let row = self.current_row(song);
            let next = self.play.next_row(song, PatternRow { rows: 0, ..row }, false).position().order;
            let following = song.pattern_at(next).filter(|_| !song.is_block_muted(next, track));
            let row_time = (self.rows_begun - 1) as f64;
            if let Some(curve) = Curve::of(&self.tracks[track].cell, track, row, following, row_time) {
                self.automation[track].curve = Some(curve);
                self.send_automation(prepared, track, frame, sink);
            }
        }
    }

    /// Puts the controls where they stand as playing begins or goes on, before any note reads them.
    pub(super) fn send_chased_controls(&mut self, prepared: &PreparedSong, sink: &mut impl EventSink) {
        if self.is_automating {
            for track in 0..prepared.song.tracks.len().min(limits::TRACKS) {
                if self.automation[track].due == Some(0) && prepared.track_control(track).is_some() {
                    self.send_automation(prepared, track, 0, sink);
                }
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
        let control = prepared.track_control(track);
        // Voices glide to a control's new value as they do for a player.
        let seconds = match control {
            None => AUTOMATION_RAMP_SECONDS,
            Some(Control::BEND) => FADE_SECONDS.into(),
            Some(_) => SMOOTHING_SECONDS.into(),
        };
        let smoothing = (seconds * self.rate) as u64;
        let time = self.rows_begun as f64 - 1.0 + self.fraction_at(self.now + smoothing);
        // Before the first row there is no moment to look ahead to.
        let time = if control.is_some() && self.current.is_none() { self.rows_begun as f64 } else { time };
        let automation = &mut self.automation[track];
        // Sent again halfway, so that it never arrives and waits.
        automation.due = automation.curve.filter(|curve| !curve.has_ended(time)).map(|_| self.now + smoothing / 2);
        self.is_automating |= automation.due.is_some();
        if let Some(input) = prepared.track_input(track) {
            let value = automation.curve.map(|curve| input.spec.value_at(curve.at(time)) as f32);
            let value = value.map(|value| control.map_or(value, |control| control.snapped(value)));
            sink.automate(frame, input, value, smoothing as u32);
        }
    }
}
