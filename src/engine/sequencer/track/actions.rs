//! What a track does at each of a cell's actions, and on each tick.

use super::cell::TrackAction;
use super::context::TrackContext;
use super::state::TrackState;
use crate::engine::events::NoteChange;
use crate::song::{Cell, EffectKind, Key};

impl TrackState {
    /// Takes up its cell of a new row, and tells whether that needs the row's ticks.
    pub fn prepare(&mut self, cell: Option<&Cell>, has_ticks: bool) -> bool {
        self.cell.replace(cell);
        if self.is_block_muted {
            self.cell.mute();
        }
        self.is_ticking = false;
        self.needs_ticks(has_ticks)
    }

    pub fn run_action(&mut self, action: TrackAction, context: &mut TrackContext) {
        match action {
            TrackAction::Start => self.start_cell(context),
            TrackAction::Arpeggio(keys) => self.transpose(keys, context),
            TrackAction::Retrigger => {
                let softer = self.cell.nibbles(EffectKind::Retrigger).map_or(0, |(softer, _)| softer);
                self.retrigger(|velocity| velocity * (1.0 - softer as f32 / 16.0), context);
            }
            TrackAction::Release => self.release(context.send),
            TrackAction::Silence => self.set_level(|_| 0.0, 0, context),
            TrackAction::Cut => match self.cell.nibbles(EffectKind::Cut) {
                Some((share @ 1.., _)) => self.set_level(|level| level * share as f32 / 15.0, 0, context),
                _ => self.cut(context),
            },
        }
    }

    /// Plays a tick of the row, counted from 0. The first is played when the cell starts, however late that is.
    pub fn run_tick(&mut self, tick: u32, context: &mut TrackContext) {
        if let Some(ticks) = context.ticks() {
            self.step_note(tick, &ticks, context);
        }
        self.step_mix(tick, context);
    }

    pub(super) fn transpose(&self, keys: u32, context: &mut TrackContext) {
        let pitch = |key| context.prepared.pitch(key);
        let interval = |key: Key| Some(pitch(Key::new(i32::from(key.number()) + keys as i32)?)? - pitch(key)?);
        let octaves = self.sounding.and_then(|(_, note)| interval(note.key)).unwrap_or(0.0);
        self.change(NoteChange::Transpose(octaves), context);
    }

    fn start_cell(&mut self, context: &mut TrackContext) {
        let has_moved = self.set_mix();
        self.play_note(context);
        self.act_on_notes(context);
        if has_moved {
            self.send_mix(context);
        }
        if context.ticks().is_none() {
            self.slide_smoothly(context);
        }
        self.renew_modulations(context);
        self.run_tick(0, context);
        self.is_ticking = self.needs_ticks(context.ticks().is_some());
    }

    fn needs_ticks(&self, has_ticks: bool) -> bool {
        self.cell.has_effects() && (has_ticks || self.mix_has_steps())
    }
}
