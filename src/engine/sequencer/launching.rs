//! Takes in launches, and carries each out on the row that it waits for.

use super::live::{LiveInput, MOST_WAITING_VALUES, Performed};
use super::route::{NextRow, Play, Position};
use super::state::Sequencer;
use super::track::TrackState;
use crate::engine::events::{AutomatedInput, EventSink, Launch, Quantum};
use crate::engine::voices::SMOOTHING_SECONDS;
use crate::song::{Effect, GraphRef, Song, Track};

impl Sequencer {
    /// It does nothing unless this is the sequencer that is heard live.
    pub fn launch(&mut self, song: &Song, when: Quantum, launch: &Launch<LiveInput>, sink: &mut impl EventSink) {
        let Some(live) = &mut self.live else { return };
        live.performance.request(when, launch, song, self.tempo);
        match *launch {
            Launch::Value(input, value) => {
                live.waiting_values.retain(|(other, _)| other.number != input.number);
                if when > Quantum::Row && live.waiting_values.len() < MOST_WAITING_VALUES {
                    live.waiting_values.push((input, value));
                } else {
                    self.set_value(song, (input, value), SMOOTHING_SECONDS.into(), 0, sink);
                }
            }
            Launch::Cancel => live.waiting_values.clear(),
            // The range takes the place of the pattern that loops, and the song goes on once it is released.
            Launch::Loop(Some(_)) if matches!(self.play, Play::Pattern { .. }) => {
                self.play = Play::LOOPED;
                if self.current.is_some() {
                    self.find_next_row(song);
                }
            }
            _ => {}
        }
    }

    /// For a song that is stopped: all that waits acts now.
    pub fn settle_launches(&mut self, song: &Song, sink: &mut impl EventSink) {
        self.live.iter_mut().for_each(|live| live.performance.settle());
        self.set_waiting_values(song, SMOOTHING_SECONDS.into(), 0, sink);
    }

    /// Reports that playing begins, and what the tracks hold there.
    pub fn report_start(&mut self, song: &Song) {
        let Some(live) = &mut self.live else { return };
        live.report(Performed::Start);
        for (track, (state, own)) in self.tracks.iter().zip(&song.tracks).enumerate() {
            let effects = state.kept_effects(own);
            (effects != Self::resting_effects(own)).then(|| live.report(Performed::Kept { track, effects }));
        }
        for (track, automation) in self.automation.iter().take(song.tracks.len()).enumerate() {
            if let Some(curve) = automation.curve {
                live.report(Performed::Curve { track, curve: curve.delayed(-(self.rows_begun as f64)) });
            }
        }
    }

    /// What a track holds for its notes until a cell says otherwise.
    pub fn resting_effects(track: &Track) -> [Effect; 5] {
        TrackState::default().kept_effects(track)
    }

    pub fn report(&mut self, performed: Performed) {
        self.live.iter_mut().for_each(|live| live.report(performed));
    }

    /// Between two rows: chooses the next, and carries out what has waited for it.
    pub(super) fn take_launches(&mut self, song: &Song) {
        if self.live.is_none() {
            return;
        }
        let quantum = self.quantum_ahead(song);
        if self.current.is_some() && !self.choose_next_row(song, quantum) {
            return;
        }
        let Some(performance) = self.live.as_mut().map(|live| &mut live.performance) else { return };
        if std::mem::take(&mut performance.song.has_waiting_tracks) {
            for (track, clock) in performance.tracks.iter_mut().zip(&mut self.clocks).take(song.tracks.len()) {
                let was_launched = track.part.now.is_some();
                if track.part.reach(quantum) && (was_launched || track.part.now.is_some()) {
                    (clock.part_rows, clock.is_relaunched) = (0, true);
                }
                _ = (track.mute.reach(quantum), track.solo.reach(quantum));
                performance.song.has_waiting_tracks |= track.is_waiting();
            }
        }
        // The row has to begin first, so that a capture puts them on it.
        self.has_due_values = performance.song.values.take_if(|when| *when <= quantum).is_some();
    }

    pub(super) fn set_due_values(&mut self, song: &Song, frame: usize, sink: &mut impl EventSink) {
        if std::mem::take(&mut self.has_due_values) {
            self.set_waiting_values(song, Self::AUTOMATION_RAMP_SECONDS, frame, sink);
        }
    }

