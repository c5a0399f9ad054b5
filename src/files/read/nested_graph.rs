//! Makes one graph of a whole patch, so that it can be a module.

use std::sync::Arc;

use crate::modules::{REGISTRY, Role};
use crate::song::{Graph, Module, ModuleKind, OUT_INPUTS, Patch, Pipe, Port, VOICES};

/// A patch's voice followed by its effects, with the inputs and outputs of both.
///
/// A patch that is only effects takes what they call `voices` through an input called `in`.
pub fn nested_graph(patch: &Patch) -> Graph {
    if patch.effects == Graph::plain_effects() {
        return Graph { oversample: patch.oversample, ..patch.voice.clone() };
    }
    let mut graph = Graph { oversample: patch.oversample, ..patch.effects.clone() };
    let mut voice = patch.voice.clone();
    let ports: Vec<_> =
        voice.modules.iter().filter(|module| module.is_inlet() || module.is_outlet()).cloned().collect();
    // The voice's inputs and outputs keep their names, since the graph outside uses them.
    for port in &ports {
        if graph.module(&port.name).is_some() {
            let name = free_name(&port.name, &graph, &ports);
            rename(&mut graph, &port.name, &name);
        }
    }
    let inlet = REGISTRY.iter().find(|spec| matches!(spec.role, Role::Inlet));
    let source = match inlet.filter(|_| voice == Graph::default()) {
        Some(inlet) => Module::new(free_name(OUT_INPUTS[0], &graph, &ports), inlet),
        None => {
            let name = free_name("voice", &graph, &ports);
            graph.pipes.splice(0..0, ports.iter().filter_map(|port| pass_through(port, &name, &mut voice)));
            Module { name, kind: ModuleKind::Patch(Arc::new(voice)), bypassed: false }
        }
    };
    rename(&mut graph, VOICES, &source.name);
    graph.modules.splice(0..0, ports.into_iter().chain([source]));
    graph
}

/// The pipe between the outer copy of an input or output and the one in the voice.
/// The setting stays with the outer copy, or it would count twice.
fn pass_through(port: &Module, voice_name: &str, voice: &mut Graph) -> Option<Pipe> {
    let input = port.inputs().first()?.name;
    *voice.module_mut(&port.name)?.value_mut(input)? = 0.0;
    let inner = Port::new(voice_name, &port.name);
    let (from, to) = match port.is_inlet() {
        true => (Port::new(&port.name, *port.outputs().first()?), inner),
        false => (inner, Port::new(&port.name, input)),
    };
    Some(Pipe { from, to, amount: 1.0 })
}

fn free_name(wanted: &str, graph: &Graph, others: &[Module]) -> String {
    let is_free = |name: &String| graph.modules.iter().chain(others).all(|module| module.name != *name);
    let numbered = (2..).map(|number| format!("{wanted}{number}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(is_free).unwrap_or_default()
}

fn rename(graph: &mut Graph, from: &str, to: &str) {
    let ends = graph.pipes.iter_mut().flat_map(|pipe| [&mut pipe.from.module, &mut pipe.to.module]);
    for name in graph.modules.iter_mut().map(|module| &mut module.name).chain(ends).filter(|name| *name == from) {
        *name = to.into();
    }
}
