//! The effects whose first digit says what they do: `Exy` of MOD and XM, and `Sxy` of S3M and IT.

use super::pitch::Direction::{Down, Up};
use super::state::{CellTranslator, Memory};
use crate::formats::tracker::source::{Cell, Column, Command, Family, Note};
use crate::song::EffectKind::*;

/// The first digits of the wave shape effect.
const VIBRATO: u8 = 0x00;
const TREMOLO: u8 = 0x10;
const PANBRELLO: u8 = 0x20;
const GLIDE: u8 = 0x30;
/// The note action effects that do as `S70` to `S76`.
const NOTE_ACTIONS: [u32; 7] = [0x10, 0x11, 0x12, 0x20, 0x23, 0x21, 0x22];

impl CellTranslator<'_> {
    /// The value of the cell's delay effect, if it has one. A note that would come after its row is not played.
    pub fn delay_note(&mut self) -> Option<u32> {
        let (Command::ExtendedE | Command::ExtendedS, digits @ 0xD0..=0xDF) = self.cell.effect? else { return None };
        let (tick, (once, _)) = (u32::from(digits & 0xF), self.step.timing.ticks());
        let tick = if self.family() == Family::It { tick.max(1) } else { tick };
        if tick >= once {
            let instrument = if self.family() == Family::Xm { 0 } else { self.cell.instrument };
            if instrument != 0 {
                (self.channel.instrument, self.draft.instrument) = (instrument, Some(instrument - 1));
            }
            self.cell = Cell::default();
            return None;
        }
        // FastTracker 2 strikes the last note again, with its envelopes, and forgets a glide.
        if self.is_faithful(Family::Xm) && tick > 0 {
            self.cell.note = self.cell.note.or(self.channel.note.map(Note::On));
            self.cell.column.take_if(|column| matches!(column, Column::Glide(_)));
        }
        (tick > 0).then(|| 256 * tick / once)
    }

    pub fn extended_e(&mut self, command: u8, digit: u8) {
        let is_xm = self.family() == Family::Xm;
        match command {
            0x0 if digit.is_multiple_of(2) && self.source.quirks.amiga => {
                self.left_out.add("switches of the Amiga's filter")
            }
            0x1 | 0x2 => {
                let direction = if command == 0x1 { Up } else { Down };
                let steps = self.recall(direction.pick(Memory::FineSlideUp, Memory::FineSlideDown), digit);
                self.fine_slide(direction, 4 * u32::from(steps), digit == 0 && is_xm);
            }
            0x3 => self.wave_shape(GLIDE, digit.min(1)),
            0x4 => self.wave_shape(VIBRATO, digit % 8),
            0x5 if is_xm => self.retune(16 * i32::from(digit) - 128),
            0x5 => self.retune(((digit << 4) as i8).into()),
            0x6 => self.pattern_loop(digit),
            0x7 => self.wave_shape(TREMOLO, digit % 8),
            0x8 => self.coarse_pan(digit),
            0x9 if digit > 0 => self.retrigger_in_row(digit),
            0x9 if is_xm && self.draft.note.is_none() => self.put(Restrike, 0),
            0xA | 0xB => {
                let direction = if command == 0xA { Up } else { Down };
                let amount = self.recall(direction.pick(Memory::FineVolumeUp, Memory::FineVolumeDown), digit);
                self.fade(direction, amount.into(), true, digit == 0 && is_xm);
            }
            0xC => self.put(Silence, digit.into()),
            0xD if digit > 0 && is_xm => self.restart_delayed_envelopes(),
            0xE => self.hold_row(),
            0xF if digit > 0 && !is_xm => self.left_out.add("effects that invert a loop"),
            _ => {}
        }
    }

    pub fn extended_s(&mut self, command: u8, digit: u8) {
        let is_it = self.family() == Family::It;
        // A note does not restart the waves of an IT's tremolo and panbrello.
        let runs_on = if is_it { 4 } else { 0 };
        match (command, digit) {
            (0x1, _) => self.wave_shape(GLIDE, digit.min(1)),
            (0x2, _) if !is_it => self.left_out.add("S2x, which sets a fine tuning"),
            (0x3, ..4) => self.wave_shape(VIBRATO, digit),
            (0x4, ..4) => self.wave_shape(TREMOLO, digit | runs_on),
            (0x5, ..4) => self.wave_shape(PANBRELLO, digit | runs_on),
            (0x6, _) => self.add(ExtraTicks, digit.into(), false),
            (0x7, ..7) => {
                self.put(NoteAction, NOTE_ACTIONS[usize::from(digit)]);
                self.note_usage(|usage| {
                    (usage.overlaps, usage.is_released) =
                        (usage.overlaps || digit > 3, usage.is_released || digit % 4 == 1)
                });
            }
            (0x7, _) => self.left_out.add("effects that switch an envelope on or off"),
            (0x8, _) => self.coarse_pan(digit),
            (0x9, 0 | 1) => self.set_surround(digit == 1),
            (0x9, _) => self.left_out.add("ModPlug's own S9x effects, such as playing backwards"),
            (0xA, _) if is_it => self.channel.high_offset = digit,
            (0xB, _) => self.pattern_loop(digit),
            (0xC, _) if is_it => self.cut(digit.max(1)),
            (0xC, 1..) => self.cut(digit),
            (0xE, _) => self.hold_row(),
            _ => {}
        }
    }

    fn wave_shape(&mut self, of: u8, shape: u8) {
        self.put(WaveShape, (of | shape).into());
    }

    fn coarse_pan(&mut self, digit: u8) {
        self.set_pan((256 * u32::from(digit) + 8) / 15);
    }

    fn restart_delayed_envelopes(&mut self) {
        if self.draft.has(Envelopes) && matches!(self.cell.note, Some(Note::On(_))) {
            self.draft.effects.retain(|wanted| ![Envelopes, Length].contains(&wanted.kind));
            self.channel.voice.iter_mut().for_each(|voice| voice.is_released = false);
        }
    }

    /// The mark at a loop's start has no effect of its own, since the loop says how far back that is.
    fn pattern_loop(&mut self, times: u8) {
        let start = self.step.loops.iter().find(|(channel, _)| *channel == self.track).map(|(_, start)| *start);
        if let Some(rows @ ..=0xFF) = start.and_then(|start| self.step.at.row.checked_sub(start)) {
            self.put(Loop, (rows as u32) << 8 | u32::from(times));
        }
    }

    fn hold_row(&mut self) {
        if let Some((_, rows)) = self.step.timing.hold.filter(|(channel, _)| *channel == self.track) {
            self.add(HoldRow, rows, false);
        }
    }
}
