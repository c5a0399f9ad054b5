//! Changing the locks of the note under the cursor, and hearing it.

use std::time::Duration;

use super::cells::edit_cell;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::view::{HeldPianoKey, Pane, rounded};
use crate::files::lock_text::input_name;
use crate::song::{LockedInput, Target};

/// How long a note sounds when its locks change, and the least time between two strikes while a slider moves.
const LOCKED_NOTE_GATE: Duration = Duration::from_millis(350);
const LOCKED_NOTE_GAP: Duration = Duration::from_millis(200);

/// Gives the note under the cursor its own value for an input, or takes that away. A run of changes to one input is one
/// undo step.
pub fn set_lock(editor: &mut Editor, input: &LockedInput, value: Option<f64>) -> Outcome {
    let verb = if value.is_some() { "lock" } else { "unlock" };
    change_lock(editor, &format!("{verb} {}", input_name(input)), input, value)
}

/// While locking, a knob for an input of the note's instrument sets its lock. Tells whether this was one.
pub fn lock_by_knob(editor: &mut Editor, target: &Target, position: f64) -> Outcome<bool> {
    let view = &editor.view;
    let input =
        LockedInput::of(target).filter(|it| view.is_locking() && Target::of_lock(view.instrument, it) == *target);
    let spec = input.as_ref().and_then(|input| Some(input.in_instrument(view.instrument_of_note().ok()?)?.spec));
    let Some((input, spec)) = input.zip(spec) else { return Ok(false) };
    let value = rounded(spec.value_at(position), 4).clamp(spec.min, spec.max);
    // One label for all knobs, since two hands' turns come in mixed.
    change_lock(editor, "lock by a knob", &input, Some(value)).map(|()| true)
}

fn change_lock(editor: &mut Editor, what: &str, input: &LockedInput, value: Option<f64>) -> Outcome {
    let locks = editor.view.cell_at_cursor().locks.with(editor.view.instrument_of_note()?, input, value);
    edit_cell(editor, what, |cell| cell.locks = locks)?;
    hear_locked_note(editor);
    Ok(())
}

pub fn end_locking(editor: &mut Editor) {
    if std::mem::take(&mut editor.view.matrix.cursor.is_locking) {
        editor.view.set_focus(Pane::Pattern);
        editor.leave_play_head();
    }
}

/// Plays the note that is being locked. While the song plays it is heard in its turn, and would only get in the way.
pub fn hear_locked_note(editor: &mut Editor) {
    let (view, transport) = (&mut *editor.view, &mut editor.document.transport);
    let note = view.edited_locks().zip(view.cell_at_cursor().key());
    let Some(((instrument, locks), key)) = note.filter(|_| view.client.is_terminal() && !transport.is_playing()) else {
        return;
    };
    transport.engine.set_edited_locks(Some((instrument, locks)));
    let (now, held) = (view.now, &mut view.keyboard.held);
    // A key that the player holds takes the new values as it sounds.
    if held.iter().any(|held| held.slot.is_some()) {
        return;
    }
    match held.iter_mut().find(|held| (held.instrument, held.key) == (instrument, key)) {
        Some(held) if held.strike_at.is_some() => {}
        Some(held) if now < held.pressed + LOCKED_NOTE_GAP => {
            held.pressed += LOCKED_NOTE_GAP;
            (held.strike_at, held.until) = (Some(held.pressed), Some(held.pressed + LOCKED_NOTE_GATE));
        }
        _ => {
            let until = Some(now + LOCKED_NOTE_GATE);
            let note = HeldPianoKey { slot: None, instrument, key, pressed: now, until, strike_at: None, track: None };
            view.keyboard.release_where(transport, |_| true);
            view.keyboard.strike(transport, note);
        }
    }
}