    /// The position that follows this one in the range that loops, given the one that would follow otherwise.
    pub(super) fn loop_start(&self, song: &Song, next: Option<usize>) -> Option<usize> {
        let (first, last) = self.live.as_ref()?.performance.song.looped?;
        let (range, at) = (song.position_of(first)?..=song.position_of(last)?, self.position.order);
        let leaves = at == *range.end() || next.is_none_or(|next| !range.contains(&next));
        (range.contains(&at) && leaves).then_some(*range.start())
    }

    /// The longest quantum that starts with the next row.
    fn quantum_ahead(&self, song: &Song) -> Quantum {
        let row = self.current_row(song);
        match self.next {
            Some(next) if self.current.is_none() || row.exit(self.obeys_jumps).is_none() => {
                row.quantum_at(song, next.position().row)
            }
            _ => Quantum::Pattern,
        }
    }

    /// Returns false if a launch ends the song here.
    fn choose_next_row(&mut self, song: &Song, quantum: Quantum) -> bool {
        let (plain, row) = (self.next.map(NextRow::position), self.current_row(song));
        let is_leaving = quantum == Quantum::Pattern && self.looping.goal.is_none();
        let loop_start = is_leaving.then(|| self.loop_start(song, plain.map(|next| next.order))).flatten();
        let Some(performance) = self.live.as_mut().map(|live| &mut live.performance) else { return true };
        if performance.song.end.take_if(|when| *when <= quantum).is_some() {
            self.next = None;
            return false;
        }
        let queued = performance.song.queued.take_if(|(when, _)| *when <= quantum).map(|(_, entry)| entry);
        if let Some((entry, order)) = queued.and_then(|entry| Some((entry, song.position_of(entry)?))) {
            let holds = |(first, last)| Some((song.position_of(first)?..=song.position_of(last)?).contains(&order));
            performance.song.looped =
                performance.song.looped.map(|range| if holds(range) == Some(true) { range } else { (entry, entry) });
            let start = Position { order, row: 0 };
            if plain != Some(start) {
                // The ends of the notes that are held may lie in what is now passed by.
                for (clock, track) in self.clocks.iter_mut().zip(&performance.tracks) {
                    clock.is_relaunched |= track.part.now.is_none();
                }
                self.repeats = Default::default();
            }
            if let Play::Pattern { from } = &mut self.play {
                *from = start;
            }
            self.go_to(start);
        } else if let Some(order) = loop_start {
            self.go_to(Position { order, row: 0 });
        } else if plain.is_none() && performance.tracks.iter().any(|track| track.part.coming().is_some()) {
            self.next = Some(self.play.next_row(song, row, self.obeys_jumps));
        }
        true
    }

    fn go_to(&mut self, start: Position) {
        (self.next, self.looping.goal, self.removed_entry) = (Some(NextRow::Forward(start)), None, None);
        self.launched_jumps = self.launched_jumps.wrapping_add(1);
    }

    fn set_waiting_values(&mut self, song: &Song, seconds: f64, frame: usize, sink: &mut impl EventSink) {
        while let Some(value) = self.live.as_mut().and_then(|live| live.waiting_values.pop()) {
            self.set_value(song, value, seconds, frame, sink);
        }
    }

    fn set_value(
        &mut self,
        song: &Song,
        (LiveInput { number, input, instrument }, value): (LiveInput, Option<f64>),
        seconds: f64,
        frame: usize,
        sink: &mut impl EventSink,
    ) {
        let graph = match (input.graph, instrument.and_then(|id| song.position_of(id))) {
            (GraphRef::Voice(_), Some(position)) => GraphRef::Voice(position),
            (GraphRef::Effects(_), Some(position)) => GraphRef::Effects(position),
            (GraphRef::Mix, _) => GraphRef::Mix,
            (_, None) => return,
        };
        let frames = (seconds * self.rate) as u32;
        sink.automate(frame, AutomatedInput { graph, ..input }, value.map(|value| value as f32), frames);
        // A row starts on the frame nearest its time, which may be a little later.
        let share = if self.now == self.row.start.round() as u64 { 0.0 } else { self.row_fraction() };
        self.report(Performed::Value { input: number, value, share });
    }
}
