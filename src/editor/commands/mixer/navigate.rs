//! Moving the mixer's cursor, and reading the mixer from a script.

use serde_json::json;

use crate::document::Outcome;
use crate::document::command::Context::Mixer;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, Subject, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::Pane;
use crate::editor::view::matrix::{GraphKind, MatrixCursor, pipe_name};
use crate::editor::view::mixer::StripControl;
use crate::song::edit::mixer::{Strip, StripKind, Strips};
use crate::song::{FaderInput, GraphRef};

const NAME: Parameter<String> = Parameter::text("name", "a strip's name");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("mixer.up", Mixer, &["up"], "Go to the strip above", |editor| strips(editor, -1)),
    plain("mixer.down", Mixer, &["down"], "Go to the strip below", |editor| strips(editor, 1)),
    plain("mixer.left", Mixer, &["left", "shift+tab"], "Go to the control on the left", |editor| controls(editor, -1)),
    plain("mixer.right", Mixer, &["right", "tab"], "Go to the control on the right", |editor| controls(editor, 1)),
    plain("mixer.page-up", Mixer, &["pageup"], "Go up by a screenful", |editor| strips(editor, -page(editor))),
    plain("mixer.page-down", Mixer, &["pagedown"], "Go down by a screenful", |editor| strips(editor, page(editor))),
    plain("mixer.first", Mixer, &["home"], "Go to this strip's level; from there, to the first strip", first),
    plain("mixer.master", Mixer, &["end"], "Go to the master", |editor| strips(editor, isize::MAX)),
    with_call("mixer.search", Mixer, &["/"], "Find a strip by its name", search).takes(&[NAME.info]),
    plain("mixer.show-in-matrix", Mixer, &["ctrl+e"], "Show this insert, send or strip in the matrix", show_in_matrix),
    plain("mixer.reset-loudness", Mixer, &["alt+l"], "Measure the loudness and the true peak anew", reset_loudness),
    plain("mixer.leave", Mixer, &["esc"], "Go back to the pattern", |editor| editor.go_to(Pane::Pattern)),
    with_call("mixer.get", Mixer, &[], "List the strips with their settings, sends and inserts", get).on(Subject::Nothing),
];

fn page(editor: &Editor) -> isize {
    editor.view.mixer.geometry.body.height.max(1) as isize
}

pub fn strips(editor: &mut Editor, by: isize) -> Outcome {
    editor.view.go_to_strip(editor.view.mixer.strip.saturating_add_signed(by));
    editor.close_step();
    Ok(())
}

fn first(editor: &mut Editor) -> Outcome {
    let was_on_level = std::mem::take(&mut editor.view.mixer.cursor.control) == StripControl::Level;
    strips(editor, if was_on_level { isize::MIN } else { 0 })
}

fn controls(editor: &mut Editor, by: isize) -> Outcome {
    let controls = editor.view.strip_controls();
    let at = controls.partition_point(|control| *control < editor.view.mixer.cursor.control);
    editor.view.mixer.cursor.control = controls[at.saturating_add_signed(by).min(controls.len() - 1)];
    editor.close_step();
    Ok(())
}

pub fn strip_item(strip: &Strip) -> Item {
    let kind = match strip.kind {
        StripKind::Instrument(index) => format!("{:02X}", index + 1),
        StripKind::Bus => "bus".into(),
        StripKind::Master => String::new(),
    };
    Item::new(&strip.name, "").tag(kind)
}

pub fn strip_named(strips: &Strips, name: &str) -> Outcome<usize> {
    read::named("strip", name, &strips.all.iter().map(|strip| strip.name.as_str()).zip(0..).collect::<Vec<_>>())
}

fn search(editor: &mut Editor, call: &Call) -> Response {
    let strips = editor.view.read_strips();
    let name = call.ask(&NAME, || Question::list("Go to a strip", strips.all.iter().map(strip_item)))?;
    editor.view.go_to_strip(strip_named(&strips, &name)?);
    Ok(Reply::default())
}

