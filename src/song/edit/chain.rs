//! Copying modules, with the pipes between them, from one graph to another.

use super::modules::{ends, position_after};
use super::path;
use super::signal::is_sound_input;
use super::{Outcome, Site, names};
use crate::modules::SoundFile;
use crate::song::{Graph, Module, NOTE, OUT, Pipe, Port, Song};

/// Copied modules, and how sound entered and left them.
#[derive(Clone, Debug)]
pub struct Chain {
    modules: Vec<Module>,
    /// Those between the modules, and those from the note.
    pipes: Vec<Pipe>,
    /// The inputs that sound from elsewhere came into.
    entries: Vec<Port>,
    /// The pipes that carried sound on from them.
    exits: Vec<Pipe>,
}

impl Song {
    pub fn copy_chain(&self, site: &Site, names: &[String]) -> Outcome<Chain> {
        let graph = site.graph(self)?;
        let modules = graph.modules.iter().filter(|module| names.contains(&module.name)).cloned().collect();
        let mut chain = Chain { modules, pipes: Vec::new(), entries: Vec::new(), exits: Vec::new() };
        for pipe in &graph.pipes {
            let is_sound = is_sound_input(graph, &pipe.to);
            match (names.contains(&pipe.from.module), names.contains(&pipe.to.module)) {
                (true, true) => chain.pipes.push(pipe.clone()),
                (false, true) if pipe.from.module == NOTE => chain.pipes.push(pipe.clone()),
                (false, true) if is_sound && !chain.entries.contains(&pipe.to) => chain.entries.push(pipe.to.clone()),
                (true, false) if is_sound => chain.exits.push(pipe.clone()),
                _ => {}
            }
        }
        Ok(chain)
    }

    /// Adds a chain after the module `near`, wired in as a single new module would be. Gives the new names.
    pub fn paste_chain(&mut self, site: &Site, chain: &Chain, near: Option<&str>) -> Outcome<Vec<String>> {
        let mut chain = chain.clone();
        chain.pipes.retain(|pipe| pipe.from.module != NOTE || site.gives(self, &pipe.from));
        chain.take_free_names(|name| site.has_name(self, name));
        let names = chain.modules.iter().map(|module| module.name.clone()).collect();
        let graph = site.graph_mut(self)?;
        let position = position_after(graph, near);
        graph.modules.splice(position..position, chain.modules);
        let mut exits = chain.exits.into_iter();
        if let (Some(entry), Some(exit)) = (chain.entries.first(), exits.as_slice().last()) {
            let exit = exit.from.clone();
            path::splice(graph, near, entry.clone(), exit.clone());
            // Branches that ran side by side, such as a dry and a wet one, still do.
            let feeds: Vec<Pipe> = graph.pipes.iter().filter(|pipe| pipe.to == *entry).cloned().collect();
            let onward: Vec<Pipe> = graph.pipes.iter().filter(|pipe| pipe.from == exit).cloned().collect();
            for to in &chain.entries[1..] {
                graph.pipes.extend(feeds.iter().map(|feed| Pipe { to: to.clone(), ..feed.clone() }));
            }
            let mut joined = vec![exit];
            while let Some(branch) = exits.find(|branch| !joined.contains(&branch.from)) {
                graph.pipes.extend(onward.iter().map(|pipe| Pipe { from: branch.from.clone(), ..pipe.clone() }));
                joined.push(branch.from);
            }
        } else {
            for exit in exits {
                if exit.to.module == OUT {
                    graph.pipes.push(exit);
                } else if graph.pipes.iter().all(|pipe| pipe.from != exit.from) {
                    path::join_sources(graph, near, exit.from);
                }
            }
        }
        graph.pipes.extend(chain.pipes);
        Ok(names)
    }
}

impl Chain {
    pub fn change_sounds(&mut self, change: &mut impl FnMut(&mut SoundFile)) {
        let mut graph = Graph::new(std::mem::take(&mut self.modules), Vec::new());
        graph.change_sounds(change);
        self.modules = graph.modules;
    }

    fn take_free_names(&mut self, is_taken: impl Fn(&str) -> bool) {
        let renamed = names::take_free(&mut self.modules, is_taken);
        let exits = self.exits.iter_mut().map(|exit| &mut exit.from);
        names::follow_renaming(ends(&mut self.pipes).chain(&mut self.entries).chain(exits), &renamed);
    }
}
