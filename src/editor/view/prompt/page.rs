//! A page to read, such as help or a list of warnings.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::action::{PromptAction, PromptOutcome};
use super::line::LineEdit;
use crate::document::command::Line;
use crate::editor::view::layout::{Layout, Rect};

pub struct Page {
    pub title: String,
    /// The first row on the screen.
    pub first: usize,
    lines: Vec<Line>,
}

const WIDTH: u16 = 104;

impl Page {
    /// The columns that an entry's key has.
    pub const KEY_WIDTH: u16 = 20;

    pub fn new(title: String, lines: Vec<Line>) -> Self {
        Self { title, first: 0, lines }
    }

    /// Its lines, wrapped to fit a box.
    pub fn rows(&self, area: Rect) -> Vec<Line> {
        let width = area.width.saturating_sub(4);
        let wrapped = |line: &Line| match line {
            Line::Heading(_) => vec![line.clone()],
            Line::Text(text) => wrap(text, width).into_iter().map(Line::Text).collect(),
            Line::Entry(key, text) => {
                let (keys, texts) = (wrap(key, Self::KEY_WIDTH - 1), wrap(text, width.saturating_sub(Self::KEY_WIDTH)));
                let part = |parts: &[String], row: usize| parts.get(row).cloned().unwrap_or_default();
                (0..keys.len().max(texts.len())).map(|row| Line::Entry(part(&keys, row), part(&texts, row))).collect()
            }
        };
        self.lines.iter().flat_map(wrapped).collect()
    }

    pub fn area(&self, layout: &Layout) -> Rect {
        let rows = self.rows(layout.popup(WIDTH, 0)).len().min(60) as u16;
        layout.popup(WIDTH, rows + 2)
    }

    pub fn scroll(&mut self, area: Rect) {
        self.first = self.first.min(self.rows(area).len().saturating_sub(area.inner().height.into()));
    }

    pub fn act(&mut self, action: PromptAction, layout: &Layout) -> PromptOutcome {
        let page = self.area(layout).inner().height;
        self.first = match action {
            PromptAction::Accept | PromptAction::Line(LineEdit::Type('q')) => return PromptOutcome::Closes,
            PromptAction::Line(LineEdit::Start) => 0,
            PromptAction::Line(LineEdit::End) => usize::MAX,
            PromptAction::Line(LineEdit::Type(' ')) => self.first.saturating_add(page.into()),
            _ => self.first.saturating_add_signed(action.rows(page).unwrap_or(0)),
        };
        PromptOutcome::StaysOpen
    }
}

/// Breaks text into lines of at most `width` columns, between words where it can.
pub fn wrap(text: &str, width: u16) -> Vec<String> {
    let width = usize::from(width.max(2));
    let mut lines = Vec::new();
    for mut rest in text.split('\n') {
        while rest.width() > width {
            let mut used = 0;
            let overflows = |(_, letter): &(usize, char)| {
                used += letter.width().unwrap_or(1);
                used > width
            };
            let Some((end, letter)) = rest.char_indices().find(overflows).filter(|(end, _)| *end > 0) else { break };
            let space = rest[..end + letter.len_utf8()].rfind(' ').filter(|space| *space > 0);
            let (line, later) = rest.split_at(space.unwrap_or(end));
            lines.push(line.to_owned());
            rest = later.trim_start();
        }
        lines.push(rest.to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_wraps_between_words_and_inside_one_that_is_too_long() {
        assert_eq!(wrap("one two three\n\n日本語日本語", 7), ["one two", "three", "", "日本語", "日本語"]);
    }
}
