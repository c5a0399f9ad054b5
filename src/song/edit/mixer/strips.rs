//! The mix graph read as a mixer: a strip for each instrument, each bus and the master.
//!
//! Nothing of this is stored. A bus is a run of modules in single file, and the master is the run that ends in `out`.

use std::collections::{HashMap, HashSet};

use crate::modules::{FADER, Family};
use crate::song::edit::path::{main_input, main_output};
use crate::song::edit::signal::is_sound_input;
use crate::song::{Graph, GraphRef, InstrumentId, Module, OUT, OUT_INPUTS, Pipe, Port, Song, Wiring};

pub const MASTER: &str = "master";
/// Ends the name of a fader that was added to a bus, which keeps the name before it.
pub const FADER_SUFFIX: &str = "-fader";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StripKind {
    Instrument(usize),
    Bus,
    Master,
}

/// What a strip keeps while others come and go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StripId {
    Instrument(InstrumentId),
    Bus(String),
    Master,
}

/// Pipes are given by their positions in the mix.
#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub kind: StripKind,
    pub name: String,
    /// Its modules in the mix besides its fader, in the order in which the sound passes them.
    pub inserts: Vec<String>,
    /// The `fader` module that ends a bus or the master, if there is one.
    pub fader: Option<String>,
    /// Where sound comes into a bus or the master.
    pub entry: Port,
    /// Where its sound leaves. A master with no modules has `out` itself here.
    pub exit: Port,
    /// The pipe by which most of its sound goes on.
    pub route: Option<usize>,
    /// Its other pipes to buses.
    pub sends: Vec<usize>,
    /// The pipes from other strips into its inserts' side-chains.
    pub side_chains: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Strips {
    /// The instruments in their order, the buses, and last the master.
    pub all: Vec<Strip>,
    /// What no strip shows.
    pub other_pipes: Vec<usize>,
    pub other_modules: Vec<String>,
}

/// The pipes that a mixer could have made: from a main output to a main input for sound, and on no loop.
struct SoundPipes<'a> {
    mix: &'a Graph,
    /// By their source.
    from: HashMap<&'a str, Vec<usize>>,
    /// By their module: all pipes into its main input, whatever they are.
    into: HashMap<&'a str, Vec<usize>>,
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
            let is_sound = pipes.from.get(&*pipe.from.module).is_some_and(|all| all.contains(&index));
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

impl Strip {
    fn of(kind: StripKind, instrument: Option<&str>, run: &[&Module]) -> Self {
        let fader = run.last().filter(|module| is_fader(module)).map(|module| module.name.clone());
        let inserts: Vec<_> =
            run[..run.len() - usize::from(fader.is_some())].iter().map(|it| it.name.clone()).collect();
        let of_bus = fader.as_deref().map(|name| name.strip_suffix(FADER_SUFFIX).unwrap_or(name));
        let of_bus = of_bus.or(inserts.first().map(String::as_str)).filter(|_| kind == StripKind::Bus);
        let entry = run.first().and_then(|module| main_input(module)).unwrap_or_else(|| Port::new(OUT, OUT_INPUTS[0]));
        let exit = run.last().and_then(|module| main_output(module));
        let exit = exit.unwrap_or_else(|| Port::new(instrument.unwrap_or(OUT), "out"));
        let name = instrument.or(of_bus).unwrap_or(MASTER).to_owned();
        Self { kind, name, inserts, fader, entry, exit, route: None, sends: Vec::new(), side_chains: Vec::new() }
    }

    pub fn id(&self, song: &Song) -> StripId {
        match self.kind {
            StripKind::Instrument(index) => StripId::Instrument(song.instruments[index].id),
            StripKind::Bus => StripId::Bus(self.name.clone()),
            StripKind::Master => StripId::Master,
        }
    }

    /// Its route or its send to another strip.
    pub fn pipe_to(&self, other: &Self, mix: &Graph) -> Option<usize> {
        self.outputs().find(|pipe| mix.pipes[*pipe].to == other.entry)
    }

    /// The names in the mix that are its own.
    pub fn members(&self) -> impl Iterator<Item = &str> {
        let instrument = matches!(self.kind, StripKind::Instrument(_)).then_some(&self.name);
        instrument.into_iter().chain(&self.inserts).chain(&self.fader).map(String::as_str)
    }

    /// Its route and its sends.
    pub fn outputs(&self) -> impl Iterator<Item = usize> {
        self.route.into_iter().chain(self.sends.iter().copied())
    }
}

impl<'a> SoundPipes<'a> {
    fn of(song: &'a Song) -> Self {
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

    fn leaving(&self, name: &str) -> &[usize] {
        self.from.get(name).map_or(&[], Vec::as_slice)
    }

    fn sole_feed(&self, name: &str) -> Option<usize> {
        self.into.get(name).filter(|pipes| pipes.len() == 1).map(|pipes| pipes[0])
    }

    fn master(&self) -> Vec<&'a Module> {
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
    fn route(&self, name: &str, master_entry: &str) -> Option<usize> {
        let rank = |index: &usize| {
            let pipe = &self.mix.pipes[*index];
            (pipe.to.module == master_entry, pipe.amount.abs().to_bits())
        };
        self.leaving(name).iter().copied().rev().max_by_key(rank)
    }

    /// The module that has all of its sound from `name`, as that one's route and at unity.
    fn next(&self, name: &str, master_entry: &str) -> Option<&'a Module> {
        let route = self.route(name, master_entry).filter(|_| !self.mix.module(name).is_some_and(is_fader))?;
        let Pipe { to, amount, .. } = &self.mix.pipes[route];
        let is_next = to.module != master_entry && *amount == 1.0 && self.sole_feed(&to.module) == Some(route);
        self.mix.module(&to.module).filter(|module| is_next && self.can_be_bus(module))
    }

    fn run_after(&self, name: &str, master_entry: &str) -> Vec<&'a Module> {
        std::iter::successors(self.next(name, master_entry), |module| self.next(&module.name, master_entry)).collect()
    }

    /// Whether it takes sound, and gives sound on or nothing.
    fn can_be_bus(&self, module: &Module) -> bool {
        let is_unheard = || self.mix.pipes.iter().all(|pipe| pipe.from.module != module.name);
        takes_sound(self.mix, module) && (!self.leaving(&module.name).is_empty() || is_unheard())
    }

    fn has_side_chain(&self, module: &Module) -> bool {
        self.mix.pipes.iter().any(|pipe| pipe.to.module == module.name && is_side_chain(self.mix, pipe))
    }
}

/// Whether a module passes sound from its main input to its main output.
pub fn takes_sound(graph: &Graph, module: &Module) -> bool {
    module.spec().is_none_or(|spec| !matches!(spec.family, Family::Modulator | Family::Source))
        && main_output(module).is_some()
        && main_input(module).is_some_and(|entry| is_sound_input(graph, &entry))
}

fn is_fader(module: &Module) -> bool {
    module.spec() == Some(&FADER)
}

pub const SIDE_CHAIN: &str = crate::modules::SIDE_CHAIN.name;

fn is_side_chain(mix: &Graph, pipe: &Pipe) -> bool {
    pipe.to.port == SIDE_CHAIN && mix.module(&pipe.to.module).is_some_and(|module| module.spec().is_some())
}
