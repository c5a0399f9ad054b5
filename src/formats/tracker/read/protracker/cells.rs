//! Reads a MOD's cells, and tells from them how their effects are meant.

use super::super::effects::{self, Effect, LEAST_TEMPO};
use super::super::fields::Fields;
use super::super::loading::Loading;
use super::layout::{CELL_BYTES, Layout, ROWS, Tracker};
use crate::formats::tracker::source::{Cell, Command, Note};

/// Below this, `8xx` and `E8x` are marks for a demo to keep time by.
const LEAST_TRUE_PAN: u8 = 0x30;

/// A cell whose effect is still as in the file.
#[derive(Clone, Copy)]
pub struct Stored {
    pub note: Option<u8>,
    pub sample: u8,
    pub digit: u8,
    pub value: u8,
}

impl Stored {
    fn of(bytes: &[u8]) -> Self {
        let sample = bytes.byte(0) & 0xF0 | bytes.byte(2) >> 4;
        Self { note: note_of(bytes.amiga_word(0) & 0xFFF), sample, digit: bytes.byte(2) & 0xF, value: bytes.byte(3) }
    }

    pub fn with(self, effect: Effect) -> Cell {
        Cell { note: self.note.map(Note::On), instrument: self.sample, column: None, effect }
    }
}

/// The nearest within seven octaves.
fn note_of(period: usize) -> Option<u8> {
    let note = || (48.0 + 12.0 * (428.0 / period as f32).log2()).round().clamp(12.0, 95.0) as u8;
    (period != 0 && period != 0xFFF).then(note)
}

/// All cells of a pattern, row by row.
pub fn stored_pattern(loading: &mut Loading, layout: &Layout, number: usize) -> Vec<Stored> {
    let bytes = loading.file.part(layout.patterns_at + number * layout.pattern_bytes(), layout.pattern_bytes());
    loading.short_patterns += usize::from(bytes.len() < layout.pattern_bytes());
    let cell = |index: usize| {
        let in_pair = index % 8 / 4 * ROWS * 4 + index / 8 * 4 + index % 4;
        let index = if layout.has_pattern_pairs() { in_pair } else { index };
        Stored::of(bytes.rest(index * CELL_BYTES).get(..CELL_BYTES).unwrap_or_default())
    };
    (0..ROWS * layout.channels).map(cell).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Panning {
    Marks,
    SevenBits,
    EightBits,
}

/// How the effects of a MOD with a tag are meant.
pub struct Dialect {
    tracker: Tracker,
    panning: Panning,
    /// NoiseTracker breaks to the first row, whatever the digits.
    breaks_to_top: bool,
}

impl Dialect {
    pub fn of(layout: &Layout, patterns: &[Vec<Stored>], is_protracker: bool) -> Self {
        let cells = || patterns.iter().flatten();
        let pans = || cells().filter(|cell| cell.digit == 8).map(|cell| cell.value);
        let coarse_pans = cells().filter(|cell| cell.digit == 0xE && cell.value >> 4 == 8).map(|cell| cell.value << 4);
        let panning = if pans().chain(coarse_pans).all(|pan| pan < LEAST_TRUE_PAN) {
            if is_protracker { Panning::Marks } else { Panning::EightBits }
        } else if pans().any(|pan| pan < 0x80) && pans().all(|pan| pan < 0x90 || pan == 0xA4) {
            Panning::SevenBits
        } else {
            Panning::EightBits
        };
        let is_newer =
            |cell: &Stored| matches!((cell.digit, cell.value), (7..=9, _) | (0xE, 2..) | (0xF, LEAST_TEMPO..));
        let breaks_twice = |pattern: &Vec<Stored>| pattern.iter().filter(|cell| cell.digit == 0xD).count() > 1;
        let could_be_noisetracker = layout.has_tag(b"M.K.")
            && has_only_amiga_notes(patterns)
            && !cells().any(is_newer)
            && !patterns.iter().any(breaks_twice);
        let breaks_to_top = could_be_noisetracker || matches!(layout.tracker, Tracker::Noise | Tracker::HisMasters);
        Self { tracker: layout.tracker, panning, breaks_to_top }
    }

    pub fn effect(&self, cell: Stored, loading: &mut Loading) -> Effect {
        match (effects::of_digit(cell.digit, cell.value)?, self.tracker) {
            ((Command::ExtendedE, _), Tracker::Startrekker) => {
                loading.left_out.add("Startrekker's macros");
                None
            }
            ((Command::Pan, _) | (Command::ExtendedE, 0x80..=0x8F), _) if self.panning == Panning::Marks => {
                loading.left_out.add("marks that a demo keeps time by");
                None
            }
            ((Command::Pan, value), _) if self.panning == Panning::SevenBits => Some(effects::of_7_bit_pan(value)),
            ((Command::Break, _), _) if self.breaks_to_top => Some((Command::Break, 0)),
            // These count the screen's frames, and have no tempo.
            ((Command::Tempo, _), Tracker::Startrekker) => Some((Command::Speed, LEAST_TEMPO - 1)),
            ((Command::Tempo, value), Tracker::Noise | Tracker::HisMasters) => Some((Command::Speed, value)),
            (effect, _) => Some(effect),
        }
    }
}

pub fn has_only_amiga_notes(patterns: &[Vec<Stored>]) -> bool {
    patterns.iter().flatten().filter_map(|cell| cell.note).all(|note| (36..72).contains(&note))
}
