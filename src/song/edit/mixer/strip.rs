//! One strip of the mixer: an instrument, a bus or the master, with its modules and pipes in the mix.

use crate::modules::FADER;
use crate::song::edit::path::{main_input, main_output};
use crate::song::{Graph, InstrumentId, Module, OUT, OUT_INPUTS, Port, Song};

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

impl Strip {
    pub(super) fn of(kind: StripKind, instrument: Option<&str>, run: &[&Module]) -> Self {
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

pub fn is_fader(module: &Module) -> bool {
    module.spec() == Some(&FADER)
}
