//! What a view makes of MIDI. The engine has played each message already, and tells of it afterwards.

use super::knobs::{learn, set_by_knob};
use super::midi_notes::{record_turn, write_midi_note};
use super::midi_wheels::record_wheels_until;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::view::matrix::KnobTurn;
use crate::engine::midi::{Played, PlayedEvent};

/// Returns whether anything was played.
pub fn take_midi(editor: &mut Editor) -> bool {
    let played: Vec<_> = std::iter::from_fn(|| editor.document.transport.engine.take_played()).collect();
    for (index, one) in played.iter().enumerate() {
        // A knob sends far more values than are worth an edit each.
        let is_overtaken = played[index + 1..].iter().take(64).any(|later| overtakes(later, one));
        record_wheels_until(editor, one.at.map(|(position, _)| position));
        let outcome = take_one(editor, *one, is_overtaken);
        editor.view.show_outcome(outcome);
    }
    if played.is_empty() {
        // Only now, since the play head may lag behind what has just been played.
        record_wheels_until(editor, editor.document.transport.play_head());
    }
    !played.is_empty()
}

fn take_one(editor: &mut Editor, played: Played, is_overtaken: bool) -> Outcome {
    // What is played over a pattern that is no longer in the order has no row to go to.
    let played = Played { at: played.at.filter(|_| !played.is_entry_removed), ..played };
    let recorded_at = played.at.filter(|_| editor.view.is_recording());
    // With no terminal, what is played is only heard.
    let is_attended = editor.document.terminals.contains(&editor.view.client);
    let may_edit = is_attended && editor.view.prompt.is_none();
    match played.event {
        PlayedEvent::Select(instrument) => {
            editor.view.select_instrument(instrument);
            editor.view.instrument_id().into_iter().for_each(|id| editor.document.midi.note_selected(id));
            Ok(())
        }
        PlayedEvent::Wheels(channel, wheels) => {
            editor.view.recorder.midi.wheels[channel.index()] = wheels;
            Ok(())
        }
        PlayedEvent::Controller { channel, controller, value } => {
            let turn = KnobTurn { channel, controller, value };
            let may_learn = may_edit && recorded_at.is_none();
            may_learn.then(|| learn(editor, turn)).transpose()?;
            match recorded_at {
                _ if is_overtaken => Ok(()),
                Some((position, _)) => record_turn(editor, turn, position),
                None if is_attended => set_by_knob(editor, turn),
                None => Ok(()),
            }
        }
        _ => write_midi_note(editor, played, may_edit),
    }
}

fn overtakes(later: &Played, earlier: &Played) -> bool {
    let knob_and_row = |played: &Played| match played.event {
        PlayedEvent::Controller { channel, controller, .. } => {
            Some((channel, controller, played.at.map(|(position, _)| position)))
        }
        _ => None,
    };
    knob_and_row(earlier).is_some() && knob_and_row(earlier) == knob_and_row(later)
}
