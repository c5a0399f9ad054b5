//! What a view's cursor is on in the arrangement, and the scrolling that keeps it in sight.

use super::arrangement::{Geometry, Selection};
use super::launcher::Controls;
use super::layout::{Pane, scrolled};
use super::state::View;
use crate::song::Key;
use crate::song::edit::arrange::Blocks;

impl View {
    /// The position and the track of the cursor.
    pub fn block_cursor(&self) -> (usize, usize) {
        (self.pattern.cursor.order, self.pattern.cursor.track)
    }

    /// The arrangement's selection, or else the block under the cursor.
    pub fn selected_blocks(&self) -> Blocks {
        let (selection, cursor) = (self.arrangement.selection.as_ref(), self.block_cursor());
        selection.map_or_else(|| Blocks::between(cursor, cursor), |selection| selection.blocks.clone())
    }

    /// Selects blocks, and leaves the cursor where it is.
    pub fn select_blocks(&mut self, blocks: Blocks, anchor: (usize, usize)) {
        self.arrangement.selection = Some(Selection { blocks, anchor, cursor: self.block_cursor() });
    }

    /// The note that a key of the piano plays, within the scale if one is set.
    pub fn note_at(&self, slot: u8) -> Result<Key, String> {
        self.key_at(slot).map(|key| self.arrangement.scale.map_or(key, |scale| scale.fit(key)))
    }
}

/// It serves the launcher too.
pub fn settle_arrangement(view: &mut View) {
    let (pane, cursor) = (view.panes.front, view.block_cursor());
    let (area, is_in_front) = (view.layout().pane(pane), pane.has_blocks());
    view.arrangement.selection.take_if(|selection| selection.cursor != cursor || !is_in_front);
    let (blocks, song, arrangement) = (view.selected_blocks(), &view.song, &mut view.arrangement);
    arrangement.marking &= arrangement.selection.is_some();
    arrangement.moving.take_if(|moving| !moving.goes_on(song, &blocks));
    if !is_in_front || area.is_empty() || !view.client.is_terminal() {
        return;
    }
    arrangement.overview.follow(song);
    let mut area = area.inner();
    if pane == Pane::Launcher {
        view.launcher.controls = Controls::cut_from(&mut area, song);
    }
    let mut geometry = Geometry::new(area, pane, song, &arrangement.overview, arrangement.track_width);
    let (Geometry { first_position, first_track, .. }, (height, width)) = (arrangement.geometry, geometry.room());
    // What comes next is worth seeing before it comes, but a drag must not move what is under the mouse.
    let ahead = cursor.0 + usize::from(arrangement.drag.is_none());
    let first_position = scrolled(first_position, ahead, height, song.order.len());
    geometry.first_position = scrolled(first_position, cursor.0, height, song.order.len());
    geometry.first_track = scrolled(first_track, cursor.1, width, song.tracks.len());
    arrangement.overview.compare(song, geometry.tracks(song));
    arrangement.geometry = geometry;
}
