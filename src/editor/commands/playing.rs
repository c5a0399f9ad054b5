//! A client's part in playing: recording, following the music, and the piano's octave and mode.

use super::row::{ViewCommand, plain};
use crate::document::Outcome;
use crate::document::command::Context::Global;
use crate::document::command::Subject;
use crate::editor::access::Editor;
use crate::editor::playing::end_take;
use crate::editor::view::pattern::GridCursor;
use crate::engine::Position;

const HIGHEST_OCTAVE: u8 = 8;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("play.record", Global, &["ctrl+r"], "Record what you play into the track, or end the take", record).on(Subject::Cell),
    plain("play.quantize", Global, &["alt+q"], "Record on the nearest row, or keep the timing with Q effects", quantize),
    plain("play.follow", Global, &["ctrl+f"], "Let the cursor follow the music, or not", follow),
    plain("piano.play-mode", Global, &["f9", "ctrl+k"], "Play mode: the note keys play in every pane, and write nothing", play_mode),
    plain("piano.octave-down", Global, &["["], "Play an octave lower", |editor| shift_octave(editor, -1)),
    plain("piano.octave-up", Global, &["]"], "Play an octave higher", |editor| shift_octave(editor, 1)),
];

fn join_play_head(editor: &mut Editor) {
    (editor.view.pattern.has_left_play_head, editor.view.pattern.anchor) = (false, None);
}

fn record(editor: &mut Editor) -> Outcome {
    let (client, GridCursor { order, row, .. }) = (editor.view.client, editor.view.pattern.cursor);
    if editor.view.is_recording() {
        end_take(editor);
    } else {
        match (editor.document.transport.is_playing(), editor.document.midi.choice().is_following()) {
            (false, false) => editor.document.transport.play_from(Position { order, row }, client),
            (false, true) => editor.view.say("The take begins when the MIDI clock starts"),
            (true, _) => {}
        }
        let recorder = &mut editor.view.recorder;
        (recorder.is_recording, recorder.takes) = (true, recorder.takes + 1);
        editor.document.midi.client = Some(client);
    }
    join_play_head(editor);
    Ok(())
}

fn quantize(editor: &mut Editor) -> Outcome {
    editor.view.recorder.quantizes = !editor.view.recorder.quantizes;
    editor.view.say(match editor.view.recorder.quantizes {
        true => "Recorded notes land on the nearest row",
        false => "Recorded notes keep their timing, with Q effects",
    });
    Ok(())
}

fn follow(editor: &mut Editor) -> Outcome {
    editor.view.pattern.follows = !editor.view.is_following();
    join_play_head(editor);
    editor.view.say(if editor.view.pattern.follows {
        "The cursor follows the music"
    } else {
        "The cursor stays where it is"
    });
    Ok(())
}

fn play_mode(editor: &mut Editor) -> Outcome {
    editor.release_keys();
    editor.view.keyboard.play_mode = !editor.view.keyboard.play_mode;
    Ok(())
}

fn shift_octave(editor: &mut Editor, by: i8) -> Outcome {
    editor.view.keyboard.octave = editor.view.keyboard.octave.saturating_add_signed(by).min(HIGHEST_OCTAVE);
    Ok(())
}
