//! How the mixer takes notes and automation, and tells where those have left an input.

use super::action::Action;
use super::mixer::{MOST_MIX_MOVES, MixMove, Mixer};
use crate::engine::events::{AutomatedInput, AutomationSlot, EventSink, NoteEvent, NoteOwner};
use crate::engine::voices::ControlChange;
use crate::song::GraphRef;

impl Mixer {
    /// Where an input stands or is on its way to, whatever has moved it. `None` if it reaches no output.
    pub fn automated_value(&mut self, AutomatedInput { graph, slot, .. }: AutomatedInput) -> Option<f32> {
        if let AutomationSlot::Lock(slot) = slot {
            let in_song = || Some(self.locks.table.values(self.locks.live?.1).iter().find(|it| it.0 == slot)?.1);
            return self.turned_locks.get(slot, self.block.clock.seconds).or_else(in_song);
        }
        self.apply_deferred();
        match graph {
            GraphRef::Voice(index) => self.instruments.get_mut(index)?.as_mut()?.pools().next()?.automated_value(slot),
            GraphRef::Effects(index) => self.effects(index)?.automated_value(slot),
            GraphRef::Mix => {
                let coming = self.mix_moves.iter().rfind(|next| next.slot == slot).and_then(|next| next.value);
                coming.or_else(|| self.mix.automated_value(slot))
            }
        }
    }
}

impl EventSink for Mixer {
    fn note(&mut self, frame: usize, instrument: usize, owner: NoteOwner, mut event: NoteEvent) {
        if self.has_song_ended {
            self.release_controls(frame);
        }
        if let (NoteEvent::On(start), Some((position, set))) = (&mut event, self.locks.live)
            && position == instrument
            && !matches!(owner, NoteOwner::Track(_))
        {
            start.locks = set;
        }
        self.act(frame, instrument, Action::Note(owner, event));
    }

    fn automate(&mut self, frame: usize, input: AutomatedInput, value: Option<f32>, frames: u32) {
        let AutomatedInput { graph, slot, control, .. } = input;
        if let (GraphRef::Voice(index), Some(control)) = (graph, control) {
            return self.control_change(frame, index, ControlChange::Automated(control, value));
        }
        if let (AutomationSlot::Lock(slot), Some(value)) = (slot, value) {
            return self.turned_locks.set(slot, value, self.block.clock.seconds);
        }
        match graph {
            GraphRef::Voice(index) => self.act(frame, index, Action::AutomateVoices(slot, value, frames)),
            GraphRef::Effects(index) => self.act(frame, index, Action::AutomateEffects(slot, value, frames)),
            GraphRef::Mix if self.mix_moves.len() < MOST_MIX_MOVES => {
                self.mix_moves.push(MixMove { frame, slot, value, frames })
            }
            GraphRef::Mix => self.mix.automate(slot, value, frames),
        }
    }

    fn tempo(&mut self, _: usize, tempo: f64) {
        self.block.clock.tempo = tempo as f32;
    }

    fn beat(&mut self, frame: usize, starts_bar: bool, beats: f64) {
        self.metronome.click(frame, starts_bar);
        self.bar = starts_bar.then_some((frame, self.beats)).or(self.bar);
        self.beats += beats;
    }
}
