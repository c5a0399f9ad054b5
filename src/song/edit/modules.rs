//! Adding, inserting, duplicating, renaming and removing modules.

use super::path::{self, main_input, main_output};
use super::signal::{is_envelope, is_sound_input};
use super::{Outcome, Site, names};
use crate::modules::Offset;
use crate::modules::{Family, Measure, REGISTRY, Role, Spec};
use crate::song::{Graph, GraphRef, Module, ModuleKind, OUT, Pipe, Port, Song};

impl Song {
    /// Adds a module after the module `near`, wired the usual way, and gives its name.
    ///
    /// A source joins the other sources. What shapes sound goes into its path. A modulator is left for the user
    /// to pin, but for a voice's first envelope.
    pub fn add_module(&mut self, site: &Site, spec: &'static Spec, near: Option<&str>) -> Outcome<String> {
        let module = self.new_module(site, spec, near)?;
        let graph = site.graph_mut(self)?;
        let entry = main_input(&module).filter(|port| is_sound_input(graph, port));
        match (spec.family, entry, main_output(&module)) {
            _ if matches!(spec.role, Role::Inlet | Role::Outlet) => {}
            (Family::Source, _, Some(exit)) => path::join_sources(graph, near, exit),
            (Family::Modulator, Some(entry), _) => {
                let sound_sources = path::sound_sources(graph, near).into_iter();
                graph.pipes.extend(sound_sources.map(|from| Pipe { from, to: entry.clone(), amount: 1.0 }));
            }
            (Family::Utility, ..) if !adjusts_sound(spec) => {}
            (_, Some(entry), Some(exit)) => path::splice(graph, near, entry, exit),
            (Family::Modulator, _, Some(exit)) if is_envelope(spec) => self.shape_notes(site, exit)?,
            _ => {}
        }
        Ok(module.name)
    }

    /// Adds a module that is to feed the module `listener`, with no pipe from it yet, and gives its main output.
    pub fn add_source(&mut self, site: &Site, spec: &'static Spec, listener: &str) -> Outcome<Port> {
        let modules = &site.graph(self)?.modules;
        let place = modules.iter().position(|module| module.name == listener);
        let module = self.new_module(site, spec, None)?;
        let modules = &mut site.graph_mut(self)?.modules;
        place.into_iter().for_each(|place| modules[place..].rotate_right(1));
        main_output(&module).ok_or_else(|| format!("{} has no output", spec.name))
    }

    /// Gives a voice's first envelope the level of its notes, where they would otherwise start and stop dead.
    fn shape_notes(&mut self, site: &Site, envelope: Port) -> Outcome {
        let graph = site.graph(self)?;
        let specs = || graph.modules.iter().filter_map(Module::spec);
        let drones =
            |spec: &Spec| spec.family == Family::Source && spec.inputs.iter().all(|it| it.measure != Measure::Gate);
        let is_voice = matches!(site.graph, GraphRef::Voice(_)) && site.within.is_empty();
        let needs_shape = specs().any(drones) || graph.modules.iter().any(Module::is_held_sampler);
        if !is_voice || specs().filter(|spec| is_envelope(spec)).count() > 1 || !needs_shape {
            return Ok(());
        }
        let is_amplifier =
            |spec: &Spec| spec.inputs.iter().map(|input| input.measure).eq([Measure::Sound, Measure::Gain]);
        let is_amplifier = |spec: &&Spec| spec.family == Family::Utility && is_amplifier(spec);
        let Some(spec) = REGISTRY.iter().copied().find(is_amplifier) else { return Ok(()) };
        let amplifier = match graph.modules.iter().rfind(|module| module.spec() == Some(spec)) {
            Some(module) => module.name.clone(),
            None => self.add_module(site, spec, None)?,
        };
        self.pin(site, envelope, Port::new(amplifier, spec.inputs[1].name)).map(drop)
    }

    /// Adds a graph as a nested patch: in the sound's path if it takes sound, or else as a voice of its own.
    pub fn add_nested(&mut self, site: &Site, name: &str, inner: Graph, near: Option<&str>) -> Outcome<String> {
        let module =
            Module { name: site.free_name(self, name), kind: ModuleKind::Patch(inner.into()), bypassed: false };
        let graph = site.graph_mut(self)?;
        graph.modules.insert(position_after(graph, near), module.clone());
        match main_input(&module).filter(|port| is_sound_input(graph, port)) {
            Some(entry) => path::splice(graph, near, entry, Port::new(&module.name, OUT)),
            None => graph.pipes.push(Pipe::to_out(&module.name)),
        }
        Ok(module.name)
    }

    /// Adds a module in the middle of a pipe, whose amount then follows the module, and gives its name.
    pub fn insert_module(&mut self, site: &Site, spec: &'static Spec, pipe: usize) -> Outcome<String> {
        let cut = site.graph(self)?.pipes.get(pipe).ok_or("that pipe is no longer there")?.clone();
        let module = self.new_module(site, spec, Some(&cut.from.module))?;
        let (Some(entry), Some(exit)) = (main_input(&module), main_output(&module)) else {
            return Err(format!("{} cannot go into a pipe: it needs an input and an output", spec.name));
        };
        let pipes = &mut site.graph_mut(self)?.pipes;
        pipes.retain(|usual| usual.to != entry);
        let halves = [Pipe { from: cut.from, to: entry, amount: 1.0 }, Pipe { from: exit, ..cut }];
        pipes.splice(pipe..=pipe, halves);
        Ok(module.name)
    }

