//! The command palette and the help page, both made from the command table.

use super::Context::Global;
use super::{Chord, Command, Context, Editor, Item, Line, Outcome};
use crate::song::EFFECTS;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("help.palette", Global, &[":", "ctrl+p"], "Find any command by name, and run it", palette),
    Command::new("help.keys", Global, &["?", "f1"], "Show the keys and the effects", help),
];

impl Editor {
    fn all_keys(&self, command: &Command) -> String {
        self.keymap.keys(command.name).iter().map(Chord::to_string).collect::<Vec<_>>().join("  ")
    }

    /// Those of the pane in focus, the global ones, then the rest.
    fn contexts_by_nearness(&self) -> Vec<Context> {
        let mut contexts = Context::ALL.to_vec();
        contexts.sort_by_key(|context| !self.contexts().contains(context));
        contexts
    }

    fn piano_help(&self) -> [Line; 4] {
        let piano = &self.config.piano;
        let letters = |keys: &[char]| keys.iter().map(char::to_string).collect::<Vec<_>>().join(" ");
        [
            Line::Heading("Notes".into()),
            Line::Entry("This octave".into(), letters(&piano.lower)),
            Line::Entry("The octave above".into(), letters(&piano.upper)),
            Line::Entry("Note off".into(), piano.off.to_string()),
        ]
    }
}

fn palette(editor: &mut Editor) -> Outcome {
    let mut commands: Vec<_> = Command::all().collect();
    commands.sort_by_key(|command| (command.context != Global, !editor.contexts().contains(&command.context)));
    let item = |command: &&Command| Item {
        is_last_resort: command.context == Context::Prompt,
        ..Item::new(command.name, command.help).tag(editor.key_label(command.name).unwrap_or_default())
    };
    editor.pick("Commands", commands.iter().map(item).collect(), move |editor, index| {
        match commands[index] {
            Command { context: Context::Prompt, name, .. } => {
                editor.say(format!("{name} works by its key, while a prompt such as this one is open"))
            }
            command => editor.run_command(command),
        }
        Ok(())
    })
}

fn help(editor: &mut Editor) -> Outcome {
    let gap = || Line::Text(String::new());
    let mut lines = vec![
        Line::Heading("First steps".into()),
        Line::Entry(editor.key_for("play.toggle"), "Play or stop".into()),
        Line::Entry(
            editor.key_for("view.pattern view.matrix view.scope"),
            "Go to the pattern, the matrix, the scope".into(),
        ),
        Line::Entry(editor.key_for("edit.undo edit.redo"), "Undo, redo".into()),
        Line::Entry(editor.key_for("file.save file.quit"), "Save, quit".into()),
        Line::Entry(editor.key_for("help.palette"), "Find any command, with or without a key".into()),
        gap(),
    ];
    lines.extend(editor.piano_help());
    for context in editor.contexts_by_nearness() {
        lines.extend([gap(), Line::Heading(context.title().into())]);
        let entries = Command::all().filter(|command| command.context == context);
        let entries =
            entries.map(|command| (editor.all_keys(command), command.help)).filter(|(keys, _)| !keys.is_empty());
        lines.extend(entries.map(|(keys, help)| Line::Entry(keys, help.into())));
    }
    lines.extend([gap(), Line::Heading("Effects".into())]);
    for info in &EFFECTS {
        lines.push(Line::Entry(format!("{}{}", info.letter, info.digits), format!("{}: {}", info.name, info.help)));
    }
    editor.show_page("Help", lines)
}
