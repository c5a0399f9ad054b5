//! Slides, glides and vibratos.

use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::{Family, Source};
use crate::song::EffectKind::{self, FineSlideDown, FineSlideUp, FineVibrato, Glide, SlideDown, SlideUp, Vibrato};
use crate::song::{Note, SlideUnit};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Up,
    Down,
}

impl Source {
    pub fn slide_unit(&self) -> SlideUnit {
        match self.family {
            _ if self.quirks.linear_slides => SlideUnit::Semitones,
            Family::Mod => SlideUnit::PalPeriods,
            _ => SlideUnit::Periods,
        }
    }
}

impl Direction {
    pub fn pick<T>(self, up: T, down: T) -> T {
        if self == Self::Up { up } else { down }
    }
}

impl CellTranslator<'_> {
    /// In an S3M or an IT, a first digit of F makes it fine, and one of E extra fine.
    pub fn slide(&mut self, direction: Direction, digits: u8) {
        match self.recall(direction.pick(Memory::SlideUp, Memory::SlideDown), digits) {
            fine @ 0xF0.. if self.has_letters() => self.fine_slide(direction, 4 * u32::from(fine & 0xF), digits == 0),
            fine @ 0xE0.. if self.has_letters() => self.fine_slide(direction, u32::from(fine & 0xF), digits == 0),
            steps => {
                self.add(direction.pick(SlideUp, SlideDown), steps.into(), digits == 0);
                let period =
                    self.source.slide_unit().clock().zip(self.channel.voice).map(|(clock, it)| clock / it.rate);
                self.follow_slide(direction.pick(1.0, -1.0) * f64::from(u32::from(steps) * self.slide_ticks()));
                // Scream Tracker ends a note whose period reaches nothing.
                let stops =
                    self.is_faithful(Family::S3m) && direction == Direction::Up && !self.source.quirks.amiga_limits;
                let tick = period.filter(|_| stops).map(|period| (period / f64::from(steps)).ceil());
                if let Some(tick) = tick.filter(|tick| *tick <= f64::from(self.slide_ticks().min(0xF))) {
                    self.cut(tick as u8);
                }
            }
        }
    }

    pub fn fine_slide(&mut self, direction: Direction, quarters: u32, is_recalled: bool) {
        self.add(direction.pick(FineSlideUp, FineSlideDown), quarters, is_recalled);
        self.follow_slide(direction.pick(0.25, -0.25) * f64::from(quarters));
    }

    /// Puts a new note so many 128ths of a semitone above its key, in place of its sample's fine tuning.
    pub fn retune(&mut self, finetune: i32) {
        let Some(voice) = self.channel.voice.filter(|_| matches!(self.draft.note, Some(Note::On(_)))) else { return };
        let sample = self.sample_of(&voice);
        let semitones = f64::from(finetune) / 128.0 + f64::from(sample.transpose) - sample.tuning(self.source);
        let steps = match self.source.slide_unit().clock() {
            Some(clock) => clock / voice.rate * (1.0 - (-semitones / 12.0).exp2()),
            None => 16.0 * semitones,
        };
        self.fine_slide(
            if steps > 0.0 { Direction::Up } else { Direction::Down },
            (4.0 * steps.abs()).round() as u32,
            false,
        );
    }

    pub fn glide(&mut self, digits: u8) {
        let steps = self.recall(Memory::Glide, digits);
        let Some((note, goal)) = self.channel.goal else {
            // Unless Pintrack's track would head for a note that the tracker has forgotten.
            if self.draft.note.is_none() && (!self.channel.knows_goal || !self.channel.has_slid) {
                self.add(Glide, steps.into(), digits == 0);
            }
            return;
        };
        let Some(voice) = self.channel.voice else { return };
        // The goal outlasts a plain note in a MOD or an XM.
        if !std::mem::replace(&mut self.channel.knows_goal, true) && self.draft.note.is_none() {
            self.write_note(note);
        }
        self.add(Glide, steps.into(), true);
        if let Some(wanted) = self.draft.effects.iter_mut().find(|wanted| wanted.kind == Glide) {
            // Even with no speed it keeps the note from being struck.
            (wanted.may_repeat, wanted.may_omit) = (wanted.may_repeat && digits == 0 || steps == 0, false);
        }
        self.follow_slide(f64::from(u32::from(steps) * self.slide_ticks()).copysign(goal - voice.rate));
        if let Some(moved) = self.channel.voice.as_mut().filter(|it| (goal - it.rate) * (goal - voice.rate) <= 0.0) {
            (moved.rate, self.channel.has_slid) = (goal, false);
            // Only FastTracker 2 goes back to a goal that it has reached.
            self.channel.goal.take_if(|_| self.source.family != Family::Xm);
        }
    }

    /// `is_fine` is `None` where the effect goes on as it was.
    pub fn vibrato(&mut self, digits: u8, is_fine: Option<bool>) {
        if digits & 0xF != 0 || self.family() == Family::S3m {
            self.channel.has_fine_vibrato = is_fine.unwrap_or(false);
        }
        let kind = if self.channel.has_fine_vibrato { FineVibrato } else { Vibrato };
        self.draft.effects.retain(|wanted| ![Vibrato, FineVibrato].contains(&wanted.kind));
        self.wave(kind, Memory::Vibrato, digits);
    }

    pub fn wave(&mut self, kind: EffectKind, memory: Memory, digits: u8) {
        let value = self.recall_each(memory, digits);
        self.add(kind, value.into(), digits == 0);
    }

    fn follow_slide(&mut self, steps: f64) {
        self.channel.has_slid |= steps != 0.0;
        let clock = self.source.slide_unit().clock();
        if let Some(voice) = &mut self.channel.voice {
            let rate = clock
                .map_or(voice.rate * (steps / 192.0).exp2(), |clock| clock / (clock / voice.rate - steps).max(1.0));
            voice.rate = rate.clamp(1.0, 1e7);
        }
    }
}
