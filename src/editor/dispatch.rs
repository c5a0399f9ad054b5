//! Runs a command for a client, and shows a terminal what came of it.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::access::Editor;
use super::commands::{Command, Run};
use super::playing::write_played;
use super::settle::settle;
use super::view::pattern::{Field, GridCursor};
use super::view::prompt::{Prompt, PromptOutcome};
use super::view::sound::SoundTab;
use super::view::{Cursors, Layout, OpenPrompt, Pane, PendingCall, settle_matrix};
use crate::document::Outcome;
use crate::document::command::{
    Arguments, Call, Context, CursorPlace, Description, Goal, Interrupt, Line, ParameterInfo, Question, Reply,
    Response, Subject,
};
use crate::song::Key;

/// Who supplies a command's arguments.
#[derive(Clone, Copy)]
pub enum Caller<'a> {
    /// Keys and prompts.
    User,
    /// The cursor of a list, which only tries an argument out.
    Preview,
    /// With the folder that its paths start from.
    Script(&'a Path),
}

/// Runs the command once, and moves the caller's cursor as it says.
pub fn execute(editor: &mut Editor, command: Command, arguments: Arguments, caller: Caller) -> Response {
    // A command may stop, save or undo a take, which must then be whole.
    write_played(editor, true);
    let (context, is_interactive) = (command.description().context, !matches!(caller, Caller::Script(_)));
    let needs_view = is_interactive || matches!(command, Command::View(_));
    // The arrangement shows the tracks as well as the pattern does.
    let is_in_sight = command.description().subject == Subject::Track && editor.view.panes.focus.has_blocks();
    let pane = pane_of(context).filter(|pane| needs_view && !is_in_sight && *pane != editor.view.panes.focus);
    pane.into_iter().for_each(|pane| editor.view.set_focus(pane));
    match context {
        Context::Wave => editor.view.sound.cursor.tab = SoundTab::Wave,
        Context::Zones => editor.view.sound.cursor.tab = SoundTab::Zones,
        _ => {}
    }
    if needs_view && (pane.is_some() || !is_interactive) {
        settle(editor);
    }
    let (view, keymap) = (&editor.view, Rc::clone(&editor.view.keymap));
    let GridCursor { order, row, track, .. } = view.pattern.cursor;
    let call = Call {
        author: editor.author(),
        place: CursorPlace {
            position: order,
            row,
            track,
            instrument: view.instrument,
            key: view.key_at(0).unwrap_or(Key::MIDDLE_C),
        },
        song: Arc::clone(&view.song),
        arguments,
        folder: if let Caller::Script(folder) = caller { folder.into() } else { PathBuf::new() },
        is_interactive,
        is_preview: matches!(caller, Caller::Preview),
        key_for: Rc::new(move |command| if is_interactive { keymap.key_for(command) } else { format!("`{command}`") }),
    };
    let mut reply = match command {
        Command::Document(row) => (row.run)(editor.document, &call),
        Command::View(row) => match row.run {
            Run::Plain(run) => Ok(run(editor)?.into()),
            Run::WithCall(run) => run(editor, &call),
            Run::Prompt(action) => Ok(steer_prompt(editor, |prompt, layout| prompt.act(action, layout))?.into()),
        },
    }?;
    editor.view.follow(editor.document);
    reply.goal.take().into_iter().for_each(|goal| go_to_goal(editor, goal));
    Ok(reply)
}

/// The pane that must be in front for a context's commands to make sense. The two lists and the launcher act
/// on what any pane shows.
fn pane_of(context: Context) -> Option<Pane> {
    match context {
        Context::Global | Context::Order | Context::Instruments | Context::Launcher | Context::Prompt => None,
        Context::Pattern | Context::Curve => Some(Pane::Pattern),
        Context::Matrix | Context::Detail | Context::Envelope => Some(Pane::Matrix),
        Context::Sound | Context::Wave | Context::Zones => Some(Pane::Sound),
        Context::Arrangement => Some(Pane::Arrangement),
        Context::Mixer => Some(Pane::Mixer),
        Context::Scope => Some(Pane::Scope),
    }
}

