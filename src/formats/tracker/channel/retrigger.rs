//! Retriggers. Each tracker counts its own way to the next strike, while Pintrack counts within the row.

use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::{Column, Family, Note};
use crate::song::Effect;
use crate::song::EffectKind::{Retrigger, RetriggerStart};

impl CellTranslator<'_> {
    /// `E9x`, which also restarts the envelopes. FastTracker 2 does not strike on the row's first tick.
    pub fn retrigger_in_row(&mut self, every: u8) {
        self.strike_again(every, if self.family() == Family::Xm { every.into() } else { 0 }, false);
    }

    /// `Rxy` and `Qxy`, whose count runs on from row to row.
    pub fn retrigger(&mut self, digits: u8) {
        let family = self.family();
        let digits = if family == Family::Xm {
            self.recall_each(Memory::Retrigger, digits)
        } else {
            self.recall(Memory::Retrigger, digits)
        };
        let (every, has_note) = (u32::from(digits & 0xF).max(1), matches!(self.cell.note, Some(Note::On(_))));
        let counted = self.channel.retrigger_count;
        let first = match family {
            Family::It if has_note => every,
            Family::It => counted.saturating_sub(1),
            Family::Xm => {
                let counted = if self.cell.instrument != 0 { 1 } else { counted };
                let waits = matches!(self.cell.column, Some(Column::Volume(1..)));
                (every + u32::from(waits)).saturating_sub(counted).max((waits || has_note).into())
            }
            _ if has_note || counted == 0 => every,
            _ => (every - counted % every) % every,
        };
        // Impulse Tracker counts down to the next strike, and the others up from the last.
        let (_, ticks) = self.step.timing.ticks();
        let next = first + ticks.saturating_sub(first).next_multiple_of(every) - ticks;
        self.channel.retrigger_count = if family == Family::It { next + 1 } else { every.saturating_sub(next) };
        // It also leaves a sample that has ended.
        if family != Family::It || self.playing().is_some() {
            // FastTracker 2 puts a volume in the cell back after each strike.
            let is_fixed = family == Family::Xm && matches!(self.cell.column, Some(Column::Volume(_)));
            self.strike_again(if is_fixed { 0 } else { digits & 0xF0 } | every as u8, first, self.has_envelopes());
        }
    }

    fn strike_again(&mut self, digits: u8, first: u32, keeps_envelopes: bool) {
        let is_usual = self.draft.note.is_some() && first == u32::from(digits & 0xF);
        self.put(Retrigger, digits.into());
        let undoes_slides = !self.has_letters() && std::mem::take(&mut self.channel.has_slid);
        let manner = u32::from(keeps_envelopes) * Effect::RETRIGGER_KEEPS_ENVELOPES
            + u32::from(undoes_slides) * Effect::RETRIGGER_ON_KEY;
        self.add(RetriggerStart, manner << 4 | if is_usual { 0 } else { first.min(0xF) }, false);
        self.channel.voice.iter_mut().for_each(|voice| voice.position = -voice.rate * self.step.timing.seconds() / 2.0);
    }
}
