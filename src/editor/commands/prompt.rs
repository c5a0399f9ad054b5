//! The commands that work while a prompt is open.

use super::row::{Run, ViewCommand};
use crate::document::command::{CommandRow, Context};
use crate::editor::view::prompt::LineEdit::*;
use crate::editor::view::prompt::PromptAction::{self, *};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    steer("prompt.accept", &["enter"], "Accept", Accept),
    steer("prompt.cancel", &["esc", "ctrl+c"], "Cancel, or close a page", Cancel),
    steer("prompt.complete", &["tab"], "Complete a file's name, or go to the next entry", Complete),
    steer("prompt.up", &["up", "ctrl+p", "shift+tab"], "Go up a list or a page", Rows(-1)),
    steer("prompt.down", &["down", "ctrl+n"], "Go down a list or a page", Rows(1)),
    steer("prompt.page-up", &["pageup"], "Go up by a screenful", Pages(-1)),
    steer("prompt.page-down", &["pagedown"], "Go down by a screenful", Pages(1)),
    steer("prompt.left", &["left"], "Move the caret left. Any move keeps a suggested text, which typing replaces", Line(Left)),
    steer("prompt.right", &["right"], "Move the caret right", Line(Right)),
    steer("prompt.word-left", &["ctrl+left", "alt+left"], "Move the caret a word to the left", Line(WordLeft)),
    steer("prompt.word-right", &["ctrl+right", "alt+right"], "Move the caret a word to the right", Line(WordRight)),
    steer("prompt.start", &["home", "ctrl+a"], "Go to the start of the text or the page", Line(Start)),
    steer("prompt.end", &["end", "ctrl+e"], "Go to the end of the text or the page", Line(End)),
    steer("prompt.delete-back", &["backspace", "ctrl+h"], "Delete the character before the caret", Line(DeleteBack)),
    steer("prompt.delete", &["delete"], "Delete the character after the caret", Line(Delete)),
    steer("prompt.delete-word", &["ctrl+w", "alt+backspace", "ctrl+backspace"], "Delete the word before the caret", Line(DeleteWord)),
    steer("prompt.delete-to-start", &["ctrl+u"], "Delete all before the caret", Line(DeleteToStart)),
    steer("prompt.delete-to-end", &["ctrl+k"], "Delete all after the caret", Line(DeleteToEnd)),
];

const fn steer(
    name: &'static str,
    keys: &'static [&'static str],
    help: &'static str,
    action: PromptAction,
) -> ViewCommand {
    CommandRow::new(name, Context::Prompt, keys, help, Run::Prompt(action))
}
