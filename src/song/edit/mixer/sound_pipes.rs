//! Finds the runs of modules that a mix's sound passes in single file.

use std::collections::HashMap;

use super::strip::{MASTER, is_fader};
use crate::modules::Family;
use crate::song::edit::path::{main_input, main_output};
use crate::song::edit::signal::is_sound_input;
use crate::song::{Graph, GraphRef, Module, OUT, OUT_INPUTS, Pipe, Song, Wiring};

/// The pipes that a mixer could have made: from a main output to a main input for sound, and on no loop.
pub struct SoundPipes<'a> {
    pub mix: &'a Graph,
    /// By their source.
    from: HashMap<&'a str, Vec<usize>>,
    /// By their module: all pipes into its main input, whatever they are.
    into: HashMap<&'a str, Vec<usize>>,
}

impl<'a> SoundPipes<'a> {
    pub fn of(song: &'a Song) -> Self {
        let mix = &*song.mix;
        let modules: HashMap<_, _> = mix.modules.iter().map(|module| (module.name.as_str(), module)).collect();
        let mut pipes = Self { mix, from: HashMap::new(), into: HashMap::new() };
        let late = Wiring::late_pipes(mix, song.place(GraphRef::Mix));
        for (index, (pipe, is_late)) in mix.pipes.iter().zip(late).enumerate() {
            let (source, module) = (modules.get(&*pipe.from.module), modules.get(&*pipe.to.module));
            if module.is_some_and(|module| main_input(module).as_ref() != Some(&pipe.to)) {
                continue;
            }
            pipes.into.entry(&pipe.to.module).or_default().push(index);
            let is_main = source.is_none_or(|source| main_output(source).as_ref() == Some(&pipe.from));
            let is_sound = module.map_or(pipe.to.port == OUT_INPUTS[0], |_| is_sound_input(mix, &pipe.to));
            let only_listens = module.and_then(|it| it.spec()).is_some_and(|spec| spec.family == Family::Modulator);
            if is_main && is_sound && !is_late && !only_listens {
                pipes.from.entry(&pipe.from.module).or_default().push(index);
            }
        }
        pipes
    }

    pub fn leaving(&self, name: &str) -> &[usize] {
        self.from.get(name).map_or(&[], Vec::as_slice)
    }

    fn sole_feed(&self, name: &str) -> Option<usize> {
        self.into.get(name).filter(|pipes| pipes.len() == 1).map(|pipes| pipes[0])
    }

    pub fn master(&self) -> Vec<&'a Module> {
        let mut run: Vec<&Module> = Vec::new();
        while let Some(feed) = self.sole_feed(run.last().map_or(OUT, |module| &module.name))
            && let pipe = &self.mix.pipes[feed]
            && let Some(module) = self.mix.module(&pipe.from.module)
            && self.leaving(&module.name) == [feed]
            && self.can_be_bus(module)
            && (run.is_empty() || pipe.amount == 1.0)
            && (!is_fader(module) || run.is_empty() && module.name.starts_with(MASTER))
        {
            run.push(module);
        }
        run.reverse();
        // An effect that one strip alone is sent to is that strip's bus, though all the sound passes through it.
        let is_sent =
            run.first().and_then(|head| self.sole_feed(&head.name)).is_some_and(|it| self.mix.pipes[it].amount != 1.0);
        if is_sent && !run.last().is_some_and(|last| is_fader(last)) {
            run.clear();
        }
        run
    }

    /// The pipe to the master, or else the strongest.
    pub fn route(&self, name: &str, master_entry: &str) -> Option<usize> {
        let rank = |index: &usize| {
            let pipe = &self.mix.pipes[*index];
            (pipe.to.module == master_entry, pipe.amount.abs().to_bits())
        };
        self.leaving(name).iter().copied().rev().max_by_key(rank)
    }

    /// The module that has all of its sound from `name`, as that one's route and at unity.
    pub fn next(&self, name: &str, master_entry: &str) -> Option<&'a Module> {
        let route = self.route(name, master_entry).filter(|_| !self.mix.module(name).is_some_and(is_fader))?;
        let Pipe { to, amount, .. } = &self.mix.pipes[route];
        let is_next = to.module != master_entry && *amount == 1.0 && self.sole_feed(&to.module) == Some(route);
        self.mix.module(&to.module).filter(|module| is_next && self.can_be_bus(module))
    }

    pub fn run_after(&self, name: &str, master_entry: &str) -> Vec<&'a Module> {
        std::iter::successors(self.next(name, master_entry), |module| self.next(&module.name, master_entry)).collect()
    }

    /// Whether it takes sound, and gives sound on or nothing.
    pub fn can_be_bus(&self, module: &Module) -> bool {
        let is_unheard = || self.mix.pipes.iter().all(|pipe| pipe.from.module != module.name);
        takes_sound(self.mix, module) && (!self.leaving(&module.name).is_empty() || is_unheard())
    }

    pub fn has_side_chain(&self, module: &Module) -> bool {
        self.mix.pipes.iter().any(|pipe| pipe.to.module == module.name && is_side_chain(self.mix, pipe))
    }
}

/// Whether a module passes sound from its main input to its main output.
pub fn takes_sound(graph: &Graph, module: &Module) -> bool {
    module.spec().is_none_or(|spec| !matches!(spec.family, Family::Modulator | Family::Source))
        && main_output(module).is_some()
        && main_input(module).is_some_and(|entry| is_sound_input(graph, &entry))
}

pub const SIDE_CHAIN: &str = crate::modules::SIDE_CHAIN.name;

pub fn is_side_chain(mix: &Graph, pipe: &Pipe) -> bool {
    pipe.to.port == SIDE_CHAIN && mix.module(&pipe.to.module).is_some_and(|module| module.spec().is_some())
}
