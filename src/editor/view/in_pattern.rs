//! What a view's cursor is on in the pattern, and the moves that need no other state.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::pattern::{AutomationCurve, Block, Field, FilledFields, GridCursor};
use super::state::View;
use crate::engine::{Performance, Position};
use crate::song::Effect;
use crate::song::{Cell, EffectKind, Instrument, Pattern, TrackTiming};

impl View {
    /// The position among the song's patterns of the one on the screen.
    pub fn pattern_index(&self) -> usize {
        self.song.order[self.pattern.cursor.order].pattern
    }

    pub fn shown_pattern(&self) -> &Pattern {
        &self.song.patterns[self.pattern_index()]
    }

    pub fn cell_at_cursor(&self) -> Cell {
        let GridCursor { row, track, .. } = self.pattern.cursor;
        self.shown_pattern().cell(row, track).cloned().unwrap_or_default()
    }

    /// How many positions play the pattern on the screen.
    pub fn pattern_uses(&self) -> usize {
        self.song.order.iter().filter(|entry| entry.pattern == self.pattern_index()).count()
    }

    pub fn selection(&self) -> Option<Block> {
        self.pattern.anchor.map(|_| self.block())
    }

    /// The selection, or else what the cursor is on. A block that ends on a note takes in the note's whole cell.
    pub fn block(&self) -> Block {
        let cursor = self.pattern.cursor;
        let anchor = self.pattern.anchor.unwrap_or(cursor);
        let corners = [(anchor.track, anchor.field), (cursor.track, cursor.field)];
        let (left, (track, field)) = (corners[0].min(corners[1]), corners[0].max(corners[1]));
        let ends_the_cell =
            field == Field::Note || (left < (track, field) && self.fields_of(track).last() == Some(&field));
        let right = (track, if ends_the_cell { Field::LAST } else { field });
        Block { top: anchor.row.min(cursor.row), bottom: anchor.row.max(cursor.row), left, right }
    }

    pub fn instrument_for_cell(&self) -> Option<u8> {
        u8::try_from(self.instrument).ok().filter(|_| !self.song.instruments.is_empty())
    }

    /// The instrument that plays a note at the cursor: its own, or the last one above it in the song.
    pub fn instrument_at_cursor(&self) -> usize {
        let GridCursor { order, row, track, .. } = self.pattern.cursor;
        let Some(pattern) = self.song.pattern_at(order) else { return 0 };
        let named = (0..=row).rev().find_map(|row| pattern.cell(row, track)?.instrument);
        named.unwrap_or_else(|| self.song.instrument_before(order, track)).into()
    }

    /// The instrument of the note under the cursor, if there is one.
    pub fn instrument_of_note(&self) -> Result<&Instrument, String> {
        let GridCursor { row, track, .. } = self.pattern.cursor;
        let no_note =
            || format!("Only a note has locks, and {} has none on row {row:02}", self.song.tracks[track].name);
        self.cell_at_cursor().key().ok_or_else(no_note)?;
        self.song.instruments.get(self.instrument_at_cursor()).ok_or_else(|| "This note has no instrument".into())
    }

    /// Where a moment of the playing pattern lies among a track's own rows. Each is a row and a delay in 256ths.
    pub fn on_own_rows(
        &self,
        track: usize,
        (at, delay): (Position, u32),
        performance: &Performance,
    ) -> (Position, u32) {
        let Some(pattern) = self.song.pattern_at(at.order) else { return (at, delay) };
        let Some(TrackTiming { rows, speed, offset }) = pattern.timings.get(&track).copied() else {
            return (at, delay);
        };
        // Its rows run on through the pattern's repeats, and the step that it has come to tells how many those are.
        let (own, length) = (&performance.tracks[track], f64::from(pattern.rows));
        let now = (own.pass * u64::from(rows) + u64::from(own.row)) as f64 + 0.5;
        let in_pattern = f64::from(at.row + offset) + f64::from(delay) / 256.0;
        let repeats = ((now * speed.step_rows() - in_pattern) / length).round().max(0.0);
        let step = (in_pattern + repeats * length) / speed.step_rows();
        let parts = if self.recorder.quantizes { step.round() * 256.0 } else { (step * 256.0).round() } as u64;
        (Position { row: (parts / 256 % u64::from(rows)) as u32, ..at }, (parts % 256) as u32)
    }

    /// Moves to the first digit of the field beside the cursor's, round the ends if `wraps`.
    pub fn move_fields(&mut self, by: isize, wraps: bool) {
        let tracks = 0..self.song.tracks.len();
        let places: Vec<_> =
            tracks.flat_map(|track| self.fields_of(track).into_iter().map(move |field| (track, field))).collect();
        let cursor = &mut self.pattern.cursor;
        let moved = places.partition_point(|place| *place < (cursor.track, cursor.field)) as isize + by;
        let count = places.len() as isize;
        (cursor.track, cursor.field) =
            places[if wraps { moved.rem_euclid(count) } else { moved.clamp(0, count - 1) } as usize];
        cursor.digit = 0;
    }

    /// Puts the cursor on a track's first effect column.
    pub fn show_track(&mut self, track: usize) {
        self.pattern.cursor = GridCursor { track, field: Field::Effect(0), digit: 0, ..self.pattern.cursor };
        self.pattern.anchor = None;
        self.clamp_cursors();
    }

