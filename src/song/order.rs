//! One entry of the order: a use of a pattern.

use std::sync::Arc;

use super::{EntryId, TrackSet};

#[derive(Clone, Debug)]
pub struct OrderEntry {
    pub id: EntryId,
    /// A position in the song's patterns.
    pub pattern: usize,
    /// The name of the section of the song that begins here.
    pub section: Option<Arc<str>>,
    /// The tracks whose blocks are muted here.
    pub muted: TrackSet,
}

impl OrderEntry {
    pub fn new(pattern: usize) -> Self {
        Self { id: EntryId::fresh(), pattern, section: None, muted: TrackSet::default() }
    }

    /// An order that plays these patterns.
    pub fn list(patterns: impl IntoIterator<Item = usize>) -> Vec<Self> {
        patterns.into_iter().map(Self::new).collect()
    }

    /// Whether it says no more than which pattern plays.
    pub fn is_plain(&self) -> bool {
        self.section.is_none() && self.muted.is_empty()
    }
}

impl PartialEq for OrderEntry {
    fn eq(&self, other: &Self) -> bool {
        let Self { id: _, pattern, section, muted } = self;
        (pattern, section, muted) == (&other.pattern, &other.section, &other.muted)
    }
}
