//! Which characters play which notes, on each keyboard layout.

/// Two rows of keys in the shape of a piano, each rising by semitones from C.
#[derive(Clone, Debug, PartialEq)]
pub struct Piano {
    /// The current octave.
    pub lower: Vec<char>,
    /// The octave above, and on to its E.
    pub upper: Vec<char>,
    pub off: char,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PianoKey {
    /// Semitones above the current octave's C.
    Note(u8),
    Off,
}

/// The same physical keys, as each layout names them: the lower row, the upper row and note off.
pub const LAYOUTS: [(&str, (&str, &str, char)); 5] = [
    ("qwerty", ("zsxdcvgbhnjm", "q2w3er5t6y7ui9o0p", '1')),
    ("qwertz", ("ysxdcvgbhnjm", "q2w3er5t6z7ui9o0p", '1')),
    ("azerty", ("wsxdcvgbhnj,", "aéz\"er(t-yèuiçoàp", '&')),
    ("dvorak", (";oqejkixdbhm", "'2,3.p5y6f7gc9r0l", '1')),
    ("colemak", ("zrxscvdbhknm", "q2w3fp5g6j7lu9y0;", '1')),
];

impl Default for Piano {
    fn default() -> Self {
        Self::new(LAYOUTS[0].1)
    }
}

impl Piano {
    pub fn new((lower, upper, off): (&str, &str, char)) -> Self {
        Self { lower: lower.chars().collect(), upper: upper.chars().collect(), off }
    }

    /// From the lowest note up.
    pub fn letters(&self) -> impl Iterator<Item = char> + '_ {
        self.lower.iter().chain(&self.upper).copied()
    }

    /// Caps Lock makes no difference.
    pub fn key(&self, letter: char) -> Option<PianoKey> {
        let letter = letter.to_lowercase().next()?;
        let note = self.letters().position(|key| key == letter).map(|semitones| PianoKey::Note(semitones as u8));
        // AZERTY types digits with Shift or Caps Lock, and they are still the same keys.
        let digit = || letter.is_ascii_digit().then(|| self.letter_at(letter)).filter(|other| *other != letter);
        note.or((letter == self.off || letter == '1').then_some(PianoKey::Off)).or_else(|| self.key(digit()?))
    }

    /// The letter that this layout has where QWERTY has a key of the piano. A piano of one's own has no known shape.
    pub fn letter_at(&self, qwerty: char) -> char {
        let keys =
            |(lower, upper, off): (&'static str, &'static str, char)| lower.chars().chain(upper.chars()).chain([off]);
        let layout = LAYOUTS.iter().find(|(_, rows)| keys(*rows).eq(self.letters().chain([self.off])));
        let place = keys(LAYOUTS[0].1).position(|key| key == qwerty);
        layout.zip(place).and_then(|((_, rows), place)| keys(*rows).nth(place)).unwrap_or(qwerty)
    }
}
