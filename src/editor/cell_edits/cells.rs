//! Changing cells, and moving on to the next entry.

use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::view::pattern::GridCursor;
use crate::song::{Cell, Pattern};

/// Changes the pattern on the screen as one undo step.
pub fn edit_pattern(editor: &mut Editor, label: &str, change: impl FnOnce(&mut Pattern) -> Outcome) -> Outcome {
    let index = editor.view.pattern_index();
    editor.edit(label, |song| song.change_pattern(index, change))
}

/// Changes the cell under the cursor. A run of changes to one field is one undo step.
pub fn edit_cell(editor: &mut Editor, what: &str, change: impl FnOnce(&mut Cell)) -> Outcome {
    let (GridCursor { row, track, .. }, index) = (editor.view.pattern.cursor, editor.view.pattern_index());
    let label = format!(
        "{what} in {}, row {row:02} of {}",
        editor.view.song.tracks[track].name,
        editor.view.shown_pattern().name
    );
    edit_cell_at(editor, &label, (index, row, track), change)
}

/// Changes a cell of any pattern. A run of changes with one label is one undo step.
pub fn edit_cell_at(
    editor: &mut Editor,
    label: &str,
    place: (usize, u32, usize),
    change: impl FnOnce(&mut Cell),
) -> Outcome {
    let (index, row, track) = place;
    editor.edit_merging(label, |song| {
        song.change_pattern(index, |pattern| {
            pattern.change_cell(row, track, change);
            Ok(())
        })
    })
}

/// Ends an entry: it is one undo step, and the cursor goes on to the next.
pub fn step_down(editor: &mut Editor) {
    editor.close_step();
    advance(editor);
}

pub fn advance(editor: &mut Editor) {
    editor.view.pattern.anchor = None;
    if !(editor.document.transport.is_playing() && editor.view.is_following()) {
        editor.view.pattern.cursor.row =
            (editor.view.pattern.cursor.row + editor.view.pattern.step) % editor.view.shown_pattern().rows;
    }
}

/// The track that a note struck now goes to, and whether it joins a chord.
pub fn track_for_note(editor: &Editor) -> Result<(usize, bool), String> {
    let taken =
        if editor.view.pattern.chords { editor.view.keyboard.chord_tracks(editor.view.now) } else { Vec::new() };
    let first = editor.view.pattern.cursor.track;
    let is_free = |track: &usize| {
        !taken.contains(track) && (*track == first || editor.view.song.tracks[*track].automates.is_none())
    };
    let track = (first..editor.view.song.tracks.len()).find(is_free);
    let full = || format!("The chord needs another track to the right: {} adds one", editor.view.key_for("track.add"));
    Ok((track.ok_or_else(full)?, !taken.is_empty()))
}
