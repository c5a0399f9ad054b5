//! A strip's inserts, ducking, and the two keys that act on whatever the cursor is on.

use std::sync::Arc;

use super::navigate::{show_in_matrix, strip_item, strip_named};
use super::routing::{remove_bus, route_by};
use super::values::{VALUE, set, type_value};
use crate::document::Outcome;
use crate::document::command::Context::Mixer;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::View;
use crate::editor::view::mixer::StripControl;
use crate::modules::REGISTRY;
use crate::song::edit::mixer::{Insert, USUAL_SEND, can_be_inserted};

const TYPE: Parameter<String> = Parameter::text("type", "an effect or a filter from `pintrack modules`");
const KEY: Parameter<String> = Parameter::text("by", "the strip whose sound turns this one down");
const ANSWER: Parameter<String> =
    Parameter::text("value", "a value, a bus or an effect, as the control takes").optional();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("mixer.insert", Mixer, &["a", "alt+a", "insert"], "Add an effect to this strip", |editor, call| add(editor, call, &TYPE)).takes(&[TYPE.info]),
    with_call("mixer.duck", Mixer, &["alt+k"], "Duck this strip by another, through a compressor's side-chain", duck).takes(&[KEY.info]),
    plain("mixer.bypass", Mixer, &["alt+h"], "Bypass this insert, or bring it back", bypass),
    plain("mixer.move-left", Mixer, &["ctrl+left"], "Move this insert earlier", |editor| shift(editor, -1)),
    plain("mixer.move-right", Mixer, &["ctrl+right"], "Move this insert later", |editor| shift(editor, 1)),
    with_call("mixer.enter", Mixer, &["enter"], "Type a value, choose the route, start a send, add an insert or open one", enter).takes(&[ANSWER.info]),
    with_call("mixer.delete", Mixer, &["delete"], "Remove this send or insert; on a bus's level, the bus", |editor, _| delete(editor)),
];

fn insert_at_cursor(view: &View) -> Outcome<Insert> {
    view.insert().ok_or_else(|| "Move right, to an insert".into())
}

fn show(view: &mut View, insert: &Insert) {
    view.settle_mixer();
    let position = view.strip().all_inserts(&view.song).iter().position(|other| other == insert);
    position.into_iter().for_each(|position| view.mixer.cursor.control = StripControl::Insert(position));
}

fn add(editor: &mut Editor, call: &Call, parameter: &Parameter<String>) -> Response {
    let strip = editor.view.strip().clone();
    let types: Vec<_> = REGISTRY.iter().filter(|spec| can_be_inserted(spec)).map(|spec| (spec.name, *spec)).collect();
    let items = types.iter().map(|(name, spec)| Item::new(*name, spec.about));
    let name = call.ask(parameter, || Question::list(format!("Add an effect to {}", strip.name), items))?;
    let spec = read::named("effect", &name, &types)?;
    let insert = editor.edit(&format!("add {} to {}", spec.name, strip.name), |song| song.add_insert(&strip, spec))?;
    show(editor.view, &insert);
    Ok(Reply::say(format!("Added {} to {}; {} opens it", insert.name, strip.name, call.key_for("mixer.enter"))))
}

fn duck(editor: &mut Editor, call: &Call) -> Response {
    let (strips, own) = (editor.view.read_strips(), editor.view.mixer.strip);
    let (name, fed) = (&strips.all[own].name, strips.affected_by(own, &call.song.mix));
    let key = call.ask(&KEY, || {
        let others: Vec<_> = strips.all.iter().enumerate().filter(|(at, _)| !fed.contains(at)).map(|it| it.1).collect();
        let likeliest = others.iter().position(|strip| strip.name.contains("kick")).unwrap_or(0);
        Question::list_from(format!("Duck {name} by"), others.into_iter().map(strip_item), likeliest)
    })?;
    let key = strip_named(&strips, &key)?;
    let insert = editor.edit(&format!("duck {name}"), |song| song.add_ducking(&strips, own, key))?;
    show(editor.view, &insert);
    let (key, enter) = (&strips.all[key].name, call.key_for("mixer.enter"));
    Ok(Reply::say(format!("{key} ducks {name}; {enter} opens its threshold, ratio and release")))
}

fn bypass(editor: &mut Editor) -> Outcome {
    let Insert { site, name } = insert_at_cursor(editor.view)?;
    editor.edit(&format!("bypass {name}"), |song| site.module_mut(song, &name).map(|module| module.bypassed ^= true))
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let (insert, all) = (insert_at_cursor(editor.view)?, editor.view.strip().all_inserts(&editor.view.song));
    let other = all.iter().position(|other| *other == insert).and_then(|at| all.get(at.checked_add_signed(by)?));
    let Some(other) = other else { return Ok(()) };
    let (first, second) = if by > 0 { (&insert, other) } else { (other, &insert) };
    editor.edit(&format!("move {}", insert.name), |song| song.swap_inserts(first, second))?;
    show(editor.view, &insert);
    Ok(())
}

fn enter(editor: &mut Editor, call: &Call) -> Response {
    let is_new_send = editor.view.strip_pipe().is_none() && call.get(&VALUE)?.is_none();
    match editor.view.mixer.cursor.control {
        StripControl::Route => route_by(editor, call, &ANSWER),
        StripControl::Send(_) if is_new_send => Ok(editor.as_one_step(|editor| set(editor, USUAL_SEND))?.into()),
        StripControl::Insert(_) if editor.view.insert().is_some() => Ok(show_in_matrix(editor)?.into()),
        StripControl::Insert(_) => add(editor, call, &ANSWER),
        _ => type_value(editor, call),
    }
}

fn delete(editor: &mut Editor) -> Response {
    let view = &*editor.view;
    let send = view.strip_pipe().filter(|pipe| view.strip().sends.contains(pipe));
    match (view.mixer.cursor.control, send, view.insert()) {
        (StripControl::Level, ..) => return remove_bus(editor),
        (_, Some(send), _) => editor.edit(&format!("remove a send from {}", view.strip().name), |song| {
            Arc::make_mut(&mut song.mix).pipes.remove(send);
            Ok(())
        })?,
        (.., Some(Insert { site, name })) => {
            editor.edit(&format!("remove {name}"), |song| song.remove_module(&site, &name))?
        }
        _ => return Err("Move to a send or an insert to remove it".into()),
    }
    Ok(Reply::default())
}
