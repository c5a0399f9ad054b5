//! A row of the table of commands that need a view.

use crate::document::Outcome;
use crate::document::command::{Call, CommandRow, Context, Response};
use crate::editor::access::Editor;
use crate::editor::view::prompt::PromptAction;

pub type ViewCommand = CommandRow<Run>;

pub enum Run {
    Plain(fn(&mut Editor) -> Outcome),
    WithCall(fn(&mut Editor, &Call) -> Response),
    /// Steers the prompt that is open.
    Prompt(PromptAction),
}

/// A command with no arguments. What it has to say, it puts on the message line.
pub const fn plain(
    name: &'static str,
    context: Context,
    keys: &'static [&'static str],
    help: &'static str,
    run: fn(&mut Editor) -> Outcome,
) -> ViewCommand {
    CommandRow::new(name, context, keys, help, Run::Plain(run))
}

/// A command that reads arguments, or replies with more than a message.
pub const fn with_call(
    name: &'static str,
    context: Context,
    keys: &'static [&'static str],
    help: &'static str,
    run: fn(&mut Editor, &Call) -> Response,
) -> ViewCommand {
    CommandRow::new(name, context, keys, help, Run::WithCall(run))
}
