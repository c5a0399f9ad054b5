//! Cells and targets refer to other parts by position, which edits shift. A merge compares them by id.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::hash::Hash;

use crate::song::{
    Cell, Effect, EffectKind, EntryId, GraphRef, InstrumentId, Locks, Note, Port, Song, Target, TrackId,
};

/// The ids of one list, in order.
pub struct Ids<Id> {
    list: Vec<Id>,
    /// Most merges never need it.
    positions: OnceCell<HashMap<Id, usize>>,
}

/// What each number in a song's cells stands for.
#[derive(PartialEq)]
pub struct Numbering {
    pub tracks: Ids<TrackId>,
    pub instruments: Ids<InstrumentId>,
    pub entries: Ids<EntryId>,
    /// Of each track.
    pub effect_columns: Vec<usize>,
}

#[derive(PartialEq)]
pub struct CellById {
    note: Option<Note>,
    instrument: Option<InstrumentId>,
    velocity: Option<u8>,
    effects: Vec<Option<EffectById>>,
    locks: Locks,
}

#[derive(PartialEq)]
enum EffectById {
    Jump(EntryId),
    /// By so many entries.
    JumpPastEnd(usize),
    Other(Effect),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TargetById<'a> {
    /// `None` for the mix.
    instrument: Option<InstrumentId>,
    in_effects: bool,
    within: &'a [String],
    port: &'a Port,
}

impl<Id: Copy + Eq + Hash> Ids<Id> {
    pub fn of(ids: impl Iterator<Item = Id>) -> Self {
        Self { list: ids.collect(), positions: OnceCell::new() }
    }

    pub fn position(&self, id: Id) -> Option<usize> {
        self.positions.get_or_init(|| self.list.iter().copied().zip(0..).collect()).get(&id).copied()
    }
}

impl<Id: PartialEq> PartialEq for Ids<Id> {
    fn eq(&self, other: &Self) -> bool {
        self.list == other.list
    }
}

impl Numbering {
    pub fn of(song: &Song) -> Self {
        Self {
            tracks: Ids::of(song.tracks.iter().map(|track| track.id)),
            instruments: Ids::of(song.instruments.iter().map(|instrument| instrument.id)),
            entries: Ids::of(song.order.iter().map(|entry| entry.id)),
            effect_columns: song.tracks.iter().map(|track| track.effect_columns).collect(),
        }
    }

    /// The position of the track, and the cell in these numbers. `None` if what it needs is not there.
    pub fn cell(&self, track: TrackId, cell: &CellById) -> Option<(usize, Cell)> {
        let jump = |position: usize| {
            let value = u32::try_from(position).ok().filter(|value| *value <= EffectKind::Jump.max_value())?;
            Some(Effect { kind: EffectKind::Jump, value })
        };
        let effect = |effect: &EffectById| match *effect {
            EffectById::Jump(entry) => jump(self.entries.position(entry)?),
            EffectById::JumpPastEnd(by) => {
                let (end, last) = (self.entries.list.len(), EffectKind::Jump.max_value() as usize);
                jump((end + by).min(last).max(end))
            }
            EffectById::Other(effect) => Some(effect),
        };
        let track = self.tracks.position(track).filter(|track| cell.effects.len() <= self.effect_columns[*track])?;
        let instrument = try_map(cell.instrument, |id| u8::try_from(self.instruments.position(id)?).ok())?;
        let effects = cell.effects.iter().map(|column| try_map(column.as_ref(), effect)).collect::<Option<_>>()?;
        Some((track, Cell { note: cell.note, instrument, velocity: cell.velocity, effects, locks: cell.locks.clone() }))
    }
}

/// Gives `Some(None)` for `None`, and `None` if `convert` fails.
pub fn try_map<T, U>(item: Option<T>, convert: impl FnOnce(T) -> Option<U>) -> Option<Option<U>> {
    item.map_or(Some(None), |item| convert(item).map(Some))
}

impl CellById {
    pub fn of(cell: &Cell, song: &Song) -> Self {
        let effect = |effect: Effect| match (effect.kind, song.order.get(effect.value as usize)) {
            (EffectKind::Jump, Some(entry)) => EffectById::Jump(entry.id),
            (EffectKind::Jump, None) => EffectById::JumpPastEnd(effect.value as usize - song.order.len()),
            _ => EffectById::Other(effect),
        };
        Self {
            note: cell.note,
            locks: cell.locks.clone(),
            instrument: cell.instrument.map(|position| song.instruments[usize::from(position)].id),
            velocity: cell.velocity,
            effects: cell.effects.iter().map(|column| column.map(effect)).collect(),
        }
    }
}

impl<'a> TargetById<'a> {
    pub fn of(target: &'a Target, song: &Song) -> Self {
        let instrument = match target.graph {
            GraphRef::Voice(position) | GraphRef::Effects(position) => Some(song.instruments[position].id),
            GraphRef::Mix => None,
        };
        let in_effects = matches!(target.graph, GraphRef::Effects(_));
        Self { instrument, in_effects, within: &target.within, port: &target.port }
    }

    /// `None` if the song lacks that input.
    pub fn in_song(&self, song: &Song) -> Option<Target> {
        let graph = match self.instrument {
            None => GraphRef::Mix,
            Some(id) if self.in_effects => GraphRef::Effects(song.position_of(id)?),
            Some(id) => GraphRef::Voice(song.position_of(id)?),
        };
        Some(Target { graph, within: self.within.to_vec(), port: self.port.clone() })
            .filter(|it| it.input(song).is_some())
    }
}
