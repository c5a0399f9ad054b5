//! Where the grid's rows, tracks and fields lie on the screen.

use std::ops::Range;

use super::layout::{Pane, Rect, scrolled};
use super::pattern::Field;
use super::state::View;
use super::track_fitting::{FittedTrack, TrackForm, fit_tracks};

pub struct GridLayout {
    /// The row of track names.
    pub header: Rect,
    /// The rows, with their numbers.
    pub body: Rect,
    /// The markers and lyrics at their right, with a rule. It is empty if the pattern has none.
    pub texts: Rect,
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
    pub form: TrackForm,
    /// The columns of its automation's curve, if it has any.
    pub curve: Range<u16>,
}

pub fn grid_layout(view: &View) -> GridLayout {
    let mut body = view.layout().pane(Pane::Pattern).inner();
    let header = body.cut_top(1);
    let mut texts = body;
    let texts_width = if view.shown_pattern().texts().len() > 0 { (body.width / 6).clamp(10, 20) } else { 0 };
    let body = texts.cut_left(body.width.saturating_sub(texts_width));
    let header = Rect { width: body.width, ..header };
    let digits = (view.shown_pattern().rows - 1).max(10).ilog10() as u16 + 1;
    let (mut x, mut tracks) = (body.x + digits + 2, Vec::new());
    let fitted = fit_tracks(view, body.width.saturating_sub(digits + 2));
    for (track, FittedTrack { width, form, fields, curve }) in
        fitted.into_iter().enumerate().skip(view.pattern.grid.first_track)
    {
        if x >= body.right() {
            break;
        }
        let mut next = x + 1;
        let place = |&(field, width): &(Field, u16)| {
            next += width + 1;
            (field, next - width - 1, width)
        };
        let fields = fields.iter().map(place).collect();
        tracks.push(TrackLayout { track, x, width, fields, form, curve: x + width - curve..x + width });
        x += width;
    }
    GridLayout { header, body, texts, first_row: view.pattern.grid.first_row, digits, tracks }
}

pub fn scroll_grid(view: &mut View, is_playing: bool) {
    let GridLayout { body, digits, .. } = grid_layout(view);
    if !body.is_empty() {
        view.pattern.grid.first_row = first_row(view, body.height.into(), is_playing) as u32;
        view.pattern.grid.first_track = first_track(view, body.width - digits - 2);
    }
}

fn first_row(view: &View, visible: usize, is_playing: bool) -> usize {
    let (row, rows) = (view.pattern.cursor.row as usize, view.shown_pattern().rows as usize);
    let mut first = view.pattern.grid.first_row as usize;
    // Rows must not roll away under the mouse.
    if view.panes.dragged != Some(Pane::Pattern) {
        if view.config.centred && !view.pattern.grid.slow_link {
            first = row.saturating_sub(visible / 2);
        } else if is_playing && view.is_following() && !(first..first + visible).contains(&row) {
            first = row;
        }
    }
    scrolled(first, row, visible, rows)
}

fn first_track(view: &View, room: u16) -> usize {
    let tracks = fit_tracks(view, room);
    // The leftmost track from which all up to `last` fit.
    let fitting = |last: usize| {
        let mut used = 0;
        let fits = |track: &usize| {
            used += u32::from(tracks[*track].width);
            used <= u32::from(room)
        };
        (0..=last).rev().take_while(fits).last().unwrap_or(last)
    };
    let track = view.pattern.cursor.track;
    view.pattern.grid.first_track.min(fitting(view.song.tracks.len() - 1)).min(track).max(fitting(track))
}
