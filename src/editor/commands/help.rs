//! The command palette and the help page, both made from the command table.

use super::row::{ViewCommand, with_call};
use crate::document::command::Context::Global;
use crate::document::command::{
    Call, Context, Description, Invocation, Item, Kind, Line, Parameter, Question, Reply, Response,
};
use crate::editor::access::Editor;
use crate::editor::keys::KeyChord;
use crate::song::EFFECTS;

const COMMAND: Parameter<String> = Parameter::text("command", "a command's name");
const ARGUMENTS: Parameter<String> = Parameter::text("arguments", "its arguments").kind(Kind::Rest).optional();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("help.palette", Global, &[":", "ctrl+p"], "Find any command by name, and run it", palette).takes(&[COMMAND.info, ARGUMENTS.info]),
    with_call("help.keys", Global, &["?", "f1"], "Show the keys and the effects", help),
];

fn palette(editor: &mut Editor, call: &Call) -> Response {
    let view = &editor.view;
    let mut commands = view.keymap.all.clone();
    commands.sort_by_key(|command| (command.context != Global, !view.contexts().contains(&command.context)));
    let item = |command: &&Description| Item {
        is_last_resort: command.context == Context::Prompt,
        ..Item::new(command.name, command.help).tag(view.keymap.key_label(command.name).unwrap_or_default())
    };
    let command = call.ask(&COMMAND, || Question::list("Commands", commands.iter().map(item)))?;
    if commands.iter().any(|known| known.name == command && known.context == Context::Prompt) {
        return Ok(Reply::say(format!("{command} works by its key, while a prompt such as this one is open")));
    }
    let words = call.get(&ARGUMENTS)?.map(|text| text.split('\n').map(str::to_owned).collect());
    Ok(Reply::then(Invocation { command, words: words.unwrap_or_default() }))
}

fn help(editor: &mut Editor, _: &Call) -> Response {
    let gap = || Line::Text(String::new());
    let mut lines = vec![
        Line::Heading("First steps".into()),
        Line::Entry(editor.view.key_for("play.toggle"), "Play or stop".into()),
        Line::Entry(
            editor.view.key_for("view.pattern view.matrix view.scope"),
            "Go to the pattern, the matrix, the scope".into(),
        ),
        Line::Entry(editor.view.key_for("edit.undo edit.redo"), "Undo, redo".into()),
        Line::Entry(editor.view.key_for("file.save file.quit"), "Save, quit".into()),
        Line::Entry(editor.view.key_for("help.palette"), "Find any command, with or without a key".into()),
        gap(),
    ];
    lines.extend(piano_help(editor));
    for context in contexts_by_nearness(editor) {
        lines.extend([gap(), Line::Heading(context.title().into())]);
        let entries = editor.view.keymap.all.iter().filter(|command| command.context == context);
        let entries =
            entries.map(|command| (all_keys(editor, command), command.help)).filter(|(keys, _)| !keys.is_empty());
        lines.extend(entries.map(|(keys, help)| Line::Entry(keys, help.into())));
    }
    lines.extend([gap(), Line::Heading("Effects".into())]);
    for info in &EFFECTS {
        let help = info.help_for(editor.view.song.ticks.is_some());
        lines.push(Line::Entry(format!("{}{}", info.code, info.digits), format!("{}: {help}", info.name)));
    }
    Ok(Reply { page: Some(("Help".into(), lines)), ..Reply::default() })
}

fn all_keys(editor: &Editor, command: &Description) -> String {
    editor.view.keymap.keys(command.name).iter().map(KeyChord::to_string).collect::<Vec<_>>().join("  ")
}

/// Those of the pane in focus, the global ones, then the rest.
fn contexts_by_nearness(editor: &Editor) -> Vec<Context> {
    let mut contexts = Context::ALL.to_vec();
    contexts.sort_by_key(|context| !editor.view.contexts().contains(context));
    contexts
}

fn piano_help(editor: &Editor) -> [Line; 4] {
    let piano = &editor.view.config.piano;
    let letters = |keys: &[char]| keys.iter().map(char::to_string).collect::<Vec<_>>().join(" ");
    [
        Line::Heading("Notes".into()),
        Line::Entry("This octave".into(), letters(&piano.lower)),
        Line::Entry("The octave above".into(), letters(&piano.upper)),
        Line::Entry("Note off".into(), piano.off.to_string()),
    ]
}
