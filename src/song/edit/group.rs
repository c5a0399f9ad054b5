//! Grouping modules into a nested patch that sounds the same.

use std::sync::Arc;

use super::path::{both_sides, main_input, main_output};
use super::signal::is_sound_input;
use super::{Outcome, Site, names};
use crate::modules::{REGISTRY, Role};
use crate::song::{Graph, Module, ModuleKind, NOTE, OUT, Pipe, Place, Port, Song, Wiring};

impl Song {
    /// Moves the modules named in `members` into a new nested patch. A pipe that crosses its edge gets a port.
    pub fn group_modules(&mut self, site: &Site, members: &[String], name: &str) -> Outcome {
        let is_member = |name: &String| members.contains(name);
        names::check(name, site.has_name(self, name) && !is_member(&name.to_owned()))?;
        let graph = site.graph(self)?;
        let (inside, mut modules): (Vec<_>, Vec<_>) = graph.modules.iter().cloned().partition(|it| is_member(&it.name));
        let first = graph.modules.iter().position(|it| is_member(&it.name)).ok_or("there is nothing to group")?;
        if let Some(port) = inside.iter().find(|module| module.is_inlet() || module.is_outlet()) {
            return Err(format!("{} is a port of this patch, so it cannot go into a group", port.name));
        }

        // A nested patch's pipes are taken before those around it. The same pipes stay late if they come
        // last, and if one whose loop leaves the group is itself led outside.
        let late = Wiring::late_pipes(graph, site.place(self));
        let mut pipes: Vec<(&Pipe, bool)> = graph.pipes.iter().zip(late).collect();
        pipes.sort_by_key(|&(_, late)| late);
        let mut group = Group { name, graph: Graph::new(inside, Vec::new()), ports: Vec::new() };
        let mut outer = Vec::new();
        for (pipe, late) in pipes {
            let is_inner = is_member(&pipe.to.module) && (is_member(&pipe.from.module) || pipe.from.module == NOTE);
            if is_inner {
                group.graph.pipes.push(pipe.clone());
            }
            let loops_outside =
                is_inner && late && Wiring::late_pipes(&group.graph, Place::Nested).last() != Some(&true);
            if loops_outside {
                group.graph.pipes.pop();
            }
            if !is_inner || loops_outside {
                outer.push(pipe.clone());
            }
        }

        // Sound gets its ports first, so that they are the main ones.
        let mut by_sound: Vec<&mut Pipe> = outer.iter_mut().collect();
        by_sound.sort_by_key(|pipe| !is_sound_input(graph, &pipe.to));
        for pipe in by_sound {
            if is_member(&pipe.from.module) {
                pipe.from = group.output_for(&pipe.from)?;
            }
            if is_member(&pipe.to.module) {
                pipe.to = group.input_for(&pipe.to)?;
            }
        }

        let kind = ModuleKind::Patch(Arc::new(group.graph));
        modules.insert(first, Module { name: name.to_owned(), kind, bypassed: false });
        *site.graph_mut(self)? = Graph { modules, pipes: outer, oversample: graph.oversample };
        self.change_targets(|target| {
            if site.holder_of(target).is_some_and(|holder| is_member(holder)) {
                target.within.insert(site.within.len(), name.to_owned());
            }
        });
        Ok(())
    }
}

/// A nested patch in the making.
struct Group<'a> {
    name: &'a str,
    graph: Graph,
    ports: Vec<Crossing>,
}

/// A member's port, and what it is called from outside.
struct Crossing {
    is_input: bool,
    inner: Port,
    outer: Port,
}

impl Group<'_> {
    fn input_for(&mut self, inner: &Port) -> Outcome<Port> {
        if let Some(outer) = self.known(true, inner) {
            return Ok(outer);
        }
        let inlet = self.new_port(&inner.port, |role| matches!(role, Role::Inlet))?;
        let from = main_output(&inlet).ok_or("a patch's input has no output")?;
        let position = self.ports.iter().filter(|port| port.is_input).count();
        self.graph.pipes.insert(position, Pipe { from, to: inner.clone(), amount: 1.0 });
        self.graph.modules.insert(position, inlet.clone());
        Ok(self.remember(true, inner, &inlet.name))
    }

    fn output_for(&mut self, inner: &Port) -> Outcome<Port> {
        if let Some(outer) = self.known(false, inner) {
            return Ok(outer);
        }
        let (to, name) = if self.ports.iter().all(|port| port.is_input) {
            (both_sides(), OUT.to_owned())
        } else {
            let outlet =
                self.new_port(&format!("{}-{}", inner.module, inner.port), |role| matches!(role, Role::Outlet))?;
            self.graph.modules.push(outlet.clone());
            (main_input(&outlet).ok_or("a patch's output has no input")?, outlet.name)
        };
        self.graph.pipes.push(Pipe { from: inner.clone(), to, amount: 1.0 });
        Ok(self.remember(false, inner, &name))
    }

    fn known(&self, is_input: bool, inner: &Port) -> Option<Port> {
        self.ports.iter().find(|port| port.is_input == is_input && port.inner == *inner).map(|port| port.outer.clone())
    }

    fn remember(&mut self, is_input: bool, inner: &Port, name: &str) -> Port {
        let outer = Port::new(self.name, name);
        self.ports.push(Crossing { is_input, inner: inner.clone(), outer: outer.clone() });
        outer
    }

    fn new_port(&self, wanted: &str, has_role: fn(Role) -> bool) -> Outcome<Module> {
        let spec = REGISTRY.iter().find(|spec| has_role(spec.role)).ok_or("no module type can be a patch's port")?;
        Ok(Module::new(names::free(wanted, |name| self.graph.module(name).is_some()), spec))
    }
}
