//! A cell as its track plays it, and when in the row each of its actions falls.

use super::context::RowTicks;
use crate::engine::events::LockSetId;
use crate::song::{Cell, EFFECTS, Effect, EffectKind, Note};

/// The move of a control, its start, two steps of an arpeggio, twelve retriggers, a cut, a silence and a release.
pub const MOST_ACTIONS_A_CELL: usize = 19;

/// A value for some kinds of effect.
#[derive(Clone, Copy)]
pub struct EffectValues {
    /// A bit for each kind that has one.
    present: u64,
    values: [u32; EFFECTS.len()],
}

/// A cell, copied so that it outlives an edit of its pattern.
#[derive(Clone, Copy, Default)]
pub struct PreparedCell {
    pub note: Option<Note>,
    pub(super) instrument: Option<u8>,
    pub(super) velocity: Option<u8>,
    pub(super) locks: LockSetId,
    /// The values stay when the next cell comes, which is how 00 repeats the last.
    effects: EffectValues,
}

/// Something that a track does within a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TrackAction {
    Start,
    /// Goes so many keys above the note.
    Arpeggio(u32),
    Retrigger,
    Cut,
    Silence,
    Release,
}

impl Default for EffectValues {
    fn default() -> Self {
        const { assert!(EFFECTS.len() <= u64::BITS as usize) };
        Self { present: 0, values: [0; _] }
    }
}

impl PreparedCell {
    /// Becomes the track's next cell.
    pub fn replace(&mut self, cell: Option<&Cell>) {
        (self.note, self.instrument, self.velocity) =
            cell.map_or((None, None, None), |cell| (cell.note, cell.instrument, cell.velocity));
        self.locks = cell.map_or(LockSetId::NONE, |cell| LockSetId::of(&cell.locks));
        self.effects.present = 0;
        for effect in cell.into_iter().flat_map(Cell::effects) {
            self.effects.present |= 1 << effect.kind as usize;
            if !effect.repeats_last() {
                self.effects.values[effect.kind as usize] = effect.value;
            }
        }
    }

    /// Leaves only what it sets for the track's later notes, so that it neither strikes a note nor bends a tail.
    pub fn mute(&mut self) {
        (self.note, self.velocity) = (None, None);
        for info in &EFFECTS {
            let is_kept = info.code.starts_with('M')
                || matches!(info.kind, EffectKind::Pan | EffectKind::WaveShape | EffectKind::Delay);
            self.effects.present &= !(u64::from(!is_kept) << info.kind as usize);
        }
    }

    pub fn effect(&self, kind: EffectKind) -> Option<u32> {
        self.has(kind).then(|| self.effects.values[kind as usize])
    }

    pub(super) fn has(&self, kind: EffectKind) -> bool {
        self.effects.present >> kind as usize & 1 == 1
    }

    pub(super) fn has_effects(&self) -> bool {
        self.effects.present != 0
    }

    pub(super) fn nibbles(&self, kind: EffectKind) -> Option<(u32, u32)> {
        self.effect(kind).map(|value| Effect { kind, value }.nibbles())
    }

    /// The value of one effect less that of its opposite.
    pub(super) fn balance(&self, up: EffectKind, down: EffectKind) -> f32 {
        self.effect(up).unwrap_or(0) as f32 - self.effect(down).unwrap_or(0) as f32
    }

    /// How far into its row it plays.
    pub fn delay(&self) -> f64 {
        f64::from(self.effect(EffectKind::Delay).unwrap_or(0)) / 256.0
    }

    /// Calls `at` with each action and its share of the way through the row, not counting a held row's repeats.
    /// In a song with ticks, arpeggios and retriggers are left to those.
    pub fn actions(&self, has_ticks: bool, ticks: RowTicks, mut at: impl FnMut(f64, TrackAction)) {
        // 256ths of a row miss most ticks by a little.
        let snapped = |share: f64| {
            let on_tick = (share * f64::from(ticks.once)).round() / f64::from(ticks.once);
            if has_ticks && on_tick < 1.0 && (on_tick - share).abs() < 1.0 / 256.0 { on_tick } else { share }
        };
        let start = snapped(self.delay());
        at(start, TrackAction::Start);
        if !self.has_effects() {
            return;
        }
        let mut after = |share: f64, action| (start + share < 1.0).then(|| at(start + share, action));
        if let Some((second, third)) = self.nibbles(EffectKind::Arpeggio).filter(|_| !has_ticks) {
            after(1.0 / 3.0, TrackAction::Arpeggio(second));
            after(2.0 / 3.0, TrackAction::Arpeggio(third));
        }
        if let Some((_, every @ 1..)) = self.nibbles(EffectKind::Retrigger).filter(|_| !has_ticks) {
            let first = self.nibbles(EffectKind::RetriggerStart).map_or(0, |(_, twelfth)| twelfth);
            let first = if self.note.is_some() && first == 0 { every } else { first };
            for twelfth in (first..12).step_by(every as usize) {
                after(f64::from(twelfth) / 12.0, TrackAction::Retrigger);
            }
        }
        if let Some((_, parts)) = self.nibbles(EffectKind::Cut) {
            after(f64::from(parts) / f64::from(if has_ticks { ticks.once } else { 12 }), TrackAction::Cut);
        }
        if let Some(tick) = self.effect(EffectKind::Silence) {
            after(f64::from(tick) / f64::from(ticks.once), TrackAction::Silence);
        }
        if let Some(length) = self.effect(EffectKind::Length) {
            at(snapped(start + f64::from(length) / 256.0).min(1.0), TrackAction::Release);
        }
    }
}
