//! What a diagram shows of a graph: its nodes, and edges between them that form no circle.

use foldhash::HashMap;
use unicode_width::UnicodeWidthStr;

use crate::editor::view::matrix::grid::PinGrid;
use crate::editor::view::matrix::row::{MatrixRow, port_name, source_word};
use crate::song::edit::{Signal, is_sound_input};
use crate::song::{Graph, OUT, Port, late_links};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NodeKind {
    /// A box: a module, or the output.
    Module,
    /// One use of the note, the voices or an instrument. Named at each use, they need no wires across the diagram.
    Source,
    /// A pipe that leads back is cut in two. It leaves at this name,
    Send,
    /// and comes in again at this one.
    Return,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub kind: NodeKind,
    pub name: String,
    /// Shown in a box that has no inputs.
    pub type_name: &'static str,
    /// One for each pipe that comes in, with its label.
    pub inputs: Vec<(Port, String)>,
    pub outputs: Vec<Port>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WireKind {
    Sound,
    Loop,
    Control,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    /// A node, and a position among its outputs.
    pub from: (usize, usize),
    /// A node, and a position among its inputs.
    pub to: (usize, usize),
    pub kind: WireKind,
    /// Its position in the graph.
    pub pipe: usize,
}

/// It holds no values, so a diagram is laid out again only when the routing changes. The nodes begin with the output
/// and the modules.
#[derive(Debug, Default, PartialEq)]
pub struct Routing {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

const LONGEST_NAME: usize = 16;

impl Node {
    fn new(kind: NodeKind, name: impl Into<String>, outputs: Vec<Port>) -> Self {
        Self { kind, name: name.into(), type_name: "", inputs: Vec::new(), outputs }
    }

    /// What is written beside an output. The main one goes unnamed.
    pub fn output_label(&self, index: usize) -> &str {
        self.outputs.get(index).map(|port| port.port.as_str()).filter(|name| *name != OUT).unwrap_or("")
    }

    /// What is written at the left of one of a box's lines.
    pub fn input_label(&self, index: usize) -> &str {
        match self.inputs.get(index) {
            Some((_, label)) => label,
            None if index == 0 && self.type_name != self.name => self.type_name,
            None => "",
        }
    }

    /// Each output has a cell for its level.
    pub fn size(&self) -> (usize, usize) {
        let name = self.name.width().min(LONGEST_NAME);
        if self.kind != NodeKind::Module {
            return (name + 1, 1);
        }
        let lines = self.inputs.len().max(self.outputs.len()).max(1);
        let line = |index| {
            let output =
                if index < self.outputs.len() { self.output_label(index).width().min(LONGEST_NAME) + 2 } else { 0 };
            self.input_label(index).width().min(LONGEST_NAME) + output
        };
        ((0..lines).map(line).fold(name + 1, usize::max) + 2, lines + 2)
    }

    /// The line of its first input and its first output.
    pub fn first_port_line(&self) -> usize {
        usize::from(self.kind == NodeKind::Module)
    }
}

impl Routing {
    pub fn of(graph: &Graph, grid: &PinGrid) -> Self {
        let mut routing = Self { nodes: vec![Node::new(NodeKind::Module, OUT, Vec::new())], edges: Vec::new() };
        let mut node_at = HashMap::from_iter([(OUT, 0)]);
        for module in &graph.modules {
            let main = module.outputs().first().map(|output| Port::new(&module.name, *output));
            let node = Node::new(NodeKind::Module, &module.name, main.into_iter().collect());
            node_at.insert(&module.name, routing.add(Node { type_name: module.type_name(), ..node }));
        }
        let signals: HashMap<&Port, Signal> =
            grid.columns.iter().zip(&grid.signals).map(|(port, it)| (port, it.0)).collect();
        // A folded module has one column for all of its outputs.
        let signal = |port| signals.get(port).copied().unwrap_or_else(|| Signal::of(graph, port));
        let late = &grid.late;
        let leads_back = leading_back(graph, late, &node_at, routing.nodes.len());
        for index in in_order_of_inputs(graph, &node_at) {
            let pipe = &graph.pipes[index];
            let Some(&to) = node_at.get(pipe.to.module.as_str()) else { continue };
            let kind = match late[index] {
                true => WireKind::Loop,
                _ if signal(&pipe.from) == Signal::Sound && is_sound_input(graph, &pipe.to) => WireKind::Sound,
                _ => WireKind::Control,
            };
            let input = (pipe.to.clone(), MatrixRow::input(&pipe.to).label(graph).to_owned());
            let stand_in = |kind, name: String| Node::new(kind, name, vec![pipe.from.clone()]);
            let mark = if late[index] { "↺" } else { "" };
            let from = match node_at.get(pipe.from.module.as_str()) {
                None => routing.add(stand_in(NodeKind::Source, source_word(&pipe.from).into())),
                Some(&from) if leads_back[index] => {
                    let send = routing.add(Node::new(NodeKind::Send, format!("{mark}{}", pipe.to.module), Vec::new()));
                    routing.join((from, &pipe.from), (send, input.clone()), kind, index);
                    routing.add(stand_in(NodeKind::Return, format!("{mark}{}", port_name(&pipe.from))))
                }
                Some(&from) => from,
            };
            routing.join((from, &pipe.from), (to, input), kind, index);
        }
        routing
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn join(&mut self, from: (usize, &Port), to: (usize, (Port, String)), kind: WireKind, pipe: usize) {
        let outputs = &mut self.nodes[from.0].outputs;
        let output = outputs.iter().position(|port| port == from.1).unwrap_or(outputs.len());
        outputs.extend((output == outputs.len()).then(|| from.1.clone()));
        let inputs = &mut self.nodes[to.0].inputs;
        self.edges.push(Edge { from: (from.0, output), to: (to.0, inputs.len()), kind, pipe });
        inputs.push(to.1);
    }
}

/// The positions of the pipes, so that each module's come in the order in which it lists its inputs.
fn in_order_of_inputs(graph: &Graph, node_at: &HashMap<&str, usize>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..graph.pipes.len()).collect();
    order.sort_by_cached_key(|&index| {
        let to = &graph.pipes[index].to;
        let module = node_at.get(to.module.as_str()).and_then(|node| graph.modules.get(node.checked_sub(1)?));
        (module.and_then(|module| module.inputs().iter().position(|it| it.name == to.port)), &to.port)
    });
    order
}

/// The late pipes, and any that form a circle of boxes and yet no loop, as through a nested patch or a bypassed module.
fn leading_back(graph: &Graph, late: &[bool], node_at: &HashMap<&str, usize>, nodes: usize) -> Vec<bool> {
    let ends = |index: usize| {
        let pipe = &graph.pipes[index];
        Some((index, (*node_at.get(pipe.from.module.as_str())?, *node_at.get(pipe.to.module.as_str())?)))
    };
    let forward: Vec<_> = (0..late.len()).filter(|index| !late[*index]).filter_map(ends).collect();
    let mut leads_back = late.to_vec();
    for ((index, _), closes) in forward.iter().zip(late_links(nodes, forward.iter().map(|(_, ends)| *ends))) {
        leads_back[*index] = closes;
    }
    leads_back
}
