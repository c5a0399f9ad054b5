//! A prompt of any kind: a line of text, a question, a list to pick from, the sound browser, or a page to read.

use super::action::{PromptAction, PromptOutcome};
use super::choice::Choice;
use super::page::Page;
use super::pick::Pick;
use super::sound_browser::SoundBrowser;
use super::text::TextPrompt;
use crate::document::command::Question;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::layout::{Layout, Rect};

pub enum Prompt {
    Text(TextPrompt),
    Choice(Choice),
    Pick(Pick),
    Sounds(Box<SoundBrowser>),
    Page(Page),
}

impl From<Question> for Prompt {
    fn from(question: Question) -> Self {
        match question {
            Question::Text { title, suggestion } => Self::Text(TextPrompt::new(title, &suggestion, None)),
            Question::Path { title, suggestion, extensions } => {
                Self::Text(TextPrompt::new(title, &suggestion, Some(extensions)))
            }
            Question::List { title, items, start, has_preview, ends_at_space } => {
                let mut pick = Pick::new(title, items, start, has_preview);
                pick.ends_at_space = ends_at_space;
                Self::Pick(pick)
            }
            Question::Sound(question) => Self::Sounds(Box::new(SoundBrowser::new(question))),
            Question::Choice { text, answers } => Self::Choice(Choice { question: text, answers }),
        }
    }
}

impl Prompt {
    /// Its box, with the border.
    pub fn area(&self, layout: &Layout) -> Rect {
        match self {
            Self::Text(text) => text.area(layout),
            Self::Choice(choice) => choice.area(layout),
            Self::Pick(pick) => pick.area(layout),
            Self::Sounds(_) => SoundBrowser::area(layout),
            Self::Page(page) => page.area(layout),
        }
    }

    pub fn act(&mut self, action: PromptAction, layout: &Layout) -> PromptOutcome {
        match self {
            _ if action == PromptAction::Cancel => PromptOutcome::Closes,
            Self::Text(text) => text.act(action),
            Self::Choice(choice) => choice.act(action),
            Self::Pick(pick) => pick.act(action, layout),
            Self::Sounds(browser) => browser.act(action, layout),
            Self::Page(page) => page.act(action, layout),
        }
    }

    pub fn paste(&mut self, text: &str) {
        match self {
            Self::Text(prompt) => prompt.paste(text),
            Self::Pick(pick) => pick.retype(|query| query.insert(text)),
            Self::Sounds(browser) => browser.retype(|query| query.insert(text)),
            Self::Choice(_) | Self::Page(_) => {}
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, layout: &Layout) -> PromptOutcome {
        let area = self.area(layout);
        if let Some(rows) = mouse.action.scroll() {
            return self.act(PromptAction::Rows(rows), layout);
        }
        match (self, area.contains(mouse.x, mouse.y)) {
            _ if mouse.action != MouseAction::Press => PromptOutcome::StaysOpen,
            (Self::Pick(pick), true) => pick.click(area, mouse.y),
            (Self::Sounds(browser), true) => browser.click(area, (mouse.x, mouse.y)),
            (Self::Pick(_) | Self::Sounds(_) | Self::Page(_), false) => PromptOutcome::Closes,
            _ => PromptOutcome::StaysOpen,
        }
    }

    pub fn scroll(&mut self, layout: &Layout) {
        let area = self.area(layout);
        match self {
            Self::Pick(pick) => pick.scroll(area),
            Self::Sounds(browser) => browser.pick.scroll(area),
            Self::Page(page) => page.scroll(area),
            Self::Text(_) | Self::Choice(_) => {}
        }
    }
}
