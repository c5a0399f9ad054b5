//! YAML as a tree of text with line numbers, and a [`Checker`] that collects what is wrong with one.
//!
//! Every scalar stays the text that was written, so `no` and `1999` are as good a title as any.

mod checker;
mod parse;
mod quote;
mod scan;

pub use checker::{Checker, Fields};
pub use quote::scalar;
pub use scan::{Comment, comments, strip_comment};

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// Where it starts, from 1. For a block of text, that is its first line of content.
    pub line: u32,
    pub column: u32,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    List(Vec<Node>),
    /// In file order, repeated keys included.
    Map(Vec<MapEntry>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct MapEntry {
    pub key: String,
    /// The key's.
    pub line: u32,
    pub value: Node,
}

impl Node {
    pub fn as_text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Whether nothing was written, which stands for an empty list or map too.
    pub fn is_blank(&self) -> bool {
        matches!(self.as_text(), Some("" | "~" | "null"))
    }

    /// The value of a key in a map, in any letter case.
    pub fn get(&self, key: &str) -> Option<&Node> {
        match &self.value {
            Value::Map(entries) => {
                entries.iter().find(|entry| entry.key.eq_ignore_ascii_case(key)).map(|entry| &entry.value)
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests;
