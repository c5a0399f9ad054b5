//! A light pass over YAML's lines, for what the parser cannot do: it bounds size and nesting before
//! they cost anything, finds comments, and lifts out the grids, which are most of a song and slow to parse as YAML.

use std::collections::HashMap;

use crate::files::limits::{FAULTS, MEGABYTE, TEXT_BYTES, YAML_DEPTH, YAML_NODES};
use crate::files::text::normalize;

/// What the parser finds in the place of a grid.
pub(super) const LIFTED: &str = ".";

#[derive(Clone, Debug, PartialEq)]
pub struct Comment {
    pub line: u32,
    /// From the `#` on.
    pub text: String,
    /// Whether it has its line to itself.
    pub alone: bool,
}

#[derive(Default)]
pub(super) struct Scan {
    /// For the parser: the same lines, without comments and grids.
    pub text: String,
    /// Each grid's lines, without their indentation and comments, by the line of its header.
    pub grids: HashMap<u32, String>,
    /// The lines that end with `|` or `>`, in order.
    pub block_headers: Vec<u32>,
    pub faults: Vec<(u32, String)>,
    /// The lines that hold a control character, each with its first.
    unreadable: Vec<(u32, char)>,
    comments: Option<Vec<Comment>>,
    line: u32,
    /// Of `[` and `{`.
    depth: usize,
    /// Punctuation that starts a node.
    marks: usize,
    /// The open quote, and its line.
    quote: Option<(u8, u32)>,
    block: Option<TextBlock>,
}

#[derive(Clone, Copy)]
struct TextBlock {
    /// Of its key. Its text lies further in.
    indent: usize,
    is_grid: bool,
    /// The last line that has been read of it.
    line: u32,
}

/// The comments of a YAML file, those inside grids included.
pub fn comments(text: &str) -> Vec<Comment> {
    Scan { comments: Some(Vec::new()), ..Scan::default() }.run(text).comments.unwrap_or_default()
}

/// Splits a grid's line before its comment. A `#` starts one only after a space, so `C#4` is a note.
pub fn strip_comment(line: &str) -> (&str, &str) {
    let starts_comment = |at: &usize| line[..*at].chars().next_back().is_none_or(char::is_whitespace);
    line.split_at(line.match_indices('#').map(|(at, _)| at).find(starts_comment).unwrap_or(line.len()))
}

impl Scan {
    pub fn run(self, text: &str) -> Self {
        let mut scan = self.scan_lines(text);
        // They have one cause, and whatever else seems wrong may follow from the lines that were passed over.
        if let [(line, letter), others @ ..] = &scan.unreadable[..] {
            let more = if others.is_empty() { String::new() } else { format!("; {} lines hold one", others.len() + 1) };
            let cause = format!("a control character (U+{:04X}) has no place in a text file{more}", u32::from(*letter));
            scan.faults = vec![(*line, cause)];
        }
        scan
    }

    fn scan_lines(mut self, text: &str) -> Self {
        self.text.reserve(text.len() + 1);
        for line in normalize(text).lines() {
            self.line += 1;
            self.scan_line(line.trim_end_matches([' ', '\t']));
            self.text.push('\n');
            if self.depth > YAML_DEPTH {
                self.fault(too_deep());
            } else if self.marks > YAML_NODES {
                self.fault(too_many_nodes());
            } else if self.faults.len() < FAULTS {
                continue;
            }
            return self;
        }
        if let Some((_, line)) = self.quote {
            self.faults.push((line, "this quote is never closed".into()));
        }
        self
    }

    fn fault(&mut self, cause: String) {
        self.faults.push((self.line, cause));
    }

    fn scan_line(&mut self, line: &str) {
        let content = line.trim_start_matches([' ', '\t']);
        let indent = line.len() - line.trim_start_matches(' ').len();
        if let Some(letter) = content.chars().find(|&letter| is_unreadable(letter)) {
            self.unreadable.push((self.line, letter));
            return;
        }
        let block = self.block.filter(|block| indent > block.indent);
        let (code, comment) = match block {
            _ if content.is_empty() => return,
            Some(TextBlock { is_grid: false, .. }) => (line, ""),
            _ if content.starts_with('#') && self.quote.is_none() => ("", content),
            Some(block) => {
                // Rows may be ragged, as when their numbers are aligned on the right.
                let (row, comment) = strip_comment(content);
                self.lift_row(block, row.trim_end_matches([' ', '\t']));
                return self.keep_comment(comment, false);
            }
            None if line[indent..].starts_with('\t') && self.depth == 0 && self.quote.is_none() => {
                self.fault("a tab is used as indentation; YAML indents with spaces".into());
                return;
            }
            None => line.split_at(self.scan_code(line)),
        };
        self.text.push_str(code.trim_end_matches([' ', '\t']));
        self.keep_comment(comment, code.is_empty());
    }

