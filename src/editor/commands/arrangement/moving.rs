//! Moving blocks. A run of steps is one edit, which changes only where they began and where they end.

use std::sync::Arc;

use super::blocks::report;
use super::cursor::go_to;
use crate::document::Outcome;
use crate::document::command::Context::Arrangement;
use crate::document::command::{Call, Parameter, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::editor::view::arrangement::BlockMove;
use crate::song::edit::arrange::{Blocks, CopiedBlocks, Placed};
use crate::song::{Song, limits};

const BY: Parameter<u32> =
    Parameter::new("by", "how far, or else 1", |text, _| read::number_within(text, 1..=limits::ORDER as u32))
        .optional();
/// How many places a key tries, when the blocks do not fit in the next.
const MOST_TRIES: isize = 64;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("arrangement.move-up", Arrangement, &["ctrl+up"], "Move the selected blocks to an earlier position", |editor, call| step(editor, call, (-1, 0))).takes(&[BY.info]),
    with_call("arrangement.move-down", Arrangement, &["ctrl+down"], "Move the selected blocks to a later position", |editor, call| step(editor, call, (1, 0))).takes(&[BY.info]),
    with_call("arrangement.move-left", Arrangement, &["ctrl+left"], "Move the selected blocks to the track on the left", |editor, call| step(editor, call, (0, -1))).takes(&[BY.info]),
    with_call("arrangement.move-right", Arrangement, &["ctrl+right"], "Move the selected blocks to the track on the right", |editor, call| step(editor, call, (0, 1))).takes(&[BY.info]),
];

/// A key passes over the places where the blocks do not fit. A script gets the very place, or an error.
fn step(editor: &mut Editor, call: &Call, (down, right): (isize, isize)) -> Response {
    let by = call.get(&BY)?.unwrap_or(1) as isize;
    let mut shift_by = |distance: isize| shift(editor, (down * distance, right * distance), false);
    match shift_by(by) {
        Err(cause) if !call.is_interactive || !(by + 1..by + MOST_TRIES).any(|by| shift_by(by).is_ok()) => {
            Err(cause.into())
        }
        _ => Ok(Reply::default()),
    }
}

/// Moves the selected blocks, or a copy of them, by so many positions and tracks. The cursor goes along.
pub fn shift(editor: &mut Editor, by: (isize, isize), copies: bool) -> Outcome {
    let (song, selected) = (Arc::clone(&editor.view.song), editor.view.selected_blocks());
    let goal = selected.shifted(by, &song).ok_or("The blocks cannot go beyond the edge of the song")?;
    let origin = match editor.view.arrangement.moving.as_ref().filter(|moving| moving.goes_on(&song, &selected)) {
        Some(moving) => moving.origin.clone(),
        None => {
            editor.close_step();
            CopiedBlocks { song, blocks: selected }
        }
    };
    let (moved, placed) = with_blocks_at(&origin, &goal, copies)?;
    editor.edit_merging(if copies { "copy blocks" } else { "move blocks" }, |song| {
        *song = moved;
        Ok(())
    })?;
    let shifted =
        |(position, track): (usize, usize)| (position.saturating_add_signed(by.0), track.saturating_add_signed(by.1));
    let anchor = editor.view.arrangement.selection.as_ref().map(|selection| shifted(selection.anchor));
    go_to(editor, shifted(editor.view.block_cursor()));
    editor.leave_play_head();
    if let Some(anchor) = anchor {
        let ((top, left), (bottom, right)) = (goal.first(), goal.last());
        editor.view.select_blocks(goal.clone(), (anchor.0.clamp(top, bottom), anchor.1.clamp(left, right)));
    }
    report(editor, if copies { "Copied" } else { "Moved" }, &goal, &origin.song, placed);
    editor.view.arrangement.moving = Some(BlockMove { origin, blocks: goal, song: Arc::downgrade(&editor.view.song) });
    Ok(())
}

fn with_blocks_at(origin: &CopiedBlocks, goal: &Blocks, copies: bool) -> Outcome<(Song, Placed)> {
    let mut song = Song::clone(&origin.song);
    let placed = match copies {
        _ if *goal == origin.blocks => Placed::default(),
        true => song.paste_blocks(origin, goal)?,
        false => song.move_blocks(origin, goal)?,
    };
    match placed.cut_off {
        0 => Ok((song, placed)),
        _ => Err("The blocks do not fit in the shorter pattern there".into()),
    }
}
