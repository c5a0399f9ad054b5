//! The log of a performance. Music repeats, so each different cell and each different block is stored once.

use std::collections::{BTreeMap, HashSet};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::input::InputById;
use super::settings::moved_settings;
use crate::engine::sequencer::{Performed, Reading, RowSettings};
use crate::song::{Cell, Effect, EffectClass, InstrumentId, PatternId, Song, TrackId, limits};

/// Of the events, the settings and the moves that are stored, together. That is some 20 MB.
const MOST_STORED: usize = 500_000;

/// A number that can be hashed.
#[derive(Clone, Copy, Debug)]
pub struct Exact(pub f64);

/// What a track did on a row. Times are in rows from its start.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Event {
    Step {
        share: Exact,
        cell: Cell,
        instrument: Option<InstrumentId>,
        reading: Reading,
    },
    Release {
        has_detached: bool,
    },
    /// What it held for its notes as playing began.
    Kept([Effect; 5]),
    /// The time and the value of its start, and of its end.
    Curve([Exact; 4]),
    SongEffect {
        column: usize,
        effect: Effect,
    },
}

/// A track's events, each with its row within a run.
type Events = [(u32, Arc<Event>)];

/// Rows of one pattern of the order that were played one after another.
pub struct Run {
    pub pattern: Option<PatternId>,
    /// In that pattern, and since the start.
    pub first_row: u32,
    pub start: u64,
    pub rows: u32,
    tracks: Vec<(TrackId, Arc<Events>)>,
}

/// How an input was moved.
pub struct Moves {
    pub input: InputById,
    pub at_start: f64,
    /// Times in rows, and values. No two lie in one row.
    pub points: Vec<(f64, f64)>,
}

#[derive(Default)]
pub struct PerformanceLog {
    /// The song as it was last heard. `None` until it has been started.
    song: Option<Arc<Song>>,
    pub(super) runs: Vec<Run>,
    /// The events of the last run.
    open: BTreeMap<TrackId, Vec<(u32, Arc<Event>)>>,
    /// Each with the row from which it holds.
    pub(super) settings: Vec<(u64, RowSettings)>,
    pub(super) moves: Vec<Moves>,
    events: HashSet<Arc<Event>>,
    blocks: HashSet<Arc<Events>>,
    stored: usize,
    /// Whether it has stopped for want of room, and whether the engine could not report everything.
    pub(super) is_full: bool,
    pub(super) has_gap: bool,
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Exact {}

impl Hash for Exact {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl PerformanceLog {
    /// `values` stand in place of settings as it starts.
    pub(in crate::engine) fn new(song: &Arc<Song>, values: impl Iterator<Item = (InputById, f64)>) -> Self {
        let moves = values.map(|(input, at_start)| Moves { input, at_start, points: Vec::new() }).collect();
        Self { song: Some(Arc::clone(song)), moves, ..Self::default() }
    }

    /// How many have begun.
    pub fn rows(&self) -> u64 {
        self.runs.last().map_or(0, |run| run.start + u64::from(run.rows))
    }

    /// `song` is the one whose positions it has.
    pub(in crate::engine) fn add(&mut self, performed: Performed, song: &Arc<Song>) {
        if self.song.is_none() || self.is_full {
            return;
        }
        match performed {
            Performed::Row { pattern, row, settings } => self.add_row(song, pattern, row, settings),
            Performed::Step { track, share, cell, instrument, reading } => {
                let cell = cell.and_then(|(pattern, row)| song.patterns.get(pattern)?.cell(row, track));
                let (cell, instrument) =
                    (cell.cloned().unwrap_or_default(), song.instruments.get(instrument).map(|it| it.id));
                self.add_event(song, track, Event::Step { share: Exact(share), cell, instrument, reading });
            }
            Performed::Release { track, has_detached } => self.add_event(song, track, Event::Release { has_detached }),
            Performed::Curve { track, curve } => self.add_event(
                song,
                track,
                Event::Curve([curve.start.0, curve.start.1, curve.end.0, curve.end.1].map(Exact)),
            ),
            Performed::Edit { share } => {
                let Some(old) = self.song.replace(Arc::clone(song)) else { return };
                for (target, before, value) in moved_settings(&old, song) {
                    InputById::of(&target, song)
                        .into_iter()
                        .for_each(|input| self.add_move(input, before, value, share));
                }
            }
            Performed::Kept { track, effects } => self.add_event(song, track, Event::Kept(effects)),
            Performed::Gap => self.has_gap = true,
            Performed::Start | Performed::Value { .. } => {}
        }
    }

