//! Taking a nested patch apart into modules that sound the same.

use std::collections::HashMap;

use super::modules::{ends, position_after};
use super::{Outcome, Site, names};
use crate::modules::{Spec, find};
use crate::song::{Graph, Module, ModuleKind, OUT, OUT_INPUTS, Pipe, Place, Port, Song, Wiring};

/// The one input of an `input` or a `constant`. Each passes on the sum of its pipes and its setting, as a port does.
const SUM: &str = "value";

impl Song {
    /// Puts a nested patch's modules in its place, and gives their names. A port that does more than pass a signal
    /// on stays, as an `input` or a `constant`.
    pub fn ungroup_module(&mut self, site: &Site, name: &str) -> Outcome<Vec<String>> {
        let group = site.module(self, name)?;
        let inner = group.nested().ok_or_else(|| format!("{name} is not a nested patch"))?;
        if group.bypassed || inner.modules.iter().any(|it| it.bypassed && (it.is_inlet() || it.is_outlet())) {
            return Err(format!("{name} or one of its ports is bypassed; bring it back first"));
        }
        if inner.oversample > site.oversample(self) {
            return Err(format!("{name} runs at a higher rate than the patch around it; lower its oversample first"));
        }
        let opened = Opened::new(inner.clone(), name, |wanted| site.has_name(self, wanted))?;
        let Opened { graph: Graph { modules, mut pipes, .. }, renamed, ports } = opened;
        pipes.retain(|pipe| modules.iter().any(|it| it.name == pipe.from.module) || site.gives(self, &pipe.from));
        let mut members: Vec<String> = modules.iter().map(|module| module.name.clone()).collect();

        let graph = site.graph_mut(self)?;
        for pipe in &mut graph.pipes {
            for (end, port) in [(&mut pipe.from, OUT), (&mut pipe.to, SUM)] {
                if let Some(stand_in) = renamed.get(&end.port).filter(|_| end.module == name) {
                    *end = Port::new(stand_in, port);
                }
            }
        }
        let position = position_after(graph, Some(name)) - 1;
        graph.modules.splice(position..=position, modules);
        // A nested patch's pipes are taken first, so the same ones close its loops.
        graph.pipes.splice(0..0, pipes);

        let depth = site.within.len();
        self.change_targets(|target| {
            if site.holder_of(target).is_none_or(|holder| holder != name) {
                return;
            }
            match target.within.get(depth) {
                Some(_) => drop(target.within.remove(depth)),
                None => target.port = Port::new(target.port.port.as_str(), SUM),
            }
            if let Some(holder) = site.holder_of(target) {
                *holder = renamed.get(holder).cloned().unwrap_or_default();
            }
            if target.within.len() == depth && ports.contains(&target.port.module) {
                SUM.clone_into(&mut target.port.port);
            }
        });

        for port in &ports {
            let own = site.target(Port::new(port, SUM));
            if !self.is_targeted(&own) && remove_former_port(site.graph_mut(self)?, port) {
                members.retain(|member| member != port);
            }
        }
        Ok(members)
    }
}

/// The inside of a nested patch, under names that are free outside it and with a `constant` for each output.
struct Opened {
    graph: Graph,
    /// Each module's new name by its old one. `out` has one too.
    renamed: HashMap<String, String>,
    ports: Vec<String>,
}

impl Opened {
    fn new(mut graph: Graph, name: &str, is_taken: impl Fn(&str) -> bool) -> Outcome<Self> {
        let constant = spec_of("constant")?;
        let sum = |name: &str, value| Module {
            kind: ModuleKind::Builtin { spec: constant, values: vec![value], options: Default::default() },
            ..Module::new(name, constant)
        };
        let is_sided = |pipe: &Pipe| pipe.to.module == OUT && pipe.to.port != OUT_INPUTS[0];
        if graph.pipes.iter().any(is_sided) {
            let join = names::free("join", |name| graph.module(name).is_some());
            graph.pipes.iter_mut().filter(|pipe| is_sided(pipe)).for_each(|pipe| pipe.to.module.clone_from(&join));
            graph.pipes.insert(0, Pipe::to_out(&join));
            graph.modules.push(Module::new(join, spec_of("join")?));
        }

        let mut renamed = names::take_free(&mut graph.modules, is_taken);
        renamed.insert(OUT.to_owned(), name.to_owned());
        names::follow_renaming(ends(&mut graph.pipes), &renamed);
        let mut ports = vec![name.to_owned()];
        for module in &mut graph.modules {
            if module.is_inlet() || module.is_outlet() {
                ports.push(module.name.clone());
            }
            // An `input` stays one, since automation and knobs go by its slider.
            if module.is_outlet() {
                *module = sum(&module.name, module.inputs()[0].value);
            }
        }
        graph.modules.push(sum(name, 0.0));
        for pipe in graph.pipes.iter_mut().filter(|pipe| ports.contains(&pipe.to.module)) {
            SUM.clone_into(&mut pipe.to.port);
        }
        Ok(Self { graph, renamed, ports })
    }
}

fn spec_of(name: &str) -> Outcome<&'static Spec> {
    find(name).ok_or_else(|| format!("there is no module type {name}"))
}

/// Joins the pipes into a former port with those out of it and removes it, if that changes no sound and adds no pipes.
fn remove_former_port(graph: &mut Graph, name: &str) -> bool {
    let positions = |is_its: &dyn Fn(&Pipe) -> bool| -> Vec<usize> {
        (0..graph.pipes.len()).filter(|&index| is_its(&graph.pipes[index])).collect()
    };
    let (feeds, onward) = (positions(&|pipe| pipe.to.module == name), positions(&|pipe| pipe.from.module == name));
    let has_setting = graph.module(name).is_some_and(|module| module.inputs()[0].value != 0.0);
    if has_setting || feeds.len().min(onward.len()) > 1 || feeds.iter().any(|feed| onward.contains(feed)) {
        return false;
    }
    // Pipes from outside the graph close no loop, so its place does not matter.
    let late = Wiring::late_pipes(graph, Place::Nested);
    let mut pipes: Vec<(Pipe, bool)> = Vec::new();
    for (index, pipe) in graph.pipes.iter().enumerate().filter(|(index, _)| !feeds.contains(index)) {
        if !onward.contains(&index) {
            pipes.push((pipe.clone(), late[index]));
            continue;
        }
        for &feed in &feeds {
            let Pipe { from, amount, .. } = graph.pipes[feed].clone();
            pipes.push((Pipe { from, to: pipe.to.clone(), amount: amount * pipe.amount }, late[feed] || late[index]));
        }
    }
    pipes.sort_by_key(|&(_, late)| late);
    let (pipes, stays_late): (Vec<Pipe>, Vec<bool>) = pipes.into_iter().unzip();
    let modules = graph.modules.iter().filter(|module| module.name != name).cloned().collect();
    let without = Graph::new(modules, pipes);
    let keeps_its_delays = Wiring::late_pipes(&without, Place::Nested) == stays_late;
    if keeps_its_delays {
        *graph = without;
    }
    keeps_its_delays
}
