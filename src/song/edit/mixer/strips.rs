//! The mix graph read as a mixer: a strip for each instrument, each bus and the master.
//!
//! Nothing of this is stored. A bus is a run of modules in single file, and the master is the run that ends in `out`.

use std::collections::{HashMap, HashSet};

use super::sound_pipes::{SoundPipes, is_side_chain};
use super::strip::{Strip, StripId, StripKind, is_fader};
use crate::song::{Graph, Module, OUT, Pipe, Port, Song};

#[derive(Clone, Debug, Default)]
pub struct Strips {
    /// The instruments in their order, the buses, and last the master.
    pub all: Vec<Strip>,
    /// What no strip shows.
    pub other_pipes: Vec<usize>,
    pub other_modules: Vec<String>,
}

impl Strips {
    pub fn of(song: &Song) -> Self {
        let (mix, pipes) = (&*song.mix, SoundPipes::of(song));
        let master = pipes.master();
        let entry = master.first().map_or(OUT, |module| &module.name);
        let mut taken: HashSet<&str> = master.iter().map(|module| module.name.as_str()).collect();
        let mut runs = Vec::new();
        for (index, instrument) in song.instruments.iter().enumerate() {
            let mut run = pipes.run_after(&instrument.patch.name, entry);
            if run.last().is_some_and(|module| is_fader(module)) {
                // The rest is a bus that it has to itself.
                run.truncate(run.iter().rposition(|module| pipes.has_side_chain(module)).map_or(0, |last| last + 1));
            }
            taken.extend(run.iter().map(|module| module.name.as_str()));
            runs.push((StripKind::Instrument(index), Some(instrument.patch.name.as_str()), run));
        }
        let heads: Vec<_> =
            mix.modules.iter().filter(|it| !taken.contains(&*it.name) && pipes.can_be_bus(it)).collect();
        let following = |head: &Module| pipes.next(&head.name, entry).map(|next| next.name.as_str());
        taken.extend(heads.iter().filter_map(|head| following(head)));
        for head in heads.into_iter().filter(|head| !taken.contains(&*head.name)) {
            runs.push((StripKind::Bus, None, [vec![head], pipes.run_after(&head.name, entry)].concat()));
        }
        runs.push((StripKind::Master, None, master));
        let all = runs.iter().map(|(kind, instrument, run)| Strip::of(*kind, *instrument, run)).collect();
        let mut strips = Self { all, ..Self::default() };
        strips.find_pipes(&pipes, entry);
        strips
    }

    pub fn master(&self) -> &Strip {
        &self.all[self.all.len() - 1]
    }

    pub fn position_of(&self, id: &StripId, song: &Song) -> Option<usize> {
        match id {
            StripId::Instrument(id) => song.position_of(*id),
            StripId::Bus(name) => self.all.iter().position(|strip| strip.kind == StripKind::Bus && strip.name == *name),
            StripId::Master => Some(self.all.len() - 1),
        }
    }

    pub fn buses(&self) -> impl Iterator<Item = &Strip> {
        self.all.iter().filter(|strip| strip.kind == StripKind::Bus)
    }

    /// The strip that a route or a send leads to.
    pub fn destination(&self, pipe: &Pipe) -> &Strip {
        self.holding(&pipe.to.module).map_or(self.master(), |position| &self.all[position])
    }

    /// The position of the strip that an instrument or a module of the mix belongs to.
    pub fn holding(&self, name: &str) -> Option<usize> {
        let held = self.all.iter().position(|strip| strip.members().any(|member| member == name));
        held.or((name == OUT).then(|| self.all.len() - 1))
    }

    /// The positions of the strips that one's sound goes on through, and its own.
    pub fn downstream(&self, strip: usize, mix: &Graph) -> Vec<usize> {
        self.reached(strip, mix, |strip| strip.outputs().collect())
    }

    /// As [`Strips::downstream`], but along side-chains and all other pipes too. A pipe back from any of these would
    /// close a loop.
    pub fn affected_by(&self, strip: usize, mix: &Graph) -> Vec<usize> {
        let is_from = |strip: &Strip, pipe: usize| strip.members().any(|name| name == mix.pipes[pipe].from.module);
        self.reached(strip, mix, |strip| (0..mix.pipes.len()).filter(|pipe| is_from(strip, *pipe)).collect())
    }

    fn reached(&self, strip: usize, mix: &Graph, pipes_from: impl Fn(&Strip) -> Vec<usize>) -> Vec<usize> {
        let (mut found, mut done) = (vec![strip], 0);
        while let Some(&strip) = found.get(done) {
            for next in pipes_from(&self.all[strip]).into_iter().filter_map(|it| self.holding(&mix.pipes[it].to.module))
            {
                found.extend((!found.contains(&next)).then_some(next));
            }
            done += 1;
        }
        found
    }

    fn find_pipes(&mut self, pipes: &SoundPipes, master_entry: &str) {
        let mix = pipes.mix;
        let members = self.all.iter().enumerate().flat_map(|(at, strip)| strip.members().map(move |it| (it, at)));
        let owners: HashMap<String, usize> = members.map(|(name, at)| (name.to_owned(), at)).collect();
        let owner = |port: &Port| owners.get(&port.module).copied();
        self.other_modules =
            mix.modules.iter().map(|it| it.name.clone()).filter(|it| !owners.contains_key(it)).collect();
        let is_bus = |port: &Port| port.module == OUT || owner(port).is_some();
        for strip in &mut self.all {
            strip.route = pipes.route(&strip.exit.module, master_entry).filter(|pipe| is_bus(&mix.pipes[*pipe].to));
        }
        for (index, pipe) in mix.pipes.iter().enumerate() {
            let is_sound = pipes.leaving(&pipe.from.module).contains(&index);
            let is_first_to_there = |strip: &Strip| strip.outputs().all(|other| mix.pipes[other].to != pipe.to);
            match (owner(&pipe.from), owner(&pipe.to)) {
                (Some(from), to) if is_sound && (to == Some(from) || self.all[from].route == Some(index)) => {}
                (Some(from), _) if is_sound && is_bus(&pipe.to) && is_first_to_there(&self.all[from]) => {
                    self.all[from].sends.push(index)
                }
                (Some(_), Some(to)) if is_side_chain(mix, pipe) => self.all[to].side_chains.push(index),
                _ => self.other_pipes.push(index),
            }
        }
    }
}
