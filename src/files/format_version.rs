//! The versions of the format, and which of them a song or a patch needs.

use crate::song::{Graph, Module, ModuleKind, NextNote, Patch, Song};

/// The newest that is read.
pub const FORMAT: u32 = 2;

/// The module types that came with format 2.
const NEW_MODULES: &[&str] = &[];
/// The inputs, outputs and options that older types gained with it, by type and name.
const NEW_SETTINGS: &[(&str, &str)] = &[("sampler", "zones")];

/// The oldest format that can hold a song, so that older releases open whatever they can play.
pub fn of_song(song: &Song) -> u32 {
    song.instruments.iter().map(|instrument| of_patch(&instrument.patch)).fold(of_graph(&song.mix), u32::max)
}

pub fn of_patch(patch: &Patch) -> u32 {
    let has_new_setting = (patch.next_note, patch.fade_out) != (NextNote::default(), Patch::DEFAULT_FADE_OUT);
    of_graph(&patch.voice).max(of_graph(&patch.effects)).max(if has_new_setting { 2 } else { 1 })
}

fn of_graph(graph: &Graph) -> u32 {
    graph.modules.iter().map(|module| of_module(module, graph)).fold(1, u32::max)
}

fn of_module(module: &Module, graph: &Graph) -> u32 {
    let (spec, options) = match &module.kind {
        ModuleKind::Patch(inner) => return of_graph(inner),
        ModuleKind::Builtin { spec, options, .. } => (spec, options),
    };
    let is_used = |name: &str| {
        let mut ports = graph.pipes.iter().flat_map(|pipe| [&pipe.from, &pipe.to]);
        spec.option_index(name).is_some_and(|at| options[at] != spec.options[at].default_value())
            || module.input(name).is_some_and(|input| input.value != input.spec.default)
            || ports.any(|port| port.module == module.name && port.port == name)
    };
    let has_new_setting = NEW_SETTINGS.iter().any(|(type_name, name)| *type_name == spec.name && is_used(name));
    if has_new_setting || NEW_MODULES.contains(&spec.name) { 2 } else { 1 }
}
