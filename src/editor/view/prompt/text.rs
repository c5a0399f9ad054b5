//! A line of text, or a file's name with completion.

use unicode_width::UnicodeWidthStr;

use super::action::{PromptAction, PromptOutcome};
use super::line::LineInput;
use super::paths::{completed, completions, expand};
use crate::editor::view::layout::{Layout, Rect};

pub struct TextPrompt {
    pub title: String,
    pub line: LineInput,
    /// The names in the typed folder that begin as typed. A folder's ends in a separator.
    pub completions: Vec<String>,
    pub highlighted: Option<usize>,
    /// The kinds of file to offer, if it asks for one.
    extensions: Option<Vec<&'static str>>,
}

const MOST_COMPLETIONS_SHOWN: usize = 12;

impl TextPrompt {
    pub fn new(title: String, suggestion: &str, extensions: Option<Vec<&'static str>>) -> Self {
        let is_folder = extensions.is_some() && suggestion.ends_with(std::path::is_separator);
        let line = if is_folder { LineInput::holding(suggestion) } else { LineInput::suggesting(suggestion) };
        let mut prompt = Self { title, line, completions: Vec::new(), highlighted: None, extensions };
        prompt.list_completions();
        prompt
    }

    pub fn completes(&self) -> bool {
        self.extensions.is_some()
    }

    pub fn area(&self, layout: &Layout) -> Rect {
        if !self.completes() {
            return layout.dialog((self.title.width().clamp(44, 200) + 8) as u16, 3);
        }
        let list = self.completions.len().min(MOST_COMPLETIONS_SHOWN) as u16;
        layout.popup(76, 3 + list + u16::from(list > 0))
    }

    pub fn act(&mut self, action: PromptAction) -> PromptOutcome {
        if let Some(rows) = action.rows(MOST_COMPLETIONS_SHOWN as u16) {
            let moved = self.highlighted.map_or(rows - 1, |index| index as isize + rows);
            let last = self.completions.len().checked_sub(1);
            self.highlighted = usize::try_from(moved).ok().zip(last).map(|(index, last)| index.min(last));
            return PromptOutcome::StaysOpen;
        }
        let mut outcome = PromptOutcome::StaysOpen;
        match action {
            PromptAction::Accept => outcome = self.enter(),
            PromptAction::Line(change) => self.line.change(change),
            _ => self.complete(),
        }
        self.list_completions();
        outcome
    }

    pub fn paste(&mut self, text: &str) {
        self.line.insert(text);
        self.list_completions();
    }

    fn list_completions(&mut self) {
        if let Some(extensions) = &self.extensions {
            self.completions = completions(self.line.text(), extensions);
        }
        self.highlighted = None;
    }

    fn complete(&mut self) {
        let chosen = self.highlighted.map_or(&self.completions[..], |index| &self.completions[index..=index]);
        if let Some(text) = completed(self.line.text(), chosen) {
            self.line = LineInput::holding(&text);
        }
    }

    /// A folder is entered, and anything else is the answer.
    fn enter(&mut self) -> PromptOutcome {
        if self.highlighted.is_some() {
            self.complete();
        }
        let text = self.line.text().trim().to_owned();
        if !self.completes() {
            return PromptOutcome::Answers(text);
        }
        let path = expand(&text);
        if !path.is_dir() {
            return PromptOutcome::Answers(path.to_string_lossy().into_owned());
        }
        let folder = text.trim_end_matches(std::path::is_separator);
        self.line = LineInput::holding(&format!("{folder}{}", std::path::MAIN_SEPARATOR));
        PromptOutcome::StaysOpen
    }
}
