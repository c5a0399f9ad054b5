//! Writes songs and patches in their one saved form. What is at its default is left out.

mod breakpoints;
mod cache;
mod patch;
mod scenes;
mod song;
mod track_names;
mod tuning;

use std::fmt::{Display, Write};

pub use patch::patch_text;
pub use song::{SongWriter, song_text};

use self::cache::TextCache;

/// A list that would make a line longer than this gets a line for each item.
const LINE_WIDTH: usize = 100;
/// YAML looks no further than 1024 bytes for the colon after a key.
const LONGEST_PLAIN_KEY: usize = 1000;

/// YAML text, line by line.
#[derive(Default)]
struct YamlWriter {
    text: String,
    depth: usize,
    /// Whether the next line starts an item of a list.
    starts_item: bool,
    /// How many levels have been written as items of lists.
    listed_levels: usize,
    /// What the last write made, and what this one has used.
    earlier: TextCache,
    cache: TextCache,
}

impl YamlWriter {
    fn line(&mut self, line: impl Display) {
        self.text.extend(std::iter::repeat_n("  ", self.depth - usize::from(self.starts_item)));
        if std::mem::take(&mut self.starts_item) {
            self.text.push_str("- ");
        }
        _ = writeln!(self.text, "{line}");
    }

    fn entry(&mut self, key: &str, value: impl Display) {
        self.line(format_args!("{key}: {value}"));
    }

    fn blank(&mut self) {
        self.text.push('\n');
    }

    /// Writes `key:`, and what `body` writes beneath it.
    fn section(&mut self, key: &str, body: impl FnOnce(&mut Self)) {
        self.line(format_args!("{key}:"));
        self.indented(body);
    }

    /// Writes a map as an item of a list.
    fn item(&mut self, body: impl FnOnce(&mut Self)) {
        self.starts_item = true;
        self.indented(body);
    }

    fn indented(&mut self, body: impl FnOnce(&mut Self)) {
        self.depth += 1;
        body(self);
        self.depth -= 1;
    }

    /// Writes a list on one line if it is short.
    fn list(&mut self, key: &str, items: &[String]) {
        let line = flow_list(items);
        if 2 * self.depth + key.len() + line.len() <= LINE_WIDTH {
            self.entry(key, line);
        } else {
            self.long_list(key, items);
        }
    }

    /// Writes a map with a line for each entry, unless it has none.
    fn map(&mut self, key: &str, entries: &[(String, String)]) {
        if entries.is_empty() {
            return;
        }
        self.section(key, |writer| {
            for (key, value) in entries {
                if key.len() > LONGEST_PLAIN_KEY {
                    writer.line(format_args!("? {key}"));
                    writer.entry("", value);
                } else {
                    writer.entry(key, value);
                }
            }
        });
    }

    fn long_list(&mut self, key: &str, items: &[String]) {
        if items.is_empty() {
            return self.entry(key, "[]");
        }
        self.section(key, |writer| items.iter().for_each(|item| writer.line(format_args!("- {item}"))));
    }
}

fn flow_list(items: &[String]) -> String {
    format!("[{}]", items.join(", "))
}

fn flow_map(entries: &[(&str, String)]) -> String {
    let entries: Vec<_> = entries.iter().map(|(key, value)| format!("{key}: {value}")).collect();
    format!("{{ {} }}", entries.join(", "))
}
