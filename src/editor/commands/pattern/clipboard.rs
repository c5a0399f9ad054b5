//! Cut, copy and paste.

use super::selection::clear_block;
use crate::document::command::Context::Pattern;
use crate::document::{Outcome, Request, counted};
use crate::editor::access::Editor;
use crate::editor::cell_edits::edit_pattern;
use crate::editor::commands::row::{ViewCommand, plain};
use crate::editor::view::pattern::{Block, CopiedCells, Field, GridCursor};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("block.copy", Pattern, &["ctrl+c"], "Copy the selection, to the terminal's clipboard too", copy),
    plain("block.cut", Pattern, &["ctrl+x"], "Cut the selection", cut),
    plain("block.paste", Pattern, &["ctrl+v"], "Paste over what is there", |editor| paste(editor, false)),
    plain("block.mix-paste", Pattern, &["alt+v"], "Mix-paste: fill only what is empty", |editor| paste(editor, true)),
    plain("block.flood-paste", Pattern, &["ctrl+alt+v"], "Paste again and again, to the end of the pattern", flood),
];

/// Text from the terminal's clipboard. What this editor put there keeps the columns that it was copied from.
pub fn paste_text(editor: &mut Editor, pasted: &str) -> Outcome {
    let own = editor
        .view
        .pattern
        .clipboard
        .clone()
        .filter(|clip| clip.text().split_whitespace().eq(pasted.split_whitespace()));
    paste_clip(editor, own.map_or_else(|| CopiedCells::parse(pasted), Ok)?, false)
}

fn paste_clip(editor: &mut Editor, clip: CopiedCells, mixing: bool) -> Outcome {
    let Block { top, left: (left, field), .. } = editor.view.block();
    let (clip, last_track) = (clip.aimed_at(field), editor.view.song.tracks.len() - 1);
    let mut lost = 0;
    edit_pattern(editor, if mixing { "mix-paste" } else { "paste" }, |pattern| {
        for (row, track) in clip.block.rows().flat_map(|row| clip.block.tracks().map(move |track| (row, track))) {
            let from = clip.cell(row, track);
            if top + row >= pattern.rows || left + track > last_track {
                lost += usize::from(!from.is_empty());
                continue;
            }
            pattern.change_cell(top + row, left + track, |cell| {
                // A note's instrument and velocity must not end up beside another note.
                let note_stays = mixing && cell.note.is_some() && from.note.is_some();
                for field in clip.block.fields(track).filter(|field| !note_stays || *field > Field::Velocity) {
                    if !mixing || field.text(cell).is_none() {
                        field.copy(&from, cell);
                    }
                }
            });
        }
        Ok(())
    })?;
    editor.view.pattern.anchor = None;
    editor.view.pattern.cursor = GridCursor { row: top, track: left, field, ..editor.view.pattern.cursor };
    if lost > 0 {
        editor.view.warn(format!("{} did not fit in the pattern", counted(lost, "pasted cell")));
    }
    Ok(())
}

fn copied(editor: &Editor) -> Result<CopiedCells, String> {
    editor
        .view
        .pattern
        .clipboard
        .clone()
        .ok_or_else(|| format!("Nothing has been copied yet, with {}", editor.view.key_for("block.copy")))
}

fn copy(editor: &mut Editor) -> Outcome {
    let (block, pattern) = (editor.view.block(), editor.view.shown_pattern());
    let cells = block.rows().map(|row| block.tracks().map(|track| block.read(pattern, row, track)).collect()).collect();
    let right = (block.right.0 - block.left.0, block.right.1);
    let clip = CopiedCells {
        block: Block { top: 0, bottom: block.bottom - block.top, left: (0, block.left.1), right },
        cells,
    };
    editor.document.requests.push(Request::Clipboard(editor.view.client, clip.text()));
    editor.view.say(match editor.view.selection() {
        Some(_) => format!("Copied {} of {}", counted(clip.cells.len(), "row"), counted(right.0 + 1, "track")),
        // Ctrl+C with nothing selected may well be an attempt to leave.
        None => format!(
            "Copied the cell; {} selects more, and {} quits",
            editor.view.key_for("select.down"),
            editor.view.key_for("file.quit")
        ),
    });
    editor.view.pattern.clipboard = Some(clip);
    editor.view.pattern.marking = false;
    Ok(())
}

fn cut(editor: &mut Editor) -> Outcome {
    copy(editor)?;
    editor.view.say(format!("Cut; {} pastes it", editor.view.key_for("block.paste")));
    clear_block(editor, "cut")
}

fn paste(editor: &mut Editor, mixing: bool) -> Outcome {
    paste_clip(editor, copied(editor)?, mixing)
}

fn flood(editor: &mut Editor) -> Outcome {
    let (clip, rows) = (copied(editor)?, editor.view.shown_pattern().rows - editor.view.block().top);
    let cells = clip.cells.iter().cycle().take(rows as usize).cloned().collect();
    paste_clip(editor, CopiedCells { block: Block { bottom: rows - 1, ..clip.block }, cells }, false)
}
