//! A graph of modules and pipes: a voice, an instrument's effects, the mix or a nested patch.

use super::{Instrument, Module, NoteSource};

/// The note that a voice plays. In an instrument's effects it is the latest note.
pub const NOTE: &str = "note";
/// The sum of an instrument's voices, in its effects.
pub const VOICES: &str = "voices";
pub const OUT: &str = "out";
/// The inputs of [`OUT`]: both sides, then each alone.
pub const OUT_INPUTS: [&str; 3] = ["in", "left", "right"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub modules: Vec<Module>,
    /// In file order, which decides the pipe that closes each loop. Two may join the same ports.
    pub pipes: Vec<Pipe>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pipe {
    pub from: Port,
    pub to: Port,
    pub amount: f64,
}

/// One end of a pipe. The port is always named, even where a file leaves it out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Port {
    pub module: String,
    pub port: String,
}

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

/// Whether a module may have this name: letters, digits, `_` and `-`, and not a reserved word.
pub fn is_valid_name(name: &str) -> bool {
    let allowed = |letter: char| letter.is_alphanumeric() || letter == '_' || letter == '-';
    !name.is_empty() && name.chars().all(allowed) && ![NOTE, VOICES, OUT].contains(&name)
}

impl Port {
    pub fn new(module: impl Into<String>, port: impl Into<String>) -> Self {
        Self { module: module.into(), port: port.into() }
    }
}

impl Pipe {
    /// From the main output of `source` to both sides of the output, at unity.
    pub fn to_out(source: &str) -> Self {
        Self { from: Port::new(source, "out"), to: Port::new(OUT, OUT_INPUTS[0]), amount: 1.0 }
    }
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
    /// The effects of a patch that states none.
    pub fn plain_effects() -> Self {
        Self { modules: Vec::new(), pipes: vec![Pipe::to_out(VOICES)] }
    }

    pub fn module(&self, name: &str) -> Option<&Module> {
        self.modules.iter().find(|module| module.name == name)
    }

    pub fn module_mut(&mut self, name: &str) -> Option<&mut Module> {
        self.modules.iter_mut().find(|module| module.name == name)
    }

    /// Everything that a pipe can start from: what the place gives, then the modules.
    pub fn sources<'a>(&'a self, place: Place<'a>) -> Vec<Source<'a>> {
        let modules = self.modules.iter().map(|module| Source { name: &module.name, outputs: module.outputs() });
        place.sources().into_iter().chain(modules).collect()
    }

    /// Visits what its pipes take from the note, in its nested patches too.
    pub fn visit_note_sources(&self, visit: &mut impl FnMut(NoteSource)) {
        let from_note = self.pipes.iter().filter(|pipe| pipe.from.module == NOTE);
        from_note.filter_map(|pipe| NoteSource::named(&pipe.from.port)).for_each(&mut *visit);
        self.modules.iter().filter_map(Module::nested).for_each(|inner| inner.visit_note_sources(visit));
    }

    /// The graph inside the nested patches named by `path`, outermost first.
    pub fn nested(&self, path: &[String]) -> Option<&Graph> {
        path.iter().try_fold(self, |graph, name| graph.module(name)?.nested())
    }

    pub fn nested_mut(&mut self, path: &[String]) -> Option<&mut Graph> {
        path.iter().try_fold(self, |graph, name| graph.module_mut(name)?.nested_mut())
    }
}
