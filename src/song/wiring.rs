//! A graph with its nested patches opened: flat lists of nodes and links, and the links that close loops.

use foldhash::HashMap;

use super::{
    Fader, FaderInput, Graph, Module, ModuleKind, NOTE, NoteSource, OUT, OUT_INPUTS, Options, Oversample, Place, Port,
};
use crate::modules::{FADER, Measure, Role, Spec};

#[derive(Clone, Debug, Default)]
pub struct Wiring {
    pub nodes: Vec<Node>,
    /// A nested patch's pipes come before those of the graph around it.
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// The node of the nested patch that holds it. That node is the patch's own `out`.
    pub parent: Option<usize>,
    pub name: String,
    pub kind: NodeKind,
    /// The settings of its inputs.
    pub values: Vec<f64>,
    /// The highest of the patches around it.
    pub oversample: Oversample,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeKind {
    Module(&'static Spec, Options),
    /// Passes the sum of its one input on: `out`, a patch's input or output, or a bypassed module.
    Junction,
    /// Its outputs follow [`NoteSource::all`].
    Note,
    /// Sound from outside: the voices, or the instrument at this position.
    External(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Both,
    Left,
    Right,
}

/// A pipe between nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    /// A node and one of its outputs.
    pub from: (usize, usize),
    /// A node and one of its inputs.
    pub to: (usize, usize),
    pub side: Side,
    pub amount: f64,
    /// The nested patch that holds the pipe, and its position among that graph's pipes.
    pub origin: (Option<usize>, usize),
}

/// The nodes that the names in one graph stand for.
type Scope<'a> = HashMap<&'a str, Binding<'a>>;

enum Binding<'a> {
    Plain(usize),
    Module(usize, &'a Module),
    Patch { out: usize, graph: &'a Graph, inner: Scope<'a> },
}

impl Wiring {
    /// The node of the graph's own `out`.
    pub const OUT: usize = 0;
    const NOTE: usize = 1;
    /// No module can have these names.
    const FADER: &str = "the fader";
    const BEFORE_FADER: &str = "before the fader";

    /// Opens a graph. A pipe that names what is not there is left out.
    pub fn of(graph: &Graph, place: Place) -> Self {
        let mut wiring = Self::default();
        wiring.add(None, OUT, NodeKind::Junction, vec![0.0]);
        wiring.add(None, NOTE, NodeKind::Note, Vec::new());
        let mut scope = Scope::default();
        let sources = place.sources();
        let outside = sources.iter().filter(|source| source.outputs.len() == 1);
        for (index, source) in outside.enumerate() {
            scope.insert(
                source.name,
                Binding::Plain(wiring.add(None, source.name, NodeKind::External(index), Vec::new())),
            );
        }
        wiring.open(graph, None, scope);
        wiring
    }

    /// Has all its modules run at least so fast.
    pub fn oversample(&mut self, oversample: Oversample) {
        self.nodes.iter_mut().skip(Self::OUT + 1).for_each(|node| node.oversample = node.oversample.max(oversample));
    }

    /// Leads all that goes to the graph's `out` through an instrument's fader.
    pub fn add_fader(&mut self, fader: Fader) {
        let ModuleKind::Builtin { spec, mut values, options } = Module::new(OUT, &FADER).kind else { return };
        FaderInput::ALL.into_iter().zip(&mut values[1..]).for_each(|(input, value)| *value = fader.get(input));
        // The junction keeps the pipes to `out.left` and `out.right` on their sides.
        let sum = self.add(None, Self::BEFORE_FADER, NodeKind::Junction, vec![0.0]);
        self.links.iter_mut().filter(|link| link.to.0 == Self::OUT).for_each(|link| link.to.0 = sum);
        let node = self.add(None, Self::FADER, NodeKind::Module(spec, options), values);
        let link =
            |from, to| Link { from: (from, 0), to: (to, 0), side: Side::Both, amount: 1.0, origin: (None, usize::MAX) };
        self.links.extend([link(sum, node), link(node, Self::OUT)]);
    }

    /// For each pipe of `graph`, whether it closes a loop and so carries the previous sample.
    pub fn late_pipes(graph: &Graph, place: Place) -> Vec<bool> {
        let wiring = Self::of(graph, place);
        let late = late_links(wiring.nodes.len(), wiring.links.iter().map(|link| (link.from.0, link.to.0)));
        let mut pipes = vec![false; graph.pipes.len()];
        for (link, late) in wiring.links.iter().zip(late) {
            if let (None, pipe) = link.origin {
                pipes[pipe] = late;
            }
        }
        pipes
    }

    /// The node and the input or output that a port stands for, inside the nested patches of `within`.
    pub fn locate(&self, within: &[String], port: &Port, is_input: bool) -> Option<(usize, usize)> {
        let child = |parent, name: &str| self.nodes.iter().position(|node| node.parent == parent && node.name == name);
        if port.module == NOTE {
            return Some((Self::NOTE, NoteSource::named(&port.port)?.index()));
        }
        if port.module == OUT && within.is_empty() && FaderInput::named(&port.port).is_some() {
            return Some((child(None, Self::FADER)?, FADER.input_index(&port.port)?));
        }
        let parent = within.iter().try_fold(None, |parent, name| child(parent, name).map(Some))?;
        let node = if port.module == OUT { parent.unwrap_or(Self::OUT) } else { child(parent, &port.module)? };
        match &self.nodes[node].kind {
            NodeKind::Module(spec, _) if is_input => Some((node, spec.input_index(&port.port)?)),
            NodeKind::Module(spec, _) => Some((node, spec.outputs.iter().position(|output| output.name == port.port)?)),
            _ => Some((child(Some(node), &port.port).filter(|_| port.module != OUT).unwrap_or(node), 0)),
        }
    }

    /// The input that a zone of the sampler at `node` means. Its module is looked for beside the sampler first, and then
    /// anywhere, so that grouping modules changes nothing.
    pub fn nearest_input(&self, node: usize, module: &str, input: &str) -> Option<(usize, usize)> {
        let named = self.nodes.iter().enumerate().filter(|(_, other)| other.name == module);
        let found = named.filter_map(|(index, other)| {
            let NodeKind::Module(spec, _) = other.kind else { return None };
            Some((other.parent != self.nodes[node].parent, (index, spec.input_index(input)?)))
        });
        found.min().map(|(_, port)| port)
    }

    /// Pipes a column of the zones' offsets to an input. The columns follow the note's own outputs.
    pub fn link_offset(&mut self, column: usize, to: (usize, usize)) {
        let from = (Self::NOTE, NoteSource::all().count() + column);
        if !self.links.iter().any(|link| (link.from, link.to) == (from, to)) {
            self.links.push(Link { from, to, side: Side::Both, amount: 1.0, origin: (None, usize::MAX) });
        }
    }

    /// A node's name with those of the patches around it, such as `kick/osc`.
    pub fn path(&self, node: usize) -> String {
        let Node { parent, name, .. } = &self.nodes[node];
        parent.map_or_else(|| name.clone(), |parent| format!("{}/{name}", self.path(parent)))
    }

    fn add(&mut self, parent: Option<usize>, name: &str, kind: NodeKind, values: Vec<f64>) -> usize {
        let oversample = parent.map_or(Oversample::None, |parent| self.nodes[parent].oversample);
        self.nodes.push(Node { parent, name: name.to_owned(), kind, values, oversample });
        self.nodes.len() - 1
    }

    fn open<'a>(&mut self, graph: &'a Graph, parent: Option<usize>, mut scope: Scope<'a>) -> Scope<'a> {
        for module in &graph.modules {
            let binding = self.open_module(module, parent);
            scope.insert(&module.name, binding);
        }
        for (index, pipe) in graph.pipes.iter().enumerate() {
            let side = OUT_INPUTS.iter().position(|name| pipe.to.module == OUT && *name == pipe.to.port);
            let to = match side {
                Some(_) => Some((parent.unwrap_or(Self::OUT), 0)),
                None => input_of(&scope, &pipe.to),
            };
            if let (Some(from), Some(to)) = (output_of(&scope, &pipe.from), to) {
                let side = [Side::Both, Side::Left, Side::Right][side.unwrap_or(0)];
                self.links.push(Link { from, to, side, amount: pipe.amount, origin: (parent, index) });
            }
        }
        scope
    }

    fn open_module<'a>(&mut self, module: &'a Module, parent: Option<usize>) -> Binding<'a> {
        let mut add = |kind, values| self.add(parent, &module.name, kind, values);
        match &module.kind {
            _ if module.bypassed => Binding::Module(add(NodeKind::Junction, vec![0.0]), module),
            ModuleKind::Builtin { spec, values, options } => {
                let kind = match spec.role {
                    Role::Dsp { .. } | Role::Live => NodeKind::Module(spec, options.clone()),
                    Role::Inlet | Role::Outlet => NodeKind::Junction,
                };
                Binding::Module(add(kind, values.clone()), module)
            }
            ModuleKind::Patch(graph) => {
                let out = add(NodeKind::Junction, vec![0.0]);
                self.nodes[out].oversample = self.nodes[out].oversample.max(graph.oversample);
                Binding::Patch { out, graph, inner: self.open(graph, Some(out), Scope::default()) }
            }
        }
    }
}

