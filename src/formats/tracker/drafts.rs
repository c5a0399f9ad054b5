//! Cells before they are settled.
//!
//! What a tracker's cell does may depend on what came before it, so each time that it is played gives a draft. A draft
//! keeps every spelling that would do there, and drafts merge if one spelling suits them all.

use crate::song::{Cell, Effect, EffectKind, Note, limits};

/// The ways in which an effect may be written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wanted {
    pub kind: EffectKind,
    pub value: Option<u32>,
    /// As 00, since the track remembers the value.
    pub may_repeat: bool,
    /// Not at all, since it changes nothing.
    pub may_omit: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub note: Option<Note>,
    pub instrument: Option<u8>,
    pub velocity: Option<u8>,
    pub effects: Vec<Wanted>,
    /// Whether it only shapes a note that cannot be heard, so that any other draft will do.
    pub is_idle: bool,
}

/// How a row leaves its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flow(pub Vec<(usize, Wanted)>);

#[derive(Clone, Debug, Default)]
pub struct RowDraft {
    /// With their tracks, in rising order.
    pub cells: Vec<(usize, Draft)>,
    /// `None` as long as a loop has overruled it.
    pub flow: Option<Flow>,
}

impl Wanted {
    pub fn exactly(kind: EffectKind, value: u32) -> Self {
        Self { kind, value: Some(value.min(kind.max_value())), may_repeat: false, may_omit: false }
    }

    /// For a setting that needs no effect if it `stands` at that value.
    pub fn setting(kind: EffectKind, value: u32, stands: bool) -> Self {
        Self { may_omit: stands, ..Self::exactly(kind, value) }
    }

    fn absent(kind: EffectKind) -> Self {
        Self { kind, value: None, may_repeat: false, may_omit: true }
    }

    fn merge(self, other: Self) -> Option<Self> {
        let merged = Self {
            kind: self.kind,
            value: self.value.filter(|_| self.value == other.value),
            may_repeat: self.may_repeat && other.may_repeat,
            may_omit: self.may_omit && other.may_omit,
        };
        (merged.value.is_some() || merged.may_repeat || merged.may_omit).then_some(merged)
    }

    fn effect(self) -> Option<Effect> {
        let value = if self.may_repeat { Some(0) } else { self.value.filter(|_| !self.may_omit) };
        Some(Effect { kind: self.kind, value: value? })
    }
}

fn merge_effects(ours: &[Wanted], theirs: &[Wanted]) -> Option<Vec<Wanted>> {
    let find = |list: &[Wanted], kind| list.iter().copied().find(|it| it.kind == kind);
    let only_theirs = theirs.iter().filter(|it| find(ours, it.kind).is_none());
    let of = |list, kind| find(list, kind).unwrap_or(Wanted::absent(kind));
    ours.iter().chain(only_theirs).map(|it| of(ours, it.kind).merge(of(theirs, it.kind))).collect()
}

impl Draft {
    pub fn is_empty(&self) -> bool {
        (self.note, self.instrument, self.velocity) == (None, None, None) && self.effects.is_empty()
    }

    pub fn has(&self, kind: EffectKind) -> bool {
        self.effects.iter().any(|it| it.kind == kind)
    }

    fn merge(&self, other: &Self) -> Option<Self> {
        if self == other || other.is_idle {
            return Some(self.clone());
        }
        if self.is_idle {
            return Some(other.clone());
        }
        let is_alike = (self.note, self.instrument, self.velocity) == (other.note, other.instrument, other.velocity);
        Some(Self { effects: merge_effects(&self.effects, &other.effects).filter(|_| is_alike)?, ..*self })
    }
}

impl Flow {
    fn merge(&self, other: &Self) -> Option<Self> {
        let effects = |flow: &Self| flow.0.iter().map(|(_, wanted)| *wanted).collect::<Vec<_>>();
        let track_of = |kind| self.0.iter().chain(&other.0).find(|it| it.1.kind == kind).map_or(0, |it| it.0);
        Some(Self(
            merge_effects(&effects(self), &effects(other))?.into_iter().map(|it| (track_of(it.kind), it)).collect(),
        ))
    }
}

impl RowDraft {
    /// Where they disagree it keeps its own, and it tells whether they agreed.
    pub fn merge(&self, other: &Self) -> (Self, bool) {
        let (mut agree, empty) = (true, Draft::default());
        let mut tracks: Vec<_> = self.cells.iter().chain(&other.cells).map(|(track, _)| *track).collect();
        tracks.sort_unstable();
        tracks.dedup();
        let merge_cell = |track: usize| {
            let [ours, theirs] = [self, other]
                .map(|row| row.cells.binary_search_by_key(&track, |it| it.0).map_or(&empty, |at| &row.cells[at].1));
            let merged = ours.merge(theirs);
            agree &= merged.is_some();
            (track, merged.unwrap_or_else(|| ours.clone()))
        };
        let cells = tracks.into_iter().map(merge_cell).collect();
        let flow = match (&self.flow, &other.flow) {
            (Some(ours), Some(theirs)) => {
                let merged = ours.merge(theirs);
                agree &= merged.is_some();
                merged.or_else(|| self.flow.clone())
            }
            (ours, theirs) => ours.clone().or_else(|| theirs.clone()),
        };
        (Self { cells, flow }, agree)
    }

    /// Each track's cell, in the shortest spelling.
    pub fn settle(&self) -> Vec<(usize, Cell)> {
        let cell = |Draft { note, instrument, velocity, effects, .. }: &Draft| {
            let effects = effects.iter().filter_map(|it| it.effect()).map(Some).take(limits::EFFECT_COLUMNS).collect();
            Cell { note: *note, instrument: *instrument, velocity: *velocity, effects, ..Cell::default() }
        };
        let mut cells: Vec<_> = self.cells.iter().map(|(track, draft)| (*track, cell(draft))).collect();
        for (track, effect) in self.flow.iter().flat_map(|flow| &flow.0).filter_map(|it| Some((it.0, it.1.effect()?))) {
            let at = cells.binary_search_by_key(&track, |it| it.0).unwrap_or_else(|at| {
                cells.insert(at, (track, Cell::default()));
                at
            });
            cells[at].1.effects.truncate(limits::EFFECT_COLUMNS - 1);
            cells[at].1.effects.push(Some(effect));
        }
        cells
    }
}
