//! The launcher's keys.

use crate::document::Outcome;
use crate::document::command::Context::Launcher;
use crate::document::command::{Invocation, Reply, Response, Subject};
use crate::document::commands::quantum_name;
use crate::editor::access::Editor;
use crate::editor::commands::arrangement::{leave, mark, page, select_positions, step, stretch, widen};
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::launcher::SCENE_COMMANDS;

/// The presses that take the morph fader from one end to the other.
const MORPH_STEPS: f64 = 16.0;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("launcher.up", Launcher, &["up"], "Move up a position", |editor| step(editor, -1, 0)),
    plain("launcher.down", Launcher, &["down"], "Move down a position", |editor| step(editor, 1, 0)),
    plain("launcher.left", Launcher, &["left"], "Move to the previous track", |editor| step(editor, 0, -1)),
    plain("launcher.right", Launcher, &["right"], "Move to the next track", |editor| step(editor, 0, 1)),
    plain("launcher.page-up", Launcher, &["pageup"], "Go up to the start of a section, or by a screenful", |editor| step(editor, page(editor, -1), 0)),
    plain("launcher.page-down", Launcher, &["pagedown"], "Go down to the next section, or by a screenful", |editor| step(editor, page(editor, 1), 0)),
    plain("launcher.first", Launcher, &["home"], "Go to the first position", |editor| step(editor, isize::MIN, 0)),
    plain("launcher.last", Launcher, &["end"], "Go to the last position", |editor| step(editor, isize::MAX, 0)),
    plain("launcher.select-up", Launcher, &["shift+up"], "Select positions upwards, to loop them", |editor| select(editor, |editor| stretch(editor, -1, 0))),
    plain("launcher.select-down", Launcher, &["shift+down"], "Select positions downwards", |editor| select(editor, |editor| stretch(editor, 1, 0))),
    plain("launcher.mark", Launcher, &["alt+a"], "Select from here with the plain movement keys", |editor| select(editor, mark)),
    plain("launcher.leave", Launcher, &["esc"], "Select nothing; else go back to the pattern", leave),
    plain("launcher.narrower", Launcher, &["{"], "Make the tracks narrower", |editor| widen(editor, -1)),
    plain("launcher.wider", Launcher, &["}"], "Make the tracks wider", |editor| widen(editor, 1)),
    with_call("launcher.position", Launcher, &["a", "alt+j"], "Launch this position, on all tracks", |editor, _| Ok(Reply::then(launch_position(editor)))).on(Subject::Position),
    with_call("launcher.loop", Launcher, &["l", "alt+l"], "Loop the selected positions, or else the one that plays; again, go on", |editor, _| Ok(Reply::then(loop_selection(editor)))),
    with_call("launcher.fill", Launcher, &["f", "alt+f"], "Play the fill: while the key is held, or from one tap to the next", |_, _| Ok(Reply::then(Invocation::of("play.fill")))),
    with_call("launcher.solo", Launcher, &["|", "alt+s"], "Hear this track alone, or all again, on the quantum", |editor, _| Ok(Reply::then(solo(editor, false)))).on(Subject::Track),
    with_call("launcher.solo-too", Launcher, &["'", "alt+'"], "Solo this track beside any others, or no longer", |editor, _| Ok(Reply::then(solo(editor, true)))).on(Subject::Track),
    with_call("launcher.morph-left", Launcher, &["-", "shift+left"], "Move the morph fader to the left", |editor, _| Ok(Reply::then(move_morph(editor, -1.0)))),
    with_call("launcher.morph-right", Launcher, &["=", "+", "shift+right"], "Move the morph fader to the right", |editor, _| Ok(Reply::then(move_morph(editor, 1.0)))),
    with_call("launcher.next-goal", Launcher, &["tab"], "Put the next scene at the far end of the morph fader", |editor, _| step_goal(editor, 1)),
    with_call("launcher.previous-goal", Launcher, &["shift+tab"], "Put the previous scene there", |editor, _| step_goal(editor, -1)),
    with_call(SCENE_COMMANDS[0], Launcher, &["!"], "Launch the first scene", |editor, _| nth_scene(editor, 0)),
    with_call(SCENE_COMMANDS[1], Launcher, &["@"], "Launch the second scene", |editor, _| nth_scene(editor, 1)),
    with_call(SCENE_COMMANDS[2], Launcher, &["#"], "Launch the third scene", |editor, _| nth_scene(editor, 2)),
    with_call(SCENE_COMMANDS[3], Launcher, &["$"], "Launch the fourth scene", |editor, _| nth_scene(editor, 3)),
    with_call(SCENE_COMMANDS[4], Launcher, &["%"], "Launch the fifth scene", |editor, _| nth_scene(editor, 4)),
    with_call(SCENE_COMMANDS[5], Launcher, &["^"], "Launch the sixth scene", |editor, _| nth_scene(editor, 5)),
    with_call(SCENE_COMMANDS[6], Launcher, &["&"], "Launch the seventh scene", |editor, _| nth_scene(editor, 6)),
    with_call(SCENE_COMMANDS[7], Launcher, &["*"], "Launch the eighth scene", |editor, _| nth_scene(editor, 7)),
];

