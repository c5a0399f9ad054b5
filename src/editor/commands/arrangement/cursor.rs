//! Moving about in the arrangement, and selecting blocks.

use crate::document::Outcome;
use crate::document::command::Context::Arrangement;
use crate::document::command::Subject;
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain};
use crate::editor::view::Pane;
use crate::editor::view::arrangement::Geometry;
use crate::editor::view::pattern::{Field, GridCursor};
use crate::song::edit::arrange::Blocks;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("arrangement.up", Arrangement, &["up"], "Move up a position", |editor| step(editor, -1, 0)),
    plain("arrangement.down", Arrangement, &["down"], "Move down a position", |editor| step(editor, 1, 0)),
    plain("arrangement.left", Arrangement, &["left", "shift+tab"], "Move to the previous track", |editor| step(editor, 0, -1)),
    plain("arrangement.right", Arrangement, &["right", "tab"], "Move to the next track", |editor| step(editor, 0, 1)),
    plain("arrangement.page-up", Arrangement, &["pageup"], "Go up to the start of a section, or by a screenful", |editor| step(editor, page(editor, -1), 0)),
    plain("arrangement.page-down", Arrangement, &["pagedown"], "Go down to the next section, or by a screenful", |editor| step(editor, page(editor, 1), 0)),
    plain("arrangement.first", Arrangement, &["home"], "Go to the first position", |editor| step(editor, isize::MIN, 0)),
    plain("arrangement.last", Arrangement, &["end"], "Go to the last position", |editor| step(editor, isize::MAX, 0)),
    plain("arrangement.first-track", Arrangement, &["ctrl+home"], "Go to the first track", |editor| step(editor, 0, isize::MIN)),
    plain("arrangement.last-track", Arrangement, &["ctrl+end"], "Go to the last track", |editor| step(editor, 0, isize::MAX)),
    plain("arrangement.open", Arrangement, &["enter"], "Edit this block in the pattern", open),
    plain("arrangement.leave", Arrangement, &["esc"], "Select nothing; else go back to the pattern", leave),
    plain("arrangement.select-up", Arrangement, &["shift+up"], "Select upwards", |editor| stretch(editor, -1, 0)),
    plain("arrangement.select-down", Arrangement, &["shift+down"], "Select downwards", |editor| stretch(editor, 1, 0)),
    plain("arrangement.select-left", Arrangement, &["shift+left"], "Select to the left", |editor| stretch(editor, 0, -1)),
    plain("arrangement.select-right", Arrangement, &["shift+right"], "Select to the right", |editor| stretch(editor, 0, 1)),
    plain("arrangement.select-to-first", Arrangement, &["shift+home"], "Select to the first position", |editor| stretch(editor, isize::MIN, 0)),
    plain("arrangement.select-to-last", Arrangement, &["shift+end"], "Select to the last position", |editor| stretch(editor, isize::MAX, 0)),
    plain("arrangement.mark", Arrangement, &["alt+a"], "Select from here with the plain movement keys", mark),
    plain("arrangement.select-all", Arrangement, &["ctrl+a"], "Select every track at these positions; again, the whole song", select_all),
    plain("arrangement.narrower", Arrangement, &["{"], "Make the tracks narrower", |editor| widen(editor, -1)).on(Subject::Nothing),
    plain("arrangement.wider", Arrangement, &["}"], "Make the tracks wider", |editor| widen(editor, 1)).on(Subject::Nothing),
];

/// Selects from one position and track to another, for a script.
pub fn select_blocks(editor: &mut Editor, from: (Option<usize>, Option<usize>), to: (Option<usize>, Option<usize>)) {
    if (from, to) == Default::default() {
        return;
    }
    let cursor = editor.view.block_cursor();
    let cursor = (from.0.unwrap_or(cursor.0), from.1.unwrap_or(cursor.1));
    go_to(editor, cursor);
    editor.view.arrangement.moving = None;
    if to != (None, None) {
        let corner = (to.0.unwrap_or(cursor.0), to.1.unwrap_or(cursor.1));
        editor.view.select_blocks(Blocks::between(cursor, corner), corner);
    }
}

