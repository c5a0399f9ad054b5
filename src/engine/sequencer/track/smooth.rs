//! The slides and waves of a song without ticks. The voice follows each by itself until the row ends.

use super::context::TrackContext;
use super::state::TrackState;
use crate::engine::events::NoteChange;
use crate::song::EffectKind::{self, *};
use crate::song::{Cell, Effect};

pub const SLIDE_STEPS_AN_OCTAVE: f32 = 12.0 * Effect::SLIDE_STEPS_A_SEMITONE as f32;
const VIBRATO_STEPS_AN_OCTAVE: f32 = 12.0 * Effect::VIBRATO_STEPS_A_SEMITONE as f32;
/// Of a fine slide or a fine vibrato, in one of the plain effect's.
pub const FINE_STEPS: f32 = 4.0;
const FULL_VELOCITY: f32 = Cell::FULL_VELOCITY as f32;
const INSTANT_GLIDE: u32 = 0xFF;

impl TrackState {
    pub(super) fn slide_smoothly(&mut self, context: &mut TrackContext) {
        let (nudge, change) =
            (self.cell.balance(FineSlideUp, FineSlideDown), self.cell.balance(FineFadeIn, FineFadeOut));
        if let Some((_, note)) = self.sounding.filter(|_| nudge != 0.0) {
            self.slide_to(note.pitch + nudge / FINE_STEPS / SLIDE_STEPS_AN_OCTAVE, 0.0, context);
        }
        if change != 0.0 {
            self.set_level(|level| level + change / FULL_VELOCITY, 0, context);
        }
        self.move_pitch(context);
        let amount = |kind| self.cell.effect(kind).unwrap_or(0) as f32 / FULL_VELOCITY;
        let fade = amount(FadeIn) - amount(FadeOut);
        if fade != 0.0 {
            self.set_level(|level| level + fade, context.time.left as u32, context);
        }
    }

    /// Starts this row's arpeggio, vibrato and tremolo, and ends those of the last row. With ticks it only ends them.
    pub(super) fn renew_modulations(&mut self, context: &mut TrackContext) {
        let is_smooth = context.ticks().is_none();
        for (index, kind) in [Arpeggio, Vibrato, Tremolo].into_iter().enumerate() {
            let wave = self.speed_and_depth(kind).filter(|_| is_smooth);
            if std::mem::replace(&mut self.modulations[index], wave.is_some()) || wave.is_some() {
                let (speed, depth) = wave.unwrap_or_default();
                let speed = speed as f32 / Effect::STEPS_A_CYCLE as f32 / context.time.length;
                let change = match kind {
                    Vibrato => NoteChange::Vibrato { speed, depth: depth / VIBRATO_STEPS_AN_OCTAVE },
                    Tremolo => NoteChange::Tremolo { speed, depth: depth / 15.0 },
                    _ => NoteChange::Transpose(0.0),
                };
                self.change(change, context);
            }
        }
    }

    /// The two digits of a wave. A fine vibrato counts as a plain one that is less deep.
    pub(super) fn speed_and_depth(&self, kind: EffectKind) -> Option<(u32, f32)> {
        let scaled = |kind, steps: f32| self.cell.nibbles(kind).map(|(speed, depth)| (speed, depth as f32 / steps));
        scaled(kind, 1.0).or_else(|| scaled(FineVibrato, FINE_STEPS).filter(|_| kind == Vibrato))
    }

    fn move_pitch(&mut self, context: &mut TrackContext) {
        let (Some((_, note)), time) = (self.sounding, context.time) else { return };
        let octaves = |kind| self.cell.effect(kind).unwrap_or(0) as f32 / SLIDE_STEPS_AN_OCTAVE;
        let slide = octaves(SlideUp) - octaves(SlideDown);
        let (to, frames) = match (self.cell.effect(Glide), self.glide_to) {
            (Some(INSTANT_GLIDE), Some(goal)) => (goal, 0.0),
            (Some(1..), Some(goal)) => {
                let needed = (goal - note.pitch).abs() / octaves(Glide) * time.length;
                if needed <= time.left {
                    (goal, needed)
                } else {
                    (note.pitch + (goal - note.pitch) * time.left / needed, time.left)
                }
            }
            _ if slide != 0.0 => (note.pitch + slide, time.left),
            _ => return,
        };
        self.slide_to(to, frames, context);
    }

    fn slide_to(&mut self, to: f32, frames: f32, context: &mut TrackContext) {
        self.sounding.iter_mut().for_each(|(_, note)| note.pitch = to);
        self.change(NoteChange::Pitch { to, frames: frames as u32 }, context);
    }
}