    /// With `None` the input has gone back to its setting.
    pub(in crate::engine) fn add_value(&mut self, input: InputById, song: &Song, value: Option<f64>, share: f64) {
        if let Some(setting) = input.in_song(song).and_then(|it| Some(it.input(song)?.value)).filter(|_| !self.is_full)
        {
            self.add_move(input, setting, value.unwrap_or(setting), share);
        }
    }

    /// Each with its row since the start.
    pub(super) fn events_of(&self, track: TrackId) -> impl Iterator<Item = (u64, &Event)> {
        let closed =
            self.runs.iter().filter_map(move |run| Some((run.start, &*run.tracks.iter().find(|it| it.0 == track)?.1)));
        let open = self.runs.last().zip(self.open.get(&track)).map(|(run, events)| (run.start, &events[..]));
        closed
            .chain(open)
            .flat_map(|(start, events)| events.iter().map(move |(row, event)| (start + u64::from(*row), &**event)))
    }

    fn add_row(&mut self, song: &Song, pattern: Option<usize>, row: u32, settings: RowSettings) {
        let (pattern, start) = (pattern.and_then(|position| song.patterns.get(position)), self.rows());
        let id = pattern.map(|pattern| pattern.id);
        match self.runs.last_mut().filter(|run| run.pattern == id && run.first_row + run.rows == row) {
            Some(run) => run.rows += 1,
            None => {
                self.close_run();
                self.is_full = self.runs.len() >= limits::ORDER || self.stored > MOST_STORED;
                if self.is_full {
                    return;
                }
                self.runs.push(Run { pattern: id, first_row: row, start, rows: 1, tracks: Vec::new() });
            }
        }
        if self.settings.last().is_none_or(|(_, last)| *last != settings) {
            self.settings.push((start, settings));
            self.stored += 1;
        }
        for (track, cell) in pattern.into_iter().flat_map(|pattern| pattern.row(row)) {
            for (column, effect) in cell.effects.iter().enumerate() {
                if let Some(effect) = effect.filter(|effect| effect.kind.info().class == EffectClass::Song) {
                    self.add_event(song, track, Event::SongEffect { column, effect });
                }
            }
        }
    }

    /// What comes before the first row goes with that.
    fn add_event(&mut self, song: &Song, track: usize, event: Event) {
        let Some(track) = song.tracks.get(track) else { return };
        let event = self.events.get(&event).cloned().unwrap_or_else(|| {
            let event = Arc::new(event);
            self.events.insert(Arc::clone(&event));
            self.stored += 1;
            event
        });
        self.open.entry(track.id).or_default().push((self.runs.last().map_or(0, |run| run.rows - 1), event));
    }

    fn close_run(&mut self) {
        let Some(run) = self.runs.last_mut() else { return };
        run.tracks.reserve_exact(self.open.len());
        for (track, events) in std::mem::take(&mut self.open) {
            let events = self.blocks.get(&events[..]).cloned().unwrap_or_else(|| {
                let events: Arc<Events> = events.into();
                self.blocks.insert(Arc::clone(&events));
                self.stored += events.len();
                events
            });
            run.tracks.push((track, events));
            self.stored += 1;
        }
    }

    fn add_move(&mut self, input: InputById, before: f64, value: f64, share: f64) {
        let row = self.rows().saturating_sub(1) as f64;
        let time = if self.runs.is_empty() { 0.0 } else { row + share.min(255.0 / 256.0) };
        let index = self.moves.iter().position(|moves| moves.input == input).unwrap_or_else(|| {
            self.moves.push(Moves { input, at_start: before, points: Vec::new() });
            self.moves.len() - 1
        });
        let Moves { at_start, points, .. } = &mut self.moves[index];
        if points.last().map_or(*at_start, |(_, last)| *last) != value {
            self.stored += usize::from(points.pop_if(|(last, _)| *last >= row).is_none());
            points.push((time, value));
        }
    }
}
