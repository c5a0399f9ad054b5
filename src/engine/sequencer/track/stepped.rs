//! The slides, waves and retriggers of a song with ticks, which move a step on each.

use super::context::TrackContext;
use super::smooth::{FINE_STEPS, SLIDE_STEPS_AN_OCTAVE};
use super::state::TrackState;
use crate::engine::events::NoteChange;
use crate::song::EffectKind::*;
use crate::song::{Note, Ticks};

/// In a song with ticks, a velocity of 7F counts as this.
const FULL_VELOCITY: f32 = 128.0;
/// Octaves from C-4. No slide goes further.
const PITCH_REACH: f32 = 10.0;

impl TrackState {
    pub(super) fn step_note(&mut self, tick: u32, ticks: &Ticks, context: &mut TrackContext) {
        // A held row plays its fine slides again at each repeat.
        let is_first = tick.is_multiple_of(context.time.ticks.once);
        let (slide, fade) = match is_first {
            true => {
                (self.cell.balance(FineSlideUp, FineSlideDown) / FINE_STEPS, self.cell.balance(FineFadeIn, FineFadeOut))
            }
            false => (self.cell.balance(SlideUp, SlideDown), self.cell.balance(FadeIn, FadeOut)),
        };
        if fade != 0.0 {
            let before = self.sounding.map(|(_, note)| note.velocity).or(self.last_velocity).unwrap_or(1.0);
            let to = before + fade / FULL_VELOCITY;
            // The level takes the tick to get there, which hides the steps. An attack and an end stay sharp.
            let frames = if is_first || before <= 0.0 || to <= 0.0 { 0 } else { context.time.tick_frames() };
            self.set_level(|_| to, frames, context);
        }
        self.step_retrigger(tick, context);
        let Some((instrument, mut note)) = self.sounding else { return };
        if slide != 0.0 {
            note.pitch = self.moved(note.pitch, slide, ticks.periods);
        }
        if let (Some(speed), Some(goal), false) = (self.cell.effect(Glide), self.glide_to, is_first) {
            let steps = if goal > note.pitch { speed as f32 } else { -(speed as f32) };
            let moved = self.moved(note.pitch, steps, Ticks::default().periods);
            note.pitch = if goal > note.pitch { moved.min(goal) } else { moved.max(goal) };
        }
        self.sounding = Some((instrument, note));

        let (mut pitch, mut level) = (note.pitch, note.velocity);
        if self.steps.glides_by_keys && self.cell.has(Glide) {
            pitch = (pitch * 12.0).round() / 12.0;
        }
        if let Some((speed, depth)) = self.speed_and_depth(Vibrato) {
            let depth = 2.0 * depth * ticks.vibrato_depth as f32;
            let steps = self.steps.vibrato.next(4 * speed, depth, ticks.first_tick, is_first);
            pitch = self.moved(pitch, steps, ticks.periods);
        }
        if let Some((speed, depth)) = self.speed_and_depth(Tremolo) {
            let depth = depth / 16.0 * ticks.tremolo_depth as f32;
            let swing = self.steps.tremolo.next(4 * speed, depth, ticks.first_tick, is_first);
            level = if level > 0.0 { (level + swing).clamp(0.0, 1.0) } else { 0.0 };
        }
        self.send_steps((pitch, self.arpeggio_keys(tick, ticks, context), level), context);
    }

    /// A pitch so many steps higher, within the shortest and the longest period.
    fn moved(&self, pitch: f32, steps: f32, (shortest, longest): (f64, f64)) -> f32 {
        match self.steps.middle_period {
            Some(middle) => (middle / (middle / pitch.exp2() - steps).max(shortest as f32).min(longest as f32)).log2(),
            None => (pitch + steps / SLIDE_STEPS_AN_OCTAVE).clamp(-PITCH_REACH, PITCH_REACH),
        }
    }

    fn arpeggio_keys(&self, tick: u32, ticks: &Ticks, context: &TrackContext) -> u32 {
        let Some((second, third)) = self.cell.nibbles(Arpeggio) else { return 0 };
        let once = context.time.ticks.once;
        let step = if ticks.arpeggio_from_end { (once - tick % once) % once } else { tick % once };
        [0, second, third][step as usize % 3]
    }

    fn step_retrigger(&mut self, tick: u32, context: &mut TrackContext) {
        let Some((change, every @ 1..)) = self.cell.nibbles(Retrigger) else { return };
        let first = self.cell.nibbles(RetriggerStart).map_or(0, |(_, tick)| tick);
        let has_struck = tick == 0 && matches!(self.cell.note, Some(Note::On(_)));
        if tick >= first && (tick - first).is_multiple_of(every) && !has_struck {
            let changed = |velocity: f32| match change {
                1..=5 => velocity - (1 << change) as f32 / FULL_VELOCITY,
                9..=13 => velocity + (1 << (change - 8)) as f32 / FULL_VELOCITY,
                6 => velocity * 2.0 / 3.0,
                7 => velocity / 2.0,
                14 => velocity * 1.5,
                15 => velocity * 2.0,
                _ => velocity,
            };
            self.retrigger(changed, context);
        }
    }

    /// Tells the instrument what differs from the last tick.
    fn send_steps(&mut self, now @ (pitch, keys, level): (f32, u32, f32), context: &mut TrackContext) {
        let before = std::mem::replace(&mut self.steps.sent, now);
        if pitch != before.0 {
            self.change(NoteChange::Pitch { to: pitch, frames: 0 }, context);
        }
        if keys != before.1 {
            self.transpose(keys, context);
        }
        if level != before.2 {
            self.change(NoteChange::Level { to: level, frames: 0 }, context);
        }
    }
}
