//! Starts and ends a track's notes.

use super::context::TrackContext;
use super::state::TrackState;
use crate::engine::events::{LockSetId, NoteChange, NoteEvent, NoteStart};
use crate::song::{Cell, Duplicates, Effect, EffectKind, Key, NextNote, Note, Ticks, VoiceMode};

/// By the last digit of the note action effect.
const ACTIONS: [NextNote; 4] = [NextNote::Cut, NextNote::Release, NextNote::Fade, NextNote::Continue];

impl TrackState {
    pub fn release(&mut self, send: &mut dyn FnMut(usize, NoteEvent)) {
        if let (true, Some((instrument, _))) = (std::mem::take(&mut self.is_held), self.sounding) {
            send(instrument, NoteEvent::Off);
        }
    }

    /// Releases its note, and those that it has left to sound.
    pub fn release_all(&mut self, send: &mut dyn FnMut(usize, NoteEvent)) {
        self.release(send);
        if std::mem::take(&mut self.has_detached) {
            self.end_detached(NextNote::Release, send);
        }
    }

    /// Starts the note that it holds once more, with what its effects have made of it.
    pub fn restart_held(&mut self, context: &mut TrackContext) {
        let Some((instrument, note)) = self.sounding.filter(|_| self.is_held) else { return };
        // From its key's pitch, since other gear hears a slide as a bend away from there.
        let pitch = context.prepared.pitch(note.key).unwrap_or(note.pitch);
        (context.send)(instrument, NoteEvent::On(NoteStart { pitch, velocity: self.start_velocity, ..note }));
        self.place_new_note(context);
        if note.pitch != pitch {
            self.change(NoteChange::Pitch { to: note.pitch, frames: 0 }, context);
        }
        self.change(NoteChange::Level { to: note.velocity, frames: 0 }, context);
        self.steps.sent = (note.pitch, 0, note.velocity);
        self.renew_modulations(context);
    }

    /// Plays the cell's note, instrument and velocity.
    pub(super) fn play_note(&mut self, context: &mut TrackContext) {
        let (cell, has_ticks) = (self.cell, context.ticks().is_some());
        self.instrument = cell.instrument.map(usize::from).or(self.instrument);
        let velocity = cell.velocity.map(|velocity| match velocity {
            // Whole steps of a fade must end at 0, from the top as from anywhere.
            ..Cell::FULL_VELOCITY if has_ticks => f32::from(velocity) / 128.0,
            _ => f32::from(velocity) / f32::from(Cell::FULL_VELOCITY),
        });
        let glides = cell.has(EffectKind::Glide) && (self.is_held || has_ticks) && self.sounding.is_some();
        let kept_velocity = self.last_velocity.filter(|_| has_ticks && cell.instrument.is_none());
        match cell.note {
            Some(Note::On(key)) if glides => {
                self.glide_into(key, context);
            }
            Some(Note::On(key)) => return self.start_note(key, velocity.or(kept_velocity).unwrap_or(1.0), context),
            Some(Note::Off) => self.release(context.send),
            None => {}
        }
        if let Some((_, last)) = self.sounding.filter(|_| cell.has(EffectKind::Restrike)) {
            return self.restrike(last, velocity.unwrap_or(last.velocity), context);
        }
        if let Some(velocity) = velocity {
            self.set_level(|_| velocity, 0, context);
        }
    }

    /// Plays the effects that end notes, or start their envelopes again.
    pub(super) fn act_on_notes(&mut self, context: &mut TrackContext) {
        if let Some(ticks @ ..Effect::SAME_ENVELOPES) = self.cell.effect(EffectKind::Envelopes) {
            let beats = f64::from(ticks) / f64::from(Ticks::A_BEAT);
            (self.envelopes_from, self.is_held) = (context.time.beats - beats, self.sounding.is_some());
            self.instrument_from = self.envelopes_from;
            self.change(NoteChange::Envelopes(beats as f32), context);
        }
        let Some((notes, action)) = self.cell.nibbles(EffectKind::NoteAction) else { return };
        match (notes, ACTIONS.get(action as usize).copied()) {
            (0, Some(NextNote::Cut)) => self.cut(context),
            (0, Some(NextNote::Release)) => self.release(context.send),
            (0, Some(NextNote::Fade)) => self.change(NoteChange::Fade, context),
            (1, Some(action)) => self.end_detached(action, context.send),
            (2, action @ Some(_)) => self.next_note = action,
            _ => {}
        }
    }

    pub(super) fn cut(&mut self, context: &mut TrackContext) {
        self.change(NoteChange::Cut, context);
        self.release(context.send);
        self.sounding = None;
    }

    /// Strikes the note again, with its velocity changed.
    pub(super) fn retrigger(&mut self, velocity: impl FnOnce(f32) -> f32, context: &mut TrackContext) {
        let Some((instrument, mut note)) = self.sounding.filter(|_| self.is_held || context.ticks().is_some()) else {
            return;
        };
        self.detach(Some(instrument), context);
        note.velocity = velocity(note.velocity).clamp(0.0, 1.0);
        if context.ticks().is_some() {
            note.offset = 0.0;
        }
        // Released first, or a legato instrument would not strike again.
        (context.send)(instrument, NoteEvent::Off);
        let (manner, _) = self.cell.nibbles(EffectKind::RetriggerStart).unwrap_or_default();
        if manner & Effect::RETRIGGER_ON_KEY != 0 {
            note.pitch = context.prepared.pitch_at_period(note.key, self.steps.middle_period).unwrap_or(note.pitch);
        }
        self.strike(instrument, note, manner & Effect::RETRIGGER_KEEPS_ENVELOPES != 0, context);
        self.renew_modulations(context);
    }

