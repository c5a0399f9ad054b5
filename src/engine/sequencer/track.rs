//! One track as it plays: its note, and what the effects do to it.

use super::prepared::PreparedSong;
use crate::engine::events::{NoteChange, NoteEvent, NoteStart};
use crate::song::{Cell, EFFECTS, Effect, EffectKind, Key, NextNote, Note, VoiceMode};

const SLIDE_STEPS_AN_OCTAVE: f32 = 12.0 * Effect::SLIDE_STEPS_A_SEMITONE as f32;
const VIBRATO_STEPS_AN_OCTAVE: f32 = 12.0 * Effect::VIBRATO_STEPS_A_SEMITONE as f32;
const FULL_VELOCITY: f32 = Cell::FULL_VELOCITY as f32;
const INSTANT_GLIDE: u32 = 0xFF;

/// A cell, copied so that it outlives an edit of its pattern.
#[derive(Clone, Copy, Default)]
pub struct PreparedCell {
    pub note: Option<Note>,
    instrument: Option<u8>,
    velocity: Option<u8>,
    /// The value of each kind of effect that it has.
    effects: [Option<u32>; EFFECTS.len()],
}

/// Something that a track does within a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TrackAction {
    Start,
    /// Goes so many keys above the note.
    Arpeggio(u32),
    Retrigger,
    Cut,
    Release,
}

/// Frames in the whole row, and in what is left of it.
#[derive(Clone, Copy)]
pub struct RowTime {
    pub length: f32,
    pub left: f32,
}

#[derive(Clone, Copy, Default)]
pub struct TrackState {
    pub cell: PreparedCell,
    /// `None` until it has named or played one, and once that has been removed. It then plays the first.
    pub instrument: Option<usize>,
    /// The instrument that plays its last note, and how that note stands now.
    pub sounding: Option<(usize, NoteStart)>,
    pub is_held: bool,
    /// Whether any instrument may still hold a note that it has gone on from.
    pub has_detached: bool,
    /// That of the note when it was last struck, which a fade does not change.
    start_velocity: f32,
    glide_to: Option<f32>,
    pan: f32,
    /// The last value of each kind of effect, which 00 repeats.
    memory: [u32; EFFECTS.len()],
    /// Whether an arpeggio, a vibrato and a tremolo are at work, and so must be ended.
    modulations: [bool; 3],
}

/// Takes an event to an instrument.
pub type SendEvent<'a> = dyn FnMut(usize, NoteEvent) + 'a;

impl PreparedCell {
    pub fn effect(&self, kind: EffectKind) -> Option<u32> {
        self.effects[kind as usize]
    }

    fn nibbles(&self, kind: EffectKind) -> Option<(u32, u32)> {
        self.effect(kind).map(|value| Effect { kind, value }.nibbles())
    }

    /// How far into its row it plays.
    pub fn delay(&self) -> f64 {
        f64::from(self.effect(EffectKind::Delay).unwrap_or(0)) / 256.0
    }

    /// Calls `at` with each action and its share of the way through the row.
    pub fn actions(&self, mut at: impl FnMut(f64, TrackAction)) {
        let start = self.delay();
        at(start, TrackAction::Start);
        let mut after = |share: f64, action| (start + share < 1.0).then(|| at(start + share, action));
        if let Some((second, third)) = self.nibbles(EffectKind::Arpeggio) {
            after(1.0 / 3.0, TrackAction::Arpeggio(second));
            after(2.0 / 3.0, TrackAction::Arpeggio(third));
        }
        if let Some((_, every @ 1..)) = self.nibbles(EffectKind::Retrigger) {
            let first = if self.note.is_some() { every } else { 0 };
            for twelfth in (first..12).step_by(every as usize) {
                after(f64::from(twelfth) / 12.0, TrackAction::Retrigger);
            }
        }
        if let Some((_, twelfths)) = self.nibbles(EffectKind::Cut) {
            after(f64::from(twelfths) / 12.0, TrackAction::Cut);
        }
        if let Some(length) = self.effect(EffectKind::Length) {
            at((start + f64::from(length) / 256.0).min(1.0), TrackAction::Release);
        }
    }
}

impl TrackState {
    /// Whether it has something to end even on an empty row.
    pub fn has_modulation(&self) -> bool {
        self.modulations.contains(&true)
    }

    pub fn prepare(&mut self, cell: Option<&Cell>) {
        self.cell = PreparedCell::default();
        let Some(cell) = cell else { return };
        (self.cell.note, self.cell.instrument, self.cell.velocity) = (cell.note, cell.instrument, cell.velocity);
        for effect @ Effect { kind, value } in cell.effects() {
            let remembered = &mut self.memory[kind as usize];
            if !effect.repeats_last() {
                *remembered = value;
            }
            self.cell.effects[kind as usize] = Some(*remembered);
        }
    }

