//! The graph in which an edit is made.

use crate::song::{Graph, GraphRef, Module, Oversample, Place, Port, Song, Source, Target};

/// What an edit gives back, or why it was refused, in words for the user.
pub type Outcome<T = ()> = Result<T, String>;

/// A graph anywhere in a song.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub graph: GraphRef,
    /// The nested patches that it lies within, outermost first.
    pub within: Vec<String>,
}

const GONE: &str = "that patch is no longer in the song";

impl Site {
    pub fn top(graph: GraphRef) -> Self {
        Self { graph, within: Vec::new() }
    }

    pub fn graph<'a>(&self, song: &'a Song) -> Outcome<&'a Graph> {
        song.graph(self.graph).and_then(|graph| graph.nested(&self.within)).ok_or_else(|| GONE.into())
    }

    pub fn graph_mut<'a>(&self, song: &'a mut Song) -> Outcome<&'a mut Graph> {
        song.graph_mut(self.graph).and_then(|graph| graph.nested_mut(&self.within)).ok_or_else(|| GONE.into())
    }

    pub fn module<'a>(&self, song: &'a Song, name: &str) -> Outcome<&'a Module> {
        self.graph(song)?.module(name).ok_or_else(|| no_module(name))
    }

    pub fn module_mut<'a>(&self, song: &'a mut Song, name: &str) -> Outcome<&'a mut Module> {
        self.graph_mut(song)?.module_mut(name).ok_or_else(|| no_module(name))
    }

    pub fn place<'a>(&self, song: &'a Song) -> Place<'a> {
        if self.within.is_empty() { song.place(self.graph) } else { Place::Nested }
    }

    /// The rate at which its modules run: the highest of the patches around them.
    pub fn oversample(&self, song: &Song) -> Oversample {
        let of_instrument = match self.graph {
            GraphRef::Voice(index) | GraphRef::Effects(index) => {
                song.instruments.get(index).map(|it| it.patch.oversample)
            }
            GraphRef::Mix => None,
        };
        let nested = (1..=self.within.len()).filter_map(|depth| song.graph(self.graph)?.nested(&self.within[..depth]));
        nested.map(|graph| graph.oversample).chain(of_instrument).max().unwrap_or_default()
    }

    /// The sources here besides modules. A patch nested in the mix hears no note, so it is offered none.
    pub fn given_sources<'a>(&self, song: &'a Song) -> Vec<Source<'a>> {
        if self.graph == GraphRef::Mix && !self.within.is_empty() { Vec::new() } else { self.place(song).sources() }
    }

    pub fn target(&self, port: Port) -> Target {
        Target { graph: self.graph, within: self.within.clone(), port }
    }

    /// The graph inside one of this graph's modules.
    pub fn inside(&self, module: &str) -> Self {
        let mut site = self.clone();
        site.within.push(module.to_owned());
        site
    }

    /// The graph around a nested one, and the name that the nested one has there.
    pub fn parent(&self) -> Option<(Self, &str)> {
        let (name, within) = self.within.split_last()?;
        Some((Self { graph: self.graph, within: within.to_vec() }, name))
    }

    pub(super) fn gives(&self, song: &Song, port: &Port) -> bool {
        let offers = |source: &Source| source.name == port.module && source.outputs.contains(&port.port.as_str());
        self.given_sources(song).iter().any(offers)
    }

    /// The name of the module here that a target lies on or inside.
    pub(super) fn holder_of<'a>(&self, target: &'a mut Target) -> Option<&'a mut String> {
        let is_below = target.graph == self.graph && target.within.starts_with(&self.within);
        is_below.then(|| target.within.get_mut(self.within.len()).unwrap_or(&mut target.port.module))
    }
}

fn no_module(name: &str) -> String {
    format!("there is no module named {name}")
}