    fn keep_comment(&mut self, comment: &str, alone: bool) {
        if let Some(comments) = self.comments.as_mut().filter(|_| !comment.is_empty()) {
            comments.push(Comment { line: self.line, text: comment.into(), alone });
        }
    }

    fn lift_row(&mut self, block: TextBlock, row: &str) {
        let Some(&header) = self.block_headers.last() else { return };
        let grid = self.grids.entry(header).or_insert_with(|| {
            self.text.extend(std::iter::repeat_n(' ', block.indent + 1));
            self.text.push_str(LIFTED);
            String::new()
        });
        grid.extend(std::iter::repeat_n('\n', (self.line - block.line - 1) as usize));
        grid.extend([row, "\n"]);
        self.block = Some(TextBlock { line: self.line, ..block });
    }

    /// Follows quotes, brackets and block headers along a line, and returns where its comment starts.
    fn scan_code(&mut self, line: &str) -> usize {
        let bytes = line.as_bytes();
        let ends_word = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
        self.block = None;
        let (mut at, mut between_nodes) = (0, true);
        let (mut node_start, mut key) = (0, 0..0);
        while let Some(&byte) = bytes.get(at).filter(|_| self.depth <= YAML_DEPTH) {
            match (self.quote, byte) {
                (Some((b'"', _)), b'\\') => at += 1,
                (Some((quote, _)), _) if byte == quote => (self.quote, between_nodes) = (None, true),
                (Some(_), _) | (None, b' ' | b'\t') => {}
                (None, b'#') if at == 0 || ends_word(at - 1) => return at,
                (None, b'"' | b'\'') if between_nodes => (self.quote, node_start) = (Some((byte, self.line)), at),
                (None, b'[' | b'{') if between_nodes || self.depth > 0 => {
                    (self.depth, self.marks, between_nodes) = (self.depth + 1, self.marks + 1, true);
                }
                (None, b']' | b'}') if self.depth > 0 => (self.depth, between_nodes) = (self.depth - 1, false),
                (None, b',') if self.depth > 0 => (self.marks, between_nodes) = (self.marks + 1, true),
                (None, b':') if ends_word(at + 1) || (between_nodes && self.depth > 0) => {
                    (self.marks, between_nodes, key) = (self.marks + 1, true, node_start..at);
                }
                (None, b'-' | b'?') if between_nodes && ends_word(at + 1) => {
                    (self.marks, key) = (self.marks + 1, at..at)
                }
                (None, b'&' | b'!') if between_nodes => {
                    at += bytes[at + 1..].iter().take_while(|byte| !b" \t,[]{}".contains(byte)).count();
                }
                (None, b'|' | b'>') if between_nodes && self.depth == 0 => {
                    let is_grid = line[key.clone()].trim_end().eq_ignore_ascii_case("grid");
                    self.block = Some(TextBlock { indent: key.start, is_grid, line: self.line });
                    self.block_headers.push(self.line);
                    between_nodes = false;
                }
                (None, _) if between_nodes => (node_start, between_nodes) = (at, false),
                (None, _) => {}
            }
            at += 1;
        }
        line.len()
    }
}

fn is_unreadable(letter: char) -> bool {
    (letter.is_control() && letter != '\t') || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}

pub(super) fn too_deep() -> String {
    format!("lists and maps are nested deeper than the limit of {YAML_DEPTH}")
}

pub(super) fn too_much_text() -> String {
    format!("the file's aliases expand to more than the limit of {} MB", TEXT_BYTES / MEGABYTE)
}

pub(super) fn too_many_nodes() -> String {
    format!("the file holds more than the limit of {YAML_NODES} keys and values, with its aliases expanded")
}
