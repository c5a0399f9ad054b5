//! Asks for a line of text, or for a file's name with completion.

use std::path::PathBuf;

use unicode_width::UnicodeWidthStr;

use super::{LineInput, Prompt, Stroke, paths};
use crate::editor::{Editor, Layout, Outcome, Rect};

type Accept = Box<dyn Fn(&mut Editor, &str) -> Outcome>;

pub struct TextPrompt {
    pub title: String,
    pub line: LineInput,
    /// The names in the typed folder that begin as typed. A folder's ends in a separator.
    pub completions: Vec<String>,
    pub highlighted: Option<usize>,
    /// The kinds of file to offer, if it asks for one.
    extensions: Option<Vec<&'static str>>,
    accept: Accept,
}

const MOST_COMPLETIONS_SHOWN: usize = 12;

impl Editor {
    /// If `accept` fails, the prompt stays open with what was typed.
    pub(in crate::editor) fn ask_text(
        &mut self,
        title: impl Into<String>,
        initial: impl AsRef<str>,
        accept: impl Fn(&mut Editor, &str) -> Outcome + 'static,
    ) -> Outcome {
        TextPrompt::new(title.into(), initial.as_ref(), None, Box::new(accept)).open(self);
        self.release_keys();
        Ok(())
    }

    pub(in crate::editor) fn ask_path(
        &mut self,
        title: impl Into<String>,
        initial: impl AsRef<str>,
        extensions: &[&'static str],
        accept: impl Fn(&mut Editor, PathBuf) -> Outcome + 'static,
    ) -> Outcome {
        let accept = move |editor: &mut Editor, text: &str| match text {
            "" => Err("Type the name of a file".to_owned()),
            _ => accept(editor, paths::expand(text)),
        };
        TextPrompt::new(title.into(), initial.as_ref(), Some(extensions.into()), Box::new(accept)).open(self);
        self.release_keys();
        Ok(())
    }
}

impl TextPrompt {
    fn new(title: String, initial: &str, extensions: Option<Vec<&'static str>>, accept: Accept) -> Self {
        let is_folder = extensions.is_some() && initial.ends_with(std::path::is_separator);
        let line = if is_folder { LineInput::holding(initial) } else { LineInput::suggesting(initial) };
        Self { title, line, completions: Vec::new(), highlighted: None, extensions, accept }
    }

    pub fn completes(&self) -> bool {
        self.extensions.is_some()
    }

    pub(super) fn area(&self, layout: &Layout) -> Rect {
        if !self.completes() {
            return layout.dialog((self.title.width().clamp(44, 200) + 8) as u16, 3);
        }
        let list = self.completions.len().min(MOST_COMPLETIONS_SHOWN) as u16;
        layout.popup(76, 3 + list + u16::from(list > 0))
    }

    pub(super) fn strike(mut self, editor: &mut Editor, stroke: Stroke) {
        if let Some(rows) = stroke.rows(MOST_COMPLETIONS_SHOWN as u16) {
            let moved = self.highlighted.map_or(rows - 1, |index| index as isize + rows);
            let last = self.completions.len().checked_sub(1);
            self.highlighted = usize::try_from(moved).ok().zip(last).map(|(index, last)| index.min(last));
            editor.prompt = Some(Prompt::Text(self));
            return;
        }
        match stroke {
            Stroke::Accept => return self.enter(editor),
            Stroke::Line(change) => self.line.change(change),
            _ => self.complete(),
        }
        self.open(editor);
    }

    pub(super) fn paste(mut self, editor: &mut Editor, text: &str) {
        self.line.insert(text);
        self.open(editor);
    }

    fn open(mut self, editor: &mut Editor) {
        if let Some(extensions) = &self.extensions {
            self.completions = paths::completions(self.line.text(), extensions);
        }
        self.highlighted = None;
        editor.prompt = Some(Prompt::Text(self));
    }

    fn complete(&mut self) {
        let chosen = self.highlighted.map_or(&self.completions[..], |index| &self.completions[index..=index]);
        if let Some(text) = paths::completed(self.line.text(), chosen) {
            self.line = LineInput::holding(&text);
        }
    }

    fn enter(mut self, editor: &mut Editor) {
        if self.highlighted.is_some() {
            self.complete();
        }
        let text = self.line.text().trim().to_owned();
        if self.completes() && paths::expand(&text).is_dir() {
            let folder = text.trim_end_matches(std::path::is_separator);
            self.line = LineInput::holding(&format!("{folder}{}", std::path::MAIN_SEPARATOR));
            return self.open(editor);
        }
        if let Err(cause) = (self.accept)(editor, &text) {
            editor.fail(cause);
            self.open(editor);
        }
    }
}
