//! An instrument's level and pan, which act after its effects and before the mix.

use super::{GraphRef, OUT, Port, Target};
use crate::modules::{FADER, Input};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fader {
    pub level: f64,
    pub pan: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaderInput {
    Level,
    Pan,
}

impl Default for Fader {
    fn default() -> Self {
        Self { level: 1.0, pan: 0.0 }
    }
}

impl Fader {
    pub fn get(mut self, input: FaderInput) -> f64 {
        *self.get_mut(input)
    }

    pub fn get_mut(&mut self, input: FaderInput) -> &mut f64 {
        match input {
            FaderInput::Level => &mut self.level,
            FaderInput::Pan => &mut self.pan,
        }
    }
}

impl FaderInput {
    pub const ALL: [Self; 2] = [Self::Level, Self::Pan];

    /// The `fader` module's input of the same name.
    pub fn spec(self) -> &'static Input {
        &FADER.inputs[1 + self as usize]
    }

    pub fn name(self) -> &'static str {
        self.spec().name
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|input| input.name().eq_ignore_ascii_case(name))
    }
}

impl Target {
    /// They count as inputs of the effects' `out`, so they follow their instrument as any other input does.
    pub fn of_fader(instrument: usize, input: FaderInput) -> Self {
        Self { graph: GraphRef::Effects(instrument), within: Vec::new(), port: Port::new(OUT, input.name()) }
    }

    /// The instrument and the input, if it names an instrument's level or pan.
    pub fn fader(&self) -> Option<(usize, FaderInput)> {
        match self.graph {
            GraphRef::Effects(instrument) if self.within.is_empty() && self.port.module == OUT => {
                Some((instrument, FaderInput::named(&self.port.port)?))
            }
            _ => None,
        }
    }
}
