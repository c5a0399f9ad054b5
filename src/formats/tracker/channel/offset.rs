//! Where in its sample a note starts.

use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::{Command, Family, Sample};
use crate::song::EffectKind::{HighOffset, Offset};

/// What the digits of an offset count.
pub const OFFSET_FRAMES: u32 = 256;

pub fn nearest_offset(frame: u32) -> u32 {
    frame.saturating_add(OFFSET_FRAMES / 2) / OFFSET_FRAMES
}

impl CellTranslator<'_> {
    /// An offset with no note. ProTracker and Scream Tracker apply it to a later one that names no instrument.
    pub fn keep_offset(&mut self, digits: u8) {
        let offset = u32::from(self.recall(Memory::Offset, digits));
        self.channel.kept_offset = offset + if self.family() == Family::Mod { self.channel.kept_offset } else { 0 };
    }

    pub fn start_from_offset(&mut self, sample: &Sample) {
        let stated = self.digits_of(Command::Offset).map(|digits| u32::from(self.recall(Memory::Offset, digits)));
        let mut offset = stated.map_or(0, |low| u32::from(self.channel.high_offset) << 8 | low);
        if self.is_faithful(Family::Mod) {
            // ProTracker moves the sample's start by it twice, once before the note and once after.
            let kept = self.channel.kept_offset;
            (offset, self.channel.kept_offset) = (kept + offset, kept + 2 * offset);
        } else if self.is_faithful(Family::S3m) {
            offset = if stated.is_some() { offset } else { self.channel.kept_offset };
            self.channel.kept_offset = offset;
        }
        let looping = sample.sustain.as_ref().or(sample.looping.as_ref());
        if offset > 0
            && offset.saturating_mul(OFFSET_FRAMES) >= looping.map_or(sample.frames() as u32, |it| it.frames.end)
        {
            let is_faithful = self.source.quirks.faithful;
            match (self.family(), looping) {
                (Family::It, _) if !self.source.quirks.old_effects && is_faithful => offset = 0,
                (Family::It | Family::S3m, None) if !self.source.quirks.old_effects && !is_faithful => offset = 0,
                (Family::S3m, _) if is_faithful => {}
                (Family::Xm, Some(_)) if is_faithful => return self.cut(0),
                (Family::Mod | Family::It | Family::S3m, Some(looping)) => {
                    offset = nearest_offset(looping.frames.start)
                }
                _ => {}
            }
        }
        self.channel.voice.iter_mut().for_each(|voice| voice.position = f64::from(offset) * f64::from(OFFSET_FRAMES));
        self.write_offset(offset);
    }

    pub fn write_offset(&mut self, offset: u32) {
        self.add(Offset, offset & 0xFF, false);
        self.add(HighOffset, offset >> 8, false);
    }
}
