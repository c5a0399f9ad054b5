//! Where the grid's rows, tracks and fields lie on the screen.

use super::{Cursor, Field};
use crate::editor::{Editor, Pane, Rect, scrolled};
use crate::song::EffectKind;

#[derive(Default)]
pub struct GridView {
    first_row: u32,
    first_track: usize,
    /// For each track, its fields with their widths in the pattern on the screen.
    shapes: Vec<Vec<(Field, u16)>>,
    /// The revision and the pattern that `shapes` is of.
    measured: Option<(u64, usize)>,
    slow_link: bool,
}

pub struct GridLayout {
    /// The row of track names.
    pub header: Rect,
    /// The rows, with their numbers.
    pub body: Rect,
    pub first_row: u32,
    /// The digits of a row's number.
    pub digits: u16,
    /// Those on the screen. The last may be cut off.
    pub tracks: Vec<TrackLayout>,
}

pub struct TrackLayout {
    pub track: usize,
    /// Of the rule at its left.
    pub x: u16,
    pub width: u16,
    /// Each with its x and its width.
    pub fields: Vec<(Field, u16, u16)>,
}

impl TrackLayout {
    /// The columns at the right of an automation track that show its value and a bar.
    pub const READOUT: u16 = 17;
}

impl Editor {
    /// Over a slow link the grid turns pages, since a rolling one is sent whole at every row.
    pub fn set_slow_link(&mut self, slow: bool) {
        self.pattern.view.slow_link = slow;
    }

    /// An effect column is as wide as its widest effect. An automation track shows notes only if it has some.
    pub(super) fn measure_tracks(&mut self) {
        let key = Some((self.revision(), self.pattern_index()));
        if self.pattern.view.measured == key {
            return;
        }
        let tracks = &self.song.tracks;
        let mut has_notes: Vec<_> = tracks.iter().map(|track| track.automates.is_none()).collect();
        let mut widths: Vec<_> =
            (0..tracks.len()).map(|track| vec![self.empty_effect_width(track); tracks[track].effect_columns]).collect();
        for (_, track, cell) in self.shown_pattern().cells() {
            has_notes[track] |= cell.note.is_some() || cell.instrument.is_some() || cell.velocity.is_some();
            for (width, effect) in widths[track].iter_mut().zip(&cell.effects) {
                *width = effect.map_or(*width, |effect| (*width).max(1 + effect.kind.digits()));
            }
        }
        let shape = |(has_notes, widths): (bool, Vec<usize>)| {
            let notes =
                [(Field::Note, 3), (Field::Instrument, 2), (Field::Velocity, 2)].into_iter().filter(|_| has_notes);
            notes
                .chain(widths.into_iter().enumerate().map(|(column, width)| (Field::Effect(column), width as u16)))
                .collect()
        };
        self.pattern.view.shapes = has_notes.into_iter().zip(widths).map(shape).collect();
        self.pattern.view.measured = key;
    }

    fn empty_effect_width(&self, track: usize) -> usize {
        1 + if self.song.tracks[track].automates.is_some() { EffectKind::Set.digits() } else { 2 }
    }

    /// Never empty.
    pub(super) fn fields_of(&self, track: usize) -> Vec<Field> {
        self.pattern.view.shapes[track].iter().map(|(field, _)| *field).collect()
    }

    /// How many places the cursor can stand on in its field.
    pub(super) fn digits_at(&self, cursor: Cursor) -> usize {
        match cursor.field {
            Field::Note => 1,
            Field::Instrument | Field::Velocity => 2,
            Field::Effect(_) => {
                let effect =
                    self.shown_pattern().cell(cursor.row, cursor.track).and_then(|cell| cursor.field.effect(cell));
                effect.map_or(self.empty_effect_width(cursor.track), |effect| 1 + effect.kind.digits())
            }
        }
    }

    fn track_width(&self, track: usize) -> u16 {
        let readout = if self.song.tracks[track].automates.is_some() { TrackLayout::READOUT } else { 0 };
        self.pattern.view.shapes[track].iter().map(|(_, width)| width + 1).sum::<u16>() + readout
    }

    pub fn grid_layout(&self) -> GridLayout {
        let mut body = self.layout().pane(Pane::Pattern).inner();
        let header = body.cut_top(1);
        let digits = (self.shown_pattern().rows - 1).max(10).ilog10() as u16 + 1;
        let (mut x, mut tracks) = (body.x + digits + 2, Vec::new());
        for track in self.pattern.view.first_track..self.song.tracks.len() {
            if x >= body.right() {
                break;
            }
            let mut next = x + 1;
            let place = |&(field, width): &(Field, u16)| {
                next += width + 1;
                (field, next - width - 1, width)
            };
            let fields = self.pattern.view.shapes[track].iter().map(place).collect();
            tracks.push(TrackLayout { track, x, width: self.track_width(track), fields });
            x += self.track_width(track);
        }
        GridLayout { header, body, first_row: self.pattern.view.first_row, digits, tracks }
    }

    pub(in crate::editor) fn scroll_grid(&mut self) {
        let GridLayout { body, digits, .. } = self.grid_layout();
        if !body.is_empty() {
            self.pattern.view.first_row = self.first_row(body.height.into()) as u32;
            self.pattern.view.first_track = self.first_track(usize::from(body.width - digits - 2));
        }
    }

    fn first_row(&self, visible: usize) -> usize {
        let (row, rows) = (self.pattern.cursor.row as usize, self.shown_pattern().rows as usize);
        let mut first = self.pattern.view.first_row as usize;
        // Rows must not roll away under the mouse.
        if self.view.dragged != Some(Pane::Pattern) {
            if self.config.centred && !self.pattern.view.slow_link {
                first = row.saturating_sub(visible / 2);
            } else if self.is_playing() && self.is_following() && !(first..first + visible).contains(&row) {
                first = row;
            }
        }
        scrolled(first, row, visible, rows)
    }

    fn first_track(&self, room: usize) -> usize {
        // The leftmost track from which all up to `last` fit.
        let fitting = |last: usize| {
            let mut used = 0;
            let fits = |track: &usize| {
                used += usize::from(self.track_width(*track));
                used <= room
            };
            (0..=last).rev().take_while(fits).last().unwrap_or(last)
        };
        let track = self.pattern.cursor.track;
        self.pattern.view.first_track.min(fitting(self.song.tracks.len() - 1)).min(track).max(fitting(track))
    }
}
