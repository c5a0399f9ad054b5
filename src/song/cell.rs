//! A cell: what one track holds in one row.

use super::{Effect, EffectKind, Key, Locks, Note};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    pub note: Option<Note>,
    /// A position in the song's instruments, so 0 is written `01`. A track that has had none plays the first.
    pub instrument: Option<u8>,
    /// 0 to [`Cell::FULL_VELOCITY`]. With no note, it sets the level of the note that is sounding.
    pub velocity: Option<u8>,
    /// By column.
    pub effects: Vec<Option<Effect>>,
    /// Only a cell that strikes a note has any.
    pub locks: Locks,
}

impl Cell {
    pub const FULL_VELOCITY: u8 = 0x7F;

    pub fn is_empty(&self) -> bool {
        self.note.is_none() && self.instrument.is_none() && self.velocity.is_none() && self.effects().next().is_none()
    }

    /// How late it plays, as a share of its row.
    pub fn delay(&self) -> f64 {
        let delay = self.effects().filter(|effect| effect.kind == EffectKind::Delay).last();
        delay.map_or(0.0, |effect| f64::from(effect.value) / 256.0)
    }

    /// The key that it strikes.
    pub fn key(&self) -> Option<Key> {
        match self.note? {
            Note::On(key) => Some(key),
            Note::Off => None,
        }
    }

    /// The effects that are there, left to right.
    pub fn effects(&self) -> impl Iterator<Item = Effect> + '_ {
        self.effects.iter().flatten().copied()
    }
}
