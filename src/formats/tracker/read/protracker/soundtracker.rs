//! The effects and the tempo of a MOD with 15 samples, which differ between SoundTrackers that leave no mark.

use super::super::effects::{self, Effect};
use super::super::fields::Fields;
use super::cells::Stored;
use super::layout::Layout;
use crate::formats::tracker::source::Command;

/// The tempo byte of a song that counts the screen's frames.
const NO_TEMPO: u8 = 120;

pub struct SoundTracker {
    /// Ultimate SoundTracker, the first, has only `1xy` for an arpeggio and `2xy` for a slide.
    is_ultimate: bool,
    /// In the last, `Dxx` ends a pattern. Before that it slides the volume.
    has_breaks: bool,
}

impl SoundTracker {
    pub fn of(layout: &Layout, patterns: &[Vec<Stored>]) -> Self {
        let has = |test: fn(u8, u8) -> bool| patterns.iter().flatten().any(|cell| test(cell.digit, cell.value));
        let has_long_samples = layout.sample_headers().any(|it| it.amiga_word(22) > 4999 || it.amiga_word(26) > 9999);
        let has_later_effects = has(|digit, _| digit >= 0xB);
        let has_chords = has(|digit, value| digit == 1 && matches!(value, 0x37 | 0x47));
        // No arpeggio is so narrow.
        let has_slides = has(|digit, value| digit == 1 && matches!(value, 1 | 2));
        Self {
            is_ultimate: !has_later_effects && (has_chords || !(has_slides || has_long_samples)),
            has_breaks: has(|digit, _| digit == 0xB) || patterns.iter().any(|pattern| seems_to_break(pattern)),
        }
    }

    pub fn effect(&self, cell: Stored) -> Effect {
        let Stored { digit, value, .. } = cell;
        if self.is_ultimate {
            return match (digit, value >> 4, value & 0xF) {
                (0, 0, ..3) | (_, 0, 0) | (3.., ..) => None,
                (0 | 1, ..) => Some((Command::Arpeggio, value)),
                (_, down, 0) => Some((Command::SlideDown, down)),
                (_, _, up) => Some((Command::SlideUp, up)),
            };
        }
        match digit {
            0xC => Some((Command::Volume, value & 0x7F)),
            0xD if self.has_breaks => Some((Command::Break, 0)),
            0xD => Some((Command::VolumeSlide, value)),
            0xE if value > 1 && !self.has_breaks => Some((Command::VolumeSlide, value)),
            0xF => effects::of_digit(digit, value & 0xF),
            _ => effects::of_digit(digit, value),
        }
    }
}

/// A slide takes many rows. A break takes one, and leaves the rows after it empty.
fn seems_to_break(pattern: &[Stored]) -> bool {
    const EMPTY_CELLS: usize = 32;
    let is_empty = |cell: &Stored| cell.note.is_none() && (cell.sample, cell.digit, cell.value) == (0, 0, 0);
    let is_break = |(index, cell): &(usize, &Stored)| cell.digit == 0xD && (*index >= 4 || cell.value != 0);
    matches!(pattern.iter().enumerate().filter(is_break).count(), 1 | 2)
        || pattern.windows(1 + EMPTY_CELLS).any(|cells| cells[0].digit == 0xD && cells[1..].iter().all(is_empty))
}

/// The byte sets a timer that counts 122 × (240 − byte) of the Amiga's 709,379 cycles a second for each tick.
pub fn tempo(byte: u8) -> u8 {
    match byte {
        0 | NO_TEMPO => 125,
        _ => (2.5 * 709_379.0 / (122.0 * (240.0 - f64::from(byte)))).round() as u8,
    }
}
