//! One line of text being typed.

use crate::files::is_invisible;

/// Longer than any name or path, and short enough that a stray paste stays quick to draw.
const MOST_BYTES: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineEdit {
    Type(char),
    Left,
    Right,
    WordLeft,
    WordRight,
    Start,
    End,
    DeleteBack,
    Delete,
    DeleteWord,
    DeleteToStart,
    DeleteToEnd,
}

#[derive(Clone, Debug, Default)]
pub struct LineInput {
    text: String,
    /// In bytes.
    caret: usize,
    /// The text is a suggestion still, which typing replaces and an arrow key keeps.
    suggested: bool,
}

impl LineInput {
    pub fn suggesting(text: &str) -> Self {
        Self { suggested: !text.is_empty(), ..Self::holding(text) }
    }

    pub fn holding(text: &str) -> Self {
        Self { text: text.to_owned(), caret: text.len(), suggested: false }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text on either side of the caret.
    pub fn halves(&self) -> (&str, &str) {
        self.text.split_at(self.caret)
    }

    pub fn is_suggestion(&self) -> bool {
        self.suggested
    }

    /// Takes the first line of `text` that holds anything, without the marks that copied text brings along.
    pub fn insert(&mut self, text: &str) {
        if std::mem::take(&mut self.suggested) {
            *self = Self::default();
        }
        let line = text.split(['\n', '\r', '\u{2028}', '\u{2029}']).find(|line| !line.is_empty()).unwrap_or("");
        for letter in line.chars().filter(|letter| !letter.is_control() && !is_invisible(*letter)) {
            if self.text.len() >= MOST_BYTES {
                break;
            }
            self.text.insert(self.caret, letter);
            self.caret += letter.len_utf8();
        }
    }

    pub fn change(&mut self, change: LineEdit) {
        let (before, after) = self.halves();
        let previous = before.char_indices().next_back().map_or(0, |(index, _)| index);
        let next = self.caret + after.chars().next().map_or(0, char::len_utf8);
        let is_gap = |letter: char| !letter.is_alphanumeric();
        let word_start = before.trim_end_matches(is_gap).trim_end_matches(char::is_alphanumeric).len();
        let beyond_word = after.trim_start_matches(is_gap).trim_start_matches(char::is_alphanumeric).len();
        match change {
            LineEdit::Type(letter) => self.insert(letter.encode_utf8(&mut [0; 4])),
            LineEdit::Left => self.caret = previous,
            LineEdit::Right => self.caret = next,
            LineEdit::WordLeft => self.caret = word_start,
            LineEdit::WordRight => self.caret = self.text.len() - beyond_word,
            LineEdit::Start => self.caret = 0,
            LineEdit::End => self.caret = self.text.len(),
            LineEdit::DeleteBack => self.remove(previous, self.caret),
            LineEdit::Delete => self.remove(self.caret, next),
            LineEdit::DeleteWord => self.remove(word_start, self.caret),
            LineEdit::DeleteToStart => self.remove(0, self.caret),
            LineEdit::DeleteToEnd => self.remove(self.caret, self.text.len()),
        }
        self.suggested = false;
    }

    fn remove(&mut self, from: usize, to: usize) {
        self.text.replace_range(from..to, "");
        self.caret = from;
    }
}

#[cfg(test)]
mod tests {
    use super::LineEdit::*;
    use super::*;

    fn after(mut line: LineInput, changes: &[LineEdit]) -> String {
        changes.iter().for_each(|change| line.change(*change));
        line.text
    }

    #[test]
    fn typing_replaces_a_suggestion_unless_an_arrow_came_first() {
        assert_eq!(after(LineInput::suggesting("120"), &[Type('9'), Type('0')]), "90");
        assert_eq!(after(LineInput::suggesting("120"), &[Left, Type('9')]), "1290");
    }

    #[test]
    fn deleting_takes_whole_characters_and_words() {
        assert_eq!(after(LineInput::holding("né日"), &[Left, DeleteBack, Delete]), "n");
        assert_eq!(after(LineInput::holding("songs/old/"), &[DeleteWord]), "songs/");
        assert_eq!(after(LineInput::holding("/né/old"), &[Start, WordRight, DeleteToEnd]), "/né");
    }
}
