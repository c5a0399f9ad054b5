//! Asks for one entry of a list, which typing narrows.

use super::{LineInput, Prompt, Stroke, fuzzy};
use crate::editor::{Editor, Layout, Outcome, Rect, scrolled};

#[derive(Clone, Debug)]
pub struct Item {
    pub label: String,
    pub detail: String,
    /// Shown at the right edge, such as a key.
    pub tag: String,
    /// Whether it comes after all other matches, unless its whole label is typed.
    pub is_last_resort: bool,
}

type Callback<T> = Box<dyn Fn(&mut Editor, usize) -> T>;

pub struct Pick {
    pub title: String,
    pub query: LineInput,
    pub items: Vec<Item>,
    /// Positions in `items`, best first.
    pub matches: Vec<usize>,
    /// Positions in `matches`: the one under the cursor, and the first on the screen.
    pub cursor: usize,
    pub first: usize,
    preview: Callback<()>,
    accept: Callback<Outcome>,
}

/// The query and the rule beneath it.
const HEADER_ROWS: u16 = 2;

impl Item {
    pub fn new(label: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { label: label.into(), detail: detail.into(), tag: String::new(), is_last_resort: false }
    }

    pub fn tag(self, tag: impl Into<String>) -> Self {
        Self { tag: tag.into(), ..self }
    }
}

impl Editor {
    pub(in crate::editor) fn pick(
        &mut self,
        title: impl Into<String>,
        items: Vec<Item>,
        accept: impl Fn(&mut Editor, usize) -> Outcome + 'static,
    ) -> Outcome {
        self.pick_with_preview(title, items, 0, |_, _| {}, accept)
    }

    /// `preview` is called for each item that the cursor comes to, beginning with `start`.
    pub(in crate::editor) fn pick_with_preview(
        &mut self,
        title: impl Into<String>,
        items: Vec<Item>,
        start: usize,
        preview: impl Fn(&mut Editor, usize) + 'static,
        accept: impl Fn(&mut Editor, usize) -> Outcome + 'static,
    ) -> Outcome {
        let pick = Pick {
            title: title.into(),
            query: LineInput::default(),
            matches: (0..items.len()).collect(),
            cursor: start.min(items.len().saturating_sub(1)),
            first: 0,
            items,
            preview: Box::new(preview),
            accept: Box::new(accept),
        };
        self.release_keys();
        pick.stay_open(self, None);
        Ok(())
    }
}

impl Pick {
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

    pub(super) fn area(&self, layout: &Layout) -> Rect {
        layout.popup(104, self.matches.len().clamp(1, 24) as u16 + HEADER_ROWS + 2)
    }

    pub(super) fn scroll(&mut self, area: Rect) {
        self.first = scrolled(self.first, self.cursor, Self::list_area(area).height.into(), self.matches.len());
    }

    pub(super) fn strike(mut self, editor: &mut Editor, stroke: Stroke) {
        match stroke {
            Stroke::Accept => self.enter(editor),
            Stroke::Line(change) => self.retype(editor, |query| query.change(change)),
            _ => {
                let (before, page) = (self.chosen(), Self::list_area(self.area(&editor.layout())).height);
                // With nothing to complete, that key goes down.
                let rows = stroke.rows(page).unwrap_or(1);
                self.cursor = self.cursor.saturating_add_signed(rows).min(self.matches.len().saturating_sub(1));
                self.stay_open(editor, before);
            }
        }
    }

    pub(super) fn paste(self, editor: &mut Editor, text: &str) {
        self.retype(editor, |query| query.insert(text));
    }

    /// The first click goes to an item, and the second takes it.
    pub(super) fn click(mut self, editor: &mut Editor, area: Rect, y: u16) {
        let (before, list) = (self.chosen(), Self::list_area(area));
        if list.contains(list.x, y) {
            let clicked = self.first + usize::from(y - list.y);
            if clicked == self.cursor {
                return self.enter(editor);
            }
            self.cursor = clicked.min(self.matches.len().saturating_sub(1));
        }
        self.stay_open(editor, before);
    }

    fn retype(mut self, editor: &mut Editor, change: impl FnOnce(&mut LineInput)) {
        let (before, query) = (self.chosen(), self.query.text().to_owned());
        change(&mut self.query);
        if self.query.text() != query {
            self.matches = fuzzy::ranked(&self.items, self.query.text());
            self.cursor = 0;
        }
        self.stay_open(editor, before);
    }

    fn enter(self, editor: &mut Editor) {
        match self.chosen() {
            Some(index) => {
                let outcome = (self.accept)(editor, index);
                editor.show_outcome(outcome);
            }
            None => self.stay_open(editor, None),
        }
    }

    fn stay_open(self, editor: &mut Editor, previewed: Option<usize>) {
        if let Some(index) = self.chosen().filter(|index| Some(*index) != previewed) {
            (self.preview)(editor, index);
        }
        editor.prompt = Some(Prompt::Pick(self));
    }
}
