//! A list to pick from, which typing narrows.

use super::action::{PromptAction, PromptOutcome};
use super::fuzzy::ranked;
use super::line::{LineEdit, LineInput};
use crate::document::command::Item;
use crate::editor::view::layout::{Layout, Rect, scrolled};

pub struct Pick {
    pub title: String,
    pub query: LineInput,
    pub items: Vec<Item>,
    /// Positions in `items`, best first.
    pub matches: Vec<usize>,
    /// Positions in `matches`: the one under the cursor, and the first on the screen.
    pub cursor: usize,
    pub first: usize,
    pub ends_at_space: bool,
    has_preview: bool,
    /// The position in `items` of the one that was previewed last.
    previewed: Option<usize>,
}

/// The query and the rule beneath it.
const HEADER_ROWS: u16 = 2;

impl Pick {
    pub fn new(title: String, items: Vec<Item>, start: usize, has_preview: bool) -> Self {
        let (matches, cursor) = ((0..items.len()).collect(), start.min(items.len().saturating_sub(1)));
        Self {
            title,
            query: LineInput::default(),
            items,
            matches,
            cursor,
            first: 0,
            ends_at_space: false,
            has_preview,
            previewed: None,
        }
    }

    /// The position in `items` of the one under the cursor.
    pub fn chosen(&self) -> Option<usize> {
        self.matches.get(self.cursor).copied()
    }

    /// Where the items are listed in a box.
    pub fn list_area(area: Rect) -> Rect {
        let mut list = area.inner();
        list.cut_top(HEADER_ROWS);
        list
    }

    pub fn area(&self, layout: &Layout) -> Rect {
        layout.popup(104, self.matches.len().clamp(1, 24) as u16 + HEADER_ROWS + 2)
    }

    pub fn scroll(&mut self, area: Rect) {
        self.first = scrolled(self.first, self.cursor, Self::list_area(area).height.into(), self.matches.len());
    }

    /// The value under the cursor, once each time that the cursor comes to it.
    pub fn take_preview(&mut self) -> Option<String> {
        let chosen = self.chosen().filter(|_| self.has_preview)?;
        (self.previewed.replace(chosen) != Some(chosen)).then(|| self.items[chosen].value.clone())
    }

    pub fn act(&mut self, action: PromptAction, layout: &Layout) -> PromptOutcome {
        match action {
            PromptAction::Accept => return self.answer(),
            PromptAction::Line(LineEdit::Type(' ')) if self.ends_at_space => return self.answer(),
            PromptAction::Line(change) => self.retype(|query| query.change(change)),
            _ => {
                // With nothing to complete, that key goes down.
                let rows = action.rows(Self::list_area(self.area(layout)).height).unwrap_or(1);
                self.cursor = self.cursor.saturating_add_signed(rows).min(self.matches.len().saturating_sub(1));
            }
        }
        PromptOutcome::StaysOpen
    }

    /// The first click goes to an item, and the second takes it.
    pub fn click(&mut self, area: Rect, y: u16) -> PromptOutcome {
        let list = Self::list_area(area);
        if list.contains(list.x, y) {
            let clicked = self.first + usize::from(y - list.y);
            if clicked == self.cursor {
                return self.answer();
            }
            self.cursor = clicked.min(self.matches.len().saturating_sub(1));
        }
        PromptOutcome::StaysOpen
    }

    pub fn retype(&mut self, change: impl FnOnce(&mut LineInput)) {
        let query = self.query.text().to_owned();
        change(&mut self.query);
        if self.query.text() != query {
            (self.matches, self.cursor) = (ranked(&self.items, self.query.text()), 0);
        }
    }

    fn answer(&self) -> PromptOutcome {
        self.chosen().map_or(PromptOutcome::StaysOpen, |index| PromptOutcome::Answers(self.items[index].value.clone()))
    }
}