/// Ends the selection. The music stays where it is.
pub fn go_to(editor: &mut Editor, (order, track): (usize, usize)) {
    let old = editor.view.pattern.cursor;
    if order != old.order {
        editor.leave_play_head();
    }
    editor.view.pattern.cursor = GridCursor { order, track, field: Field::Note, digit: 0, ..old };
    (editor.view.pattern.anchor, editor.view.arrangement.selection) = (None, None);
    editor.view.clamp_cursors();
}

pub fn stretch_to(editor: &mut Editor, goal: (usize, usize)) {
    let anchor = editor.view.arrangement.selection.as_ref().map_or(editor.view.block_cursor(), |it| it.anchor);
    go_to(editor, goal);
    editor.leave_play_head();
    editor.view.select_blocks(Blocks::between(anchor, editor.view.block_cursor()), anchor);
}

/// Gives the selection every track.
pub fn select_positions(editor: &mut Editor) {
    let blocks = Blocks { tracks: 0..=editor.view.song.tracks.len() - 1, ..editor.view.selected_blocks() };
    let anchor = editor.view.arrangement.selection.as_ref().map_or(editor.view.block_cursor(), |it| it.anchor);
    editor.leave_play_head();
    editor.view.select_blocks(blocks, anchor);
}

pub fn step(editor: &mut Editor, down: isize, right: isize) -> Outcome {
    if editor.view.arrangement.marking {
        return stretch(editor, down, right);
    }
    go_to(editor, beside_cursor(editor, down, right));
    Ok(())
}

/// Whole positions stay whole as they are stretched up or down.
pub fn stretch(editor: &mut Editor, down: isize, right: isize) -> Outcome {
    let has_every_track = editor.view.selected_blocks().size().1 == editor.view.song.tracks.len();
    stretch_to(editor, beside_cursor(editor, down, right));
    if has_every_track && right == 0 {
        select_positions(editor);
    }
    Ok(())
}

fn beside_cursor(editor: &Editor, down: isize, right: isize) -> (usize, usize) {
    let ((position, track), song) = (editor.view.block_cursor(), &editor.view.song);
    (
        position.saturating_add_signed(down).min(song.order.len() - 1),
        track.saturating_add_signed(right).min(song.tracks.len() - 1),
    )
}

/// The positions to the nearest start of a section in a direction, or a screenful if that is less.
pub fn page(editor: &Editor, direction: isize) -> isize {
    let (position, screenful) = (editor.view.block_cursor().0, editor.view.arrangement.geometry.room().0.max(1));
    let distances = editor.view.song.sections().map(|(start, _)| (start as isize - position as isize) * direction);
    distances.filter(|distance| *distance > 0).fold(screenful as isize, isize::min) * direction
}

fn open(editor: &mut Editor) -> Outcome {
    let (position, track) = editor.view.block_cursor();
    go_to(editor, (position, track));
    if !(editor.document.transport.is_playing() && editor.view.is_following()) {
        let first_row = editor.view.shown_pattern().cells_of(track).next().map_or(0, |(row, _)| row);
        editor.view.pattern.cursor.row = first_row;
    }
    editor.go_to(Pane::Pattern)
}

pub fn leave(editor: &mut Editor) -> Outcome {
    match editor.view.arrangement.selection.take() {
        Some(_) => Ok(()),
        None => editor.go_to(Pane::Pattern),
    }
}

pub fn mark(editor: &mut Editor) -> Outcome {
    if editor.view.arrangement.marking {
        return leave(editor);
    }
    editor.view.arrangement.marking = true;
    stretch(editor, 0, 0)
}

fn select_all(editor: &mut Editor) -> Outcome {
    let (song, selection) = (&editor.view.song, editor.view.arrangement.selection.as_ref());
    if selection.is_some_and(|selection| selection.blocks.size().1 == song.tracks.len()) {
        let whole = Blocks::between((0, 0), (song.order.len() - 1, 0));
        editor.view.select_blocks(whole, (0, 0));
    }
    select_positions(editor);
    Ok(())
}

pub fn widen(editor: &mut Editor, by: i16) -> Outcome {
    let (arrangement, widths) = (&mut editor.view.arrangement, Geometry::TRACK_WIDTHS);
    let width = arrangement.geometry.track_width.saturating_add_signed(by);
    arrangement.track_width = Some(width.clamp(*widths.start(), *widths.end()));
    Ok(())
}
