//! Runs a script's or a MIDI binding's command: binds its words, goes to its place, and turns a question into an error.

use std::path::Path;

use super::access::Editor;
use super::commands::Command;
use super::dispatch::{Caller, execute};
use super::place::{go_to_place, place_parameters_of};
use crate::document::command::{
    Arguments, Description, Interrupt, Invocation, Kind, Line, ParameterInfo, Question, Reply,
};
use crate::document::{Job, Outcome, Tone};
use crate::files::quoted;

/// What `pintrack do` prints.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// Whether the text is a warning, and no result.
    pub is_warning: bool,
    /// What the command has started.
    pub job: Option<Job>,
}

/// Each is an undo step of its own. One that fails leaves the cursors where they were.
pub fn run_for_script(editor: &mut Editor, invocation: Invocation, folder: &Path) -> Outcome<Printed> {
    editor.close_step();
    let printed = run_unasked(editor, invocation, folder, false);
    editor.close_step();
    printed
}

/// As a script's, but a knob's turns make one undo step.
pub fn run_for_binding(editor: &mut Editor, invocation: Invocation, keeps_cursors: bool) -> Outcome<Printed> {
    run_unasked(editor, invocation, Path::new(""), keeps_cursors)
}

fn run_unasked(editor: &mut Editor, invocation: Invocation, folder: &Path, keeps_cursors: bool) -> Outcome<Printed> {
    let view = &mut *editor.view;
    let (cursors, anchor, pen) = (view.cursors(), view.pattern.anchor, view.matrix.pen);
    let shown_message = view.message.take();
    let reply = run_chain(editor, invocation, folder);
    let said = std::mem::replace(&mut editor.view.message, shown_message);
    if keeps_cursors || reply.is_err() {
        editor.view.restore(cursors);
        (editor.view.pattern.anchor, editor.view.matrix.pen) = (anchor, pen);
    }
    let reply = reply?;
    let message = reply.message.or(said);
    let page = reply.page.map(|(_, lines)| lines.iter().map(line_text).collect::<Vec<_>>().join("\n"));
    let is_warning = message.as_ref().is_some_and(|message| message.tone != Tone::Plain);
    let parts = [message.map(|message| message.text), page, reply.json.map(|json| json.to_string())];
    Ok(Printed { text: parts.into_iter().flatten().collect::<Vec<_>>().join("\n"), is_warning, job: reply.job })
}

/// A menu's command names the next one.
fn run_chain(editor: &mut Editor, mut invocation: Invocation, folder: &Path) -> Outcome<Reply> {
    loop {
        let command = Command::named(&invocation.command)?;
        let in_command = |cause| format!("{}: {cause}", invocation.command);
        match run_one(editor, command, &invocation.words, folder).map_err(in_command)? {
            Reply { next: Some(next), .. } => invocation = next,
            reply => return Ok(reply),
        }
    }
}

fn run_one(editor: &mut Editor, command: Command, words: &[String], folder: &Path) -> Outcome<Reply> {
    let (description, mut place) = (command.description(), Arguments::default());
    let of_place = place_parameters_of(description);
    let mut arguments = Arguments::bind(&[description.parameters, &of_place].concat(), words)
        .map_err(|cause| format!("{cause} (usage: {})", description.usage()))?;
    for ParameterInfo { name, .. } in of_place {
        arguments.remove(name).into_iter().for_each(|text| place.set(name, text));
    }
    go_to_place(editor, description.subject, &place)?;
    execute(editor, command, arguments, Caller::Script(folder)).map_err(|interrupt| match interrupt {
        Interrupt::Failed(cause) => cause,
        Interrupt::Asks(asked) => missing(description, &asked.0, &asked.1),
    })
}

/// Says which argument answers a question.
fn missing(command: &Description, parameter: &ParameterInfo, question: &Question) -> String {
    const FEW: usize = 16;
    match (question, parameter.kind) {
        (Question::Choice { text, .. }, Kind::OneOf(words)) => {
            let answers: Vec<_> = words.iter().map(|word| format!("`{}={word}`", parameter.name)).collect();
            format!("{text} To answer, add {}", answers.join(" or "))
        }
        (Question::List { items, .. }, _) if items.len() <= FEW => {
            let values: Vec<_> = items.iter().map(|item| quoted(&item.value)).collect();
            format!("it needs `{}`, such as {} (usage: {})", parameter.name, values.join(", "), command.usage())
        }
        _ => format!("it needs `{}`: {} (usage: {})", parameter.name, parameter.about, command.usage()),
    }
}

fn line_text(line: &Line) -> String {
    match line {
        Line::Heading(text) | Line::Text(text) => text.clone(),
        Line::Entry(key, text) => format!("{key:19} {text}"),
    }
}
