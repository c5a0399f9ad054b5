//! The columns of a cell.

use crate::song::{Cell, Effect, limits};

/// In order from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    #[default]
    Note,
    Instrument,
    Velocity,
    Effect(usize),
}

impl Field {
    pub const LAST: Self = Self::Effect(limits::EFFECT_COLUMNS - 1);

    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Note, Self::Instrument, Self::Velocity].into_iter().chain((0..limits::EFFECT_COLUMNS).map(Self::Effect))
    }

    /// What a script calls it.
    pub fn name(self) -> String {
        match self {
            Self::Note => "note".into(),
            Self::Instrument => "instrument".into(),
            Self::Velocity => "velocity".into(),
            Self::Effect(column) => format!("effect{}", column + 1),
        }
    }

    pub fn effect(self, cell: &Cell) -> Option<Effect> {
        match self {
            Self::Effect(column) => cell.effects.get(column).copied().flatten(),
            _ => None,
        }
    }

    /// As the grid shows it, if it is filled.
    pub fn text(self, cell: &Cell) -> Option<String> {
        match self {
            Self::Note => cell.note.map(|note| note.to_string()),
            Self::Instrument => cell.instrument.map(|index| format!("{:02X}", u32::from(index) + 1)),
            Self::Velocity => cell.velocity.map(|velocity| format!("{velocity:02X}")),
            Self::Effect(_) => self.effect(cell).map(|effect| effect.to_string()),
        }
    }

    pub fn copy(self, from: &Cell, to: &mut Cell) {
        match self {
            Self::Note => (to.note, to.locks) = (from.note, from.locks.clone()),
            Self::Instrument => to.instrument = from.instrument,
            Self::Velocity => to.velocity = from.velocity,
            Self::Effect(column) => set_effect(to, column, self.effect(from)),
        }
    }

    pub fn clear(self, cell: &mut Cell) {
        self.copy(&Cell::default(), cell);
    }
}

/// How many cells have each field.
#[derive(Clone, Copy, Default)]
pub struct FilledFields([i32; 3 + limits::EFFECT_COLUMNS]);

impl FilledFields {
    /// Counts a cell in (`by` is 1) or out (−1).
    pub fn count(&mut self, cell: &Cell, by: i32) {
        let filled = [cell.note.is_some(), cell.instrument.is_some(), cell.velocity.is_some()];
        let filled = filled.into_iter().chain(cell.effects.iter().map(Option::is_some));
        self.0.iter_mut().zip(filled).for_each(|(count, is_filled)| *count += by * i32::from(is_filled));
    }

    pub fn has(&self, field: Field) -> bool {
        Field::all().zip(self.0).any(|(other, count)| other == field && count > 0)
    }
}

pub fn set_effect(cell: &mut Cell, column: usize, effect: Option<Effect>) {
    if effect.is_some() && column >= cell.effects.len() {
        cell.effects.resize(column + 1, None);
    }
    if let Some(slot) = cell.effects.get_mut(column) {
        *slot = effect;
    }
}

/// Puts an effect over one of its kind, or else in the first free column. A value of 0 only removes.
pub fn place_effect(cell: &mut Cell, effect: Effect) {
    let own = cell.effects.iter().position(|slot| slot.is_some_and(|other| other.kind == effect.kind));
    let column = own.or_else(|| cell.effects.iter().position(Option::is_none)).unwrap_or(cell.effects.len());
    if column < limits::EFFECT_COLUMNS {
        set_effect(cell, column, (effect.value > 0).then_some(effect));
    }
}
