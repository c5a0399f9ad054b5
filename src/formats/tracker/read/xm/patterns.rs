//! Unpacks an XM's patterns.

use super::super::effects::{self, Effect, UNDEFINED, XM_LETTERS};
use super::super::fields::next;
use super::super::loading::{Loading, empty_pattern};
use super::super::macros::Macros;
use super::layout::StoredPattern;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Cell, Column, Command, Note, Pattern};

const KEY_OFF: u8 = 97;

pub struct PatternReader {
    pub channels: usize,
    pub macros: Macros,
    /// ModPlug Tracker's `X5x` to `XAx` do what IT's `S5x` to `SAx` do.
    pub has_modplug_effects: bool,
}

impl PatternReader {
    pub fn read(&mut self, loading: &mut Loading, number: usize, stored: &StoredPattern) -> Result<Pattern, String> {
        let (mut pattern, mut data) = (empty_pattern(stored.rows), stored.data);
        for index in 0..stored.rows * self.channels {
            let Some(&first) = data.first() else { break };
            // A first byte with its top bit set says which of the five follow. Any other is the note.
            let mask = if first & 0x80 == 0 { 0x1F } else { next(&mut data) };
            let [note, instrument, column, letter, value] =
                [1, 2, 4, 8, 16].map(|bit| if mask & bit == 0 { 0 } else { next(&mut data) });
            let channel = index % self.channels;
            let cell = Cell {
                note: match note {
                    1..KEY_OFF => Some(Note::On(note - 1)),
                    KEY_OFF => Some(Note::Off),
                    _ => None,
                },
                instrument: if instrument == 0xFF { 0 } else { instrument },
                column: column_of(column),
                effect: self.effect(channel, letter, value, loading.left_out),
            };
            if cell != Cell::default() {
                loading.count_cell(number)?;
                pattern.rows[index / self.channels].push((channel, cell));
            }
        }
        Ok(pattern)
    }

    fn effect(&mut self, channel: usize, number: u8, value: u8, left_out: &mut LeftOut) -> Effect {
        // The letters go on from the digits, so G is 16.
        let letter = number.saturating_add(b'A' - 10);
        let command = XM_LETTERS.iter().find(|(known, _)| *known == letter).map(|(_, command)| *command);
        match (letter, value >> 4, command) {
            (b'E', 0xF, _) if self.has_modplug_effects => {
                self.macros.follow(channel, Some((Command::ExtendedS, value)))
            }
            (..=b'F', ..) => effects::of_digit(number, value),
            (b'X', 5 | 6 | 9 | 0xA, _) if self.has_modplug_effects => Some((Command::ExtendedS, value)),
            // The one after Z is OpenMPT's gliding macro.
            (b'Z' | b'[', ..) => self.macros.effect(channel, value, left_out),
            (b'X', 0 | 3.., _) | (.., None) => {
                left_out.add(UNDEFINED);
                None
            }
            (.., Some(command)) => Some((command, value)),
        }
    }
}

fn column_of(byte: u8) -> Option<Column> {
    let digit = byte & 0xF;
    Some(match byte >> 4 {
        _ if (0x10..=0x50).contains(&byte) => Column::Volume(byte - 0x10),
        0x6 => Column::VolumeDown(digit),
        0x7 => Column::VolumeUp(digit),
        0x8 => Column::FineVolumeDown(digit),
        0x9 => Column::FineVolumeUp(digit),
        0xA => Column::VibratoSpeed(digit),
        0xB => Column::VibratoDepth(digit),
        0xC => Column::Pan(u16::from(digit) * 16),
        0xD => Column::PanLeft(digit),
        0xE => Column::PanRight(digit),
        0xF => Column::Glide(digit * 16),
        _ => return None,
    })
}
