//! One entry of the order: a use of a pattern.

use super::EntryId;

#[derive(Clone, Copy, Debug)]
pub struct OrderEntry {
    pub id: EntryId,
    /// A position in the song's patterns.
    pub pattern: usize,
}

impl OrderEntry {
    pub fn new(pattern: usize) -> Self {
        Self { id: EntryId::fresh(), pattern }
    }

    /// An order that plays these patterns.
    pub fn list(patterns: impl IntoIterator<Item = usize>) -> Vec<Self> {
        patterns.into_iter().map(Self::new).collect()
    }
}

impl PartialEq for OrderEntry {
    fn eq(&self, other: &Self) -> bool {
        self.pattern == other.pattern
    }
}
