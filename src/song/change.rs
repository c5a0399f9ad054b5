//! What an edit has replaced. It copies what it touches and shares the rest, so comparing addresses finds that.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::pattern::Row;
use super::{Graph, Patch, Pattern, Song};

/// The parts that one version has and the other does not share, in order.
pub struct Replaced<Part> {
    pub new: Vec<Part>,
    pub old: Vec<Part>,
}

pub struct Change<'a> {
    pub patches: Replaced<&'a Patch>,
    pub mix: Replaced<&'a Graph>,
    pub patterns: Replaced<&'a Pattern>,
}

impl<'a> Change<'a> {
    /// With no `old` song, everything is new.
    pub fn between(old: Option<&'a Song>, new: &'a Song) -> Self {
        let instruments = Replaced::among(old.map_or(&[], |old| &old.instruments), &new.instruments, |it| &it.patch);
        let mix = |song: &'a Song| std::slice::from_ref(&song.mix);
        Self {
            patches: instruments.map(|instrument| &*instrument.patch),
            mix: Replaced::among(old.map_or(&[], mix), mix(new), |it| it).map(Arc::as_ref),
            patterns: Replaced::among(old.map_or(&[], |old| &old.patterns), &new.patterns, |it| it).map(Arc::as_ref),
        }
    }

    /// Those of its patches, and the mix.
    pub fn graphs(&self) -> Replaced<&'a Graph> {
        let graphs = |patches: &[&'a Patch], mix: &[&'a Graph]| {
            patches.iter().flat_map(|patch| [&patch.voice, &patch.effects]).chain(mix.iter().copied()).collect()
        };
        Replaced { new: graphs(&self.patches.new, &self.mix.new), old: graphs(&self.patches.old, &self.mix.old) }
    }

    /// Each new pattern, with the rows that it does not share with its old version.
    pub(super) fn new_rows(&self) -> impl Iterator<Item = (&'a Pattern, Vec<&'a (u32, Arc<Row>)>)> {
        let old: HashMap<_, _> = self.patterns.old.iter().map(|pattern| (pattern.id, &pattern.filled)).collect();
        self.patterns.new.iter().map(move |&pattern| {
            let old_rows = old.get(&pattern.id).map_or(&[][..], |rows| rows);
            (pattern, Replaced::among(old_rows, &pattern.filled, |(_, cells)| cells).new)
        })
    }
}

impl<'a, Item> Replaced<&'a Item> {
    fn among<Part>(old: &'a [Item], new: &'a [Item], part: impl Fn(&Item) -> &Arc<Part>) -> Self {
        // Most edits touch one place, and then nothing needs hashing.
        let address = |item: &Item| Arc::as_ptr(part(item));
        let is_shared = |(old, new): &(&Item, &Item)| address(old) == address(new);
        let start = old.iter().zip(new).take_while(is_shared).count();
        let (old, new) = (&old[start..], &new[start..]);
        let end = old.iter().rev().zip(new.iter().rev()).take_while(is_shared).count();
        let (old, new) = (&old[..old.len() - end], &new[..new.len() - end]);
        let unshared = |items: &'a [Item], others: &[Item]| {
            let mut others: HashSet<_> = others.iter().map(address).collect();
            // A part that is there once more than before counts as new.
            items.iter().filter(|item| !others.remove(&address(item))).collect()
        };
        Self { new: unshared(new, old), old: unshared(old, new) }
    }
}

impl<Part> Replaced<Part> {
    fn map<Other>(self, convert: impl Fn(Part) -> Other) -> Replaced<Other> {
        Replaced {
            new: self.new.into_iter().map(&convert).collect(),
            old: self.old.into_iter().map(&convert).collect(),
        }
    }

    /// Whether the new parts have the same keys as those that they replace.
    pub fn keeps<'a, Key: PartialEq>(&'a self, key: impl Fn(&'a Part) -> Key) -> bool {
        self.new.iter().map(&key).eq(self.old.iter().map(&key))
    }
}
