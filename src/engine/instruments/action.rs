//! What an event does to one instrument, as a value that can wait for the thread which renders that instrument.

use super::instrument::RunningInstrument;
use crate::engine::events::{AutomationSlot, LockTable, NoteEvent, NoteOwner};
use crate::engine::graph::{Span, Taps};
use crate::engine::voices::ControlChange;
use crate::modules::SongClock;

/// Any more in one block are carried out by the audio thread.
pub const MOST_DEFERRED: usize = 1024;

#[derive(Clone, Copy)]
pub enum Action {
    Note(NoteOwner, NoteEvent),
    Control(ControlChange),
    /// Each with the value, and the frames that the move takes.
    AutomateVoices(AutomationSlot, Option<f32>, u32),
    AutomateEffects(AutomationSlot, Option<f32>, u32),
}

#[derive(Clone, Copy)]
pub struct TimedAction {
    /// The instrument's.
    pub position: usize,
    pub frame: usize,
    /// The block's clock when the event came. A later event may change its tempo.
    pub clock: SongClock,
    pub action: Action,
}

impl TimedAction {
    /// Computes the instrument up to the action's frame, and acts there.
    pub fn apply(&self, instrument: &mut RunningInstrument, block: &Span, locks: &LockTable, taps: &mut Taps) {
        instrument.wake();
        instrument.catch_up(self.frame, &Span { clock: self.clock, ..*block }, taps);
        let clock = self.clock.after(self.frame, block.rate);
        match self.action {
            Action::Note(owner, event) => instrument.handle(owner, event, locks, clock, block.rate),
            Action::Control(change) => instrument.control_change(change, clock),
            Action::AutomateVoices(slot, value, frames) => {
                instrument.pools().for_each(|pool| pool.automate(slot, value, frames))
            }
            Action::AutomateEffects(slot, value, frames) => instrument.effects.automate(slot, value, frames),
        }
    }
}
