//! The numbers that a binding gives its command as a knob goes from one end to the other.

use crate::files::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ValueRange {
    /// At the knob's bottom and at its top. They differ, and the first may be the greater.
    pub ends: (f64, f64),
    /// Values are so many steps from the first end.
    pub step: Option<f64>,
}

impl Default for ValueRange {
    fn default() -> Self {
        Self { ends: (0.0, 1.0), step: None }
    }
}

impl ValueRange {
    pub fn parse_ends(text: &str) -> Result<(f64, f64), String> {
        let ends = text.split_once("..").and_then(|(from, to)| Some((number(from)?, number(to)?)));
        ends.filter(|(from, to)| from != to)
            .ok_or_else(|| format!("a range is two different numbers, such as `60..180`, not {}", quoted(text)))
    }

    pub fn parse_step(text: &str) -> Result<f64, String> {
        let step = number(text).filter(|step| *step >= 1e-6);
        step.ok_or_else(|| format!("a step is a number above 0, such as `0.5`, not {}", quoted(text)))
    }

    pub fn ends_text(&self) -> String {
        format!("{}..{}", self.ends.0, self.ends.1)
    }

    /// The share of the range that one step is, if it has steps.
    pub fn step_share(&self) -> Option<f64> {
        self.step.map(|step| step / (self.ends.1 - self.ends.0).abs())
    }

    /// `position` goes from 0 to 1.
    pub fn value_at(&self, position: f64) -> f64 {
        let stepped = |share: f64| (position / share).round().min((1.0 / share + 1e-9).floor()) * share;
        let value = self.ends.0 + (self.ends.1 - self.ends.0) * self.step_share().map_or(position, stepped);
        // So that a whole number is written as one, and 0 has no sign.
        (value * 1e6).round() / 1e6 + 0.0
    }

    pub fn position_of(&self, value: f64) -> f64 {
        ((value - self.ends.0) / (self.ends.1 - self.ends.0)).clamp(0.0, 1.0)
    }
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.abs() <= 1e9)
}