    /// Brings the cursors that others rely on back within the song, straight after it changes.
    pub fn clamp_cursors(&mut self) {
        self.instrument = self.instrument.min(self.song.instruments.len().saturating_sub(1));
        // A valid song has a track and a position.
        self.pattern.cursor.order = self.pattern.cursor.order.min(self.song.order.len() - 1);
        self.count_fields();
        self.measure_tracks();
        self.pattern.grid.route.follow(&self.song);
        let cursor = self.clamped(self.pattern.cursor);
        let anchor = self.pattern.anchor.filter(|anchor| anchor.order == cursor.order);
        (self.pattern.cursor, self.pattern.anchor) = (cursor, anchor.map(|anchor| self.clamped(anchor)));
        self.pattern.marking &= anchor.is_some();
        self.pattern.is_drawing &= self.song.tracks[cursor.track].automates.is_some();
    }

    pub fn clamped(&self, mut cursor: GridCursor) -> GridCursor {
        cursor.row = cursor.row.min(self.shown_pattern().rows - 1);
        cursor.track = cursor.track.min(self.song.tracks.len() - 1);
        let fields = self.fields_of(cursor.track);
        cursor.field = cursor.field.clamp(fields[0], fields[fields.len() - 1]);
        cursor.digit = cursor.digit.min(self.digits_at(cursor) - 1);
        cursor
    }

    /// The automation of a track in the pattern at a position. `None` if the track automates nothing.
    pub fn automation(&self, position: usize, track: usize) -> Option<AutomationCurve> {
        AutomationCurve::of(&self.song, &self.pattern.grid.route, position, track)
    }

    /// Brings the counts from the pattern that was last measured to the one on the screen, by the rows that differ.
    fn count_fields(&mut self) {
        let (pattern, tracks) = (Arc::clone(&self.song.patterns[self.pattern_index()]), self.song.tracks.len());
        let grid = &mut self.pattern.grid;
        match grid.measured.as_ref().filter(|(_, old_tracks)| old_tracks.len() == tracks) {
            Some((old, _)) if Arc::ptr_eq(old, &pattern) => {}
            Some((old, _)) => {
                for row in pattern.changed_rows(old).collect::<BTreeSet<_>>() {
                    old.row(row).for_each(|(track, cell)| grid.filled[track].count(cell, -1));
                    pattern.row(row).for_each(|(track, cell)| grid.filled[track].count(cell, 1));
                }
            }
            None => {
                grid.filled = vec![FilledFields::default(); tracks];
                pattern.cells().for_each(|(_, track, cell)| grid.filled[track].count(cell, 1));
            }
        }
    }

    /// An effect column is as wide as its widest effect. An automation track shows notes only if it has some.
    fn measure_tracks(&mut self) {
        let pattern = &self.song.patterns[self.pattern_index()];
        let measured = self.pattern.grid.measured.as_ref().filter(|(_, tracks)| *tracks == self.song.tracks);
        if measured.is_some_and(|(old, _)| Arc::ptr_eq(old, pattern) || !self.may_differ_in_shape(old, pattern)) {
            self.pattern.grid.measured.iter_mut().for_each(|(old, _)| *old = Arc::clone(pattern));
            return;
        }
        let tracks = &self.song.tracks;
        let mut has_notes: Vec<_> = tracks.iter().map(|track| track.automates.is_none()).collect();
        let mut widths: Vec<_> =
            (0..tracks.len()).map(|track| vec![self.empty_effect_width(track); tracks[track].effect_columns]).collect();
        for (_, track, cell) in self.shown_pattern().cells() {
            has_notes[track] |= cell.note.is_some() || cell.instrument.is_some() || cell.velocity.is_some();
            for (width, effect) in widths[track].iter_mut().zip(&cell.effects) {
                *width = effect.map_or(*width, |effect| (*width).max(effect.kind.width()));
            }
        }
        let shape = |(has_notes, widths): (bool, Vec<usize>)| {
            let notes =
                [(Field::Note, 3), (Field::Instrument, 2), (Field::Velocity, 2)].into_iter().filter(|_| has_notes);
            notes
                .chain(widths.into_iter().enumerate().map(|(column, width)| (Field::Effect(column), width as u16)))
                .collect()
        };
        self.pattern.grid.shapes = has_notes.into_iter().zip(widths).map(shape).collect();
        self.pattern.grid.measured = Some((Arc::clone(pattern), tracks.clone()));
    }

    /// Whether a cell that needs more room than an empty one has come or gone. This spares most edits a look at every cell.
    fn may_differ_in_shape(&self, old: &Pattern, new: &Pattern) -> bool {
        let needs_room = |(track, cell): &(usize, &Cell)| {
            let has_note = cell.note.is_some() || cell.instrument.is_some() || cell.velocity.is_some();
            let is_wide = |effect: Effect| effect.kind.width() > self.empty_effect_width(*track);
            (has_note && self.song.tracks[*track].automates.is_some()) || cell.effects().any(is_wide)
        };
        new.changed_rows(old).any(|row| !old.row(row).filter(needs_room).eq(new.row(row).filter(needs_room)))
    }

    fn empty_effect_width(&self, track: usize) -> usize {
        1 + if self.song.tracks[track].automates.is_some() { EffectKind::Set.digits() } else { 2 }
    }

    /// Never empty.
    pub fn fields_of(&self, track: usize) -> Vec<Field> {
        self.pattern.grid.shapes[track].iter().map(|(field, _)| *field).collect()
    }

    /// How many places the cursor can stand on in its field.
    pub fn digits_at(&self, cursor: GridCursor) -> usize {
        match cursor.field {
            Field::Note => 1,
            Field::Instrument | Field::Velocity => 2,
            Field::Effect(_) => {
                let effect =
                    self.shown_pattern().cell(cursor.row, cursor.track).and_then(|cell| cursor.field.effect(cell));
                effect.map_or(self.empty_effect_width(cursor.track), |effect| effect.kind.width())
            }
        }
    }
}