fn input_of(scope: &Scope, port: &Port) -> Option<(usize, usize)> {
    match scope.get(port.module.as_str())? {
        Binding::Plain(_) => None,
        Binding::Module(node, module) if module.bypassed => {
            let main = *module.inputs().first()?;
            let passes = main.spec.measure == Measure::Sound || module.nested().is_some();
            (passes && main.name == port.port).then_some((*node, 0))
        }
        Binding::Module(node, module) => Some((*node, module.spec()?.input_index(&port.port)?)),
        Binding::Patch { graph, inner, .. } => {
            graph.module(&port.port).filter(|module| module.is_inlet()).and(inner_node(inner, port))
        }
    }
}

fn output_of(scope: &Scope, port: &Port) -> Option<(usize, usize)> {
    let Some(binding) = scope.get(port.module.as_str()) else {
        return NoteSource::named(&port.port)
            .filter(|_| port.module == NOTE)
            .map(|source| (Wiring::NOTE, source.index()));
    };
    match binding {
        Binding::Plain(node) => Some((*node, 0)),
        Binding::Module(node, module) if module.bypassed => Some((*node, 0)),
        Binding::Module(node, module) => {
            Some((*node, module.spec()?.outputs.iter().position(|output| output.name == port.port)?))
        }
        Binding::Patch { out, .. } if port.port == OUT => Some((*out, 0)),
        Binding::Patch { graph, inner, .. } => {
            graph.module(&port.port).filter(|module| module.is_outlet()).and(inner_node(inner, port))
        }
    }
}

fn inner_node(inner: &Scope, port: &Port) -> Option<(usize, usize)> {
    match inner.get(port.port.as_str())? {
        Binding::Module(node, _) => Some((*node, 0)),
        _ => None,
    }
}

/// For each link `(from, to)`, in order, whether it closes a loop over the links before it that do not.
pub fn late_links(nodes: usize, links: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let mut listeners = vec![Vec::new(); nodes];
    let mut seen_by = vec![usize::MAX; nodes];
    let mut stack = Vec::new();
    let closes_loop = |(index, (from, to)): (usize, (usize, usize))| {
        stack.clear();
        stack.push(to);
        while let Some(node) = stack.pop() {
            if node == from {
                return true;
            }
            if std::mem::replace(&mut seen_by[node], index) != index {
                stack.extend_from_slice(&listeners[node]);
            }
        }
        listeners[from].push(to);
        false
    };
    links.enumerate().map(closes_loop).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_link_that_closes_a_loop_is_late() {
        let late = late_links(4, [(1, 2), (2, 0), (0, 1), (2, 3), (3, 3)].into_iter());
        assert_eq!(late, [false, false, true, false, true]);
    }
}