    /// Adds a twin that hears what the module hears and sends its sound to the same places. Gives its name.
    pub fn duplicate_module(&mut self, site: &Site, name: &str) -> Outcome<String> {
        let twin = Module { name: site.free_name(self, name), ..site.module(self, name)?.clone() };
        let graph = site.graph_mut(self)?;
        let is_copied =
            |pipe: &&Pipe| pipe.to.module == name || pipe.from.module == name && is_sound_input(graph, &pipe.to);
        let mut pipes: Vec<Pipe> = graph.pipes.iter().filter(is_copied).cloned().collect();
        rename_ends(&mut pipes, name, &twin.name);
        graph.pipes.extend(pipes);
        graph.modules.insert(position_after(graph, Some(name)), twin.clone());
        Ok(twin.name)
    }

    pub fn rename_module(&mut self, site: &Site, old: &str, new: &str) -> Outcome {
        names::check(new, new != old && site.has_name(self, new))?;
        site.module_mut(self, old)?.name = new.to_owned();
        rename_ends(&mut site.graph_mut(self)?.pipes, old, new);
        let top = Site::top(site.graph).graph_mut(self)?;
        // A zone names a module wherever it lies, so its offsets stay if another has that name too.
        if !top.has_module_within(old) {
            top.change_offsets(old, &mut |offset| Some(Offset { module: new.into(), ..offset }));
        }
        self.change_targets(|target| {
            site.holder_of(target).into_iter().filter(|holder| *holder == old).for_each(|holder| new.clone_into(holder))
        });
        // From outside, a nested patch's `input` and `output` modules are its ports.
        if let Some((parent, patch)) = site.parent() {
            let outside = parent.target(Port::new(patch, old));
            for port in ends(&mut parent.graph_mut(self)?.pipes).filter(|port| **port == outside.port) {
                new.clone_into(&mut port.port);
            }
            self.change_targets(|target| {
                if *target == outside {
                    new.clone_into(&mut target.port.port);
                }
            });
        }
        Ok(())
    }

    /// Removes a module with its pipes, automation and locks. Sound that passed through it goes straight on.
    pub fn remove_module(&mut self, site: &Site, name: &str) -> Outcome {
        let before = self.clone();
        let bypass_pipes = path::bypass_pipes(site.graph(self)?, site.module(self, name)?);
        let graph = site.graph_mut(self)?;
        let touches = |pipe: &Pipe| pipe.from.module == name || pipe.to.module == name;
        let first = graph.pipes.iter().position(touches).unwrap_or(0);
        graph.modules.retain(|module| module.name != name);
        graph.pipes.retain(|pipe| !touches(pipe));
        graph.pipes.splice(first..first, bypass_pipes);
        let top = Site::top(site.graph).graph_mut(self)?;
        if !top.has_module_within(name) {
            top.change_offsets(name, &mut |_| None);
        }
        if let Some((parent, patch)) = site.parent() {
            let outside = Port::new(patch, name);
            parent.graph_mut(self)?.pipes.retain(|pipe| pipe.from != outside && pipe.to != outside);
        }
        self.unbind_lost_targets();
        self.remove_lost_locks(&before);
        Ok(())
    }

    /// Moves a module up or down the list, which changes how the graph reads and not how it sounds.
    pub fn move_module(&mut self, site: &Site, name: &str, by: isize) -> Outcome {
        site.module(self, name)?;
        let graph = site.graph_mut(self)?;
        let from = position_after(graph, Some(name)) - 1;
        let module = graph.modules.remove(from);
        graph.modules.insert(from.saturating_add_signed(by).min(graph.modules.len()), module);
        Ok(())
    }

    /// Lists a module after `near`, with a pipe from each usual source that this graph has.
    fn new_module(&mut self, site: &Site, spec: &'static Spec, near: Option<&str>) -> Outcome<Module> {
        let module = Module::new(site.free_name(self, &names::stem(spec.name)), spec);
        let usual = spec.inputs.iter().filter_map(|input| {
            let (source, output) = input.usual_source?.split_once('.')?;
            Some(Pipe { from: Port::new(source, output), to: Port::new(&module.name, input.name), amount: 1.0 })
        });
        let usual: Vec<Pipe> = usual.filter(|pipe| site.gives(self, &pipe.from)).collect();
        let graph = site.graph_mut(self)?;
        graph.modules.insert(position_after(graph, near), module.clone());
        graph.pipes.extend(usual);
        Ok(module)
    }
}

/// Whether a utility takes one sound and has settings for it. One that combines, splits or maps signals would
/// silence or spoil a sound that was led through it unasked.
fn adjusts_sound(spec: &Spec) -> bool {
    let settings = spec.inputs.get(1..).unwrap_or_default();
    !settings.is_empty() && settings.iter().all(|input| !input.is_signal || input.measure == Measure::Gain)
}

/// The place in the list that follows a module, or the end.
pub(super) fn position_after(graph: &Graph, name: Option<&str>) -> usize {
    let position = graph.modules.iter().position(|module| module.name == name.unwrap_or(OUT));
    position.map_or(graph.modules.len(), |position| position + 1)
}

pub(super) fn ends(pipes: &mut [Pipe]) -> impl Iterator<Item = &mut Port> {
    pipes.iter_mut().flat_map(|pipe| [&mut pipe.from, &mut pipe.to])
}

pub(super) fn rename_ends(pipes: &mut [Pipe], old: &str, new: &str) {
    for port in ends(pipes).filter(|port| port.module == old) {
        new.clone_into(&mut port.module);
    }
}
