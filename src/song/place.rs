//! Where a graph stands in a song, and the ports that its pipes can name there.

use foldhash::HashMap;

use super::{Graph, Instrument, Module, NOTE, NoteSource, OUT, OUT_INPUTS, VOICES};

/// Where a graph stands in a song.
#[derive(Clone, Copy, Debug)]
pub enum Place<'a> {
    Voice,
    Effects,
    Mix(&'a [Instrument]),
    /// Inside a module. It hears the note of the graph around it, and in the mix none.
    Nested,
}

/// Something that pipes can start from: a module, the note, the voices or an instrument.
#[derive(Clone, Debug, PartialEq)]
pub struct Source<'a> {
    pub name: &'a str,
    /// The first is the main one.
    pub outputs: Vec<&'a str>,
}

/// The inputs and outputs of everything that a graph's pipes can name. In each, the first is the main one.
pub struct Ports<'a> {
    pub inputs: HashMap<&'a str, Vec<&'a str>>,
    pub outputs: HashMap<&'a str, Vec<&'a str>>,
}

impl<'a> Place<'a> {
    /// The sources that a graph has here besides its modules.
    pub fn sources(self) -> Vec<Source<'a>> {
        let note = Source { name: NOTE, outputs: NoteSource::all().map(NoteSource::name).collect() };
        let sound = |name| Source { name, outputs: vec!["out"] };
        match self {
            Self::Voice | Self::Nested => vec![note],
            Self::Effects => vec![sound(VOICES), note],
            Self::Mix(instruments) => instruments.iter().map(|instrument| sound(&instrument.patch.name)).collect(),
        }
    }
}

impl Graph {
    /// Everything that a pipe can start from: what the place gives, then the modules.
    pub fn sources<'a>(&'a self, place: Place<'a>) -> Vec<Source<'a>> {
        let modules = self.modules.iter().map(|module| Source { name: &module.name, outputs: module.outputs() });
        place.sources().into_iter().chain(modules).collect()
    }
}

impl<'a> Ports<'a> {
    pub fn of(graph: &'a Graph, place: Place<'a>) -> Self {
        let names = |module: &'a Module| module.inputs().iter().map(|input| input.name).collect();
        let inputs = graph.modules.iter().map(|module| (module.name.as_str(), names(module)));
        Self {
            inputs: inputs.chain([(OUT, OUT_INPUTS.into())]).collect(),
            outputs: graph.sources(place).into_iter().map(|source| (source.name, source.outputs)).collect(),
        }
    }
}
