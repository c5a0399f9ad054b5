//! Chords by name, written over neighbouring tracks.

use std::fmt;

use crate::song::edit::Outcome;
use crate::song::{Cell, Key, Note, Pattern, Song, Track};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chord {
    /// In semitones above a C.
    pub root: u8,
    /// What follows the root in its name, and the same in words.
    pub suffix: &'static str,
    pub about: &'static str,
    /// In semitones above the root, rising from 0.
    intervals: &'static [u8],
}

const QUALITIES: [(&str, &str, &[u8]); 22] = [
    ("", "major", &[0, 4, 7]),
    ("m", "minor", &[0, 3, 7]),
    ("7", "dominant seventh", &[0, 4, 7, 10]),
    ("maj7", "major seventh", &[0, 4, 7, 11]),
    ("m7", "minor seventh", &[0, 3, 7, 10]),
    ("sus2", "suspended second", &[0, 2, 7]),
    ("sus4", "suspended fourth", &[0, 5, 7]),
    ("5", "power chord", &[0, 7]),
    ("6", "major sixth", &[0, 4, 7, 9]),
    ("m6", "minor sixth", &[0, 3, 7, 9]),
    ("dim", "diminished", &[0, 3, 6]),
    ("dim7", "diminished seventh", &[0, 3, 6, 9]),
    ("m7b5", "half diminished", &[0, 3, 6, 10]),
    ("aug", "augmented", &[0, 4, 8]),
    ("7sus4", "seventh with suspended fourth", &[0, 5, 7, 10]),
    ("mmaj7", "minor with major seventh", &[0, 3, 7, 11]),
    ("add9", "added ninth", &[0, 4, 7, 14]),
    ("madd9", "minor with added ninth", &[0, 3, 7, 14]),
    ("9", "dominant ninth", &[0, 4, 7, 10, 14]),
    ("maj9", "major ninth", &[0, 4, 7, 11, 14]),
    ("m9", "minor ninth", &[0, 3, 7, 10, 14]),
    ("m11", "minor eleventh", &[0, 3, 7, 10, 14, 17]),
];

impl Chord {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..12).flat_map(|root| QUALITIES.map(|(suffix, about, intervals)| Self { root, suffix, about, intervals }))
    }

    /// It has as many inversions, the root position included.
    pub fn notes(self) -> usize {
        self.intervals.len()
    }

    /// Its keys, rising. The lowest lies in the octave that starts at `floor`, so that inversions stay close together.
    pub fn keys(self, inversion: usize, floor: Key) -> Outcome<Vec<Key>> {
        let beyond = || format!("{self} has the inversions 0 to {}", self.notes() - 1);
        let bass = i32::from(*self.intervals.get(inversion).ok_or_else(beyond)?);
        let above_floor = (i32::from(self.root) + bass - i32::from(floor.pitch_class())).rem_euclid(12);
        let above_bass = self.intervals.iter().map(|interval| i32::from(*interval) - bass);
        let keys = above_bass.map(|by| floor.transposed(above_floor + if by < 0 { by.rem_euclid(12) } else { by }));
        let mut keys: Vec<_> = keys.collect::<Option<_>>().ok_or(format!("{self} would go beyond the keyboard"))?;
        keys.sort_unstable();
        Ok(keys)
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", Key::name_of_class(self.root), self.suffix)
    }
}

impl Song {
    /// Writes keys on a row of a pattern, from a track on. It passes over automation, and adds the tracks that it lacks.
    pub fn write_chord(
        &mut self,
        (index, row, first): (usize, u32, usize),
        keys: &[Key],
        instrument: Option<u8>,
    ) -> Outcome {
        let mut tracks: Vec<_> = (first..self.tracks.len()).filter(|at| self.tracks[*at].automates.is_none()).collect();
        while tracks.len() < keys.len() {
            tracks.push(self.tracks.len());
            self.insert_track(self.tracks.len(), Track::new(self.free_track_name(&self.tracks[first].name)))?;
        }
        self.change_pattern(index, |pattern| {
            // A larger chord before this one would leave its upper notes sounding.
            let last_chord = pattern.last_note(row, tracks[0]).filter(|(_, played)| *played == instrument);
            let is_of_it = |track: &&usize| last_chord.is_some() && pattern.last_note(row, **track) == last_chord;
            let left_over: Vec<_> = tracks.iter().take_while(is_of_it).skip(keys.len()).collect();
            for track in left_over {
                pattern.change_cell(row, *track, |cell| {
                    (cell.note, cell.instrument, cell.velocity) = (Some(Note::Off), None, None)
                });
            }
            for (track, key) in tracks.iter().zip(keys) {
                // So that the chord's notes go on sounding together.
                if pattern.cells_of(*track).next().is_none() {
                    pattern.set_timing(*track, pattern.timing_of(tracks[0]));
                }
                pattern
                    .change_cell(row, *track, |cell| (cell.note, cell.instrument) = (Some(Note::On(*key)), instrument));
            }
            Ok(())
        })
    }
}

impl Pattern {
    /// The row and the instrument of the note that a track holds on a row.
    fn last_note(&self, row: u32, track: usize) -> Option<(u32, Option<u8>)> {
        let is_earlier_note = |(earlier, cell): &(u32, &Cell)| *earlier <= row && cell.note.is_some();
        let (row, cell) = self.cells_of(track).rfind(is_earlier_note)?;
        cell.key().and(Some((row, cell.instrument)))
    }
}
