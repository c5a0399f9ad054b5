//! A cell's note and instrument: what is struck, and what goes on.

use super::state::{CellTranslator, Swap, Voice};
use crate::formats::tracker::source::{Column, Command, Family, NOTES, Note, Sample};
use crate::song::EffectKind::{Envelopes, Length, Restrike};
use crate::song::{self, Cell, Effect, Key};

impl CellTranslator<'_> {
    pub fn play_note(&mut self) {
        let is_named = self.cell.instrument != 0;
        if is_named {
            (self.channel.instrument, self.draft.instrument) = (self.cell.instrument, Some(self.cell.instrument - 1));
            self.channel.kept_offset = 0;
        }
        // In FastTracker 2, K00 takes the place of the note.
        let is_keyed_off = self.family() == Family::Xm && self.digits_of(Command::KeyOff) == Some(0);
        match if is_keyed_off { Some(Note::Off) } else { self.cell.note } {
            Some(Note::On(note)) if self.glides() => self.glide_to(note),
            Some(Note::On(note)) => self.strike(note),
            Some(Note::Off) => self.key_off(),
            Some(Note::Cut) => {
                self.cut(0);
                self.channel.note = None;
            }
            Some(Note::Fade) if self.source.instruments.is_some() => self.fade_note(),
            None if is_named => self.name_instrument(),
            Some(Note::Fade) | None => {}
        }
    }

    pub fn write_note(&mut self, note: u8) {
        self.draft.note = Key::new(i32::from(note) + 12).map(song::Note::On);
        if self.draft.note.is_none() {
            self.left_out.add("notes above G-9");
        }
    }

    fn glides(&self) -> bool {
        matches!(self.cell.column, Some(Column::Glide(_)))
            || matches!(self.cell.effect, Some((Command::Glide | Command::GlideAndVolumeSlide, _)))
    }

    fn rate_of(&self, sample: &Sample, note: u8) -> f64 {
        let semitones = f64::from(note) - f64::from(self.family().middle_note()) + sample.tuning(self.source);
        f64::from(sample.rate.max(1)) * (semitones / 12.0).exp2()
    }

    fn strike(&mut self, note: u8) {
        let (instrument, is_named) = (self.channel.instrument, self.cell.instrument != 0);
        let found = self.source.sample_for(instrument, note);
        let sample = found.map(|(sample, _)| &self.source.samples[sample]);
        let is_ignored = match self.family() {
            _ if instrument == 0 => true,
            Family::It => found.is_none() && self.source.instrument(instrument).is_some(),
            Family::Xm => {
                sample.is_some_and(|it| !(0..NOTES as i32 - 1).contains(&(i32::from(note) + i32::from(it.transpose))))
            }
            Family::S3m => sample.is_none_or(|sample| sample.frames() == 0),
            Family::Mod => false,
        };
        if is_ignored {
            if is_named && self.family() == Family::Xm {
                self.name_instrument();
            }
            return;
        }
        self.write_note(note);
        let (has_ended, last) = (self.playing().is_none(), self.channel.voice.take());
        (self.channel.note, self.channel.knows_goal, self.channel.swap) = (Some(note), false, None);
        self.channel.has_slid = false;
        self.channel.goal.take_if(|_| self.source.family == Family::It || self.source.family == Family::S3m);
        let (Some((position, played_at)), Some(sample)) = (found, sample) else { return };
        self.start_voice(position, self.rate_of(sample, played_at), 0.0);
        if std::mem::take(&mut self.channel.awaits_defaults) || is_named {
            self.take_defaults(sample);
            self.draft.velocity.take_if(|velocity| is_named && *velocity == Cell::FULL_VELOCITY);
        }
        if self.family() == Family::It {
            self.place_note(sample);
            self.filter_note();
            last.inspect(|last| self.carry_envelopes(last, has_ended));
        }
        if self.family() == Family::Xm && !is_named && self.has_envelopes() {
            self.put(Envelopes, Effect::SAME_ENVELOPES);
            if last.is_some_and(|last| last.is_released) {
                self.put(Length, 0);
                self.release();
            }
        }
        self.start_from_offset(sample);
    }

    fn start_voice(&mut self, sample: usize, rate: f64, position: f64) {
        let instrument = self.channel.instrument;
        let is_paused = self.family() == Family::Mod && position >= self.source.samples[sample].frames() as f64;
        let voice = Voice {
            instrument,
            sample,
            rate,
            position,
            envelope_ticks_left: f64::INFINITY,
            ticks_left: f64::INFINITY,
            is_released: false,
            is_paused,
        };
        self.channel.voice = Some(voice);
        let (track, tempo) = (self.track, self.step.timing.tempo.0);
        self.note_usage(|usage| (usage.channels, usage.tempo) = (usage.channels | 1 << (track % 128), Some(tempo)));
        let envelope = self.instrument_of(&voice).and_then(|instrument| instrument.volume_envelope.as_ref());
        if let Some(envelope) =
            envelope.filter(|it| self.family() == Family::It && (it.sustain, it.repeat) == (None, None))
        {
            self.end_after(envelope.points.last().map_or(0, |last| last.0), envelope.points.last());
        }
    }

    /// The named instrument goes on at the speed of the voice.
    pub fn take_over(&mut self, sample: usize, position: f64) {
        self.put(Restrike, 0);
        self.channel.voice.map(|voice| voice.rate).inspect(|rate| self.start_voice(sample, *rate, position));
    }

    fn glide_to(&mut self, note: u8) {
        let (is_named, family) = (self.cell.instrument != 0, self.family());
        let voice = match (self.playing(), self.channel.voice) {
            (Some(voice), _) => voice,
            (None, Some(voice)) if matches!(family, Family::Xm | Family::S3m) => voice,
            (None, None) if self.is_faithful(Family::Xm) || (family == Family::S3m && !is_named) => {
                return self.name_instrument();
            }
            (None, Some(voice)) if family == Family::Mod => {
                let Some((sample, _)) = self.source.sample_for(self.channel.instrument, note) else { return };
                self.take_over(sample, 0.0);
                Voice { sample, instrument: self.channel.instrument, ..voice }
            }
            // With nothing to glide from, it is a note like any other.
            (None, _) => {
                self.channel.goal = None;
                return self.strike(note);
            }
        };
        let named = self.source.sample_for(self.channel.instrument, note).filter(|_| is_named);
        let (mut sample, mut played_at) =
            (voice.sample, self.source.sample_for(voice.instrument, note).map_or(note, |it| it.1));
        self.write_note(note);
        match (family, named) {
            // FastTracker 2 forgets the number too.
            (Family::Xm, _) if is_named => {
                self.name_instrument();
                (self.channel.instrument, self.draft.instrument) = (voice.instrument, Some(voice.instrument - 1));
            }
            (_, None) => {}
            (Family::It, Some(found)) => {
                self.take_defaults(&self.source.samples[found.0]);
                let is_other = found.0 != voice.sample || self.channel.instrument != voice.instrument;
                if is_other && !self.source.quirks.compatible_glide {
                    (sample, played_at) = found;
                    self.take_over(sample, 0.0);
                    self.place_note(&self.source.samples[sample]);
                    self.filter_note();
                } else if self.source.quirks.compatible_glide {
                    self.restart_envelopes(voice);
                }
            }
            (_, Some(found)) => {
                self.name_instrument();
                sample = if self.channel.swap.is_some() { found.0 } else { sample };
            }
        }
        let goal = (note, self.rate_of(&self.source.samples[sample], played_at));
        (self.channel.note, self.channel.goal, self.channel.knows_goal) = (Some(note), Some(goal), true);
    }

    /// An instrument number with no new note.
    fn name_instrument(&mut self) {
        let (named, note) = (self.channel.instrument, self.channel.note);
        let sample = self.source.sample_for(named, note.unwrap_or(self.family().middle_note())).map(|found| found.0);
        let keeps_sample = self.glides() && self.source.quirks.compatible_glide;
        let is_other = self.playing().is_none_or(|voice| voice.instrument != named && !keeps_sample);
        match (self.family(), self.channel.voice, note) {
            _ if self.cell.instrument == 0 => return,
            // FastTracker 2 goes by the sample that is playing, whichever is named.
            (Family::Xm, Some(voice), _) => {
                self.take_defaults(self.sample_of(&voice));
                self.restart_envelopes(voice);
            }
            (Family::Xm, None, _) => self.channel.awaits_defaults = true,
            (Family::It, _, Some(note)) if is_other => self.strike(note),
            _ => sample.into_iter().for_each(|sample| self.take_defaults(&self.source.samples[sample])),
        }
        let is_other = self.channel.voice.is_some_and(|voice| voice.instrument != named);
        self.channel.swap = (self.source.quirks.swaps_samples && is_other).then_some(Swap::AtEnd);
    }
}
