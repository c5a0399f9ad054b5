//! What the four writers share.

use super::super::effects::{DIGITS, LETTER_Z, LETTERS, XM_LETTERS};
use super::super::mixing::USUAL_VOLUME;
use crate::formats::tracker::source::{Cell, Command, Entry, Sample, SampleLoop, Source};

/// Writes at fixed places, and fills any gap with zeros.
pub trait Put {
    fn put(&mut self, at: usize, bytes: &[u8]);

    fn put_words(&mut self, at: usize, words: &[usize]) {
        self.put(at, &words.iter().flat_map(|word| (*word as u16).to_le_bytes()).collect::<Vec<_>>());
    }

    fn put_longs(&mut self, at: usize, longs: &[usize]) {
        self.put(at, &longs.iter().flat_map(|long| (*long as u32).to_le_bytes()).collect::<Vec<_>>());
    }

    fn put_text(&mut self, at: usize, text: &str, width: usize) {
        self.put(at, &text.as_bytes()[..text.len().min(width)]);
    }
}

impl Put for Vec<u8> {
    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.resize(self.len().max(at + bytes.len()), 0);
        self[at..at + bytes.len()].copy_from_slice(bytes);
    }
}

/// The first is the lowest.
pub fn bits<const N: usize>(flags: [bool; N]) -> u8 {
    flags.iter().rev().fold(0, |bits, flag| bits << 1 | u8::from(*flag))
}

pub fn order(source: &Source) -> Vec<u8> {
    let byte = |entry: &Entry| match entry {
        Entry::Pattern(number) => *number as u8,
        Entry::Skip => 0xFE,
        Entry::End => 0xFF,
    };
    source.order.iter().map(byte).collect()
}

/// A cell for every channel.
pub fn full_row(row: &[(usize, Cell)], channels: usize) -> Vec<Cell> {
    let mut cells = vec![Cell::default(); channels];
    row.iter().for_each(|(channel, cell)| cells[*channel] = *cell);
    cells
}

/// `per_step` is the gain that each step of it gives.
pub fn mix_volume(source: &Source, per_step: f64) -> u8 {
    if source.gain == 0.0 { USUAL_VOLUME as u8 } else { (source.gain / per_step).round() as u8 }
}

pub fn in_16_bits(side: &[f32]) -> impl Iterator<Item = i16> {
    side.iter().map(|level| (level * 32768.0).round() as i16)
}

/// Each side in turn, in 16 bits.
pub fn signed_sound(sample: &Sample) -> impl Iterator<Item = i16> {
    sample.sides.iter().flat_map(|side| in_16_bits(side))
}

pub fn span(looping: &Option<SampleLoop>) -> [usize; 2] {
    looping.as_ref().map_or([0, 0], |looping| [looping.frames.start as usize, looping.frames.end as usize])
}

pub fn is_ping_pong(looping: &Option<SampleLoop>) -> bool {
    looping.as_ref().is_some_and(|looping| looping.is_ping_pong)
}

pub fn to_decimal(number: u8) -> u8 {
    ((number / 10) << 4) | (number % 10)
}

/// The effect of a MOD or an XM.
pub fn digits(effect: Option<(Command, u8)>) -> [u8; 2] {
    let Some((command, value)) = effect else { return [0, 0] };
    let digit = DIGITS.iter().position(|known| *known == command).map(|digit| digit as u8);
    let letter = XM_LETTERS.iter().find(|(_, known)| *known == command).map(|(letter, _)| letter - b'A' + 10);
    match command {
        Command::Tempo => [0xF, value],
        Command::Break => [0xD, to_decimal(value)],
        _ => [digit.or(letter).unwrap_or_else(|| panic!("MOD and XM have no {command:?}")), value],
    }
}

/// The effect of an S3M or an IT, with the usual macros.
pub fn letters((command, value): (Command, u8)) -> [u8; 2] {
    match (command, LETTERS.iter().position(|known| *known == command)) {
        (_, Some(index)) => [index as u8 + 1, value],
        (Command::Cutoff, _) => [LETTER_Z, value],
        (Command::Resonance, _) => [LETTER_Z, 0x80 + value / 8],
        _ => panic!("S3M and IT have no {command:?}"),
    }
}
