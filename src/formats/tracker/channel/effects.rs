//! The effect column and the volume column.

use super::pitch::Direction::{Down, Up};
use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::{Column, Command, Family};
use crate::song::Effect;
use crate::song::EffectKind::*;

impl CellTranslator<'_> {
    pub fn play_effect(&mut self) {
        let Some((command, digits)) = self.cell.effect else { return };
        let is_recalled = digits == 0;
        match command {
            Command::Arpeggio => {
                let keys = self.recall(Memory::Arpeggio, digits);
                self.add(Arpeggio, keys.into(), is_recalled);
            }
            Command::SlideUp => self.slide(Up, digits),
            Command::SlideDown => self.slide(Down, digits),
            Command::ExtraFineSlide if matches!(digits >> 4, 1 | 2) => {
                let direction = if digits >> 4 == 1 { Up } else { Down };
                let memory = direction.pick(Memory::ExtraFineSlideUp, Memory::ExtraFineSlideDown);
                let quarters = self.recall(memory, digits & 0xF);
                self.fine_slide(direction, quarters.into(), digits & 0xF == 0);
            }
            Command::ExtraFineSlide => self.left_out.add("ModPlug's own X effects"),
            // Beside a glide in the volume column, FastTracker 2 plays that one twice.
            Command::Glide if self.is_faithful(Family::Xm) && matches!(self.cell.column, Some(Column::Glide(_))) => {
                self.glide(0)
            }
            Command::Glide => self.glide(digits),
            Command::Vibrato => self.vibrato(digits, Some(false)),
            Command::FineVibrato => self.vibrato(digits, Some(true)),
            Command::GlideAndVolumeSlide => {
                self.glide(0);
                self.volume_slide(digits);
            }
            Command::VibratoAndVolumeSlide => {
                self.vibrato(0, None);
                self.volume_slide(digits);
            }
            Command::Tremolo => self.wave(Tremolo, Memory::Tremolo, digits),
            Command::Panbrello => self.wave(Panbrello, Memory::Panbrello, digits),
            Command::Tremor => self.tremor(digits),
            Command::Volume => self.set_volume(digits),
            Command::VolumeSlide => self.volume_slide(digits),
            Command::ChannelVolume if digits <= 64 => self.put(TrackLevel, 2 * u32::from(digits)),
            Command::ChannelVolumeSlide => self.channel_volume_slide(digits),
            Command::GlobalVolume => self.global_volume(digits),
            Command::GlobalVolumeSlide => self.global_volume_slide(digits),
            Command::Pan => self.set_pan(digits.into()),
            Command::PanSlide => self.pan_slide(digits),
            // FastTracker 2 remembers only an offset that has started a note.
            Command::Offset if self.is_faithful(Family::Xm) => {}
            Command::Offset if self.draft.note.is_none() => self.keep_offset(digits),
            // The note has taken it up.
            Command::Offset => _ = self.recall(Memory::Offset, digits),
            Command::Retrigger => self.retrigger(digits),
            Command::KeyOff => self.key_off_at(digits),
            Command::EnvelopePosition => self.move_envelopes(digits),
            Command::Speed if digits > 0 => self.put(Ticks, digits.into()),
            Command::Tempo => self.tempo(digits),
            Command::ExtendedE => self.extended_e(digits >> 4, digits & 0xF),
            Command::ExtendedS => self.extended_s(digits >> 4, digits & 0xF),
            Command::Cutoff | Command::Resonance => self.set_filter(command == Command::Cutoff, digits),
            // The route has these two.
            Command::Jump | Command::Break => {}
            Command::ChannelVolume | Command::Speed => {}
        }
    }

    pub fn play_column(&mut self) {
        let Some(column) = self.cell.column else { return };
        let mut fade = |direction, digit: u8, is_fine| {
            let amount = if self.family() == Family::It { self.recall(Memory::ColumnSlide, digit) } else { digit };
            self.fade(direction, amount.into(), is_fine, digit == 0 && self.family() == Family::It);
        };
        match column {
            Column::VolumeUp(digit) => fade(Up, digit, false),
            Column::VolumeDown(digit) => fade(Down, digit, false),
            Column::FineVolumeUp(digit) => fade(Up, digit, true),
            Column::FineVolumeDown(digit) => fade(Down, digit, true),
            Column::Volume(volume) => self.set_volume(volume),
            Column::Pan(pan) => self.set_pan(pan.into()),
            Column::VibratoSpeed(speed) => _ = self.recall_each(Memory::Vibrato, speed << 4),
            Column::VibratoDepth(depth) => self.vibrato(depth & 0xF, Some(false)),
            // FastTracker 2 takes a slide of nothing to the left for one of all the way.
            Column::PanLeft(0) if self.is_faithful(Family::Xm) && self.slide_ticks() > 0 => self.set_pan(0),
            Column::PanLeft(digit) => {
                self.slide_pan(Down, self.xm_pan_steps(u32::from(digit) * self.slide_ticks()), false)
            }
            Column::PanRight(digit) => {
                self.slide_pan(Up, self.xm_pan_steps(u32::from(digit) * self.slide_ticks()), false)
            }
            Column::Glide(digits) => self.glide(digits),
            Column::SlideUp(digits) => self.slide(Up, digits),
            Column::SlideDown(digits) => self.slide(Down, digits),
        }
    }

    /// Impulse Tracker counts the two times from 1, and the others from 0.
    fn tremor(&mut self, digits: u8) {
        let digits = u32::from(self.recall(Memory::Tremor, digits));
        let less = u32::from(self.family() == Family::It && !self.source.quirks.old_effects);
        self.put(Tremor, (digits >> 4).saturating_sub(less) << 4 | (digits & 0xF).saturating_sub(less));
    }

    fn move_envelopes(&mut self, tick: u8) {
        self.put(Envelopes, u32::from(tick).min(Effect::SAME_ENVELOPES - 1));
        // Pintrack's effect holds the key down again.
        if self.channel.voice.is_some_and(|voice| voice.is_released) {
            self.put(Length, 0);
        }
    }

    fn key_off_at(&mut self, tick: u8) {
        let (once, _) = self.step.timing.ticks();
        if (1..once).contains(&u32::from(tick)) {
            self.put(Length, 256 * u32::from(tick) / once);
            if self.release() {
                self.put(Silence, tick.into());
            }
        }
    }

    fn tempo(&mut self, digits: u8) {
        let (start, end) = self.step.timing.tempo;
        match digits {
            0x20.. => self.put(Tempo, u32::from(digits) << 8),
            // The row's first slide stands for all of them.
            _ if self.is_first_tempo_slide() => {
                self.add(if end > start { Faster } else { Slower }, start.abs_diff(end), false)
            }
            _ => {}
        }
    }

    fn is_first_tempo_slide(&self) -> bool {
        let cells = self.source.pattern_at(self.step.at.position).and_then(|(_, it)| it.rows.get(self.step.at.row));
        let slides =
            cells.into_iter().flatten().find(|(_, cell)| matches!(cell.effect, Some((Command::Tempo, ..0x20))));
        slides.is_some_and(|(channel, _)| *channel == self.track)
    }

    fn set_filter(&mut self, is_cutoff: bool, value: u8) {
        for filter in [&mut self.channel.filter, &mut self.channel.written_filter] {
            *(if is_cutoff { &mut filter.0 } else { &mut filter.1 }) = value;
        }
        self.put(if is_cutoff { Cutoff } else { Resonance }, value.into());
        self.note_usage(|usage| usage.follows_track_filter = true);
    }
}
