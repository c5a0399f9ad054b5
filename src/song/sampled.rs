//! The patch that plays a sound, or a kit of them, with nothing more to set up.

use super::{Graph, Module, NOTE, Patch, Pipe, Port};
use crate::modules::{self, OptionValue, SoundFile, Zone};

/// The module type that plays zones, and its name in a sampled patch.
pub const SAMPLER: &str = "sampler";

impl Patch {
    /// One sampler, wired the usual way. A note lasts until it is released.
    pub fn sampled(name: impl Into<String>, zones: Vec<Zone>) -> Self {
        let spec = modules::find(SAMPLER).expect("the sampler is in the registry");
        let mut sampler = Module::new(SAMPLER, spec);
        sampler.option_mut("zones").into_iter().zip([zones]).for_each(|(option, it)| *option = OptionValue::Zones(it));
        let usual = spec.inputs.iter().filter_map(|input| {
            let from = Port::new(NOTE, input.usual_source?.strip_prefix("note.")?);
            Some(Pipe { from, to: Port::new(SAMPLER, input.name), amount: 1.0 })
        });
        Self::new(name, Graph { modules: vec![sampler], pipes: usual.chain([Pipe::to_out(SAMPLER)]).collect() })
    }

    /// An instrument that plays one sound on every key.
    pub fn of_sound(name: impl Into<String>, sound: SoundFile) -> Self {
        Self::sampled(name, vec![Zone::new(sound)])
    }
}
