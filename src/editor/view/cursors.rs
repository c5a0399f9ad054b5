//! A copy of one client's cursors, which undo goes back to and an open prompt keeps its place by.

use super::layout::Pane;
use super::matrix::{GraphKind, MatrixCursor};
use super::mixer::MixerCursor;
use super::pattern::GridCursor;
use super::sound::SoundCursor;
use crate::document::command::Subject;
use crate::song::edit::mixer::Strips;
use crate::song::{EntryId, InstrumentId, OUT, PatternId, Song, TrackId, VOICES};

#[derive(Clone)]
pub struct Cursors {
    pub focus: Pane,
    pub instrument: usize,
    pub pattern: GridCursor,
    pub matrix: MatrixCursor,
    pub sound: SoundCursor,
    pub mixer: MixerCursor,
    /// What the positions above stood for.
    ids: (EntryId, PatternId, TrackId, Option<InstrumentId>),
}

impl Cursors {
    pub fn new(
        song: &Song,
        focus: Pane,
        instrument: usize,
        pattern: GridCursor,
        matrix: MatrixCursor,
        sound: SoundCursor,
        mixer: MixerCursor,
    ) -> Self {
        let entry = &song.order[pattern.order];
        let instrument_id = song.instruments.get(instrument).map(|instrument| instrument.id);
        let ids = (entry.id, song.patterns[entry.pattern].id, song.tracks[pattern.track].id, instrument_id);
        Self { focus, instrument, pattern, matrix, sound, mixer, ids }
    }

    /// The same places in a later song. Where a part is gone, its position stays.
    pub fn found_in(mut self, song: &Song) -> Self {
        let (entry, _, track, instrument) = self.ids;
        self.pattern.order = song.position_of(entry).unwrap_or(self.pattern.order);
        self.pattern.track = song.position_of(track).unwrap_or(self.pattern.track);
        self.instrument = instrument.and_then(|id| song.position_of(id)).unwrap_or(self.instrument);
        self
    }

    /// The first thing that a command on `subject` needs and the song no longer has.
    pub fn lost(&self, subject: Subject, song: &Song) -> Option<&'static str> {
        let (entry, pattern, track, instrument) = self.ids;
        let pattern = song.position_of(entry).and_then(|at| song.pattern_at(at)).filter(|found| found.id == pattern);
        let lost_instrument = instrument.is_some_and(|id| song.position_of(id).is_none());
        let site = self.matrix.site(instrument.and_then(|id| song.position_of(id)).unwrap_or(self.instrument));
        let has_source =
            |name: &str| site.module(song, name).is_ok() || site.given_sources(song).iter().any(|it| it.name == name);
        let has_row = |name: &str| [OUT, VOICES].contains(&name) || site.module(song, name).is_ok();
        match subject {
            Subject::Position | Subject::Cell if pattern.is_none() => Some("pattern"),
            Subject::Blocks if pattern.is_none() => Some("pattern"),
            Subject::Track | Subject::Cell | Subject::Blocks if song.position_of(track).is_none() => Some("track"),
            Subject::Cell if pattern.is_some_and(|pattern| self.pattern.row >= pattern.rows) => Some("row"),
            Subject::Strip => match &self.mixer.bus {
                Some(bus) => Strips::of(song).position_of(bus, song).is_none().then_some("bus"),
                None => lost_instrument.then_some("instrument"),
            },
            Subject::Instrument | Subject::Zone if lost_instrument => Some("instrument"),
            Subject::Pin | Subject::Point if lost_instrument && self.matrix.level != GraphKind::Mix => {
                Some("instrument")
            }
            Subject::Pin | Subject::Point => {
                let has_both = self.matrix.row.iter().all(|row| has_row(&row.module))
                    && self.matrix.column.iter().all(|port| has_source(&port.module));
                (!has_both || (!site.within.is_empty() && site.graph(song).is_err())).then_some("module")
            }
            _ => None,
        }
    }
}