/// Puts a script's cursor on a strip and one of its controls. A strip that is named alone means its level.
pub fn go_to_named(editor: &mut Editor, strip: Option<String>, control: Option<String>) -> Outcome {
    let view = &mut *editor.view;
    view.set_focus(Pane::Mixer);
    view.settle_mixer();
    let strips = view.read_strips();
    if let Some(name) = strip {
        view.go_to_strip(strip_named(&strips, &name)?);
        view.mixer.cursor.control = StripControl::Level;
    }
    let Some(name) = control else { return Ok(()) };
    let inserts = view.strip().all_inserts(&view.song);
    let named = view.strip_controls().into_iter().filter_map(|control| {
        let name = match control {
            StripControl::Level | StripControl::Pan => control.fader_input()?.name(),
            StripControl::Route => "route",
            StripControl::Send(bus) => Some(&strips.all[bus].name).filter(|_| bus != view.mixer.strip)?,
            StripControl::Insert(index) => &inserts.get(index)?.name,
        };
        Some((name, control))
    });
    view.mixer.cursor.control = read::named("control", &name, &named.collect::<Vec<_>>())?;
    Ok(())
}

pub fn show_in_matrix(editor: &mut Editor) -> Outcome {
    let view = &mut *editor.view;
    let (insert, strip) = (view.insert(), view.strip().clone());
    let level = match insert.as_ref().map(|insert| insert.site.graph) {
        Some(GraphRef::Effects(_)) => GraphKind::Effects,
        _ => GraphKind::Mix,
    };
    let pipe = view.strip_pipe().or(strip.route).map(|pipe| view.song.mix.pipes[pipe].clone());
    let on_fader = strip.fader.filter(|_| view.mixer.cursor.control.fader_input().is_some());
    (view.matrix.cursor, view.matrix.pen) = (MatrixCursor { level, ..MatrixCursor::default() }, None);
    match (insert.map(|insert| insert.name).or(on_fader), pipe) {
        (Some(module), _) => view.show_module(&module),
        (None, Some(pipe)) => view.show_pipe(&pipe),
        (None, None) => {}
    }
    view.say(format!("{} goes back to the mixer", view.key_for("view.mixer")));
    editor.go_to(Pane::Matrix)
}

fn reset_loudness(editor: &mut Editor) -> Outcome {
    editor.view.mixer.loudness = Default::default();
    Ok(())
}

fn get(editor: &mut Editor, call: &Call) -> Response {
    let (strips, song) = (editor.view.read_strips(), &*call.song);
    let output = |pipe: usize| {
        let pipe = &song.mix.pipes[pipe];
        json!({ "to": strips.destination(pipe).name, "amount": pipe.amount })
    };
    let describe = |strip: &Strip| {
        let kind = match strip.kind {
            StripKind::Instrument(_) => "instrument",
            StripKind::Bus => "bus",
            StripKind::Master => "master",
        };
        json!({
            "name": strip.name,
            "kind": kind,
            "level": strip.setting(FaderInput::Level, song),
            "pan": strip.setting(FaderInput::Pan, song),
            "muted": strip.is_muted(song),
            "soloed": editor.document.transport.soloed.contains(&strip.id(song)),
            "route": strip.route.filter(|_| strip.kind != StripKind::Master).map(output),
            "sends": strip.sends.iter().copied().map(output).collect::<Vec<_>>(),
            "inserts": strip.all_inserts(song).into_iter().map(|insert| insert.name).collect::<Vec<_>>(),
        })
    };
    let pipes = strips.other_pipes.iter().map(|pipe| pipe_name(&song.mix.pipes[*pipe]));
    let not_shown: Vec<_> = strips.other_modules.iter().cloned().chain(pipes).collect();
    Ok(Reply::json(json!({ "strips": strips.all.iter().map(describe).collect::<Vec<_>>(), "not_shown": not_shown })))
}
