//! Copying, pasting, clearing and muting blocks, and changing their notes.

use std::sync::Arc;

use serde_json::json;

use crate::document::command::Context::Arrangement;
use crate::document::command::{Call, Reply, Response, SWITCH, Subject};
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::commands::pattern::notes::{self, FIND, ONLY, SEMITONES, WITH};
use crate::editor::commands::pattern::scope::Scope;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::song::Song;
use crate::song::edit::arrange::{Blocks, CopiedBlocks, Placed};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("arrangement.mute", Arrangement, &["\\", "alt+x"], "Mute or unmute the selected blocks, at these positions only", mute).takes(&[SWITCH.info]),
    plain("arrangement.copy", Arrangement, &["ctrl+c"], "Copy the selected blocks", copy),
    plain("arrangement.cut", Arrangement, &["ctrl+x"], "Cut the selected blocks", cut),
    plain("arrangement.paste", Arrangement, &["ctrl+v"], "Paste blocks over what is there; a larger selection is filled with them", paste),
    plain("arrangement.clear", Arrangement, &["delete"], "Clear the selected blocks", |editor| clear(editor, "Cleared")),
    with_call("arrangement.transpose", Arrangement, &["alt+;"], "Transpose the selected blocks, or only some instruments in them", |editor, call| notes::transpose(editor, call, Scope::of_blocks)).takes(&[SEMITONES.info, ONLY.info]),
    with_call("arrangement.replace", Arrangement, &["ctrl+alt+w"], "Replace a note, an instrument or an effect in the selected blocks", |editor, call| notes::replace(editor, call, Scope::of_blocks)).takes(&[FIND.info, WITH.info]),
    with_call("arrangement.get", Arrangement, &[], "List each position with its time, its section and its blocks", get).on(Subject::Nothing),
];

/// Says what an edit has done to blocks, and what it has cost.
pub fn report(editor: &mut Editor, done: &str, blocks: &Blocks, before: &Song, placed: Placed) {
    let (positions, tracks) = blocks.size();
    let parts = [
        Some(format!("{done} {}", counted(positions * tracks, "block"))),
        (placed.replaced > 0).then(|| format!(" over {} with cells", placed.replaced)),
        notes::copies_text(before, &editor.view.song),
        (placed.cut_off > 0).then(|| format!("; {} did not fit in a shorter pattern", counted(placed.cut_off, "cell"))),
    ];
    let text: String = parts.into_iter().flatten().collect();
    if placed.cut_off > 0 { editor.view.warn(text) } else { editor.view.say(text) }
}

fn mute(editor: &mut Editor, call: &Call) -> Response {
    let blocks = editor.view.selected_blocks();
    let is_muted = call.switched(blocks.all().all(|(position, track)| call.song.is_block_muted(position, track)))?;
    editor.edit(if is_muted { "mute blocks" } else { "unmute blocks" }, |song| {
        blocks.all().for_each(|(position, track)| song.order[position].muted.set(track, is_muted));
        Ok(())
    })?;
    Ok(Reply::default())
}

fn copy(editor: &mut Editor) -> Outcome {
    let (song, blocks) = (Arc::clone(&editor.view.song), editor.view.selected_blocks());
    report(editor, "Copied", &blocks, &song, Placed::default());
    (editor.view.arrangement.clipboard, editor.view.arrangement.marking) = (Some(CopiedBlocks { song, blocks }), false);
    Ok(())
}

fn cut(editor: &mut Editor) -> Outcome {
    copy(editor)?;
    clear(editor, "Cut")
}

fn clear(editor: &mut Editor, done: &str) -> Outcome {
    let (before, blocks) = (Arc::clone(&editor.view.song), editor.view.selected_blocks());
    editor.edit("clear blocks", |song| song.clear_blocks(&blocks))?;
    report(editor, done, &blocks, &before, Placed::default());
    Ok(())
}

/// Blocks that reach past the last position get new ones, as long as the patterns that they came from.
fn paste(editor: &mut Editor) -> Outcome {
    let nothing = || format!("No blocks have been copied yet, with {}", editor.view.key_for("arrangement.copy"));
    let copied = editor.view.arrangement.clipboard.clone().ok_or_else(nothing)?;
    let (before, selected) = (Arc::clone(&editor.view.song), editor.view.selected_blocks());
    let ((top, left), (height, width)) = (selected.first(), copied.blocks.size());
    if left + width > before.tracks.len() {
        return Err(format!(
            "The copy has {width} tracks, and there are only {} from here",
            before.tracks.len() - left
        ));
    }
    let last = (selected.last().0.max(top + height - 1), selected.last().1.max(left + width - 1));
    let goal = Blocks::between((top, left), last);
    let placed = editor.edit("paste blocks", |song| {
        for position in before.order.len()..=last.0 {
            let source = &copied.song.patterns[copied.song.order[copied.blocks.first().0 + position - top].pattern];
            let pattern = song.add_pattern(source.emptied("part"));
            song.insert_entry(position, pattern)?;
        }
        song.paste_blocks(&copied, &goal)
    })?;
    report(editor, "Pasted", &goal, &before, placed);
    (editor.view.arrangement.selection, editor.view.arrangement.marking) = (None, false);
    Ok(())
}

fn get(editor: &mut Editor, call: &Call) -> Response {
    let (song, overview) = (&call.song, &mut editor.view.arrangement.overview);
    overview.follow(song);
    overview.compare(song, 0..song.tracks.len());
    let rounded = |seconds: Option<f64>| seconds.map(|seconds| (seconds * 1000.0).round() / 1000.0);
    let positions = song.order.iter().enumerate().map(|(position, entry)| {
        json!({
            "position": position,
            "pattern": song.patterns[entry.pattern].name,
            "section": entry.section.as_deref(),
            "seconds": rounded(overview.starts[position]),
            "blocks": (0..song.tracks.len()).map(|track| Some(overview.variant(position, track)? + 1)).collect::<Vec<_>>(),
            "muted": entry.muted.members().map(|track| track + 1).collect::<Vec<_>>(),
        })
    });
    Ok(Reply::json(json!({ "positions": positions.collect::<Vec<_>>(), "seconds": rounded(overview.length) })))
}
