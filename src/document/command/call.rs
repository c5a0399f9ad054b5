//! One run of a command: who calls it, at which place, and with which arguments.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use super::arguments::Arguments;
use super::parameter::{Kind, Parameter};
use super::question::{Interrupt, Question};
use crate::document::client::Author;
use crate::song::edit::Outcome;
use crate::song::{Key, Song};

pub const CONFIRM: Parameter<String> =
    Parameter::one_of("confirm", "answers the question that it may ask", &["yes"]).by_name();
pub const SWITCH: Parameter<bool> = Parameter::new("state", "with none, it changes over", |word, _| Ok(word == "on"))
    .kind(Kind::OneOf(&["on", "off"]))
    .optional();

/// Where a command acts, as positions in the present song.
#[derive(Clone, Copy, Debug)]
pub struct CursorPlace {
    /// In the order.
    pub position: usize,
    pub row: u32,
    pub track: usize,
    pub instrument: usize,
    /// The note of the piano's first key.
    pub key: Key,
}

pub struct Call {
    pub author: Author,
    pub place: CursorPlace,
    /// As it was when the call began.
    pub song: Arc<Song>,
    pub arguments: Arguments,
    /// Where relative paths start.
    pub folder: PathBuf,
    /// Whether a question can be answered. A script's cannot.
    pub is_interactive: bool,
    /// Whether the last argument is only being tried out.
    pub is_preview: bool,
    /// Says how the caller runs a command, for use in a sentence.
    pub key_for: Rc<dyn Fn(&str) -> String>,
}

impl Call {
    pub fn get<T>(&self, parameter: &Parameter<T>) -> Outcome<Option<T>> {
        self.arguments.read(parameter, &self.song)
    }

    pub fn ask<T>(&self, parameter: &Parameter<T>, question: impl FnOnce() -> Question) -> Result<T, Interrupt> {
        self.get(parameter)?.ok_or_else(|| Interrupt::asks(parameter.info, question()))
    }

    /// As [`Call::ask`], but a script that gives none gets `usual`.
    pub fn ask_or<T>(
        &self,
        parameter: &Parameter<T>,
        usual: T,
        question: impl FnOnce() -> Question,
    ) -> Result<T, Interrupt> {
        if self.is_interactive { self.ask(parameter, question) } else { Ok(self.get(parameter)?.unwrap_or(usual)) }
    }

    /// Asks with a plain line of text.
    pub fn require<T>(&self, parameter: &Parameter<T>) -> Result<T, Interrupt> {
        self.ask(parameter, || Question::text(format!("{}: {}", parameter.info.name, parameter.info.about), ""))
    }

    pub fn ask_path(
        &self,
        parameter: &Parameter<String>,
        question: impl FnOnce() -> Question,
    ) -> Result<PathBuf, Interrupt> {
        match self.ask(parameter, question)? {
            path if path.is_empty() => Err("Type the name of a file".into()),
            path => Ok(self.folder.join(path)),
        }
    }

    /// Goes on only once the caller has said yes.
    pub fn confirm(&self, question: impl Into<String>) -> Result<(), Interrupt> {
        self.ask(&CONFIRM, || Question::yes_or_no(question, "yes")).map(drop)
    }

    /// The state that [`SWITCH`] asks for, of something that is now on or off.
    pub fn switched(&self, is_on: bool) -> Outcome<bool> {
        Ok(self.get(&SWITCH)?.unwrap_or(!is_on))
    }

    pub fn key_for(&self, command: &str) -> String {
        (self.key_for)(command)
    }
}
