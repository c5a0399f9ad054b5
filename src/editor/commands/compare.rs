//! Hearing an instrument, or the mix, as it was before its edits.

use super::row::{ViewCommand, with_call};
use crate::document::command::Context::Global;
use crate::document::command::{Call, Parameter, Reply, Response, SWITCH, Subject};
use crate::document::{Compared, Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::view::{Pane, value_text};
use crate::song::{FaderInput, Graph, GraphRef, Song};

const PART: Parameter<String> =
    Parameter::one_of("part", "with none, the mix where that is shown, or else the instrument", &["instrument", "mix"])
        .by_name();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("compare.toggle", Global, &["alt+3", "ctrl+alt+c"], "Compare: hear the instrument or the mix as it was before its edits, or as it is", toggle).on(Subject::Instrument).takes(&[SWITCH.info, PART.info]),
    with_call("compare.keep", Global, &[], "Compare later edits with the instrument or the mix as it is now", keep).on(Subject::Instrument).takes(&[PART.info]),
    with_call("compare.revert", Global, &[], "Put the instrument or the mix back as it was before its edits", revert).on(Subject::Instrument).takes(&[PART.info]),
];

/// With its name.
fn chosen(editor: &Editor, call: &Call) -> Outcome<(Compared, String)> {
    let view = &*editor.view;
    let shows_mix =
        view.panes.front == Pane::Mixer || view.panes.front == Pane::Matrix && view.site().graph == GraphRef::Mix;
    if call.get(&PART)?.map_or(shows_mix && call.is_interactive, |part| part == "mix") {
        return Ok((Compared::Mix, "the mix".into()));
    }
    let id = view.instrument_id().ok_or("The song has no instruments")?;
    Ok((Compared::Instrument(id), view.patch()?.name.clone()))
}

/// The song with that part as it was. It is refused if that would be no change.
fn as_it_was(editor: &Editor, compared: Compared, name: &str) -> Outcome<Song> {
    let mut song = Song::clone(&editor.view.song);
    editor.document.transport.comparison.restore(compared, &mut song)?;
    if song == *editor.view.song { Err(format!("Nothing to compare: {name} is as it was")) } else { Ok(song) }
}

fn hear(editor: &mut Editor, heard: Option<Compared>) {
    editor.document.transport.comparison.heard = heard;
    editor.document.transport.update(&editor.view.song);
}

fn toggle(editor: &mut Editor, call: &Call) -> Response {
    if !call.switched(editor.document.transport.comparison.heard.is_some())? {
        hear(editor, None);
        return Ok(Reply::say("After: with its edits"));
    }
    let (compared, name) = chosen(editor, call)?;
    let before = as_it_was(editor, compared, &name)?;
    before.validate_change(&call.song)?;
    hear(editor, Some(compared));
    let differences = differences(&before, &call.song);
    let more = differences.len().saturating_sub(2);
    let more = (more > 0).then(|| format!("{more} more"));
    let listed: Vec<_> = differences.into_iter().take(2).chain(more).collect();
    let listed = if listed.is_empty() { "other settings".into() } else { listed.join(", ") };
    Ok(Reply::say(format!("Before: {name} with {listed}. {} goes back", call.key_for("compare.toggle"))))
}

fn keep(editor: &mut Editor, call: &Call) -> Response {
    let (compared, name) = chosen(editor, call)?;
    editor.document.transport.comparison.forget(compared);
    hear(editor, None);
    Ok(Reply::say(format!("Later edits are compared with {name} as it is now")))
}

fn revert(editor: &mut Editor, call: &Call) -> Response {
    let (compared, name) = chosen(editor, call)?;
    let before = as_it_was(editor, compared, &name)?;
    editor.edit(&format!("revert {name}"), |song| {
        *song = before;
        Ok(())
    })?;
    Ok(Reply::say(format!("Put {name} back as it was; {} takes that back", call.key_for("edit.undo"))))
}

/// How `before` differs, a few words each.
fn differences(before: &Song, now: &Song) -> Vec<String> {
    let mut words = graph_differences(&before.mix, &now.mix);
    for (old, new) in before.instruments.iter().zip(&now.instruments).filter(|(old, new)| old != new) {
        for input in FaderInput::ALL.into_iter().filter(|it| old.fader.get(*it) != new.fader.get(*it)) {
            let value = value_text(input.spec().measure, old.fader.get(input), 0);
            words.push(format!("{} {} at {value}", old.patch.name, input.name()));
        }
        words.extend(graph_differences(&old.patch.voice, &new.patch.voice));
        words.extend(graph_differences(&old.patch.effects, &new.patch.effects));
    }
    words
}

fn graph_differences(before: &Graph, now: &Graph) -> Vec<String> {
    let added = now.modules.iter().filter(|module| before.module(&module.name).is_none());
    let mut words: Vec<_> = added.map(|module| format!("no {}", module.name)).collect();
    for old in &before.modules {
        let Some(new) = now.module(&old.name) else {
            words.push(old.name.clone());
            continue;
        };
        let moved = old.inputs().into_iter().filter(|it| new.input(it.name).is_some_and(|new| new.value != it.value));
        words.extend(
            moved.map(|it| format!("{}.{} at {}", old.name, it.name, value_text(it.spec.measure, it.value, 0))),
        );
    }
    let missing = |one: &Graph, other: &Graph| one.pipes.iter().filter(|pipe| !other.pipes.contains(pipe)).count();
    let pipes = missing(before, now).max(missing(now, before));
    words.extend((pipes > 0).then(|| format!("{} changed", counted(pipes, "pipe"))));
    words
}
