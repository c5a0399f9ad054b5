//! How a note ends, and when its envelopes start again or go on.

use super::state::{CellTranslator, Voice};
use crate::formats::tracker::source::{Command, Envelope, Family, Instrument};
use crate::song::EffectKind::{Cut, Envelopes, NoteAction};
use crate::song::Note;

/// The value of the note action effect that fades the track's note.
const FADE_NOTE: u32 = 0x02;

fn envelopes(it: &Instrument) -> impl Iterator<Item = &Envelope> {
    [&it.volume_envelope, &it.pan_envelope, &it.pitch_envelope, &it.filter_envelope].into_iter().flatten()
}

impl CellTranslator<'_> {
    pub fn cut(&mut self, tick: u8) {
        self.put(Cut, tick.into());
        self.channel.voice.take_if(|_| u32::from(tick) < self.step.timing.speed);
    }

    pub fn key_off(&mut self) {
        let (is_silenced, is_named) = (self.release(), self.cell.instrument != 0);
        // FastTracker 2's delay restarts the envelopes whatever the note, which undoes a release.
        let is_delayed =
            self.is_faithful(Family::Xm) && matches!(self.digits_of(Command::ExtendedE), Some(0xD1..=0xDF));
        match self.channel.voice.filter(|_| is_delayed) {
            Some(voice) => self.restart_envelopes(voice),
            None => self.draft.note = Some(Note::Off),
        }
        if let Some(voice) = self.channel.voice.filter(|_| is_named) {
            self.take_defaults(self.sample_of(&voice));
        }
        if is_silenced && is_named {
            self.note_usage(|usage| usage.sounds_after_release = true);
        } else if is_silenced {
            self.draft.velocity = Some(0);
        }
    }

    /// The key comes up. Tells whether that silences the note, as it does in an XM where there is no volume envelope.
    pub fn release(&mut self) -> bool {
        let Some(mut voice) = self.channel.voice else { return false };
        let instrument = self.instrument_of(&voice);
        let envelope = instrument.and_then(|instrument| instrument.volume_envelope.as_ref());
        voice.is_released = true;
        self.channel.voice = Some(voice);
        self.note_usage(|usage| usage.is_released = true);
        match envelope.filter(|envelope| self.family() == Family::It && envelope.repeat.is_none()) {
            Some(envelope) => self.end_after(envelope.points.last().map_or(0, |last| last.0), envelope.points.last()),
            None => self.end_after(0, None),
        }
        self.family() == Family::Xm && envelope.is_none()
    }

    pub fn fade_note(&mut self) {
        self.put(NoteAction, FADE_NOTE);
        self.end_after(0, None);
    }

    /// Notes that the voice is over after so many ticks, and then a fade unless the envelope's `last` point is silent.
    pub fn end_after(&mut self, ticks: u16, last: Option<&(u16, i8)>) {
        let Some(voice) = self.channel.voice.filter(|_| self.family() == Family::It) else { return };
        let fade_out = self.instrument_of(&voice).map_or(0, |instrument| instrument.fade_out);
        let fade = if last.is_some_and(|last| last.1 == 0) { 0.0 } else { 32_768.0 / f64::from(fade_out) };
        self.channel.voice = Some(Voice {
            envelope_ticks_left: voice.envelope_ticks_left.min(ticks.into()),
            ticks_left: voice.ticks_left.min(f64::from(ticks) + fade),
            ..voice
        });
    }

    pub fn has_envelopes(&self) -> bool {
        let instrument = self.channel.voice.and_then(|voice| self.instrument_of(&voice));
        instrument.is_some_and(|instrument| envelopes(instrument).next().is_some())
    }

    pub fn restart_envelopes(&mut self, voice: Voice) {
        if voice.is_released || self.has_envelopes() {
            self.put(Envelopes, 0);
            self.note_usage(|usage| usage.sounds_after_release |= voice.is_released);
            self.channel.voice = Some(Voice { is_released: false, ticks_left: f64::INFINITY, ..voice });
        }
    }

    /// They are not carried over from a note that has ended, or has begun to fade.
    pub fn carry_envelopes(&mut self, last: &Voice, has_ended: bool) {
        let instrument =
            self.instrument_of(last).filter(|_| last.instrument == self.channel.instrument && !last.is_released);
        let Some(instrument) = instrument.filter(|it| envelopes(it).any(|envelope| envelope.carries)) else { return };
        if has_ended || last.envelope_ticks_left <= 0.0 {
            self.put(Envelopes, 0);
        } else if let (Some(voice), Some(Envelope { carries: true, .. })) =
            (&mut self.channel.voice, &instrument.volume_envelope)
        {
            (voice.envelope_ticks_left, voice.ticks_left) = (last.envelope_ticks_left, last.ticks_left);
        }
    }
}
