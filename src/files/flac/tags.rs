//! A FLAC file's tags, which are Vorbis comments.

use crate::files::quoted;

const MOST_TAG_BYTES: usize = 10_000;
/// Words that people use, each with the name that players know.
const OTHER_NAMES: [(&str, &str); 3] = [("TRACK", "TRACKNUMBER"), ("DISC", "DISCNUMBER"), ("YEAR", "DATE")];

#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    name: String,
    text: String,
}

/// Each name comes once. One with no text is not written, but it keeps a default out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tags(Vec<Tag>);

impl Tag {
    pub fn new(name: &str, text: &str) -> Result<Self, String> {
        if name.trim().is_empty() || !name.bytes().all(|byte| (b' '..=b'}').contains(&byte) && byte != b'=') {
            return Err(format!("{} is no name for a tag; use plain letters, as in `artist`", quoted(name)));
        }
        if name.len() + text.len() > MOST_TAG_BYTES {
            return Err(format!("the tag {} is longer than {MOST_TAG_BYTES} bytes", quoted(name)));
        }
        Ok(Self { name: stored_name(name), text: text.trim().into() })
    }

    /// Reads `NAME=TEXT`.
    pub fn parse(tag: &str) -> Result<Self, String> {
        let parts = tag.split_once('=');
        let (name, text) = parts.ok_or_else(|| format!("{} is no tag; write it as in `artist=Me`", quoted(tag)))?;
        Self::new(name, text)
    }
}

impl Tags {
    pub fn set(&mut self, tag: Tag) {
        match self.0.iter_mut().find(|old| old.name == tag.name) {
            Some(old) => *old = tag,
            None => self.0.push(tag),
        }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|tag| tag.name == stored_name(name)).map(|tag| tag.text.as_str())
    }

    /// Whether none has any text.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|tag| tag.text.is_empty())
    }

    pub fn with_title(&self, title: String) -> Self {
        let title = Tag { name: stored_name("title"), text: title };
        let others = self.0.iter().filter(|tag| tag.name != title.name).cloned();
        Self(std::iter::once(title.clone()).chain(others).collect())
    }

    pub(super) fn comment_block(&self) -> Vec<u8> {
        let sized = |text: &str| [&(text.len() as u32).to_le_bytes(), text.as_bytes()].concat();
        let written = self.0.iter().filter(|tag| !tag.text.is_empty());
        let comments: Vec<_> = written.map(|Tag { name, text }| sized(&format!("{name}={text}"))).collect();
        let encoder = sized(concat!("Pintrack ", env!("CARGO_PKG_VERSION")));
        [encoder, (comments.len() as u32).to_le_bytes().into(), comments.concat()].concat()
    }
}

impl FromIterator<Tag> for Tags {
    fn from_iter<I: IntoIterator<Item = Tag>>(all: I) -> Self {
        let mut tags = Self::default();
        all.into_iter().for_each(|tag| tags.set(tag));
        tags
    }
}

fn stored_name(name: &str) -> String {
    let name = name.trim().to_ascii_uppercase();
    OTHER_NAMES.iter().find(|(word, _)| *word == name).map_or(name.clone(), |(_, known)| (*known).into())
}
