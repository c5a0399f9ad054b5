//! Where the tracks, order entries and instruments of one song stand in the next.

use crate::engine::Position;
use crate::song::edit::Site;
use crate::song::{EntryId, GraphRef, InstrumentId, PartId, Song};

pub struct Moves<'a> {
    pub old: &'a Song,
    pub new: &'a Song,
}

impl Moves<'_> {
    /// `None` if it has been removed.
    pub fn of<Id: PartId>(&self, position: usize) -> Option<usize> {
        let id = Id::all(self.old).nth(position)?;
        if Id::all(self.new).nth(position) == Some(id) { Some(position) } else { self.new.position_of(id) }
    }

    /// From one that has been removed, a cursor goes to the next. The result may lie past the end.
    pub fn nearest<Id: PartId>(&self, position: usize) -> usize {
        let after_last = || Some(self.of::<Id>(position.checked_sub(1)?)? + 1);
        self.of::<Id>(position).or_else(|| self.of::<Id>(position + 1)).or_else(after_last).unwrap_or(position)
    }

    pub fn position(&self, at: Position) -> Option<Position> {
        Some(Position { order: self.of::<EntryId>(at.order)?, ..at })
    }

    /// Follows a graph to its instrument's new number, and through renamed nested patches.
    pub fn site(&self, site: &Site) -> Option<Site> {
        let (mut old, mut new) = (
            Site::top(site.graph),
            Site::top(match site.graph {
                GraphRef::Voice(index) => GraphRef::Voice(self.of::<InstrumentId>(index)?),
                GraphRef::Effects(index) => GraphRef::Effects(self.of::<InstrumentId>(index)?),
                GraphRef::Mix => GraphRef::Mix,
            }),
        );
        for name in &site.within {
            (old, new) = (old.inside(name), new.inside(&self.module_name(&old, &new, name)));
        }
        Some(new)
    }

    /// Modules have no ids. One counts as renamed if a new name stands in its place in the list.
    pub fn module_name(&self, old: &Site, new: &Site, name: &str) -> String {
        let renamed = || {
            let (old, new) = (old.graph(self.old).ok()?, new.graph(self.new).ok()?);
            let index = old.modules.iter().position(|module| module.name == name)?;
            let (before, now) = (&old.modules[index], new.modules.get(index)?);
            let is_new_name = new.module(name).is_none() && old.module(&now.name).is_none();
            (is_new_name && before.type_name() == now.type_name()).then(|| now.name.clone())
        };
        let instrument = || {
            let index = self.old.instrument_index(name).filter(|_| *old == Site::top(GraphRef::Mix))?;
            Some(self.new.instruments[self.of::<InstrumentId>(index)?].patch.name.clone())
        };
        renamed().or_else(instrument).unwrap_or_else(|| name.to_owned())
    }
}
