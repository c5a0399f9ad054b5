//! The effect column: one table of letters, digits and meanings.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    pub kind: EffectKind,
    /// Fits the kind's hex digits.
    pub value: u32,
}

/// In the order of [`EFFECTS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EffectKind {
    Arpeggio,
    SlideUp,
    SlideDown,
    Glide,
    Vibrato,
    Tremolo,
    FadeIn,
    FadeOut,
    Pan,
    Offset,
    Retrigger,
    Cut,
    Length,
    Delay,
    Probability,
    Tempo,
    Swing,
    Break,
    Jump,
    Set,
    Ramp,
}

pub struct EffectInfo {
    pub kind: EffectKind,
    pub letter: char,
    /// Its digits as `help` names them, such as `xy`.
    pub digits: &'static str,
    pub name: &'static str,
    pub help: &'static str,
}

const fn row(
    kind: EffectKind,
    letter: char,
    digits: &'static str,
    name: &'static str,
    help: &'static str,
) -> EffectInfo {
    EffectInfo { kind, letter, digits, name, help }
}

/// Every effect. One that shapes a note lasts for its row; a value of 00 repeats the track's last for
/// `A`, `U`, `D`, `G`, `V`, `T`, `I` and `O`.
#[rustfmt::skip]
pub static EFFECTS: [EffectInfo; 21] = {
    use EffectKind::*;
    [
        row(Arpeggio, 'A', "xy", "arpeggio", "the note, x keys up, then y keys up, a third of the row each"),
        row(SlideUp, 'U', "xx", "slide up", "by xx sixteenths of a semitone over the row"),
        row(SlideDown, 'D', "xx", "slide down", "by xx sixteenths of a semitone over the row"),
        row(Glide, 'G', "xx", "glide", "to the note without striking it, xx sixteenths of a semitone a row; FF is at once"),
        row(Vibrato, 'V', "xy", "vibrato", "x sixteenths of a cycle a row, y eighths of a semitone each way"),
        row(Tremolo, 'T', "xy", "tremolo", "x sixteenths of a cycle a row, dipping by y fifteenths"),
        row(FadeIn, 'I', "xx", "fade in", "raises the note's velocity by xx over the row"),
        row(FadeOut, 'O', "xx", "fade out", "lowers the note's velocity by xx over the row"),
        row(Pan, 'P', "xx", "pan", "this track from here on: 00 left, 80 centre, FF right"),
        row(Offset, 'S', "xx", "sample offset", "starts xx/256 of the way in; any module can read it as note.offset"),
        row(Retrigger, 'R', "xy", "retrigger", "strikes again every y twelfths of a row, x sixteenths softer each time"),
        row(Cut, 'C', "xy", "cut", "drops to x fifteenths of the level after y twelfths of the row; x = 0 ends the note"),
        row(Length, 'L', "xx", "length", "releases the note xx/256 of a row after the cell plays"),
        row(Delay, 'Q', "xx", "delay", "plays the cell xx/256 of a row late"),
        row(Probability, 'Y', "xx", "probability", "plays the note xx times in 255, the same in every render"),
        row(Tempo, 'F', "xxxyy", "tempo", "xxx and yy/256 beats a minute"),
        row(Swing, 'W', "xx", "swing", "every second row comes xx/256 of a row late, from here on"),
        row(Break, 'B', "xx", "break", "after this row, goes to row xx of the next pattern"),
        row(Jump, 'J', "xx", "jump", "after this row, goes to position xx of the order, counted from 00"),
        row(Set, 'X', "xxxx", "set", "the track's automated input, from 0000 to FFFF along its slider"),
        row(Ramp, 'Z', "xxxx", "ramp", "as X, then moves evenly to the track's next X or Z, here or in the next pattern"),
    ]
};

impl EffectKind {
    pub fn info(self) -> &'static EffectInfo {
        &EFFECTS[self as usize]
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        EFFECTS.iter().find(|info| info.letter == letter.to_ascii_uppercase()).map(|info| info.kind)
    }

    pub fn digits(self) -> usize {
        self.info().digits.len()
    }

    pub fn max_value(self) -> u32 {
        (1 << (4 * self.digits())) - 1
    }
}

impl Effect {
    /// Of slides and glides.
    pub const SLIDE_STEPS_A_SEMITONE: u32 = 16;
    pub const VIBRATO_STEPS_A_SEMITONE: u32 = 8;
    /// Of how far a vibrato or a tremolo moves in a row.
    pub const STEPS_A_CYCLE: u32 = 16;

    /// The high and the low digit of an `xy` effect.
    pub fn nibbles(self) -> (u32, u32) {
        (self.value >> 4 & 0xF, self.value & 0xF)
    }
}

impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:02$X}", self.kind.info().letter, self.value, self.kind.digits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_has_its_own_row_and_letter() {
        for info in &EFFECTS {
            assert_eq!(info.kind.info().letter, info.letter);
            assert_eq!(EffectKind::from_letter(info.letter), Some(info.kind));
        }
    }
}
