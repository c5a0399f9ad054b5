//! Gives each track its cells as their times come, and lists what it is to do with them.

use super::live::{CellOutcome, Performed, Reading};
use super::part::{Cycle, Part, Step};
use super::prepared::PreparedSong;
use super::state::{PendingAction, Sequencer};
use super::track::TrackAction;
use crate::dsp::mix_seed;
use crate::engine::events::EventSink;
use crate::song::{Cell, Condition, EffectKind, Note, Song, Speed, TrackTiming, limits};

/// Which row of its part a track comes to.
#[derive(Clone, Copy)]
struct Turn<'a> {
    cell: Option<&'a Cell>,
    step: Step,
    pass: u64,
    /// For its probability.
    seed: u32,
}

impl Sequencer {
    /// Ends the notes of the tracks that are muted here. An entry that has been removed mutes no blocks.
    pub(super) fn mute_tracks(&mut self, song: &Song, frame: usize, sink: &mut impl EventSink) {
        let blocks = song.order.get(self.position.order).filter(|_| self.removed_entry.is_none()).map(|it| it.muted);
        let has_solo = self.live.as_ref().is_some_and(|live| live.performance.has_solo(song));
        for track in 0..song.tracks.len().min(limits::TRACKS) {
            let (is_launched, is_muted) = self.live.as_ref().map_or((false, song.tracks[track].muted), |live| {
                (live.performance.tracks[track].part.now.is_some(), live.performance.is_muted(song, track, has_solo))
            });
            let state = &mut self.tracks[track];
            state.is_block_muted = is_muted || !is_launched && blocks.is_some_and(|it| it.contains(track));
            if state.is_block_muted && (state.is_held || state.has_detached) {
                let has_detached = state.has_detached;
                self.report(Performed::Release { track, has_detached });
                self.release_track(track, frame, sink);
            }
        }
    }

    /// Starts the row for every track.
    pub(super) fn begin_steps(&mut self, prepared: &PreparedSong) {
        let (song, row) = (&prepared.song, self.position.row);
        let (pattern, ordered) = (self.current_row(song).pattern, self.ordered_position(song));
        let mut cells = pattern.into_iter().flat_map(|pattern| pattern.row(row)).peekable();
        let (mut needs_ticks, seed) = (self.ticking.fade != 0.0, self.seed_of(row));
        for track in 0..song.tracks.len().min(limits::TRACKS) {
            let cell = cells.next_if(|(other, _)| *other == track).map(|(_, cell)| cell);
            self.count_part_row(song, track);
            if self.clocks[track].step.outlasts_row() {
                needs_ticks |= self.tracks[track].is_ticking;
                self.list_actions(prepared, track);
            }
            if let Some(Part { cycle: Some(cycle), .. }) = self.part(song, track) {
                self.clocks[track].next_step = cycle.speed.steps_in(cycle.elapsed).start;
                self.list_next_step(track, cycle);
                needs_ticks |= self.ticking.ticks.all > 1;
            } else {
                let turn = Turn { cell, step: Step { row, ..Step::default() }, pass: self.repeats.count, seed };
                needs_ticks |= self.take_cell(prepared, track, turn, ordered, Speed::USUAL);
            }
        }
        self.sort_pending();
        self.ticking.next = (needs_ticks && self.ticking.ticks.all > 1).then_some(1);
    }

    /// Starts the next step of a track whose part goes round by itself.
    pub(super) fn begin_own_step(&mut self, prepared: &PreparedSong, track: usize) {
        let Some(Part { pattern, position, cycle: Some(cycle) }) = self.part(&prepared.song, track) else { return };
        // An edit may have changed the speed since the step was listed.
        let number = self.clocks[track].next_step;
        if cycle.speed.steps_in(cycle.elapsed).contains(&number) {
            let (row, pass) = cycle.place_of(number);
            let step =
                Step { start: cycle.speed.share_of(number, cycle.elapsed), length: cycle.speed.step_rows(), row };
            let turn = Turn { cell: pattern.cell(row, track), step, pass, seed: self.seed_of(number as u32) };
            self.take_cell(prepared, track, turn, Some(position), cycle.speed);
            self.clocks[track].next_step += 1;
            self.list_next_step(track, cycle);
            self.sort_pending();
        }
    }

