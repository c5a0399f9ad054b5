//! The pane in focus, zoom and the theme.

use super::row::{ViewCommand, plain, with_call};
use crate::document::Outcome;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response};
use crate::editor::access::Editor;
use crate::editor::view::Pane;
use crate::files::theme::Theme;

const THEME: Parameter<String> = Parameter::text("name", "a theme's name");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("view.pattern", Global, &["f2"], "Go to the pattern", |editor| editor.go_to(Pane::Pattern)),
    plain("view.matrix", Global, &["f3"], "Go to the matrix", |editor| editor.go_to(Pane::Matrix)),
    plain("view.scope", Global, &["f4"], "Go to the scope", |editor| editor.go_to(Pane::Scope)),
    plain("view.arrangement", Global, &["alt+1", "shift+f2"], "Go to the arrangement", |editor| editor.go_to(Pane::Arrangement)),
    plain("view.launcher", Global, &["shift+f6", "ctrl+alt+b"], "Go to the launcher, to play the song live", launcher),
    plain("view.mixer", Global, &["alt+2", "shift+f5"], "Go to the mixer", |editor| editor.go_to(Pane::Mixer)),
    plain("view.order", Global, &["alt+o"], "Go to the order list", |editor| editor.go_to(Pane::Order)),
    plain("view.instruments", Global, &["alt+i"], "Go to the instrument list", |editor| editor.go_to(Pane::Instruments)),
    plain("view.next-pane", Global, &["ctrl+w"], "Go to the next pane", next_pane),
    plain("view.zoom", Global, &["alt+z"], "Give this pane the whole screen, or give it back", zoom),
    with_call("view.theme", Global, &[], "Choose a colour theme", choose_theme).takes(&[THEME.info]),
];

/// A cursor that followed the music would move away from what is about to be launched.
fn launcher(editor: &mut Editor) -> Outcome {
    editor.leave_play_head();
    editor.go_to(Pane::Launcher)
}

fn next_pane(editor: &mut Editor) -> Outcome {
    let following = Pane::ALL.into_iter().cycle().skip(editor.view.panes.focus as usize + 1);
    // The sound pane has nothing to show of an instrument with no sampler. The other wide panes would hide the way on.
    let is_passed = |pane: &Pane| pane.is_wide() && (*pane != Pane::Sound || editor.view.sampler().is_err());
    let mut following = following.filter(|pane| !is_passed(pane));
    let next = following.next().unwrap_or(Pane::Pattern);
    editor.go_to(next)
}

fn zoom(editor: &mut Editor) -> Outcome {
    editor.view.panes.zoomed = !editor.view.panes.zoomed;
    Ok(())
}

fn choose_theme(editor: &mut Editor, call: &Call) -> Response {
    let (view, names) = (&mut *editor.view, Theme::names());
    let load = |name: &str| Theme::named(name).map_err(|faults| faults.to_string());
    let items = names.iter().map(|name| Item::new(name, load(name).map_or_else(|fault| fault, |theme| theme.about)));
    let start = names.iter().position(|name| *name == view.config.theme).unwrap_or(0);
    let name = call.ask(&THEME, || Question::previewed_list("Theme", items, start))?;
    if call.is_preview {
        view.previewed_theme = load(&name).ok();
        return Ok(Reply::default());
    }
    view.theme = load(&name)?;
    view.config.theme.clone_from(&name);
    let file = view.config.file.display().to_string();
    Ok(match view.config.store_theme() {
        Ok(()) => Reply::say(format!("Wrote `theme: {name}` in {file}")),
        Err(cause) => Reply::warn(format!("To keep it, write `theme: {name}` in {file}. Pintrack cannot: {cause}")),
    })
}