    fn end_detached(&self, action: NextNote, send: &mut dyn FnMut(usize, NoteEvent)) {
        self.played.members().for_each(|instrument| send(instrument, NoteEvent::EndDetached(action, None)));
    }

    /// Does to its last note what that note's patch asks for, before one on the instrument `next`. A plain release is
    /// left to the caller, and a patch with a single voice passes that from one of its notes to the next by itself.
    fn detach(&mut self, next: Option<usize>, context: &mut TrackContext) {
        let Some((instrument, _)) = self.sounding else { return };
        let Some(patch) = context.prepared.song.instruments.get(instrument).map(|it| &it.patch) else { return };
        let action = self.next_note.take().unwrap_or(patch.next_note);
        // A released note is set apart only where something may come to end it sooner.
        let is_plain = action == NextNote::Release && patch.duplicates == Duplicates::None && context.ticks().is_none();
        if !is_plain && (patch.mode == VoiceMode::Poly || next != Some(instrument)) {
            (context.send)(instrument, NoteEvent::Detach(action));
            self.has_detached |= action != NextNote::Cut;
        }
    }

    /// The sounding note becomes the cell's, and is not struck again.
    fn glide_into(&mut self, key: Key, context: &mut TrackContext) {
        let Some((_, note)) = &mut self.sounding else { return };
        let (locks, locks_before) = (self.cell.locks, note.locks);
        (note.key, note.locks) = (key, locks);
        self.glide_to = context.prepared.pitch_at_period(key, self.steps.middle_period);
        if [locks, locks_before] != [LockSetId::NONE; 2] {
            self.change(NoteChange::Locks(locks), context);
        }
    }

    fn start_note(&mut self, key: Key, velocity: f32, context: &mut TrackContext) {
        let period = context.prepared.middle_period(self.instrument.unwrap_or(0), key);
        self.start_at(key, context.prepared.pitch_at_period(key, period), velocity, context);
        self.glide_to = None;
        self.steps.vibrato.restart();
        self.steps.tremolo.restart();
    }

    /// Where slides count periods, the new sound goes on at the same speed, whatever pitch that is for it.
    fn restrike(&mut self, last: NoteStart, velocity: f32, context: &mut TrackContext) {
        let period = context.prepared.middle_period(self.instrument.unwrap_or(0), last.key);
        let shift = period.zip(self.steps.middle_period).map_or(0.0, |(new, old)| (new / old).log2());
        let is_same_instrument = self.sounding.is_some_and(|(before, _)| before == self.instrument.unwrap_or(0));
        self.cell.locks = if is_same_instrument { last.locks } else { LockSetId::NONE };
        self.start_at(last.key, Some(last.pitch + shift), velocity, context);
    }

    fn start_at(&mut self, key: Key, pitch: Option<f32>, velocity: f32, context: &mut TrackContext) {
        let (chosen, song) = (*self.instrument.get_or_insert(0), &context.prepared.song);
        let start = pitch.zip(song.instruments.get(chosen).map(|instrument| &instrument.patch));
        let is_same_instrument = self.sounding.is_some_and(|(instrument, _)| instrument == chosen);
        if !is_same_instrument || !self.is_held {
            self.instrument_from = context.time.beats;
        }
        self.detach(start.map(|_| chosen), context);
        // On the same instrument the pool releases the last note itself, or glides from it in legato.
        if start.is_none() || !is_same_instrument {
            self.release(context.send);
        }
        if !is_same_instrument {
            self.envelopes_from = context.time.beats;
        }
        (self.sounding, self.is_held, self.next_note) = (None, false, None);
        let Some((pitch, patch)) = start else { return };
        if patch.duplicates != Duplicates::None {
            let key = (patch.duplicates == Duplicates::SameKey).then_some(key);
            (context.send)(chosen, NoteEvent::EndDetached(patch.duplicate_action, key));
        }
        let value = |kind| self.cell.effect(kind).unwrap_or(0);
        let offset = value(EffectKind::HighOffset) as f32 + value(EffectKind::Offset) as f32 / 256.0;
        let (pan, slice) = (self.pan(context), value(EffectKind::Slice) as u8);
        self.steps.middle_period = context.prepared.middle_period(chosen, key);
        let keeps_envelopes = self.cell.effect(EffectKind::Envelopes) == Some(Effect::SAME_ENVELOPES);
        self.strike(
            chosen,
            NoteStart { key, pitch, velocity, pan, offset, slice, carried: 0.0, locks: self.cell.locks },
            keeps_envelopes,
            context,
        );
    }

    fn strike(&mut self, instrument: usize, note: NoteStart, keeps_envelopes: bool, context: &mut TrackContext) {
        let now = context.time.beats;
        let note = NoteStart { carried: (now - self.instrument_from) as f32, ..note };
        (self.sounding, self.is_held, self.start_velocity) = (Some((instrument, note)), true, note.velocity);
        self.last_velocity = context.ticks().and(Some(note.velocity));
        self.played = self.played | [instrument].into_iter().collect();
        self.steps.sent = (note.pitch, 0, note.velocity);
        (context.send)(instrument, NoteEvent::On(note));
        self.place_new_note(context);
        if keeps_envelopes {
            self.change(NoteChange::Envelopes((now - self.envelopes_from) as f32), context);
        } else {
            self.envelopes_from = now;
        }
    }
}
