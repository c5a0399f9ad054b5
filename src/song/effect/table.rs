//! One description for each effect. It drives parsing, memory, editing, the hint line, the colour and the docs.

use super::class::EffectClass::{self, Automation, Level, Pitch, Song, Time};
use super::unit::EffectUnit;
use super::words::{self, percent};

pub struct EffectInfo {
    pub kind: EffectKind,
    pub letter: char,
    /// Its digits as `help` names them, such as `xy`.
    pub digits: &'static str,
    pub name: &'static str,
    pub class: EffectClass,
    /// What any digits would do.
    pub help: &'static str,
    /// What these digits do.
    pub(super) explain: fn(u32) -> String,
    /// Whether a value of 0 repeats the track's last.
    pub has_memory: bool,
    pub unit: EffectUnit,
    /// The value that a new one starts with, unless its unit takes that from the song.
    pub initial: u32,
}

/// Makes [`EffectKind`] and [`EFFECTS`] of the same rows, so that a kind is the index of its row.
macro_rules! effects {
    ($(
        $kind:ident($letter:expr, $digits:expr, $name:expr, $class:expr, $help:expr, $explain:expr)
        $({ $($field:ident: $setting:expr),+ })?;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum EffectKind { $($kind,)* }

        pub static EFFECTS: [EffectInfo; [$($letter),*].len()] = [$({
            let usual = EffectInfo {
                kind: EffectKind::$kind, letter: $letter, digits: $digits, name: $name, class: $class, help: $help,
                explain: $explain, has_memory: false, unit: EffectUnit::Plain, initial: 0,
            };
            $(let usual = EffectInfo { $($field: $setting,)+ ..usual };)?
            usual
        },)*];
    };
}

// Letter, digits, name, class, help and explanation; then, in braces, any field that is not as usual.
effects! {
    Arpeggio('A', "xy", "arpeggio", Pitch, "the note, x keys up, then y keys up, a third of the row each",
        words::arpeggio) { has_memory: true };
    SlideUp('U', "xx", "slide up", Pitch, "by xx sixteenths of a semitone over the row",
        words::slide) { has_memory: true };
    SlideDown('D', "xx", "slide down", Pitch, "by xx sixteenths of a semitone over the row",
        words::slide) { has_memory: true };
    Glide('G', "xx", "glide", Pitch, "to the note without striking it, xx sixteenths of a semitone a row; FF is at once",
        words::glide) { has_memory: true };
    Vibrato('V', "xy", "vibrato", Pitch, "x sixteenths of a cycle a row, y eighths of a semitone each way",
        words::vibrato) { has_memory: true };
    Tremolo('T', "xy", "tremolo", Level, "x sixteenths of a cycle a row, dipping by y fifteenths",
        words::tremolo) { has_memory: true };
    FadeIn('I', "xx", "fade in", Level, "raises the note's velocity by xx over the row",
        |value| format!("raises the velocity by {value} of 127 over the row")) { has_memory: true };
    FadeOut('O', "xx", "fade out", Level, "lowers the note's velocity by xx over the row",
        |value| format!("lowers the velocity by {value} of 127 over the row")) { has_memory: true };
    Pan('P', "xx", "pan", Level, "this track from here on: 00 left, 80 centre, FF right",
        words::pan) { initial: 0x80 };
    Offset('S', "xx", "sample offset", Time, "starts xx/256 of the way in; any module can read it as note.offset",
        |value| format!("starts {} of the way in; any module can read it as note.offset", percent(value, 256)));
    Slice('N', "xx", "slice", Time, "plays slice xx of the sound, from 01, at the note's pitch; any module can read it as note.slice",
        |value| if value == 0 { "plays what the key does".into() } else { format!("plays slice {value} of the sound, at the note's pitch") }) { initial: 1 };
    Retrigger('R', "xy", "retrigger", Time, "strikes again every y twelfths of a row, x sixteenths softer each time",
        words::retrigger);
    Cut('C', "xy", "cut", Time, "drops to x fifteenths of the level after y twelfths of the row; x = 0 ends the note",
        words::cut);
    Length('L', "xx", "length", Time, "releases the note xx/256 of a row after the cell plays",
        |value| format!("releases the note {} of a row after the cell plays", percent(value, 256)));
    Delay('Q', "xx", "delay", Time, "plays the cell xx/256 of a row late",
        |value| format!("plays the cell {} of a row late", percent(value, 256)));
    Probability('Y', "xx", "probability", Time, "plays the note xx times in 255, the same in every render",
        |value| format!("plays the note {} of the time, the same in every render", percent(value, 255))) { initial: 0xFF };
    Tempo('F', "xxxyy", "tempo", Song, "xxx and yy/256 beats a minute",
        words::tempo) { unit: EffectUnit::Tempo };
    Swing('W', "xx", "swing", Song, "every second row comes xx/256 of a row late, from here on",
        |value| format!("every second row comes {} of a row late, from here on", percent(value, 256)));
    Break('B', "xx", "break", Song, "after this row, goes to row xx of the next pattern",
        |value| format!("after this row, goes to row {value:02} of the next pattern"));
    Jump('J', "xx", "jump", Song, "after this row, goes to position xx of the order, counted from 00",
        |value| format!("after this row, goes to position {value:02X} of the order")) { unit: EffectUnit::OrderPosition };
    Set('X', "xxxx", "set", Automation, "the track's automated input, from 0000 to FFFF along its slider",
        words::without_input) { unit: EffectUnit::Slider };
    Ramp('Z', "xxxx", "ramp", Automation, "as X, then moves evenly to the track's next X or Z, here or in the next pattern",
        words::without_input) { unit: EffectUnit::Slider };
}

impl EffectKind {
    /// Whether it is a point of an automation curve.
    pub fn is_point(self) -> bool {
        self.info().unit == EffectUnit::Slider
    }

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
