//! An effect as it stands in a cell: a kind and a value.

use std::fmt;

use super::table::EffectKind;
use super::unit::{self, EffectUnit};
use super::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    pub kind: EffectKind,
    /// Fits the kind's hex digits.
    pub value: u32,
}

impl Effect {
    pub const SLIDE_STEPS_A_SEMITONE: u32 = unit::SLIDE_STEPS_A_SEMITONE;
    pub const VIBRATO_STEPS_A_SEMITONE: u32 = unit::VIBRATO_STEPS_A_SEMITONE;
    pub const STEPS_A_CYCLE: u32 = unit::STEPS_A_CYCLE;
    pub const FULL_LEVEL: u32 = unit::FULL_LEVEL;
    pub const SAME_ENVELOPES: u32 = unit::SAME_ENVELOPES;
    pub const RETRIGGER_KEEPS_ENVELOPES: u32 = unit::RETRIGGER_KEEPS_ENVELOPES;
    pub const RETRIGGER_ON_KEY: u32 = unit::RETRIGGER_ON_KEY;

    /// From the hex digits after the code. There may be fewer where that can mean only one thing: `Q8`, `F7C`.
    pub fn from_digits(kind: EffectKind, digits: &str) -> Option<Self> {
        if kind.digits() == 0 {
            return digits.is_empty().then_some(Self { kind, value: 0 });
        }
        let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        let value = match (kind.info().unit, digits.len()) {
            (_, count) if count == kind.digits() => number,
            (EffectUnit::Tempo, ..=3) => number * unit::STEPS_A_BPM,
            (EffectUnit::Tempo, 4) => number,
            (_, 1) if kind.info().digits == "xx" => number,
            _ => return None,
        };
        Some(Self { kind, value })
    }

    /// The high and the low digit of an `xy` effect.
    pub fn nibbles(self) -> (u32, u32) {
        words::nibbles(self.value)
    }

    /// Whether it stands for the track's last value of its kind.
    pub fn repeats_last(self) -> bool {
        self.value == 0 && self.kind.info().has_memory
    }

    /// What it does, in words.
    pub fn explanation(self, has_ticks: bool) -> String {
        let info = self.kind.info();
        let (help, explain) = info.in_ticks.filter(|_| has_ticks).unwrap_or((info.help, info.explain));
        if self.repeats_last() { format!("as last time; {help}") } else { explain(self.value) }
    }

    /// Raised or lowered, within its digits. The last two digits of a long effect are too fine to step through.
    pub fn stepped(self, steps: i32) -> Self {
        let step = if self.kind.digits() > 2 { 0x100 } else { 1 };
        Self { value: self.value.saturating_add_signed(steps * step).min(self.kind.max_value()), ..self }
    }

    /// The same digits under another code, if they suit it. Another effect's would make a position that is not there.
    pub fn with_kind(self, kind: EffectKind) -> Option<Self> {
        let is_position = |kind: EffectKind| kind.info().unit == EffectUnit::OrderPosition;
        let suits = self.kind.digits() == kind.digits() && (is_position(self.kind) || !is_position(kind));
        suits.then_some(Self { kind, ..self })
    }
}

impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind.digits() {
            0 => f.write_str(self.kind.info().code),
            digits => write!(f, "{}{:0digits$X}", self.kind.info().code, self.value),
        }
    }
}
