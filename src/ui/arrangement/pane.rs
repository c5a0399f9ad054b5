//! The arrangement's pane: its parts, and the cursors over them.

use super::{blocks, labels};
use crate::document::counted;
use crate::editor::view::arrangement::time_text;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::ui::canvas::Canvas;
use crate::ui::others::badge;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (song, arrangement) = (&model.view.song, &model.view.arrangement);
    let notes = [
        model.view.is_following().then(|| "follow".into()),
        Some(counted(song.order.len(), "position")),
        arrangement.overview.length.map(time_text),
    ];
    let note = notes.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    canvas.pane(area, Pane::Arrangement, model, "Arrangement", &note);
    draw_grid(canvas, model);
    draw_cursors(canvas, model);
}

pub fn draw_grid(canvas: &mut Canvas, model: &ViewModel) {
    let (song, geometry) = (&model.view.song, &model.view.arrangement.geometry);
    labels::draw_tracks(canvas, model);
    geometry.positions(song).for_each(|position| labels::draw_position(canvas, model, position));
    for track in geometry.tracks(song) {
        let is_silenced = model.document.transport.is_track_silenced(song, track);
        geometry.positions(song).for_each(|position| blocks::draw(canvas, model, position, track, is_silenced));
    }
    canvas.scrollbar(geometry.blocks, geometry.first_position, song.order.len());
}

pub fn draw_cursors(canvas: &mut Canvas, model: &ViewModel) {
    let (view, geometry) = (model.view, &model.view.arrangement.geometry);
    let (positions, tracks) = (geometry.positions(&view.song), geometry.tracks(&view.song));
    let in_sight = |(position, track)| {
        (positions.contains(&position) && tracks.contains(&track)).then(|| geometry.block(position, track))
    };
    if let Some(selection) = &view.arrangement.selection {
        let (first, last) = (selection.blocks.first(), selection.blocks.last());
        let first = in_sight((first.0.max(positions.start), first.1.max(tracks.start)));
        let last = in_sight((last.0.min(positions.end.saturating_sub(1)), last.1.min(tracks.end.saturating_sub(1))));
        if let Some((first, last)) = first.zip(last) {
            let (width, height) = (last.right().saturating_sub(first.x), last.bottom().saturating_sub(first.y));
            canvas.tint(Rect { width, height, ..first }, StyleRole::Selection);
        }
    }
    for other in &model.others {
        if let (Some(block), (digit, role)) = (in_sight(other.block_cursor()), badge(other)) {
            // In the gap at its right, where it hides nothing.
            canvas.underline(block, role);
            canvas.glyph(block.right(), block.y, digit, role);
            canvas.highlight(Rect::new(block.right(), block.y, 1, 1), role);
        }
    }
    let role = if view.panes.focus.has_blocks() { StyleRole::Cursor } else { StyleRole::CursorIdle };
    in_sight(view.block_cursor()).into_iter().for_each(|block| canvas.tint(block, role));
}
