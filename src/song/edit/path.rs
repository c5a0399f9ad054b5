//! The path that sound takes through a graph, and how something new joins it.

use foldhash::{HashMap, HashSet};

use super::signal::{Signal, is_sound_input};
use crate::modules::Family;
use crate::song::{Graph, Module, OUT, OUT_INPUTS, Pipe, Port};

/// −12 dB: room for a chord of full-scale voices.
pub fn voice_level() -> f64 {
    10_f64.powf(-12.0 / 20.0)
}

/// The names of everything from which pipes lead to one of the graph's outputs.
pub fn reaches_output(graph: &Graph) -> HashSet<&str> {
    let outlets = graph.modules.iter().filter(|module| module.is_outlet()).map(|module| module.name.as_str());
    let mut waiting: Vec<&str> = outlets.chain([OUT]).collect();
    let mut reached: HashSet<&str> = waiting.iter().copied().collect();
    let mut feeders: HashMap<&str, Vec<&str>> = HashMap::default();
    graph.pipes.iter().for_each(|pipe| feeders.entry(&pipe.to.module).or_default().push(&pipe.from.module));
    while let Some(name) = waiting.pop() {
        waiting.extend(feeders.remove(name).into_iter().flatten().filter(|feeder| reached.insert(feeder)));
    }
    reached
}

pub fn main_input(module: &Module) -> Option<Port> {
    module.inputs().first().map(|input| Port::new(&module.name, input.name))
}

pub fn main_output(module: &Module) -> Option<Port> {
    module.outputs().first().map(|output| Port::new(&module.name, *output))
}

pub fn both_sides() -> Port {
    Port::new(OUT, OUT_INPUTS[0])
}

/// The positions of the pipes that carry an output's sound on to other modules.
pub fn onward_pipes(graph: &Graph, from: &Port) -> Vec<usize> {
    let carries = |pipe: &Pipe| pipe.from == *from && pipe.to.module != from.module && is_sound_input(graph, &pipe.to);
    (0..graph.pipes.len()).filter(|&index| carries(&graph.pipes[index])).collect()
}

/// Where to listen to the sound: the module `near` if its sound goes somewhere, or else all that feeds the output.
pub fn sound_sources(graph: &Graph, near: Option<&str>) -> Vec<Port> {
    let near = near.and_then(|name| main_output(graph.module(name)?));
    if let Some(port) =
        near.filter(|port| Signal::of(graph, port) == Signal::Sound && !onward_pipes(graph, port).is_empty())
    {
        return vec![port];
    }
    let mut ports = Vec::new();
    for pipe in graph.pipes.iter().filter(|pipe| pipe.to.module == OUT) {
        if !ports.contains(&pipe.from) {
            ports.push(pipe.from.clone());
        }
    }
    ports
}

/// Leads the sound through `entry` and `exit`: after the module `near`, or else just before the output.
pub fn splice(graph: &mut Graph, near: Option<&str>, entry: Port, exit: Port) {
    if let [source] = sound_sources(graph, near).as_slice() {
        // The amounts stay after it, so that it works on the sound at full level.
        for index in onward_pipes(graph, source) {
            graph.pipes[index].from = exit.clone();
        }
        // First, so that whichever pipe closed a loop still does.
        graph.pipes.insert(0, Pipe { from: source.clone(), to: entry, amount: 1.0 });
    } else {
        // A pipe to one side alone stays as it is: no input of a module could keep it on that side.
        for pipe in graph.pipes.iter_mut().filter(|pipe| pipe.to == both_sides()) {
            pipe.to = entry.clone();
        }
        graph.pipes.push(Pipe { from: exit, to: both_sides(), amount: 1.0 });
    }
}

/// Sends a new source's sound wherever that of the source `near` goes, or of the first source, or else to the output.
pub fn join_sources(graph: &mut Graph, near: Option<&str>, from: Port) {
    let is_source = |module: &&Module| module.spec().is_some_and(|spec| spec.family == Family::Source);
    let sources = near.and_then(|name| graph.module(name)).into_iter().chain(&graph.modules).filter(is_source);
    let mut routes = sources.filter_map(main_output).map(|port| onward_pipes(graph, &port));
    match routes.find(|pipes| !pipes.is_empty()) {
        Some(pipes) => {
            for index in pipes {
                graph.pipes.push(Pipe { from: from.clone(), ..graph.pipes[index].clone() });
            }
        }
        None => graph.pipes.push(Pipe { from, to: both_sides(), amount: voice_level() }),
    }
}

/// The pipes that would carry sound past a module, were it taken out.
pub fn bypass_pipes(graph: &Graph, module: &Module) -> Vec<Pipe> {
    let is_modulator = module.spec().is_some_and(|spec| spec.family == Family::Modulator);
    let entry = main_input(module).filter(|port| !is_modulator && is_sound_input(graph, port));
    let (Some(entry), Some(exit)) = (entry, main_output(module)) else { return Vec::new() };
    let mut bypass_pipes = Vec::new();
    for before in graph.pipes.iter().filter(|pipe| pipe.to == entry && pipe.from.module != module.name) {
        for after in onward_pipes(graph, &exit).into_iter().map(|index| &graph.pipes[index]) {
            // Sound that already gets there was only sent to the module on the side.
            let gets_there =
                graph.pipes.iter().any(|pipe| pipe.from == before.from && pipe.to.module == after.to.module);
            if !gets_there && before.from.module != after.to.module {
                let amount = before.amount * after.amount;
                bypass_pipes.push(Pipe { from: before.from.clone(), to: after.to.clone(), amount });
            }
        }
    }
    bypass_pipes
}
