//! What to look for in a cell, and what to put in its place.

use crate::song::edit::Outcome;
use crate::song::{Cell, Effect, EffectKind, Key, Note};

/// A cell matches if it has all that is given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CellQuery {
    pub note: Option<NoteQuery>,
    pub instrument: Option<u8>,
    /// With no value, any will do.
    pub effect: Option<(EffectKind, Option<u32>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteQuery {
    Exactly(Note),
    /// So many semitones above a C.
    InAnyOctave(u8),
}

impl CellQuery {
    pub fn matches(&self, cell: &Cell) -> bool {
        let has_note = |query| match query {
            NoteQuery::Exactly(note) => cell.note == Some(note),
            NoteQuery::InAnyOctave(class) => cell.key().is_some_and(|key| key.pitch_class() == class),
        };
        self.note.is_none_or(has_note)
            && (self.instrument.is_none() || self.instrument == cell.instrument)
            && (self.effect.is_none() || cell.effects().any(|effect| self.matches_effect(effect)))
    }

    pub fn matches_effect(&self, effect: Effect) -> bool {
        self.effect.is_some_and(|(kind, value)| kind == effect.kind && value.is_none_or(|value| value == effect.value))
    }

    /// Writes what `new` gives into a cell that matches. If it gives nothing, the effect that was looked for goes, or
    /// else the note.
    pub fn replace(&self, new: &Self, cell: &mut Cell) -> Outcome {
        if *new == Self::default() {
            cell.effects.iter_mut().for_each(|column| _ = column.take_if(|effect| self.matches_effect(*effect)));
            if self.effect.is_none() {
                (cell.note, cell.instrument, cell.velocity) = (None, None, None);
            }
            return Ok(());
        }
        match (new.note, cell.key()) {
            (Some(NoteQuery::Exactly(Note::Off)), _) => {
                (cell.note, cell.instrument, cell.velocity) = (Some(Note::Off), None, None)
            }
            (Some(NoteQuery::Exactly(note)), _) => cell.note = Some(note),
            (Some(NoteQuery::InAnyOctave(class)), Some(key)) => cell.note = Some(Note::On(nearest(key, class)?)),
            _ => {}
        }
        cell.instrument = new.instrument.or(cell.instrument);
        new.effect.map_or(Ok(()), |(kind, value)| self.put_effect(kind, value, cell))
    }

    /// In place of the effect that was looked for, or else of one of its own kind, or else beside the others.
    fn put_effect(&self, kind: EffectKind, value: Option<u32>, cell: &mut Cell) -> Outcome {
        let is_replaced = |old: Effect| if self.effect.is_some() { self.matches_effect(old) } else { old.kind == kind };
        let given = value.map(|value| Effect { kind, value });
        let needs_digits = || format!("{} needs its digits, since it has none to take over", kind.info().code);
        if !cell.effects().any(is_replaced) {
            let full = "the cell has no free effect column";
            return Ok(cell.add_effect(given.ok_or_else(needs_digits)?).ok_or(full)?);
        }
        for old in cell.effects.iter_mut().flatten().filter(|old| is_replaced(**old)) {
            *old = given.or(old.with_kind(kind)).ok_or_else(needs_digits)?;
        }
        Ok(())
    }
}

/// The key of a pitch class that is nearest to another, so that a B becomes the C just above it.
fn nearest(key: Key, class: u8) -> Outcome<Key> {
    let interval = (i32::from(class) - i32::from(key.pitch_class()) + 5).rem_euclid(12) - 5;
    key.transposed(interval).ok_or_else(|| format!("{key} would go beyond the keyboard"))
}
