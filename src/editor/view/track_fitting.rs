//! How wide each track of the grid is drawn, so that enough of them are in sight.
//!
//! If all tracks fit, nothing is hidden. Otherwise empty columns fold away, and then tracks are narrowed as far as need be.

use unicode_width::UnicodeWidthStr;

use super::pattern::{Field, TrackWidth};
use super::state::View;

const WANTED: usize = 8;
const WANTED_ZOOMED: usize = 16;
/// A rule and a note.
const NARROWEST: u16 = 4;
/// With room for one more field.
const WIDEST_NARROWED: u16 = 8;
/// A value such as `1.25 kHz`, with a space after it.
pub const VALUE_WIDTH: u16 = 9;
const CURVE_WIDTH: u16 = 8;
const WIDEST_CURVE: u16 = 32;

#[derive(Clone, Debug, PartialEq)]
pub struct FittedTrack {
    /// With the rule at its left.
    pub width: u16,
    pub form: TrackForm,
    /// The fields that have columns of their own, with their widths.
    pub fields: Vec<(Field, u16)>,
    /// The columns at its right that show its automation.
    pub curve: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrackForm {
    /// Every field that holds anything has a column.
    Open,
    /// A cell shows as much as fits.
    Narrow,
    Collapsed,
}

/// For `room` columns.
pub fn fit_tracks(view: &View, room: u16) -> Vec<FittedTrack> {
    let mut tracks = folded_and_narrowed(view, room);
    // What is left over goes to the names that have been cut short, a letter each in turn.
    let mut spare = u32::from(room).saturating_sub(total_width(&tracks));
    for width in NARROWEST..WIDEST_NARROWED {
        for (fitted, track) in tracks.iter_mut().zip(&view.song.tracks) {
            if spare > 0
                && fitted.form == TrackForm::Open
                && fitted.width == width
                && track.name.width() >= width.into()
            {
                (fitted.width, spare) = (width + 1, spare - 1);
            }
        }
    }
    tracks
}

fn total_width(tracks: &[FittedTrack]) -> u32 {
    tracks.iter().map(|track| u32::from(track.width)).sum()
}

fn folded_and_narrowed(view: &View, room: u16) -> Vec<FittedTrack> {
    let (count, cursor) = (view.song.tracks.len(), view.pattern.cursor.track);
    let all =
        |folds| (0..count).map(|track| as_chosen(view, track, folds && track != cursor, room)).collect::<Vec<_>>();
    let unfolded = all(false);
    if total_width(&unfolded) <= u32::from(room) {
        return unfolded;
    }
    let mut tracks = all(true);
    if view.pattern.grid.keeps_wide {
        return tracks;
    }
    let wanted = if view.panes.zoomed && room >= 100 { WANTED_ZOOMED } else { WANTED }.min(count);
    let width_under = |most: u16, track: usize| match tracks[track].width {
        width if width <= most || track == cursor => width,
        _ => most.min(WIDEST_NARROWED),
    };
    // However the grid is scrolled.
    let firsts = (cursor + 1).saturating_sub(wanted)..=cursor.min(count - wanted);
    let is_enough = |most: &u16| {
        let sum = |first: usize| (first..first + wanted).map(|it| u32::from(width_under(*most, it))).sum::<u32>();
        firsts.clone().all(|first| sum(first) <= u32::from(room))
    };
    let widest = tracks.iter().map(|track| track.width).max().unwrap_or(0);
    let most = (NARROWEST..=widest).rev().find(is_enough).unwrap_or(NARROWEST);
    for (track, fitted) in tracks.iter_mut().enumerate().filter(|(track, it)| *track != cursor && it.width > most) {
        *fitted = narrow(view, track, most.min(WIDEST_NARROWED));
    }
    tracks
}

/// A track that the user has narrowed opens while the cursor is on anything but its first field.
fn as_chosen(view: &View, track: usize, folds: bool, room: u16) -> FittedTrack {
    let (pattern, shape) = (&view.pattern, &view.pattern.grid.shapes[track]);
    let has_cursor = track == pattern.cursor.track;
    let automates = view.song.tracks[track].automates.is_some();
    match pattern.grid.widths.get(&view.song.tracks[track].id) {
        Some(_) if has_cursor && (pattern.cursor.field != Field::Note || pattern.is_drawing) => {}
        Some(TrackWidth::Collapsed) if !has_cursor => {
            return FittedTrack { width: 2, form: TrackForm::Collapsed, fields: Vec::new(), curve: 0 };
        }
        Some(_) => return narrow(view, track, NARROWEST + 1),
        None => {}
    }
    let is_shown =
        |(field, _): &&(Field, u16)| !folds || *field == shape[0].0 || pattern.grid.filled[track].has(*field);
    let fields: Vec<_> = shape.iter().filter(is_shown).copied().collect();
    let width = fields.iter().map(|(_, width)| width + 1).sum::<u16>();
    let curve = match automates {
        true if has_cursor && pattern.is_drawing => (room / 3).clamp(CURVE_WIDTH, WIDEST_CURVE),
        true => CURVE_WIDTH,
        false => return FittedTrack { width, form: TrackForm::Open, fields, curve: 0 },
    };
    FittedTrack { width: width + VALUE_WIDTH + curve + 1, form: TrackForm::Open, fields, curve }
}

fn narrow(view: &View, track: usize, width: u16) -> FittedTrack {
    let has_notes = view.pattern.grid.shapes[track][0].0 == Field::Note;
    let (fields, curve) = if has_notes { (vec![(Field::Note, 3)], 0) } else { (Vec::new(), width - 1) };
    FittedTrack { width, form: TrackForm::Narrow, fields, curve }
}
