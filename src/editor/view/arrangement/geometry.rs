//! Where the parts of the arrangement lie on the screen.

use std::ops::{Range, RangeInclusive};

use unicode_width::UnicodeWidthStr;

use super::overview::{Overview, time_text};
use crate::editor::view::layout::{Pane, Rect};
use crate::song::{Song, TextKind};

/// The width that tracks shrink to by themselves, before they scroll.
const LEAST_FITTED_WIDTH: u16 = 4;

/// The columns have one line for each position in sight.
#[derive(Clone, Copy, Default)]
pub struct Geometry {
    /// The lines above them all. Only the launcher has that of the parts.
    pub names: Rect,
    pub meters: Rect,
    pub parts: Rect,
    /// With the play head's mark before them.
    pub numbers: Rect,
    /// The launcher has none.
    pub times: Rect,
    pub sections: Rect,
    pub patterns: Rect,
    pub blocks: Rect,
    /// With the gap at a track's right.
    pub track_width: u16,
    pub first_position: usize,
    pub first_track: usize,
}

impl Geometry {
    pub const TRACK_WIDTHS: RangeInclusive<u16> = 2..=14;

    /// Not yet scrolled.
    pub fn new(mut area: Rect, pane: Pane, song: &Song, overview: &Overview, track_width: Option<u16>) -> Self {
        let (names, meters, most) = (area.cut_top(1), area.cut_top(1), (area.width / 8).clamp(8, 20));
        let parts = area.cut_top((pane == Pane::Launcher).into());
        let column = |widest: Option<usize>, most: u16| widest.map_or(0, |widest| widest.min(most.into()) as u16 + 1);
        let numbers = area.cut_left(2 + format!("{:02X}", song.order.len() - 1).len() as u16);
        let latest = overview.starts.iter().flatten().copied().fold(0.0, f64::max);
        let times = area.cut_left(column((pane != Pane::Launcher).then(|| time_text(latest).len()), 8));
        let headings = (0..song.order.len()).filter_map(|position| heading_at(song, position));
        let sections = area.cut_left(column(headings.map(|(text, _)| text.width()).max(), most));
        let longest_name = song.order.iter().map(|entry| song.patterns[entry.pattern].name.width()).max();
        let most_uses = overview.uses.iter().max().filter(|uses| **uses > 1);
        // The number of a pattern's uses and the loop point's mark follow its name.
        let patterns = area.cut_left(column(longest_name, most) + most_uses.map_or(0, |it| it.ilog10() as u16 + 3) + 2);
        let fitted = (area.width / song.tracks.len() as u16).clamp(LEAST_FITTED_WIDTH, *Self::TRACK_WIDTHS.end());
        let track_width = track_width.unwrap_or(fitted);
        Self { names, meters, parts, numbers, times, sections, patterns, blocks: area, track_width, ..Self::default() }
    }

    /// As far as the song fills them: the lines above the tracks, the labels of the positions, and the blocks.
    pub fn filled(&self, song: &Song) -> [Rect; 3] {
        let width = self.tracks(song).len() as u16 * self.track_width;
        let blocks = Rect { width, height: self.positions(song).len() as u16, ..self.blocks };
        let headings = Rect { y: self.names.y, height: blocks.y - self.names.y, ..blocks };
        [headings, Rect { x: self.numbers.x, width: blocks.x - self.numbers.x, ..blocks }, blocks]
    }

    /// How many positions and how many tracks it has room for.
    pub fn room(&self) -> (usize, usize) {
        (self.blocks.height.into(), (self.blocks.width / self.track_width.max(1)).into())
    }

    pub fn positions(&self, song: &Song) -> Range<usize> {
        self.first_position..song.order.len().min(self.first_position + self.room().0)
    }

    pub fn tracks(&self, song: &Song) -> Range<usize> {
        self.first_track..song.tracks.len().min(self.first_track + self.room().1)
    }

    /// Of a block that is in sight, without its gap.
    pub fn block(&self, position: usize, track: usize) -> Rect {
        let x = self.blocks.x + (track - self.first_track) as u16 * self.track_width;
        Rect::new(x, self.blocks.y + (position - self.first_position) as u16, self.track_width - 1, 1)
    }

    /// The position and the track nearest a place. Beyond an edge they are out of sight, so that a drag scrolls.
    pub fn block_at(&self, x: u16, y: u16, song: &Song) -> (usize, usize) {
        let down = y as isize - self.blocks.y as isize;
        let right = (x as isize - self.blocks.x as isize).div_euclid(self.track_width.max(1) as isize);
        (
            self.first_position.saturating_add_signed(down).min(song.order.len() - 1),
            self.first_track.saturating_add_signed(right.max(-1)).min(song.tracks.len() - 1),
        )
    }
}

/// The name of the section that begins at a position, or else the marker on its first row, and whether it is the former.
pub fn heading_at(song: &Song, position: usize) -> Option<(&str, bool)> {
    let marker = || Some((song.pattern_at(position)?.text(0, TextKind::Marker)?, false));
    song.order.get(position)?.section.as_deref().map(|name| (name, true)).or_else(marker)
}
