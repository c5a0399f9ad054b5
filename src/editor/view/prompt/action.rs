//! What a key asks of a prompt, and what comes of it.

use super::line::LineEdit;

/// What a key asks of a prompt, whichever key that is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PromptAction {
    Accept,
    Cancel,
    Complete,
    Rows(isize),
    Pages(isize),
    Line(LineEdit),
}

impl PromptAction {
    /// The rows that it moves by in a list that shows `page` of them.
    pub fn rows(self, page: u16) -> Option<isize> {
        match self {
            Self::Rows(rows) => Some(rows),
            Self::Pages(pages) => Some(pages * page as isize),
            _ => None,
        }
    }
}

pub enum PromptOutcome {
    StaysOpen,
    Closes,
    /// The argument that the prompt was asking for.
    Answers(String),
}
