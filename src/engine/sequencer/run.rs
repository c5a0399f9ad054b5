//! Walks the song on a frame counter, and lands each event on the frame nearest its exact time.

use super::automation::Curve;
use super::live::Performed;
use super::part::Part;
use super::prepared::PreparedSong;
use super::route::{NextRow, PatternRow, Position};
use super::state::{CurrentEntry, PendingAction, Sequencer};
use super::track::TrackAction;
use crate::engine::events::{EventSink, NullSink};
use crate::engine::voices::{FADE_SECONDS, SMOOTHING_SECONDS};
use crate::song::{Control, Pattern, Song, limits};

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
                self.take_launches(&prepared.song);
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

    /// Releases the notes of the tracks at the chosen positions.
    pub(super) fn release_where(&mut self, frame: usize, sink: &mut impl EventSink, chosen: impl Fn(usize) -> bool) {
        for position in 0..self.tracks.len() {
            if (self.tracks[position].is_held || self.tracks[position].has_detached) && chosen(position) {
                self.release_track(position, frame, sink);
            }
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
        self.current.iter().for_each(|current| self.repeats.enter(current.pattern, self.position.row, has_looped));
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
        self.set_due_values(&prepared.song, frame, sink);
        self.mute_tracks(&prepared.song, frame, sink);
        if self.current.is_some() {
            self.begin_steps(prepared);
        }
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
        let PendingAction { action, track, is_for_notes, .. } = pending;
        let Some(action) = action else {
            // The last step's end may fall on the same frame.
            while let Some(last) = self.pending.iter().rposition(|it| it.track == track && it.due <= pending.due) {
                let last = self.pending.remove(last);
                self.run_action(prepared, last, frame, sink);
            }
            return self.begin_own_step(prepared, track);
        };
        if is_for_notes {
            self.with_track(prepared, track, frame, sink, |state, context| state.run_action(action, context));
        }
        let automates = || prepared.track_input(track).is_some_and(|input| input.control.is_none() == is_for_notes);
        if action == TrackAction::Start && automates() && !self.tracks[track].is_block_muted {
            let (ahead, row_time) = (self.patterns_ahead(&prepared.song, track), (self.rows_begun - 1) as f64);
            if let Some(curve) = Curve::of(&self.tracks[track].cell, track, self.clocks[track].step, ahead, row_time) {
                self.automation[track].curve = Some(curve);
                self.report(Performed::Curve { track, curve: curve.delayed(-row_time) });
                self.send_automation(prepared, track, frame, sink);
            }
        }
    }

    /// Where a ramp looks for its end: the pattern that the track plays and the next, each with its rows there.
    fn patterns_ahead<'a>(&self, song: &'a Song, track: usize) -> [Option<(&'a Pattern, u32)>; 2] {
        let Some(Part { pattern, cycle, .. }) = self.part(song, track) else { return [None; 2] };
        if let Some(cycle) = cycle {
            return [Some((pattern, cycle.rows)); 2];
        }
        let next = self.play.next_row(song, PatternRow { rows: 0, ..self.current_row(song) }, false).position().order;
        let next = self.loop_start(song, Some(next)).unwrap_or(next);
        let following = song.pattern_at(next).filter(|_| !song.is_block_muted(next, track));
        [Some((pattern, pattern.rows)), following.map(|following| (following, following.rows))]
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
            None => Self::AUTOMATION_RAMP_SECONDS,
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