    /// Takes up an edit of the instruments. `new_position` gives `None` for one that has been removed.
    pub fn follow_instruments(&mut self, new_position: impl Fn(usize) -> Option<usize>) {
        let of_cell = self.cell.instrument.map(usize::from);
        if of_cell.or(self.instrument).is_some_and(|old| new_position(old).is_none()) {
            // A delayed note is not played, but still ends the one before it.
            self.cell.note = self.cell.note.and(Some(Note::Off));
        }
        self.cell.instrument = of_cell.and_then(|old| u8::try_from(new_position(old)?).ok());
        self.instrument = self.instrument.and_then(&new_position);
        self.sounding = self.sounding.and_then(|(old, note)| Some((new_position(old)?, note)));
    }

    /// For a track that has been played silently, so that no instrument has its note.
    pub fn forget_note(&mut self) {
        (self.sounding, self.is_held, self.has_detached) = (None, false, false);
    }

    pub fn release(&mut self, send: &mut SendEvent) {
        if let (true, Some((instrument, _))) = (std::mem::take(&mut self.is_held), self.sounding) {
            send(instrument, NoteEvent::Off);
        }
    }

    /// Releases its note, and those that it has left to sound on any of the song's `instruments`.
    pub fn release_all(&mut self, instruments: usize, send: &mut SendEvent) {
        self.release(send);
        if std::mem::take(&mut self.has_detached) {
            (0..instruments).for_each(|instrument| send(instrument, NoteEvent::ReleaseDetached));
        }
    }

    /// Does to its last note what that note's patch asks for, before one on the instrument `next`. A plain release is
    /// left to the caller, and a patch with a single voice passes that from one of its notes to the next by itself.
    fn detach(&mut self, next: Option<usize>, prepared: &PreparedSong, send: &mut SendEvent) {
        let Some((instrument, _)) = self.sounding else { return };
        let Some(patch) = prepared.song.instruments.get(instrument).map(|it| &it.patch) else { return };
        if patch.next_note != NextNote::Release && (patch.mode == VoiceMode::Poly || next != Some(instrument)) {
            send(instrument, NoteEvent::Detach(patch.next_note));
            self.has_detached |= patch.next_note != NextNote::Cut;
        }
    }

    /// Starts the note that it holds once more, with what its effects have made of it.
    pub fn restart_held(&mut self, prepared: &PreparedSong, time: RowTime, send: &mut SendEvent) {
        let Some((instrument, note)) = self.sounding.filter(|_| self.is_held) else { return };
        // From its key's pitch, since other gear hears a slide as a bend away from there.
        let pitch = prepared.pitch(note.key).unwrap_or(note.pitch);
        send(instrument, NoteEvent::On(NoteStart { pitch, velocity: self.start_velocity, ..note }));
        if note.pitch != pitch {
            self.change(NoteChange::Pitch { to: note.pitch, frames: 0 }, send);
        }
        self.change(NoteChange::Level { to: note.velocity, frames: 0 }, send);
        self.renew_modulations(time, send);
    }

    pub fn run_action(&mut self, action: TrackAction, prepared: &PreparedSong, time: RowTime, send: &mut SendEvent) {
        match action {
            TrackAction::Start => {
                self.play_note(prepared, send);
                self.move_pitch(time, send);
                self.move_level(time, send);
                self.renew_modulations(time, send);
            }
            TrackAction::Arpeggio(keys) => {
                let interval = |key: Key| {
                    Some(prepared.pitch(Key::new(i32::from(key.number()) + keys as i32)?)? - prepared.pitch(key)?)
                };
                self.change(
                    NoteChange::Transpose(self.sounding.and_then(|(_, note)| interval(note.key)).unwrap_or(0.0)),
                    send,
                );
            }
            TrackAction::Retrigger => {
                let softer = self.cell.nibbles(EffectKind::Retrigger).map_or(0, |(softer, _)| softer);
                if self.is_held {
                    self.detach(self.sounding.map(|(instrument, _)| instrument), prepared, send);
                }
                if let (true, Some((instrument, note))) = (self.is_held, &mut self.sounding) {
                    note.velocity *= 1.0 - softer as f32 / 16.0;
                    self.start_velocity = note.velocity;
                    // Released first, or a legato instrument would not strike again.
                    send(*instrument, NoteEvent::Off);
                    send(*instrument, NoteEvent::On(*note));
                    self.renew_modulations(time, send);
                }
            }
            TrackAction::Release => self.release(send),
            TrackAction::Cut => match self.cell.nibbles(EffectKind::Cut) {
                Some((share @ 1.., _)) => self.set_level(|level| level * share as f32 / 15.0, 0, send),
                _ => {
                    self.change(NoteChange::Cut, send);
                    self.release(send);
                    self.sounding = None;
                }
            },
        }
    }

    fn change(&self, change: NoteChange, send: &mut SendEvent) {
        if let Some((instrument, _)) = self.sounding {
            send(instrument, NoteEvent::Change(change));
        }
    }

