//! Recording: notes go where the music is, and a whole take is one undo step.

use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::cell_edits::{edit_cell_at, track_for_note};
use crate::editor::view::Recorded;
use crate::editor::view::pattern::place_effect;
use crate::engine::Position;
use crate::song::{Cell, Effect, EffectKind, Note};

pub fn record_note(editor: &mut Editor, slot: u8) -> Outcome {
    let (key, (track, _)) = (editor.view.note_at(slot)?, track_for_note(editor)?);
    editor.view.keyboard.mark_written(slot, track);
    record(editor, track, Note::On(key), editor.view.instrument_for_cell());
    Ok(())
}

pub fn record_off(editor: &mut Editor, track: usize) {
    record(editor, track, Note::Off, None);
}

fn record(editor: &mut Editor, track: usize, note: Note, instrument: Option<u8>) {
    editor.document.transport.engine.poll();
    editor.document.transport.follow_engine();
    if let Some((position, delay)) = heard_position(editor) {
        let cell = Cell { note: Some(note), instrument, ..Cell::default() };
        add_to_take(editor, Recorded { position, delay, track, cell });
    }
}

pub fn add_to_take(editor: &mut Editor, recorded: Recorded) {
    editor.view.recorder.queue.push_back(recorded);
    write_played(editor, false);
}

pub fn take_label(editor: &Editor) -> String {
    format!("record take {}", editor.view.recorder.takes)
}

/// A note that was moved on to the coming row waits until that has begun, or the song would strike it again.
pub fn write_played(editor: &mut Editor, at_once: bool) {
    let coming = editor.document.transport.play_head().filter(|_| !at_once).map(|head| row_after(editor, head));
    while let Some(played) = editor.view.recorder.queue.pop_front_if(|played| Some(played.position) != coming) {
        let outcome = write_one(editor, played);
        editor.view.show_outcome(outcome);
    }
}

/// An off never takes a note's place: a note too short for its row lasts until the next.
fn write_one(editor: &mut Editor, Recorded { position, delay, track, cell: played }: Recorded) -> Outcome {
    let has_room = |(Position { order, row }, _): &(Position, u32)| {
        let pattern = editor
            .view
            .song
            .pattern_at(*order)
            .filter(|pattern| *row < pattern.rows && track < editor.view.song.tracks.len());
        pattern.is_some_and(|pattern| {
            played.note != Some(Note::Off) || pattern.cell(*row, track).is_none_or(|cell| cell.note.is_none())
        })
    };
    let on_own_rows = |place| editor.view.on_own_rows(track, place, editor.document.transport.performance());
    let places = [(position, delay), (row_after(editor, position), 0)].map(on_own_rows);
    let Some((position, delay)) = places.into_iter().find(has_room) else {
        return Ok(());
    };
    // Moving the cursor in the middle of a take does not split it.
    editor.reopen_step();
    let place = (editor.view.song.order[position.order].pattern, position.row, track);
    edit_cell_at(editor, &take_label(editor), place, |cell| {
        if played.note.is_some() {
            (cell.note, cell.instrument, cell.velocity) = (played.note, played.instrument, played.velocity);
            place_effect(cell, Effect { kind: EffectKind::Length, value: 0 });
            place_effect(cell, Effect { kind: EffectKind::Delay, value: delay });
        }
        played.effects().for_each(|effect| place_effect(cell, effect));
    })
}

/// Where the music that is being heard stands.
fn heard_position(editor: &Editor) -> Option<(Position, u32)> {
    let (status, head) = (editor.document.transport.engine.status(), editor.document.transport.play_head()?);
    if status.is_entry_removed {
        return None;
    }
    let on_the_way =
        editor.document.output.line.latency.as_secs_f64() * status.tempo / 60.0 * editor.view.song.rows_in_a_beat();
    let exact = (f64::from(head.row) + f64::from(status.row_fraction.min(0.999)) - on_the_way).max(0.0);
    Some(place_in_take(editor, Position { row: exact as u32, ..head }, exact.fract()))
}

/// A row and a delay in 256ths, for a moment some share of the way through a row. Quantized, it is the nearest row.
pub fn place_in_take(editor: &Editor, position: Position, share: f64) -> (Position, u32) {
    match (if editor.view.recorder.quantizes { share.round() * 256.0 } else { (share * 256.0).round() }) as u32 {
        256.. => (row_after(editor, position), 0),
        delay => (position, delay),
    }
}

pub fn row_after(editor: &Editor, Position { order, row }: Position) -> Position {
    if editor.view.song.pattern_at(order).is_some_and(|pattern| row + 1 < pattern.rows) {
        return Position { order, row: row + 1 };
    }
    Position {
        order: if editor.document.transport.wraps_pattern() { order } else { editor.view.song.position_after(order) },
        row: 0,
    }
}