    pub(super) fn part<'a>(&self, song: &'a Song, track: usize) -> Option<Part<'a>> {
        let (clock, launched) =
            (&self.clocks[track], self.live.as_ref().and_then(|it| it.performance.tracks[track].part.now));
        let position = match launched {
            Some(id) if song.patterns.get(clock.part_position).is_some_and(|it| it.id == id) => clock.part_position,
            Some(id) => song.position_of(id)?,
            None => self.ordered_position(song)?,
        };
        let pattern = &**song.patterns.get(position)?;
        let timing = pattern.timings.get(&track).copied();
        let (timing, rows_played) = match launched {
            Some(_) => (timing.or(Some(TrackTiming::usual(pattern.rows))), clock.part_rows.saturating_sub(1)),
            None => (timing, self.repeats.rows + u64::from(self.position.row)),
        };
        Some(Part { pattern, position, cycle: timing.map(|timing| Cycle::of(pattern, timing, rows_played)) })
    }

    /// Counts a row of a launched part. A track whose pattern has been removed follows the order again.
    fn count_part_row(&mut self, song: &Song, track: usize) {
        if self.live.as_ref().is_some_and(|live| live.performance.tracks[track].part.now.is_some()) {
            let (part, clock) = (self.part(song, track), &mut self.clocks[track]);
            match part {
                Some(part) => (clock.part_position, clock.part_rows) = (part.position, clock.part_rows + 1),
                None => {
                    self.live.iter_mut().for_each(|live| live.performance.tracks[track].part.now = None);
                    clock.is_relaunched = true;
                }
            }
        }
    }

    fn seed_of(&self, row: u32) -> u32 {
        mix_seed(self.current.map_or(0, |current| current.stable_index as u32), row)
    }

    /// Tells whether the cell needs the row's ticks. `pattern` is the position of the one that it lies in.
    fn take_cell(
        &mut self,
        prepared: &PreparedSong,
        track: usize,
        turn: Turn,
        pattern: Option<usize>,
        speed: Speed,
    ) -> bool {
        let (Turn { cell, step, pass, .. }, state) = (turn, &mut self.tracks[track]);
        if let Some(live) = &mut self.live {
            (live.performance.tracks[track].row, live.performance.tracks[track].pass) = (step.row, pass);
        }
        let must_release = std::mem::take(&mut self.clocks[track].is_relaunched) && state.is_held;
        if cell.is_none() && !state.has_modulation() && !must_release {
            return false;
        }
        // What is left of a longer step ends here.
        if self.clocks[track].step.start < 0.0 {
            self.pending.retain(|pending| pending.track != track);
        }
        self.clocks[track].step = step;
        let needs_ticks = state.prepare(cell, prepared.song.ticks.is_some());
        let remembered = std::array::from_fn(|column| {
            let effect = cell.and_then(|cell| *cell.effects.get(column)?).filter(|effect| effect.repeats_last());
            effect.and_then(|effect| state.cell.effect(effect.kind)).unwrap_or(0) as u8
        });
        let outcome = self.test_conditions(track, turn);
        let state = &mut self.tracks[track];
        match outcome {
            CellOutcome::LostNote => state.cell.note = None,
            CellOutcome::FailedCondition => state.cell.mute(),
            CellOutcome::Played | CellOutcome::Muted => {}
        }
        let releases = must_release && state.cell.note.is_none();
        if releases {
            state.cell.note = Some(Note::Off);
        }
        if cell.is_some() || releases {
            let instrument = cell.and_then(|cell| cell.instrument).map(usize::from).or(state.instrument).unwrap_or(0);
            let (cell, reading) =
                (cell.and(pattern).zip(Some(step.row)), Reading { outcome, releases, speed, remembered });
            self.report(Performed::Step { track, share: step.start, cell, instrument, reading });
        }
        self.list_actions(prepared, track);
        needs_ticks
    }

    /// A muted track tests its conditions too, so that it comes back as if it had played all along.
    fn test_conditions(&mut self, track: usize, Turn { cell, pass, seed, .. }: Turn) -> CellOutcome {
        let is_fill = self.live.as_ref().is_some_and(|live| live.performance.song.is_fill);
        let (mut own, mut is_allowed, mut has_note) = (None, true, true);
        for effect in cell.into_iter().flat_map(Cell::effects) {
            let holds = match (effect.kind, Condition::of(effect.value)) {
                (EffectKind::Pass, _) => Condition::is_on_pass(effect.value, pass),
                (EffectKind::If, Some((Condition::FirstPass, wanted))) => (pass == 0) == wanted,
                (EffectKind::If, Some((Condition::Fill, wanted))) => is_fill == wanted,
                (EffectKind::If, Some((Condition::Previous, wanted))) => {
                    is_allowed &= self.clocks[track].has_condition_held == wanted;
                    continue;
                }
                (EffectKind::Probability, _) => {
                    let passes = self.passes.wrapping_add(self.launched_jumps);
                    has_note =
                        mix_seed(seed, mix_seed(self.track_indexes.get(track) as u32, passes)) % 255 < effect.value;
                    own = own.or(Some(true));
                    continue;
                }
                _ => continue,
            };
            (own, is_allowed) = (Some(own.unwrap_or(true) && holds), is_allowed && holds);
        }
        if let Some(own) = own {
            self.clocks[track].has_condition_held = own && has_note;
        }
        match (self.tracks[track].is_block_muted, is_allowed, has_note) {
            (true, ..) => CellOutcome::Muted,
            (_, false, _) => CellOutcome::FailedCondition,
            (.., false) => CellOutcome::LostNote,
            _ => CellOutcome::Played,
        }
    }

    /// Lists the actions of the track's cell that fall in this row of the song.
    fn list_actions(&mut self, prepared: &PreparedSong, track: usize) {
        let (ticks, step, stable_index) = (self.ticking.ticks, self.clocks[track].step, self.track_indexes.get(track));
        let state = &mut self.tracks[track];
        if step.start < 0.0 && state.is_block_muted {
            state.cell.mute();
        }
        let length = (self.row.end - self.row.start) * (f64::from(ticks.once) / f64::from(ticks.all));
        state.cell.actions(prepared.song.ticks.is_some(), ticks, |share, action| {
            let Some(share) = step.share_of_row(share) else { return };
            let due = (self.row.start + share * length).round() as u64;
            let pending = PendingAction { due, is_for_notes: true, stable_index, action: Some(action), track };
            self.pending.push(pending);
            if action == TrackAction::Start && prepared.track_control(track).is_some() {
                self.pending.push(PendingAction { is_for_notes: false, ..pending });
            }
        });
    }

    fn list_next_step(&mut self, track: usize, Cycle { speed, elapsed, .. }: Cycle) {
        let (step, ticks) = (self.clocks[track].next_step, self.ticking.ticks);
        if speed.steps_in(elapsed).contains(&step) {
            let length = (self.row.end - self.row.start) * (f64::from(ticks.once) / f64::from(ticks.all));
            let due = (self.row.start + speed.share_of(step, elapsed) * length).round() as u64;
            let stable_index = self.track_indexes.get(track);
            self.pending.push(PendingAction { due, is_for_notes: false, stable_index, action: None, track });
        }
    }

    fn sort_pending(&mut self) {
        self.pending.sort_unstable_by(|a, b| b.cmp(a));
    }
}
