//! Finds the `Zxx` effects whose MIDI macros set the filter.

use super::effects::Effect;
use super::fields::Fields;
use super::text::before_nul;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::Command;

const MACRO_BYTES: usize = 32;
/// A file holds macros for starting, stopping and so on, then those that `SFx` chooses, then `Z80` to `ZFF`.
const GLOBAL: usize = 9;
const CHOSEN: usize = 16;
const FIXED: usize = 128;
pub const STORED_BYTES: usize = (GLOBAL + CHOSEN + FIXED) * MACRO_BYTES;

#[derive(Clone, Copy)]
enum Macro {
    Empty,
    /// With a value of its own, or with that of the effect.
    Filter(Command, Option<u8>),
    Other,
}

pub struct Macros {
    macros: [Macro; CHOSEN + FIXED],
    /// What each channel's last `SFx` chose, in the order of reading.
    chosen: [u8; 128],
}

impl Macros {
    /// For a tracker that has no filter.
    pub fn none() -> Self {
        Self { macros: [Macro::Other; _], chosen: [0; _] }
    }

    /// `Z00` to `Z7F` set the cutoff, and `Z80` to `Z8F` the resonance.
    pub fn usual() -> Self {
        let mut usual = Self::none();
        usual.macros[0] = Macro::Filter(Command::Cutoff, None);
        for step in 0..16 {
            usual.macros[CHOSEN + usize::from(step)] = Macro::Filter(Command::Resonance, Some(step * 8));
        }
        usual
    }

    pub fn stored(bytes: &[u8]) -> Self {
        let macros = std::array::from_fn(|index| parse(bytes.part((GLOBAL + index) * MACRO_BYTES, MACRO_BYTES)));
        Self { macros, ..Self::none() }
    }

    /// Takes in the effect that chooses a channel's macro, and passes on all others.
    pub fn follow(&mut self, channel: usize, effect: Effect) -> Effect {
        match (effect, self.chosen.get_mut(channel)) {
            (Some((Command::ExtendedS, value @ 0xF0..)), Some(chosen)) => *chosen = value & 0xF,
            _ => return effect,
        }
        None
    }

    pub fn effect(&self, channel: usize, value: u8, left_out: &mut LeftOut) -> Effect {
        let fixed = value.checked_sub(0x80).map(|index| CHOSEN + usize::from(index));
        match self.macros[fixed.unwrap_or(self.chosen.byte(channel).into())] {
            Macro::Filter(command, own) => return Some((command, own.unwrap_or(value & 0x7F))),
            Macro::Other => left_out.add("MIDI macros"),
            Macro::Empty => {}
        }
        None
    }
}

fn parse(stored: &[u8]) -> Macro {
    let text: Vec<u8> = before_nul(stored).iter().copied().filter(|letter| *letter != b' ').collect();
    let (command, value) = match &text[..] {
        [] => return Macro::Empty,
        [b'F', b'0', b'F', b'0', b'0', b'0', value @ ..] => (Command::Cutoff, value),
        [b'F', b'0', b'F', b'0', b'0', b'1', value @ ..] => (Command::Resonance, value),
        _ => return Macro::Other,
    };
    match str::from_utf8(value).map(|digits| (digits, u8::from_str_radix(digits, 16))) {
        Ok(("z", _)) => Macro::Filter(command, None),
        Ok((_, Ok(own @ ..0x80))) => Macro::Filter(command, Some(own)),
        _ => Macro::Other,
    }
}
