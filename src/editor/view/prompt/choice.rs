//! A question that one key answers.

use super::action::{PromptAction, PromptOutcome};
use super::line::LineEdit;
use super::page::wrap;
use crate::document::command::Answer;
use crate::editor::view::layout::{Layout, Rect};

pub struct Choice {
    pub question: String,
    pub answers: Vec<Answer>,
}

const WIDTH: u16 = 66;

impl Choice {
    /// The question, wrapped to fit its box.
    pub fn lines(&self, area: Rect) -> Vec<String> {
        wrap(&self.question, area.width.saturating_sub(4))
    }

    pub fn area(&self, layout: &Layout) -> Rect {
        let lines = self.lines(layout.popup(WIDTH, 0)).len().min(100) as u16;
        layout.dialog(WIDTH, lines + 4)
    }

    pub fn act(&self, action: PromptAction) -> PromptOutcome {
        let is_given = |answer: &&Answer| match action {
            PromptAction::Line(LineEdit::Type(letter)) => answer.key == letter.to_ascii_lowercase(),
            _ => answer.takes_enter && action == PromptAction::Accept,
        };
        self.answers.iter().find(is_given).map_or(PromptOutcome::StaysOpen, |answer| {
            answer.value.clone().map_or(PromptOutcome::Closes, PromptOutcome::Answers)
        })
    }
}