pub fn go_to_goal(editor: &mut Editor, goal: Goal) {
    let view = &mut *editor.view;
    match goal {
        Goal::Track(track) => (view.pattern.cursor.track, view.pattern.cursor.field) = (track, Field::Note),
        Goal::Instrument(index) => view.select_instrument(index),
        Goal::NewSounds { instrument, zone } => {
            view.select_instrument(instrument);
            view.show_zone(zone);
            view.sound.show_new_sound();
            view.sound.cursor.tab = if view.zones().len() > 1 { SoundTab::Zones } else { SoundTab::Wave };
        }
        Goal::Position(position) => {
            view.pattern.cursor.order = position;
            // The music stays where it is.
            editor.leave_play_head();
        }
        Goal::Row(at) => {
            (view.pattern.cursor.order, view.pattern.cursor.row) = (at.order, at.row);
            editor.leave_play_head();
        }
        Goal::Saved(cursors) => {
            view.pattern.anchor = None;
            cursors.downcast_ref::<Cursors>().into_iter().for_each(|cursors| view.restore(cursors.clone()));
        }
    }
    editor.view.clamp_cursors();
}

/// Runs a command for a key or a click.
pub fn run_for_user(editor: &mut Editor, name: &str) {
    let outcome = run_with(editor, name, Arguments::default());
    editor.view.show_outcome(outcome);
}

fn run_with(editor: &mut Editor, name: &str, arguments: Arguments) -> Outcome {
    let command = Command::named(name)?;
    match execute(editor, command, arguments.clone(), Caller::User) {
        Ok(reply) => return show_reply(editor, reply),
        Err(Interrupt::Failed(cause)) => return Err(cause),
        Err(Interrupt::Asks(asked)) => ask(editor, command.description(), arguments, asked.0, asked.1),
    }
    Ok(())
}

pub fn show_reply(editor: &mut Editor, reply: Reply) -> Outcome {
    editor.view.message = reply.message.or(editor.view.message.take());
    let json = reply
        .json
        .map(|json| ("Result".to_owned(), format!("{json:#}").lines().map(|line| Line::Text(line.into())).collect()));
    reply.page.or(json).into_iter().for_each(|(title, lines)| editor.show_page(title, lines));
    let Some(next) = reply.next else { return Ok(()) };
    let arguments = Arguments::bind(Command::named(&next.command)?.description().parameters, &next.words)?;
    run_with(editor, &next.command, arguments)
}

/// Opens a prompt, whose answer runs the command with one more argument.
pub fn ask(
    editor: &mut Editor,
    command: &'static Description,
    arguments: Arguments,
    parameter: ParameterInfo,
    question: Question,
) {
    let call = PendingCall { command, arguments, parameter: parameter.name, cursors: editor.view.cursors() };
    editor.open_prompt(question.into(), Some(call));
    preview(editor);
}

/// Lets `act` steer the open prompt, and runs its command once it has an answer.
pub fn steer_prompt(editor: &mut Editor, act: impl FnOnce(&mut Prompt, &Layout) -> PromptOutcome) -> Outcome {
    let mut open = editor.view.prompt.take().ok_or("No prompt is open")?;
    match (act(&mut open.prompt, &editor.view.layout()), open.call.clone()) {
        (PromptOutcome::StaysOpen, _) => {
            editor.view.prompt = Some(open);
            preview(editor);
        }
        (PromptOutcome::Answers(text), Some(call)) => {
            let arguments = resume(editor, &call, text);
            let outcome = run_with(editor, call.command.name, arguments);
            if outcome.is_err() && matches!(open.prompt, Prompt::Text(_) | Prompt::Sounds(_)) {
                // What was typed may need only a small change.
                editor.view.prompt = Some(open);
            }
            return outcome;
        }
        (PromptOutcome::Closes | PromptOutcome::Answers(_), _) => {}
    }
    Ok(())
}

/// Goes back to where the command was called, and gives its arguments with the answer.
fn resume(editor: &mut Editor, call: &PendingCall, answer: String) -> Arguments {
    if call.command.subject != Subject::Nothing {
        editor.view.restore(call.cursors.clone());
        settle_matrix(editor.view, &editor.document.transport.engine);
    }
    let mut arguments = call.arguments.clone();
    arguments.set(call.parameter, answer);
    arguments
}

/// Tries out the item that a list's cursor has just come to. What fails will say so when it is chosen.
fn preview(editor: &mut Editor) {
    let Some(OpenPrompt { prompt: Prompt::Pick(pick), call: Some(call) }) = &mut editor.view.prompt else { return };
    let Some((value, call)) = pick.take_preview().map(|value| (value, call.clone())) else { return };
    if let Ok(command) = Command::named(call.command.name) {
        let arguments = resume(editor, &call, value);
        _ = execute(editor, command, arguments, Caller::Preview);
    }
}