fn invocation(command: &str, words: impl IntoIterator<Item = String>) -> Invocation {
    Invocation { command: command.into(), words: words.into_iter().collect() }
}

fn on_the_quantum(editor: &Editor) -> String {
    format!("when={}", quantum_name(editor.document.transport.quantum))
}

/// A selection here has whole positions.
fn select(editor: &mut Editor, change: fn(&mut Editor) -> Outcome) -> Outcome {
    change(editor)?;
    if editor.view.arrangement.selection.is_some() {
        select_positions(editor);
    }
    Ok(())
}

pub fn launch_position(editor: &Editor) -> Invocation {
    invocation("play.queue", [editor.view.block_cursor().0.to_string(), on_the_quantum(editor)])
}

/// It ends the selection, so that the same key then releases the loop.
pub fn loop_selection(editor: &mut Editor) -> Invocation {
    let positions = editor.view.arrangement.selection.take().map(|selection| selection.blocks.positions);
    let range = positions.map(|range| [format!("from={}", range.start()), format!("to={}", range.end())]);
    invocation("play.loop", range.into_iter().flatten().chain([on_the_quantum(editor)]))
}

pub fn solo(editor: &Editor, keeps_others: bool) -> Invocation {
    invocation("track.solo", [on_the_quantum(editor)].into_iter().chain(keeps_others.then(|| "others=keep".into())))
}

pub fn morph_to(amount: f64) -> Invocation {
    invocation("scene.morph", [format!("amount={}", amount.clamp(0.0, 1.0))])
}

pub fn move_morph(editor: &Editor, steps: f64) -> Invocation {
    morph_to(((editor.document.transport.morph.amount * MORPH_STEPS).round() + steps) / MORPH_STEPS)
}

/// Puts a scene at the end of the morph fader that it is further from.
pub fn set_goal(editor: &Editor, scene: usize) -> Invocation {
    let end = ["to", "from"][editor.document.transport.nearer_morph_end()];
    invocation("scene.morph", [format!("{end}={}", editor.view.song.scenes[scene].name)])
}

fn step_goal(editor: &Editor, by: isize) -> Response {
    let (song, transport) = (&editor.view.song, &editor.document.transport);
    // With too few scenes, that command says so.
    let Some(ends) = transport.morph_ends(song) else { return Ok(Reply::then(Invocation::of("scene.morph"))) };
    let after = |scene: usize| (scene as isize + by).rem_euclid(song.scenes.len() as isize) as usize;
    let next = after(ends[1 - transport.nearer_morph_end()]);
    Ok(Reply::then(set_goal(editor, if ends.contains(&next) { after(next) } else { next })))
}

pub fn launch_scene(editor: &Editor, scene: usize) -> Invocation {
    invocation("scene.launch", [format!("scene={}", editor.view.song.scenes[scene].name)])
}

fn nth_scene(editor: &Editor, scene: usize) -> Response {
    match scene < editor.view.song.scenes.len() {
        true => Ok(Reply::then(launch_scene(editor, scene))),
        false => {
            Err(format!("There is no scene {}; {} stores one", scene + 1, editor.view.key_for("scene.store")).into())
        }
    }
}
