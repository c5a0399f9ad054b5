//! Undo and redo. Neither touches another terminal's edit without asking.

use super::common::Command;
use crate::document::client::Client;
use crate::document::command::Context::Global;
use crate::document::command::{Answer, Call, Goal, Interrupt, Parameter, Question, Reply, Response};
use crate::document::history::{Direction, StepRef};
use crate::document::message::UserMessage;
use crate::document::state::Document;

/// A prompt's answer gives the number of the step that it was about.
const WHICH: Parameter<String> = Parameter::one_of(
    "which",
    "`any` takes the latest step, whoever made it; `skip` passes over your own latest",
    &["any", "skip"],
)
.optional();

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("edit.undo", Global, &["ctrl+z"], "Undo your last edit", |document, call| reverse(document, call, Direction::Undo)).takes(&[WHICH.info]),
    Command::new("edit.redo", Global, &["ctrl+y"], "Redo what you undid", |document, call| reverse(document, call, Direction::Redo)).takes(&[WHICH.info]),
];

fn verbs(direction: Direction) -> [&'static str; 3] {
    if direction == Direction::Undo { ["undo", "Undid", "Undone"] } else { ["redo", "Redid", "Redone"] }
}

fn reverse(document: &mut Document, call: &Call, direction: Direction) -> Response {
    let (history, [verb, ..]) = (&mut document.history, verbs(direction));
    let latest = history.any_step(direction).ok_or_else(|| format!("Nothing to {verb}"))?;
    let which = call.get(&WHICH)?.unwrap_or_default();
    let numbered = which.parse().ok().and_then(|number| history.numbered_step(direction, number));
    let (theirs, author, number) = history.describe(latest);
    match (numbered.or((which == "any").then_some(latest)), history.own_step(direction, call.author.client)) {
        (Some(step), _) => apply(document, call, direction, step).map_err(Interrupt::Failed),
        (None, Some(own)) if which == "skip" => {
            let (label, ..) = history.describe(own);
            history.skip(own);
            Ok(Reply::say(format!("Left as it is: {label}")))
        }
        (None, Some(own)) => apply(document, call, direction, own).map_err(|mut cause| {
            let mut answers = vec![Answer::new('s', "skip it", "skip"), Answer::cancel('n', "no")];
            if own != latest && direction == Direction::Undo {
                cause += &format!(". Undo {}'s edit first: {theirs}?", author.client);
                answers.insert(0, Answer::new('y', "yes", number));
            }
            Interrupt::asks(WHICH.info, Question::choice(cause, answers))
        }),
        (None, None) => {
            let question =
                format!("Nothing of yours to {verb}. Do you want to {verb} {}'s edit: {theirs}?", author.client);
            Err(Interrupt::asks(WHICH.info, Question::yes_or_no(question, number)))
        }
    }
}

fn apply(document: &mut Document, call: &Call, direction: Direction, step: StepRef) -> Result<Reply, String> {
    let (client, (label, author, _), [verb, did, done]) =
        (call.author.client, document.history.describe(step), verbs(direction));
    document.reverse(step, client).map_err(|cause| format!("Cannot {verb} \"{label}\": {cause}"))?;
    if author.client == client || author.client == Client::File {
        return Ok(Reply { goal: author.cursors.map(Goal::Saved), ..Reply::say(format!("{did}: {label}")) });
    }
    let what = format!("{}'s edit: {label}", author.client);
    document.tell_others(client, UserMessage::warning(format!("{done} by {client}: {what}")));
    Ok(Reply::say(format!("{did} {what}")))
}
