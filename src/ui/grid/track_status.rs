//! How a track on the screen stands: its timing in the pattern, and what a performer has made of it.

use crate::editor::ViewModel;
use crate::editor::view::GridLayout;
use crate::song::TrackTiming;

pub struct TrackStatus {
    pub timing: TrackTiming,
    /// By its own mute, its block's, the performer's or another track's solo.
    pub is_muted: bool,
    /// Whether it plays the order's row.
    pub follows_order: bool,
    /// Whether the pattern on the screen is playing, but with another's part in this track.
    pub is_replaced: bool,
    /// If it does not follow the order, the row that it is playing of the pattern on the screen.
    pub own_row: Option<u32>,
}

impl TrackStatus {
    /// One for each track of the grid.
    pub fn of_shown(model: &ViewModel, grid: &GridLayout) -> Vec<Self> {
        let (view, transport) = (model.view, &model.document.transport);
        let (song, pattern, performance) = (&view.song, view.shown_pattern(), transport.performance());
        let in_order = transport.play_head().and_then(|head| song.pattern_at(head.order)).map(|it| it.id);
        let has_solo = performance.has_solo(song);
        let status = |track: usize| {
            let (own, timing) = (&performance.tracks[track], pattern.timings.get(&track));
            let follows_order = own.part.now.is_none() && timing.is_none();
            let plays_shown = transport.is_playing() && own.part.now.or(in_order) == Some(pattern.id);
            let is_block_muted = own.part.now.is_none() && song.is_block_muted(view.pattern.cursor.order, track);
            Self {
                timing: timing.copied().unwrap_or(TrackTiming::usual(pattern.rows)),
                is_muted: is_block_muted || performance.is_muted(song, track, has_solo),
                follows_order,
                is_replaced: in_order == Some(pattern.id) && !plays_shown,
                own_row: (plays_shown && !follows_order).then_some(own.row),
            }
        };
        grid.tracks.iter().map(|layout| status(layout.track)).collect()
    }
}
