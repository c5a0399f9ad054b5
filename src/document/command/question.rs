//! How a command asks for an argument that it was not given.

use std::path::PathBuf;

use super::parameter::ParameterInfo;

/// Why a command stopped before it changed anything.
#[derive(Debug)]
pub enum Interrupt {
    /// A sentence for the user.
    Failed(String),
    Asks(Box<(ParameterInfo, Question)>),
}

#[derive(Clone, Debug)]
pub enum Question {
    Text {
        title: String,
        suggestion: String,
    },
    Path {
        title: String,
        suggestion: String,
        extensions: Vec<&'static str>,
    },
    /// With `has_preview`, the command also runs as a preview for each item that the cursor comes to.
    List {
        title: String,
        items: Vec<Item>,
        start: usize,
        has_preview: bool,
        /// Whether Space answers as Enter does, so that this answer and the next can be typed as two words.
        ends_at_space: bool,
    },
    Sound(SoundQuestion),
    /// One key answers it.
    Choice {
        text: String,
        answers: Vec<Answer>,
    },
}

/// It is answered in the sound browser.
#[derive(Clone, Debug)]
pub struct SoundQuestion {
    pub title: String,
    /// The file that the cursor starts on, or a folder with a slash at its end.
    pub start: PathBuf,
    /// What a folder would be taken for, if one will do.
    pub folder_use: Option<&'static str>,
    /// Whether a preset of a bank, or an SFZ file, will do.
    pub takes_instruments: bool,
    /// Other folders to offer, each with a word on what it is.
    pub places: Vec<(PathBuf, &'static str)>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub label: String,
    pub detail: String,
    /// Shown at the right edge, such as a key.
    pub tag: String,
    /// The argument that it supplies.
    pub value: String,
    /// Whether it comes after all other matches, unless its whole label is typed.
    pub is_last_resort: bool,
    /// Of items that match equally well, the lowest comes first.
    pub rank: usize,
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub key: char,
    pub label: &'static str,
    /// The argument that it supplies. With none, it cancels the command.
    pub value: Option<String>,
    pub takes_enter: bool,
}

impl Interrupt {
    pub fn asks(parameter: ParameterInfo, question: Question) -> Self {
        Self::Asks(Box::new((parameter, question)))
    }
}

impl From<String> for Interrupt {
    fn from(cause: String) -> Self {
        Self::Failed(cause)
    }
}

impl From<&str> for Interrupt {
    fn from(cause: &str) -> Self {
        Self::Failed(cause.to_owned())
    }
}

impl Question {
    pub fn text(title: impl Into<String>, suggestion: impl ToString) -> Self {
        Self::Text { title: title.into(), suggestion: suggestion.to_string() }
    }

    pub fn path(title: impl Into<String>, suggestion: String, extensions: &[&'static str]) -> Self {
        Self::Path { title: title.into(), suggestion, extensions: extensions.to_vec() }
    }

    pub fn list(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Self {
        Self::list_from(title, items, 0)
    }

    /// A list whose cursor starts on the item at `start`.
    pub fn list_from(title: impl Into<String>, items: impl IntoIterator<Item = Item>, start: usize) -> Self {
        Self::List {
            title: title.into(),
            items: items.into_iter().collect(),
            start,
            has_preview: false,
            ends_at_space: false,
        }
    }

    pub fn previewed_list(title: impl Into<String>, items: impl IntoIterator<Item = Item>, start: usize) -> Self {
        Self::List {
            title: title.into(),
            items: items.into_iter().collect(),
            start,
            has_preview: true,
            ends_at_space: false,
        }
    }

    /// A list whose answer is the first word of a phrase.
    pub fn first_word(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Self {
        let items = items.into_iter().collect();
        Self::List { title: title.into(), items, start: 0, has_preview: false, ends_at_space: true }
    }

    pub fn choice(text: impl Into<String>, answers: impl Into<Vec<Answer>>) -> Self {
        Self::Choice { text: text.into(), answers: answers.into() }
    }

    /// Yes supplies `value`, and no cancels.
    pub fn yes_or_no(text: impl Into<String>, value: impl ToString) -> Self {
        Self::choice(text, [Answer::new('y', "yes", value), Answer::cancel('n', "no")])
    }
}

impl Item {
    /// Its value is its label.
    pub fn new(label: impl Into<String>, detail: impl Into<String>) -> Self {
        let label = label.into();
        Self { value: label.clone(), label, detail: detail.into(), tag: String::new(), is_last_resort: false, rank: 0 }
    }

    pub fn tag(self, tag: impl Into<String>) -> Self {
        Self { tag: tag.into(), ..self }
    }

    pub fn value(self, value: impl ToString) -> Self {
        Self { value: value.to_string(), ..self }
    }
}

impl Answer {
    pub fn new(key: char, label: &'static str, value: impl ToString) -> Self {
        Self { key, label, value: Some(value.to_string()), takes_enter: false }
    }

    pub fn cancel(key: char, label: &'static str) -> Self {
        Self { key, label, value: None, takes_enter: false }
    }

    /// Makes it the answer that Enter gives too.
    pub fn or_enter(self) -> Self {
        Self { takes_enter: true, ..self }
    }
}
