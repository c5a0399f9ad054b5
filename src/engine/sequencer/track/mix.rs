//! What a track gives each of its notes: a place, a level, and two values for any module.

use super::context::TrackContext;
use super::state::{Mix, TrackState};
use crate::engine::events::{NoteChange, NoteEvent};
use crate::song::EffectKind::*;
use crate::song::{Effect, FirstTick, Track};

const FULL_LEVEL: f32 = Effect::FULL_LEVEL as f32;

impl TrackState {
    /// Tells each of its notes that may still sound, since the song's level is not only the last one's.
    pub fn send_song_level(&self, to: f32, frames: u32, send: &mut dyn FnMut(usize, NoteEvent)) {
        self.played.members().for_each(|instrument| send(instrument, NoteEvent::SongLevel { to, frames }));
    }

    /// The effects that would give a track with these settings what this one keeps for its later notes.
    pub fn kept_effects(&self, track: &Track) -> [Effect; 5] {
        let (mix, pan) = (&self.mix, self.mix.pan.unwrap_or(track.pan as f32));
        let values = [
            (Pan, 128.0 + pan * if pan > 0.0 { 127.0 } else { 128.0 }),
            (TrackLevel, mix.level.unwrap_or(track.level as f32) * FULL_LEVEL),
            (Cutoff, mix.cutoff.unwrap_or(1.0) * 127.0),
            (Resonance, mix.resonance.unwrap_or(0.0) * 127.0),
            (Surround, mix.surround.unwrap_or(track.surround).into()),
        ];
        values.map(|(kind, value)| Effect { kind, value: value.round() as u32 })
    }

    pub(super) fn pan(&self, context: &TrackContext) -> f32 {
        let pan = self.mix.pan.unwrap_or(context.track.pan as f32);
        if self.is_surround(context) { 0.0 } else { (pan + self.mix.pan_swing).clamp(-1.0, 1.0) }
    }

    /// Takes up the cell's settings, and tells whether it has any. They are sent after its note, so that the last
    /// one's tail stays as it was.
    pub(super) fn set_mix(&mut self) -> bool {
        let (cell, mix) = (&self.cell, &mut self.mix);
        if let Some(value) = cell.effect(Pan) {
            mix.pan = Some((value as f32 - 128.0) / if value > 128 { 127.0 } else { 128.0 });
            mix.surround = Some(false);
        }
        let share = |kind, full: f32| cell.effect(kind).map(|value| (value as f32 / full).min(1.0));
        mix.level = share(TrackLevel, FULL_LEVEL).or(mix.level);
        mix.cutoff = share(Cutoff, 127.0).or(mix.cutoff);
        mix.resonance = share(Resonance, 127.0).or(mix.resonance);
        mix.surround = cell.effect(Surround).map(|value| value > 0).or(mix.surround);
        match cell.nibbles(WaveShape) {
            Some((0, shape)) => self.steps.vibrato.shape = shape as u8 % 8,
            Some((1, shape)) => self.steps.tremolo.shape = shape as u8 % 8,
            Some((2, shape)) => mix.panbrello.shape = shape as u8 % 8,
            Some((3, by_keys)) => self.steps.glides_by_keys = by_keys > 0,
            _ => {}
        }
        [Pan, TrackLevel, Cutoff, Resonance, Surround].into_iter().any(|kind| cell.has(kind))
    }

    pub(super) fn send_mix(&mut self, context: &mut TrackContext) {
        self.send_pan(0, context);
        self.send_settings(true, context);
    }

    /// A note starts with its pan. Of the rest, it is told what is not as usual.
    pub(super) fn place_new_note(&self, context: &mut TrackContext) {
        self.send_settings(false, context);
        if let Some((instrument, _)) = self.sounding.filter(|_| context.song_level != 1.0) {
            (context.send)(instrument, NoteEvent::SongLevel { to: context.song_level, frames: 0 });
        }
    }

    pub(super) fn mix_has_steps(&self) -> bool {
        [TrackFadeIn, TrackFadeOut, PanLeft, PanRight, Panbrello, Tremor].into_iter().any(|kind| self.cell.has(kind))
    }

    pub(super) fn step_mix(&mut self, tick: u32, context: &mut TrackContext) {
        let (cell, mix, track) = (&self.cell, &mut self.mix, context.track);
        let (share, frames) = (context.time.ticks.slide_share(tick), context.time.tick_frames());
        let fade = share * cell.balance(TrackFadeIn, TrackFadeOut) / FULL_LEVEL;
        if fade != 0.0 {
            mix.level = Some((mix.level.unwrap_or(track.level as f32) + fade).clamp(0.0, 1.0));
        }
        let drift = share * cell.balance(PanRight, PanLeft) / 128.0;
        if drift != 0.0 {
            mix.pan = Some((mix.pan.unwrap_or(track.pan as f32) + drift).clamp(-1.0, 1.0));
        }
        let swing = cell
            .nibbles(Panbrello)
            .map_or(0.0, |(speed, depth)| mix.panbrello.next(speed, depth as f32 / 16.0, FirstTick::Hold, false));
        let holds = context.ticks().is_some_and(|ticks| ticks.tremor_holds);
        if holds && tick == 0 && cell.instrument.is_some() {
            mix.tremor = (false, 0);
        }
        let is_gated = match cell.nibbles(Tremor).filter(|_| !holds || tick > 0) {
            Some((heard, silent)) => {
                let (is_heard, left) = mix.tremor;
                mix.tremor = left
                    .checked_sub(1)
                    .map_or((!is_heard, if is_heard { silent } else { heard }), |left| (is_heard, left));
                !mix.tremor.0
            }
            None => holds && mix.is_gated && (cell.instrument, cell.velocity) == (None, None),
        };
        let has_swung = std::mem::replace(&mut mix.pan_swing, swing) != swing;
        let has_gate_moved = std::mem::replace(&mut mix.is_gated, is_gated) != is_gated;
        if has_swung || drift != 0.0 {
            self.send_pan(frames, context);
        }
        if has_gate_moved || fade != 0.0 {
            let frames = if has_gate_moved { 0 } else { frames };
            self.change(NoteChange::TrackLevel { to: self.level(context), frames }, context);
        }
    }

    fn level(&self, context: &TrackContext) -> f32 {
        if self.mix.is_gated { 0.0 } else { self.mix.level.unwrap_or(context.track.level as f32) }
    }

    fn is_surround(&self, context: &TrackContext) -> bool {
        self.mix.surround.unwrap_or(context.track.surround)
    }

    fn send_pan(&mut self, frames: u32, context: &mut TrackContext) {
        let to = self.pan(context);
        self.sounding.iter_mut().for_each(|(_, note)| note.pan = to);
        self.change(NoteChange::Pan { to, frames }, context);
    }

    fn send_settings(&self, even_if_usual: bool, context: &mut TrackContext) {
        let (level, is_surround, Mix { cutoff, resonance, .. }) =
            (self.level(context), self.is_surround(context), self.mix);
        let settings = [
            (NoteChange::TrackLevel { to: level, frames: 0 }, level == 1.0),
            (NoteChange::Surround(is_surround), !is_surround),
            (NoteChange::Cutoff(cutoff.unwrap_or(1.0)), cutoff.is_none()),
            (NoteChange::Resonance(resonance.unwrap_or(0.0)), resonance.is_none()),
        ];
        for (change, _) in settings.into_iter().filter(|(_, is_usual)| even_if_usual || !is_usual) {
            self.change(change, context);
        }
    }
}
