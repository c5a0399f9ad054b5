//! Asks a question that one key answers.

use super::line::Change;
use super::{Prompt, Stroke, wrap};
use crate::editor::{Editor, Layout, Outcome, Rect};

pub struct Choice {
    pub question: String,
    pub answers: Vec<Answer>,
}

pub struct Answer {
    pub key: char,
    pub label: &'static str,
    pub takes_enter: bool,
    run: Box<dyn Fn(&mut Editor) -> Outcome>,
}

const WIDTH: u16 = 66;

impl Answer {
    pub fn new(key: char, label: &'static str, run: impl Fn(&mut Editor) -> Outcome + 'static) -> Self {
        Self { key, label, takes_enter: false, run: Box::new(run) }
    }

    /// Makes it the answer that Enter gives too.
    pub fn or_enter(self) -> Self {
        Self { takes_enter: true, ..self }
    }
}

impl Editor {
    /// It can always be cancelled.
    pub(in crate::editor) fn ask_choice(&mut self, question: impl Into<String>, answers: Vec<Answer>) -> Outcome {
        self.open_prompt(Prompt::Choice(Choice { question: question.into(), answers }))
    }

    pub(in crate::editor) fn confirm(
        &mut self,
        question: impl Into<String>,
        yes: impl Fn(&mut Editor) -> Outcome + 'static,
    ) -> Outcome {
        self.ask_choice(question, vec![Answer::new('y', "yes", yes), Answer::new('n', "no", |_| Ok(()))])
    }
}

impl Choice {
    /// The question, wrapped to fit its box.
    pub fn lines(&self, area: Rect) -> Vec<String> {
        wrap(&self.question, area.width.saturating_sub(4))
    }

    pub(super) fn area(&self, layout: &Layout) -> Rect {
        let lines = self.lines(layout.popup(WIDTH, 0)).len().min(100) as u16;
        layout.dialog(WIDTH, lines + 4)
    }

    pub(super) fn strike(self, editor: &mut Editor, stroke: Stroke) {
        let is_given = |answer: &&Answer| match stroke {
            Stroke::Line(Change::Type(letter)) => answer.key == letter.to_ascii_lowercase(),
            _ => answer.takes_enter && stroke == Stroke::Accept,
        };
        match self.answers.iter().find(is_given) {
            Some(answer) => {
                let outcome = (answer.run)(editor);
                editor.show_outcome(outcome);
            }
            None => editor.prompt = Some(Prompt::Choice(self)),
        }
    }
}
