//! Whether a song listens to the audio input.

use super::{Graph, Module, Song};
use crate::modules::Role;

impl Song {
    /// Whether a `live` module is piped to anything, in the mix or in an instrument that is not muted.
    pub fn has_live_input(&self) -> bool {
        let patches = self.instruments.iter().filter(|instrument| !instrument.muted).map(|it| &it.patch);
        patches.flat_map(|patch| [&patch.voice, &patch.effects]).chain([&*self.mix]).any(Graph::has_live_input)
    }
}

impl Graph {
    fn has_live_input(&self) -> bool {
        let is_live = |module: &&Module| match module.spec() {
            Some(spec) => matches!(spec.role, Role::Live),
            None => module.nested().is_some_and(Self::has_live_input),
        };
        let mut live = self.modules.iter().filter(|module| !module.bypassed).filter(is_live);
        live.any(|module| self.pipes.iter().any(|pipe| pipe.from.module == module.name))
    }
}