    fn play_note(&mut self, prepared: &PreparedSong, send: &mut SendEvent) {
        let cell = self.cell;
        self.instrument = cell.instrument.map(usize::from).or(self.instrument);
        let pan =
            cell.effect(EffectKind::Pan).map(|value| (value as f32 - 128.0) / if value > 128 { 127.0 } else { 128.0 });
        self.pan = pan.unwrap_or(self.pan);
        let velocity = cell.velocity.map(|velocity| f32::from(velocity) / FULL_VELOCITY);
        let glides = self.is_held && cell.effect(EffectKind::Glide).is_some();
        match (cell.note, &mut self.sounding) {
            (Some(Note::On(key)), Some((_, note))) if glides => (note.key, self.glide_to) = (key, prepared.pitch(key)),
            (Some(Note::On(key)), _) => return self.start_note(key, velocity.unwrap_or(1.0), prepared, send),
            (Some(Note::Off), _) => self.release(send),
            (None, _) => {}
        }
        if let Some(velocity) = velocity {
            self.set_level(|_| velocity, 0, send);
        }
        if let (Some(pan), Some((_, note))) = (pan, &mut self.sounding) {
            note.pan = pan;
            self.change(NoteChange::Pan(pan), send);
        }
    }

    fn start_note(&mut self, key: Key, velocity: f32, prepared: &PreparedSong, send: &mut SendEvent) {
        let chosen = *self.instrument.get_or_insert(0);
        let pitch = prepared.pitch(key).filter(|_| chosen < prepared.song.instruments.len());
        self.detach(pitch.map(|_| chosen), prepared, send);
        // On the same instrument the pool releases the last note itself, or glides from it in legato.
        if pitch.is_none() || self.sounding.is_some_and(|(instrument, _)| instrument != chosen) {
            self.release(send);
        }
        let offset = self.cell.effect(EffectKind::Offset).unwrap_or(0) as f32 / 256.0;
        let slice = self.cell.effect(EffectKind::Slice).unwrap_or(0) as u8;
        self.sounding = pitch.map(|pitch| (chosen, NoteStart { key, pitch, velocity, pan: self.pan, offset, slice }));
        (self.is_held, self.start_velocity, self.glide_to) = (pitch.is_some(), velocity, None);
        if let Some((instrument, note)) = self.sounding {
            send(instrument, NoteEvent::On(note));
        }
    }

    fn move_pitch(&mut self, time: RowTime, send: &mut SendEvent) {
        let Some((_, note)) = &mut self.sounding else { return };
        let octaves = |kind| self.cell.effect(kind).unwrap_or(0) as f32 / SLIDE_STEPS_AN_OCTAVE;
        let slide = octaves(EffectKind::SlideUp) - octaves(EffectKind::SlideDown);
        let (to, frames) = match (self.cell.effect(EffectKind::Glide), self.glide_to) {
            (Some(INSTANT_GLIDE), Some(goal)) => (goal, 0.0),
            (Some(1..), Some(goal)) => {
                let needed = (goal - note.pitch).abs() / octaves(EffectKind::Glide) * time.length;
                if needed <= time.left {
                    (goal, needed)
                } else {
                    (note.pitch + (goal - note.pitch) * time.left / needed, time.left)
                }
            }
            _ if slide != 0.0 => (note.pitch + slide, time.left),
            _ => return,
        };
        note.pitch = to;
        self.change(NoteChange::Pitch { to, frames: frames as u32 }, send);
    }

    fn move_level(&mut self, time: RowTime, send: &mut SendEvent) {
        let amount = |kind| self.cell.effect(kind).unwrap_or(0) as f32 / FULL_VELOCITY;
        let fade = amount(EffectKind::FadeIn) - amount(EffectKind::FadeOut);
        if fade != 0.0 {
            self.set_level(|level| level + fade, time.left as u32, send);
        }
    }

    fn set_level(&mut self, level: impl FnOnce(f32) -> f32, frames: u32, send: &mut SendEvent) {
        if let Some((instrument, note)) = &mut self.sounding {
            note.velocity = level(note.velocity).clamp(0.0, 1.0);
            send(*instrument, NoteEvent::Change(NoteChange::Level { to: note.velocity, frames }));
        }
    }

    /// Starts this row's arpeggio, vibrato and tremolo, and ends those of the last row.
    fn renew_modulations(&mut self, time: RowTime, send: &mut SendEvent) {
        for (index, kind) in [EffectKind::Arpeggio, EffectKind::Vibrato, EffectKind::Tremolo].into_iter().enumerate() {
            let digits = self.cell.nibbles(kind);
            if std::mem::replace(&mut self.modulations[index], digits.is_some()) || digits.is_some() {
                let (speed, depth) = digits.map_or((0.0, 0.0), |(speed, depth)| {
                    (speed as f32 / Effect::STEPS_A_CYCLE as f32 / time.length, depth as f32)
                });
                let change = match kind {
                    EffectKind::Vibrato => NoteChange::Vibrato { speed, depth: depth / VIBRATO_STEPS_AN_OCTAVE },
                    EffectKind::Tremolo => NoteChange::Tremolo { speed, depth: depth / 15.0 },
                    _ => NoteChange::Transpose(0.0),
                };
                self.change(change, send);
            }
        }
    }
}
