//! Volumes and pans: of the note, the channel and the song.

use super::pitch::Direction;
use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::Family;
use crate::song::EffectKind::*;
use crate::song::{Cell, Effect};

/// One of the two digits of a slide, and when it acts.
struct Slide {
    direction: Direction,
    amount: u32,
    on_first_tick: bool,
    on_other_ticks: bool,
}

/// The velocity of a tracker's volume, which goes up to 64.
pub fn velocity(volume: u8) -> u8 {
    (2 * volume.min(64)).min(Cell::FULL_VELOCITY)
}

impl CellTranslator<'_> {
    pub fn set_volume(&mut self, volume: u8) {
        self.draft.velocity = Some(velocity(volume));
        self.note_sounding_release(volume > 0);
    }

    pub fn volume_slide(&mut self, digits: u8) {
        let recalled = self.recall(Memory::VolumeSlide, digits);
        let Some(slide) = self.read_slide(recalled) else { return self.add(FadeOut, 0, digits == 0) };
        // A slide of 15 looks like a fine one of 0, and so acts on the first tick too.
        let is_fast = self.source.quirks.fast_volume_slides || (self.has_letters() && slide.amount == 0xF);
        if slide.on_other_ticks {
            self.fade(slide.direction, slide.amount, false, digits == 0);
        }
        if slide.on_first_tick || is_fast {
            self.fade(slide.direction, slide.amount, true, digits == 0);
        }
    }

    /// `amount` is in the tracker's 64ths.
    pub fn fade(&mut self, direction: Direction, amount: u32, is_fine: bool, is_recalled: bool) {
        let kind = if is_fine { direction.pick(FineFadeIn, FineFadeOut) } else { direction.pick(FadeIn, FadeOut) };
        self.add(kind, 2 * amount, is_recalled);
        self.note_sounding_release(direction == Direction::Up && amount > 0);
    }

    pub fn channel_volume_slide(&mut self, digits: u8) {
        if let Some((direction, amount)) = self.slide_over_row(Memory::ChannelVolumeSlide, digits) {
            self.add(direction.pick(TrackFadeIn, TrackFadeOut), 2 * amount, digits == 0);
        }
    }

    pub fn global_volume(&mut self, digits: u8) {
        let level = u32::from(digits) * if self.family() == Family::It { 1 } else { 2 };
        if level <= Effect::FULL_LEVEL || self.family() == Family::Xm {
            *self.song_level = level.min(Effect::FULL_LEVEL);
            self.put(SongLevel, *self.song_level);
        }
    }

    pub fn global_volume_slide(&mut self, digits: u8) {
        let Some((direction, amount)) = self.slide_over_row(Memory::GlobalVolumeSlide, digits) else { return };
        let amount = amount * if self.family() == Family::It { 1 } else { 2 };
        let level = *self.song_level;
        *self.song_level = direction.pick((level + amount).min(Effect::FULL_LEVEL), level.saturating_sub(amount));
        self.add(direction.pick(SongFadeIn, SongFadeOut), amount, false);
    }

    /// Sets the channel's own pan, from 0 to 256.
    pub fn set_pan(&mut self, pan: u32) {
        self.channel.own_pan = (if pan >= 0xFF { 256 } else { pan }, false);
        self.move_pan(self.channel.own_pan, true);
    }

    pub fn set_surround(&mut self, is_on: bool) {
        self.channel.own_pan = if is_on { (128, true) } else { (self.channel.pan.0, false) };
        self.move_pan(self.channel.own_pan, true);
    }

    /// Unless `is_stated` by an effect of the cell, it is written only where it changes something.
    pub fn move_pan(&mut self, pan: (u32, bool), is_stated: bool) {
        let stands = std::mem::replace(&mut self.channel.pan, pan) == pan && !is_stated;
        match pan {
            (_, true) => {
                self.draft.effects.retain(|wanted| wanted.kind != Pan);
                self.set(Surround, 1, stands);
            }
            (place, false) => {
                self.draft.effects.retain(|wanted| wanted.kind != Surround);
                self.set(Pan, place, stands);
            }
        }
    }

    /// The first digit moves an XM's pan to the right, and an IT's to the left, four times as far.
    pub fn pan_slide(&mut self, digits: u8) {
        match self.slide_over_row(Memory::PanSlide, digits) {
            Some((direction, amount)) if self.has_letters() => {
                self.slide_pan(direction.pick(Direction::Down, Direction::Up), 4 * amount, digits == 0)
            }
            Some((direction, amount)) => self.slide_pan(direction, self.xm_pan_steps(amount), digits == 0),
            None => {}
        }
    }

    /// ModPlug Tracker moves an XM's pan as far as an IT's.
    pub fn xm_pan_steps(&self, amount: u32) -> u32 {
        if self.source.quirks.faithful { amount } else { 4 * amount }
    }

    /// Up is to the right.
    pub fn slide_pan(&mut self, direction: Direction, amount: u32, is_recalled: bool) {
        let (pan, is_surround) = self.channel.pan;
        self.channel.pan = (direction.pick((pan + amount).min(256), pan.saturating_sub(amount)), is_surround);
        self.channel.own_pan = self.channel.pan;
        self.add(direction.pick(PanRight, PanLeft), amount, is_recalled);
    }

    fn note_sounding_release(&mut self, is_raised: bool) {
        let is_released = self.channel.voice.is_some_and(|voice| voice.is_released);
        self.note_usage(|usage| usage.sounds_after_release |= is_released && is_raised);
    }

    /// How far a slide gets in the whole row.
    fn slide_over_row(&mut self, memory: Memory, digits: u8) -> Option<(Direction, u32)> {
        let recalled = self.recall(memory, digits);
        let Slide { direction, amount, on_other_ticks, .. } = self.read_slide(recalled)?;
        Some((direction, amount * if on_other_ticks { self.slide_ticks() } else { 1 }))
    }

    /// The first digit goes up and the second down. In an S3M or an IT, an F beside it makes it act only once.
    fn read_slide(&self, digits: u8) -> Option<Slide> {
        let (direction, amount, is_fine) = match (digits >> 4, digits & 0xF) {
            (0, 0) => return None,
            (0, down) => (Direction::Down, down, false),
            (up, 0) => (Direction::Up, up, false),
            (up, _) if !self.has_letters() => (Direction::Up, up, false),
            (up, 0xF) => (Direction::Up, up, true),
            (0xF, down) => (Direction::Down, down, true),
            (_, down) if self.family() == Family::S3m => (Direction::Down, down, false),
            _ => return None,
        };
        Some(Slide { direction, amount: amount.into(), on_first_tick: is_fine, on_other_ticks: !is_fine })
    }
}
