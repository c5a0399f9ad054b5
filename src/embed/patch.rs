//! A whole patch, and its macros.

use std::sync::Arc;

use super::Error;
use crate::files::{Config, library, packed};
use crate::song::{self, Graph};

const DEFAULT: &str = "plain";

/// A valid patch, with every patch and sound that it refers to. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch(pub(super) Arc<song::Patch>);

/// An `input` module at the top of a patch, as a knob whose turn runs from −1 to 1.
///
/// At a turn of 0 it has the value that the patch gives it, so a knob at rest suits every patch, and follows an edit.
/// The ends are the values 0 and 1, or the patch's own value if that lies beyond.
#[derive(Clone, Debug, PartialEq)]
pub struct Macro {
    name: String,
    setting: f64,
}

impl Patch {
    /// A form that needs no other file, and that every later release reads.
    pub fn to_bytes(&self) -> Vec<u8> {
        packed::pack(&self.0)
    }

    /// Reads what [`Patch::to_bytes`] gave. It opens no file but the config, for its limit on sounds.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Config::load().apply_limits();
        packed::unpack(bytes).map(|patch| Self(Arc::new(patch))).map_err(Error::of)
    }

    /// The frames by which oversampling makes it sound later than [`super::LATENCY`]. Most patches have none.
    pub fn added_latency(&self) -> u32 {
        crate::engine::patch_latency(&self.0) as u32
    }

    /// Those of the voice, then those of the effects. A name that both have is one macro.
    pub fn macros(&self) -> Vec<Macro> {
        let mut macros: Vec<_> = macros_of(&self.0.voice).collect();
        macros.extend(macros_of(&self.0.effects).filter(|found| macro_named(&self.0.voice, &found.name).is_none()));
        macros
    }
}

/// The built-in patch `plain`: sustained and in tune, with a fast attack.
impl Default for Patch {
    fn default() -> Self {
        Self(Arc::new(library::built_in_patch(DEFAULT).expect("it is built in")))
    }
}

impl Macro {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn value_at(&self, turn: f64) -> f64 {
        value_at(self.setting, turn)
    }

    /// The turn that comes nearest to `value`.
    pub fn turn_for(&self, value: f64) -> f64 {
        let direction = (value - self.setting).signum();
        let reach = (self.value_at(direction) - self.setting).abs();
        if reach > 0.0 { ((value - self.setting) / reach).clamp(-1.0, 1.0) } else { 0.0 }
    }

    pub(super) fn setting(&self) -> f64 {
        self.setting
    }
}

pub(super) fn value_at(setting: f64, turn: f64) -> f64 {
    let end = if turn < 0.0 { setting.min(0.0) } else { setting.max(1.0) };
    setting + (end - setting) * turn.abs().min(1.0)
}

pub(super) fn macro_named(graph: &Graph, name: &str) -> Option<Macro> {
    macros_of(graph).find(|found| found.name == name)
}

fn macros_of(graph: &Graph) -> impl Iterator<Item = Macro> {
    let inlets = graph.modules.iter().filter(|module| module.is_inlet());
    inlets.map(|inlet| Macro { name: inlet.name.clone(), setting: inlet.inputs()[0].value })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_macro_rests_at_its_setting_and_reaches_0_and_1() {
        let turns = [-1.0, -0.5, 0.0, 0.5, 1.0];
        let knob = |setting| Macro { name: String::new(), setting };
        assert_eq!(turns.map(|turn| knob(0.25).value_at(turn)), [0.0, 0.125, 0.25, 0.625, 1.0]);
        assert_eq!(turns.map(|turn| knob(0.25).turn_for(knob(0.25).value_at(turn))), turns);
        assert_eq!(turns.map(|turn| knob(4.0).value_at(turn)), [0.0, 2.0, 4.0, 4.0, 4.0]);
        assert_eq!([knob(4.0).turn_for(5.0), knob(0.0).turn_for(-1.0), knob(0.5).turn_for(9.0)], [0.0, 0.0, 1.0]);
    }
}
