//! Prompts that any command can open: a line of text, a question, a list to pick from, a page to read.

mod choice;
mod fuzzy;
mod keys;
mod line;
mod page;
mod paths;
mod pick;
mod text;

pub use choice::{Answer, Choice};
pub(super) use keys::COMMANDS;
pub use line::LineInput;
pub use page::{Line, Page, wrap};
pub use pick::{Item, Pick};
pub use text::TextPrompt;

use self::keys::Stroke;
use super::{Editor, Mouse, MouseAction, Outcome, Rect};

pub enum Prompt {
    Text(TextPrompt),
    Choice(Choice),
    Pick(Pick),
    Page(Page),
}

impl Editor {
    pub fn prompt(&self) -> Option<&Prompt> {
        self.prompt.as_ref()
    }

    /// The prompt's box, with its border.
    pub fn prompt_area(&self) -> Rect {
        let layout = self.layout();
        match &self.prompt {
            Some(Prompt::Text(text)) => text.area(&layout),
            Some(Prompt::Choice(choice)) => choice.area(&layout),
            Some(Prompt::Pick(pick)) => pick.area(&layout),
            Some(Prompt::Page(page)) => page.area(&layout),
            None => Rect::default(),
        }
    }

    pub(super) fn open_prompt(&mut self, prompt: Prompt) -> Outcome {
        self.release_keys();
        self.prompt = Some(prompt);
        Ok(())
    }

    pub(super) fn prompt_paste(&mut self, text: &str) {
        match self.prompt.take() {
            Some(Prompt::Text(prompt)) => prompt.paste(self, text),
            Some(Prompt::Pick(pick)) => pick.paste(self, text),
            other => self.prompt = other,
        }
    }

    pub(super) fn prompt_mouse(&mut self, mouse: Mouse) {
        let area = self.prompt_area();
        if let Some(rows) = mouse.action.scroll() {
            return self.pass_to_prompt(Stroke::Rows(if rows < 0 { -1 } else { 1 }));
        }
        if mouse.action == MouseAction::Press {
            match self.prompt.take() {
                Some(Prompt::Pick(pick)) if area.contains(mouse.x, mouse.y) => pick.click(self, area, mouse.y),
                Some(Prompt::Pick(_) | Prompt::Page(_)) if !area.contains(mouse.x, mouse.y) => {}
                other => self.prompt = other,
            }
        }
    }

    pub(super) fn scroll_prompt(&mut self) {
        let area = self.prompt_area();
        match &mut self.prompt {
            Some(Prompt::Pick(pick)) => pick.scroll(area),
            Some(Prompt::Page(page)) => page.scroll(area),
            _ => {}
        }
    }
}
