//! What a view makes of MIDI. The engine has played each message already, and tells of it afterwards.

use super::knobs::{learn, set_by_knob};
use super::midi_controls::{record_control, record_turn};
use super::midi_notes::write_midi_note;
use super::midi_wheels::record_wheels_until;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::view::matrix::KnobTurn;
use crate::engine::midi::{KnobMode, Played, PlayedEvent};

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
        PlayedEvent::Controller { channel, controller, value } | PlayedEvent::Knob { channel, controller, value } => {
            editor.document.midi.last_knob = Some(controller);
            let turn = KnobTurn { channel, controller, value };
            let may_learn = may_edit && recorded_at.is_none();
            may_learn.then(|| learn(editor, turn)).transpose()?;
            // A plain knob that has only just been learnt sets its input too.
            let sets_inputs = matches!(played.event, PlayedEvent::Knob { .. })
                || editor.document.midi.knob_mode(channel, controller) == KnobMode::Absolute;
            match recorded_at {
                _ if is_overtaken || !sets_inputs => Ok(()),
                Some((position, _)) => record_turn(editor, turn, position),
                None if is_attended => set_by_knob(editor, turn),
                None => Ok(()),
            }
        }
        PlayedEvent::Control { instrument, control, value } => match recorded_at {
            Some((position, _)) if !is_overtaken => record_control(editor, instrument, control, value, position),
            _ => Ok(()),
        },
        _ => write_midi_note(editor, played, may_edit),
    }
}

fn overtakes(later: &Played, earlier: &Played) -> bool {
    let is_same_control = match (later.event, earlier.event) {
        (
            PlayedEvent::Controller { channel, controller, .. },
            PlayedEvent::Controller { channel: a, controller: b, .. },
        )
        | (PlayedEvent::Knob { channel, controller, .. }, PlayedEvent::Knob { channel: a, controller: b, .. }) => {
            (channel, controller) == (a, b)
        }
        (PlayedEvent::Control { instrument, control, .. }, PlayedEvent::Control { instrument: a, control: b, .. }) => {
            (instrument, control) == (a, b)
        }
        _ => false,
    };
    is_same_control && later.at.map(|(position, _)| position) == earlier.at.map(|(position, _)| position)
}
