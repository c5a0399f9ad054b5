//! The commands that work while a prompt is open, and what each means to it.

use self::Stroke::*;
use super::Prompt;
use super::line::Change::{self, *};
use crate::editor::{Command, Context, Editor, Keystroke, Outcome};

/// What a key asks of a prompt, whichever key that is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stroke {
    Accept,
    Cancel,
    Complete,
    Rows(isize),
    Pages(isize),
    Line(Change),
}

const fn command(
    name: &'static str,
    keys: &'static [&'static str],
    help: &'static str,
    run: fn(&mut Editor) -> Outcome,
) -> Command {
    Command::new(name, Context::Prompt, keys, help, run)
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    command("prompt.accept", &["enter"], "Accept", |editor| editor.steer_prompt(Accept)),
    command("prompt.cancel", &["esc", "ctrl+c"], "Cancel, or close a page", |editor| editor.steer_prompt(Cancel)),
    command("prompt.complete", &["tab"], "Complete a file's name, or go to the next entry", |editor| editor.steer_prompt(Complete)),
    command("prompt.up", &["up", "ctrl+p", "shift+tab"], "Go up a list or a page", |editor| editor.steer_prompt(Rows(-1))),
    command("prompt.down", &["down", "ctrl+n"], "Go down a list or a page", |editor| editor.steer_prompt(Rows(1))),
    command("prompt.page-up", &["pageup"], "Go up by a screenful", |editor| editor.steer_prompt(Pages(-1))),
    command("prompt.page-down", &["pagedown"], "Go down by a screenful", |editor| editor.steer_prompt(Pages(1))),
    command("prompt.left", &["left"], "Move the caret left. Any move keeps a suggested text, which typing replaces", |editor| editor.steer_prompt(Line(Left))),
    command("prompt.right", &["right"], "Move the caret right", |editor| editor.steer_prompt(Line(Right))),
    command("prompt.word-left", &["ctrl+left", "alt+left"], "Move the caret a word to the left", |editor| editor.steer_prompt(Line(WordLeft))),
    command("prompt.word-right", &["ctrl+right", "alt+right"], "Move the caret a word to the right", |editor| editor.steer_prompt(Line(WordRight))),
    command("prompt.start", &["home", "ctrl+a"], "Go to the start of the text or the page", |editor| editor.steer_prompt(Line(Start))),
    command("prompt.end", &["end", "ctrl+e"], "Go to the end of the text or the page", |editor| editor.steer_prompt(Line(End))),
    command("prompt.delete-back", &["backspace", "ctrl+h"], "Delete the character before the caret", |editor| editor.steer_prompt(Line(DeleteBack))),
    command("prompt.delete", &["delete"], "Delete the character after the caret", |editor| editor.steer_prompt(Line(Delete))),
    command("prompt.delete-word", &["ctrl+w", "alt+backspace", "ctrl+backspace"], "Delete the word before the caret", |editor| editor.steer_prompt(Line(DeleteWord))),
    command("prompt.delete-to-start", &["ctrl+u"], "Delete all before the caret", |editor| editor.steer_prompt(Line(DeleteToStart))),
    command("prompt.delete-to-end", &["ctrl+k"], "Delete all after the caret", |editor| editor.steer_prompt(Line(DeleteToEnd))),
];

impl Stroke {
    /// The rows that it moves by in a list that shows `page` of them.
    pub fn rows(self, page: u16) -> Option<isize> {
        match self {
            Rows(rows) => Some(rows),
            Pages(pages) => Some(pages * page as isize),
            _ => None,
        }
    }
}

impl Editor {
    pub(in crate::editor) fn prompt_key(&mut self, key: Keystroke) {
        let chord = self.chord_of(key, &[Context::Prompt]);
        let is_page = matches!(self.prompt, Some(Prompt::Page(_)));
        // A question and a page take a letter as a key, whatever its case or script.
        let typed =
            if matches!(self.prompt, Some(Prompt::Text(_) | Prompt::Pick(_))) { key.text } else { chord.typed() };
        // Only a page has no other use for a character.
        let command = self.keymap.command(&[Context::Prompt], chord).filter(|_| is_page || typed.is_none());
        match (command, command.map(|command| command.name)) {
            (Some(command), _) if command.context == Context::Prompt => self.run_command(command),
            (Some(command), Some("play.silence" | "play.stop")) => self.run_command(command),
            (_, Some("help.keys")) if is_page => self.prompt = None,
            (Some(command), Some(name)) if name == "file.quit" || (is_page && name == "help.palette") => {
                self.prompt = None;
                self.run_command(command);
            }
            _ => typed.into_iter().for_each(|letter| self.pass_to_prompt(Line(Type(letter)))),
        }
    }

    fn steer_prompt(&mut self, stroke: Stroke) -> Outcome {
        self.pass_to_prompt(stroke);
        Ok(())
    }

    /// Each kind takes the prompt, and puts it back if it stays open.
    pub(super) fn pass_to_prompt(&mut self, stroke: Stroke) {
        match self.prompt.take().filter(|_| stroke != Cancel) {
            Some(Prompt::Text(text)) => text.strike(self, stroke),
            Some(Prompt::Choice(choice)) => choice.strike(self, stroke),
            Some(Prompt::Pick(pick)) => pick.strike(self, stroke),
            Some(Prompt::Page(page)) => page.strike(self, stroke),
            None => {}
        }
    }
}
