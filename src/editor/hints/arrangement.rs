//! The hint of the arrangement.

use super::hint::Hint;
use crate::document::counted;
use crate::editor::view::View;
use crate::editor::view_model::ViewModel;

/// Of the other positions that have the same block.
const MOST_NAMED: usize = 3;

pub fn arrangement_hint(model: &ViewModel) -> Hint {
    let view = model.view;
    let is_muted = view.selected_blocks().all().all(|(position, track)| view.song.is_block_muted(position, track));
    let mut keys = vec![
        ("arrangement.mute", if is_muted { "unmute" } else { "mute" }),
        ("arrangement.copy arrangement.cut arrangement.paste", "copy/cut/paste"),
        ("arrangement.clear", "clear"),
        ("arrangement.move-up arrangement.move-down", "move"),
    ];
    let text = match &view.arrangement.selection {
        Some(selection) => {
            keys.extend([("arrangement.transpose", "transpose"), ("arrangement.replace", "replace")]);
            keys.push(("arrangement.leave", "deselect"));
            let (positions, tracks) = selection.blocks.size();
            format!("{} at {} selected", counted(tracks, "track"), counted(positions, "position"))
        }
        None => {
            keys.insert(0, ("arrangement.open", "edit"));
            keys.extend([("order.section", "section"), ("order.new-pattern", "new"), ("order.repeat", "repeat")]);
            keys.extend([("order.clone", "clone"), ("arrangement.remove-position", "remove")]);
            keys.push(("arrangement.queue", "play next"));
            block_text(model)
        }
    };
    Hint::new(text, &keys)
}

/// The block under the cursor, and how much it holds.
pub fn block_name(view: &View) -> String {
    let ((position, track), song, overview) = (view.block_cursor(), &view.song, &view.arrangement.overview);
    let block = overview.block(view.pattern_index(), track);
    let section = song.sections().rfind(|(start, _)| *start <= position).map(|(_, name)| format!(" in {name}"));
    let name = song.tracks[track].automates.as_ref().map_or(song.tracks[track].name.clone(), |it| it.label(song));
    let content = match (block.notes, block.points, block.cells) {
        (0, 0, 0) => "empty".into(),
        (0, 0, cells) => format!("{} and no notes", counted(cells as usize, "cell")),
        (0, points, _) => counted(points as usize, "point"),
        (notes, ..) => counted(notes as usize, "note"),
    };
    format!("{name} at {position:02X}{}: {content}", section.unwrap_or_default())
}

fn block_text(model: &ViewModel) -> String {
    let view = model.view;
    let ((position, track), song, overview) = (view.block_cursor(), &view.song, &view.arrangement.overview);
    let block = overview.block(view.pattern_index(), track);
    let variant = overview.variant(position, track);
    let is_same = |other: &usize| *other != position && variant.is_some() && overview.variant(*other, track) == variant;
    let same: Vec<_> = (0..song.order.len()).filter(is_same).collect();
    let named: Vec<_> = same.iter().take(MOST_NAMED).map(|other| format!("{other:02X}")).collect();
    let parts = [
        Some(block_name(view)),
        (!same.is_empty()).then(|| format!(", as at {}", named.join(" "))),
        (same.len() > MOST_NAMED).then(|| format!(" and {} more", same.len() - MOST_NAMED)),
        song.is_block_muted(position, track).then(|| "; muted here".into()),
        model.document.transport.is_track_muted(song, track).then(|| "; the track is muted".into()),
        block.song_effect.map(|effect| format!("; {effect} stays with the position")),
    ];
    parts.into_iter().flatten().collect()
}
